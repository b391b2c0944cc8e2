#include <stdio.h>

#include "cli/commands.h"
#include "cli/console.h"
#include "cli/inputs.h"
#include "cli/options.h"
#include "cli/outputs.h"
#include "cli/progress.h"
#include "report/effort_path.h"

enum { USUAL_YEARS = 7 };

static const mse_option years_option = {
    .name = "years",
    .kind = MSE_OPTION_WHOLE_NUMBER,
    .value_name = "N",
    .help = "Choose this many years' effort, not 7; the last holds from then on",
    .lowest = 1,
    .highest = MSE_MAX_PATH_YEARS};

static const mse_option horizon_option = {
    .name = "horizon",
    .kind = MSE_OPTION_WHOLE_NUMBER,
    .value_name = "YEARS",
    .help = "Value the path over this many years, not the fishery's projection_years",
    .lowest = 1,
    .highest = MSE_MAX_PROJECTION_YEARS};

static const mse_option least_option = {.name = "min-effort",
                                        .kind = MSE_OPTION_NUMBER,
                                        .value_name = "EFFORT",
                                        .fallback = "0",
                                        .help = "The least yearly effort of each fleet"};

static const mse_option change_option = {.name = "max-change",
                                         .kind = MSE_OPTION_NUMBER,
                                         .value_name = "SHARE",
                                         .help =
                                             "The largest yearly change of each fleet's effort, "
                                             "such as 0.15, from the last history year on"};

static const mse_option season_option = {
    .name = "season", .help = "Choose each fleet's spread of effort over its open months too"};

static const mse_option closures_option = {
    .name = "closures",
    .kind = MSE_OPTION_TEXT,
    .value_name = "CLOSURES",
    .help = "As in procedures.csv, in place of the usual closures"};

static const mse_option vessels_option = {
    .name = "vessels",
    .kind = MSE_OPTION_TEXT,
    .value_name = "N",
    .help = "As in procedures.csv, in place of the fishery's own"};

static const mse_option name_option = {.name = "name",
                                       .kind = MSE_OPTION_TEXT,
                                       .value_name = "NAME",
                                       .fallback = "optimal",
                                       .help = "What to call the procedure"};

static const mse_option file_option = {
    .name = "output",
    .letter = 'o',
    .kind = MSE_OPTION_PATH,
    .value_name = "FILE",
    .help = "Write the procedure here, and print the table of the path in its place"};

static mse_status read_options(mse_call *call, const mse_layout *layout, mse_optimisation *wanted)
{
    const mse_option_value years = mse_call_option(call, &years_option);
    const double change = mse_call_option(call, &change_option).real;
    const size_t usual =
        layout->projection_years < USUAL_YEARS ? layout->projection_years : USUAL_YEARS;
    *wanted = (mse_optimisation){.years = years.is_given ? years.number : usual,
                                 .least_effort = mse_call_option(call, &least_option).real,
                                 .max_change = isnan(change) ? INFINITY : change,
                                 .chooses_season = mse_call_option(call, &season_option).is_given};
    if (wanted->least_effort < 0 || change <= 0 || change > 1) {
        return mse_bad_input(&call->errors, "expected a --min-effort of at least 0, and a "
                                            "--max-change above 0 and at most 100%%, such as 0.15");
    }
    if (wanted->years > layout->projection_years) {
        return mse_bad_input(&call->errors,
                             "--years: expected at most the %zu of projection_years or --horizon",
                             layout->projection_years);
    }
    return MSE_OK;
}

/* The procedure's row. Before there is a path, it only carries the closures and the vessels. */
static void write_row(mse_call *call, const mse_fishery *fishery, const mse_effort_path *path,
                      mse_text *csv)
{
    const char *closures = mse_call_option(call, &closures_option).text;
    const char *vessels = mse_call_option(call, &vessels_option).text;
    mse_text effort = {0};
    mse_text season = {0};
    if (path != NULL) {
        mse_path_write_effort(path, &fishery->layout, &effort);
        mse_path_write_season(path, &fishery->layout, &season);
    }
    const char *const cells[][2] = {
        {"name", mse_call_option(call, &name_option).text},
        {"vessels", vessels != NULL ? vessels : ""},
        {"effort", path != NULL ? mse_text_string(&effort) : "0"},
        {"effort_pattern", mse_text_string(&season)},
        {"closures", closures != NULL ? closures : fishery->usual_closures},
        {"description", "The path of effort with the highest net present value"}};
    for (size_t line = 0; line < 2; line++) {
        for (size_t index = 0; index < MSE_COUNT(cells); index++) {
            if (index == 0 || cells[index][1][0] != '\0') {
                mse_text_add(csv, index == 0 ? "" : ",");
                mse_text_add_csv(csv, cells[index][line]);
            }
        }
        mse_text_add(csv, "\n");
    }
    csv->failed |= effort.failed || season.failed;
    mse_text_free(&effort);
    mse_text_free(&season);
}

