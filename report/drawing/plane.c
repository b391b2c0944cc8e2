#include "report/drawing/plane.h"

#include <string.h>

#include "report/drawing/marks.h"

enum { HEADING_HEIGHT = 30, TITLE_HEIGHT = 24, TOP_GAP = 10, RIGHT_GAP = 16, TICK_ROOM = 36 };
enum { LEAST_Y_LABELS = 36, LONE_BAND_WIDTH = 10, LABEL_GAP = 6, SLOTS_ACROSS = 3 };
enum { MOST_TITLE_LINES = 3 };

static mse_names y_title_lines(mse_figure *figure, const char *title, double height)
{
    const mse_names lines =
        mse_type_wrap(MSE_LABEL_FONT, title, height, MOST_TITLE_LINES, &figure->arena);
    const char *unit = lines.count > 1 ? strstr(title, " (") : NULL;
    const char **parts = MSE_NEW(&figure->arena, const char *, 2);
    if (unit == NULL || parts == NULL) {
        return lines;
    }
    /* A title that needs two lines reads best with its unit on the second. */
    parts[0] = mse_arena_copy_span(&figure->arena, title, (size_t)(unit - title));
    parts[1] = unit + 1;
    return mse_widest(MSE_LABEL_FONT, (mse_names){parts, 2}) <= height ? (mse_names){parts, 2}
                                                                       : lines;
}

mse_plane mse_plane_start(mse_figure *figure, mse_area whole, mse_plane_plan plan)
{
    const double above = TOP_GAP + (plan.heading != NULL ? HEADING_HEIGHT : 0);
    const double below = MSE_AXIS_HEIGHT + (plan.x_title != NULL ? TITLE_HEIGHT : 0);
    const double height = whole.height - above - below;
    mse_plane plane = {figure,
                       .y = mse_scale_over(plan.y, (size_t)fmin(8, height / TICK_ROOM + 1))};
    const mse_names y_title =
        y_title_lines(figure, plan.y_title != NULL ? plan.y_title : "", height + below);
    const double title_width = (double)y_title.count * mse_line_height(MSE_LABEL_FONT);
    const double left = title_width + fmax(LEAST_Y_LABELS, mse_y_axis_width(&plane.y));
    const mse_area area = {whole.x + left, whole.y + above, whole.width - left - RIGHT_GAP, height};
    plane.area = area;
    plane.x = plan.x_is_years ? mse_scale_of_years(plan.x, area.width)
                              : mse_scale_across(plan.x, area.width);

    if (plan.heading != NULL) {
        mse_figure_label(figure, (mse_area){whole.x, whole.y, whole.width, HEADING_HEIGHT},
                         MSE_FROM_LEFT, MSE_HEADING_FONT, plan.heading);
    }
    mse_draw_y_axis(&figure->body, &plane.y, area);
    mse_draw_x_axis(&figure->body, &plane.x, area);
    if (plan.x_title != NULL) {
        const double top = area.y + height + MSE_AXIS_HEIGHT;
        mse_figure_label(
            figure, (mse_area){area.x - RIGHT_GAP, top, area.width + 2 * RIGHT_GAP, TITLE_HEIGHT},
            MSE_CENTRED, MSE_LABEL_FONT, plan.x_title);
    }
    mse_svg_upright_lines(&figure->body, (mse_xy){whole.x + title_width / 2, area.y + height / 2},
                          MSE_LABEL_FONT, y_title);
    return plane;
}

static double held(const mse_scale *scale, double value)
{
    return fmin(scale->shown.high, fmax(scale->shown.low, value));
}

mse_xy mse_plane_at(const mse_plane *plane, double x, double y)
{
    return (mse_xy){mse_scale_x(&plane->x, plane->area, held(&plane->x, x)),
                    mse_scale_y(&plane->y, plane->area, held(&plane->y, y))};
}

/* Where the unbroken stretch that starts at `first` ends. */
static size_t stretch_end(mse_series series, const double *other, size_t first)
{
    while (first < series.count && isfinite(series.x[first] + series.y[first] + other[first])) {
        first++;
    }
    return first;
}

