#include "report/drawing/rows.h"

#include <math.h>

enum { WIDEST_LABEL = 320, LABEL_LINES = 2, LABEL_GAP = 12, ROW_GAP = 5, LEAST_HEIGHT = 56 };

mse_rows mse_rows_for(mse_names names)
{
    const double widest = mse_widest(MSE_LABEL_FONT, names);
    const double lines = widest > WIDEST_LABEL ? LABEL_LINES : 1;
    const double height = fmax(
        LEAST_HEIGHT, (double)names.count * (lines * mse_line_height(MSE_LABEL_FONT) + ROW_GAP));
    return (mse_rows){names, ceil(fmin(widest, WIDEST_LABEL)) + LABEL_GAP,
                      height / (double)names.count, height};
}

bool mse_rows_shorten(const char *name, mse_arena *arena)
{
    return mse_type_wrap(MSE_LABEL_FONT, name, WIDEST_LABEL, LABEL_LINES + 1, arena).count >
           LABEL_LINES;
}

mse_area mse_rows_at(const mse_rows *rows, mse_area area, size_t row)
{
    return (mse_area){area.x, area.y + (double)row * rows->row_height, area.width,
                      rows->row_height};
}

void mse_draw_rows(mse_text *svg, const mse_rows *rows, mse_area area, mse_arena *arena)
{
    const double width = rows->label_width - LABEL_GAP;
    for (size_t row = 0; row < rows->names.count; row++) {
        const mse_area band = mse_rows_at(rows, area, row);
        if (row % 2 == 0) {
            mse_svg_rectangle(svg, band, MSE_STRIPE_GREY, MSE_NO_STROKE);
        }
        mse_svg_lines(
            svg, (mse_xy){band.x + width, band.y + band.height / 2}, MSE_FROM_RIGHT, MSE_LABEL_FONT,
            mse_type_wrap(MSE_LABEL_FONT, rows->names.items[row], width, LABEL_LINES, arena));
    }
}
