#include <string.h>

#include "results_db/record.h"
#include "results_db/statements.h"

static mse_file read_file(sqlite3_stmt *row, int name_column, mse_arena *arena)
{
    const char *name = mse_sql_text(row, name_column, arena);
    const void *content = sqlite3_column_blob(row, name_column + 1);
    const size_t size = (size_t)sqlite3_column_bytes(row, name_column + 1);
    char *bytes = MSE_NEW(arena, char, size + 1);
    if (bytes != NULL && content != NULL) {
        memcpy(bytes, content, size);
    }
    return (mse_file){name, name, bytes, size};
}

mse_status mse_load_run(mse_database *database, int64_t run, mse_stored_run *stored,
                        mse_arena *arena, mse_errors *errors)
{
    *stored = (mse_stored_run){.run = run > 0 ? run : mse_sql_run(database, "latest_run", NULL)};
    const mse_sql_value *key = MSE_VALUES(MSE_INT(stored->run));
    mse_file *files = NULL;
    const char **scenarios = NULL;
    size_t file_count = 0;
    size_t scenario_count = 0;
    sqlite3_stmt *row = mse_sql_rows(database, "stored_settings", key);
    while (mse_sql_next(database, row)) {
        stored->settings = (mse_study){
            .seed = (uint64_t)sqlite3_column_int64(row, 0),
            .replicates = mse_sql_size(row, 1),
            .deterministic = mse_sql_size(row, 2) != 0,
            .keeps_trajectories = mse_sql_size(row, 3) != 0,
        };
        stored->version = mse_sql_text(row, 4, arena);
        file_count = mse_sql_size(row, 5);
        scenario_count = mse_sql_size(row, 6);
        files = MSE_NEW(arena, mse_file, file_count + 1);
        scenarios = MSE_NEW(arena, const char *, scenario_count);
        if (files != NULL && sqlite3_column_type(row, 8) != SQLITE_NULL) {
            files[file_count] = read_file(row, 7, arena);
            stored->procedures = &files[file_count];
        }
    }
    stored->folder = (mse_folder){mse_arena_copy(arena, database->path), files, 0};
    stored->scenarios.items = scenarios;
    row = mse_sql_rows(database, "stored_files", key);
    while (mse_sql_next(database, row) && files != NULL && stored->folder.count < file_count) {
        files[stored->folder.count++] = read_file(row, 0, arena);
    }
    row = mse_sql_rows(database, "stored_scenarios", key);
    while (mse_sql_next(database, row) && scenarios != NULL &&
           stored->scenarios.count < scenario_count) {
        scenarios[stored->scenarios.count++] = mse_sql_text(row, 0, arena);
    }
    MSE_TRY(mse_sql_check(database, errors));
    if (arena->failed) {
        return mse_out_of_memory(errors);
    }
    if (files == NULL) {
        return run > 0 ? mse_bad_input(errors, "%s has no run %lld", database->path, (long long)run)
                       : mse_bad_input(errors, "%s has no finished run", database->path);
    }
    return MSE_OK;
}
