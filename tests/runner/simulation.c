#include "tests/runner/simulation.h"

#include <stdlib.h>
#include <string.h>

static const char *const SMALL_PARAMETERS[] = {
    "min_length,,,,12",         "max_length,,,,50",
    "length_step,,,,2",         "natural_mortality,,,,2",
    "steepness,,,,0.6",         "r0,,,,1e8",
    "recruitment_peak,,,,2",    "recruitment_concentration,,,,1",
    "recruit_length,,,,18",     "recruit_length_sd,,,,3",
    "growth_linf,,,,48",        "growth_k,,,,1.5",
    "growth_amplitude,,,,0.8",  "growth_sd,,,,1.5",
    "weight_a,,,,0.002",        "weight_b,,,,2.7",
    "maturity_l50,,,,34",       "maturity_slope,,,,0.5",
    "fecundity_power,,,,3",     "selectivity_l50,,,,28",
    "selectivity_slope,,,,0.6", "catchability,,,,0.001",
};

mse_folder with_calendar(mse_folder folder, int steps, int projection_years)
{
    return test_folder_with(folder, "fishery.csv",
                            test_format("setting,value\nregions,bay sea\nfirst_year,2001\n"
                                        "last_year,2005\nsteps_per_year,%d\nprojection_years,%d\n",
                                        steps, projection_years));
}

mse_folder small_fishery(const char *parameter_rows)
{
    const char *parameters = test_format(
        "parameter,region,sex,fleet,value,distribution,sd,lower,upper,id\n%s\n", parameter_rows);
    for (size_t index = 0; index < MSE_COUNT(SMALL_PARAMETERS); index++) {
        const char *row = SMALL_PARAMETERS[index];
        if (strstr(parameters, test_format("\n%.*s,", (int)strcspn(row, ","), row)) == NULL) {
            parameters = test_format("%s%s\n", parameters, row);
        }
    }
    mse_folder folder = with_calendar((mse_folder){.path = "small"}, 12, 6);
    folder = test_folder_with(folder, "stocks.csv", "stock,model\nprawn,length\n");
    folder = test_folder_with(folder, "fleets.csv",
                              "fleet,region,group\ninshore,bay,trawl\noffshore,sea,trawl\n");
    return test_folder_with(folder, "parameters.csv", parameters);
}

void use_double_precision(void)
{
    setenv("TRAWLMSE_INSTRUCTIONS", "double", 1);
}

static double *numbers(size_t count)
{
    return MSE_NEW(test_arena(), double, count);
}

static void add_counts(double *totals, const double *counts, size_t count)
{
    for (size_t index = 0; index < count; index++) {
        totals[index] += counts[index];
    }
}

static void copy_rows(void *all, const void *rows, const mse_results *results, size_t row_size)
{
    memcpy((char *)all + results->first_replicate * row_size, rows, results->replicates * row_size);
}

typedef struct {
    simulation *run;
    size_t scenarios;
} collector;

static mse_status collect(void *context, const mse_results *results, mse_errors *errors)
{
    (void)errors;
    simulation *run = ((collector *)context)->run;
    const size_t row = run->slots * sizeof(double);
    run->redrawn += *results->scenarios[0].redrawn;
    copy_rows(run->points, results->scenarios[0].points, results, run->slots * sizeof(mse_points));
    copy_rows(run->history, results->scenarios[0].history, results,
              row * run->history_years * MSE_HISTORY_QUANTITIES);
    for (size_t index = 0; index < ((collector *)context)->scenarios * run->procedures; index++) {
        const mse_case_results *part =
            &results->scenarios[index / run->procedures].cases[index % run->procedures];
        mse_case_results *all = &run->cases[index];
        copy_rows(all->measures, part->measures, results, row * MSE_MEASURES);
        copy_rows(all->yearly, part->yearly, results, row * run->years * MSE_QUANTITIES);
        add_counts(all->below_limit, part->below_limit, run->years * run->slots);
        add_counts(all->green, part->green, run->years * run->slots);
        add_counts(all->stops, part->stops, run->years * MSE_STOPS);
        add_counts(all->closed, part->closed, run->cells);
        add_counts(all->undefined_amounts, part->undefined_amounts, 1);
    }
    return MSE_OK;
}

