/* The parts of a fit's report. */
#ifndef MSE_FIT_PARTS_H
#define MSE_FIT_PARTS_H

#include "report/drawing/legend.h"
#include "report/drawing/plane.h"
#include "report/fit_report.h"
#include "report/html/page.h"
#include "report/letters.h"

enum { MSE_FIT_WIDTH = 1200, MSE_FIT_PANEL_HEIGHT = 360, MSE_FIT_GAP = 24 };

void mse_fit_fill_grid(const mse_fit *fit, bool with_deviations, mse_grid *grid);

/* The middle of an occasion, on a scale on which each year's middle is the year's name. */
double mse_fit_time(const mse_layout *layout, const mse_occasion *occasion);

/* Each draws in a figure that starts as {0}. */
void mse_draw_fitted_history(const mse_fit *fit, size_t stock, mse_figure *figure);
void mse_draw_fitted_series(const mse_fit *fit, size_t series, mse_figure *figure);
void mse_draw_traces(const mse_fit *fit, mse_figure *figure);

/* For all the samples of the same stock, fleet and sex as this one. */
void mse_draw_fitted_lengths(const mse_fit *fit, size_t sample, mse_figure *figure);
bool mse_samples_match(const mse_length_sample *first, const mse_length_sample *second);

/* A panel of points against a line through what was predicted. */
void mse_draw_comparison(mse_figure *figure, mse_area area, mse_plane_plan plan,
                         mse_series observed, const double *predicted);
void mse_add_comparison_legend(mse_figure *figure);

static inline mse_extent mse_extent_of(mse_extent extent, const double *values, size_t count)
{
    for (size_t index = 0; index < count; index++) {
        mse_extent_include(&extent, values[index]);
    }
    return extent;
}

#endif
