#include "operating_model/season.h"

#include "operating_model/capacity.h"
#include "operating_model/catch_limits.h"
#include "operating_model/luck.h"

/* What is left of a limit counts as nothing below this share of it: it is rounding. */
static const double USED_UP = 1e-9;

void mse_season_init(mse_season *season, mse_batch *batch, mse_arena *arena)
{
    const size_t fleets = batch->layout->fleets.count;
    *season = (mse_season){
        .batch = batch,
        .plan = MSE_NEW(arena, double, batch->layout->calendar.steps *fleets),
        .allowances = MSE_NEW(arena, mse_allowance, MSE_MAX_LIMITS),
        .fleets = MSE_NEW(arena, mse_fleet_season, fleets),
        .pools = MSE_NEW(arena, mse_vessel_pool, fleets),
        .planned_effort = MSE_NEW(arena, mse_lanes, batch->layout->calendar.steps * fleets),
        .effort = MSE_NEW(arena, mse_lanes, fleets),
    };
}

static void set_pace(const mse_season *season, mse_allowance *allowance, bool is_paced)
{
    const mse_layout *layout = season->batch->layout;
    double remaining = 0;
    for (size_t step = layout->calendar.steps; step-- > 0;) {
        double in_step = 0;
        MSE_EACH_FLEET (fleet, allowance->fleets) {
            in_step += season->plan[step * layout->fleets.count + fleet];
        }
        remaining += in_step;
        allowance->pace[step] = is_paced && remaining > 0 ? in_step / remaining : 1;
    }
}

/* Those under a TAC with it, or all that have no effort limit if it has no TAC either. */
static mse_fleets find_peers(const mse_season *season, size_t fleet)
{
    mse_fleets peers = 0;
    for (size_t index = 0; index < season->regulations->limit_count; index++) {
        const mse_fleets covered = season->allowances[index].fleets;
        peers |= season->regulations->limits[index].kind == MSE_TAC && mse_has_fleet(covered, fleet)
                     ? covered
                     : 0;
    }
    return (peers != 0 ? peers : season->batch->layout->commercial) & ~season->effort_limited;
}

void mse_season_regulate(mse_season *season, const mse_regulations *regulations)
{
    const mse_batch *batch = season->batch;
    season->regulations = regulations;
    season->planned = season->shut = mse_fill(0);
    season->effort_limited = mse_fleets_under(regulations, MSE_EFFORT_LIMIT);
    mse_fishery_plan(batch->fishery, regulations->closed_share, season->plan);
    mse_capacity_regulate(season);
    for (size_t index = 0; index < regulations->limit_count; index++) {
        const mse_limit *limit = &regulations->limits[index];
        mse_allowance *allowance = &season->allowances[index];
        allowance->fleets = mse_limit_holds(limit, &batch->reach);
        set_pace(season, allowance,
                 limit->kind == MSE_TAC && (allowance->fleets & ~season->effort_limited) != 0);
    }
    MSE_EACH_FLEET (fleet, batch->layout->commercial) {
        season->fleets[fleet].peers = find_peers(season, fleet);
    }
}

static void spread_effort_limit(mse_season *season, const mse_allowance *allowance)
{
    const mse_batch *batch = season->batch;
    double covered = MSE_TINY;
    MSE_EACH_FLEET (fleet, allowance->fleets) {
        covered += mse_fleet_total(batch->layout, batch->fishery->effort_pattern, fleet);
    }
    MSE_EACH_FLEET (fleet, allowance->fleets) {
        mse_lanes *scale = &season->fleets[fleet].yearly_scale;
        *scale = mse_min(*scale, allowance->amount / covered);
    }
}

static void plan_year(mse_season *season, const mse_lanes *weights, size_t fleet)
{
    const mse_layout *layout = season->batch->layout;
    const size_t fleets = layout->fleets.count;
    const size_t cells = layout->calendar.steps * fleets;
    const double *closed = season->regulations->closed_share;
    const mse_lanes scale = season->fleets[fleet].yearly_scale;
    mse_lanes open_weight = {0};
    for (size_t at = fleet; at < cells; at += fleets) {
        season->planned_effort[at] = season->plan[at] * scale;
        if (weights != NULL && closed[at] < 1) {
            open_weight += weights[at];
        }
    }
    const mse_lanes each = scale * mse_fleet_total(layout, season->plan, fleet) / open_weight;
    for (size_t at = fleet; at < cells && weights != NULL; at += fleets) {
        season->planned_effort[at] =
            mse_choose(open_weight, closed[at] < 1 ? weights[at] * each : mse_fill(0),
                       season->planned_effort[at]);
    }
}

