/* Where the numbers came from: the inputs by their sources, and the run's settings. */
#include <inttypes.h>
#include <string.h>

#include "operating_model/tables/loader.h"
#include "report/html/inputs.h"
#include "report/html/sections.h"
#include "report/letters.h"
#include "report/wording.h"

static const struct {
    const char *word, *heading, *meaning;
} BASES[MSE_BASES] = {
    [MSE_ASSUMED] = {"Assumed", "Assumed inputs",
                     "These were chosen, wholly or in part, and not measured."},
    [MSE_CALIBRATED] = {"Calibrated", "Calibrated inputs",
                        "These were set so that the model gives a known figure. That it gives that "
                        "figure is then no test of the model."},
    [MSE_UNSOURCED] = {"No source", "Inputs with no source",
                       "The tables do not say where these came from."},
    [MSE_SOURCED] = {"From a source", "Inputs from a source", NULL},
};

typedef struct {
    const mse_run_facts *run;
    mse_grid counts, lists[MSE_BASES];
} inventory;

/* The other files of a fishery's folder only name things, or are not read by a run at all. */
static bool needs_sources(const char *file)
{
    for (mse_table_kind kind = 0; kind < MSE_TABLES; kind++) {
        if (mse_same_name(file, mse_table_file_name(kind))) {
            return kind != MSE_FISHERY_CSV && kind != MSE_STOCKS_CSV && kind != MSE_FLEETS_CSV;
        }
    }
    return false;
}

static bool lists(const mse_text *words, const char *name)
{
    const char *item = mse_text_string(words);
    for (; *item != '\0'; item += strspn(item, "; ")) {
        const size_t length = strcspn(item, ";");
        if (length == strlen(name) && strncmp(item, name, length) == 0) {
            return true;
        }
        item += length;
    }
    return false;
}

/* The rows from `first` on that share its source, which are marked as listed. Parameters are named,
 * with their values where those rest on judgement. */
static const char *rows_in_words(const inventory *found, const mse_table *table, size_t first,
                                 bool *is_listed, mse_arena *arena)
{
    const char *source = mse_input_source(table, first);
    const bool has_values = mse_basis_of(source) < MSE_UNSOURCED;
    mse_text words = {0};
    size_t count = 0;
    size_t last = first;
    for (size_t row = first; row < mse_table_rows(table); row++) {
        if (is_listed[row] || strcmp(mse_input_source(table, row), source) != 0) {
            continue;
        }
        is_listed[row] = true;
        count++;
        last = row;
        const char *name = mse_input_parameter(table, row);
        if (*name != '\0' && (has_values || !lists(&words, name))) {
            mse_text_printf(&words, "%s%s", words.length > 0 ? "; " : "",
                            has_values ? mse_input_setting(table, row, found->run, arena) : name);
        }
    }
    if (words.length == 0 && count == 1) {
        mse_text_printf(&words, "row %zu", mse_table_row_number(table, first));
    } else if (words.length == 0 && count < mse_table_rows(table) && last - first + 1 == count) {
        mse_text_printf(&words, "rows %zu to %zu", mse_table_row_number(table, first),
                        mse_table_row_number(table, last));
    } else if (words.length == 0) {
        mse_text_printf(&words, "%s%s rows", count == mse_table_rows(table) ? "all " : "",
                        mse_rounded((double)count, 0).text);
    }
    const char *result = mse_arena_copy(arena, mse_text_string(&words));
    arena->failed |= words.failed;
    mse_text_free(&words);
    return result;
}

static void add_table(inventory *found, const mse_table *table, const char *file, mse_arena *arena)
{
    size_t counts[MSE_BASES] = {0};
    bool *is_listed = MSE_NEW(arena, bool, mse_table_rows(table));
    for (size_t row = 0; is_listed != NULL && row < mse_table_rows(table); row++) {
        const char *source = mse_input_source(table, row);
        const mse_basis basis = mse_basis_of(source);
        if (basis == MSE_UNSOURCED && !needs_sources(file)) {
            continue;
        }
        counts[basis]++;
        if (!is_listed[row]) {
            mse_grid *list = &found->lists[basis];
            mse_grid_add_text(list, file);
            mse_grid_add_text(list, rows_in_words(found, table, row, is_listed, arena));
            mse_grid_add_text(list, source);
        }
    }
    if (counts[MSE_ASSUMED] + counts[MSE_CALIBRATED] + counts[MSE_UNSOURCED] + counts[MSE_SOURCED] >
        0) {
        mse_grid_add_text(&found->counts, file);
        for (size_t basis = 0; basis < MSE_BASES; basis++) {
            mse_grid_add_count(&found->counts, counts[basis]);
        }
    }
}

