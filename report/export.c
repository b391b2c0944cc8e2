#include "report/export.h"

#include <math.h>
#include <string.h>

#include "report/export_numbers.h"
#include "results_db/export.h"
#include "support/files.h"

enum { SCENARIO = 1, PROCEDURE = 2, STOCK = 4, MEASURE = 8, CASE = SCENARIO | PROCEDURE };
enum { PIECE_BYTES = 1 << 18 };

static const mse_export_table TABLES[] = {
    {"summary", "export_summary", CASE | STOCK | MEASURE, "Mean and quantiles of each measure",
     NULL},
    {"comparisons", "export_comparisons", CASE | STOCK | MEASURE,
     "Paired differences from the baseline", NULL},
    {"risks", "export_risks", CASE | STOCK, "Chances over the whole projection", NULL},
    {"yearly_risks", "export_yearly_risks", CASE | STOCK, "Chances by year", NULL},
    {"measures", "export_measures", CASE | STOCK | MEASURE, "Each measure in each replicate", NULL},
    {"trajectories", "export_trajectories", CASE | STOCK, "Each projected year of each replicate",
     NULL},
    {"history", "export_history", SCENARIO | STOCK, "Each past year of each replicate", "scenario"},
    {"closures", "export_closures", CASE, "Chance that a fleet is shut, by step", NULL},
    {"stops", "export_stops", CASE, "What ended the year's fishing", NULL},
    {"reference_points", "export_reference_points", SCENARIO | STOCK, "MSY, MEY and the rest",
     NULL},
    {"yield_curves", "export_yield_curves", SCENARIO, "Steady catch and profit by effort", NULL},
    {"procedures", "export_procedures", PROCEDURE, "The procedures in words", "procedure"},
    {"definitions", "export_definitions", 0, "Units and meanings", NULL},
    {"runs", "export_runs", 0, "The run's settings", NULL},
    {"flr_performance", "export_flr_performance", CASE | STOCK | MEASURE,
     "The measures, for FLR's mse package", NULL},
};

size_t mse_export_count(void)
{
    return MSE_COUNT(TABLES);
}

const mse_export_table *mse_export_at(size_t index)
{
    return &TABLES[index];
}

typedef struct {
    const mse_selection *selection;
    const char *query;
    mse_names keys[MSE_MAX_EXPORT_NAMES];
    size_t key_count;
    mse_export_watch watch;
    mse_draft draft;
    mse_text piece;
    bool has_begun;
    size_t rows;
} csv_writer;

static bool is_ascii(const char *text)
{
    while (*text != '\0' && (unsigned char)*text < 0x80) {
        text++;
    }
    return *text == '\0';
}

/* Excel reads UTF-8 only after this mark. Some other readers trip on it, so plain files have none.
 * After the first piece, the only new text is in the keys. */
static const char *byte_order_mark(const csv_writer *writer)
{
    bool is_plain = is_ascii(mse_text_string(&writer->piece));
    for (size_t key = 0; key < writer->key_count; key++) {
        for (size_t name = 0; name < writer->keys[key].count; name++) {
            is_plain &= is_ascii(writer->keys[key].items[name]);
        }
    }
    return is_plain ? "" : "\xef\xbb\xbf";
}

static mse_status write_piece(csv_writer *writer, mse_errors *errors)
{
    if (writer->piece.failed) {
        return mse_out_of_memory(errors);
    }
    if (writer->watch.may_go_on != NULL && !writer->watch.may_go_on(writer->watch.context)) {
        return mse_fail(errors, "stopped before %s was written", writer->draft.path);
    }
    if (!writer->has_begun) {
        const char *mark = byte_order_mark(writer);
        MSE_TRY(mse_draft_add(&writer->draft, mark, strlen(mark), errors));
        writer->has_begun = true;
    }
    MSE_TRY(mse_draft_add(&writer->draft, writer->piece.data, writer->piece.length, errors));
    mse_text_clear(&writer->piece);
    return MSE_OK;
}

static void add_field(mse_text *csv, mse_field field, bool is_last)
{
    if (field.text != NULL) {
        mse_text_add_csv(csv, field.text);
    } else if (isfinite(field.number)) {
        mse_add_exact_quickly(csv, field.number);
    }
    mse_text_add_span(csv, is_last ? "\n" : ",", 1);
}

static mse_status write_rows(csv_writer *writer, mse_names names, mse_errors *errors)
{
    const mse_cursor cursor = mse_cursor_open(writer->selection->database, writer->query,
                                              writer->selection->run.number, names);
    mse_status status = MSE_OK;
    while (status == MSE_OK && mse_cursor_next(cursor)) {
        for (size_t column = 0; column < cursor.columns; column++) {
            add_field(&writer->piece, mse_cursor_field(cursor, column),
                      column + 1 == cursor.columns);
        }
        writer->rows++;
        if (writer->piece.length >= PIECE_BYTES) {
            status = write_piece(writer, errors);
        }
    }
    MSE_TRY(mse_cursor_close(cursor, errors));
    return status;
}

/* One query for each combination of names gives the order asked for, with nothing to sort. */
static mse_status write_table(csv_writer *writer, mse_errors *errors)
{
    const mse_cursor cursor =
        mse_cursor_open(writer->selection->database, writer->query, 0, (mse_names){0});
    for (size_t column = 0; column < cursor.columns; column++) {
        add_field(&writer->piece, (mse_field){.text = mse_cursor_heading(cursor, column)},
                  column + 1 == cursor.columns);
    }
    MSE_TRY(mse_cursor_close(cursor, errors));
    size_t combinations = 1;
    for (size_t key = 0; key < writer->key_count; key++) {
        combinations *= writer->keys[key].count;
    }
    for (size_t combination = 0; combination < combinations; combination++) {
        const char *names[MSE_MAX_EXPORT_NAMES] = {0};
        size_t rest = combination;
        for (size_t key = writer->key_count; key-- > 0;) {
            names[key] = writer->keys[key].items[rest % writer->keys[key].count];
            rest /= writer->keys[key].count;
        }
        MSE_TRY(write_rows(writer, (mse_names){names, writer->key_count}, errors));
    }
    return write_piece(writer, errors);
}

mse_status mse_export_write(const mse_export_table *table, const mse_selection *selection,
                            const char *path, mse_export_watch watch, size_t *rows,
                            mse_errors *errors)
{
    const mse_names shown[MSE_MAX_EXPORT_NAMES] = {
        selection->scenarios.shown, selection->procedures.shown, selection->stocks.shown,
        selection->measures.shown};
    csv_writer writer = {.selection = selection, .query = table->query, .watch = watch};
    for (size_t key = 0; key < MSE_COUNT(shown); key++) {
        if ((table->keys >> key & 1U) != 0) {
            writer.keys[writer.key_count++] = shown[key];
        }
    }
    MSE_TRY(mse_draft_open(&writer.draft, path, errors));
    const mse_status status = mse_draft_close(&writer.draft, write_table(&writer, errors), errors);
    mse_text_free(&writer.piece);
    *rows = writer.rows;
    return status;
}
