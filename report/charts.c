#include "report/charts.h"

#include <inttypes.h>

#include "report/charts/kinds.h"

static const mse_chart charts[] = {
    {"boxes", "How the procedures compare",
     "a panel for each measure, and a box for each procedure", mse_draw_boxes, mse_without_results,
     .has_measures = true, .has_differences = true},
    {"fans", "The past, and the years ahead", "the history and each projection, year by year",
     mse_draw_fans, mse_without_fans, .has_measures = true, .has_differences = true,
     .shows_one_scenario = true},
    {"tradeoff", "What is gained and what is given up",
     "one measure against another, marking procedures that are beaten on both", mse_draw_tradeoff,
     mse_without_tradeoff, .has_measures = true, .has_differences = true,
     .shows_one_scenario = true},
    {"kobe", "The health of the stock and the pressure on it",
     "spawning and harvest rate against their MSY levels", mse_draw_kobe, mse_without_years,
     .shows_one_scenario = true},
    {"closures", "When and where fishing is closed", "the chance of a closure, by fleet and month",
     mse_draw_closures, mse_without_closures, .shows_one_scenario = true},
    {"curves", "What steady fishing gives in the long run",
     "yield and profit against effort, with the reference points", mse_draw_curves,
     mse_without_curves, .has_measures = false},
    {"scenarios", "What if the future is different?", "each procedure's results in every scenario",
     mse_draw_scenarios, mse_without_scenarios, .has_measures = true, .has_differences = true},
    {"risks", "The risks, and what stops the fishing",
     "the chance of low spawning, and which limit ends each year's fishing", mse_draw_risks,
     mse_without_results, .has_measures = false},
};

const char *mse_without_results(const mse_selection *selection)
{
    return mse_selection_has(selection, MSE_MEASURE_CATCH)
               ? NULL
               : "it has no procedures, and so no results to compare";
}

size_t mse_chart_count(void)
{
    return MSE_COUNT(charts);
}

const mse_chart *mse_chart_at(size_t index)
{
    return &charts[index];
}

static mse_names chart_names(const char *items[MSE_COUNT(charts)])
{
    for (size_t index = 0; index < MSE_COUNT(charts); index++) {
        items[index] = charts[index].name;
    }
    return (mse_names){items, MSE_COUNT(charts)};
}

const mse_chart *mse_chart_named(const char *name)
{
    const char *items[MSE_COUNT(charts)];
    const size_t found = name == NULL ? 0 : mse_names_find(chart_names(items), name);
    return found != MSE_NONE ? &charts[found] : NULL;
}

/* A copy that borrows the selection's memory. */
static mse_selection as_seen_by(const mse_chart *chart, const mse_selection *selection)
{
    mse_selection seen = *selection;
    seen.against_baseline &= chart->has_differences;
    if (chart->shows_one_scenario && !seen.scenarios.was_chosen && seen.scenarios.shown.count > 1) {
        seen.scenarios.shown.count = 1;
    }
    return seen;
}

static const char *obstacle_to(const mse_chart *chart, const mse_selection *selection)
{
    const mse_selection seen = as_seen_by(chart, selection);
    return chart->obstacle(&seen);
}

bool mse_chart_applies(const char *name, const mse_selection *selection)
{
    const mse_chart *chart = mse_chart_named(name);
    return chart != NULL && obstacle_to(chart, selection) == NULL;
}

mse_status mse_chart_find(const mse_chart **chart, const char *name, mse_errors *errors)
{
    *chart = mse_chart_named(name);
    if (*chart != NULL) {
        return MSE_OK;
    }
    const char *items[MSE_COUNT(charts)];
    mse_text hint = {0};
    mse_names_hint(chart_names(items), name, &hint);
    mse_bad_input(errors, "there is no chart \"%s\"; %s", name, mse_text_string(&hint));
    mse_text_free(&hint);
    return MSE_BAD_INPUT;
}

mse_status mse_chart_draw(const char *name, const mse_selection *selection, mse_text *svg,
                          mse_errors *errors)
{
    const mse_chart *chart = NULL;
    MSE_TRY(mse_chart_find(&chart, name, errors));
    const char *obstacle = obstacle_to(chart, selection);
    if (obstacle != NULL) {
        return mse_bad_input(errors, "cannot draw the chart \"%s\" of run %" PRId64 ": %s",
                             chart->name, selection->run.number, obstacle);
    }
    mse_selection seen = as_seen_by(chart, selection);
    mse_sheet sheet = {.selection = &seen, .title = chart->title, .errors = errors};
    mse_status status = seen.against_baseline
                            ? mse_selection_take_differences(&seen, &sheet.figure.arena, errors)
                            : MSE_OK;
    if (status == MSE_OK) {
        status = chart->draw(&sheet);
    }
    if (status != MSE_OK) {
        mse_figure_free(&sheet.figure);
        return status;
    }
    return mse_figure_finish(&sheet.figure, svg, errors);
}
