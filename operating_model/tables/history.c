/* history.csv: recorded catch and effort, spread over steps and fleets. */
#include <stdlib.h>

#include "operating_model/tables/history_records.h"

enum { YEAR, MONTH, STEP, STOCK, FLEET, CATCH_T, CATCH_KG, EFFORT, FISHING_POWER };
static const mse_column COLUMNS[] = {
    {"year", true},      {"month", false},  {"step", false},
    {"stock", false},    {"fleet", false},  {"catch_t", false},
    {"catch_kg", false}, {"effort", false}, {"fishing_power", false},
};

enum { KG_PER_TONNE = 1000 };

typedef mse_history_record record;

typedef struct {
    double *catch_kg, *effort, *standard_effort;
} totals;

static mse_cell catch_cell(mse_cell row)
{
    return mse_in_column(row, mse_table_has(row.table, CATCH_T) ? CATCH_T : CATCH_KG);
}

static bool read_catch(const mse_loader *loader, mse_cell row, record *read)
{
    const mse_cell tonnes = mse_in_column(row, CATCH_T);
    const mse_cell kg = mse_in_column(row, CATCH_KG);
    const mse_cell stock = mse_in_column(row, STOCK);
    mse_span stocks = {0};
    bool sound = mse_read_stock_span(loader, stock, &stocks);
    read->stock = stocks.end - stocks.first == 1 ? stocks.first : MSE_ALL;
    read->has_catch = !mse_cell_is_blank(tonnes) || !mse_cell_is_blank(kg);
    if (!mse_cell_is_blank(tonnes) && !mse_cell_is_blank(kg)) {
        mse_cell_error(kg, "expected a catch in catch_t or in catch_kg, not in both");
        return false;
    }
    if (!mse_cell_is_blank(tonnes)) {
        sound &= mse_read_amount(tonnes, &read->catch_kg);
        read->catch_kg *= KG_PER_TONNE;
    } else if (!mse_cell_is_blank(kg)) {
        sound &= mse_read_amount(kg, &read->catch_kg);
    }
    if (sound && read->catch_kg > 0 && read->stock == MSE_ALL) {
        if (!loader->doubts.stocks) {
            mse_cell_error(stock, "expected the stock that was caught, as the fishery has several");
        }
        return false;
    }
    return sound;
}

static bool read_effort(mse_cell row, record *read)
{
    const mse_cell effort = mse_in_column(row, EFFORT);
    double power = 1;
    read->has_effort = !mse_cell_is_blank(effort);
    bool sound = !read->has_effort || mse_read_amount(effort, &read->effort);
    sound &= mse_cell_optional_number(mse_in_column(row, FISHING_POWER), MSE_POSITIVE, &power);
    read->standard_effort = read->effort * power;
    return sound;
}

static bool read_record(const mse_loader *loader, mse_cell row, record *read)
{
    *read = (record){.row = row.row};
    mse_fleet_choice choice = {0};
    bool sound = mse_read_history_year(loader, mse_in_column(row, YEAR), &read->year);
    sound &= mse_read_period(loader, mse_in_column(row, MONTH), mse_in_column(row, STEP),
                             &read->steps, &read->month);
    sound &= mse_read_commercial_fleets(loader, mse_in_column(row, FLEET), &choice);
    sound &= read_catch(loader, row, read);
    sound &= read_effort(row, read);
    read->fleets = choice.fleets;
    const mse_cell amount = catch_cell(row);
    if (mse_table_has(row.table, amount.column) && !read->has_catch && !read->has_effort) {
        mse_cell_warn(amount, "the row has neither catch nor effort, and counts as no catch");
    }
    return sound;
}

static int by_period_and_fleets(const record *first, const record *second)
{
    int order = MSE_ORDER(first->year, second->year);
    order = order != 0 ? order : MSE_ORDER(first->steps, second->steps);
    order = order != 0 ? order : MSE_ORDER(first->month, second->month);
    return order != 0 ? order : MSE_ORDER(first->fleets, second->fleets);
}

