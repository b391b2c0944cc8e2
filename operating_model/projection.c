#include "operating_model/projection.h"

#include <string.h>

#include "operating_model/snapshot.h"

mse_status mse_projection_init(mse_projection *projection, mse_batch *batch, mse_errors *errors)
{
    const mse_layout *layout = batch->layout;
    mse_arena *arena = &batch->arena;
    *projection = (mse_projection){
        .batch = batch,
        .limits =
            MSE_NEW(arena, mse_year_limits, layout->projection_years * mse_slot_count(layout)),
        .stops = MSE_NEW(arena, mse_lanes, layout->projection_years),
        .years_closed = MSE_NEW(arena, mse_lanes, layout->calendar.steps * layout->fleets.count),
    };
    mse_season_init(&projection->season, batch, arena);
    return arena->failed ? mse_out_of_memory(errors) : MSE_OK;
}

void mse_projection_start(mse_projection *projection, const mse_regulations *regulations)
{
    const mse_layout *layout = projection->batch->layout;
    mse_batch_rewind(projection->batch);
    mse_season_regulate(&projection->season, regulations);
    memset(projection->years_closed, 0,
           layout->calendar.steps * layout->fleets.count * sizeof *projection->years_closed);
}

static void start_year(mse_projection *projection, const mse_advice *advice, size_t year)
{
    mse_batch *batch = projection->batch;
    const mse_layout *layout = batch->layout;
    for (size_t index = 0; index < layout->stocks.count; index++) {
        mse_stock *stock = &batch->stocks[index];
        const mse_lanes luck = batch->recruitment_luck[index * layout->projection_years + year];
        mse_stock_start_year(stock, stock->model->strength(stock) * luck);
    }
    mse_observer_start_year(&batch->observer, &batch->draw, batch->stocks,
                            layout->history_years + year);
    mse_season_start_year(&projection->season, advice, year);
}

static void count_money(const mse_projection *projection, size_t year)
{
    const mse_batch *batch = projection->batch;
    const mse_layout *layout = batch->layout;
    mse_outcome *outcomes = mse_batch_outcome(batch, layout->history_years + year, 0);
    for (size_t slot = 0; slot < mse_slot_count(layout); slot++) {
        outcomes[slot].revenue = mse_fill(0);
    }
    outcomes->profit = outcomes->profit_variable = mse_fill(0);
    MSE_EACH_FLEET (fleet, layout->commercial) {
        mse_costs costs = mse_batch_costs(batch, fleet, year);
        mse_costs_resize(&costs, projection->season.size_effect);
        costs.vessels = projection->season.fleets[fleet].vessels;
        mse_lanes value = {0};
        mse_lanes kg = {0};
        for (size_t stock = 0; stock < layout->stocks.count; stock++) {
            const mse_lanes landed = mse_batch_landed_value(batch, stock, fleet, year);
            value += landed;
            kg += batch->stocks[stock].caught[fleet].kg;
            if (layout->stocks.count > 1) {
                outcomes[stock + 1].revenue += landed;
            }
        }
        const mse_lanes effort = mse_has_fleet(batch->reach.unmeasured, fleet)
                                     ? mse_fill(0)
                                     : projection->season.fleets[fleet].effort_so_far;
        const mse_lanes variable = mse_variable_profit(&costs, value, kg, effort);
        outcomes->revenue += mse_revenue(&costs, value, effort);
        outcomes->profit_variable += variable;
        outcomes->profit += variable - mse_fixed_cost(&costs, effort);
    }
    if (!batch->has_profit) {
        outcomes->profit = outcomes->profit_variable = mse_fill(NAN);
    }
}

/* Whether a wider clause of the same kind already counts all that this one does. */
static bool is_within_another(const mse_regulations *regulations, size_t index, size_t stock)
{
    const mse_limit *limit = &regulations->limits[index];
    for (size_t at = 0; at < regulations->limit_count; at++) {
        const mse_limit *other = &regulations->limits[at];
        const bool is_same = other->fleets == limit->fleets && other->stock == limit->stock;
        if (other->kind == limit->kind && (limit->fleets & ~other->fleets) == 0 &&
            (other->stock == limit->stock || other->stock == stock) && (!is_same || at < index)) {
            return true;
        }
    }
    return false;
}

