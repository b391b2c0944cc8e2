#include "cli/commands.h"
#include "cli/options.h"
#include "cli/recording.h"
#include "cli/results.h"

static mse_status print_points(mse_call *call, const mse_inputs *inputs)
{
    mse_database *database = NULL;
    MSE_TRY(mse_database_open(&database, NULL, MSE_WRITE, &call->errors));
    mse_run_outcome outcome = {0};
    mse_status status = mse_simulate(call, inputs, database, &outcome);
    if (status == MSE_OK) {
        status = mse_print_table(call, database, (mse_choice){0}, mse_reference_points_table);
    }
    mse_database_close(database);
    return status;
}

static mse_status refpoints(mse_call *call)
{
    mse_request request = {0};
    MSE_TRY(mse_request_read(&request, call));
    mse_inputs inputs = {0};
    mse_status status = mse_inputs_load(&inputs, &request, call);
    if (status == MSE_OK) {
        status = print_points(call, &inputs);
    }
    mse_inputs_free(&inputs);
    return status;
}

const mse_command mse_refpoints_command = {
    .name = "refpoints",
    .group = MSE_SIMULATING,
    .summary = "Print MSY, MEY and the other reference points",
    .description = "Finds the steady states at MSY, MEY, MEYv and the target spawning ratio. Each "
                   "has a value at the central parameters, and a median and 95% interval over "
                   "replicates. No procedures are needed, and nothing is stored.",
    .argument = {"FISHERY", MSE_FISHERY_HELP},
    .options = MSE_OPTIONS(MSE_STUDY_OPTIONS, &mse_format_option),
    .examples = MSE_EXAMPLES(
        {"eastern_king_prawn", "Every scenario, with intervals."},
        {"spencer_gulf --deterministic --format csv", "The central values alone, for Excel or R."}),
    .perform = refpoints};