static int by_all_keys(const void *first_record, const void *second_record)
{
    const record *first = first_record;
    const record *second = second_record;
    int order = by_period_and_fleets(first, second);
    order = order != 0 ? order : MSE_ORDER(first->stock, second->stock);
    return order != 0 ? order : MSE_ORDER(first->row, second->row);
}

/* Adds up sorted records of the same period, fleets and stock, and gives how many are left. */
static size_t merge_duplicates(record *records, size_t count, mse_cell cell)
{
    size_t kept = 0;
    for (size_t index = 0; index < count; index++) {
        const record *next = &records[index];
        record *last = &records[kept > 0 ? kept - 1 : 0];
        if (kept == 0 || by_period_and_fleets(last, next) != 0 || last->stock != next->stock) {
            records[kept++] = *next;
            continue;
        }
        cell.row = next->row;
        mse_cell_warn(cell, "row %zu has the same period, stock and fleet; the two are added up",
                      mse_shown_row(cell, last->row));
        last->catch_kg += next->catch_kg;
        last->effort += next->effort;
        last->standard_effort += next->standard_effort;
        last->has_catch |= next->has_catch;
        last->has_effort |= next->has_effort;
    }
    return kept;
}

static bool differ(double first, double second)
{
    return fabs(first - second) > 1e-9 * fmax(first, second);
}

/* Effort that is repeated on each stock's row stays on the first alone. */
static void drop_repeated_effort(record *records, size_t count, mse_cell row)
{
    const record *first = NULL;
    for (record *next = records; next < records + count; next++) {
        if (!next->has_effort) {
            continue;
        }
        if (first == NULL || by_period_and_fleets(first, next) != 0) {
            first = next;
            continue;
        }
        const bool in_effort = differ(first->effort, next->effort);
        if (in_effort || differ(first->standard_effort, next->standard_effort)) {
            row.row = next->row;
            mse_cell_error(mse_in_column(row, in_effort ? EFFORT : FISHING_POWER),
                           "expected the same as in row %zu, since a fleet makes one effort in a "
                           "period, whichever stocks it catches",
                           mse_shown_row(row, first->row));
        }
        next->effort = next->standard_effort = 0;
    }
}

/* The sum of a pattern over the record's steps and fleets. A NULL pattern is even. */
static double weigh(const mse_layout *layout, const record *given, const double *pattern)
{
    const size_t fleets = layout->fleets.count;
    double total = 0;
    for (size_t step = 0; step < layout->calendar.steps; step++) {
        for (size_t fleet = 0; mse_has_step(given->steps, step) && fleet < fleets; fleet++) {
            if (mse_has_fleet(given->fleets, fleet)) {
                total += pattern != NULL ? pattern[step * fleets + fleet] : 1;
            }
        }
    }
    return total;
}

/* What was recorded did happen, even in a month that is usually closed or has no weight. */
static const double *choose_pattern(const mse_fishery *fishery, const record *given)
{
    if (weigh(&fishery->layout, given, fishery->usual_pattern) > 0) {
        return fishery->usual_pattern;
    }
    return weigh(&fishery->layout, given, fishery->effort_pattern) > 0 ? fishery->effort_pattern
                                                                       : NULL;
}

/* Of the record's fleets, those that are not barred from its stock by a catchability of 0. */
static mse_fleets able_fleets(const mse_loader *loader, const record *given)
{
    const bool is_known = !loader->doubts.stocks && !loader->doubts.regions &&
                          !loader->doubts.fleets && given->stock != MSE_ALL;
    mse_fleets able = 0;
    MSE_EACH_FLEET (fleet, is_known ? given->fleets : 0) {
        const mse_where where = {
            .stock = given->stock, .region = loader->layout->fleet_region[fleet], .fleet = fleet};
        able |= mse_fishery_central(loader->fishery, 0, MSE_CATCHABILITY, where) != 0
                    ? mse_fleet_bit(fleet)
                    : 0;
    }
    return able != 0 ? able : given->fleets;
}

