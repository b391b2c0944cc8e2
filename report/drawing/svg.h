/* SVG shapes. Styles are attributes and there are no ids, so any number of charts can share an
 * HTML page, and browsers and librsvg draw them alike. Lengths are pixels, and y runs down. */
#ifndef MSE_SVG_H
#define MSE_SVG_H

#include "report/drawing/type.h"

typedef struct {
    double x, y;
} mse_xy;

typedef struct {
    double x, y, width, height;
} mse_area;

static inline mse_xy mse_area_centre(mse_area area)
{
    return (mse_xy){area.x + area.width / 2, area.y + area.height / 2};
}

typedef struct {
    const char *colour; /* NULL draws no line */
    double width;
    bool is_dotted, is_dashed;
} mse_stroke;

#define MSE_NO_STROKE ((mse_stroke){0})
#define MSE_REFERENCE_STROKE ((mse_stroke){.colour = MSE_SOFT_INK, .width = 1.3, .is_dashed = true})

typedef enum { MSE_FROM_LEFT, MSE_CENTRED, MSE_FROM_RIGHT } mse_anchor;

/* Adds users' text so that it stays text in SVG and HTML, between tags or inside quotes. */
void mse_add_markup_text(mse_text *markup, const char *text);

/* Starts a document with a white background. */
void mse_svg_open(mse_text *svg, double width, double height, const char *title);
void mse_svg_close(mse_text *svg);

/* `kind` is the group's class. A browser shows `tip`, unless NULL, under the pointer. */
void mse_svg_open_group(mse_text *svg, const char *kind, const char *tip);
void mse_svg_close_group(mse_text *svg);

void mse_svg_line(mse_text *svg, mse_xy from, mse_xy to, mse_stroke stroke);
void mse_svg_rectangle(mse_text *svg, mse_area area, const char *fill, mse_stroke stroke);
void mse_svg_circle(mse_text *svg, mse_xy centre, double radius, const char *fill,
                    mse_stroke stroke);
void mse_svg_polyline(mse_text *svg, const mse_xy *places, size_t count, mse_stroke stroke);
void mse_svg_polygon(mse_text *svg, const mse_xy *places, size_t count, const char *fill,
                     double opacity);

/* Each is centred vertically on `at`. */
void mse_svg_text(mse_text *svg, mse_xy at, mse_anchor anchor, mse_font font, const char *text);
void mse_svg_lines(mse_text *svg, mse_xy at, mse_anchor anchor, mse_font font, mse_names lines);

/* With a rim of paper, so that it can be read over lines. */
void mse_svg_outlined_text(mse_text *svg, mse_xy at, mse_anchor anchor, mse_font font,
                           const char *text);

/* Reading upwards, and centred both ways on `at`. */
void mse_svg_upright_lines(mse_text *svg, mse_xy at, mse_font font, mse_names lines);

#endif
