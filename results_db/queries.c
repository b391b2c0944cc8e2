#include "results_db/queries.h"

#include "results_db/statements.h"

static void read_run(void *item, sqlite3_stmt *row, mse_arena *arena)
{
    *(mse_run_facts *)item = (mse_run_facts){
        .number = sqlite3_column_int64(row, 0),
        .finished = mse_sql_text(row, 1, arena),
        .version = mse_sql_text(row, 2, arena),
        .fishery = mse_sql_text(row, 3, arena),
        .effort_unit = mse_sql_text(row, 4, arena),
        .currency = mse_sql_text(row, 5, arena),
        .seed = (uint64_t)sqlite3_column_int64(row, 6),
        .replicates = mse_sql_size(row, 7),
        .scenario_count = mse_sql_size(row, 8),
        .procedure_count = mse_sql_size(row, 9),
        .first_projection_year = sqlite3_column_int(row, 10),
        .last_projection_year = sqlite3_column_int(row, 11),
        .is_deterministic = mse_sql_size(row, 12) != 0,
    };
}

mse_status mse_query_runs(mse_database *database, const mse_run_facts **runs, size_t *count,
                          mse_arena *arena, mse_errors *errors)
{
    *runs =
        mse_sql_list(database, "runs", NULL, (mse_row_form){sizeof **runs, read_run}, count, arena);
    return mse_sql_check(database, errors);
}

static void read_name(void *item, sqlite3_stmt *row, mse_arena *arena)
{
    *(const char **)item = mse_sql_text(row, 0, arena);
}

static mse_names list_names(mse_database *database, const char *query, int64_t run,
                            mse_arena *arena)
{
    mse_names names = {0};
    names.items = mse_sql_list(database, query, MSE_VALUES(MSE_INT(run)),
                               (mse_row_form){sizeof *names.items, read_name}, &names.count, arena);
    return names;
}

mse_status mse_query_names(mse_database *database, int64_t run, mse_run_names *names,
                           mse_arena *arena, mse_errors *errors)
{
    names->scenarios = list_names(database, "scenario_names", run, arena);
    names->procedures = list_names(database, "procedure_names", run, arena);
    names->stocks = list_names(database, "stock_names", run, arena);
    names->descriptions = list_names(database, "procedure_descriptions", run, arena).items;
    return mse_sql_check(database, errors);
}

static void read_summary(void *item, sqlite3_stmt *row, mse_arena *arena)
{
    mse_summary_row *summary = item;
    *summary = (mse_summary_row){
        .scenario = mse_sql_text(row, 0, arena),
        .procedure = mse_sql_text(row, 1, arena),
        .stock = mse_sql_text(row, 2, arena),
        .measure = mse_sql_text(row, 3, arena),
        .count = mse_sql_size(row, 4),
        .mean = mse_sql_real(row, 5),
        .mean_se = mse_sql_real(row, 11),
        .median_se = mse_sql_real(row, 12),
    };
    for (int quantile = 0; quantile < MSE_QUANTILES; quantile++) {
        summary->quantiles[quantile] = mse_sql_real(row, 6 + quantile);
    }
}

mse_status mse_query_summary(mse_database *database, int64_t run, const mse_summary_row **rows,
                             size_t *count, mse_arena *arena, mse_errors *errors)
{
    *rows = mse_sql_list(database, "summary", MSE_VALUES(MSE_INT(run)),
                         (mse_row_form){sizeof **rows, read_summary}, count, arena);
    return mse_sql_check(database, errors);
}

static void read_risk(void *item, sqlite3_stmt *row, mse_arena *arena)
{
    *(mse_risk_row *)item = (mse_risk_row){
        .scenario = mse_sql_text(row, 0, arena),
        .procedure = mse_sql_text(row, 1, arena),
        .stock = mse_sql_text(row, 2, arena),
        .risk = mse_sql_text(row, 3, arena),
        .probability = mse_sql_real(row, 4),
        .se = mse_sql_real(row, 5),
    };
}

mse_status mse_query_risks(mse_database *database, int64_t run, const mse_risk_row **rows,
                           size_t *count, mse_arena *arena, mse_errors *errors)
{
    *rows = mse_sql_list(database, "risks", MSE_VALUES(MSE_INT(run)),
                         (mse_row_form){sizeof **rows, read_risk}, count, arena);
    return mse_sql_check(database, errors);
}

static void read_comparison(void *item, sqlite3_stmt *row, mse_arena *arena)
{
    mse_comparison_row *comparison = item;
    *comparison = (mse_comparison_row){
        .baseline = mse_sql_text(row, 13, arena),
        .p_higher = mse_sql_real(row, 14),
        .p_lower = mse_sql_real(row, 15),
        .p_better = mse_sql_real(row, 16),
        .p_better_se = mse_sql_real(row, 17),
        .median_ratio = mse_sql_real(row, 18),
        .distinguishable = mse_sql_real(row, 19),
    };
    read_summary(&comparison->difference, row, arena);
}

mse_status mse_query_comparisons(mse_database *database, int64_t run,
                                 const mse_comparison_row **rows, size_t *count, mse_arena *arena,
                                 mse_errors *errors)
{
    *rows = mse_sql_list(database, "comparisons", MSE_VALUES(MSE_INT(run)),
                         (mse_row_form){sizeof **rows, read_comparison}, count, arena);
    return mse_sql_check(database, errors);
}

static void read_stop(void *item, sqlite3_stmt *row, mse_arena *arena)
{
    *(mse_stop_row *)item = (mse_stop_row){
        .scenario = mse_sql_text(row, 0, arena),
        .procedure = mse_sql_text(row, 1, arena),
        .year = sqlite3_column_int(row, 2),
        .stopped_by = mse_sql_text(row, 3, arena),
        .probability = mse_sql_real(row, 4),
    };
}

mse_status mse_query_stops(mse_database *database, int64_t run, const mse_stop_row **rows,
                           size_t *count, mse_arena *arena, mse_errors *errors)
{
    *rows = mse_sql_list(database, "stops", MSE_VALUES(MSE_INT(run)),
                         (mse_row_form){sizeof **rows, read_stop}, count, arena);
    return mse_sql_check(database, errors);
}

static void read_point(void *item, sqlite3_stmt *row, mse_arena *arena)
{
    *(mse_point_row *)item = (mse_point_row){
        .scenario = mse_sql_text(row, 0, arena),
        .stock = mse_sql_text(row, 1, arena),
        .name = mse_sql_text(row, 2, arena),
        .central = mse_sql_real(row, 3),
        .median = mse_sql_real(row, 4),
        .lower = mse_sql_real(row, 5),
        .upper = mse_sql_real(row, 6),
    };
}

mse_status mse_query_points(mse_database *database, int64_t run, const mse_point_row **rows,
                            size_t *count, mse_arena *arena, mse_errors *errors)
{
    *rows = mse_sql_list(database, "points", MSE_VALUES(MSE_INT(run)),
                         (mse_row_form){sizeof **rows, read_point}, count, arena);
    return mse_sql_check(database, errors);
}
