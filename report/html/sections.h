/* The parts of a run's report. */
#ifndef MSE_HTML_SECTIONS_H
#define MSE_HTML_SECTIONS_H

#include "report/html/page.h"
#include "report/selection.h"

typedef mse_status mse_html_part(mse_html_page *page, const mse_selection *selection,
                                 mse_errors *errors);

MSE_CHECKED mse_html_part mse_html_add_procedures;
MSE_CHECKED mse_html_part mse_html_add_decision_tables;
MSE_CHECKED mse_html_part mse_html_add_charts;
MSE_CHECKED mse_html_part mse_html_add_reference_points;
MSE_CHECKED mse_html_part mse_html_add_provenance;

#endif
