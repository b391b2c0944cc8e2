#include "report/charts.h"

#include <inttypes.h>

#include "report/charts/boxes.h"

static const char *without_results(const mse_selection *selection)
{
    return mse_selection_has(selection, MSE_MEASURE_CATCH) ? NULL : "it has no procedures";
}

static const mse_chart charts[] = {
    {"boxes", "How the procedures compare",
     "a panel for each measure, and a box for each procedure", mse_draw_boxes, without_results},
};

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

bool mse_chart_applies(const char *name, const mse_selection *selection)
{
    const mse_chart *chart = mse_chart_named(name);
    return chart != NULL && chart->obstacle(selection) == NULL;
}

static mse_status report_unknown(const char *name, mse_errors *errors)
{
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
    const mse_chart *chart = mse_chart_named(name);
    if (chart == NULL) {
        return report_unknown(name, errors);
    }
    const char *obstacle = chart->obstacle(selection);
    if (obstacle != NULL) {
        return mse_bad_input(errors,
                             "run %" PRId64 " has no results to compare in the chart \"%s\": %s",
                             selection->run.number, chart->name, obstacle);
    }
    return chart->draw(selection, svg, errors);
}
