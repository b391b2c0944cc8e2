#include "operating_model/catch_limits.h"

static const double TOLERANCE = 1e-11;
enum { MAX_ITERATIONS = 100 };

mse_lanes mse_catch_under(const mse_season *season, size_t limit)
{
    const size_t limited = season->regulations->limits[limit].stock;
    mse_lanes kg = {0};
    for (size_t index = 0; index < season->batch->layout->stocks.count; index++) {
        const mse_stock *stock = &season->batch->stocks[index];
        if (limited == MSE_ALL || limited == index) {
            MSE_EACH_FLEET (fleet, season->allowances[limit].fleets & stock->caught_by) {
                kg += stock->exposed[fleet].kg * stock->harvest_rates[fleet];
            }
        }
    }
    return kg;
}

/* Sets the harvest rates for the step's effort, with that of `scaled` fleets times `scale`. */
static void harvest(const mse_season *season, size_t step, mse_fleets scaled, mse_lanes scale)
{
    const mse_layout *layout = season->batch->layout;
    mse_lanes standard_effort[MSE_MAX_FLEETS];
    MSE_EACH_FLEET (fleet, layout->commercial) {
        const mse_lanes effort = season->effort[fleet];
        standard_effort[fleet] =
            (mse_has_fleet(scaled, fleet) ? effort * scale : effort) * season->fleets[fleet].power;
    }
    for (size_t stock = 0; stock < layout->stocks.count; stock++) {
        mse_stock_harvest(&season->batch->stocks[stock], step, standard_effort,
                          &season->regulations->closed_share[step * layout->fleets.count]);
    }
}

/* The share of effort that catches `allowed`, by secants that are kept within a bracket. A lane
 * stops changing once it is close enough, so it does not depend on how long the others take. */
static mse_lanes find_scale(const mse_season *season, size_t step, size_t limit, mse_lanes allowed,
                            mse_lanes unscaled_catch, mse_lanes is_searching)
{
    mse_lanes low = mse_fill(0);
    mse_lanes high = mse_fill(1);
    mse_lanes last = low;
    mse_lanes last_excess = -allowed;
    mse_lanes scale = mse_choose(is_searching, allowed / unscaled_catch, high);
    for (size_t iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
        harvest(season, step, season->allowances[limit].fleets, scale);
        const mse_lanes excess = mse_catch_under(season, limit) - allowed;
        is_searching *= mse_less(TOLERANCE * allowed, mse_max(excess, -excess));
        if (!mse_any(is_searching)) {
            break;
        }
        const mse_lanes is_over = mse_less(mse_fill(0), excess);
        high = mse_choose(is_over, scale, high);
        low = mse_choose(is_over, low, scale);
        const mse_lanes secant = scale - excess * (scale - last) / (excess - last_excess);
        const mse_lanes next =
            mse_choose(mse_less(low, secant) * mse_less(secant, high), secant, (low + high) / 2);
        last = scale;
        last_excess = excess;
        scale = mse_choose(is_searching, next, scale);
    }
    return scale;
}

/* Gives whether it cut any effort. */
static bool hold_to_limit(mse_season *season, size_t step, size_t limit)
{
    const mse_allowance *allowance = &season->allowances[limit];
    const mse_lanes allowed = allowance->left * allowance->pace[step];
    const mse_lanes catch_kg = mse_catch_under(season, limit);
    const mse_lanes is_over = mse_less(allowed * (1 + 2 * TOLERANCE), catch_kg);
    if (!mse_any(is_over)) {
        return false;
    }
    const mse_lanes scale = find_scale(season, step, limit, allowed, catch_kg, is_over);
    MSE_EACH_FLEET (fleet, allowance->fleets) {
        season->effort[fleet] *= scale;
    }
    return true;
}

MSE_HOT void mse_hold_to_catch_limits(mse_season *season, size_t step)
{
    const mse_regulations *regulations = season->regulations;
    harvest(season, step, 0, mse_fill(1));
    /* A cut for one limit leaves more in the region for fleets under another, so look again. */
    bool has_cut = true;
    for (size_t pass = 0; has_cut && pass < MAX_ITERATIONS; pass++) {
        has_cut = false;
        for (size_t limit = 0; limit < regulations->limit_count; limit++) {
            if (regulations->limits[limit].kind != MSE_EFFORT_LIMIT &&
                mse_has_step(regulations->limits[limit].steps, step)) {
                has_cut |= hold_to_limit(season, step, limit);
            }
        }
    }
}