MSE_HOT void mse_season_start_year(mse_season *season, const mse_advice *advice, size_t year)
{
    const mse_batch *batch = season->batch;
    const mse_regulations *regulations = season->regulations;
    MSE_EACH_FLEET (index, batch->layout->commercial) {
        mse_fleet_season *fleet = &season->fleets[index];
        const double planned = mse_fleet_total(batch->layout, season->plan, index);
        fleet->power = mse_batch_power(batch, index, year) * season->size_effect;
        fleet->yearly_scale = planned > 0 ? fleet->capacity / planned : mse_fill(0);
        fleet->is_shut = fleet->effort_so_far = mse_fill(0);
    }
    const mse_lanes uptake =
        mse_luck_uptake(&batch->draw, year, regulations->uptake, regulations->uptake_sd);
    for (size_t index = 0; index < regulations->limit_count; index++) {
        const mse_limit_kind kind = regulations->limits[index].kind;
        mse_allowance *allowance = &season->allowances[index];
        if (kind != MSE_CATCH_CAP) {
            allowance->amount = allowance->left =
                advice->amounts[index] * uptake * (kind == MSE_TAC ? 1000.0 : 1.0);
        }
        if (kind == MSE_EFFORT_LIMIT) {
            spread_effort_limit(season, allowance);
        }
    }
    MSE_EACH_FLEET (fleet, season->effort_limited) {
        plan_year(season, advice->effort_weights, fleet);
    }
    season->is_crowded = mse_fill(0);
    mse_capacity_spread(season);
}

/* The multiple of the plan at which the most heavily fished region reaches its highest rate. */
static mse_lanes highest_scale(const mse_season *season, mse_fleets fleets, size_t step)
{
    const mse_layout *layout = season->batch->layout;
    const size_t at = step * layout->fleets.count;
    mse_lanes scale = mse_fill(INFINITY);
    for (size_t index = 0; index < layout->stocks.count; index++) {
        const mse_stock *stock = &season->batch->stocks[index];
        mse_lanes mortality[MSE_MAX_REGIONS];
        mse_lanes heaviest = mse_fill(MSE_TINY);
        for (size_t region = 0; region < layout->regions.count; region++) {
            mortality[region] = mse_fill(0);
        }
        MSE_EACH_FLEET (fleet, fleets & stock->caught_by) {
            mse_lanes *in_region = &mortality[layout->fleet_region[fleet]];
            *in_region += season->plan[at + fleet] * season->fleets[fleet].power *
                          stock->catchability[fleet] * stock->season[at + fleet];
            heaviest = mse_max(heaviest, *in_region);
        }
        scale = mse_min(scale, -mse_log1p(-stock->max_harvest_rate) / heaviest);
    }
    /* Fleets that can catch nothing stay in port. */
    return scale * mse_less(scale, mse_fill(1e100));
}

static void plan_step(mse_season *season, size_t step)
{
    const mse_layout *layout = season->batch->layout;
    mse_fleets peers = 0;
    mse_lanes highest = {0};
    MSE_EACH_FLEET (index, layout->commercial) {
        const mse_fleet_season *fleet = &season->fleets[index];
        const size_t at = step * layout->fleets.count + index;
        const double share = season->plan[at];
        const bool is_limited = mse_has_fleet(season->effort_limited, index);
        if (!is_limited && fleet->peers != peers) {
            peers = fleet->peers;
            highest = highest_scale(season, peers, step);
        }
        season->effort[index] = is_limited ? season->planned_effort[at] : share * highest;
        const mse_lanes planned = is_limited ? season->effort[index] : mse_fill(share);
        season->planned += planned;
        season->shut += planned * fleet->is_shut;
    }
}

/* Adds to `received` the shares that the shut fleets pass on of their `effort`. */
static void pass_on(const mse_season *season, const mse_lanes *effort, mse_lanes *received)
{
    const mse_layout *layout = season->batch->layout;
    MSE_EACH_FLEET (from, layout->commercial) {
        const double *shares = &season->batch->fishery->reallocation[from * layout->fleets.count];
        const mse_lanes freed = effort[from] * season->fleets[from].is_shut;
        MSE_EACH_FLEET (to, layout->commercial) {
            if (shares[to] > 0) {
                received[to] += shares[to] * freed;
            }
        }
    }
}

static void reallocate(mse_season *season, size_t step)
{
    const mse_layout *layout = season->batch->layout;
    const double *closed = &season->regulations->closed_share[step * layout->fleets.count];
    mse_lanes moved[MSE_MAX_FLEETS];
    MSE_EACH_FLEET (fleet, layout->commercial) {
        moved[fleet] = mse_fill(0);
    }
    pass_on(season, season->effort, moved);
    pass_on(season, moved, season->effort);
    MSE_EACH_FLEET (fleet, layout->commercial) {
        const mse_lanes is_open =
            (1 - season->fleets[fleet].is_shut) * (closed[fleet] < 1 ? 1.0 : 0.0);
        season->effort[fleet] = (season->effort[fleet] + moved[fleet]) * is_open;
    }
    /* Effort from other fleets must not carry one past an effort limit of its own. */
    for (size_t index = 0; index < season->regulations->limit_count; index++) {
        const mse_allowance *allowance = &season->allowances[index];
        if (season->regulations->limits[index].kind == MSE_EFFORT_LIMIT &&
            allowance->fleets != layout->commercial) {
            const mse_lanes wanted = mse_season_effort_of(season, allowance->fleets) + MSE_TINY;
            const mse_lanes scale = mse_min(allowance->left, wanted) / wanted;
            MSE_EACH_FLEET (fleet, allowance->fleets) {
                season->effort[fleet] *= scale;
            }
        }
    }
}

