#include "operating_model/reach.h"

#include "operating_model/draw.h"

double mse_recorded_catch(const mse_fishery *fishery, size_t year, size_t stock, size_t fleet)
{
    const mse_layout *layout = &fishery->layout;
    const size_t steps = layout->calendar.steps;
    double total = 0;
    for (size_t time = year * steps; time < (year + 1) * steps; time++) {
        total +=
            fishery->history
                .catch_kg[(time * layout->stocks.count + stock) * layout->fleets.count + fleet];
    }
    return total;
}

double mse_recorded_effort(const mse_fishery *fishery, const double *by_step, size_t year,
                           size_t fleet)
{
    const mse_layout *layout = &fishery->layout;
    return mse_fleet_total(layout, &by_step[year * layout->calendar.steps * layout->fleets.count],
                           fleet);
}

/* Sets `given`, `from_history` and the fleets `able` to catch the stock. Gives those that did. */
static mse_fleets find_stock(mse_reach *reach, const mse_fishery *fishery, size_t scenario,
                             size_t stock, mse_fleets *able)
{
    const mse_layout *layout = &fishery->layout;
    mse_fleets landed = 0;
    for (size_t fleet = 0; fleet < layout->fleets.count; fleet++) {
        const mse_where where = mse_where_fleet(layout, stock, fleet);
        const mse_fleets bit = mse_fleet_bit(fleet);
        if (fishery->stocks[stock].kind == MSE_LENGTH_STOCK &&
            isnan(mse_fishery_central(fishery, scenario, MSE_SELECTIVITY_L50, where))) {
            continue;
        }
        const double catchability = mse_fishery_central(fishery, scenario, MSE_CATCHABILITY, where);
        reach->given[stock] |= catchability > 0 ? bit : 0;
        *able |= catchability != 0 ? bit : 0;
        for (size_t year = 0; year < layout->history_years; year++) {
            if (mse_recorded_catch(fishery, year, stock, fleet) > 0) {
                landed |= bit;
                const double effort =
                    mse_recorded_effort(fishery, fishery->history.standard_effort, year, fleet);
                reach->from_history[stock] |= isnan(catchability) && effort > 0 ? bit : 0;
            }
        }
    }
    return landed;
}

void mse_reach_find(mse_reach *reach, const mse_fishery *fishery, size_t scenario)
{
    const mse_layout *layout = &fishery->layout;
    mse_fleets landed[MSE_MAX_STOCKS];
    mse_fleets able[MSE_MAX_STOCKS] = {0};
    mse_fleets never_landed = layout->commercial;
    *reach = (mse_reach){.unmeasured = layout->commercial};
    for (size_t stock = 0; stock < layout->stocks.count; stock++) {
        landed[stock] = find_stock(reach, fishery, scenario, stock, &able[stock]);
        never_landed &= ~landed[stock];
        reach->unmeasured &= ~(reach->given[stock] | reach->from_history[stock]);
    }
    for (size_t stock = 0; stock < layout->stocks.count; stock++) {
        const mse_fleets presumed =
            reach->unmeasured & able[stock] & (landed[stock] | never_landed);
        reach->caught_by[stock] =
            (reach->given[stock] | reach->from_history[stock] | presumed) & layout->commercial;
        reach->seen_by[stock] =
            reach->caught_by[stock] | landed[stock] | (able[stock] & ~layout->commercial);
    }
}
