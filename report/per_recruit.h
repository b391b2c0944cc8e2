/* Yield and value per recruit, as a table and as a chart. Each adds to its text. */
#ifndef MSE_REPORT_PER_RECRUIT_H
#define MSE_REPORT_PER_RECRUIT_H

#include "report/grid.h"
#include "runner/per_recruit.h"

MSE_CHECKED mse_status mse_per_recruit_table(const mse_per_recruit *found, mse_format format,
                                             mse_text *output, mse_errors *errors);
MSE_CHECKED mse_status mse_per_recruit_chart(const mse_per_recruit *found, mse_text *svg,
                                             mse_errors *errors);

#endif
