/* A year's totals for each stock and for the whole fishery. */
#include "operating_model/batch.h"

static mse_outcome stock_outcome(const mse_batch *batch, const mse_stock *stock, size_t year)
{
    mse_outcome outcome = {
        .spawning_ratio = stock->spawning_ratio,
        .biomass = stock->biomass / (double)batch->layout->calendar.steps,
        .biomass_ratio = stock->biomass / stock->unfished_biomass,
        .recruitment = stock->strength,
        .survey_rate = mse_observer_survey_rate(&batch->observer, stock, year),
        .revenue = mse_fill(NAN),
        .profit = mse_fill(NAN),
        .profit_variable = mse_fill(NAN),
    };
    MSE_EACH_FLEET (fleet, batch->layout->commercial) {
        mse_haul_add(&outcome.caught, &stock->caught[fleet], mse_fill(1));
    }
    return outcome;
}

static void combine_stocks(const mse_batch *batch, size_t year)
{
    mse_outcome *all = mse_batch_outcome(batch, year, 0);
    *all = *mse_batch_outcome(batch, year, 1);
    mse_lanes unfished = batch->stocks[0].unfished_biomass;
    for (size_t stock = 1; stock < batch->layout->stocks.count; stock++) {
        const mse_outcome *one = mse_batch_outcome(batch, year, stock + 1);
        mse_haul_add(&all->caught, &one->caught, mse_fill(1));
        all->spawning_ratio = mse_min(all->spawning_ratio, one->spawning_ratio);
        all->biomass += one->biomass;
        if (!isnan(one->survey_rate[0])) {
            all->survey_rate =
                isnan(all->survey_rate[0]) ? one->survey_rate : all->survey_rate + one->survey_rate;
        }
        unfished += batch->stocks[stock].unfished_biomass;
    }
    all->biomass_ratio = all->biomass * (double)batch->layout->calendar.steps / unfished;
    all->recruitment = mse_fill(NAN);
}

MSE_HOT void mse_batch_end_year(mse_batch *batch, size_t year)
{
    const mse_layout *layout = batch->layout;
    for (mse_stock *stock = batch->stocks; stock < batch->stocks + layout->stocks.count; stock++) {
        stock->spawning_ratio = stock->spawning / stock->unfished_spawning;
        mse_observer_end_year(&batch->observer, stock, year);
        *mse_batch_outcome(batch, year, mse_slot_of(layout, stock->index)) =
            stock_outcome(batch, stock, year);
    }
    if (layout->stocks.count > 1) {
        combine_stocks(batch, year);
    }
    batch->observer.record.years = year + 1;
}

void mse_batch_total_effort(mse_batch *batch, size_t year)
{
    const mse_layout *layout = batch->layout;
    for (size_t slot = 0; slot < mse_slot_count(layout); slot++) {
        const mse_fleets fleets = slot == 0 ? layout->commercial : batch->reach.caught_by[slot - 1];
        mse_lanes effort = {0};
        MSE_EACH_FLEET (fleet, fleets) {
            effort += mse_observer_effort(&batch->observer, year, fleet)->effort;
        }
        mse_batch_outcome(batch, year, slot)->effort = effort;
    }
}
