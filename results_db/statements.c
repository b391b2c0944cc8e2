#include "results_db/statements.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static const char MARKER[] = "-- name: ";

/* Rows that one statement appends. Starting a statement costs about as much as a row does. */
enum { ROWS_AT_ONCE = 16 };

static bool went_well(mse_database *database, int code)
{
    if (code != SQLITE_OK && database->failure == SQLITE_OK) {
        const bool is_described = sqlite3_errcode(database->connection) == code;
        database->failure = code;
        snprintf(database->reason, sizeof database->reason, "%s",
                 is_described ? sqlite3_errmsg(database->connection) : sqlite3_errstr(code));
    }
    return database->failure == SQLITE_OK;
}

static void find_sql(mse_database *database, const char *name, mse_text *sql)
{
    const size_t length = strlen(name);
    for (const mse_file *file = database->sql->files;
         file < database->sql->files + database->sql->count; file++) {
        if (strcmp(file->name, name) == 0) {
            mse_text_add(sql, file->bytes);
            return;
        }
        for (const char *at = strstr(file->bytes, MARKER); at != NULL; at = strstr(at, MARKER)) {
            at += strlen(MARKER);
            if (strncmp(at, name, length) == 0 && at[length] == '\n') {
                const char *end = strstr(at, MARKER);
                at += length;
                mse_text_add_span(sql, at, end == NULL ? strlen(at) : (size_t)(end - at));
                return;
            }
        }
    }
    went_well(database, SQLITE_NOTFOUND);
}

static sqlite3_stmt *prepare(mse_database *database, const char *name, size_t rows, size_t columns)
{
    for (size_t index = 0; index < database->prepared_count; index++) {
        if (database->prepared[index].rows == rows &&
            strcmp(database->prepared[index].name, name) == 0) {
            sqlite3_reset(database->prepared[index].statement);
            return database->failure == SQLITE_OK ? database->prepared[index].statement : NULL;
        }
    }
    mse_text sql = {0};
    find_sql(database, name, &sql);
    for (size_t cell = 0; cell < rows * columns; cell++) {
        mse_text_add(&sql, cell % columns > 0 ? ",?" : cell > 0 ? "),(NULL,?" : "(NULL,?");
    }
    mse_text_add(&sql, rows > 0 ? ")" : "");
    sqlite3_stmt *statement = NULL;
    const bool has_room = !sql.failed && database->prepared_count < MSE_MAX_STATEMENTS;
    if (went_well(database, has_room ? SQLITE_OK : SQLITE_NOMEM) &&
        went_well(database,
                  sqlite3_prepare_v2(database->connection, sql.data, -1, &statement, NULL))) {
        database->prepared[database->prepared_count].name = name;
        database->prepared[database->prepared_count].rows = rows;
        database->prepared[database->prepared_count++].statement = statement;
    }
    mse_text_free(&sql);
    return statement;
}

static int bind(sqlite3_stmt *statement, int place, mse_sql_value value)
{
    switch (value.type) {
    case SQLITE_INTEGER:
        return sqlite3_bind_int64(statement, place, value.whole);
    case SQLITE_FLOAT:
        return sqlite3_bind_double(statement, place, value.real);
    case SQLITE_TEXT:
        return sqlite3_bind_text(statement, place, value.bytes, -1, SQLITE_STATIC);
    default:
        return sqlite3_bind_blob64(statement, place, value.bytes, value.size, SQLITE_STATIC);
    }
}

sqlite3_stmt *mse_sql_rows(mse_database *database, const char *name, const mse_sql_value *values)
{
    sqlite3_stmt *statement = prepare(database, name, 0, 0);
    for (int place = 0; statement != NULL && values != NULL && values[place].type != 0; place++) {
        went_well(database, bind(statement, place + 1, values[place]));
    }
    return statement;
}

bool mse_sql_next(mse_database *database, sqlite3_stmt *rows)
{
    if (database->failure != SQLITE_OK) {
        return false;
    }
    const int code = sqlite3_step(rows);
    if (code != SQLITE_ROW && code != SQLITE_DONE) {
        went_well(database, code);
    }
    return code == SQLITE_ROW;
}

int64_t mse_sql_run(mse_database *database, const char *name, const mse_sql_value *values)
{
    sqlite3_stmt *rows = mse_sql_rows(database, name, values);
    int64_t result = 0;
    while (mse_sql_next(database, rows)) {
        result = sqlite3_column_int64(rows, 0);
    }
    return sqlite3_column_count(rows) > 0 ? result
                                          : sqlite3_last_insert_rowid(database->connection);
}

