/* Every chart that has something to show. */
#include "report/charts.h"

#include "report/html/sections.h"

static mse_status add_chart(mse_html_page *page, const mse_chart *chart,
                            const mse_selection *selection, mse_errors *errors)
{
    mse_text svg = {0};
    const mse_status status = mse_chart_draw(chart->name, selection, &svg, errors);
    if (status == MSE_OK) {
        mse_html_figure(page, &svg, NULL);
    }
    mse_text_free(&svg);
    return status;
}

mse_status mse_html_add_charts(mse_html_page *page, const mse_selection *selection,
                               mse_errors *errors)
{
    for (size_t index = 0; index < mse_chart_count(); index++) {
        const mse_chart *chart = mse_chart_at(index);
        if (mse_chart_applies(chart->name, selection)) {
            mse_html_section(page, chart->title);
            MSE_TRY(add_chart(page, chart, selection, errors));
        }
    }
    return MSE_OK;
}
