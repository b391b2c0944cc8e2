/* The parts of a run's report. */
#ifndef MSE_HTML_SECTIONS_H
#define MSE_HTML_SECTIONS_H

#include "report/html/page.h"
#include "report/selection.h"
#include "results_db/report_queries.h"

/* What a report is written from. */
typedef struct {
    const mse_selection *selection;
    mse_run_background background;
    mse_folder inputs;
} mse_dossier;

/* What was simulated: the run in a few sentences, the procedures and the scenarios. */
MSE_CHECKED mse_status mse_html_add_study(mse_html_page *page, const mse_dossier *dossier,
                                          mse_errors *errors);

MSE_CHECKED mse_status mse_html_add_decision_tables(mse_html_page *page,
                                                    const mse_selection *selection,
                                                    mse_errors *errors);

/* What the decision table's columns mean. */
void mse_html_add_glossary(mse_html_page *page, const mse_dossier *dossier);

MSE_CHECKED mse_status mse_html_add_charts(mse_html_page *page, const mse_selection *selection,
                                           mse_errors *errors);
MSE_CHECKED mse_status mse_html_add_reference_points(mse_html_page *page,
                                                     const mse_selection *selection,
                                                     mse_errors *errors);
MSE_CHECKED mse_status mse_html_add_provenance(mse_html_page *page, const mse_dossier *dossier,
                                               mse_errors *errors);

#endif
