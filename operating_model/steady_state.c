#include "operating_model/steady_state.h"

#include <string.h>

/* The share of effort that a closed step gets, so that it has a catch rate. */
static const double FIRST_BOAT = 1e-14;

static size_t last_year(const mse_batch *batch)
{
    return batch->layout->projection_years - 1;
}

static double usual_share(const mse_batch *batch, size_t fleet)
{
    return mse_fleet_total(batch->layout, batch->fishery->usual_pattern, fleet);
}

static mse_lanes standard_effort_in(const mse_batch *batch, size_t at, mse_lanes yearly)
{
    return yearly * (batch->fishery->usual_pattern[at] + FIRST_BOAT);
}

static size_t first_fleet(const mse_batch *batch)
{
    return mse_next_fleet(batch->layout->commercial, 0);
}

mse_lanes mse_steady_first_power(const mse_batch *batch)
{
    return mse_batch_power(batch, first_fleet(batch), last_year(batch));
}

/* Growth that all fleets share cancels exactly. */
mse_lanes mse_steady_relative_power(const mse_batch *batch, size_t fleet)
{
    const mse_fleet *own = &batch->fleets[fleet];
    const mse_fleet *first = &batch->fleets[first_fleet(batch)];
    return own->fishing_power / first->fishing_power *
           mse_exp((double)(last_year(batch) + 1) *
                   (own->log_power_growth - first->log_power_growth));
}

MSE_HOT void mse_steady_solve(mse_batch *batch, size_t index, mse_lanes standard_effort,
                              mse_lanes *catch_rates)
{
    const mse_layout *layout = batch->layout;
    const size_t fleets = layout->fleets.count;
    mse_stock *stock = &batch->stocks[index];
    mse_lanes yearly[MSE_MAX_FLEETS];
    MSE_EACH_FLEET (fleet, layout->commercial) {
        yearly[fleet] = standard_effort * mse_steady_relative_power(batch, fleet);
    }
    for (size_t step = 0; step < layout->calendar.steps; step++) {
        mse_lanes in_step[MSE_MAX_FLEETS];
        MSE_EACH_FLEET (fleet, layout->commercial) {
            in_step[fleet] = standard_effort_in(batch, step * fleets + fleet, yearly[fleet]);
        }
        mse_stock_harvest(stock, step, in_step, NULL);
        memcpy(&stock->steady_rates[step * fleets], stock->harvest_rates,
               fleets * sizeof(mse_lanes));
    }
    stock->model->settle(stock);
    mse_stock_run_year(stock, mse_fill(1), catch_rates);
    MSE_EACH_FLEET (fleet, catch_rates != NULL ? layout->commercial : 0) {
        for (size_t at = fleet; at < layout->calendar.steps * fleets; at += fleets) {
            catch_rates[at] *=
                stock->steady_rates[at] / standard_effort_in(batch, at, yearly[fleet]);
        }
    }
}

MSE_HOT mse_unit_year mse_steady_value(const mse_batch *batch, size_t index)
{
    const mse_layout *layout = batch->layout;
    const mse_stock *stock = &batch->stocks[index];
    mse_unit_year year = {{
        [MSE_UNIT_SPAWNING] = stock->spawning / stock->unfished_spawning,
        [MSE_UNIT_BIOMASS] = stock->biomass / (double)layout->calendar.steps,
    }};
    MSE_EACH_FLEET (fleet, layout->commercial) {
        const mse_costs costs = mse_batch_costs(batch, fleet, last_year(batch));
        const mse_lanes value = mse_batch_landed_value(batch, index, fleet, last_year(batch));
        const mse_lanes kg = stock->caught[fleet].kg;
        year.value[MSE_UNIT_CATCH] += kg;
        year.value[MSE_UNIT_INCOME] += mse_variable_profit(&costs, value, kg, mse_fill(0));
    }
    return year;
}

mse_unit_year mse_steady_year(mse_batch *batch, size_t index, mse_lanes effort,
                              mse_lanes *catch_rates)
{
    mse_steady_solve(batch, index, effort * mse_steady_first_power(batch), catch_rates);
    return mse_steady_value(batch, index);
}

mse_effort_costs mse_steady_costs(const mse_batch *batch)
{
    const mse_lanes none = {0};
    mse_effort_costs total = {0};
    MSE_EACH_FLEET (fleet, batch->layout->commercial) {
        const mse_costs costs = mse_batch_costs(batch, fleet, last_year(batch));
        const mse_lanes share = mse_fill(usual_share(batch, fleet));
        const mse_lanes standing = mse_fixed_cost(&costs, none);
        total.running_cost -= mse_variable_profit(&costs, none, none, share);
        total.vessel_cost += mse_fixed_cost(&costs, share) - standing;
        total.standing_cost += standing;
    }
    return total;
}

mse_lanes mse_steady_power(const mse_batch *batch, mse_fleets fleets)
{
    mse_lanes power = {0};
    MSE_EACH_FLEET (fleet, fleets) {
        power += usual_share(batch, fleet) * mse_batch_power(batch, fleet, last_year(batch));
    }
    return power;
}

mse_lanes mse_steady_standard_mortality(const mse_batch *batch, size_t stock)
{
    mse_lanes mortality = {0};
    MSE_EACH_FLEET (fleet, batch->stocks[stock].caught_by) {
        mortality += batch->stocks[stock].catchability[fleet] * usual_share(batch, fleet) *
                     mse_steady_relative_power(batch, fleet);
    }
    return mortality / (double)batch->layout->regions.count;
}

mse_lanes mse_steady_mortality(const mse_batch *batch, size_t stock)
{
    return mse_steady_standard_mortality(batch, stock) * mse_steady_first_power(batch);
}
