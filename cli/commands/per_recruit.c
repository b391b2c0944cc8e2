#include "report/per_recruit.h"
#include "cli/commands.h"
#include "cli/console.h"
#include "cli/inputs.h"
#include "cli/options.h"
#include "report/image.h"

static const mse_option size_option = {
    .name = "size",
    .kind = MSE_OPTION_LIST,
    .value_name = "LENGTH",
    .help = "A size at first capture, in place of the usual spread of them"};

static const mse_option mortality_option = {
    .name = "max-mortality",
    .kind = MSE_OPTION_NUMBER,
    .value_name = "F",
    .help = "The highest yearly fishing mortality, in place of about twice the natural"};

static const mse_option chart_option = {.name = "output",
                                        .letter = 'o',
                                        .kind = MSE_OPTION_PATH,
                                        .value_name = "FILE",
                                        .help = "Also draw the chart, as .svg, .png or .pdf"};

static mse_status read_options(mse_call *call, mse_per_recruit_request *request)
{
    const mse_names given = mse_call_option(call, &size_option).list;
    double *sizes = MSE_NEW(&call->arena, double, given.count);
    if (sizes == NULL) {
        return mse_out_of_memory(&call->errors);
    }
    for (size_t index = 0; index < given.count; index++) {
        if (mse_number_parse(given.items[index], MSE_PLAIN_NUMBERS, &sizes[index]) !=
                MSE_NUMBER_READ ||
            sizes[index] < 0) {
            return mse_bad_input(&call->errors,
                                 "--size: expected one length, of at least 0, found \"%s\"",
                                 given.items[index]);
        }
    }
    *request = (mse_per_recruit_request){.highest_mortality =
                                             mse_call_option(call, &mortality_option).real,
                                         .sizes = sizes,
                                         .size_count = given.count};
    if (request->highest_mortality <= 0 || request->highest_mortality > 1000) {
        return mse_bad_input(&call->errors,
                             "--max-mortality: expected a number above 0 and at most 1000");
    }
    const char *chart = mse_call_option(call, &chart_option).text;
    return chart == NULL ? MSE_OK : mse_image_check_name(chart, &call->errors);
}

/* Unless one is named, the first that has recruits. */
static mse_status choose_stock(mse_call *call, const mse_fishery *fishery, size_t *stock)
{
    const mse_names stocks = fishery->layout.stocks;
    const char *name = mse_call_option(call, &mse_stock_option).text;
    if (name != NULL) {
        *stock = mse_names_find(stocks, name);
        return *stock != MSE_NONE ? MSE_OK : mse_call_unknown(call, "stock", name, stocks);
    }
    for (*stock = 0;
         *stock + 1 < stocks.count && fishery->stocks[*stock].kind == MSE_PRODUCTION_STOCK;) {
        (*stock)++;
    }
    return MSE_OK;
}

static mse_status show(mse_call *call, const mse_inputs *inputs, mse_per_recruit_request request)
{
    mse_per_recruit found;
    request.scenario = inputs->study.scenarios[0];
    MSE_TRY(choose_stock(call, inputs->fishery, &request.stock));
    MSE_TRY(mse_find_per_recruit(&found, inputs->fishery, request, &call->errors));
    const char *chart = mse_call_option(call, &chart_option).text;
    mse_text text = {0};
    mse_status status =
        chart == NULL ? MSE_OK : mse_per_recruit_chart(&found, &text, &call->errors);
    if (status == MSE_OK && chart != NULL) {
        status = mse_image_write(chart, &text, &call->errors);
        mse_text_clear(&text);
    }
    if (status == MSE_OK) {
        status = mse_per_recruit_table(&found, mse_chosen_format(call), &text, &call->errors);
    }
    if (status == MSE_OK) {
        status = mse_print(&text, &call->errors);
    }
    mse_text_free(&text);
    return status;
}

static mse_status per_recruit(mse_call *call)
{
    mse_per_recruit_request wanted = {0};
    mse_request request = {0};
    MSE_TRY(read_options(call, &wanted));
    MSE_TRY(mse_request_read(&request, call));
    MSE_TRY(mse_request_one_scenario(&request, call));
    mse_inputs inputs = {0};
    mse_status status = mse_inputs_load(&inputs, &request, call);
    if (status == MSE_OK) {
        status = show(call, &inputs, wanted);
    }
    mse_inputs_free(&inputs);
    return status;
}

const mse_command mse_per_recruit_command = {
    .name = "per-recruit",
    .group = MSE_SIMULATING,
    .summary = "Print and chart yield and value per recruit",
    .description = "Finds what one recruit yields over its life, at the central parameter values. "
                   "A size at first capture stands in for every "
                   "fleet's selectivity_l50. It shows the base scenario and the first stock that "
                   "has recruits, unless told otherwise.",
    .argument = {"FISHERY", MSE_FISHERY_HELP},
    .options = MSE_OPTIONS(&chart_option, &size_option, &mortality_option, &mse_stock_option,
                           &mse_study_scenario_option, &mse_format_option),
    .examples = MSE_EXAMPLES({"eastern_king_prawn -o per_recruit.png", "The table, and its chart."},
                             {"northern_prawn --stock brown_tiger --size 25 --size 30 --format csv",
                              "Two sizes of one stock, for Excel or R."}),
    .perform = per_recruit};
