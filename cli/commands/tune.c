#include <stdio.h>

#include "cli/commands.h"
#include "cli/console.h"
#include "cli/inputs.h"
#include "cli/options.h"
#include "cli/progress.h"
#include "report/numerals.h"
#include "runner/tuning.h"

static const mse_option target_option = {
    .name = "target",
    .kind = MSE_OPTION_TEXT,
    .value_name = "TARGET",
    .help = "What to meet, such as \"median(spawning_ratio) = 0.6\"",
    .is_required = true};

static const mse_option tuned_option = {.name = "procedure",
                                        .kind = MSE_OPTION_TEXT,
                                        .value_name = "NAME",
                                        .help = "The procedure to tune; needed if several use x"};

static const mse_option lower_option = {.name = "lower",
                                        .kind = MSE_OPTION_NUMBER,
                                        .value_name = "X",
                                        .help = "The least x to try, in place of 0"};

static const mse_option upper_option = {
    .name = "upper", .kind = MSE_OPTION_NUMBER, .value_name = "X", .help = "The greatest x to try"};

static mse_status choose_procedure(mse_call *call, const mse_procedures *procedures,
                                   mse_tuning *tuning)
{
    const char *wanted = mse_call_option(call, &tuned_option).text;
    const char **names = MSE_NEW(&call->arena, const char *, procedures->count);
    if (names == NULL) {
        return mse_out_of_memory(&call->errors);
    }
    size_t matches = 0;
    for (size_t index = 0; index < procedures->count; index++) {
        const mse_procedure *procedure = &procedures->items[index];
        names[index] = procedure->name;
        if (wanted != NULL ? mse_same_name(wanted, procedure->name)
                           : mse_procedure_uses_x(procedure)) {
            tuning->procedure = procedure;
            matches++;
        }
    }
    if (matches == 0 && wanted != NULL) {
        return mse_call_unknown(call, "procedure", wanted, (mse_names){names, procedures->count});
    }
    if (matches > 1) {
        return mse_bad_input(&call->errors, "%zu procedures use x; choose one with --procedure",
                             matches);
    }
    if (matches == 0 || !mse_procedure_uses_x(tuning->procedure)) {
        return mse_bad_input(
            &call->errors, "%s: there is nothing to tune in %s; put x in an amount, as in x*E_MSY",
            procedures->file.path, wanted != NULL ? wanted : "any procedure");
    }
    return MSE_OK;
}

static mse_status read_tuning(mse_call *call, mse_inputs *inputs, const mse_file *file,
                              mse_tuning *tuning)
{
    const mse_layout *layout = &inputs->fishery->layout;
    MSE_TRY(mse_procedures_load(&inputs->procedures, file, layout, &call->errors));
    MSE_TRY(choose_procedure(call, inputs->procedures, tuning));
    const char *stock = mse_call_option(call, &mse_stock_option).text;
    if (stock != NULL && !mse_same_name(stock, "all")) {
        const size_t found = mse_names_find(layout->stocks, stock);
        if (found == MSE_NONE) {
            return mse_call_unknown(call, "stock", stock, layout->stocks);
        }
        tuning->target.slot = mse_slot_of(layout, found);
    }
    return MSE_OK;
}

static void describe(const mse_tuned *tuned, const char *target, const mse_study *study,
                     mse_text *text)
{
    const mse_estimate reached = tuned->best.estimate;
    const char *verdicts[] = {
        [MSE_TUNED] = "is met.",
        [MSE_ALWAYS_MET] = "is met by every x that was tried, so it sets no bound.",
        [MSE_OUT_OF_REACH] = "cannot be reached. The nearest miss:",
        [MSE_JUMPED_OVER] =
            "cannot be reached, because the result jumps over it. The nearest miss:",
    };
    mse_text_printf(text, "The target %s %s x = ", target, verdicts[tuned->outcome]);
    mse_text_add_exact(text, tuned->best.x);
    mse_text_printf(text, " gives %s",
                    mse_rounded(reached.value, mse_decimals_for(reached.value) + 1).text);
    if (!isnan(reached.standard_error)) {
        mse_text_printf(text, ", with a Monte Carlo standard error of %s",
                        mse_readable(reached.standard_error).text);
    }
    mse_text_printf(text, " (scenario %s, %zu replicate%s, %zu trials of x between %g and %g).",
                    study->fishery->scenario_names.items[study->scenarios[0]], study->replicates,
                    mse_plural(study->replicates), tuned->trials, tuned->lower, tuned->upper);
}

