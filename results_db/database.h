/* A results file, and the named statements of results_db/sql that read and write it. */
#ifndef MSE_DATABASE_H
#define MSE_DATABASE_H

#include <stdint.h>

#include "support/files.h"

/* For one thread at a time. */
typedef struct mse_database mse_database;

/* Only writing creates a missing file. */
typedef enum { MSE_READ, MSE_WRITE } mse_access;

/* A file that is not ours, or is from a newer version, is bad input and stays untouched. One from
 * an older version is brought up to date. On failure *database is NULL. */
MSE_CHECKED mse_status mse_database_open(mse_database **database, const char *path,
                                         mse_access access, mse_errors *errors);
MSE_CHECKED mse_status mse_database_open_in_memory(mse_database **database, mse_errors *errors);
void mse_database_close(mse_database *database);

/* How long to wait for another program that is using the file. It starts at 30 seconds. */
void mse_database_set_patience(mse_database *database, double seconds);

/* Turns a *run of 0 into the latest. A run that is not there is bad input. A run gets its number,
 * and shows in the views, only when it has finished. */
MSE_CHECKED mse_status mse_database_find_run(mse_database *database, int64_t *run,
                                             mse_errors *errors);

/* What is bound to a statement's ?1, ?2 and so on. It is not copied. */
typedef struct {
    enum { MSE_SQL_INTEGER, MSE_SQL_REAL, MSE_SQL_TEXT, MSE_SQL_BYTES, MSE_SQL_FEED } kind;
    int64_t integer;  /* or the number of bytes */
    double real;      /* NAN is NULL */
    const void *data; /* NULL is NULL */
} mse_sql_value;

typedef struct {
    const mse_sql_value *items;
    size_t count;
} mse_sql_values;

#define MSE_INTEGER(value) ((mse_sql_value){.kind = MSE_SQL_INTEGER, .integer = (int64_t)(value)})
#define MSE_REAL(value) ((mse_sql_value){.kind = MSE_SQL_REAL, .real = (value)})
#define MSE_TEXT(value) ((mse_sql_value){.kind = MSE_SQL_TEXT, .data = (value)})
#define MSE_BYTES(bytes, size)                                                                     \
    ((mse_sql_value){.kind = MSE_SQL_BYTES, .integer = (int64_t)(size), .data = (bytes)})
#define MSE_VALUES(...)                                                                            \
    ((mse_sql_values){(const mse_sql_value[]){__VA_ARGS__},                                        \
                      sizeof((const mse_sql_value[]){__VA_ARGS__}) / sizeof(mse_sql_value)})
#define MSE_NO_VALUES ((mse_sql_values){0})

/* A statement is the text after a line `-- name: NAME` in any file of results_db/sql. A failure is
 * recorded and ends the rows, so one check at the end serves:
 *
 *     mse_statement rows = mse_statement_start(database, "x", MSE_VALUES(MSE_INTEGER(1)), errors);
 *     while (mse_statement_next(&rows)) { ... mse_statement_real(&rows, 0) ... }
 *     return mse_statement_finish(&rows);
 *
 * A statement must finish before another of the same name starts. */
typedef struct {
    mse_database *database;
    struct sqlite3_stmt *prepared;
    mse_errors *errors;
    mse_status status;
} mse_statement;

mse_statement mse_statement_start(mse_database *database, const char *name, mse_sql_values values,
                                  mse_errors *errors);
bool mse_statement_next(mse_statement *statement);
MSE_CHECKED mse_status mse_statement_finish(mse_statement *statement);

/* Columns count from 0. NULL reads as 0, NAN or "". Text is copied, with a NUL after it. */
int64_t mse_statement_integer(const mse_statement *statement, int column);
double mse_statement_real(const mse_statement *statement, int column);
const char *mse_statement_text(const mse_statement *statement, int column, mse_arena *arena);
size_t mse_statement_size(const mse_statement *statement, int column); /* in bytes */

/* Runs a statement to its end. */
MSE_CHECKED mse_status mse_database_execute(mse_database *database, const char *name,
                                            mse_sql_values values, mse_errors *errors);

/* The same, and gives the first column of its last row, or 0 if it has no rows. */
MSE_CHECKED mse_status mse_database_integer(mse_database *database, const char *name,
                                            mse_sql_values values, int64_t *result,
                                            mse_errors *errors);

#endif
