#include "report/html/page.h"

#include "report/drawing/svg.h"
#include "support/files.h"

extern const mse_folder mse_report_files;

void mse_html_element(mse_html_page *page, const char *tag, const char *kind, const char *text)
{
    if (kind != NULL) {
        mse_text_printf(&page->body, "<%s class=\"%s\">", tag, kind);
    } else {
        mse_text_printf(&page->body, "<%s>", tag);
    }
    mse_add_markup_text(&page->body, text);
    mse_text_printf(&page->body, "</%s>\n", tag);
}

void mse_html_section(mse_html_page *page, const char *title)
{
    page->sections++;
    mse_text_printf(&page->contents, "<li><a href=\"#section-%zu\">", page->sections);
    mse_add_markup_text(&page->contents, title);
    mse_text_add(&page->contents, "</a></li>\n");
    mse_text_printf(&page->body, "<h2 id=\"section-%zu\">", page->sections);
    mse_add_markup_text(&page->body, title);
    mse_text_add(&page->body, "</h2>\n");
}

void mse_html_heading(mse_html_page *page, const char *title)
{
    mse_html_element(page, "h3", NULL, title);
}

static void add_any(mse_html_page *page, const char *tag, const char *kind, const char *text)
{
    if (text != NULL && *text != '\0') {
        mse_html_element(page, tag, kind, text);
    }
}

void mse_html_paragraph(mse_html_page *page, const char *text)
{
    add_any(page, "p", NULL, text);
}

void mse_html_note(mse_html_page *page, const char *text)
{
    add_any(page, "p", "mse-note", text);
}

void mse_html_notice(mse_html_page *page, const char *text)
{
    add_any(page, "p", "mse-notice", text);
}

void mse_html_open_entries(mse_html_page *page)
{
    mse_text_add(&page->body, "<dl>\n");
}

void mse_html_add_entry(mse_html_page *page, mse_html_entry entry)
{
    mse_text_add(&page->body, "<dt>");
    mse_add_markup_text(&page->body, entry.term);
    add_any(page, "small", NULL, entry.remark);
    mse_text_add(&page->body, "</dt><dd>");
    mse_html_paragraph(page, entry.meaning);
    mse_html_note(page, entry.detail);
    mse_text_add(&page->body, "</dd>\n");
}

void mse_html_close_entries(mse_html_page *page)
{
    mse_text_add(&page->body, "</dl>\n");
}

void mse_html_open_fold(mse_html_page *page, const char *summary)
{
    mse_text_add(&page->body, "<details>\n");
    mse_html_element(page, "summary", NULL, summary);
}

void mse_html_close_fold(mse_html_page *page)
{
    mse_text_add(&page->body, "</details>\n");
}

/* The frame scrolls where the table is wider than the screen, and takes the keyboard for that. */
void mse_html_open_table(mse_html_page *page, const char *kind, const char *caption)
{
    mse_text_printf(&page->body,
                    "<div class=\"mse-frame\" tabindex=\"0\"><table class=\"mse-table %s\">\n",
                    kind);
    add_any(page, "caption", NULL, caption);
}

void mse_html_close_table(mse_html_page *page)
{
    mse_text_add(&page->body, "</table></div>\n");
}

void mse_html_figure(mse_html_page *page, const mse_text *svg, const char *caption)
{
    mse_text_add(&page->body, "<figure><div class=\"mse-frame\" tabindex=\"0\">\n");
    mse_text_add(&page->body, mse_text_string(svg));
    mse_text_add(&page->body, "</div>\n");
    add_any(page, "figcaption", NULL, caption);
    mse_text_add(&page->body, "</figure>\n");
    page->arena.failed |= svg->failed;
}

static const char *asset(const char *name)
{
    return mse_folder_find(&mse_report_files, name)->bytes;
}

const char *mse_html_table_style(void)
{
    return asset("tables.css");
}

mse_status mse_html_write_fragment(const mse_html_page *page, mse_text *html, mse_errors *errors)
{
    mse_text_add(html, mse_text_string(&page->body));
    const bool failed =
        html->failed || page->body.failed || page->contents.failed || page->arena.failed;
    return failed ? mse_out_of_memory(errors) : MSE_OK;
}

mse_status mse_html_write(const mse_html_page *page, const char *title, const char *subtitle,
                          mse_text *html, mse_errors *errors)
{
    mse_text_printf(html, "%s<title>", asset("head.html"));
    mse_add_markup_text(html, title);
    mse_text_printf(html, "</title>\n<style>\n%s%s</style>\n</head>\n<body>\n<header>\n<h1>",
                    mse_html_table_style(), asset("page.css"));
    mse_add_markup_text(html, title);
    mse_text_add(html, "</h1>\n<p>");
    mse_add_markup_text(html, subtitle);
    mse_text_add(html, "</p>\n</header>\n");
    if (page->sections > 1) {
        mse_text_printf(html, "<nav aria-label=\"Contents\"><ol>\n%s</ol></nav>\n",
                        mse_text_string(&page->contents));
    }
    mse_text_add(html, "<main>\n");
    MSE_TRY(mse_html_write_fragment(page, html, errors));
    mse_text_add(html, "</main>\n</body>\n</html>\n");
    return html->failed ? mse_out_of_memory(errors) : MSE_OK;
}

void mse_html_free(mse_html_page *page)
{
    mse_text_free(&page->body);
    mse_text_free(&page->contents);
    mse_arena_free(&page->arena);
    *page = (mse_html_page){0};
}
