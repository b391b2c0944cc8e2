/* What a report says about a run, beside its results. Everything is put in the caller's arena. */
#ifndef MSE_REPORT_QUERIES_H
#define MSE_REPORT_QUERIES_H

#include "results_db/database.h"
#include "support/files.h"
#include "support/names.h"

typedef struct {
    double limit_spawning_ratio;
    size_t redrawn;           /* replicates whose first parameters were refused */
    size_t undefined_amounts; /* over all procedures */
} mse_scenario_facts;

typedef struct {
    mse_names explanations;              /* by procedure */
    const mse_scenario_facts *scenarios; /* by scenario */
    const char *instructions;            /* of the processor */
} mse_run_background;

MSE_CHECKED mse_status mse_query_background(mse_database *database, int64_t run,
                                            mse_run_background *background, mse_arena *arena,
                                            mse_errors *errors);

/* The tables that the run was made from. */
MSE_CHECKED mse_status mse_query_input_tables(mse_database *database, int64_t run,
                                              mse_folder *tables, mse_arena *arena,
                                              mse_errors *errors);

#endif
