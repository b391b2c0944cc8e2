/* The tables that commands print. Each adds to `output`. */
#ifndef MSE_TABLES_H
#define MSE_TABLES_H

#include "report/grid.h"
#include "report/selection.h"

/* For each scenario, a row for each procedure with a handful of measures; then which procedures
 * cannot be told apart from the baseline. */
MSE_CHECKED mse_status mse_comparison_table(const mse_selection *selection, mse_format format,
                                            mse_text *output, mse_errors *errors);

/* The mean and quantiles of each measure. As CSV, the columns of the summary view. */
MSE_CHECKED mse_status mse_summary_table(const mse_selection *selection, mse_format format,
                                         mse_text *output, mse_errors *errors);

/* The probabilities of runner/risks.h. As CSV, the columns of the risks view. */
MSE_CHECKED mse_status mse_risks_table(const mse_selection *selection, mse_format format,
                                       mse_text *output, mse_errors *errors);

/* Each procedure less the one named, or for NULL the run's first, replicate by replicate. As CSV,
 * the columns of the comparisons view. */
MSE_CHECKED mse_status mse_differences_table(const mse_selection *selection, const char *baseline,
                                             mse_format format, mse_text *output,
                                             mse_errors *errors);

/* What stopped the fishing in each year. As CSV, the columns of the stops view and `se`. */
MSE_CHECKED mse_status mse_stops_table(const mse_selection *selection, mse_format format,
                                       mse_text *output, mse_errors *errors);

/* As CSV: scenario, stock, name, central, median, lower, upper. */
MSE_CHECKED mse_status mse_reference_points_table(const mse_selection *selection, mse_format format,
                                                  mse_text *output, mse_errors *errors);

/* Every run in the database, oldest first. */
MSE_CHECKED mse_status mse_runs_table(mse_database *database, mse_format format, mse_text *output,
                                      mse_errors *errors);

#endif
