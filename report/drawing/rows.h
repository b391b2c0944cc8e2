/* An axis of names down the left of a row of panels, where long names can be read upright. */
#ifndef MSE_ROWS_H
#define MSE_ROWS_H

#include "report/drawing/svg.h"

typedef struct {
    mse_names names;
    double label_width; /* with the gap before the first panel */
    double row_height, height;
} mse_rows;

mse_rows mse_rows_for(mse_names names);

/* Whether a name is too long for its row, and so needs giving in full elsewhere. */
bool mse_rows_shorten(const char *name, mse_arena *arena);

/* One row of an area that is rows->height tall. */
mse_area mse_rows_at(const mse_rows *rows, mse_area area, size_t row);

/* The names at the area's left, and stripes that lead the eye across it. */
void mse_draw_rows(mse_text *svg, const mse_rows *rows, mse_area area, mse_arena *arena);

#endif
