/* Reads a query of sql/export.sql row by row, holding one row at a time. */
#ifndef MSE_RESULTS_EXPORT_H
#define MSE_RESULTS_EXPORT_H

#include "results_db/database.h"
#include "support/names.h"

enum { MSE_MAX_EXPORT_NAMES = 4 };

typedef struct {
    mse_database *database;
    struct sqlite3_stmt *statement;
    size_t columns;
} mse_cursor;

/* `query` must be a literal, and the names that it asks for must outlast the rows. */
mse_cursor mse_cursor_open(mse_database *database, const char *query, int64_t run, mse_names names);
const char *mse_cursor_heading(mse_cursor cursor, size_t column);

/* False at the end, and after a failure, which mse_cursor_close reports. */
bool mse_cursor_next(mse_cursor cursor);

/* A whole number comes as text. Text lasts until the next row. */
typedef struct {
    const char *text; /* NULL for a real number, or for no value */
    double number;    /* NAN if there is none */
} mse_field;

mse_field mse_cursor_field(mse_cursor cursor, size_t column);
MSE_CHECKED mse_status mse_cursor_close(mse_cursor cursor, mse_errors *errors);

#endif
