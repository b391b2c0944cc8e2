#include "report/drawing/figure.h"

#include <math.h>

enum { MARGIN = 28, MOST_PARAGRAPH_LINES = 6, BANNER_HEIGHT = 32, BANNER_GAP = 8 };

void mse_figure_start(mse_figure *figure, double width, const char *title, const char *subtitle)
{
    figure->width = width;
    figure->title = mse_arena_copy(&figure->arena, title);
    mse_figure_add_paragraph(figure, MSE_TITLE_FONT, title);
    mse_figure_add_paragraph(figure, MSE_NOTE_FONT, subtitle);
}

mse_area mse_figure_take(mse_figure *figure, double height)
{
    const mse_area band = {MARGIN, MARGIN + figure->used, figure->width, height};
    figure->used += height;
    return band;
}

void mse_figure_add_paragraph(mse_figure *figure, mse_font font, const char *text)
{
    const mse_names lines =
        mse_type_wrap(font, text, figure->width, MOST_PARAGRAPH_LINES, &figure->arena);
    const mse_area band =
        mse_figure_take(figure, ((double)lines.count + 0.25) * mse_line_height(font));
    mse_svg_lines(&figure->body, (mse_xy){band.x, band.y + band.height / 2}, MSE_FROM_LEFT, font,
                  lines);
}

void mse_figure_label(mse_figure *figure, mse_area area, mse_anchor anchor, mse_font font,
                      const char *text)
{
    static const double across[] = {[MSE_FROM_LEFT] = 0, [MSE_CENTRED] = 0.5, [MSE_FROM_RIGHT] = 1};
    const size_t most_lines = (size_t)fmax(1, area.height / mse_line_height(font));
    const mse_xy at = {area.x + across[anchor] * area.width, area.y + area.height / 2};
    mse_svg_lines(&figure->body, at, anchor, font,
                  mse_type_wrap(font, text, area.width, most_lines, &figure->arena));
}

void mse_figure_add_banner(mse_figure *figure, const char *fill, const char *text)
{
    mse_area band = mse_figure_take(figure, BANNER_HEIGHT);
    mse_svg_rectangle(&figure->body, band, fill, MSE_NO_STROKE);
    band.x += BANNER_GAP;
    band.width -= 2 * BANNER_GAP;
    mse_figure_label(figure, band, MSE_FROM_LEFT, MSE_HEADING_FONT, text);
    mse_figure_take(figure, BANNER_GAP);
}

mse_status mse_figure_finish(mse_figure *figure, mse_text *svg, mse_errors *errors)
{
    mse_svg_open(svg, figure->width + 2 * MARGIN, figure->used + 2 * MARGIN, figure->title);
    mse_text_add(svg, mse_text_string(&figure->body));
    mse_svg_close(svg);
    const bool failed = svg->failed || figure->body.failed || figure->arena.failed;
    mse_figure_free(figure);
    return failed ? mse_out_of_memory(errors) : MSE_OK;
}

void mse_figure_free(mse_figure *figure)
{
    mse_text_free(&figure->body);
    mse_arena_free(&figure->arena);
}

mse_area mse_area_column(mse_area area, size_t index, size_t count, double gap)
{
    const double pitch = (area.width + gap) / (double)count;
    return (mse_area){area.x + (double)index * pitch, area.y, pitch - gap, area.height};
}
