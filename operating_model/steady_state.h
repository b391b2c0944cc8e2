/* Steady states under constant effort, spread by the usual pattern, at the last projection year's
 * power, prices and costs. They overwrite the stocks' state; a projection rewinds it. */
#ifndef MSE_STEADY_STATE_H
#define MSE_STEADY_STATE_H

#include "operating_model/batch.h"

/* A stock's year at a strength of 1. Unlike the steady state itself, these stay smooth functions of
 * effort where the stock collapses, so they can be interpolated. */
typedef enum {
    MSE_UNIT_SPAWNING, /* over the unfished level */
    MSE_UNIT_BIOMASS,  /* exploitable kg, the mean over steps */
    MSE_UNIT_CATCH,    /* kg */
    MSE_UNIT_INCOME,   /* the catch's value, less the costs that go with catch */
    MSE_UNIT_QUANTITIES
} mse_unit_quantity;

typedef struct {
    mse_lanes value[MSE_UNIT_QUANTITIES];
} mse_unit_year;

/* The rest of profit, which is a straight line in effort. */
typedef struct {
    mse_lanes running_cost, vessel_cost; /* per unit of effort */
    mse_lanes standing_cost;             /* of vessels that are there whatever the effort */
} mse_effort_costs;

/* Gives the year of stock `index` under the fishery's yearly `effort`. `catch_rates`, by step and
 * fleet, may be NULL; they are standardised, and a closed step has the rate that a first boat would
 * get. */
mse_unit_year mse_steady_year(mse_batch *batch, size_t index, mse_lanes effort,
                              mse_lanes *catch_rates);

/* The same in two halves. The first leaves the year in the stock. It depends on the future only
 * through the fleets' relative power, since its effort is times the first commercial fleet's power.
 */
void mse_steady_solve(mse_batch *batch, size_t index, mse_lanes standard_effort,
                      mse_lanes *catch_rates);
mse_unit_year mse_steady_value(const mse_batch *batch, size_t index);

mse_lanes mse_steady_first_power(const mse_batch *batch);
mse_lanes mse_steady_relative_power(const mse_batch *batch, size_t fleet);

mse_effort_costs mse_steady_costs(const mse_batch *batch);

/* What one unit of the fishery's effort comes to, among some fleets, in standard effort. */
mse_lanes mse_steady_power(const mse_batch *batch, mse_fleets fleets);

/* And in fishing mortality on a stock, as the mean over regions. */
mse_lanes mse_steady_mortality(const mse_batch *batch, size_t stock);

/* The same for a unit of the standard effort of mse_steady_solve. */
mse_lanes mse_steady_standard_mortality(const mse_batch *batch, size_t stock);

#endif
