/* The likelihood at any number of points, shared among threads and vector lanes. */
#ifndef MSE_FIT_OBJECTIVE_H
#define MSE_FIT_OBJECTIVE_H

#include "conditioning/fit/likelihood.h"

/* The catch penalty's standard deviation in Noell et al. (2015). */
#define MSE_CATCH_SD 0.0005

/* Stands for a cost that is not a number. */
#define MSE_WORST_COST 1e30

typedef struct {
    /* Told how far a stage has come; false stops the fit. May be NULL. */
    bool (*report)(void *context, const char *things, size_t done, size_t total);
    void *context;
} mse_fit_watcher;

/* Starts as {0}, and is to be freed whatever happens. */
typedef struct {
    const mse_fit_problem *problem;
    mse_arena arena;
    mse_likelihood *likelihoods; /* by thread */
    size_t threads;
    double catch_sd;
    double *points, *costs; /* workspace for twice as many points as variables, and one more */
    mse_fit_watcher watcher;
    bool was_stopped;
} mse_objective;

/* `threads` 0 is one for each processor. */
MSE_CHECKED mse_status mse_objective_init(mse_objective *objective, const mse_fit_problem *problem,
                                          size_t threads, mse_errors *errors);
void mse_objective_free(mse_objective *objective);

/* `points` are by point and variable. `log_derived`, by point and catchability, may be NULL. */
void mse_objective_evaluate(const mse_objective *objective, const double *points, size_t count,
                            double *costs, double *log_derived);

/* Gives the cost at z, and unless `gradient` is NULL its central differences within the bounds. */
double mse_objective_at(const mse_objective *objective, const double *z, double *gradient);

/* Fills the workspace with `count` copies of z. */
void mse_objective_repeat(const mse_objective *objective, const double *z, size_t count);

/* False once the fit has been asked to stop. */
bool mse_objective_report(mse_objective *objective, const char *things, size_t done, size_t total);

/* Whether all evaluations so far ran, and nobody asked to stop. */
MSE_CHECKED mse_status mse_objective_check(mse_objective *objective, mse_errors *errors);

#endif
