/* Runs the statements of results_db/sql by name: each follows a line `-- name: NAME`. After a
 * failure all of these do nothing, so a run of them needs one mse_sql_check. */
#ifndef MSE_STATEMENTS_H
#define MSE_STATEMENTS_H

#include <sqlite3.h>

#include "results_db/database.h"
#include "support/files.h"
#include "support/text.h"

enum { MSE_MAX_STATEMENTS = 128 };

struct mse_database {
    sqlite3 *connection;
    const char *path;
    const mse_folder *sql;
    mse_arena arena;
    struct {
        const char *name;
        size_t rows; /* that it appends; 0 for any other statement */
        sqlite3_stmt *statement;
    } prepared[MSE_MAX_STATEMENTS];
    size_t prepared_count;
    int failure; /* SQLite's code */
    char reason[256];
};

extern const mse_folder mse_sql_files;

/* As mse_database_open, with other SQL than mse_sql_files: that of another release, say. */
MSE_CHECKED mse_status mse_database_open_with(mse_database **database, const char *path,
                                              mse_access access, const mse_folder *sql,
                                              mse_errors *errors);

typedef struct {
    int type;
    int64_t whole;
    double real;
    const void *bytes;
    size_t size;
} mse_sql_value;

/* NAN and NULL pointers are stored as NULL. */
#define MSE_INT(value)                                                                             \
    {                                                                                              \
        .type = SQLITE_INTEGER, .whole = (int64_t)(value)                                          \
    }
#define MSE_REAL(value)                                                                            \
    {                                                                                              \
        .type = SQLITE_FLOAT, .real = (value)                                                      \
    }
#define MSE_TEXT(value)                                                                            \
    {                                                                                              \
        .type = SQLITE_TEXT, .bytes = (value)                                                      \
    }
#define MSE_BLOB(value, length)                                                                    \
    {                                                                                              \
        .type = SQLITE_BLOB, .bytes = (value), .size = (length)                                    \
    }
#define MSE_VALUES(...) ((const mse_sql_value[]){__VA_ARGS__, {0}})

/* `name` must be a literal, and `values` (NULL for none) must last until the rows have been read.
 * while (mse_sql_next(database, rows)) { ... } */
sqlite3_stmt *mse_sql_rows(mse_database *database, const char *name, const mse_sql_value *values);
bool mse_sql_next(mse_database *database, sqlite3_stmt *rows);

/* Runs a statement to its end. Gives the first value of its last row, or if it has no rows the id
 * of the last row inserted. */
int64_t mse_sql_run(mse_database *database, const char *name, const mse_sql_value *values);

typedef struct {
    size_t size;
    void (*read)(void *item, sqlite3_stmt *row, mse_arena *arena);
} mse_row_form;

/* Reads every row of a query into an array in the arena. */
void *mse_sql_list(mse_database *database, const char *name, const mse_sql_value *values,
                   mse_row_form form, size_t *count, mse_arena *arena);

/* Each row has its place, an id and then numbers, which go into `numbers` by column and place. To
 * have SQLite order the rows instead would take longer than reading them. */
void mse_sql_columns(mse_database *database, const char *name, const mse_sql_value *values,
                     double *numbers, size_t rows, size_t columns);

/* Runs several statements: those under a name, or a whole file such as "views.sql". */
void mse_sql_script(mse_database *database, const char *name);
void mse_sql_execute(mse_database *database, const mse_text *sql);

/* Appends rows of numbers after an automatic id, and gives the first row's id. */
int64_t mse_sql_append(mse_database *database, const char *name, const double *numbers, size_t rows,
                       size_t columns);

double mse_sql_real(sqlite3_stmt *row, int column); /* NAN for NULL */
size_t mse_sql_size(sqlite3_stmt *row, int column);
const char *mse_sql_text(sqlite3_stmt *row, int column, mse_arena *arena); /* "" for NULL */

/* Reports and forgets any failure so far, rolling back the transaction that it broke. */
MSE_CHECKED mse_status mse_sql_check(mse_database *database, mse_errors *errors);

#endif
