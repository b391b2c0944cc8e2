#include "cli/commands.h"
#include "cli/options.h"
#include "cli/results.h"
#include "report/charts.h"
#include "report/image.h"

static const mse_option output_option = {.name = "output",
                                         .letter = 'o',
                                         .kind = MSE_OPTION_PATH,
                                         .value_name = "FILE",
                                         .help = "The file to write: .svg, .png or .pdf",
                                         .is_required = true};

static mse_status draw(mse_call *call, mse_database *database, const char *path)
{
    mse_selection *selection = NULL;
    MSE_TRY(mse_selection_create(&selection, database, mse_chosen_results(call), &call->errors));
    mse_text svg = {0};
    mse_status status = mse_chart_draw(NULL, selection, &svg, &call->errors);
    if (status == MSE_OK) {
        status = mse_image_write(path, &svg, &call->errors);
    }
    mse_text_free(&svg);
    mse_selection_free(selection);
    return status;
}

static mse_status plot(mse_call *call)
{
    const char *path = mse_call_option(call, &output_option).text;
    MSE_TRY(mse_spare_database(call->argument, path, &call->errors));
    MSE_TRY(mse_image_check_name(path, &call->errors));
    mse_database *database = NULL;
    MSE_TRY(mse_database_open(&database, call->argument, MSE_READ, &call->errors));
    const mse_status status = draw(call, database, path);
    mse_database_close(database);
    return status;
}

const mse_command mse_plot_command = {
    .name = "plot",
    .group = MSE_READING,
    .summary = "Draw box plots of a stored run",
    .description = "Draws a panel for each measure and a box for each procedure, with scenarios "
                   "side by side. Whiskers are at 2.5 and 97.5%, and the dotted line is the "
                   "baseline's median.",
    .argument = {"DB", MSE_DATABASE_HELP},
    .options = MSE_OPTIONS(&output_option, MSE_SELECTION_OPTIONS),
    .examples = MSE_EXAMPLES({"results.sqlite -o boxes.svg", "The latest run."},
                             {"results.sqlite -o profit.svg --scenario base --measure profit",
                              "One measure in one scenario."}),
    .perform = plot};
