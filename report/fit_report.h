/* A fit, as tables and as a web page. Each adds to its text. */
#ifndef MSE_FIT_REPORT_H
#define MSE_FIT_REPORT_H

#include "conditioning/fit.h"
#include "report/grid.h"

/* The estimates, the spreads, the stocks' status and the likelihood. CSV has the deviations too. */
MSE_CHECKED mse_status mse_fit_table(const mse_fit *fit, mse_format format, mse_text *output,
                                     mse_errors *errors);

/* As CSV: each index, what was predicted for it, and its residual. */
MSE_CHECKED mse_status mse_fit_residuals(const mse_fit *fit, mse_text *csv, mse_errors *errors);

MSE_CHECKED mse_status mse_fit_report(const mse_fit *fit, mse_text *html, mse_errors *errors);

#endif
