#include "results_db/export.h"

#include <math.h>

#include "results_db/statements.h"

mse_cursor mse_cursor_open(mse_database *database, const char *query, int64_t run, mse_names names)
{
    mse_sql_value values[MSE_MAX_EXPORT_NAMES + 2] = {MSE_INT(run)};
    for (size_t index = 0; index < names.count && index < MSE_MAX_EXPORT_NAMES; index++) {
        values[index + 1] = (mse_sql_value)MSE_TEXT(names.items[index]);
    }
    sqlite3_stmt *statement = mse_sql_rows(database, query, values);
    return (mse_cursor){database, statement, (size_t)sqlite3_column_count(statement)};
}

const char *mse_cursor_heading(mse_cursor cursor, size_t column)
{
    const char *name = sqlite3_column_name(cursor.statement, (int)column);
    return name != NULL ? name : "";
}

bool mse_cursor_next(mse_cursor cursor)
{
    return mse_sql_next(cursor.database, cursor.statement);
}

mse_field mse_cursor_field(mse_cursor cursor, size_t column)
{
    sqlite3_value *value = sqlite3_column_value(cursor.statement, (int)column);
    if (sqlite3_value_type(value) == SQLITE_FLOAT) {
        return (mse_field){NULL, sqlite3_value_double(value)};
    }
    return (mse_field){(const char *)sqlite3_value_text(value), NAN};
}

mse_status mse_cursor_close(mse_cursor cursor, mse_errors *errors)
{
    sqlite3_reset(cursor.statement);
    return mse_sql_check(cursor.database, errors);
}
