/* A batch of replicates of one fishery: the truth. It belongs to one thread, and is used again for
 * batch after batch, so nothing is allocated while it runs. */
#ifndef MSE_BATCH_H
#define MSE_BATCH_H

#include "economics/profit.h"
#include "operating_model/observer.h"
#include "operating_model/reach.h"

/* What a year came to, for the whole fishery or one stock. NAN where it has no meaning. */
typedef struct {
    mse_haul caught;
    mse_lanes effort;
    mse_lanes spawning_ratio;         /* for the whole fishery, its lowest stock's */
    mse_lanes biomass, biomass_ratio; /* exploitable kg, the mean over steps */
    mse_lanes recruitment, survey_rate;
    mse_lanes revenue, profit, profit_variable;
} mse_outcome;

typedef struct {
    mse_costs costs;
    mse_lanes fishing_power, max_days_per_vessel;
    mse_lanes log_power_growth, log_cost_growth;
} mse_fleet;

/* Is shown each stock in each step of the history, once its harvest rates are set. */
typedef struct {
    void (*see)(void *context, const mse_stock *stock, size_t year, size_t step); /* may be NULL */
    void *context;
} mse_witness;

typedef struct {
    const mse_fishery *fishery;
    const mse_layout *layout;
    mse_arena arena;
    mse_draw draw;
    mse_reach reach;
    mse_stock *stocks;
    mse_observer observer;
    mse_witness witness;
    mse_outcome *outcomes; /* by year from the start of the history, and slot */

    mse_lanes *mortality; /* by history year, stock and fleet: see history.c */
    mse_lanes supplied;   /* the share of the recorded catch that the weakest stock gave */
    size_t pasts;         /* counts them, so that what was worked out for another can be told */
    void *end_of_history; /* see snapshot.h */

    /* What a scenario can change without changing the past. */
    mse_fleet *fleets;
    bool has_profit; /* there are prices, and all effort has a unit that costs can be put on */
    mse_lanes *price_multipliers; /* by stock and fleet */
    mse_lanes *recruitment_luck;  /* by stock and projection year */
} mse_batch;

MSE_CHECKED mse_status mse_batch_init(mse_batch *batch, const mse_fishery *fishery,
                                      mse_errors *errors);
void mse_batch_free(mse_batch *batch);

/* Draws the replicates and carries them from the unfished state to the end of the history, drawing
 * again any that cannot supply the recorded catch. A deterministic one is left as it is. */
MSE_CHECKED mse_status mse_batch_prepare(mse_batch *batch, size_t scenario,
                                         mse_replicates replicates, mse_errors *errors);

/* Prepares at once, from what mse_batch_save_past kept of the same scenario and replicates. */
MSE_CHECKED mse_status mse_batch_recall(mse_batch *batch, size_t scenario,
                                        mse_replicates replicates, void *memory,
                                        mse_errors *errors);

/* Runs the unfished state and the history for the values that are now in the draw. */
MSE_CHECKED mse_status mse_batch_run_past(mse_batch *batch, mse_errors *errors);

/* Turns to a scenario that has the same past as the one prepared. */
void mse_batch_set_future(mse_batch *batch, size_t scenario);

/* Ends a year in which the stocks have run every step: sets their spawning ratios, the record of
 * observations, and the outcomes other than effort and money. */
void mse_batch_end_year(mse_batch *batch, size_t year);

/* Sets the year's effort outcomes from the observer's record. */
void mse_batch_total_effort(mse_batch *batch, size_t year);

static inline mse_outcome *mse_batch_outcome(const mse_batch *batch, size_t year, size_t slot)
{
    return &batch->outcomes[year * mse_slot_count(batch->layout) + slot];
}

/* A fleet's terms in a projection year, from 0. */
mse_lanes mse_batch_power(const mse_batch *batch, size_t fleet, size_t year);
mse_costs mse_batch_costs(const mse_batch *batch, size_t fleet, size_t year);

/* The worth of what a fleet has caught of a stock so far, at a projection year's prices. */
mse_lanes mse_batch_landed_value(const mse_batch *batch, size_t stock, size_t fleet, size_t year);

/* A replicate must supply this share of each stock's recorded catch. */
#define MSE_LEAST_SUPPLIED 0.99

#endif
