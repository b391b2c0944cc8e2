#include "cli/options.h"

#include "runner/study.h"

const mse_option mse_procedures_option = {
    .name = "procedures",
    .kind = MSE_OPTION_PATH,
    .value_name = "FILE",
    .help = "The management procedures, in place of the fishery's procedures.csv; standard_rules "
            "is a bundled set"};

const mse_option mse_study_scenario_option = {.name = "scenario",
                                              .kind = MSE_OPTION_LIST,
                                              .value_name = "NAME",
                                              .help = "Simulate only this scenario"};

const mse_option mse_replicates_option = {.name = "replicates",
                                          .kind = MSE_OPTION_WHOLE_NUMBER,
                                          .value_name = "N",
                                          .fallback = "1000",
                                          .help = "How many replicates to draw",
                                          .lowest = 1,
                                          .highest = MSE_MAX_REPLICATES};

/* The database holds the seed as a signed integer. */
const mse_option mse_seed_option = {.name = "seed",
                                    .kind = MSE_OPTION_WHOLE_NUMBER,
                                    .value_name = "N",
                                    .fallback = "1",
                                    .help = "The same seed gives the same results",
                                    .highest = INT64_MAX};

const mse_option mse_deterministic_option = {
    .name = "deterministic", .help = "One replicate, at central values and without noise"};

const mse_option mse_threads_option = {
    .name = "threads",
    .kind = MSE_OPTION_WHOLE_NUMBER,
    .value_name = "N",
    .help = "Use N threads, not one for each processor; results do not depend on it",
    .lowest = 1,
    .highest = MSE_MAX_THREADS};

const mse_option mse_quiet_option = {
    .name = "quiet", .letter = 'q', .help = "No progress or notes; warnings are still shown"};

const mse_option mse_run_option = {.name = "run",
                                   .kind = MSE_OPTION_WHOLE_NUMBER,
                                   .value_name = "N",
                                   .help = "Read this stored run, not the latest",
                                   .lowest = 1,
                                   .highest = INT32_MAX};

const mse_option mse_scenario_option = {.name = "scenario",
                                        .kind = MSE_OPTION_LIST,
                                        .value_name = "NAME",
                                        .help = "Show only this scenario"};

const mse_option mse_procedure_option = {.name = "procedure",
                                         .kind = MSE_OPTION_LIST,
                                         .value_name = "NAME",
                                         .help = "Show only this procedure"};

const mse_option mse_measure_option = {
    .name = "measure",
    .kind = MSE_OPTION_LIST,
    .value_name = "NAME",
    .help = "Show only this measure, from \"trawlmse help measures\""};

const mse_option mse_stock_option = {.name = "stock",
                                     .kind = MSE_OPTION_TEXT,
                                     .value_name = "NAME",
                                     .help = "Show one stock of several"};

static const char *const formats[] = {[MSE_FORMAT_TEXT] = "text", [MSE_FORMAT_CSV] = "csv"};

const mse_option mse_format_option = {.name = "format",
                                      .kind = MSE_OPTION_CHOICE,
                                      .value_name = "FORMAT",
                                      .fallback = "text",
                                      .help = "How to print the table",
                                      .choices = {formats, MSE_COUNT(formats)}};

mse_choice mse_chosen_results(const mse_call *call)
{
    return (mse_choice){.run = (int64_t)mse_call_option(call, &mse_run_option).number,
                        .scenarios = mse_call_option(call, &mse_scenario_option).list,
                        .procedures = mse_call_option(call, &mse_procedure_option).list,
                        .measures = mse_call_option(call, &mse_measure_option).list,
                        .stock = mse_call_option(call, &mse_stock_option).text};
}

mse_format mse_chosen_format(const mse_call *call)
{
    return (mse_format)mse_call_option(call, &mse_format_option).number;
}

mse_status mse_refuse_together(mse_call *call, const mse_option *option,
                               const mse_option *const *others)
{
    mse_status status = MSE_OK;
    for (; mse_call_option(call, option).is_given && *others != NULL; others++) {
        if (mse_call_option(call, *others).is_given) {
            status = mse_bad_input(&call->errors, "--%s cannot be used with --%s", (*others)->name,
                                   option->name);
        }
    }
    return status;
}
