/* What `tune` aims at: a statistic over replicates, and the value that it should have. */
#ifndef MSE_TARGET_H
#define MSE_TARGET_H

#include "runner/risks.h"
#include "runner/study.h"

typedef enum { MSE_AT_MOST, MSE_AT_LEAST, MSE_EQUAL, MSE_UNDER, MSE_OVER } mse_relation;

typedef struct {
    mse_relation relation;
    double value;
} mse_condition;

typedef enum {
    MSE_QUANTILE,
    MSE_MEAN,
    MSE_CHANCE, /* that the measure meets `event` */
    MSE_RISK,
} mse_statistic;

typedef struct {
    mse_statistic statistic;
    mse_measure measure;
    double probability;  /* of a quantile */
    mse_condition event; /* of a chance */
    mse_risk risk;
    mse_condition wanted;
    size_t slot;
} mse_target;

/* Reads "median(spawning_ratio) = 0.6", "P(profit < 0) <= 20%", "below_limit_any <= 10%" and the
 * like. The slot is left 0. */
MSE_CHECKED mse_status mse_target_parse(mse_target *target, const char *text, mse_errors *errors);

/* Whether the statistic is a probability, or a share of years. */
bool mse_target_is_share(const mse_target *target);

bool mse_condition_holds(mse_condition condition, double value);

/* Runs the runner's first scenario under its first procedure. NAN if the measure is undefined in
 * every replicate. */
MSE_CHECKED mse_status mse_target_estimate(const mse_target *target, mse_runner *runner,
                                           mse_estimate *estimate, mse_errors *errors);

#endif
