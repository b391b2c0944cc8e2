/* Seasonal von Bertalanffy growth between two dates. The rate at time t, in years, is
 * max(0, k + slope * latitude + cosine * cos(2 pi t) + sine * sin(2 pi t)): as in the operating
 * model, growth stops where the rate would be negative. */
#ifndef MSE_TAGGING_CURVE_H
#define MSE_TAGGING_CURVE_H

#include "conditioning/tagging/tags.h"

enum {
    MSE_CURVE_LINF,
    MSE_CURVE_K,
    MSE_CURVE_COSINE,
    MSE_CURVE_SINE,
    MSE_CURVE_SLOPE,
    MSE_CURVE_TERMS
};

typedef struct {
    double terms[MSE_CURVE_TERMS];
    double latitude; /* at which k holds */
} mse_growth_curve;

/* The expected length at recapture, and its derivative by each term. */
double mse_expected_length(const mse_growth_curve *curve, const mse_recapture *animal,
                           double gradient[MSE_CURVE_TERMS]);

/* The variance of that length where each month adds a variance of 1, which later growth damps. */
double mse_length_variance(const mse_growth_curve *curve, const mse_recapture *animal);

#endif
