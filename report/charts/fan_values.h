/* The numbers of a fan chart: quantiles and a few single replicates, year by year. */
#ifndef MSE_FAN_VALUES_H
#define MSE_FAN_VALUES_H

#include "report/charts/years.h"

enum { MSE_SINGLES = 3, MSE_FAN_LINES = MSE_QUANTILES + MSE_SINGLES };

/* The quantiles and then the single replicates, each over the whole timeline. */
typedef struct {
    double *lines[MSE_FAN_LINES];
} mse_fan;

typedef struct {
    mse_timeline timeline;
    mse_measure measures[MSE_MEASURES];
    size_t count;
    mse_fan *fans; /* by shown scenario, shown procedure and measure */
} mse_fans;

/* The measures of a selection that have yearly values. The result is how many `shown` holds. */
size_t mse_fan_measures(const mse_selection *selection, mse_measure shown[MSE_MEASURES]);

/* The label and unit of a measure's yearly values. */
const mse_measure_info *mse_fan_describe(mse_measure measure);

/* Against the baseline there is no history, since it is the same for every procedure. */
MSE_CHECKED mse_status mse_fans_read(mse_fans *fans, mse_sheet *sheet);

#endif
