/* The statistics of one measure over replicates. The rows that these give have no names. */
#ifndef MSE_SPREAD_H
#define MSE_SPREAD_H

#include "results_db/queries.h"
#include "runner/measures.h"

/* Sorts the values, and leaves out those that are undefined. */
mse_summary_row mse_spread_of(double *values, size_t replicates);

/* Pairs each replicate with the baseline's. `scratch` has room for the replicates. */
mse_comparison_row mse_compare_pairs(const double *values, const double *baseline, double *scratch,
                                     size_t replicates, mse_preference preference);

#endif
