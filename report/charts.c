#include "report/charts.h"

#include "report/charts/boxes.h"

static const mse_chart charts[] = {
    {"boxes", "a panel for each measure, and a box for each procedure", mse_draw_boxes},
};

size_t mse_chart_count(void)
{
    return MSE_COUNT(charts);
}

const mse_chart *mse_chart_at(size_t index)
{
    return &charts[index];
}

mse_status mse_chart_draw(const char *name, const mse_selection *selection, mse_text *svg,
                          mse_errors *errors)
{
    const char *items[MSE_COUNT(charts)];
    for (size_t index = 0; index < MSE_COUNT(charts); index++) {
        items[index] = charts[index].name;
    }
    const mse_names names = {items, MSE_COUNT(items)};
    const size_t found = name == NULL ? 0 : mse_names_find(names, name);
    if (found != MSE_NONE) {
        return charts[found].draw(selection, svg, errors);
    }
    mse_text hint = {0};
    mse_names_hint(names, name, &hint);
    mse_bad_input(errors, "there is no chart \"%s\"; %s", name, mse_text_string(&hint));
    mse_text_free(&hint);
    return MSE_BAD_INPUT;
}