static void book(mse_season *season, size_t step)
{
    MSE_EACH_FLEET (fleet, season->batch->layout->commercial) {
        season->fleets[fleet].effort_so_far += season->effort[fleet];
    }
    for (size_t index = 0; index < season->regulations->limit_count; index++) {
        const mse_limit *limit = &season->regulations->limits[index];
        mse_allowance *allowance = &season->allowances[index];
        if (mse_has_step(limit->steps, step)) {
            allowance->left -= limit->kind == MSE_EFFORT_LIMIT
                                   ? mse_season_effort_of(season, allowance->fleets)
                                   : mse_catch_under(season, index);
            allowance->left *= mse_less(USED_UP * allowance->amount, allowance->left);
        }
    }
}

MSE_HOT void mse_season_fish(mse_season *season, const mse_advice *advice, size_t step)
{
    const mse_regulations *regulations = season->regulations;
    for (size_t index = 0; index < regulations->limit_count; index++) {
        const mse_limit *limit = &regulations->limits[index];
        if (limit->kind == MSE_CATCH_CAP && mse_limit_starts(limit, step)) {
            season->allowances[index].amount = season->allowances[index].left =
                1000 * advice->amounts[index];
        }
    }
    plan_step(season, step);
    if (regulations->watched != 0) {
        reallocate(season, step);
    }
    mse_hold_to_catch_limits(season, step);
    if (mse_capacity_hold(season)) {
        /* One fleet's cut leaves more for another in its region. */
        mse_hold_to_catch_limits(season, step);
    }
    book(season, step);
}

MSE_HOT void mse_season_watch(mse_season *season, const mse_advice *advice, size_t step,
                              const mse_lanes *seen_kg)
{
    const mse_layout *layout = season->batch->layout;
    MSE_EACH_FLEET (index, layout->commercial) {
        mse_fleet_season *fleet = &season->fleets[index];
        const mse_lanes expected_kg = advice->close_below[step * layout->fleets.count + index] *
                                      season->effort[index] * fleet->power;
        fleet->is_shut = mse_either(fleet->is_shut, mse_less(seen_kg[index], expected_kg));
    }
}

static mse_lanes is_nothing(mse_lanes amount)
{
    return 1 - mse_less(mse_fill(0), amount);
}

MSE_HOT mse_lanes mse_season_is_closed(const mse_season *season, const mse_advice *advice,
                                       size_t step, size_t fleet)
{
    const mse_regulations *regulations = season->regulations;
    if (regulations->closed_share[step * season->batch->layout->fleets.count + fleet] >= 1) {
        return mse_fill(1);
    }
    mse_lanes is_closed = season->fleets[fleet].is_shut;
    for (size_t index = 0; index < regulations->limit_count; index++) {
        const mse_limit *limit = &regulations->limits[index];
        const mse_allowance *allowance = &season->allowances[index];
        if (mse_has_step(limit->steps, step) && mse_has_fleet(allowance->fleets, fleet)) {
            /* Effort runs out only as the plan ends, which closes nothing. */
            const bool by_amount = limit->kind == MSE_EFFORT_LIMIT || mse_limit_starts(limit, step);
            is_closed = mse_either(
                is_closed, is_nothing(by_amount ? advice->amounts[index] : allowance->left));
        }
    }
    return is_closed;
}

mse_lanes mse_season_stop(const mse_season *season)
{
    const mse_layout *layout = season->batch->layout;
    mse_lanes stop =
        mse_fill(season->effort_limited ? MSE_STOPPED_BY_EFFORT : MSE_STOPPED_BY_STOCK);
    stop = mse_max(stop, season->is_crowded * MSE_STOPPED_BY_CAPACITY);
    double planned = 0;
    MSE_EACH_FLEET (index, layout->commercial) {
        const mse_fleet_season *fleet = &season->fleets[index];
        const mse_lanes is_full = mse_less(fleet->capacity * (1 - USED_UP), fleet->effort_so_far);
        stop = mse_max(stop, fleet->is_shut * MSE_STOPPED_BY_CATCH_RATE);
        stop = mse_max(stop, is_full * MSE_STOPPED_BY_CAPACITY);
        planned += mse_fleet_total(layout, season->plan, index);
    }
    for (size_t index = 0; index < season->regulations->limit_count; index++) {
        const mse_limit_kind kind = season->regulations->limits[index].kind;
        if (kind != MSE_EFFORT_LIMIT) {
            const double reason = kind == MSE_TAC ? MSE_STOPPED_BY_TAC : MSE_STOPPED_BY_CATCH_CAP;
            stop = mse_max(stop, is_nothing(season->allowances[index].left) * reason);
        }
    }
    return planned > 0 ? stop : mse_fill(MSE_STOPPED_BY_CLOSURES);
}
