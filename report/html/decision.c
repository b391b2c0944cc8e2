/* The decision tables, with what can and cannot be concluded from them. */
#include "report/html/ranking.h"
#include "report/html/sections.h"
#include "report/letters.h"
#include "results_db/report_queries.h"

#define LIKE_BASELINE "\u2248"

static void add_headings(mse_html_page *page, const mse_ranking *ranking)
{
    mse_text_add(&page->body, "<thead><tr><th scope=\"col\">Procedure</th>\n");
    for (size_t index = 0; index < ranking->count; index++) {
        mse_text_add(&page->body, "<th scope=\"col\" class=\"number\">");
        mse_html_element(page, "span", NULL, ranking->columns[index].info->label);
        mse_html_element(page, "small", NULL, ranking->columns[index].notation.unit);
        mse_text_add(&page->body, "</th>");
    }
    mse_text_add(&page->body, "</tr></thead>\n");
}

static void add_cell(mse_text *html, const mse_ranked_cell *cell, mse_notation notation,
                     bool has_spread)
{
    mse_text_add(html, "<td class=\"number");
    if (cell->shade != MSE_UNSHADED) {
        mse_text_printf(html, " mse-shade-%d", cell->shade);
    }
    mse_text_printf(html, "%s\">%s%s", cell->is_best ? " best" : "",
                    cell->is_like_baseline ? LIKE_BASELINE " " : "",
                    mse_noted(notation, cell->value).text);
    if (has_spread && !isnan(cell->low)) {
        mse_text_printf(html, "<small>%s to %s</small>", mse_noted(notation, cell->low).text,
                        mse_noted(notation, cell->high).text);
    }
    mse_text_add(html, "</td>\n");
}

static void add_table(mse_html_page *page, const mse_selection *selection,
                      const mse_ranking *ranking, const char *caption)
{
    mse_html_open_table(page, "mse-decision", caption);
    add_headings(page, ranking);
    mse_text_add(&page->body, "<tbody>\n");
    for (size_t row = 0; row < selection->procedures.shown.count; row++) {
        mse_text_add(&page->body, "<tr><th scope=\"row\">");
        mse_html_element(page, "span", NULL, selection->procedures.shown.items[row]);
        if (selection->procedures.index[row] == 0 && selection->procedures.all.count > 1) {
            mse_html_element(page, "small", NULL, "baseline");
        }
        mse_text_add(&page->body, "</th>\n");
        for (size_t index = 0; index < ranking->count; index++) {
            const mse_ranked_column *column = &ranking->columns[index];
            add_cell(&page->body, &column->cells[row], column->notation,
                     selection->run.replicates > 1);
        }
        mse_text_add(&page->body, "</tr>\n");
    }
    mse_text_add(&page->body, "</tbody>\n");
    mse_html_close_table(page);
}

/* The measures on which a procedure is like the baseline; NULL if there are none. */
static const char *likeness(const mse_ranking *ranking, size_t row, mse_arena *arena)
{
    const char *list = NULL;
    size_t differing = 0;
    for (size_t index = 0; index < ranking->count; index++) {
        const mse_ranked_column *column = &ranking->columns[index];
        if (column->cells[row].is_like_baseline) {
            const char *label = column->info->label;
            list = mse_phrase(arena, "%s%s%c%s", list != NULL ? list : "", list != NULL ? ", " : "",
                              label[0] - 'A' + 'a', label + 1);
        } else {
            differing += !column->is_risk && !isnan(column->cells[row].value);
        }
    }
    return list != NULL && differing == 0 ? "any measure in the table" : list;
}

static bool compares_with_baseline(const mse_selection *selection)
{
    return selection->run.replicates > 1 &&
           (selection->procedures.shown.count > 1 || selection->procedures.index[0] != 0);
}

static void add_verdict(mse_html_page *page, const mse_selection *selection,
                        const mse_ranking *ranking)
{
    const char *replicates = mse_replicates_in_words(&selection->run, &page->arena);
    const char *baseline = selection->procedures.all.items[0];
    size_t alike = 0;
    for (size_t row = 0; row < selection->procedures.shown.count; row++) {
        const char *measures = likeness(ranking, row, &page->arena);
        if (measures == NULL) {
            continue;
        }
        if (alike++ == 0) {
            mse_text_add(&page->body, "<div class=\"mse-notice\">");
            mse_html_paragraph(page, mse_phrase(&page->arena,
                                                "With %s, these cannot be told apart from %s:",
                                                replicates, baseline));
            mse_text_add(&page->body, "<ul>\n");
        }
        mse_text_add(&page->body, "<li>");
        mse_html_element(page, "strong", NULL, selection->procedures.shown.items[row]);
        mse_text_printf(&page->body, "on %s.</li>\n", measures);
    }
    if (alike > 0) {
        mse_text_add(&page->body, "</ul></div>\n");
    } else {
        mse_html_paragraph(page, mse_phrase(&page->arena,
                                            "With %s, every procedure can be told apart from %s "
                                            "on each measure in the table.",
                                            replicates, baseline));
    }
}

static void add_key(mse_html_page *page, const mse_selection *selection)
{
    if (selection->procedures.shown.count > 1) {
        mse_text_add(&page->body, "<p class=\"mse-key\">Rank in each column: ");
        for (int shade = 0; shade < MSE_SHADES; shade++) {
            const char *word = shade == MSE_SHADES - 1 ? "<b>best</b>" : "";
            mse_text_printf(&page->body, "<span class=\"mse-shade-%d\">%s</span>", shade,
                            shade == 0 ? "worst" : word);
        }
        mse_text_add(&page->body, " A column has no shade where all tie, or where neither more nor "
                                  "less is better.</p>\n");
    }
    if (selection->run.replicates > 1) {
        mse_html_note(
            page, mse_phrase(&page->arena, "%s%s",
                             "The large figure is the middle result (the median), and 95 in 100 "
                             "replicates lie in the range under it.",
                             compares_with_baseline(selection)
                                 ? " " LIKE_BASELINE " marks an average so near the baseline's "
                                   "that the difference could be luck."
                                 : ""));
    }
}

static const char *limit_in_words(double limit, mse_arena *arena)
{
    return isnan(limit)
               ? ""
               : mse_phrase(arena, " The limit is %g%% of unfished spawning.", 100 * limit);
}

mse_status mse_html_add_decision_tables(mse_html_page *page, const mse_selection *selection,
                                        mse_errors *errors)
{
    mse_arena *arena = &page->arena;
    mse_verdicts verdicts = {0};
    mse_run_background background = {0};
    MSE_TRY(mse_verdicts_read(&verdicts, selection, arena, errors));
    MSE_TRY(mse_query_background(selection->database, selection->run.number, &background, arena,
                                 errors));
    add_key(page, selection);
    for (size_t shown = 0; shown < selection->scenarios.shown.count; shown++) {
        const size_t scenario = selection->scenarios.index[shown];
        for (size_t place = 0; place < selection->stocks.shown.count; place++) {
            const size_t stock = selection->stocks.index[place];
            const mse_ranking ranking = mse_rank(selection, &verdicts, scenario, stock, arena);
            const double limit = selection->stocks.all.count == 1
                                     ? background.scenarios[scenario].limit_spawning_ratio
                                     : NAN;
            add_table(page, selection, &ranking,
                      mse_phrase(arena, "%s.%s",
                                 mse_scenario_heading(selection, scenario, stock, arena),
                                 limit_in_words(limit, arena)));
            if (compares_with_baseline(selection)) {
                add_verdict(page, selection, &ranking);
            }
        }
    }
    return MSE_OK;
}
