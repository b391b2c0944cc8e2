/* The decision tables, with what can and cannot be concluded from them. */
#include <string.h>

#include "report/drawing/svg.h"
#include "report/html/results_table.h"
#include "report/html/sections.h"
#include "report/letters.h"

static void add_table(mse_html_page *page, const mse_selection *selection,
                      const mse_ranking *ranking, const char *caption)
{
    const mse_ranked_column *end = ranking->columns + ranking->count;
    mse_results_table_open(page, "Procedure", caption);
    for (const mse_ranked_column *column = ranking->columns; column < end; column++) {
        mse_results_table_heading(page, column->info.label, column->notation.unit);
    }
    mse_results_table_begin_rows(page);
    const mse_subset *procedures = &selection->procedures;
    for (size_t row = 0; row < procedures->shown.count; row++) {
        const bool is_baseline = procedures->index[row] == 0 && procedures->all.count > 1;
        mse_results_table_row(page, procedures->shown.items[row], is_baseline ? "baseline" : NULL);
        for (const mse_ranked_column *column = ranking->columns; column < end; column++) {
            mse_results_table_cell(page, &column->cells[row], column->notation);
        }
        mse_results_table_end_row(page);
    }
    mse_results_table_close(page);
}

/* The measures on which a procedure is like the baseline; NULL if there are none. */
static const char *likeness(const mse_ranking *ranking, size_t row, mse_arena *arena)
{
    const char *list = NULL;
    size_t differing = 0;
    for (size_t index = 0; index < ranking->count; index++) {
        const mse_ranked_column *column = &ranking->columns[index];
        if (column->cells[row].is_like_baseline) {
            const char *label = column->info.label;
            list = mse_phrase(arena, "%s%s%c%s", list != NULL ? list : "", list != NULL ? ", " : "",
                              label[0] - 'A' + 'a', label + 1);
        } else {
            differing += column->cells[row].is_unlike_baseline;
        }
    }
    return list != NULL && differing == 0 ? "any of these measures" : list;
}

static bool compares_with_baseline(const mse_selection *selection)
{
    return selection->run.replicates > 1 &&
           (selection->procedures.shown.count > 1 || selection->procedures.index[0] != 0);
}

/* One line for all the procedures that are like the baseline on the same measures. */
static void add_likeness(mse_html_page *page, mse_names procedures, const char **measures,
                         size_t first)
{
    const char *shared = measures[first];
    mse_text_printf(&page->body, "<li>On %s: <strong>", shared);
    for (size_t row = first; row < procedures.count; row++) {
        if (measures[row] != NULL && strcmp(measures[row], shared) == 0) {
            mse_text_add(&page->body, row > first ? ", " : "");
            mse_add_markup_text(&page->body, procedures.items[row]);
            measures[row] = NULL;
        }
    }
    mse_text_add(&page->body, "</strong></li>\n");
}

static bool has_clear_difference(const mse_ranking *ranking, size_t rows)
{
    for (size_t cell = 0; cell < ranking->count * rows; cell++) {
        if (ranking->columns[cell / rows].cells[cell % rows].is_unlike_baseline) {
            return true;
        }
    }
    return false;
}

static void add_verdict(mse_html_page *page, const mse_selection *selection,
                        const mse_ranking *ranking)
{
    const mse_names procedures = selection->procedures.shown;
    const char **measures = MSE_NEW(&page->arena, const char *, procedures.count);
    bool has_any = false;
    for (size_t row = 0; measures != NULL && row < procedures.count; row++) {
        measures[row] = likeness(ranking, row, &page->arena);
        has_any |= measures[row] != NULL;
    }
    if (!has_any && !has_clear_difference(ranking, procedures.count)) {
        return;
    }
    const char *statement = mse_phrase(
        &page->arena,
        has_any ? "With %s, these cannot be told apart from %s:"
                : "With %s, none of the differences from %s in these measures looks like luck.",
        mse_replicates_in_words(&selection->run, &page->arena), selection->procedures.all.items[0]);
    if (!has_any) {
        mse_html_paragraph(page, statement);
        return;
    }
    mse_text_add(&page->body, "<div class=\"mse-notice\">");
    mse_html_paragraph(page, statement);
    mse_text_add(&page->body, "<ul>\n");
    for (size_t row = 0; row < procedures.count; row++) {
        if (measures[row] != NULL) {
            add_likeness(page, procedures, measures, row);
        }
    }
    mse_text_add(&page->body, "</ul></div>\n");
}

static void add_key(mse_html_page *page, const mse_selection *selection)
{
    if (selection->procedures.shown.count > 1) {
        mse_text_add(&page->body, "<p class=\"mse-key\">Rank in each column: <span>");
        for (int shade = 0; shade < MSE_SHADES; shade++) {
            const char *word = shade == MSE_SHADES - 1 ? "<b>best</b>" : "";
            mse_text_printf(&page->body, "<span class=\"mse-shade-%d\">%s</span>", shade,
                            shade == 0 ? "worst" : word);
        }
        mse_text_add(&page->body, "</span> Shades show the order, however small the gaps. A column "
                                  "has none where all tie, or where neither more nor less is "
                                  "better.</p>\n");
    }
    static const char ranges[] =
        "The large figure is the middle result (the median), and 95 in 100 "
        "replicates lie in the range under it.";
    static const char mark[] =
        MSE_LIKE_BASELINE " marks an average so near the baseline's that the "
                          "difference could be luck; the two chances are not tested for this.";
    if (compares_with_baseline(selection)) {
        mse_html_note(page, mse_phrase(&page->arena, "%s %s", ranges, mark));
    } else if (selection->run.replicates > 1) {
        mse_html_note(page, ranges);
    }
}

static void add_tables(mse_html_page *page, const mse_selection *selection,
                       const mse_verdicts *verdicts)
{
    for (size_t shown = 0; shown < selection->scenarios.shown.count; shown++) {
        const size_t scenario = selection->scenarios.index[shown];
        for (size_t place = 0; place < selection->stocks.shown.count; place++) {
            const size_t stock = selection->stocks.index[place];
            const mse_ranking ranking =
                mse_rank(selection, verdicts, scenario, stock, &page->arena);
            add_table(page, selection, &ranking,
                      mse_scenario_heading(selection, scenario, stock, &page->arena));
            if (compares_with_baseline(selection)) {
                add_verdict(page, selection, &ranking);
            }
        }
    }
}

mse_status mse_html_add_decision_tables(mse_html_page *page, const mse_selection *selection,
                                        mse_errors *errors)
{
    mse_verdicts verdicts = {0};
    const mse_status status = mse_verdicts_read(&verdicts, selection, &page->arena, errors);
    if (status == MSE_OK) {
        add_key(page, selection);
        add_tables(page, selection, &verdicts);
    }
    mse_pairs_free(&verdicts.pairs);
    return status;
}