/* Adds an amount to `totals`, which run by step, `stride` apart, and by fleet. */
static void spread(const mse_loader *loader, const record *given, double amount, double *by_step,
                   size_t stride)
{
    const mse_layout *layout = loader->layout;
    const double *pattern = choose_pattern(loader->fishery, given);
    const double total = weigh(layout, given, pattern);
    for (size_t step = 0; step < layout->calendar.steps; step++) {
        MSE_EACH_FLEET (fleet, mse_has_step(given->steps, step) ? given->fleets : 0) {
            by_step[step * stride + fleet] +=
                (pattern != NULL ? pattern[step * layout->fleets.count + fleet] : 1) / total *
                amount;
        }
    }
}

static void add_record(mse_loader *loader, record given, totals history)
{
    const mse_layout *layout = loader->layout;
    const size_t fleets = layout->fleets.count;
    const size_t first = given.year * layout->calendar.steps * fleets;
    spread(loader, &given, given.effort, &history.effort[first], fleets);
    spread(loader, &given, given.standard_effort, &history.standard_effort[first], fleets);
    if (given.catch_kg > 0) {
        const size_t stride = layout->stocks.count * fleets;
        double *catch_kg = &history.catch_kg[first * layout->stocks.count + given.stock * fleets];
        given.fleets = able_fleets(loader, &given);
        spread(loader, &given, given.catch_kg, catch_kg, stride);
        for (size_t cell = 0; cell < layout->calendar.steps * fleets; cell++) {
            loader->landed[given.stock] |= catch_kg[cell / fleets * stride + cell % fleets] > 0
                                               ? mse_fleet_bit(cell % fleets)
                                               : 0;
        }
    }
}

static bool has_amounts(const mse_table *table)
{
    return mse_table_has(table, CATCH_T) || mse_table_has(table, CATCH_KG);
}

void mse_read_history(mse_loader *loader)
{
    const mse_layout *layout = loader->layout;
    const size_t cells = layout->history_years * layout->calendar.steps * layout->fleets.count;
    if (cells * layout->stocks.count > MSE_MAX_HISTORY_CELLS) {
        mse_table_error(loader, MSE_FISHERY_CSV,
                        "history years times steps, stocks and fleets is %zu, over the limit of %d",
                        cells * layout->stocks.count, MSE_MAX_HISTORY_CELLS);
        return;
    }
    mse_cell row = mse_open_table(loader, MSE_HISTORY_CSV, MSE_FORM(COLUMNS));
    if (row.table != NULL && !has_amounts(row.table)) {
        mse_table_error(loader, MSE_HISTORY_CSV, "expected a column catch_t or catch_kg");
    }
    record *records = MSE_NEW(&loader->scratch, record, mse_table_rows(row.table));
    const totals history = {
        .catch_kg = MSE_NEW(loader->arena, double, layout->stocks.count *cells),
        .effort = MSE_NEW(loader->arena, double, cells),
        .standard_effort = MSE_NEW(loader->arena, double, cells),
    };
    if (!mse_has_memory(loader)) {
        return;
    }
    size_t count = 0;
    for (; mse_has_row(row); row.row++) {
        count += read_record(loader, row, &records[count]);
    }
    qsort(records, count, sizeof *records, by_all_keys);
    count = merge_duplicates(records, count, mse_in_column(row, YEAR));
    drop_repeated_effort(records, count, row);
    mse_warn_of_history(loader, records, count,
                        (mse_history_cells){catch_cell(row), mse_in_column(row, EFFORT),
                                            mse_in_column(row, FISHING_POWER)});
    for (size_t index = 0; index < count; index++) {
        add_record(loader, records[index], history);
    }
    loader->fishery->history =
        (mse_history){history.catch_kg, history.effort, history.standard_effort};
}
