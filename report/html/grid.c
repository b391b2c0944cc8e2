/* A grid as a table of a web page. */
#include "report/grid_cells.h"
#include "report/html/page.h"

static const char *alignment(const mse_grid *grid, size_t row, size_t column)
{
    return row < mse_grid_rows(grid) && mse_grid_at(grid, row, column)->is_number ? "number" : NULL;
}

/* Gives the number of columns that readers see. */
static size_t add_headings(mse_html_page *page, const mse_grid *grid)
{
    size_t count = 0;
    mse_text_add(&page->body, "<thead><tr>\n");
    for (size_t column = 0; column < grid->column_count; column++) {
        if (grid->columns[column].heading != NULL) {
            mse_html_element(page, "th", alignment(grid, 0, column), grid->columns[column].heading);
            count++;
        }
    }
    mse_text_add(&page->body, "</tr></thead>\n");
    return count;
}

static void add_row(mse_html_page *page, const mse_grid *grid, size_t row, size_t columns)
{
    const char *section = mse_grid_at(grid, row, 0)->section;
    if (section != NULL) {
        mse_text_printf(&page->body, "<tr class=\"section\"><th colspan=\"%zu\">", columns);
        mse_html_element(page, "span", NULL, section);
        mse_text_add(&page->body, "</th></tr>\n");
    }
    mse_text_add(&page->body, "<tr>\n");
    for (size_t column = 0; column < grid->column_count; column++) {
        if (grid->columns[column].heading != NULL) {
            mse_html_element(page, "td", alignment(grid, row, column),
                             mse_grid_at(grid, row, column)->shown);
        }
    }
    mse_text_add(&page->body, "</tr>\n");
}

void mse_html_grid(mse_html_page *page, mse_grid *grid, const char *caption)
{
    page->arena.failed |= grid->arena.failed;
    if (!grid->arena.failed) {
        mse_html_open_table(page, "mse-grid", caption);
        const size_t columns = add_headings(page, grid);
        mse_text_add(&page->body, "<tbody>\n");
        for (size_t row = 0; row < mse_grid_rows(grid); row++) {
            add_row(page, grid, row, columns);
        }
        mse_text_add(&page->body, "</tbody>\n");
        mse_html_close_table(page);
    }
    mse_grid_free(grid);
}
