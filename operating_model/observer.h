/* Turns the truth into the record that a management procedure may read. */
#ifndef MSE_OBSERVER_H
#define MSE_OBSERVER_H

#include "operating_model/stock.h"
#include "support/observations.h"

/* Years count from the start of the history. */
typedef struct {
    const mse_fishery *fishery;
    mse_observations record; /* a read-only view of the next four */
    mse_observed_catch *catches;
    mse_observed_effort *efforts;
    mse_lanes *status, *last_survey;
    mse_lanes *assessment_errors; /* by stock and year */
    /* By year, step, stock and fleet: first for the history year at hand, then for each projection
     * year, since every procedure meets those. */
    mse_lanes *catch_rate_errors;
} mse_observer;

void mse_observer_init(mse_observer *observer, const mse_fishery *fishery, mse_arena *arena);

/* Empties the record. */
void mse_observer_start(mse_observer *observer, const mse_draw *draw);
void mse_observer_draw_projection(mse_observer *observer, const mse_draw *draw,
                                  const mse_stock *stocks);

void mse_observer_start_year(mse_observer *observer, const mse_draw *draw, const mse_stock *stocks,
                             size_t year);

/* Records a stock's surveys and catches once its harvest rates are set. Each commercial fleet's
 * catch, with the error of its catch rate, is also added to `seen_kg` unless that is NULL. */
void mse_observer_step(mse_observer *observer, const mse_stock *stock, size_t year, size_t step,
                       mse_lanes *seen_kg);
void mse_observer_end_year(mse_observer *observer, const mse_stock *stock, size_t year);

/* For the caller to fill, for commercial fleets. */
mse_observed_effort *mse_observer_effort(const mse_observer *observer, size_t year, size_t fleet);

/* The mean of the year's survey indices of a stock; NAN if there were none. */
mse_lanes mse_observer_survey_rate(const mse_observer *observer, const mse_stock *stock,
                                   size_t year);

#endif
