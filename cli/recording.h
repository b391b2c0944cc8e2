/* Studies on their way into a database, and out of one again. */
#ifndef MSE_CLI_RECORDING_H
#define MSE_CLI_RECORDING_H

#include "cli/inputs.h"
#include "results_db/record.h"

typedef struct {
    mse_recorded recorded;
    bool was_stopped; /* by Ctrl-C or SIGTERM */
} mse_run_outcome;

/* Shows the warnings so far, then runs the study into the database behind a progress bar. */
MSE_CHECKED mse_status mse_simulate(mse_call *call, const mse_inputs *inputs,
                                    mse_database *database, mse_run_outcome *outcome);

/* The tables and settings of a stored run; run 0 is the latest. */
MSE_CHECKED mse_status mse_request_recall(mse_request *request, const char *path, int64_t run,
                                          mse_call *call);

#endif
