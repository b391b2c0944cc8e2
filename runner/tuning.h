/* Finds the `x` in a procedure's formulas that meets a target. */
#ifndef MSE_TUNING_H
#define MSE_TUNING_H

#include "runner/target.h"

typedef struct {
    const mse_procedure *procedure; /* its `x`, or else 1, is where the search starts */
    mse_target target;
    double lower, upper; /* NAN searches from 0 to a million times the start */
    /* Told of each trial; false stops the search. May be NULL. */
    bool (*report)(void *context, size_t done, size_t total);
    void *context;
} mse_tuning;

typedef struct {
    double x;
    mse_estimate estimate;
} mse_trial;

typedef enum {
    MSE_TUNED,
    MSE_ALWAYS_MET,   /* every x that was tried meets the inequality */
    MSE_OUT_OF_REACH, /* none does */
    MSE_JUMPED_OVER,  /* the statistic passes the target between two neighbouring x */
} mse_tuning_outcome;

typedef struct {
    mse_tuning_outcome outcome;
    mse_trial best;      /* the answer, or the nearest miss */
    double lower, upper; /* the range that was searched */
    size_t trials;
} mse_tuned;

/* The runner should remember, and have one scenario. Every trial meets the same luck. Where several
 * x would serve, it gives the one nearest the start. */
MSE_CHECKED mse_status mse_tune(mse_runner *runner, const mse_tuning *tuning, mse_tuned *tuned,
                                mse_errors *errors);

#endif
