#include "operating_model/capacity.h"

/* A step is over its capacity only if it passes it by more than this share: the rest is rounding.
 */
static const double SLACK = 1e-9;

static double interpolate_size_effect(mse_fleet_sizes sizes, double vessels)
{
    if (sizes.count == 0 || isnan(vessels)) {
        return 1;
    }
    size_t above = 0;
    while (above < sizes.count && sizes.vessels[above] < vessels) {
        above++;
    }
    if (above == 0 || above == sizes.count) {
        return sizes.fishing_power[above == 0 ? 0 : above - 1];
    }
    const size_t below = above - 1;
    const double along =
        (vessels - sizes.vessels[below]) / (sizes.vessels[above] - sizes.vessels[below]);
    return sizes.fishing_power[below] +
           along * (sizes.fishing_power[above] - sizes.fishing_power[below]);
}

/* The boats that one unit of the fishery's effort keeps busy in a fleet. */
static mse_lanes boats_for_effort(const mse_batch *batch, size_t fleet)
{
    const mse_lanes days = batch->fleets[fleet].costs.days_per_vessel;
    return mse_fleet_total(batch->layout, batch->fishery->effort_pattern, fleet) /
           (isfinite(days[0]) ? days : mse_fill(1));
}

/* A procedure's vessels are shared as the fishery's own are, or else as its effort needs them. */
static void share_vessels(mse_season *season)
{
    const mse_batch *batch = season->batch;
    const double wanted = season->regulations->vessels;
    mse_lanes counted = {0};
    mse_lanes needed = {0};
    MSE_EACH_FLEET (fleet, batch->layout->commercial) {
        counted += batch->fleets[fleet].costs.vessels;
        needed += boats_for_effort(batch, fleet);
    }
    MSE_EACH_FLEET (fleet, batch->layout->commercial) {
        mse_lanes vessels = batch->fleets[fleet].costs.vessels;
        if (!isnan(wanted)) {
            vessels = wanted * mse_choose(counted, vessels / counted,
                                          boats_for_effort(batch, fleet) / needed);
        }
        const bool has_effort_unit = !mse_has_fleet(batch->reach.unmeasured, fleet);
        season->fleets[fleet].vessels = vessels;
        season->fleets[fleet].capacity =
            mse_choose(has_effort_unit ? vessels : mse_fill(0),
                       vessels * batch->fleets[fleet].max_days_per_vessel, mse_fill(INFINITY));
    }
}

/* The fleets under one row of max_days_per_step are the same vessels, changing their target. */
static void pool_vessels(mse_season *season)
{
    const mse_batch *batch = season->batch;
    size_t rows[MSE_MAX_FLEETS];
    season->pool_count = 0;
    MSE_EACH_FLEET (fleet, batch->layout->commercial & ~batch->reach.unmeasured) {
        const size_t row =
            mse_fishery_row(batch->fishery, batch->draw.scenario, MSE_MAX_DAYS_PER_STEP,
                            mse_where_fleet(batch->layout, 0, fleet));
        if (row == MSE_NONE) {
            continue;
        }
        size_t index = 0;
        while (index < season->pool_count && rows[index] != row) {
            index++;
        }
        if (index == season->pool_count) {
            rows[season->pool_count++] = row;
            season->pools[index] = (mse_vessel_pool){0};
        }
        season->pools[index].fleets |= mse_fleet_bit(fleet);
        season->pools[index].capacity += season->fleets[fleet].vessels * batch->draw.values[row];
    }
    for (mse_vessel_pool *pool = season->pools; pool < season->pools + season->pool_count; pool++) {
        pool->capacity = mse_choose(pool->capacity, pool->capacity, mse_fill(INFINITY));
    }
}

void mse_capacity_regulate(mse_season *season)
{
    season->size_effect =
        interpolate_size_effect(season->batch->fishery->fleet_sizes, season->regulations->vessels);
    share_vessels(season);
    pool_vessels(season);
}

