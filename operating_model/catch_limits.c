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

/* A cut to some fleets' effort. It passes over those that a tighter limit has already settled. */
typedef struct {
    mse_fleets fleets;
    const mse_lanes *is_settled; /* by fleet */
    mse_lanes scale;
} cut;

static mse_lanes effort_after(const mse_season *season, const cut *made, size_t fleet)
{
    const mse_lanes effort = season->effort[fleet];
    return mse_has_fleet(made->fleets, fleet)
               ? mse_choose(made->is_settled[fleet], effort, effort * made->scale)
               : effort;
}

static void harvest(const mse_season *season, size_t step, const cut *made)
{
    const mse_layout *layout = season->batch->layout;
    mse_lanes standard_effort[MSE_MAX_FLEETS];
    MSE_EACH_FLEET (fleet, layout->commercial) {
        standard_effort[fleet] = effort_after(season, made, fleet) * season->fleets[fleet].power;
    }
    for (size_t stock = 0; stock < layout->stocks.count; stock++) {
        mse_stock_harvest(&season->batch->stocks[stock], step, standard_effort,
                          &season->regulations->closed_share[step * layout->fleets.count]);
    }
}

static mse_lanes allowed_under(const mse_season *season, size_t step, size_t limit)
{
    return season->allowances[limit].left * season->allowances[limit].pace[step];
}

/* The share of effort that catches what is allowed, by secants that are kept within a bracket. A
 * lane stops changing once it is close enough, so it does not depend on how long the others take.
 */
static mse_lanes find_scale(const mse_season *season, size_t step, size_t limit,
                            const mse_lanes *is_settled, mse_lanes unscaled_catch,
                            mse_lanes is_searching)
{
    const mse_lanes allowed = allowed_under(season, step, limit);
    mse_lanes low = mse_fill(0);
    mse_lanes high = mse_fill(1);
    mse_lanes last = low;
    mse_lanes last_excess = -allowed;
    mse_lanes scale = mse_choose(is_searching, allowed / unscaled_catch, high);
    for (size_t iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
        harvest(season, step, &(cut){season->allowances[limit].fleets, is_settled, scale});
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

static bool applies(const mse_regulations *regulations, size_t limit, size_t step)
{
    return regulations->limits[limit].kind != MSE_EFFORT_LIMIT &&
           mse_has_step(regulations->limits[limit].steps, step);
}

static mse_lanes unsettled_effort(const mse_season *season, size_t limit,
                                  const mse_lanes *is_settled)
{
    mse_lanes effort = {0};
    MSE_EACH_FLEET (fleet, season->allowances[limit].fleets) {
        effort += season->effort[fleet] * (1 - is_settled[fleet]);
    }
    return effort;
}

/* Finds, in each lane, the limit that needs the deepest cut, and makes it. Gives whether any limit
 * was passed. */
static bool hold_to_tightest(mse_season *season, size_t step, mse_lanes *is_settled)
{
    const mse_regulations *regulations = season->regulations;
    mse_lanes catches[MSE_MAX_LIMITS];
    for (size_t limit = 0; limit < regulations->limit_count; limit++) {
        catches[limit] =
            applies(regulations, limit, step) ? mse_catch_under(season, limit) : mse_fill(0);
    }
    mse_lanes deepest = mse_fill(INFINITY);
    mse_lanes tightest = mse_fill(-1);
    size_t searches = 0;
    bool is_any_over = false;
    for (size_t limit = 0; limit < regulations->limit_count; limit++) {
        const mse_lanes is_over =
            mse_less(allowed_under(season, step, limit) * (1 + 2 * TOLERANCE), catches[limit]);
        if (!applies(regulations, limit, step) || !mse_any(is_over)) {
            continue;
        }
        is_any_over = true;
        const mse_lanes can_cut =
            mse_choose(unsettled_effort(season, limit, is_settled), is_over, mse_fill(0));
        if (mse_any(can_cut)) {
            const mse_lanes scale =
                find_scale(season, step, limit, is_settled, catches[limit], can_cut);
            const mse_lanes is_deeper = can_cut * mse_less(scale, deepest);
            deepest = mse_choose(is_deeper, scale, deepest);
            tightest = mse_choose(is_deeper, mse_fill((double)limit), tightest);
            searches++;
        }
    }
    MSE_EACH_LANE (lane) {
        MSE_EACH_FLEET (
            fleet, tightest[lane] >= 0 ? season->allowances[(size_t)tightest[lane]].fleets : 0) {
            season->effort[fleet][lane] *= is_settled[fleet][lane] != 0 ? 1 : deepest[lane];
            is_settled[fleet][lane] = 1;
        }
    }
    if (searches > 1) {
        harvest(season, step, &(cut){0});
    }
    return is_any_over;
}

/* As if all fleets' effort rose together from nothing, and each stopped at the first limit that
 * covers it. So the order in which limits are written does not matter. */
MSE_HOT void mse_hold_to_catch_limits(mse_season *season, size_t step)
{
    const mse_regulations *regulations = season->regulations;
    size_t limits = 0;
    for (size_t limit = 0; limit < regulations->limit_count; limit++) {
        limits += applies(regulations, limit, step);
    }
    harvest(season, step, &(cut){0});
    mse_lanes is_settled[MSE_MAX_FLEETS];
    for (size_t pass = 0; limits > 0 && pass < limits * MAX_ITERATIONS; pass++) {
        /* A cut leaves more in the region for settled fleets, which may take them over again. */
        MSE_EACH_FLEET (fleet, pass % limits == 0 ? season->batch->layout->commercial : 0) {
            is_settled[fleet] = mse_fill(0);
        }
        if (!hold_to_tightest(season, step, is_settled)) {
            break;
        }
    }
}