static simulation make_room(const mse_study *study)
{
    const mse_layout *layout = &study->fishery->layout;
    simulation run = {
        .replicates = study->replicates,
        .procedures = study->procedure_count,
        .slots = mse_slot_count(layout),
        .years = layout->projection_years,
        .history_years = layout->history_years,
        .cells = layout->calendar.steps * layout->fleets.count,
    };
    const size_t rows = run.replicates * run.slots;
    const size_t cases = study->scenario_count * run.procedures;
    run.central = MSE_NEW(test_arena(), mse_points, run.slots);
    run.points = MSE_NEW(test_arena(), mse_points, rows);
    run.history = numbers(rows * run.history_years * MSE_HISTORY_QUANTITIES);
    run.cases = MSE_NEW(test_arena(), mse_case_results, cases);
    for (size_t index = 0; index < cases; index++) {
        run.cases[index] = (mse_case_results){
            .measures = numbers(rows * MSE_MEASURES),
            .yearly = numbers(rows * run.years * MSE_QUANTITIES),
            .below_limit = numbers(run.years * run.slots),
            .green = numbers(run.years * run.slots),
            .stops = numbers(run.years * MSE_STOPS),
            .closed = numbers(run.cells),
            .undefined_amounts = numbers(1),
        };
    }
    return run;
}

simulation try_simulation(mse_folder folder, const char *procedures, settings how)
{
    static const size_t in_order[] = {0, 1, 2, 3, 4, 5, 6, 7};
    mse_errors errors = {0};
    mse_fishery *fishery = NULL;
    mse_procedures *list = NULL;
    mse_runner *runner = NULL;
    const mse_file file = test_file("procedures.csv", procedures);
    REQUIRE_OK(mse_fishery_load(&fishery, &folder, &errors), &errors);
    REQUIRE_OK(mse_procedures_load(&list, &file, &fishery->layout, &errors), &errors);
    const mse_study study = {
        .fishery = fishery,
        .procedures = list->items,
        .procedure_count = list->count,
        .scenarios = in_order,
        .scenario_count = fishery->scenario_names.count,
        .seed = how.seed,
        .replicates = how.replicates > 0 ? how.replicates : 1,
        .deterministic = how.replicates == 0,
        .keeps_trajectories = true,
        .threads = how.threads > 0 ? how.threads : 1,
    };
    simulation run = make_room(&study);
    run.status = mse_runner_create(&runner, &study, &errors);
    if (run.status == MSE_OK) {
        collector context = {&run, study.scenario_count};
        memcpy(run.central, mse_runner_central(runner, 0)->reference.points,
               run.slots * sizeof *run.central);
        run.status =
            mse_runner_run(runner, (mse_sink){.context = &context, .take = collect}, &errors);
    }
    run.messages = "";
    for (size_t index = 0; index < errors.message_count; index++) {
        run.messages = test_format("%s%s\n", run.messages, errors.messages[index].text);
    }
    mse_runner_free(runner);
    mse_procedures_free(list);
    mse_fishery_free(fishery);
    mse_errors_free(&errors);
    return run;
}

simulation simulate(mse_folder folder, const char *procedures, settings how)
{
    const simulation run = try_simulation(folder, procedures, how);
    if (run.status != MSE_OK) {
        ASSERT_TEXT(run.messages, "");
        CU_FAIL_FATAL("the study failed");
    }
    return run;
}

double measure(const simulation *run, size_t case_index, size_t replicate, mse_measure which)
{
    return run->cases[case_index].measures[replicate * run->slots * MSE_MEASURES + which];
}

double stock_measure(const simulation *run, size_t case_index, size_t stock, mse_measure which)
{
    return run->cases[case_index].measures[(stock + 1) * MSE_MEASURES + which];
}

double yearly(const simulation *run, size_t case_index, size_t replicate, size_t year,
              mse_quantity which)
{
    const size_t row = (replicate * run->years + year) * run->slots;
    return run->cases[case_index].yearly[row * MSE_QUANTITIES + which];
}

static bool are_same(const double *first, const double *second, size_t row, size_t count)
{
    for (size_t at = row * count; at < (row + 1) * count; at++) {
        if (first[at] != second[at] && !(isnan(first[at]) && isnan(second[at]))) {
            return false;
        }
    }
    return true;
}

bool is_identical(const simulation *first, size_t first_case, const simulation *second,
                  size_t second_case, size_t replicate)
{
    const mse_case_results *one = &first->cases[first_case];
    const mse_case_results *other = &second->cases[second_case];
    return are_same(one->measures, other->measures, replicate, first->slots * MSE_MEASURES) &&
           are_same(one->yearly, other->yearly, replicate,
                    first->years * first->slots * MSE_QUANTITIES) &&
           are_same((const double *)first->points, (const double *)second->points, replicate,
                    first->slots * MSE_GOALS * MSE_POINT_ASPECTS);
}
