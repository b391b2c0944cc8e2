#include "report/drawing/marks.h"

#include <math.h>

static void draw_upright(mse_text *svg, mse_area area, double across, mse_stroke stroke)
{
    const double x = area.x + across * area.width;
    mse_svg_line(svg, (mse_xy){x, area.y}, (mse_xy){x, area.y + area.height}, stroke);
}

void mse_mark_box(mse_text *svg, mse_area area, mse_colour colour)
{
    mse_svg_rectangle(svg, area, colour.fill, (mse_stroke){.colour = colour.line, .width = 1.2});
}

void mse_mark_whiskers(mse_text *svg, mse_area area, mse_colour colour)
{
    const mse_stroke stroke = {.colour = colour.line, .width = 1.5};
    const double middle = area.y + area.height / 2;
    const mse_area caps = {area.x, middle - area.height / 4, area.width, area.height / 2};
    mse_svg_line(svg, (mse_xy){area.x, middle}, (mse_xy){area.x + area.width, middle}, stroke);
    draw_upright(svg, caps, 0, stroke);
    draw_upright(svg, caps, 1, stroke);
}

void mse_mark_median(mse_text *svg, mse_area area, mse_colour colour)
{
    (void)colour;
    draw_upright(svg, area, 0.5, (mse_stroke){.colour = MSE_INK, .width = 2.5});
}

void mse_mark_dot(mse_text *svg, mse_area area, mse_colour colour)
{
    mse_svg_circle(svg, mse_area_centre(area), 5.5, colour.line, MSE_NO_STROKE);
}

void mse_mark_baseline(mse_text *svg, mse_area area, mse_colour colour)
{
    (void)colour;
    draw_upright(svg, area, 0.5, (mse_stroke){.colour = MSE_INK, .width = 2, .is_dotted = true});
}

static void draw_level(mse_text *svg, mse_area area, mse_stroke stroke)
{
    const double y = area.y + area.height / 2;
    mse_svg_line(svg, (mse_xy){area.x, y}, (mse_xy){area.x + area.width, y}, stroke);
}

void mse_mark_line(mse_text *svg, mse_area area, mse_colour colour)
{
    draw_level(svg, area, (mse_stroke){.colour = colour.line, .width = 2.5});
}

void mse_mark_thin_line(mse_text *svg, mse_area area, mse_colour colour)
{
    draw_level(svg, area, (mse_stroke){.colour = colour.line, .width = 1});
}

void mse_mark_dashed_line(mse_text *svg, mse_area area, mse_colour colour)
{
    draw_level(svg, area, (mse_stroke){.colour = colour.line, .width = 2, .is_dashed = true});
}

void mse_mark_band(mse_text *svg, mse_area area, mse_colour colour)
{
    mse_svg_rectangle(svg, area, colour.fill, MSE_NO_STROKE);
}

void mse_mark_point(mse_text *svg, mse_area area, mse_colour colour)
{
    mse_svg_circle(svg, mse_area_centre(area), 3.5, colour.fill,
                   (mse_stroke){.colour = colour.line, .width = 1.2});
}

static void draw_regular(mse_text *svg, mse_area area, mse_colour colour, size_t sides, double turn)
{
    const mse_xy centre = mse_area_centre(area);
    mse_xy corners[4];
    for (size_t corner = 0; corner < sides; corner++) {
        const double angle = 2 * M_PI * ((double)corner + turn) / (double)sides;
        corners[corner] = (mse_xy){centre.x + 7.5 * sin(angle), centre.y - 7.5 * cos(angle)};
    }
    mse_svg_polygon(svg, corners, sides, colour.line, 1);
}

static void mark_square(mse_text *svg, mse_area area, mse_colour colour)
{
    draw_regular(svg, area, colour, 4, 0.5);
}

static void mark_triangle(mse_text *svg, mse_area area, mse_colour colour)
{
    draw_regular(svg, area, colour, 3, 0);
}

static void mark_diamond(mse_text *svg, mse_area area, mse_colour colour)
{
    draw_regular(svg, area, colour, 4, 0);
}

static void mark_wedge(mse_text *svg, mse_area area, mse_colour colour)
{
    draw_regular(svg, area, colour, 3, 0.5);
}

mse_mark *mse_series_mark(size_t series)
{
    static mse_mark *const marks[] = {mse_mark_dot, mark_square, mark_triangle, mark_diamond,
                                      mark_wedge};
    return marks[series % MSE_COUNT(marks)];
}
