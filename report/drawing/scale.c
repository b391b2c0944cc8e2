#include "report/drawing/scale.h"

#include <stdio.h>

enum { MOST_TICKS = 7, LABEL_GAP = 8, TICK_LENGTH = 5, YEAR_ROOM = 52 };

/* Differences that are only rounding error would give labels of fifteen digits. */
static mse_extent with_some_breadth(mse_extent values)
{
    const double magnitude = mse_extent_magnitude(values);
    if (magnitude < 1e-100) {
        return (mse_extent){0, 1};
    }
    if (values.high - values.low < 1e-6 * magnitude) {
        return (mse_extent){fmin(0, values.low), fmax(0, values.high)};
    }
    return values;
}

/* Round steps in rising order: 0 is 1, 1 is 2, 2 is 5, 3 is 10, and -1 is 0.5. */
static mse_scale scale_of_rank(mse_extent shown, int rank)
{
    static const double multiples[] = {1, 2, 5};
    const int power = (int)floor(rank / 3.0);
    const double step = multiples[rank - 3 * power] * pow(10, power);
    const double first = ceil(shown.low / step);
    const double count = floor(shown.high / step) - first + 1;
    return (mse_scale){shown, step, first * step, (size_t)count, power < 0 ? -power : 0, false};
}

static mse_extent with_margin(mse_extent values)
{
    const double margin = 0.04 * (values.high - values.low);
    return (mse_extent){values.low - margin, values.high + margin};
}

mse_scale mse_scale_over(mse_extent values, size_t most_ticks)
{
    values = with_some_breadth(values);
    const mse_extent shown = with_margin(values);
    int rank = 3 * ((int)floor(log10(shown.high - shown.low)) - 2);
    mse_scale scale = scale_of_rank(shown, rank);
    while (scale.tick_count > most_ticks && scale.tick_count > 2) {
        scale = scale_of_rank(shown, ++rank);
    }
    /* One tick gives no sense of size, so the axis reaches out to the nearest other. */
    while (scale.tick_count < 2) {
        const double below = scale.first_tick - scale.step;
        const double above = mse_scale_tick(&scale, scale.tick_count);
        mse_extent_include(&values,
                           scale.shown.low - below < above - scale.shown.high ? below : above);
        scale = scale_of_rank(with_margin(values), rank);
    }
    return scale;
}

static bool labels_fit(const mse_scale *scale, double width)
{
    const double spacing = width * scale->step / (scale->shown.high - scale->shown.low);
    for (size_t tick = 0; tick < scale->tick_count; tick++) {
        if (mse_type_width(MSE_TICK_FONT, mse_scale_label(scale, tick).text) + LABEL_GAP >
            spacing) {
            return false;
        }
    }
    return true;
}

mse_scale mse_scale_across(mse_extent values, double width)
{
    size_t most_ticks = MOST_TICKS;
    mse_scale scale = mse_scale_over(values, most_ticks);
    while (most_ticks > 2 && !labels_fit(&scale, width)) {
        scale = mse_scale_over(values, --most_ticks);
    }
    return scale;
}

mse_scale mse_scale_of_years(mse_extent years, double width)
{
    if (mse_extent_is_empty(years)) {
        years = (mse_extent){0, 1};
    } else if (years.high - years.low < 1) {
        years = (mse_extent){years.low - 1, years.high + 1};
    }
    int rank = 0;
    mse_scale scale = scale_of_rank(years, rank);
    while (scale.tick_count > 2 && width * scale.step / (years.high - years.low) < YEAR_ROOM) {
        scale = scale_of_rank(years, ++rank);
    }
    scale.is_years = true;
    return scale;
}

double mse_scale_tick(const mse_scale *scale, size_t tick)
{
    return scale->first_tick + (double)tick * scale->step;
}

mse_numeral mse_scale_label(const mse_scale *scale, size_t tick)
{
    if (scale->is_years) {
        mse_numeral year;
        snprintf(year.text, sizeof year.text, "%.0f", mse_scale_tick(scale, tick));
        return year;
    }
    return mse_rounded(mse_scale_tick(scale, tick), scale->decimals);
}

double mse_scale_x(const mse_scale *scale, mse_area area, double value)
{
    return area.x +
           area.width * (value - scale->shown.low) / (scale->shown.high - scale->shown.low);
}

static mse_stroke grid_stroke(const mse_scale *scale, double value)
{
    const bool is_zero = fabs(value) < scale->step / 2;
    return (mse_stroke){.colour = is_zero ? MSE_AXIS_GREY : MSE_GRID_GREY, .width = 1};
}

void mse_draw_x_axis(mse_text *svg, const mse_scale *scale, mse_area area)
{
    const double bottom = area.y + area.height;
    mse_svg_open_group(svg, "axis", NULL);
    for (size_t tick = 0; tick < scale->tick_count; tick++) {
        const double value = mse_scale_tick(scale, tick);
        const double x = mse_scale_x(scale, area, value);
        mse_svg_line(svg, (mse_xy){x, area.y}, (mse_xy){x, bottom + TICK_LENGTH},
                     grid_stroke(scale, value));
        mse_svg_text(svg, (mse_xy){x, bottom + 0.6 * MSE_AXIS_HEIGHT}, MSE_CENTRED, MSE_TICK_FONT,
                     mse_scale_label(scale, tick).text);
    }
    mse_svg_line(svg, (mse_xy){area.x, bottom}, (mse_xy){area.x + area.width, bottom},
                 (mse_stroke){.colour = MSE_AXIS_GREY, .width = 1});
    mse_svg_close_group(svg);
}

double mse_scale_y(const mse_scale *scale, mse_area area, double value)
{
    return mse_scale_x(scale, (mse_area){.x = area.y + area.height, .width = -area.height}, value);
}

double mse_y_axis_width(const mse_scale *scale)
{
    double widest = 0;
    for (size_t tick = 0; tick < scale->tick_count; tick++) {
        widest = fmax(widest, mse_type_width(MSE_TICK_FONT, mse_scale_label(scale, tick).text));
    }
    return widest + LABEL_GAP + TICK_LENGTH;
}

void mse_draw_y_axis(mse_text *svg, const mse_scale *scale, mse_area area)
{
    mse_svg_open_group(svg, "y-axis", NULL);
    for (size_t tick = 0; tick < scale->tick_count; tick++) {
        const double value = mse_scale_tick(scale, tick);
        const double y = mse_scale_y(scale, area, value);
        mse_svg_line(svg, (mse_xy){area.x - TICK_LENGTH, y}, (mse_xy){area.x + area.width, y},
                     grid_stroke(scale, value));
        mse_svg_text(svg, (mse_xy){area.x - LABEL_GAP, y}, MSE_FROM_RIGHT, MSE_TICK_FONT,
                     mse_scale_label(scale, tick).text);
    }
    mse_svg_line(svg, (mse_xy){area.x, area.y}, (mse_xy){area.x, area.y + area.height},
                 (mse_stroke){.colour = MSE_AXIS_GREY, .width = 1});
    mse_svg_close_group(svg);
}
