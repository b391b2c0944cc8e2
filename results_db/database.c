#include "results_db/database.h"

#include <stdlib.h>
#include <sys/stat.h>

#include "results_db/statements.h"
#include "support/text.h"

enum { APPLICATION_ID = 0x544d5345, WAIT_MILLISECONDS = 30000 };

/* Each turns the format before it into its own, drops that one's views, and sets user_version. */
static const char *const MIGRATIONS[] = {"format_1.sql"};

/* An empty file is format 0. */
static mse_status find_format(mse_database *database, size_t *format, mse_errors *errors)
{
    bool is_ours = false;
    sqlite3_stmt *row = mse_sql_rows(database, "identify", NULL);
    while (mse_sql_next(database, row)) {
        *format = mse_sql_size(row, 1);
        const bool is_empty =
            mse_sql_size(row, 0) == 0 && *format == 0 && mse_sql_size(row, 2) == 0;
        is_ours = is_empty || mse_sql_size(row, 0) == APPLICATION_ID;
    }
    MSE_TRY(mse_sql_check(database, errors));
    if (!is_ours) {
        return mse_bad_input(errors, "%s is not a trawlmse database", database->path);
    }
    if (*format > MSE_COUNT(MIGRATIONS)) {
        return mse_bad_input(errors,
                             "%s is from a newer version of trawlmse: it has format %zu, and this "
                             "version reads up to %zu",
                             database->path, *format, MSE_COUNT(MIGRATIONS));
    }
    return MSE_OK;
}

static mse_status migrate(mse_database *database, mse_errors *errors)
{
    size_t format = 0;
    mse_sql_run(database, "begin", NULL);
    /* Another writer may have got there first. */
    MSE_TRY(find_format(database, &format, errors));
    for (size_t step = format; step < MSE_COUNT(MIGRATIONS); step++) {
        mse_sql_script(database, MIGRATIONS[step]);
    }
    if (format < MSE_COUNT(MIGRATIONS)) {
        mse_sql_script(database, "views.sql");
    }
    mse_sql_run(database, "commit", NULL);
    return mse_sql_check(database, errors);
}

static mse_status connect(mse_database *database, const char *path, mse_access access,
                          mse_errors *errors)
{
    struct stat file;
    if (path != NULL && stat(path, &file) == 0 ? S_ISDIR(file.st_mode) : access == MSE_READ) {
        return mse_bad_input(errors, "%s: expected a database file; \"trawlmse run\" makes one",
                             database->path);
    }
    /* The leading ./ keeps SQLite from reading a name such as ":memory:" as anything but a file. A
     * reader opens for writing too, if it may, to undo what a killed writer left half done. */
    mse_text name = {0};
    mse_text_printf(&name, "%s%s", path == NULL || path[0] == '/' ? "" : "./",
                    path == NULL ? ":memory:" : path);
    const int flags = SQLITE_OPEN_READWRITE | SQLITE_OPEN_NOMUTEX |
                      (access == MSE_WRITE ? SQLITE_OPEN_CREATE : 0);
    const int code =
        name.failed ? SQLITE_NOMEM : sqlite3_open_v2(name.data, &database->connection, flags, NULL);
    mse_text_free(&name);
    if (code != SQLITE_OK) {
        return mse_bad_input(errors, "%s: %s", database->path, sqlite3_errstr(code));
    }
    sqlite3_busy_timeout(database->connection, WAIT_MILLISECONDS);
    mse_sql_script(database, "set_up_connection");
    size_t format = 0;
    MSE_TRY(find_format(database, &format, errors));
    if (format == 0 && access == MSE_READ) {
        return mse_bad_input(errors, "%s is empty; \"trawlmse run\" fills it", database->path);
    }
    if (format < MSE_COUNT(MIGRATIONS)) {
        MSE_TRY(migrate(database, errors));
    }
    if (access == MSE_READ) {
        mse_sql_script(database, "forbid_writing");
    }
    return mse_sql_check(database, errors);
}

mse_status mse_database_open(mse_database **database, const char *path, mse_access access,
                             mse_errors *errors)
{
    *database = NULL;
    mse_database *opened = calloc(1, sizeof *opened);
    if (opened == NULL) {
        return mse_out_of_memory(errors);
    }
    opened->path = mse_arena_copy(&opened->arena, path == NULL ? "the results" : path);
    const mse_status status = connect(opened, path, access, errors);
    if (status == MSE_OK) {
        *database = opened;
    } else {
        mse_database_close(opened);
    }
    return status;
}

void mse_database_close(mse_database *database)
{
    if (database != NULL) {
        for (size_t index = 0; index < database->prepared_count; index++) {
            sqlite3_finalize(database->prepared[index].statement);
        }
        sqlite3_close(database->connection);
        mse_arena_free(&database->arena);
        free(database);
    }
}

const char *mse_database_path(const mse_database *database)
{
    return database->path;
}
