#include "results_db/report_queries.h"

#include "results_db/statements.h"

static void read_text(void *item, sqlite3_stmt *row, mse_arena *arena)
{
    *(const char **)item = mse_sql_text(row, 0, arena);
}

static void read_scenario(void *item, sqlite3_stmt *row, mse_arena *arena)
{
    (void)arena;
    *(mse_scenario_facts *)item =
        (mse_scenario_facts){mse_sql_real(row, 0), mse_sql_size(row, 1), mse_sql_size(row, 2)};
}

mse_status mse_query_background(mse_database *database, int64_t run, mse_run_background *background,
                                mse_arena *arena, mse_errors *errors)
{
    const mse_sql_value *key = MSE_VALUES(MSE_INT(run));
    const mse_row_form text = {sizeof(const char *), read_text};
    size_t count = 0;
    background->explanations.items = mse_sql_list(database, "report_explanations", key, text,
                                                  &background->explanations.count, arena);
    background->scenarios =
        mse_sql_list(database, "report_scenarios", key,
                     (mse_row_form){sizeof(mse_scenario_facts), read_scenario}, &count, arena);
    const char **instructions =
        mse_sql_list(database, "report_instructions", key, text, &count, arena);
    background->instructions = count > 0 ? instructions[0] : "";
    return mse_sql_check(database, errors);
}

static void read_table(void *item, sqlite3_stmt *row, mse_arena *arena)
{
    const char *name = mse_sql_text(row, 0, arena);
    const char *bytes = sqlite3_column_blob(row, 1);
    const size_t size = (size_t)sqlite3_column_bytes(row, 1);
    *(mse_file *)item = (mse_file){name, name, mse_arena_copy_span(arena, bytes, size), size};
}

mse_status mse_query_input_tables(mse_database *database, int64_t run, mse_folder *tables,
                                  mse_arena *arena, mse_errors *errors)
{
    *tables = (mse_folder){.path = ""};
    tables->files =
        mse_sql_list(database, "report_inputs", MSE_VALUES(MSE_INT(run)),
                     (mse_row_form){sizeof(mse_file), read_table}, &tables->count, arena);
    return mse_sql_check(database, errors);
}
