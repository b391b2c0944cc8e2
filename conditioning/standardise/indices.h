/* Standardised catch rates and fishing power, from a fitted regression. */
#ifndef MSE_STANDARDISE_INDICES_H
#define MSE_STANDARDISE_INDICES_H

#include "conditioning/standardise/regression.h"

typedef struct {
    mse_period period;
    double value; /* kg for a unit of effort, at a fishing power of 1 */
    double cv;
} mse_standard_rate;

/* A region's fishing year. Power is 1 in its first, and NAN where no vessel or gear term
 * determines it. */
typedef struct {
    mse_period period;
    size_t records, zero_catches;
    double power, cv;
} mse_power_year;

/* Each list is by region and then by time. */
typedef struct {
    mse_arena arena;
    mse_standard_rate *rates;
    size_t rate_count;
    mse_power_year *years;
    size_t year_count;
} mse_standardised;

/* Warns of confounded terms, and of periods that they leave without an index. Free the result
 * whether or not this succeeds. */
MSE_CHECKED mse_status mse_standardise(mse_standardised *result, const mse_regression *fit,
                                       mse_errors *errors);
void mse_standardised_free(mse_standardised *result);

#endif
