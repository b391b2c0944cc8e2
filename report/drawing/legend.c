#include "report/drawing/legend.h"

#include <math.h>

enum { MARK_WIDTH = 28, MARK_HEIGHT = 16, MARK_GAP = 8, ENTRY_GAP = 16, LINE_GAP = 8 };
enum { MOST_LINES = 4 };

static double height_of(size_t lines)
{
    return (double)lines * mse_line_height(MSE_LABEL_FONT);
}

void mse_figure_add_legend(mse_figure *figure, const mse_legend_entry *entries, size_t count)
{
    const double indent = MARK_WIDTH + MARK_GAP;
    mse_area rest = {0};
    mse_svg_open_group(&figure->body, "legend", NULL);
    for (const mse_legend_entry *entry = entries; entry < entries + count; entry++) {
        const double width = indent + mse_type_width(MSE_LABEL_FONT, entry->label);
        const mse_names lines = mse_type_wrap(MSE_LABEL_FONT, entry->label, figure->width - indent,
                                              MOST_LINES, &figure->arena);
        if (width > rest.width) {
            rest = mse_figure_take(figure, height_of(lines.count) + LINE_GAP);
        }
        const double middle = rest.y + rest.height / 2;
        const mse_area mark = {rest.x, middle - MARK_HEIGHT / 2.0, MARK_WIDTH, MARK_HEIGHT};
        entry->mark(&figure->body, mark, entry->colour);
        mse_svg_lines(&figure->body, (mse_xy){rest.x + indent, middle}, MSE_FROM_LEFT,
                      MSE_LABEL_FONT, lines);
        rest.x += width + ENTRY_GAP;
        rest.width -= width + ENTRY_GAP;
    }
    mse_svg_close_group(&figure->body);
}

static void draw_from_top(mse_figure *figure, mse_xy corner, mse_font font, mse_names lines)
{
    corner.y += height_of(lines.count) / 2;
    mse_svg_lines(&figure->body, corner, MSE_FROM_LEFT, font, lines);
}

void mse_figure_add_glossary(mse_figure *figure, const char *heading, const mse_term *terms,
                             size_t count)
{
    if (count == 0) {
        return;
    }
    double name_width = figure->width / 6;
    for (const mse_term *term = terms; term < terms + count; term++) {
        name_width = fmax(name_width, mse_type_width(MSE_LABEL_FONT, term->name));
    }
    name_width = fmin(name_width, figure->width / 2);
    const double indent = name_width + ENTRY_GAP;
    mse_figure_take(figure, LINE_GAP);
    mse_figure_add_paragraph(figure, (mse_font){MSE_LABEL_FONT.size, true, MSE_INK}, heading);
    for (const mse_term *term = terms; term < terms + count; term++) {
        const mse_names name =
            mse_type_wrap(MSE_LABEL_FONT, term->name, name_width, MOST_LINES, &figure->arena);
        const mse_names meaning = mse_type_wrap(MSE_NOTE_FONT, term->meaning,
                                                figure->width - indent, MOST_LINES, &figure->arena);
        const mse_area band =
            mse_figure_take(figure, fmax(height_of(name.count), height_of(meaning.count)) + 2);
        draw_from_top(figure, (mse_xy){band.x, band.y}, MSE_LABEL_FONT, name);
        draw_from_top(figure, (mse_xy){band.x + indent, band.y}, MSE_NOTE_FONT, meaning);
    }
}
