/* An optimised path of effort, as a table. */
#ifndef MSE_REPORT_EFFORT_PATH_H
#define MSE_REPORT_EFFORT_PATH_H

#include "report/grid.h"
#include "runner/optimisation.h"

/* A row for the last history year and each projection year. The trial is run again. */
MSE_CHECKED mse_status mse_path_table(mse_path_trial *trial, const mse_effort_path *path,
                                      mse_format format, mse_text *output, mse_errors *errors);

#endif
