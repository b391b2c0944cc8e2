#include "report/html_report.h"

#include "report/html/sections.h"
#include "report/wording.h"

static mse_status fill(mse_html_page *page, const mse_selection *selection, mse_errors *errors)
{
    mse_dossier dossier = {.selection = selection};
    MSE_TRY(mse_query_background(selection->database, selection->run.number, &dossier.background,
                                 &page->arena, errors));
    MSE_TRY(mse_query_input_tables(selection->database, selection->run.number, &dossier.inputs,
                                   &page->arena, errors));
    MSE_TRY(mse_html_add_study(page, &dossier, errors));
    mse_html_section(page, "Decision table");
    MSE_TRY(mse_html_add_decision_tables(page, selection, errors));
    mse_html_add_glossary(page, &dossier);
    MSE_TRY(mse_html_add_charts(page, selection, errors));
    MSE_TRY(mse_html_add_reference_points(page, selection, errors));
    return mse_html_add_provenance(page, &dossier, errors);
}

mse_status mse_html_report(const mse_selection *selection, mse_text *html, mse_errors *errors)
{
    MSE_TRY(mse_selection_require_results(selection, errors));
    mse_html_page page = {0};
    mse_status status = fill(&page, selection, errors);
    if (status == MSE_OK) {
        const char *title = mse_subject(selection, &page.arena);
        const char *subtitle = mse_run_description(&selection->run, &page.arena);
        status = mse_html_write(&page, title, subtitle, html, errors);
    }
    mse_html_free(&page);
    return status;
}

mse_status mse_html_decision_table(const mse_selection *selection, mse_text *html,
                                   mse_errors *errors)
{
    MSE_TRY(mse_selection_require_results(selection, errors));
    mse_html_page page = {0};
    mse_status status = mse_html_add_decision_tables(&page, selection, errors);
    if (status == MSE_OK) {
        status = mse_html_write_fragment(&page, html, errors);
    }
    mse_html_free(&page);
    return status;
}