static mse_status read_setting(mse_call *call, mse_inputs *inputs)
{
    mse_text csv = {0};
    write_row(call, inputs->fishery, NULL, &csv);
    const mse_file file = {"procedures.csv", "the options", mse_text_string(&csv), csv.length};
    const mse_status status =
        mse_procedures_load(&inputs->procedures, &file, &inputs->fishery->layout, &call->errors);
    mse_text_free(&csv);
    return status;
}

static mse_status hand_over(mse_call *call, mse_path_trial *trial, const mse_effort_path *path)
{
    const char *file = mse_call_option(call, &file_option).text;
    mse_text row = {0};
    mse_text table = {0};
    write_row(call, trial->batch.fishery, path, &row);
    mse_status status =
        row.failed
            ? mse_out_of_memory(&call->errors)
            : mse_path_table(trial, path, file != NULL ? mse_chosen_format(call) : MSE_FORMAT_TEXT,
                             &table, &call->errors);
    if (status == MSE_OK && file != NULL) {
        status = mse_file_write(file, row.data, row.length, &call->errors);
    } else if (status == MSE_OK && !mse_call_option(call, &mse_quiet_option).is_given) {
        fprintf(stderr, "%s\n", mse_text_string(&table));
    }
    if (status == MSE_OK) {
        status = mse_print(file != NULL ? &table : &row, &call->errors);
    }
    mse_text_free(&row);
    mse_text_free(&table);
    return status;
}

static mse_status search(mse_call *call, mse_inputs *inputs, mse_path_trial *trial)
{
    const size_t scenario = inputs->study.scenarios[0];
    mse_optimisation wanted;
    MSE_TRY(read_options(call, &inputs->fishery->layout, &wanted));
    MSE_TRY(read_setting(call, inputs));
    MSE_TRY(mse_path_trial_init(trial, inputs->fishery, scenario,
                                &inputs->procedures->items->regulations, &call->errors));
    const mse_points *points = mse_runner_central(inputs->runner, scenario)->reference.points;
    mse_progress_bar bar;
    mse_effort_path path;
    wanted.report = mse_progress_report;
    wanted.context = &bar;
    mse_show_messages(&call->errors);
    mse_progress_begin(&bar, mse_call_option(call, &mse_quiet_option).is_given);
    bar.things = "searches";
    const mse_status status = mse_optimise(trial, &wanted, points->value[MSE_MSY][MSE_POINT_EFFORT],
                                           &path, &call->arena, &call->errors);
    mse_progress_end(&bar);
    MSE_TRY(status);
    if (!mse_path_has_settled(trial, &path)) {
        mse_warn(&call->errors,
                 "the projection ends before the held effort can settle, and net present value "
                 "counts its last profit for ever, which rewards fishing the stock down. Do not "
                 "rely on this path; give a longer --horizon, such as %zu",
                 (size_t)fmin(3.0 * (double)trial->batch.layout->projection_years + 20,
                              MSE_MAX_PROJECTION_YEARS));
    }
    return hand_over(call, trial, &path);
}

static mse_status optimise(mse_call *call)
{
    mse_request request = {0};
    MSE_TRY(mse_request_read(&request, call));
    MSE_TRY(mse_request_one_scenario(&request, call));
    MSE_TRY(mse_spare_tables(call, &file_option));
    request.horizon = mse_call_option(call, &horizon_option).number;
    mse_inputs inputs = {0};
    mse_path_trial trial = {0};
    mse_status status = mse_inputs_load(&inputs, &request, call);
    if (status == MSE_OK) {
        status = search(call, &inputs, &trial);
    }
    mse_path_trial_free(&trial);
    mse_inputs_free(&inputs);
    return status;
}

const mse_command mse_optimise_command = {
    .name = "optimise",
    .group = MSE_SIMULATING,
    .summary = "Find the path of effort with the highest net present value",
    .description = "Chooses each fleet's effort in each of the next years, within its capacity, at "
                   "the central parameter values of one "
                   "scenario (base, unless told otherwise). It prints the path as a procedures "
                   "table, which run can test under uncertainty.",
    .argument = {"FISHERY", MSE_FISHERY_HELP},
    .options =
        MSE_OPTIONS(&years_option, &horizon_option, &least_option, &change_option, &season_option,
                    &closures_option, &vessels_option, &name_option, &file_option,
                    &mse_study_scenario_option, &mse_quiet_option, &mse_format_option),
    .examples = MSE_EXAMPLES({"northern_prawn --min-effort 2777 -o optimal.csv",
                              "The path to MEY, for run --procedures optimal.csv."},
                             {"eastern_king_prawn --max-change 15% --season",
                              "A gradual path, and the best months to fish."}),
    .perform = optimise};
