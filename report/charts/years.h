/* What the charts of yearly values share. */
#ifndef MSE_CHART_YEARS_H
#define MSE_CHART_YEARS_H

#include "report/charts/sheet.h"

/* More would cost time and memory, and not visibly move a quantile. */
enum { MSE_MOST_DRAWN_REPLICATES = 2000 };

/* The years of the history, and then those of the projection. */
typedef struct {
    size_t past, ahead;
    const double *years;
} mse_timeline;

/* Also sets how many replicates the sheet draws. */
MSE_CHECKED mse_status mse_timeline_read(mse_timeline *timeline, mse_sheet *sheet);

/* Reads the wanted quantities for the key's part of the timeline. */
MSE_CHECKED mse_status mse_timeline_values(const mse_timeline *timeline, mse_sheet *sheet,
                                           mse_case_key key, mse_yearly_values *yearly,
                                           mse_arena *arena);

#endif
