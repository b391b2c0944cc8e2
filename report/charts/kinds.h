/* The charts, each in a file of its own. */
#ifndef MSE_CHART_KINDS_H
#define MSE_CHART_KINDS_H

#include "report/charts.h"
#include "report/charts/sheet.h"

mse_chart_drawer mse_draw_boxes, mse_draw_fans, mse_draw_tradeoff, mse_draw_kobe, mse_draw_closures,
    mse_draw_curves, mse_draw_scenarios, mse_draw_risks;

/* Where the database cannot be read these find no obstacle, and drawing reports the failure. */
mse_chart_obstacle mse_without_results, mse_without_years, mse_without_fans, mse_without_tradeoff,
    mse_without_closures, mse_without_curves, mse_without_scenarios;

#endif
