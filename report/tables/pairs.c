#include "report/tables/pairs.h"

#include <string.h>

#include "report/letters.h"
#include "report/tables/page.h"

enum { INDENT = 2 };

mse_status mse_pairs_load(mse_pairs *pairs, const mse_selection *selection, size_t baseline,
                          mse_errors *errors)
{
    *pairs = (mse_pairs){.selection = selection, .baseline = baseline};
    const mse_comparison_row *rows = NULL;
    size_t count = 0;
    if (baseline == 0) {
        MSE_TRY(mse_query_comparisons(selection->database, selection->run.number, &rows, &count,
                                      &pairs->arena, errors));
    } else {
        MSE_TRY(mse_query_comparisons_with(selection->database, selection->run.number,
                                           selection->procedures.all.items[baseline], &rows, &count,
                                           &pairs->arena, errors));
    }
    const size_t places = mse_case_count(selection) * MSE_MEASURES;
    pairs->rows = MSE_NEW(&pairs->arena, const mse_comparison_row *, places);
    if (pairs->rows == NULL) {
        return mse_out_of_memory(errors);
    }
    for (size_t index = 0; index < count; index++) {
        const mse_summary_row *row = &rows[index].difference;
        const size_t place = mse_case_named(selection, row->scenario, row->procedure, row->stock);
        const size_t measure = mse_names_find(selection->measures.all, row->measure);
        if (place != MSE_NONE && measure != MSE_NONE) {
            pairs->rows[place * MSE_MEASURES + measure] = &rows[index];
        }
    }
    return MSE_OK;
}

void mse_pairs_free(mse_pairs *pairs)
{
    mse_arena_free(&pairs->arena);
}

const mse_comparison_row *mse_pairs_at(const mse_pairs *pairs, mse_summary_key key)
{
    return pairs->rows[mse_case_place(pairs->selection, key) * MSE_MEASURES + key.measure];
}

typedef struct {
    mse_pairs *pairs;
    mse_measure measures[MSE_MEASURES];
    size_t measure_count;
    bool has_judged;
} inquiry;

/* As mse_comparison_row has it: 1, 0 or NAN. */
static double verdict(inquiry *asked, mse_summary_key key)
{
    const mse_comparison_row *row = mse_pairs_at(asked->pairs, key);
    asked->has_judged |= row != NULL && !isnan(row->distinguishable);
    return row != NULL ? row->distinguishable : NAN;
}

static bool is_close_throughout(inquiry *asked, mse_summary_key key)
{
    bool is_close = false;
    for (size_t index = 0; index < asked->measure_count; index++) {
        key.measure = asked->measures[index];
        if (verdict(asked, key) == 1) {
            return false;
        }
        is_close |= verdict(asked, key) == 0;
    }
    return is_close && asked->measure_count > 1;
}

/* The procedures that are too close in this measure but not in all; for MSE_ALL, those in all. */
static const char *close_procedures(inquiry *asked, mse_summary_key key)
{
    const mse_subset *procedures = &asked->pairs->selection->procedures;
    mse_text names = {0};
    size_t others = 0;
    size_t close = 0;
    for (size_t shown = 0; shown < procedures->shown.count; shown++) {
        key.procedure = procedures->index[shown];
        const bool is_always = is_close_throughout(asked, key);
        const bool is_here = key.measure == MSE_ALL ? is_always : verdict(asked, key) == 0;
        others += key.procedure != asked->pairs->baseline;
        close += is_here;
        if (is_here && (key.measure == MSE_ALL || !is_always)) {
            mse_text_printf(&names, "%s%s", names.length > 0 ? ", " : "",
                            procedures->shown.items[shown]);
        }
    }
    const bool is_everyone = names.length > 0 && close == others && others > 2;
    const char *list = is_everyone ? "every procedure"
                                   : mse_arena_copy(&asked->pairs->arena, mse_text_string(&names));
    asked->pairs->arena.failed |= names.failed;
    mse_text_free(&names);
    return list;
}

static void add_indented(mse_text *output, const char *text)
{
    mse_text lines = {0};
    mse_add_paragraph(&lines, text, MSE_PAGE_COLUMNS - 2 * INDENT);
    int indent = INDENT;
    for (const char *line = mse_text_string(&lines); *line != '\0'; indent = 2 * INDENT) {
        const size_t length = strcspn(line, "\n");
        mse_text_printf(output, "%*s%.*s\n", indent, "", (int)length, line);
        line += length + (line[length] == '\n');
    }
    output->failed |= lines.failed;
    mse_text_free(&lines);
}

/* A line for each measure of one scenario and stock, under a heading; nothing if all are clear. */
static void add_close_calls(inquiry *asked, mse_summary_key key, mse_text *output)
{
    mse_arena *arena = &asked->pairs->arena;
    const size_t before = output->length;
    for (size_t line = 0; line <= asked->measure_count; line++) {
        key.measure = line == 0 ? MSE_ALL : (size_t)asked->measures[line - 1];
        const char *names = close_procedures(asked, key);
        if (*names == '\0') {
            continue;
        }
        if (output->length == before) {
            mse_add_paragraph(
                output,
                mse_scenario_heading(asked->pairs->selection, key.scenario, key.stock, arena),
                MSE_PAGE_COLUMNS);
        }
        const char *label = line == 0 ? "All of these measures"
                                      : mse_measure_describe((mse_measure)key.measure)->label;
        add_indented(output, mse_phrase(arena, "%s: %s", label, names));
    }
}

mse_status mse_pairs_tell_apart(mse_pairs *pairs, size_t stocks, mse_text *output,
                                mse_errors *errors)
{
    const mse_selection *selection = pairs->selection;
    inquiry asked = {.pairs = pairs};
    asked.measure_count = mse_leading_measures(selection, asked.measures);
    mse_text list = {0};
    for (size_t scenario = 0; scenario < selection->scenarios.shown.count; scenario++) {
        for (size_t stock = 0; stock < stocks; stock++) {
            const mse_summary_key key = {.scenario = selection->scenarios.index[scenario],
                                         .stock = selection->stocks.index[stock]};
            add_close_calls(&asked, key, &list);
        }
    }
    if (asked.has_judged) {
        const bool has_calls = list.length > 0;
        const char *statement = mse_phrase(&pairs->arena, "With %s, %s be told apart from %s%s",
                                           mse_replicates_in_words(&selection->run, &pairs->arena),
                                           has_calls ? "these cannot" : "each procedure can",
                                           selection->procedures.all.items[pairs->baseline],
                                           has_calls ? ":" : " in each measure.");
        mse_text_add(output, "\n");
        mse_add_paragraph(output, statement, MSE_PAGE_COLUMNS);
        mse_text_add(output, mse_text_string(&list));
    }
    const bool failed = list.failed || output->failed || pairs->arena.failed;
    mse_text_free(&list);
    return failed ? mse_out_of_memory(errors) : MSE_OK;
}
