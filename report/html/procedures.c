/* The procedures in plain words. */
#include "report/html/sections.h"
#include "results_db/report_queries.h"

mse_status mse_html_add_procedures(mse_html_page *page, const mse_selection *selection,
                                   mse_errors *errors)
{
    mse_run_background background = {0};
    MSE_TRY(mse_query_background(selection->database, selection->run.number, &background,
                                 &page->arena, errors));
    mse_html_section(page, "The procedures");
    mse_text_add(&page->body, "<dl>\n");
    for (size_t shown = 0; shown < selection->procedures.shown.count; shown++) {
        const size_t procedure = selection->procedures.index[shown];
        mse_text_add(&page->body, "<dt>");
        mse_html_element(page, "span", NULL, selection->procedures.all.items[procedure]);
        if (procedure == 0 && selection->procedures.all.count > 1) {
            mse_html_element(page, "small", NULL, "baseline");
        }
        mse_text_add(&page->body, "</dt><dd>");
        mse_html_paragraph(page, selection->descriptions[procedure]);
        const bool is_described = *selection->descriptions[procedure] != '\0';
        (is_described ? mse_html_note
                      : mse_html_paragraph)(page, background.explanations.items[procedure]);
        mse_text_add(&page->body, "</dd>\n");
    }
    mse_text_add(&page->body, "</dl>\n");
    return MSE_OK;
}
