/* The best fit, and the shape of the likelihood around it. */
#ifndef MSE_FIT_MODE_H
#define MSE_FIT_MODE_H

#include "conditioning/fit/objective.h"

typedef enum {
    MSE_WELL_ESTIMATED,
    MSE_PRIOR_ONLY, /* the data add next to nothing to its prior */
    MSE_UNINFORMED, /* very different values fit as well */
    MSE_AT_BOUND
} mse_verdict;

/* Its arrays are by variable, and last as long as the objective. */
typedef struct {
    double *z;
    double cost;
    double last_gain;    /* of the best start's last restart */
    double *start_costs; /* where each start ended */

    double *gradient, *steps; /* the steps are those of the second differences */
    double *hessian;
    double *slopes; /* by variable and catchability: of its log */
    mse_verdict *verdicts;
    bool *is_held;      /* left out of the covariance, as if it were known */
    double *covariance; /* 0 for what is held */
    double gain_left;   /* what a Newton step promises */
    bool is_saddle;
} mse_mode;

/* The first start is the given values, and the others are scattered round them. */
MSE_CHECKED mse_status mse_find_mode(mse_mode *mode, mse_objective *objective, size_t starts,
                                     uint64_t seed, mse_errors *errors);

/* Fills all from `gradient` on, for the present z. */
void mse_find_curvature(mse_mode *mode, mse_objective *objective);

#endif
