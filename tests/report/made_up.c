#include "tests/report/made_up.h"

#include <math.h>
#include <string.h>

mse_names numbered_names(const char *prefix, size_t count)
{
    const char **items = MSE_NEW(test_arena(), const char *, count);
    for (size_t index = 0; index < count; index++) {
        items[index] = test_format("%s%zu", prefix, index + 1);
    }
    return (mse_names){items, count};
}

static mse_subset all_of(mse_names names)
{
    const char **items = MSE_NEW(test_arena(), const char *, names.count);
    size_t *index = MSE_NEW(test_arena(), size_t, names.count);
    for (size_t item = 0; item < names.count; item++) {
        items[item] = names.items[item];
        index[item] = item;
    }
    return (mse_subset){{items, names.count}, {items, names.count}, index, false};
}

void choose_one(mse_subset *subset, size_t index)
{
    *subset =
        (mse_subset){subset->all, {subset->all.items + index, 1}, subset->index + index, true};
}

mse_selection *made_up_selection(mse_names scenarios, mse_names procedures)
{
    const char *measures[MSE_MEASURES];
    for (size_t measure = 0; measure < MSE_MEASURES; measure++) {
        measures[measure] = mse_measure_describe((mse_measure)measure)->name;
    }
    const char **descriptions = MSE_NEW(test_arena(), const char *, procedures.count);
    for (size_t procedure = 0; procedure < procedures.count; procedure++) {
        descriptions[procedure] = procedure == 0 ? "As things are" : "";
    }
    mse_selection *selection = MSE_NEW(test_arena(), mse_selection, 1);
    *selection =
        (mse_selection){.run = {.number = 3,
                                .fishery = "Test Bay",
                                .effort_unit = "night",
                                .currency = "AUD",
                                .seed = 7,
                                .replicates = 1000,
                                .first_projection_year = 2021,
                                .last_projection_year = 2030},
                        .scenarios = all_of(scenarios),
                        .procedures = all_of(procedures),
                        .stocks = all_of(NAMES("all")),
                        .measures = all_of((mse_names){measures, MSE_MEASURES}),
                        .descriptions = descriptions,
                        .summaries = MSE_NEW(test_arena(), const mse_summary_row *,
                                             scenarios.count *procedures.count *MSE_MEASURES)};
    return selection;
}

void set_result(mse_selection *selection, mse_summary_key key, double median, double spread)
{
    mse_summary_row *row = MSE_NEW(test_arena(), mse_summary_row, 1);
    *row = (mse_summary_row){
        selection->scenarios.all.items[key.scenario],
        selection->procedures.all.items[key.procedure],
        "all",
        selection->measures.all.items[key.measure],
        isnan(median) ? 0 : selection->run.replicates,
        median + spread,
        {median - 4 * spread, median - spread, median, median + 2 * spread, median + 5 * spread},
        NAN,
        NAN};
    const size_t of_case = key.scenario * selection->procedures.all.count + key.procedure;
    selection->summaries[of_case * MSE_MEASURES + key.measure] = row;
}

void set_usual_results(mse_selection *selection, double relative_spread)
{
    static const double sizes[MSE_MEASURES] = {[MSE_MEASURE_CATCH] = 2800,
                                               [MSE_MEASURE_EFFORT] = 26000,
                                               [MSE_MEASURE_CATCH_RATE] = 108,
                                               [MSE_MEASURE_PROFIT] = 4.2e6,
                                               [MSE_MEASURE_SPAWNING_RATIO] = 0.41,
                                               [MSE_MEASURE_BIOMASS_RATIO] = 0.47,
                                               [MSE_MEASURE_YEARS_BELOW_LIMIT] = 0.02};
    mse_summary_key key = {0};
    for (key.scenario = 0; key.scenario < selection->scenarios.all.count; key.scenario++) {
        for (key.procedure = 0; key.procedure < selection->procedures.all.count; key.procedure++) {
            for (key.measure = 0; key.measure < MSE_MEASURES; key.measure++) {
                const double phase = (double)(key.procedure * (key.measure + 1) + key.scenario);
                const double size = sizes[key.measure];
                if (size > 0) {
                    set_result(selection, key, size * (1 + 0.3 * sin(phase)),
                               size * relative_spread);
                }
            }
        }
    }
}

const char *table_text(table_writer *write, const mse_selection *selection, mse_format format)
{
    mse_text output = {0};
    mse_errors errors = {0};
    REQUIRE_OK(write(selection, format, &output, &errors), &errors);
    const char *copy = test_format("%s", mse_text_string(&output));
    mse_text_free(&output);
    return copy;
}

size_t longest_line(const char *text)
{
    size_t longest = 0;
    while (*text != '\0') {
        const size_t length = strcspn(text, "\n");
        longest = length > longest ? length : longest;
        text += length + (text[length] == '\n');
    }
    return longest;
}
