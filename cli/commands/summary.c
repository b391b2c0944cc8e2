#include "cli/commands.h"
#include "cli/console.h"
#include "cli/options.h"
#include "cli/results.h"

static const mse_option runs_option = {.name = "runs", .help = "List the stored runs instead"};

static mse_status list_runs(mse_call *call, mse_database *database)
{
    mse_text table = {0};
    mse_status status = mse_runs_table(database, mse_chosen_format(call), &table, &call->errors);
    if (status == MSE_OK) {
        status = mse_print(&table, &call->errors);
    }
    mse_text_free(&table);
    return status;
}

static mse_status summary(mse_call *call)
{
    MSE_TRY(MSE_REFUSE_TOGETHER(call, &runs_option, MSE_SELECTION_OPTIONS));
    mse_database *database = NULL;
    MSE_TRY(mse_database_open(&database, call->argument, MSE_READ, &call->errors));
    const mse_status status =
        mse_call_option(call, &runs_option).is_given
            ? list_runs(call, database)
            : mse_print_table(call, database, mse_chosen_results(call), mse_summary_table);
    mse_database_close(database);
    return status;
}

const mse_command mse_summary_command = {
    .name = "summary",
    .group = MSE_READING,
    .summary = "Print the performance measures of a stored run",
    .description = "Prints the mean and quantiles, over replicates, of each performance measure "
                   "for each scenario and procedure.",
    .argument = {"DB", MSE_DATABASE_HELP},
    .options = MSE_OPTIONS(MSE_SELECTION_OPTIONS, &runs_option, &mse_format_option),
    .examples = MSE_EXAMPLES(
        {"results.sqlite --measure catch_t --measure profit", "Two measures of the latest run."},
        {"results.sqlite --runs", "See which runs the database holds."},
        {"results.sqlite --run 1 --format csv > first.csv", "The first run, for Excel or R."}),
    .perform = summary};
