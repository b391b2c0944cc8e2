/* From the command line to a study that has been checked and is ready to run. */
#ifndef MSE_INPUTS_H
#define MSE_INPUTS_H

#include "cli/command.h"
#include "runner/study.h"

/* A study as it is asked for, before its tables are read. */
typedef struct {
    mse_folder folder;
    const mse_file *procedures; /* NULL for none */
    mse_names scenarios;        /* none is all */
    mse_study settings;         /* the seed, the replicates and so on */
    size_t horizon;             /* as mse_fishery_load_for takes it */
} mse_request;

/* Reads the FISHERY argument and the study options. A command that has --procedures gets
 * procedures too. */
MSE_CHECKED mse_status mse_request_read(mse_request *request, mse_call *call);

/* For a command that works in one scenario: base, unless another was named. */
MSE_CHECKED mse_status mse_request_one_scenario(mse_request *request, mse_call *call);

/* Starts as {0}. */
typedef struct {
    mse_fishery *fishery;
    mse_procedures *procedures; /* NULL for none */
    mse_study study;
    mse_runner *runner;
} mse_inputs;

MSE_CHECKED mse_status mse_inputs_load(mse_inputs *inputs, const mse_request *request,
                                       mse_call *call);
void mse_inputs_free(mse_inputs *inputs);

#endif
