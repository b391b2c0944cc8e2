#include "results_db/replicate_values.h"

#include <math.h>

#include "results_db/statements.h"

mse_status mse_query_replicate_values(mse_database *database, int64_t run, mse_measure_key key,
                                      double *values, size_t count, mse_errors *errors)
{
    for (size_t index = 0; index < count; index++) {
        values[index] = NAN;
    }
    const mse_sql_value *wanted =
        MSE_VALUES(MSE_INT(run), MSE_TEXT(key.scenario), MSE_TEXT(key.procedure),
                   MSE_TEXT(key.stock), MSE_TEXT(key.measure));
    sqlite3_stmt *row = mse_sql_rows(database, "measure_by_replicate", wanted);
    while (mse_sql_next(database, row)) {
        const size_t index = mse_sql_size(row, 0) - 1;
        if (index < count) {
            values[index] = mse_sql_real(row, 1);
        }
    }
    return mse_sql_check(database, errors);
}
