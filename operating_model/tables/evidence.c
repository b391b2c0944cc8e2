/* indices.csv and lengths.csv: the observations that a model is fitted to. */
#include <stdlib.h>

#include "operating_model/tables/loader.h"

enum { YEAR, MONTH, STEP, STOCK, FLEET, SHARED_COLUMNS };
#define OCCASION_COLUMNS                                                                           \
    {"year", true}, {"month", false}, {"step", false}, {"stock", false},                           \
    {                                                                                              \
        "fleet", false                                                                             \
    }

enum { VALUE = SHARED_COLUMNS, CV, TIMING };
static const mse_column INDEX_COLUMNS[] = {
    OCCASION_COLUMNS, {"value", true}, {"cv", false}, {"timing", false}};
static const char *const TIMINGS[] = {"mid", "start"};

enum { SEX = SHARED_COLUMNS, FROM_LENGTH, TO_LENGTH, COUNT };
static const mse_column LENGTH_COLUMNS[] = {
    OCCASION_COLUMNS, {"sex", false}, {"from_length", true}, {"to_length", false}, {"count", true}};

typedef struct {
    mse_occasion occasion;
    size_t sex, row;
    mse_length_bin bin;
} length_row;

static bool read_occasion(const mse_loader *loader, mse_cell row, mse_occasion *occasion)
{
    const mse_cell stock = mse_in_column(row, STOCK);
    size_t month = 0;
    mse_span stocks = {0};
    mse_fleet_choice choice = {0};
    bool sound = mse_read_history_year(loader, mse_in_column(row, YEAR), &occasion->year);
    sound &= mse_read_period(loader, mse_in_column(row, MONTH), mse_in_column(row, STEP),
                             &occasion->steps, &month);
    /* A region stands for its fleets, since a standardised index is by region. */
    choice.fleets = mse_layout_fleets(loader->layout, mse_cell_text(mse_in_column(row, FLEET)));
    sound &=
        choice.fleets != 0 || mse_read_fleet_choice(loader, mse_in_column(row, FLEET), &choice);
    sound &= mse_read_stock_span(loader, stock, &stocks);
    if (stocks.end - stocks.first > 1) {
        mse_cell_error(stock, "expected the stock that was seen, as the fishery has several");
        sound = false;
    }
    const mse_fleets commercial = choice.fleets & loader->layout->commercial;
    occasion->fleets = commercial != 0 ? commercial : choice.fleets;
    occasion->stock = stocks.first;
    return sound && !loader->doubts.stocks;
}

static int by_occasion(const mse_occasion *first, const mse_occasion *second)
{
    int order = MSE_ORDER(first->year, second->year);
    order = order != 0 ? order : MSE_ORDER(first->steps, second->steps);
    order = order != 0 ? order : MSE_ORDER(first->stock, second->stock);
    return order != 0 ? order : MSE_ORDER(first->fleets, second->fleets);
}

static int by_occasion_and_value(const void *first_index, const void *second_index)
{
    const mse_index *first = first_index;
    const mse_index *second = second_index;
    const int order = by_occasion(&first->occasion, &second->occasion);
    return order != 0 ? order : MSE_ORDER(first->value, second->value);
}

static bool read_index(const mse_loader *loader, mse_cell row, mse_index *index)
{
    const mse_cell timing = mse_in_column(row, TIMING);
    size_t chosen = 0;
    *index = (mse_index){.cv = NAN};
    bool sound = read_occasion(loader, row, &index->occasion);
    sound &= mse_cell_number(mse_in_column(row, VALUE), MSE_POSITIVE, &index->value);
    sound &= mse_cell_optional_number(mse_in_column(row, CV), MSE_POSITIVE, &index->cv);
    if (index->cv > 3) {
        mse_cell_warn(mse_in_column(row, CV),
                      "a cv of %g is %g%%; if you mean a percentage, write its sign", index->cv,
                      100 * index->cv);
    }
    sound &= mse_cell_is_blank(timing) ||
             mse_cell_choice(timing, "timing", (mse_names){TIMINGS, MSE_COUNT(TIMINGS)}, &chosen);
    index->is_at_start = chosen == 1;
    return sound;
}

void mse_read_indices(mse_loader *loader)
{
    mse_cell row = mse_open_table(loader, MSE_INDICES_CSV, MSE_FORM(INDEX_COLUMNS));
    mse_index *indices = MSE_NEW(loader->arena, mse_index, mse_table_rows(row.table));
    if (indices == NULL) {
        return;
    }
    size_t count = 0;
    for (; mse_has_row(row); row.row++) {
        count += !mse_cell_is_blank(mse_in_column(row, VALUE)) &&
                 read_index(loader, row, &indices[count]);
    }
    qsort(indices, count, sizeof *indices, by_occasion_and_value);
    for (size_t at = 1; at < count; at++) {
        if (by_occasion_and_value(&indices[at - 1], &indices[at]) == 0) {
            mse_warn(loader->errors,
                     "%s: the value %g stands twice for the same period of %d, stock and fleet; "
                     "each counts as an observation",
                     mse_table_path(row.table), indices[at].value,
                     loader->layout->first_year + (int)indices[at].occasion.year);
            break;
        }
    }
    loader->fishery->evidence.indices = indices;
    loader->fishery->evidence.index_count = count;
}