void *mse_sql_list(mse_database *database, const char *name, const mse_sql_value *values,
                   mse_row_form form, size_t *count, mse_arena *arena)
{
    char *items = NULL;
    size_t room = 0;
    *count = 0;
    sqlite3_stmt *row = mse_sql_rows(database, name, values);
    while (mse_sql_next(database, row)) {
        if (*count == room) {
            room = 2 * room + 16;
            char *larger = mse_arena_alloc(arena, room, form.size);
            if (larger == NULL) {
                break;
            }
            items = items == NULL ? larger : memcpy(larger, items, *count * form.size);
        }
        form.read(&items[(*count)++ * form.size], row, arena);
    }
    went_well(database, arena->failed ? SQLITE_NOMEM : SQLITE_OK);
    return items;
}

void mse_sql_columns(mse_database *database, const char *name, const mse_sql_value *values,
                     double *numbers, size_t rows, size_t columns)
{
    sqlite3_stmt *statement = mse_sql_rows(database, name, values);
    while (mse_sql_next(database, statement)) {
        const size_t row = mse_sql_size(statement, 0);
        for (size_t column = 0; row < rows && column < columns; column++) {
            numbers[column * rows + row] = mse_sql_real(statement, (int)column + 2);
        }
    }
}

void mse_sql_execute(mse_database *database, const mse_text *sql)
{
    if (went_well(database, sql->failed ? SQLITE_NOMEM : SQLITE_OK)) {
        went_well(database,
                  sqlite3_exec(database->connection, mse_text_string(sql), NULL, NULL, NULL));
    }
}

void mse_sql_script(mse_database *database, const char *name)
{
    mse_text sql = {0};
    find_sql(database, name, &sql);
    mse_sql_execute(database, &sql);
    mse_text_free(&sql);
}

int64_t mse_sql_append(mse_database *database, const char *name, const double *numbers, size_t rows,
                       size_t columns)
{
    for (size_t done = 0; done < rows && database->failure == SQLITE_OK;) {
        const size_t count = rows - done >= ROWS_AT_ONCE ? ROWS_AT_ONCE : 1;
        sqlite3_stmt *statement = prepare(database, name, count, columns);
        for (size_t cell = 0; statement != NULL && cell < count * columns; cell++) {
            sqlite3_bind_double(statement, (int)cell + 1, numbers[done * columns + cell]);
        }
        mse_sql_next(database, statement);
        done += count;
    }
    return sqlite3_last_insert_rowid(database->connection) - (int64_t)rows + 1;
}

double mse_sql_real(sqlite3_stmt *row, int column)
{
    sqlite3_value *value = sqlite3_column_value(row, column);
    return sqlite3_value_type(value) == SQLITE_NULL ? NAN : sqlite3_value_double(value);
}

size_t mse_sql_size(sqlite3_stmt *row, int column)
{
    return (size_t)sqlite3_column_int64(row, column);
}

const char *mse_sql_text(sqlite3_stmt *row, int column, mse_arena *arena)
{
    const unsigned char *text = sqlite3_column_text(row, column);
    return text == NULL ? "" : mse_arena_copy(arena, (const char *)text);
}

mse_status mse_sql_check(mse_database *database, mse_errors *errors)
{
    const int failure = database->failure;
    if (failure == SQLITE_OK) {
        return MSE_OK;
    }
    mse_status status = MSE_FAILED;
    if (failure == SQLITE_NOTADB) {
        status = mse_bad_input(errors, "%s is not a trawlmse database", database->path);
    } else if (failure == SQLITE_BUSY) {
        status =
            mse_fail(errors, "%s is in use by another program; try again when that has finished",
                     database->path);
    } else if (failure == SQLITE_FULL || failure == SQLITE_IOERR) {
        status = mse_fail(
            errors,
            "%s: %s. If the disk is full, make room and repeat the command; finished runs are safe",
            database->path, database->reason);
    } else {
        const bool is_bad_file = failure == SQLITE_CORRUPT || failure == SQLITE_CANTOPEN;
        status = (is_bad_file ? mse_bad_input : mse_fail)(errors, "%s: %s", database->path,
                                                          database->reason);
    }
    database->failure = SQLITE_OK;
    for (size_t index = 0; index < database->prepared_count; index++) {
        sqlite3_reset(database->prepared[index].statement);
    }
    if (database->connection != NULL && !sqlite3_get_autocommit(database->connection)) {
        mse_sql_run(database, "roll_back", NULL);
        database->failure = SQLITE_OK;
    }
    return status;
}
