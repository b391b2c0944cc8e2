#include "report/html/results_table.h"

#include <string.h>

void mse_results_table_open(mse_html_page *page, const char *corner, const char *caption)
{
    mse_html_open_table(page, "mse-decision", caption);
    mse_text_add(&page->body, "<thead><tr>\n");
    mse_html_element(page, "th", NULL, corner);
}

static void add_header(mse_html_page *page, const char *start, const char *text, const char *remark)
{
    mse_text_add(&page->body, start);
    mse_html_element(page, "span", NULL, text);
    if (remark != NULL) {
        mse_html_element(page, "small", NULL, remark);
    }
    mse_text_add(&page->body, "</th>\n");
}

void mse_results_table_heading(mse_html_page *page, const char *label, const char *unit)
{
    add_header(page, "<th scope=\"col\" class=\"number\">", label, unit);
}

void mse_results_table_begin_rows(mse_html_page *page)
{
    mse_text_add(&page->body, "</tr></thead>\n<tbody>\n");
}

void mse_results_table_row(mse_html_page *page, const char *name, const char *remark)
{
    add_header(page, "<tr><th scope=\"row\">", name, remark);
}

void mse_results_table_cell(mse_html_page *page, const mse_ranked_cell *cell, mse_notation notation)
{
    mse_text *html = &page->body;
    mse_text_add(html, "<td class=\"number");
    if (cell->shade != MSE_UNSHADED) {
        mse_text_printf(html, " mse-shade-%d", cell->shade);
    }
    mse_text_printf(html, "%s\">%s%s", cell->is_best ? " best" : "",
                    cell->is_like_baseline ? MSE_LIKE_BASELINE " " : "",
                    mse_noted(notation, cell->value).text);
    const mse_numeral low = mse_noted(notation, cell->low);
    const mse_numeral high = mse_noted(notation, cell->high);
    if (strcmp(low.text, high.text) != 0) {
        mse_text_printf(html, "<small>%s to %s</small>", low.text, high.text);
    }
    mse_text_add(html, "</td>\n");
}

void mse_results_table_end_row(mse_html_page *page)
{
    mse_text_add(&page->body, "</tr>\n");
}

void mse_results_table_close(mse_html_page *page)
{
    mse_text_add(&page->body, "</tbody>\n");
    mse_html_close_table(page);
}
