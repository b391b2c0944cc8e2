#include "results_db/database.h"

#include <stdlib.h>
#include <sys/stat.h>

#include "results_db/formats.h"

enum { WAIT_MILLISECONDS = 30000 };

static void disconnect(mse_database *database)
{
    while (database->prepared_count > 0) {
        sqlite3_finalize(database->prepared[--database->prepared_count].statement);
    }
    sqlite3_close(database->connection);
}

/* A reader migrates a temporary copy, so the file still serves the version that wrote it. */
static mse_status turn_to_a_copy(mse_database *database, mse_errors *errors)
{
    sqlite3 *copy = NULL;
    int code = sqlite3_open_v2("", &copy, SQLITE_OPEN_READWRITE | SQLITE_OPEN_NOMUTEX, NULL);
    if (code == SQLITE_OK) {
        sqlite3_backup *backup = sqlite3_backup_init(copy, "main", database->connection, "main");
        code = backup == NULL ? SQLITE_NOMEM : sqlite3_backup_step(backup, -1);
        sqlite3_backup_finish(backup);
    }
    disconnect(database);
    database->connection = copy;
    if (code != SQLITE_DONE) {
        return mse_fail(errors, "cannot copy %s to read its older format: %s", database->path,
                        sqlite3_errstr(code));
    }
    mse_sql_script(database, "set_up_connection");
    return MSE_OK;
}

static mse_status make_ready(mse_database *database, mse_access access, mse_errors *errors)
{
    MSE_TRY(mse_refuse_foreign_file(database, errors));
    sqlite3_busy_timeout(database->connection, WAIT_MILLISECONDS);
    mse_sql_script(database, "set_up_connection");
    size_t format = 0;
    MSE_TRY(mse_find_format(database, &format, errors));
    if (format == 0 && access == MSE_READ) {
        return mse_bad_input(errors, "%s is empty; \"trawlmse run\" fills it", database->path);
    }
    if (access == MSE_WRITE && sqlite3_db_readonly(database->connection, "main") == 1) {
        return mse_bad_input(errors, "%s is read-only; name another database", database->path);
    }
    if (format < mse_newest_format(database)) {
        if (access == MSE_READ) {
            MSE_TRY(turn_to_a_copy(database, errors));
        }
        MSE_TRY(mse_migrate(database, errors));
    }
    if (access == MSE_READ) {
        mse_sql_script(database, "forbid_writing");
    }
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
    return make_ready(database, access, errors);
}

mse_status mse_database_open(mse_database **database, const char *path, mse_access access,
                             mse_errors *errors)
{
    return mse_database_open_with(database, path, access, &mse_sql_files, errors);
}

mse_status mse_database_open_with(mse_database **database, const char *path, mse_access access,
                                  const mse_folder *sql, mse_errors *errors)
{
    *database = NULL;
    mse_database *opened = calloc(1, sizeof *opened);
    if (opened == NULL) {
        return mse_out_of_memory(errors);
    }
    opened->sql = sql;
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
        disconnect(database);
        mse_arena_free(&database->arena);
        free(database);
    }
}

const char *mse_database_path(const mse_database *database)
{
    return database->path;
}
