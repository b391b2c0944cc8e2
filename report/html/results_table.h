/* A table of medians over their ranges. Open it, add the headings, then each row and its cells. */
#ifndef MSE_HTML_RESULTS_TABLE_H
#define MSE_HTML_RESULTS_TABLE_H

#include "report/html/page.h"
#include "report/html/ranking.h"

#define MSE_LIKE_BASELINE "\u2248"

void mse_results_table_open(mse_html_page *page, const char *corner, const char *caption);
void mse_results_table_heading(mse_html_page *page, const char *label, const char *unit);
void mse_results_table_begin_rows(mse_html_page *page);

/* `remark` may be NULL. */
void mse_results_table_row(mse_html_page *page, const char *name, const char *remark);
void mse_results_table_cell(mse_html_page *page, const mse_ranked_cell *cell,
                            mse_notation notation);
void mse_results_table_end_row(mse_html_page *page);
void mse_results_table_close(mse_html_page *page);

#endif