void mse_plane_line(const mse_plane *plane, mse_series series, mse_stroke stroke)
{
    mse_text *svg = &plane->figure->body;
    mse_xy *places = MSE_NEW(&plane->figure->arena, mse_xy, series.count);
    for (size_t first = 0; places != NULL && first < series.count; first++) {
        size_t count = 0;
        for (const size_t end = stretch_end(series, series.y, first); first < end; first++) {
            places[count++] = mse_plane_at(plane, series.x[first], series.y[first]);
        }
        if (count == 1) {
            mse_svg_circle(svg, places[0], 1 + stroke.width, stroke.colour, MSE_NO_STROKE);
        } else if (count > 1) {
            mse_svg_polyline(svg, places, count, stroke);
        }
    }
}

void mse_plane_points(const mse_plane *plane, mse_series series, mse_colour colour)
{
    for (size_t index = 0; index < series.count; index++) {
        if (isfinite(series.x[index] + series.y[index])) {
            const mse_xy at = mse_plane_at(plane, series.x[index], series.y[index]);
            mse_mark_point(&plane->figure->body, (mse_area){.x = at.x, .y = at.y}, colour);
        }
    }
}

void mse_plane_band(const mse_plane *plane, mse_series low, const double *high, const char *fill,
                    double opacity)
{
    mse_xy *places = MSE_NEW(&plane->figure->arena, mse_xy, 2 * low.count + 2);
    for (size_t first = 0; places != NULL && first < low.count; first++) {
        size_t count = 2 * (stretch_end(low, high, first) - first);
        for (size_t index = 0; 2 * index < count; index++, first++) {
            places[index] = mse_plane_at(plane, low.x[first], low.y[first]);
            places[count - 1 - index] = mse_plane_at(plane, low.x[first], high[first]);
        }
        if (count == 2) {
            places[0].x = places[1].x -= LONE_BAND_WIDTH / 2.0;
            places[count++] = (mse_xy){places[1].x + LONE_BAND_WIDTH, places[1].y};
            places[count++] = (mse_xy){places[0].x + LONE_BAND_WIDTH, places[0].y};
        }
        if (count > 0) {
            mse_svg_polygon(&plane->figure->body, places, count, fill, opacity);
        }
    }
}

void mse_plane_level(const mse_plane *plane, double y, const char *label, size_t slot)
{
    if (y != held(&plane->y, y)) {
        return;
    }
    mse_text *svg = &plane->figure->body;
    const mse_area area = plane->area;
    const double level = mse_scale_y(&plane->y, area, y);
    mse_svg_line(svg, (mse_xy){area.x, level}, (mse_xy){area.x + area.width, level},
                 MSE_REFERENCE_STROKE);
    if (label != NULL) {
        const double lift = 0.6 * mse_line_height(MSE_TICK_FONT);
        const double across = (double)(slot % SLOTS_ACROSS) / SLOTS_ACROSS;
        const mse_xy at = {area.x + LABEL_GAP + across * area.width,
                           level - 2 * lift < area.y ? level + lift : level - lift};
        mse_svg_outlined_text(svg, at, MSE_FROM_LEFT, MSE_TICK_FONT, label);
    }
}

void mse_plane_upright(const mse_plane *plane, double x, const char *label, size_t slot)
{
    if (x != held(&plane->x, x)) {
        return;
    }
    mse_text *svg = &plane->figure->body;
    const mse_area area = plane->area;
    const double across = mse_scale_x(&plane->x, area, x);
    mse_svg_line(svg, (mse_xy){across, area.y}, (mse_xy){across, area.y + area.height},
                 MSE_REFERENCE_STROKE);
    if (label != NULL) {
        const bool fits = across + mse_type_width(MSE_TICK_FONT, label) < area.x + area.width;
        const mse_xy at = {fits ? across + LABEL_GAP : across - LABEL_GAP,
                           area.y + ((double)slot + 0.6) * mse_line_height(MSE_TICK_FONT)};
        mse_svg_outlined_text(svg, at, fits ? MSE_FROM_LEFT : MSE_FROM_RIGHT, MSE_TICK_FONT, label);
    }
}
