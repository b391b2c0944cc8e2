/* One thread's share of a study: it joins the truth to the managers, a batch at a time. */
#ifndef MSE_WORKER_H
#define MSE_WORKER_H

#include "management_procedures/manager.h"
#include "operating_model/projection.h"
#include "runner/parcel.h"
#include "runner/yield_curve.h"

/* What is remembered of one batch in one scenario. Each is NULL until it has been worked out.
 * Scenarios with one past keep it under the first of them. */
typedef struct {
    void *past;
    mse_points *points;
} mse_memory;

/* Starts as {0}, and must stay where it is. */
typedef struct {
    const mse_study *study;
    mse_batch batch;
    mse_projection projection;
    mse_yield_curve curve;
    mse_arena hired;        /* what depends on the procedures */
    mse_manager **managers; /* by procedure */
    size_t manager_count;
    mse_errors errors;
} mse_worker;

MSE_CHECKED mse_status mse_worker_init(mse_worker *worker, const mse_study *study,
                                       mse_errors *errors);

/* Makes managers, who know `reference`, for the study's present procedures. One thread at a time
 * may hire. */
MSE_CHECKED mse_status mse_worker_hire(mse_worker *worker, const mse_reference *reference,
                                       mse_errors *errors);
void mse_worker_free(mse_worker *worker);

/* Computes what the parcel is addressed for. `memories`, by the study's scenario, are used and
 * filled unless NULL. A failure is described in the worker's own `errors`. */
MSE_CHECKED mse_status mse_worker_fill(mse_worker *worker, mse_parcel *parcel,
                                       mse_memory *memories);

/* Runs every projection year under one manager's advice. */
void mse_project(mse_projection *projection, const mse_regulations *regulations,
                 mse_manager *manager);

#endif