static mse_status take_stock(inventory *found, const mse_folder *inputs, mse_arena *arena,
                             mse_errors *errors)
{
    mse_grid_add_column(&found->counts, NULL, "Table");
    for (size_t basis = 0; basis < MSE_BASES; basis++) {
        mse_grid_add_column(&found->counts, NULL, BASES[basis].word);
        mse_grid_add_column(&found->lists[basis], NULL, "Table");
        mse_grid_add_column(&found->lists[basis], NULL, "Inputs");
        mse_grid_add_column(&found->lists[basis], NULL, basis == MSE_UNSOURCED ? NULL : "Source");
    }
    for (const mse_file *file = inputs->files; file < inputs->files + inputs->count; file++) {
        mse_table *table = NULL;
        MSE_TRY(mse_input_read(&table, file, errors));
        add_table(found, table, file->name, arena);
        mse_table_free(table);
    }
    return MSE_OK;
}

static void add_settings(mse_html_page *page, const mse_dossier *dossier)
{
    const mse_selection *selection = dossier->selection;
    const mse_run_facts *run = &selection->run;
    mse_arena *arena = &page->arena;
    size_t redrawn = 0;
    for (size_t scenario = 0; scenario < selection->scenarios.all.count; scenario++) {
        redrawn += dossier->background.scenarios[scenario].redrawn;
    }
    const mse_html_entry entries[] = {
        {.term = "Run",
         .meaning = mse_run_description(run, arena),
         .detail = redrawn == 0 ? NULL
                                : mse_phrase(arena,
                                             "Over all scenarios, %s replicates were drawn again, "
                                             "as their first parameters could not be used.",
                                             mse_rounded((double)redrawn, 0).text)},
        {.term = "Shown",
         .meaning = mse_phrase(arena, "Procedures: %zu of %zu. Scenarios: %zu of %zu.",
                               selection->procedures.shown.count, selection->procedures.all.count,
                               selection->scenarios.shown.count, selection->scenarios.all.count)},
        {.term = "Finished",
         .meaning = mse_phrase(arena, "%.10s at %.5s UTC", run->finished,
                               run->finished + strnlen(run->finished, strlen("2000-01-01T")))},
        {.term = "Program",
         .meaning =
             mse_phrase(arena, "trawlmse %s (%s)", run->version, dossier->background.instructions)},
        {.term = "To repeat it",
         .meaning = mse_phrase(
             arena, "trawlmse run --repeat DB --run %" PRId64 " --db again.sqlite", run->number),
         .detail = "DB is the results database, which keeps every input table."}};
    mse_html_heading(page, "The run");
    mse_html_open_entries(page);
    for (size_t index = 0; index < MSE_COUNT(entries); index++) {
        mse_html_add_entry(page, entries[index]);
    }
    mse_html_close_entries(page);
}

mse_status mse_html_add_provenance(mse_html_page *page, const mse_dossier *dossier,
                                   mse_errors *errors)
{
    inventory found = {.run = &dossier->selection->run};
    const mse_status status = take_stock(&found, &dossier->inputs, &page->arena, errors);
    mse_html_section(page, "Where the numbers come from");
    mse_html_paragraph(page, "The results are only as good as the inputs. Each row of the input "
                             "tables is counted here by what it says of its own source.");
    mse_html_grid(page, &found.counts, "Rows of input");
    for (size_t basis = 0; basis < MSE_BASES; basis++) {
        if (found.lists[basis].cell_count > 0 || found.lists[basis].arena.failed) {
            mse_html_heading(page, BASES[basis].heading);
            mse_html_paragraph(page, BASES[basis].meaning);
            mse_html_grid(page, &found.lists[basis], NULL);
        }
        mse_grid_free(&found.lists[basis]);
    }
    add_settings(page, dossier);
    return status;
}
