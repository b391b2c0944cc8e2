/* From values to places along an axis, with ticks at round numbers. */
#ifndef MSE_SCALE_H
#define MSE_SCALE_H

#include "report/drawing/svg.h"
#include "report/extent.h"
#include "report/numerals.h"

typedef struct {
    mse_extent shown; /* the values at the two ends */
    double step;      /* 1, 2 or 5 times a power of ten */
    double first_tick;
    size_t tick_count;
    int decimals;
    bool is_years;
} mse_scale;

/* Covers the values with a small margin, in at most `most_ticks` ticks, but never fewer than two.
 * A constant is shown against zero. */
mse_scale mse_scale_over(mse_extent values, size_t most_ticks);

/* With as many ticks as can be labelled side by side in `width` pixels. */
mse_scale mse_scale_across(mse_extent values, double width);

/* With no margin, and ticks at whole years. */
mse_scale mse_scale_of_years(mse_extent years, double width);

double mse_scale_tick(const mse_scale *scale, size_t tick);
mse_numeral mse_scale_label(const mse_scale *scale, size_t tick);

/* Where a value falls when the scale runs from the area's left edge to its right. */
double mse_scale_x(const mse_scale *scale, mse_area area, double value);

/* Grid lines through the area, and labels in the MSE_AXIS_HEIGHT pixels under it. */
enum { MSE_AXIS_HEIGHT = 28 };
void mse_draw_x_axis(mse_text *svg, const mse_scale *scale, mse_area area);

/* The same from the area's bottom edge to its top, with labels in mse_y_axis_width to its left. */
double mse_scale_y(const mse_scale *scale, mse_area area, double value);
double mse_y_axis_width(const mse_scale *scale);
void mse_draw_y_axis(mse_text *svg, const mse_scale *scale, mse_area area);

#endif
