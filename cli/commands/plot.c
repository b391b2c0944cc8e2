#include "cli/commands.h"
#include "cli/options.h"
#include "cli/outputs.h"
#include "cli/results.h"
#include "report/charts.h"
#include "report/image.h"

static const mse_option output_option = {.name = "output",
                                         .letter = 'o',
                                         .kind = MSE_OPTION_PATH,
                                         .value_name = "FILE",
                                         .help = "The file to write: .svg, .png or .pdf",
                                         .is_required = true};

static const mse_option chart_option = {
    .name = "chart",
    .kind = MSE_OPTION_TEXT,
    .value_name = "NAME",
    .fallback = "boxes",
    .help = "Which chart: boxes, fans, tradeoff, kobe, closures, curves, scenarios or risks"};

static const mse_option against_baseline_option = {
    .name = "against-baseline",
    .help = "Show changes from the first procedure, replicate by replicate"};

static mse_status refuse_unused(mse_call *call, const mse_chart *chart, const mse_option *option,
                                bool is_used)
{
    if (is_used || !mse_call_option(call, option).is_given) {
        return MSE_OK;
    }
    return mse_bad_input(&call->errors, "--%s cannot be used with --chart %s", option->name,
                         chart->name);
}

static mse_status draw(mse_call *call, const mse_chart *chart, mse_database *database,
                       const char *path)
{
    mse_choice choice = mse_chosen_results(call);
    choice.against_baseline = mse_call_option(call, &against_baseline_option).is_given;
    mse_selection *selection = NULL;
    MSE_TRY(mse_selection_create(&selection, database, choice, &call->errors));
    mse_text svg = {0};
    mse_status status = mse_chart_draw(chart->name, selection, &svg, &call->errors);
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
    const mse_chart *chart = NULL;
    MSE_TRY(mse_spare_database(call->argument, path, &call->errors));
    MSE_TRY(mse_image_check_name(path, &call->errors));
    MSE_TRY(mse_chart_find(&chart, mse_call_option(call, &chart_option).text, &call->errors));
    MSE_TRY(refuse_unused(call, chart, &mse_measure_option, chart->has_measures));
    MSE_TRY(refuse_unused(call, chart, &against_baseline_option, chart->has_differences));
    mse_database *database = NULL;
    MSE_TRY(mse_database_open(&database, call->argument, MSE_READ, &call->errors));
    const mse_status status = draw(call, chart, database, path);
    mse_database_close(database);
    return status;
}

const mse_command mse_plot_command = {
    .name = "plot",
    .group = MSE_READING,
    .summary = "Draw one chart of a stored run, as SVG, PNG or PDF",
    .description =
        "Draws box plots of the measures (boxes), the history and projections (fans), one measure "
        "against another (tradeoff), the stock's status (kobe), the chance of closure by month "
        "(closures), yield and profit against effort (curves), the scenarios side by side "
        "(scenarios), or the risks and what stopped the fishing (risks). Fans, tradeoff, kobe and "
        "closures "
        "show the first scenario unless others are named.",
    .argument = {"DB", MSE_DATABASE_HELP},
    .options =
        MSE_OPTIONS(&output_option, &chart_option, MSE_SELECTION_OPTIONS, &against_baseline_option),
    .examples = MSE_EXAMPLES({"results.sqlite -o boxes.svg", "Box plots of the latest run."},
                             {"results.sqlite -o gain.png --measure profit --against-baseline",
                              "What each procedure adds to the baseline's profit."},
                             {"results.sqlite -o fans.pdf --chart fans --procedure status_quo",
                              "One procedure, year by year."}),
    .perform = plot};
