/* An index against what the model predicts, and its residuals. */
#include "report/fit/parts.h"

/* More points than this are drawn small. */
enum { CROWD = 80 };

double mse_fit_time(const mse_layout *layout, const mse_occasion *occasion)
{
    const double middle =
        __builtin_ctzll(occasion->steps) + __builtin_popcountll(occasion->steps) / 2.0;
    return layout->first_year + (double)occasion->year + middle / (double)layout->calendar.steps -
           0.5;
}

static void draw_points(const mse_plane *plane, mse_series points)
{
    if (points.count <= CROWD) {
        mse_plane_points(plane, points, mse_series_colour(0));
        return;
    }
    for (size_t at = 0; at < points.count; at++) {
        mse_svg_circle(&plane->figure->body, mse_plane_at(plane, points.x[at], points.y[at]), 2.5,
                       mse_series_colour(0).line, MSE_NO_STROKE);
    }
}

void mse_add_comparison_legend(mse_figure *figure)
{
    const mse_legend_entry legend[] = {{mse_mark_point, mse_series_colour(0), "Observed"},
                                       {mse_mark_line, mse_series_colour(1), "The best fit"}};
    mse_figure_add_legend(figure, legend, MSE_COUNT(legend));
}

void mse_draw_comparison(mse_figure *figure, mse_area area, mse_plane_plan plan,
                         mse_series observed, const double *predicted)
{
    plan.x = mse_extent_of(MSE_EMPTY_EXTENT, observed.x, observed.count);
    plan.y =
        mse_extent_of(mse_extent_of(plan.y, observed.y, observed.count), predicted, observed.count);
    const mse_plane plane = mse_plane_start(figure, area, plan);
    const mse_stroke stroke = {.colour = mse_series_colour(1).line,
                               .width = observed.count > CROWD ? 1.5 : 2.5};
    mse_plane_line(&plane, (mse_series){observed.x, predicted, observed.count}, stroke);
    draw_points(&plane, observed);
}

static void draw_residuals(mse_figure *figure, mse_area area, const char *x_title, bool x_is_years,
                           mse_series residuals)
{
    const double widest =
        mse_extent_magnitude(mse_extent_of(MSE_EMPTY_EXTENT, residuals.y, residuals.count));
    const mse_plane plane = mse_plane_start(
        figure, area,
        (mse_plane_plan){.x_title = x_title,
                         .y_title = "Residual (log scale)",
                         .x = mse_extent_of(MSE_EMPTY_EXTENT, residuals.x, residuals.count),
                         .y = {-widest, widest},
                         .x_is_years = x_is_years});
    mse_plane_level(&plane, 0, NULL, 0);
    draw_points(&plane, residuals);
}

void mse_draw_fitted_series(const mse_fit *fit, size_t series, mse_figure *figure)
{
    const mse_fishery *fishery = fit->problem.fishery;
    const mse_index_series *own = &fit->problem.series[series];
    mse_arena *arena = &figure->arena;
    double *times = MSE_NEW(arena, double, own->count);
    double *observed = MSE_NEW(arena, double, own->count);
    double *predicted = MSE_NEW(arena, double, own->count);
    double *residuals = MSE_NEW(arena, double, own->count);
    mse_figure_start(
        figure, MSE_FIT_WIDTH,
        mse_phrase(arena, "Index: %s", mse_fit_place(fit, own->stock, own->fleets, arena)),
        mse_phrase(arena, "%zu values, with a residual spread of %.3g on the log scale", own->count,
                   fit->best->series[series].residual_sd[0]));
    if (arena->failed) {
        return;
    }
    for (size_t at = 0, count = 0; at < fishery->evidence.index_count; at++) {
        if (fit->problem.series_of[at] == series) {
            times[count] = mse_fit_time(&fishery->layout, &fishery->evidence.indices[at].occasion);
            observed[count] = fishery->evidence.indices[at].value;
            predicted[count] = mse_fit_prediction(fit, at);
            residuals[count] = log(observed[count] / predicted[count]);
            count++;
        }
    }
    mse_add_comparison_legend(figure);
    mse_draw_comparison(
        figure, mse_figure_take(figure, MSE_FIT_PANEL_HEIGHT),
        (mse_plane_plan){.y_title = "Index (as in indices.csv)", .x_is_years = true},
        (mse_series){times, observed, own->count}, predicted);
    const mse_area band = mse_figure_take(figure, MSE_FIT_PANEL_HEIGHT * 0.8);
    draw_residuals(figure, mse_area_column(band, 0, 2, MSE_FIT_GAP), "Year", true,
                   (mse_series){times, residuals, own->count});
    draw_residuals(figure, mse_area_column(band, 1, 2, MSE_FIT_GAP), "Predicted index", false,
                   (mse_series){predicted, residuals, own->count});
    mse_figure_add_paragraph(figure, MSE_NOTE_FONT,
                             "How to read it: the line should run through the dots. A residual of "
                             "0.1 is an observation about 10% above the line. Residuals should "
                             "scatter evenly round 0; a long run on one side means that the model "
                             "misses something, and that its errors are too small.");
}
