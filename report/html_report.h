/* A run's report for fishers and managers. Each function adds to `html`. */
#ifndef MSE_HTML_REPORT_H
#define MSE_HTML_REPORT_H

#include "report/selection.h"

/* One document that needs no other file and no network. */
MSE_CHECKED mse_status mse_html_report(const mse_selection *selection, mse_text *html,
                                       mse_errors *errors);

/* A fragment: for each scenario shown, the procedures shaded by rank, and which of them cannot be
 * told apart from the baseline. It has no style of its own, so the page that holds it needs
 * mse_html_table_style() of report/html/page.h. */
MSE_CHECKED mse_status mse_html_decision_table(const mse_selection *selection, mse_text *html,
                                               mse_errors *errors);

#endif
