/* A run's stored input tables, read for what they say and where it came from. */
#ifndef MSE_HTML_INPUTS_H
#define MSE_HTML_INPUTS_H

#include "results_db/queries.h"
#include "support/table.h"

typedef enum { MSE_ASSUMED, MSE_CALIBRATED, MSE_UNSOURCED, MSE_SOURCED, MSE_BASES } mse_basis;

/* By whichever of the words "assumed" and "calibrated" comes first. */
mse_basis mse_basis_of(const char *source);

/* *table is NULL, which has no rows, for a file that is no table: a folder may hold CSV files that
 * the run never read. */
MSE_CHECKED mse_status mse_input_read(mse_table **table, const mse_file *file, mse_errors *errors);

/* Whether any row of any table is assumed or calibrated. */
MSE_CHECKED mse_status mse_inputs_are_judged(const mse_folder *inputs, bool *are_judged,
                                             mse_errors *errors);

/* Each is "" where the table has no such cell. */
const char *mse_input_source(const mse_table *table, size_t row);
const char *mse_input_scenario(const mse_table *table, size_t row);
const char *mse_input_parameter(const mse_table *table, size_t row);

/* "fuel_cost (trawl) = 1549 AUD per night" */
const char *mse_input_setting(const mse_table *table, size_t row, const mse_run_facts *run,
                              mse_arena *arena);

/* Of the row's parameter; "" if this version does not know it. */
const char *mse_input_meaning(const mse_table *table, size_t row);

#endif