static bool read_length_row(const mse_loader *loader, mse_cell row, length_row *read)
{
    *read = (length_row){.row = row.row, .bin.to = INFINITY};
    mse_span sexes = {0};
    bool sound = read_occasion(loader, row, &read->occasion);
    if (sound && loader->stocks[read->occasion.stock].kind != MSE_LENGTH_STOCK) {
        mse_cell_error(mse_in_column(row, STOCK),
                       "expected a stock whose model in stocks.csv is length");
        sound = false;
    }
    sound &= mse_read_span(mse_in_column(row, SEX), "sex", mse_sex_names(), false, &sexes);
    read->sex = sexes.end - sexes.first == 1 ? sexes.first : MSE_ALL;
    sound &= mse_read_amount(mse_in_column(row, COUNT), &read->bin.count);
    sound &= mse_read_amount(mse_in_column(row, FROM_LENGTH), &read->bin.from);
    const mse_range above = {read->bin.from, INFINITY, true, true};
    return mse_cell_optional_number(mse_in_column(row, TO_LENGTH), above, &read->bin.to) && sound;
}

static int by_sample(const length_row *first, const length_row *second)
{
    const int order = by_occasion(&first->occasion, &second->occasion);
    return order != 0 ? order : MSE_ORDER(first->sex, second->sex);
}

static int by_sample_and_length(const void *first_row, const void *second_row)
{
    const length_row *first = first_row;
    const length_row *second = second_row;
    int order = by_sample(first, second);
    order = order != 0 ? order : MSE_ORDER(first->bin.from, second->bin.from);
    return order != 0 ? order : MSE_ORDER(first->row, second->row);
}

/* Ends an open bin where the next begins, and refuses two that overlap. */
static void close_bin(mse_length_bin *bin, const length_row *next, mse_cell cell)
{
    if (isinf(bin->to) && next->bin.from > bin->from) {
        bin->to = next->bin.from;
    } else if (bin->to > next->bin.from) {
        cell.row = next->row;
        mse_cell_error(cell, "overlaps the lengths of row %zu, which is in the same sample",
                       mse_shown_row(cell, next[-1].row));
    }
}

static void warn_of_strange_lengths(const mse_loader *loader, const length_row *rows, size_t count,
                                    mse_cell cell)
{
    for (const length_row *row = rows; row < rows + count; row++) {
        const mse_stock_description *stock = &loader->stocks[row->occasion.stock];
        const double shortest = stock->first_length - stock->length_step / 2;
        const double longest = shortest + (double)stock->classes * stock->length_step;
        const double end = isinf(row->bin.to) && row->bin.from > 0
                               ? row->bin.from + stock->length_step
                               : row->bin.to;
        if (row->bin.count > 0 && stock->length_step > 0 &&
            (end <= shortest || row->bin.from >= longest)) {
            cell.row = row->row;
            mse_cell_warn(cell,
                          "these animals lie outside the stock's lengths, %g to %g, so no fit can "
                          "explain them; check the unit, "
                          "here and in later rows",
                          shortest, longest);
            return;
        }
    }
}

/* Classes written as 20 to 21, 22 to 23 and so on leave out half of the lengths. */
static void warn_of_gaps(const mse_evidence *evidence, const mse_loader *loader, mse_cell row)
{
    size_t gaps = 0;
    for (size_t at = 0; at < evidence->sample_count; at++) {
        const mse_length_sample *sample = &evidence->samples[at];
        for (size_t bin = 1; bin < sample->bin_count; bin++) {
            if (sample->bins[bin - 1].to >= sample->bins[bin].from) {
                return;
            }
            gaps++;
        }
    }
    if (gaps > 2) {
        mse_warn(
            loader->errors,
            "%s, column to_length: no class ends where the next starts, so the lengths between "
            "count as never caught. A class that holds 20 and 21 runs from 20 to 22",
            mse_table_path(row.table));
    }
}

void mse_read_lengths(mse_loader *loader)
{
    mse_cell row = mse_open_table(loader, MSE_LENGTHS_CSV, MSE_FORM(LENGTH_COLUMNS));
    const size_t most = mse_table_rows(row.table);
    length_row *rows = MSE_NEW(&loader->scratch, length_row, most);
    mse_length_bin *bins = MSE_NEW(loader->arena, mse_length_bin, most);
    mse_length_sample *samples = MSE_NEW(loader->arena, mse_length_sample, most);
    if (!mse_has_memory(loader)) {
        return;
    }
    size_t count = 0;
    for (; mse_has_row(row); row.row++) {
        count += read_length_row(loader, row, &rows[count]);
    }
    warn_of_strange_lengths(loader, rows, count, mse_in_column(row, FROM_LENGTH));
    qsort(rows, count, sizeof *rows, by_sample_and_length);
    size_t sample_count = 0;
    for (size_t at = 0; at < count; at++) {
        if (at == 0 || by_sample(&rows[at - 1], &rows[at]) != 0) {
            samples[sample_count++] =
                (mse_length_sample){rows[at].occasion, rows[at].sex, &bins[at], 0};
        } else {
            close_bin(&bins[at - 1], &rows[at], mse_in_column(row, FROM_LENGTH));
        }
        bins[at] = rows[at].bin;
        samples[sample_count - 1].bin_count++;
    }
    loader->fishery->evidence.samples = samples;
    loader->fishery->evidence.sample_count = sample_count;
    warn_of_gaps(&loader->fishery->evidence, loader, row);
}
