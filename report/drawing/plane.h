/* An x-y panel, and what is drawn on it. Places are given as values, not pixels; those beyond an
 * axis are held at its end. */
#ifndef MSE_PLANE_H
#define MSE_PLANE_H

#include "report/drawing/figure.h"
#include "report/drawing/scale.h"

typedef struct {
    const char *heading;           /* over the panel; this and the titles may be NULL */
    const char *x_title, *y_title; /* with their units: "Catch (t a year)" */
    mse_extent x, y;               /* the values to cover */
    bool x_is_years;               /* whole ticks, and no comma in 2,010 */
} mse_plane_plan;

typedef struct {
    mse_figure *figure;
    mse_area area; /* inside the axes */
    mse_scale x, y;
} mse_plane;

/* Draws the heading, grid, axes and titles, all within `whole`: a band from mse_figure_take, or a
 * column of one. 300 to 500 pixels is a good height. */
mse_plane mse_plane_start(mse_figure *figure, mse_area whole, mse_plane_plan plan);

/* In pixels, for marks and text of the caller's own. */
mse_xy mse_plane_at(const mse_plane *plane, double x, double y);

typedef struct {
    const double *x, *y;
    size_t count;
} mse_series;

/* An undefined value breaks a line or band, and has no point. A value alone between breaks is
 * drawn as a dot, or as a narrow bar. */
void mse_plane_line(const mse_plane *plane, mse_series series, mse_stroke stroke);
void mse_plane_points(const mse_plane *plane, mse_series series, mse_colour colour);

/* Fills between the series and `high`, letting the grid show through. */
void mse_plane_band(const mse_plane *plane, mse_series low, const double *high, const char *fill,
                    double opacity);

/* Dashed reference lines, level at `y` or upright at `x`; none if the value is undefined or off the
 * axis. The label may be NULL. Labels in different `slot`s (0, 1, 2...) keep clear of each other.
 */
void mse_plane_level(const mse_plane *plane, double y, const char *label, size_t slot);
void mse_plane_upright(const mse_plane *plane, double x, const char *label, size_t slot);

#endif