/* Scales the fleets' `effort` down to the capacity, and adds what they lose to `excess` unless that
 * is NULL. Gives the lanes in which it did. */
static mse_lanes trim(mse_fleets fleets, mse_lanes capacity, mse_lanes *effort, mse_lanes *excess)
{
    mse_lanes total = {0};
    MSE_EACH_FLEET (fleet, fleets) {
        total += effort[fleet];
    }
    const mse_lanes is_over = mse_less(capacity * (1 + SLACK), total);
    if (mse_any(is_over)) {
        const mse_lanes scale = mse_choose(is_over, capacity / total, mse_fill(1));
        MSE_EACH_FLEET (fleet, fleets) {
            if (excess != NULL) {
                excess[fleet] += effort[fleet] * (1 - scale);
            }
            effort[fleet] *= scale;
        }
    }
    return is_over;
}

static void hand_on(mse_season *season, size_t fleet, mse_lanes excess, const mse_lanes *is_full)
{
    const mse_layout *layout = season->batch->layout;
    const size_t fleets = layout->fleets.count;
    mse_lanes open = {0};
    for (size_t step = 0; step < layout->calendar.steps; step++) {
        open += season->planned_effort[step * fleets + fleet] * (1 - is_full[step]);
    }
    const mse_lanes each = mse_choose(open, excess / open, mse_fill(0));
    for (size_t step = 0; step < layout->calendar.steps; step++) {
        season->planned_effort[step * fleets + fleet] *= 1 + each * (1 - is_full[step]);
    }
    const mse_lanes is_lost = mse_less(mse_fill(0), excess) * (1 - mse_less(mse_fill(0), open));
    season->is_crowded = mse_either(season->is_crowded, is_lost);
}

/* Each pass fills at least one more step, so there are at most as many as steps. */
static void spread_pool(mse_season *season, mse_fleets fleets, mse_lanes capacity)
{
    const mse_layout *layout = season->batch->layout;
    mse_lanes is_full[MSE_MAX_STEPS] = {0};
    for (bool has_excess = true; has_excess;) {
        mse_lanes excess[MSE_MAX_FLEETS];
        MSE_EACH_FLEET (fleet, fleets) {
            excess[fleet] = mse_fill(0);
        }
        has_excess = false;
        for (size_t step = 0; step < layout->calendar.steps; step++) {
            const mse_lanes is_over = trim(
                fleets, capacity, &season->planned_effort[step * layout->fleets.count], excess);
            has_excess |= mse_any(is_over * (1 - is_full[step]));
            is_full[step] = mse_either(is_full[step], is_over);
        }
        MSE_EACH_FLEET (fleet, has_excess ? fleets : 0) {
            hand_on(season, fleet, excess[fleet], is_full);
        }
    }
}

MSE_HOT void mse_capacity_spread(mse_season *season)
{
    for (size_t index = 0; index < season->pool_count; index++) {
        spread_pool(season, season->pools[index].fleets & season->effort_limited,
                    season->pools[index].capacity);
    }
}

MSE_HOT bool mse_capacity_hold(mse_season *season)
{
    bool has_cut = false;
    MSE_EACH_FLEET (index, season->batch->layout->commercial) {
        const mse_fleet_season *fleet = &season->fleets[index];
        if (isfinite(season->batch->fleets[index].max_days_per_vessel[0])) {
            const mse_lanes room = mse_max(fleet->capacity - fleet->effort_so_far, mse_fill(0));
            has_cut |= mse_any(mse_less(room, season->effort[index]));
            season->effort[index] = mse_min(season->effort[index], room);
        }
    }
    for (size_t index = 0; index < season->pool_count; index++) {
        const mse_lanes is_over =
            trim(season->pools[index].fleets, season->pools[index].capacity, season->effort, NULL);
        season->is_crowded = mse_either(season->is_crowded, is_over);
        has_cut |= mse_any(is_over);
    }
    return has_cut;
}
