/* The negative log-likelihood of MSE_LANES sets of values at once, from the same steps of the
 * history as a run takes. */
#ifndef MSE_FIT_LIKELIHOOD_H
#define MSE_FIT_LIKELIHOOD_H

#include "conditioning/fit/problem.h"
#include "operating_model/batch.h"

typedef enum {
    MSE_INDEX_COST,
    MSE_LENGTH_COST,
    MSE_DEVIATION_COST,
    MSE_PRIOR_COST,
    MSE_CATCH_PENALTY,
    MSE_HARVEST_PENALTY,
    MSE_COSTS
} mse_cost;

typedef struct {
    mse_lanes log_catchability;
    mse_lanes residual_sd, sd; /* as it came out, and as it was used */
} mse_series_fit;

typedef struct {
    mse_lanes *shares; /* by bin, predicted */
    mse_lanes total;   /* what is predicted within the lengths that were looked at */
    mse_lanes effective_size;
    double shortest, longest; /* of any sample of this stock and fleet */
} mse_sample_fit;

/* For one thread. Starts as {0}, and must stay where it is. */
typedef struct {
    const mse_fit_problem *problem;
    mse_batch batch;
    mse_blend *blends;                  /* by index, and then by sample */
    size_t *first_index, *first_sample; /* by year, and one more */
    mse_lanes *selected;                /* workspace, by class and one more */
    mse_errors errors;

    /* What the last evaluation gave. */
    mse_lanes costs[MSE_COSTS];
    mse_lanes *predicted; /* by index, before catchability */
    mse_series_fit *series;
    mse_sample_fit *samples;
    mse_lanes deviation_sd[MSE_MAX_STOCKS];
    mse_lanes *log_derived;
} mse_likelihood;

MSE_CHECKED mse_status mse_likelihood_init(mse_likelihood *likelihood,
                                           const mse_fit_problem *problem, mse_errors *errors);
void mse_likelihood_free(mse_likelihood *likelihood);

/* `points` are by point and variable, at most MSE_LANES of them. Gives the sum of the costs, in
 * which the catch penalty has the standard deviation `catch_sd`. A failure is left in `errors`. */
mse_lanes mse_likelihood_evaluate(mse_likelihood *likelihood, const double *points, size_t count,
                                  double catch_sd);

/* Of any history year: its catch over its mean exploitable biomass. */
mse_lanes mse_highest_harvest(const mse_batch *batch, size_t stock);

/* The half that watches the history: it empties the predictions, and then fills them step by step.
 */
MSE_CHECKED bool mse_predictions_init(mse_likelihood *likelihood);
void mse_predictions_clear(mse_likelihood *likelihood);
void mse_predictions_see(void *likelihood, const mse_stock *stock, size_t year, size_t step);

#endif
