#include "results_db/chart_queries.h"

#include <math.h>

#include "results_db/statements.h"

/* A stored row of quantities follows its replicate, year and id. */
enum { FIRST_QUANTITY_COLUMN = 3 };

mse_status mse_query_run_years(mse_database *database, int64_t run, mse_run_years *years,
                               mse_errors *errors)
{
    sqlite3_stmt *row = mse_sql_rows(database, "chart_run", MSE_VALUES(MSE_INT(run)));
    while (mse_sql_next(database, row)) {
        *years = (mse_run_years){mse_sql_size(row, 0) != 0, sqlite3_column_int(row, 1)};
    }
    return mse_sql_check(database, errors);
}

mse_status mse_query_spawning_levels(mse_database *database, mse_case_key key,
                                     mse_spawning_levels *levels, mse_errors *errors)
{
    *levels = (mse_spawning_levels){NAN, NAN};
    sqlite3_stmt *row = mse_sql_rows(database, "chart_levels",
                                     MSE_VALUES(MSE_INT(key.run), MSE_TEXT(key.scenario)));
    while (mse_sql_next(database, row)) {
        *levels = (mse_spawning_levels){mse_sql_real(row, 0), mse_sql_real(row, 1)};
    }
    return mse_sql_check(database, errors);
}

static double *undefined_values(size_t count, mse_arena *arena)
{
    double *values = MSE_NEW(arena, double, count);
    for (size_t index = 0; values != NULL && index < count; index++) {
        values[index] = NAN;
    }
    return values;
}

mse_status mse_query_yearly_values(mse_database *database, mse_case_key key,
                                   mse_yearly_values *yearly, mse_arena *arena, mse_errors *errors)
{
    for (size_t quantity = 0; quantity < MSE_QUANTITIES; quantity++) {
        yearly->values[quantity] = yearly->is_wanted[quantity]
                                       ? undefined_values(yearly->replicates * yearly->years, arena)
                                       : NULL;
    }
    if (arena->failed) {
        return mse_out_of_memory(errors);
    }
    const bool is_history = key.procedure == NULL;
    const int stored = is_history ? MSE_HISTORY_QUANTITIES : MSE_QUANTITIES;
    sqlite3_stmt *row =
        mse_sql_rows(database, is_history ? "chart_history" : "chart_projection",
                     MSE_VALUES(MSE_INT(key.run), MSE_TEXT(key.scenario), MSE_INT(key.stock),
                                MSE_INT(yearly->replicates), MSE_TEXT(key.procedure)));
    while (mse_sql_next(database, row)) {
        const size_t replicate = mse_sql_size(row, 0);
        const size_t year = mse_sql_size(row, 1);
        if (replicate >= yearly->replicates || year >= yearly->years) {
            continue;
        }
        for (int quantity = 0; quantity < stored; quantity++) {
            if (yearly->values[quantity] != NULL) {
                yearly->values[quantity][year * yearly->replicates + replicate] =
                    mse_sql_real(row, FIRST_QUANTITY_COLUMN + quantity);
            }
        }
    }
    return mse_sql_check(database, errors);
}

mse_status mse_query_msy_levels(mse_database *database, mse_case_key key, mse_msy_levels *levels,
                                mse_arena *arena, mse_errors *errors)
{
    levels->spawning = undefined_values(levels->replicates, arena);
    levels->harvest = undefined_values(levels->replicates, arena);
    if (arena->failed) {
        return mse_out_of_memory(errors);
    }
    sqlite3_stmt *row = mse_sql_rows(database, "chart_msy_levels",
                                     MSE_VALUES(MSE_INT(key.run), MSE_TEXT(key.scenario),
                                                MSE_INT(key.stock), MSE_INT(levels->replicates)));
    while (mse_sql_next(database, row)) {
        const size_t replicate = mse_sql_size(row, 0);
        if (replicate < levels->replicates) {
            levels->spawning[replicate] = mse_sql_real(row, 1);
            levels->harvest[replicate] = mse_sql_real(row, 2);
        }
    }
    return mse_sql_check(database, errors);
}

static void read_closure(void *item, sqlite3_stmt *row, mse_arena *arena)
{
    *(mse_closure_cell *)item = (mse_closure_cell){.fleet = mse_sql_text(row, 0, arena),
                                                   .region = mse_sql_text(row, 1, arena),
                                                   .month = mse_sql_text(row, 2, arena),
                                                   .step = mse_sql_size(row, 3),
                                                   .probability = mse_sql_real(row, 4)};
}

mse_status mse_query_closure_cells(mse_database *database, mse_case_key key,
                                   const mse_closure_cell **cells, size_t *count, mse_arena *arena,
                                   mse_errors *errors)
{
    *cells =
        mse_sql_list(database, "chart_closures",
                     MSE_VALUES(MSE_INT(key.run), MSE_TEXT(key.scenario), MSE_TEXT(key.procedure)),
                     (mse_row_form){sizeof **cells, read_closure}, count, arena);
    return mse_sql_check(database, errors);
}

static void read_curve_point(void *item, sqlite3_stmt *row, mse_arena *arena)
{
    (void)arena;
    *(mse_curve_point *)item = (mse_curve_point){.effort = mse_sql_real(row, 0),
                                                 .catch_t = mse_sql_real(row, 1),
                                                 .profit = mse_sql_real(row, 2),
                                                 .profit_variable = mse_sql_real(row, 3),
                                                 .spawning_ratio = mse_sql_real(row, 4)};
}

mse_status mse_query_curve_points(mse_database *database, mse_case_key key,
                                  const mse_curve_point **points, size_t *count, mse_arena *arena,
                                  mse_errors *errors)
{
    *points =
        mse_sql_list(database, "chart_curve", MSE_VALUES(MSE_INT(key.run), MSE_TEXT(key.scenario)),
                     (mse_row_form){sizeof **points, read_curve_point}, count, arena);
    return mse_sql_check(database, errors);
}
