/* A fleet's profit in a year, and the present value of a run of years. */
#ifndef MSE_PROFIT_H
#define MSE_PROFIT_H

#include "support/lanes.h"

typedef struct {
    mse_lanes labour_share;                                        /* of revenue */
    mse_lanes packaging_cost;                                      /* per kg */
    mse_lanes byproduct_value, repair_cost, fuel_cost, other_cost; /* per unit of effort */
    mse_lanes vessel_cost, vessel_capital;                         /* per vessel */
    mse_lanes interest_rate, depreciation_rate, fixed_cost_share;
    mse_lanes vessels; /* 0 where the number follows from effort and days_per_vessel */
    mse_lanes days_per_vessel;
} mse_costs;

/* Running costs grow with inflation; fixed costs do not. */
void mse_costs_inflate(mse_costs *costs, mse_lanes inflation);

/* A smaller fleet keeps its larger boats, which cost more to own and to run. */
void mse_costs_resize(mse_costs *costs, double size_effect);

mse_lanes mse_revenue(const mse_costs *costs, mse_lanes landed_value, mse_lanes effort);
mse_lanes mse_variable_profit(const mse_costs *costs, mse_lanes landed_value, mse_lanes catch_kg,
                              mse_lanes effort);
mse_lanes mse_fixed_cost(const mse_costs *costs, mse_lanes effort);

/* The weight of `year` (from 0) in net present value. The last year's profit goes on for ever. */
mse_lanes mse_discount(mse_lanes interest_rate, size_t year, size_t years);

#endif
