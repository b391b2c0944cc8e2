/* Order statistics over replicates. */
#ifndef MSE_STATISTICS_H
#define MSE_STATISTICS_H

#include <stddef.h>

/* Drops NaNs, sorts the rest upwards at the front of `values`, and returns how many those are. */
size_t mse_sort_defined(double *values, size_t count);

/* As R's default (type 7). NAN if there are no values. */
double mse_quantile(const double *sorted, size_t count, double probability);

/* NAN if there are no values. */
double mse_mean(const double *values, size_t count);

/* Monte Carlo standard errors: how far a statistic would move under another seed. NAN for fewer
 * than two replicates. */
double mse_quantile_error(const double *sorted, size_t count, double probability);
double mse_mean_error(const double *values, size_t count);
double mse_chance_error(double chance, size_t count);

#endif
