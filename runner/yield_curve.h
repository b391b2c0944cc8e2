/* Each replicate's steady states at any effort, from a few that are solved and interpolation. */
#ifndef MSE_YIELD_CURVE_H
#define MSE_YIELD_CURVE_H

#include "operating_model/steady_state.h"

/* A place on the curve is log(1 + effort / effort_scale) / spacing, and the solved states are at
 * the whole places. */
typedef struct {
    mse_batch *batch;
    double spacing;
    mse_lanes effort_scale;
    mse_lanes last_place;  /* each lane reads no further, however far the others had to go */
    mse_unit_year **nodes; /* by stock, with its model's curve_density to each whole place */
    mse_effort_costs costs;
    /* The solved years themselves, by whole place and stock. Scenarios that differ only in prices,
     * costs and the fleets' common power share them. */
    mse_lanes standard_scale, *solved, *solved_powers; /* the last is relative, by fleet */
    size_t solved_places, solved_past;
    mse_lanes *targets; /* by stock: the target spawning ratio */
    mse_lanes *power;   /* by slot: standard effort for each unit of the fishery's effort */
} mse_yield_curve;

typedef struct {
    double effort, catch_kg, biomass, spawning_ratio;
    double profit, profit_variable; /* of the whole fishery */
    double above_target; /* the least of the stocks' spawning ratios less their targets */
} mse_steady_state;

/* Its memory is the batch's. */
MSE_CHECKED mse_status mse_yield_curve_init(mse_yield_curve *curve, mse_batch *batch,
                                            mse_errors *errors);

/* Solves states from no effort to past the peaks of catch and profit and the targets. A `detailed`
 * curve is closer and longer, and takes three times as long. */
void mse_yield_curve_trace(mse_yield_curve *curve, bool detailed);

/* For one stock, or MSE_ALL. */
mse_steady_state mse_yield_curve_at(const mse_yield_curve *curve, size_t lane, size_t stock,
                                    double place);

double mse_yield_curve_place(const mse_yield_curve *curve, size_t lane, double effort);

#endif
