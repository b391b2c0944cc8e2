/* The marks that stand for results, drawn the same in a panel and in its legend. Each is drawn
 * within an area whose left and right edges are values on the axis. */
#ifndef MSE_MARKS_H
#define MSE_MARKS_H

#include "report/drawing/svg.h"

typedef void mse_mark(mse_text *svg, mse_area area, mse_colour colour);

mse_mark mse_mark_box, mse_mark_whiskers, mse_mark_band;
mse_mark mse_mark_line, mse_mark_thin_line, mse_mark_dashed_line;

/* These stand at the middle of the area. */
mse_mark mse_mark_median, mse_mark_dot, mse_mark_point, mse_mark_baseline;

/* Five shapes in turn, so that series differ by more than their colour. */
mse_mark *mse_series_mark(size_t series);

#endif
