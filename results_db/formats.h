/* Which format a database has, and the steps from one to the next. Format N is made from the one
 * before by sql/format_N.sql, and an empty file is format 0. */
#ifndef MSE_FORMATS_H
#define MSE_FORMATS_H

#include "results_db/statements.h"

size_t mse_newest_format(const mse_database *database);

/* Looks at the first bytes alone. Call it first: to ask SQLite anything about another program's
 * database may make it finish that program's work, and so change the file. */
MSE_CHECKED mse_status mse_refuse_foreign_file(mse_database *database, mse_errors *errors);

/* A format newer than this version's is bad input. */
MSE_CHECKED mse_status mse_find_format(mse_database *database, size_t *format, mse_errors *errors);

/* Takes every step to the newest format and renews the views, or else changes nothing. */
MSE_CHECKED mse_status mse_migrate(mse_database *database, mse_errors *errors);

#endif
