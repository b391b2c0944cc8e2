/* One measure of one case, replicate by replicate. */
#ifndef MSE_REPLICATE_VALUES_H
#define MSE_REPLICATE_VALUES_H

#include "results_db/database.h"

/* Spelt as they are stored. */
typedef struct {
    const char *scenario, *procedure, *stock, *measure;
} mse_measure_key;

/* Fills `values` for the first `count` replicates, with NAN where the measure is undefined. */
MSE_CHECKED mse_status mse_query_replicate_values(mse_database *database, int64_t run,
                                                  mse_measure_key key, double *values, size_t count,
                                                  mse_errors *errors);

#endif
