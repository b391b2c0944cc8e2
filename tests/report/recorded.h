/* Real runs of a small fishery, in a database in memory. */
#ifndef MSE_TESTS_RECORDED_H
#define MSE_TESTS_RECORDED_H

#include "report/selection.h"
#include "runner/study.h"
#include "tests/harness.h"

/* Stocks brown and grooved, fleets inshore and offshore, and scenarios base and dear_fuel. The
 * history is 2001 to 2007, and the projection 2008 to 2011. */
mse_folder two_stock_fishery(void);

/* Adds a run of every scenario; of `settings`, only those that are not tables count. A NULL
 * database starts a new one, which the caller closes. */
mse_database *record_run(mse_database *database, mse_folder folder, const char *procedures,
                         mse_study settings);

/* The caller frees it. */
mse_selection *selection_of(mse_database *database, mse_choice choice);

/* The first value that a query of the public views gives. */
double number_from(mse_database *database, const char *sql);

#endif