static mse_status search_and_print(mse_call *call, const mse_inputs *inputs, mse_tuning *tuning)
{
    const bool is_quiet = mse_call_option(call, &mse_quiet_option).is_given;
    mse_progress_bar bar;
    mse_tuned tuned;
    tuning->report = mse_progress_report;
    tuning->context = &bar;
    mse_show_messages(&call->errors);
    mse_progress_begin(&bar, is_quiet);
    bar.things = "trials";
    mse_status status = mse_tune(inputs->runner, tuning, &tuned, &call->errors);
    mse_progress_end(&bar);
    MSE_TRY(status);

    mse_text text = {0};
    describe(&tuned, mse_call_option(call, &target_option).text, &inputs->study, &text);
    if (tuned.outcome == MSE_OUT_OF_REACH || tuned.outcome == MSE_JUMPED_OVER) {
        status = mse_fail(&call->errors, "%s", mse_text_string(&text));
    } else {
        if (tuned.outcome == MSE_ALWAYS_MET) {
            mse_warn(&call->errors, "%s", mse_text_string(&text));
        } else if (!is_quiet) {
            fprintf(stderr, "%s\n", mse_text_string(&text));
        }
        mse_procedure row = *tuning->procedure;
        row.x = tuned.best.x;
        mse_text_clear(&text);
        mse_procedures_write(&row, 1, &text);
        status = mse_print(&text, &call->errors);
    }
    mse_text_free(&text);
    return status;
}

static mse_status tune(mse_call *call)
{
    mse_tuning tuning = {.lower = mse_call_option(call, &lower_option).real,
                         .upper = mse_call_option(call, &upper_option).real};
    if (tuning.upper <= fmax(tuning.lower, isnan(tuning.lower) ? 0 : -INFINITY)) {
        return mse_bad_input(&call->errors,
                             "expected --upper to be above --lower, which is 0 unless given");
    }
    MSE_TRY(mse_target_parse(&tuning.target, mse_call_option(call, &target_option).text,
                             &call->errors));
    mse_request request = {0};
    MSE_TRY(mse_request_read(&request, call));
    MSE_TRY(mse_request_one_scenario(&request, call));
    /* The runner would refuse an x that has no value yet, so it starts with no procedures. */
    const mse_file *file = request.procedures;
    request.procedures = NULL;
    request.settings.remembers = true;
    mse_inputs inputs = {0};
    mse_status status = mse_inputs_load(&inputs, &request, call);
    if (status == MSE_OK) {
        status = read_tuning(call, &inputs, file, &tuning);
    }
    if (status == MSE_OK) {
        status = search_and_print(call, &inputs, &tuning);
    }
    mse_inputs_free(&inputs);
    return status;
}

const mse_command mse_tune_command = {
    .name = "tune",
    .group = MSE_SIMULATING,
    .summary = "Find the x in a procedure's formula that meets a target",
    .description = "Tries values of x, all with the same luck, until a statistic meets the target, "
                   "and prints the tuned row as a "
                   "procedures table. A target is median(MEASURE), mean(MEASURE), a percentile "
                   "such as p10(MEASURE), a chance such as "
                   "P(MEASURE < 0), or a risk such as below_limit_any, followed by =, <= or >= and "
                   "a number. It tunes in the base "
                   "scenario unless told otherwise, and exits 1 if the target cannot be reached.",
    .argument = {"FISHERY", MSE_FISHERY_HELP},
    .options = MSE_OPTIONS(&target_option, &mse_procedures_option, &tuned_option, &lower_option,
                           &upper_option, &mse_stock_option, MSE_STUDY_OPTIONS, &mse_format_option),
    .examples =
        MSE_EXAMPLES({"spencer_gulf --procedures standard_rules --procedure constant_effort "
                      "--target \"median(spawning_ratio) = 0.6\"",
                      "The effort that leaves 60% of unfished spawning."},
                     {"my_fishery --target \"below_limit_any <= 10%\" > tuned.csv",
                      "The bound on x that keeps the risk to 10%, as a file that run takes."}),
    .perform = tune};