static mse_year_limits total_limits(const mse_season *season, const mse_advice *advice,
                                    size_t stock)
{
    const mse_regulations *regulations = season->regulations;
    mse_lanes totals[MSE_CATCH_CAP];
    mse_lanes share_used = mse_fill(NAN);
    for (mse_limit_kind kind = MSE_EFFORT_LIMIT; kind < MSE_CATCH_CAP; kind++) {
        mse_lanes total = {0};
        mse_lanes used = {0};
        bool has_any = false;
        for (size_t index = 0; index < regulations->limit_count; index++) {
            const mse_limit *limit = &regulations->limits[index];
            if (limit->kind == kind && (stock == MSE_ALL || limit->stock == stock) &&
                !is_within_another(regulations, index, stock)) {
                has_any = true;
                total += advice->amounts[index];
                used += season->allowances[index].amount - season->allowances[index].left;
            }
        }
        totals[kind] = has_any ? total : mse_fill(NAN);
        MSE_EACH_LANE (lane) {
            const double share = used[lane] / (kind == MSE_TAC ? 1000 : 1) / total[lane];
            share_used[lane] = fmax(share_used[lane], share);
        }
    }
    return (mse_year_limits){totals[MSE_EFFORT_LIMIT], totals[MSE_TAC], share_used};
}

static void end_year(mse_projection *projection, const mse_advice *advice, size_t year)
{
    mse_batch *batch = projection->batch;
    const mse_layout *layout = batch->layout;
    const size_t since_start = layout->history_years + year;
    MSE_EACH_FLEET (index, layout->commercial) {
        const mse_fleet_season *fleet = &projection->season.fleets[index];
        *mse_observer_effort(&batch->observer, since_start, index) = (mse_observed_effort){
            mse_has_fleet(batch->reach.unmeasured, index) ? mse_fill(NAN) : fleet->effort_so_far,
            fleet->effort_so_far * fleet->power};
    }
    mse_batch_end_year(batch, since_start);
    mse_batch_total_effort(batch, since_start);
    if (batch->fishery->has_prices) {
        count_money(projection, year);
    }
    const size_t slots = mse_slot_count(layout);
    for (size_t slot = 0; slot < slots; slot++) {
        projection->limits[year * slots + slot] =
            total_limits(&projection->season, advice, slot == 0 ? MSE_ALL : slot - 1);
    }
    projection->stops[year] = mse_season_stop(&projection->season);
}

MSE_HOT void mse_projection_step(mse_projection *projection, const mse_advice *advice, size_t year,
                                 size_t step)
{
    mse_batch *batch = projection->batch;
    mse_season *season = &projection->season;
    const mse_layout *layout = batch->layout;
    mse_stock *const end = batch->stocks + layout->stocks.count;
    mse_lanes seen_kg[MSE_MAX_FLEETS];
    if (step == 0) {
        start_year(projection, advice, year);
    }
    MSE_EACH_FLEET (fleet, layout->commercial) {
        projection->years_closed[step * layout->fleets.count + fleet] +=
            mse_season_is_closed(season, advice, step, fleet);
        seen_kg[fleet] = mse_fill(0);
    }
    for (mse_stock *stock = batch->stocks; stock < end; stock++) {
        mse_stock_arrive(stock, step);
    }
    mse_season_fish(season, advice, step);
    for (mse_stock *stock = batch->stocks; stock < end; stock++) {
        mse_observer_step(&batch->observer, stock, layout->history_years + year, step, seen_kg);
        mse_stock_leave(stock, step);
    }
    if (mse_has_step(season->regulations->watched, step)) {
        mse_season_watch(season, advice, step, seen_kg);
    }
    if (step + 1 == layout->calendar.steps) {
        end_year(projection, advice, year);
    }
}
