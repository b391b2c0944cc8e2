/* Box plots: a panel for each measure, with its scenarios side by side on one scale. */
#ifndef MSE_BOXES_H
#define MSE_BOXES_H

#include "report/selection.h"

MSE_CHECKED mse_status mse_draw_boxes(const mse_selection *selection, mse_text *svg,
                                      mse_errors *errors);

#endif
