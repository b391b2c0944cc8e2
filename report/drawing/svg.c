#include "report/drawing/svg.h"

#include <math.h>
#include <string.h>

#include "report/letters.h"

void mse_add_markup_text(mse_text *markup, const char *text)
{
    static const char special[] = "&<>\"'";
    static const char *const entities[] = {"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"};
    while (*text != '\0') {
        const mse_letter letter = mse_first_letter(text);
        const char *found = strchr(special, *text);
        mse_text_add(markup, found != NULL ? entities[found - special] : letter.shown);
        text += letter.length;
    }
}

static void add_title(mse_text *svg, const char *title)
{
    mse_text_add(svg, "<title>");
    mse_add_markup_text(svg, title);
    mse_text_add(svg, "</title>\n");
}

void mse_svg_open(mse_text *svg, double width, double height, const char *title)
{
    const mse_area page = {0, 0, ceil(width), ceil(height)};
    mse_text_printf(svg,
                    "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%.0f\" height=\"%.0f\" "
                    "viewBox=\"0 0 %.0f %.0f\" role=\"img\" "
                    "font-family=\"Arial, 'Liberation Sans', Helvetica, sans-serif\">\n",
                    page.width, page.height, page.width, page.height);
    add_title(svg, title);
    mse_svg_rectangle(svg, page, MSE_PAPER, MSE_NO_STROKE);
}

void mse_svg_close(mse_text *svg)
{
    mse_text_add(svg, "</svg>\n");
}

void mse_svg_open_group(mse_text *svg, const char *kind, const char *tip)
{
    mse_text_printf(svg, "<g class=\"%s\">\n", kind);
    if (tip != NULL) {
        add_title(svg, tip);
    }
}

void mse_svg_close_group(mse_text *svg)
{
    mse_text_add(svg, "</g>\n");
}

static void end_shape(mse_text *svg, mse_stroke stroke)
{
    if (stroke.colour != NULL) {
        mse_text_printf(svg, " stroke=\"%s\" stroke-width=\"%g\"", stroke.colour, stroke.width);
    }
    if (stroke.is_dotted) {
        mse_text_printf(svg, " stroke-linecap=\"round\" stroke-dasharray=\"0.1 %g\"",
                        2.5 * stroke.width);
    } else if (stroke.is_dashed) {
        mse_text_add(svg, " stroke-dasharray=\"7 4\"");
    }
    mse_text_add(svg, "/>\n");
}

void mse_svg_line(mse_text *svg, mse_xy from, mse_xy to, mse_stroke stroke)
{
    mse_text_printf(svg, "<line x1=\"%.1f\" y1=\"%.1f\" x2=\"%.1f\" y2=\"%.1f\"", from.x, from.y,
                    to.x, to.y);
    end_shape(svg, stroke);
}

void mse_svg_rectangle(mse_text *svg, mse_area area, const char *fill, mse_stroke stroke)
{
    mse_text_printf(svg, "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" fill=\"%s\"",
                    area.x, area.y, area.width, area.height, fill);
    end_shape(svg, stroke);
}

void mse_svg_circle(mse_text *svg, mse_xy centre, double radius, const char *fill,
                    mse_stroke stroke)
{
    mse_text_printf(svg, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%g\" fill=\"%s\"", centre.x, centre.y,
                    radius, fill);
    end_shape(svg, stroke);
}

static void start_outline(mse_text *svg, const char *element, const mse_xy *places, size_t count)
{
    mse_text_printf(svg, "<%s points=\"", element);
    for (size_t index = 0; index < count; index++) {
        mse_text_printf(svg, "%s%.1f,%.1f", index > 0 ? " " : "", places[index].x, places[index].y);
    }
    mse_text_add(svg, "\"");
}

void mse_svg_polyline(mse_text *svg, const mse_xy *places, size_t count, mse_stroke stroke)
{
    start_outline(svg, "polyline", places, count);
    mse_text_add(svg, " fill=\"none\" stroke-linejoin=\"round\"");
    end_shape(svg, stroke);
}

void mse_svg_polygon(mse_text *svg, const mse_xy *places, size_t count, const char *fill,
                     double opacity)
{
    start_outline(svg, "polygon", places, count);
    mse_text_printf(svg, " fill=\"%s\" fill-opacity=\"%g\"/>\n", fill, opacity);
}

void mse_svg_text(mse_text *svg, mse_xy at, mse_anchor anchor, mse_font font, const char *text)
{
    static const char *const anchors[] = {"start", "middle", "end"};
    /* Viewers differ over dominant-baseline, so the baseline is placed here. */
    const double baseline = at.y + 0.35 * font.size;
    mse_text_printf(
        svg, "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\" font-size=\"%g\" fill=\"%s\"%s>", at.x,
        baseline, anchors[anchor], font.size, font.colour,
        font.is_bold ? " font-weight=\"bold\"" : "");
    mse_add_markup_text(svg, text);
    mse_text_add(svg, "</text>\n");
}

void mse_svg_lines(mse_text *svg, mse_xy at, mse_anchor anchor, mse_font font, mse_names lines)
{
    for (size_t line = 0; line < lines.count; line++) {
        const double offset = (double)line - (double)(lines.count - 1) / 2;
        const mse_xy place = {at.x, at.y + offset * mse_line_height(font)};
        mse_svg_text(svg, place, anchor, font, lines.items[line]);
    }
}

void mse_svg_outlined_text(mse_text *svg, mse_xy at, mse_anchor anchor, mse_font font,
                           const char *text)
{
    mse_text_add(svg, "<g stroke=\"" MSE_PAPER "\" stroke-width=\"3\" stroke-linejoin=\"round\" "
                      "paint-order=\"stroke\">");
    mse_svg_text(svg, at, anchor, font, text);
    mse_svg_close_group(svg);
}

void mse_svg_upright_lines(mse_text *svg, mse_xy at, mse_font font, mse_names lines)
{
    if (lines.count > 0) {
        mse_text_printf(svg, "<g transform=\"rotate(-90 %.1f %.1f)\">\n", at.x, at.y);
        mse_svg_lines(svg, at, MSE_CENTRED, font, lines);
        mse_svg_close_group(svg);
    }
}
