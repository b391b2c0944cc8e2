/* The results database: one SQLite file, for one thread at a time. */
#ifndef MSE_DATABASE_H
#define MSE_DATABASE_H

#include <stdint.h>

#include "support/errors.h"

typedef struct mse_database mse_database;

/* Writing creates the file if it is missing. */
typedef enum { MSE_READ, MSE_WRITE } mse_access;

/* A NULL path is a database in memory. A file that is not ours, or is from a newer version, is bad
 * input and is left untouched. On failure *database is NULL. */
MSE_CHECKED mse_status mse_database_open(mse_database **database, const char *path,
                                         mse_access access, mse_errors *errors);
void mse_database_close(mse_database *database);

const char *mse_database_path(const mse_database *database);

#endif
