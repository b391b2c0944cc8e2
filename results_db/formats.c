#include "results_db/formats.h"

#include <stdio.h>
#include <string.h>

/* Where SQLite's header holds the application id, which format_1.sql sets. */
enum { ID_PLACE = 68, ID_SIZE = 4 };
static const char APPLICATION_ID[] = "TMSE";

typedef struct {
    char name[40];
} step_file;

static step_file step_to(size_t format)
{
    step_file step;
    snprintf(step.name, sizeof step.name, "format_%zu.sql", format);
    return step;
}

size_t mse_newest_format(const mse_database *database)
{
    size_t format = 0;
    while (mse_folder_find(database->sql, step_to(format + 1).name) != NULL) {
        format++;
    }
    return format;
}

mse_status mse_refuse_foreign_file(mse_database *database, mse_errors *errors)
{
    /* Through SQLite's own handle, since closing another would drop this process's locks. */
    sqlite3_file *file = NULL;
    sqlite3_file_control(database->connection, "main", SQLITE_FCNTL_FILE_POINTER, (void *)&file);
    static const char blank[ID_PLACE + ID_SIZE];
    char header[sizeof blank] = {0};
    if (file != NULL && file->pMethods != NULL) {
        file->pMethods->xRead(file, header, sizeof header, 0);
    }
    if (memcmp(header, blank, sizeof blank) != 0 &&
        memcmp(header + ID_PLACE, APPLICATION_ID, ID_SIZE) != 0) {
        return mse_bad_input(errors, "%s is not a trawlmse database", database->path);
    }
    return MSE_OK;
}

mse_status mse_find_format(mse_database *database, size_t *format, mse_errors *errors)
{
    *format = (size_t)mse_sql_run(database, "format", NULL);
    MSE_TRY(mse_sql_check(database, errors));
    if (*format > mse_newest_format(database)) {
        return mse_bad_input(errors,
                             "%s is from a newer version of trawlmse: it has format %zu, and this "
                             "version reads up to %zu",
                             database->path, *format, mse_newest_format(database));
    }
    return MSE_OK;
}

/* Only those of views.sql: a user may have added others. */
static void drop_views(mse_database *database)
{
    static const char start[] = "CREATE VIEW ";
    const char *views = mse_folder_find(database->sql, "views.sql")->bytes;
    mse_text drops = {0};
    for (const char *at = strstr(views, start); at != NULL; at = strstr(at, start)) {
        at += strlen(start);
        mse_text_printf(&drops, "DROP VIEW IF EXISTS %.*s;", (int)strcspn(at, " "), at);
    }
    mse_sql_execute(database, &drops);
    mse_text_free(&drops);
}

mse_status mse_migrate(mse_database *database, mse_errors *errors)
{
    size_t format = 0;
    mse_sql_run(database, "begin", NULL);
    /* Another writer may have got there first. */
    MSE_TRY(mse_find_format(database, &format, errors));
    if (format < mse_newest_format(database)) {
        drop_views(database);
        while (format < mse_newest_format(database)) {
            mse_sql_script(database, step_to(++format).name);
        }
        mse_sql_script(database, "views.sql");
    }
    mse_sql_run(database, "commit", NULL);
    return mse_sql_check(database, errors);
}
