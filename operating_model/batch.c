#include "operating_model/batch.h"

#include <string.h>

#include "operating_model/history.h"
#include "operating_model/luck.h"
#include "operating_model/snapshot.h"

/* With even odds of failing, one replicate in a trillion would need more. */
enum { MAX_ATTEMPTS = 40 };

mse_status mse_batch_init(mse_batch *batch, const mse_fishery *fishery, mse_errors *errors)
{
    const mse_layout *layout = &fishery->layout;
    const size_t stocks = layout->stocks.count;
    const size_t pairs = stocks * layout->fleets.count;
    const size_t years = layout->history_years + layout->projection_years;
    *batch = (mse_batch){.fishery = fishery, .layout = layout};
    mse_arena *arena = &batch->arena;
    mse_draw_init(&batch->draw, fishery, arena);
    mse_observer_init(&batch->observer, fishery, arena);
    batch->stocks = MSE_NEW(arena, mse_stock, stocks);
    batch->outcomes = MSE_NEW(arena, mse_outcome, years * mse_slot_count(layout));
    batch->mortality = MSE_NEW(arena, mse_lanes, layout->history_years * pairs);
    batch->fleets = MSE_NEW(arena, mse_fleet, layout->fleets.count);
    batch->price_multipliers = MSE_NEW(arena, mse_lanes, pairs);
    batch->recruitment_luck = MSE_NEW(arena, mse_lanes, stocks * layout->projection_years);
    for (size_t stock = 0; stock < stocks && !arena->failed; stock++) {
        mse_stock_init(&batch->stocks[stock], fishery, stock, arena);
    }
    if (!arena->failed) {
        batch->end_of_history = MSE_NEW(arena, char, mse_batch_mark_size(batch));
    }
    return arena->failed ? mse_out_of_memory(errors) : MSE_OK;
}

void mse_batch_free(mse_batch *batch)
{
    for (size_t stock = 0; batch->stocks != NULL && stock < batch->layout->stocks.count; stock++) {
        mse_stock_free(&batch->stocks[stock]);
    }
    mse_arena_free(&batch->arena);
    *batch = (mse_batch){0};
}

static mse_status configure_stocks(mse_batch *batch, mse_errors *errors)
{
    batch->pasts++;
    for (size_t index = 0; index < batch->layout->stocks.count; index++) {
        mse_stock *stock = &batch->stocks[index];
        stock->caught_by = batch->reach.caught_by[index];
        stock->seen_by = batch->reach.seen_by[index];
        if (!mse_stock_configure(stock, &batch->draw)) {
            return mse_out_of_memory(errors);
        }
    }
    return MSE_OK;
}

mse_status mse_batch_run_past(mse_batch *batch, mse_errors *errors)
{
    MSE_TRY(configure_stocks(batch, errors));
    mse_history_run(batch);
    mse_batch_mark(batch);
    return MSE_OK;
}

static void choose_replicates(mse_batch *batch, size_t scenario, mse_replicates replicates)
{
    batch->draw.scenario = scenario;
    batch->draw.replicates = replicates;
    memset(batch->draw.attempts, 0, sizeof batch->draw.attempts);
    mse_reach_find(&batch->reach, batch->fishery, scenario);
}

static mse_status refuse_history(const mse_batch *batch, size_t lane, mse_errors *errors)
{
    return mse_bad_input(
        errors,
        "history.csv: in scenario %s, %s cannot supply the recorded catch. "
        "Replicate %zu was drawn %d times, and the last gave %.0f%% of it. Check the "
        "unit of the catch, and the size of the stock in parameters.csv",
        batch->fishery->scenario_names.items[batch->draw.scenario], mse_weakest_stock(batch, lane),
        mse_replicate_in(batch->draw.replicates, lane) + 1, MAX_ATTEMPTS,
        floor(100 * batch->supplied[lane]));
}

mse_status mse_batch_prepare(mse_batch *batch, size_t scenario, mse_replicates replicates,
                             mse_errors *errors)
{
    mse_draw *draw = &batch->draw;
    choose_replicates(batch, scenario, replicates);
    for (bool again = true; again;) {
        MSE_TRY(mse_draw_values(draw, errors));
        MSE_TRY(mse_batch_run_past(batch, errors));
        again = false;
        MSE_EACH_LANE (lane) {
            if (!replicates.deterministic && batch->supplied[lane] < MSE_LEAST_SUPPLIED) {
                again = true;
                if (++draw->attempts[lane] == MAX_ATTEMPTS) {
                    return refuse_history(batch, lane, errors);
                }
            }
        }
    }
    mse_observer_draw_projection(&batch->observer, draw, batch->stocks);
    mse_batch_set_future(batch, scenario);
    return MSE_OK;
}

