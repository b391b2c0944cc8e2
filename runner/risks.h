/* The probabilities by which a case's safety is judged. */
#ifndef MSE_RISKS_H
#define MSE_RISKS_H

#include <stddef.h>

#include "runner/measures.h"

typedef enum {
    MSE_BELOW_LIMIT_MEAN,
    MSE_BELOW_LIMIT_ANY,
    MSE_BELOW_LIMIT_WORST,
    MSE_GREEN_MEAN,
    MSE_GREEN_LAST,
    MSE_RISKS
} mse_risk;

const mse_measure_info *mse_risk_describe(mse_risk risk);

/* A statistic over replicates, and how far another seed would move it. */
typedef struct {
    double value, standard_error;
} mse_estimate;

typedef struct {
    size_t replicates, years;
    const double *years_below_limit, *years_green; /* those measures, by replicate */
    const double *below_limit, *green; /* counts of replicates by year, `stride` apart */
    size_t stride;
} mse_risk_evidence;

mse_estimate mse_risk_estimate(mse_risk risk, const mse_risk_evidence *evidence);

mse_estimate mse_estimate_mean(const double *values, size_t count);
mse_estimate mse_estimate_chance(double events, size_t count);

#endif
