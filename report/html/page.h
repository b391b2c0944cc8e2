/* A web page that needs no other file, filled from the top down. All text stays text. */
#ifndef MSE_HTML_PAGE_H
#define MSE_HTML_PAGE_H

#include "report/grid.h"

/* Starts as {0}. A failed allocation is reported once, when the page is finished. */
typedef struct {
    mse_text body;
    mse_text contents; /* links to the sections */
    size_t sections;
    mse_arena arena; /* for anything that the page needs until it is finished */
} mse_html_page;

/* A section is listed in the page's contents, and a heading divides a section. */
void mse_html_section(mse_html_page *page, const char *title);
void mse_html_heading(mse_html_page *page, const char *title);

/* A note is small print, and a notice stands out. Each adds nothing for NULL or "". */
void mse_html_paragraph(mse_html_page *page, const char *text);
void mse_html_note(mse_html_page *page, const char *text);
void mse_html_notice(mse_html_page *page, const char *text);

/* `kind`, unless NULL, is the element's class. */
void mse_html_element(mse_html_page *page, const char *tag, const char *kind, const char *text);

/* A list of terms and what each means. `remark`, under the term, and `detail` may be NULL. */
typedef struct {
    const char *term, *remark, *meaning, *detail;
} mse_html_entry;

void mse_html_open_entries(mse_html_page *page);
void mse_html_add_entry(mse_html_page *page, mse_html_entry entry);
void mse_html_close_entries(mse_html_page *page);

/* What is added between these two shows only when the reader asks for it. */
void mse_html_open_fold(mse_html_page *page, const char *summary);
void mse_html_close_fold(mse_html_page *page);

/* For a table with rows of the caller's own. `kind` is its class, and `caption` may be NULL. */
void mse_html_open_table(mse_html_page *page, const char *kind, const char *caption);
void mse_html_close_table(mse_html_page *page);

/* Adds the columns that have headings, and frees the grid. `caption` may be NULL. */
void mse_html_grid(mse_html_page *page, mse_grid *grid, const char *caption);

/* `svg` is a document of report/drawing, and is added as it is. `caption` may be NULL. */
void mse_html_figure(mse_html_page *page, const mse_text *svg, const char *caption);

/* Each adds to `html`: a whole document, or only what was put in the page. */
MSE_CHECKED mse_status mse_html_write(const mse_html_page *page, const char *title,
                                      const char *subtitle, mse_text *html, mse_errors *errors);
MSE_CHECKED mse_status mse_html_write_fragment(const mse_html_page *page, mse_text *html,
                                               mse_errors *errors);
void mse_html_free(mse_html_page *page);

/* The CSS that a fragment's tables need. It reaches only elements of the classes `mse-...`. */
const char *mse_html_table_style(void);

#endif