mse_status mse_batch_recall(mse_batch *batch, size_t scenario, mse_replicates replicates,
                            void *memory, mse_errors *errors)
{
    choose_replicates(batch, scenario, replicates);
    mse_batch_load_past(batch, memory);
    MSE_TRY(configure_stocks(batch, errors));
    mse_observer_draw_projection(&batch->observer, &batch->draw, batch->stocks);
    mse_batch_set_future(batch, scenario);
    return MSE_OK;
}

static mse_fleet draw_fleet(const mse_draw *draw, mse_where where)
{
    return (mse_fleet){
        .costs =
            {
                .labour_share = mse_draw_get(draw, MSE_LABOUR_SHARE, where),
                .packaging_cost = mse_draw_get(draw, MSE_PACKAGING_COST, where),
                .byproduct_value = mse_draw_get(draw, MSE_BYPRODUCT_VALUE, where),
                .repair_cost = mse_draw_get(draw, MSE_REPAIR_COST, where),
                .fuel_cost = mse_draw_get(draw, MSE_FUEL_COST, where),
                .other_cost = mse_draw_get(draw, MSE_OTHER_COST, where),
                .vessel_cost = mse_draw_get(draw, MSE_VESSEL_COST, where),
                .vessel_capital = mse_draw_get(draw, MSE_VESSEL_CAPITAL, where),
                .interest_rate = mse_draw_get(draw, MSE_INTEREST_RATE, where),
                .depreciation_rate = mse_draw_get(draw, MSE_DEPRECIATION_RATE, where),
                .fixed_cost_share = mse_draw_get(draw, MSE_FIXED_COST_SHARE, where),
                .vessels = mse_draw_get(draw, MSE_VESSELS, where),
                .days_per_vessel = mse_draw_get(draw, MSE_DAYS_PER_VESSEL, where),
            },
        .fishing_power = mse_draw_get(draw, MSE_FISHING_POWER, where),
        .max_days_per_vessel = mse_draw_get(draw, MSE_MAX_DAYS_PER_VESSEL, where),
        .log_power_growth = mse_log1p(mse_draw_get(draw, MSE_FISHING_POWER_GROWTH, where)),
        .log_cost_growth = mse_log1p(mse_draw_get(draw, MSE_COST_GROWTH, where)),
    };
}

void mse_batch_set_future(mse_batch *batch, size_t scenario)
{
    const mse_layout *layout = batch->layout;
    mse_draw *draw = &batch->draw;
    draw->scenario = scenario;
    batch->has_profit = batch->fishery->has_prices && batch->reach.unmeasured == 0;
    MSE_EACH_FLEET (fleet, layout->commercial) {
        const mse_where where = mse_where_fleet(layout, 0, fleet);
        batch->fleets[fleet] = draw_fleet(draw, where);
        mse_costs_inflate(&batch->fleets[fleet].costs,
                          mse_draw_get(draw, MSE_COST_MULTIPLIER, where));
    }
    for (size_t stock = 0; stock < layout->stocks.count; stock++) {
        batch->stocks[stock].recruitment_multiplier =
            mse_draw_get(draw, MSE_RECRUITMENT_MULTIPLIER, (mse_where){.stock = stock});
        mse_luck_recruitment(draw, stock,
                             &batch->recruitment_luck[stock * layout->projection_years]);
        MSE_EACH_FLEET (fleet, layout->commercial) {
            batch->price_multipliers[stock * layout->fleets.count + fleet] =
                mse_draw_get(draw, MSE_PRICE_MULTIPLIER, mse_where_fleet(layout, stock, fleet));
        }
    }
}

static double trend(const mse_batch *batch, mse_trend quantity, size_t year)
{
    return batch->fishery->scenarios[batch->draw.scenario].trends[quantity][year];
}

mse_lanes mse_batch_power(const mse_batch *batch, size_t fleet, size_t year)
{
    const mse_fleet *terms = &batch->fleets[fleet];
    return terms->fishing_power * trend(batch, MSE_POWER_TREND, year) *
           mse_exp((double)(year + 1) * terms->log_power_growth);
}

MSE_HOT mse_costs mse_batch_costs(const mse_batch *batch, size_t fleet, size_t year)
{
    mse_costs costs = batch->fleets[fleet].costs;
    mse_costs_inflate(&costs, mse_exp((double)(year + 1) * batch->fleets[fleet].log_cost_growth));
    costs.fuel_cost *= trend(batch, MSE_FUEL_TREND, year);
    return costs;
}

mse_lanes mse_batch_landed_value(const mse_batch *batch, size_t stock, size_t fleet, size_t year)
{
    return batch->stocks[stock].caught[fleet].value * trend(batch, MSE_PRICE_TREND, year) *
           batch->price_multipliers[stock * batch->layout->fleets.count + fleet];
}
