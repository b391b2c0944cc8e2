#include "economics/profit.h"

void mse_costs_inflate(mse_costs *costs, mse_lanes inflation)
{
    costs->packaging_cost *= inflation;
    costs->repair_cost *= inflation;
    costs->fuel_cost *= inflation;
    costs->other_cost *= inflation;
}

void mse_costs_resize(mse_costs *costs, double size_effect)
{
    costs->fuel_cost *= size_effect;
    costs->vessel_cost *= size_effect;
}

mse_lanes mse_revenue(const mse_costs *costs, mse_lanes landed_value, mse_lanes effort)
{
    return landed_value + costs->byproduct_value * effort;
}

mse_lanes mse_variable_profit(const mse_costs *costs, mse_lanes landed_value, mse_lanes catch_kg,
                              mse_lanes effort)
{
    return mse_revenue(costs, landed_value, effort) * (1 - costs->labour_share) -
           costs->packaging_cost * catch_kg -
           (costs->repair_cost + costs->fuel_cost + costs->other_cost) * effort;
}

mse_lanes mse_fixed_cost(const mse_costs *costs, mse_lanes effort)
{
    const mse_lanes boats =
        mse_choose(costs->vessels, costs->vessels, effort / costs->days_per_vessel);
    const mse_lanes capital_cost =
        (costs->interest_rate + costs->depreciation_rate) * costs->vessel_capital;
    return boats * costs->fixed_cost_share * (costs->vessel_cost + capital_cost);
}

mse_lanes mse_discount(mse_lanes interest_rate, size_t year, size_t years)
{
    const mse_lanes until_start = mse_exp(-(double)year * mse_log1p(interest_rate));
    return until_start / (year + 1 < years ? 1 + interest_rate : interest_rate);
}
