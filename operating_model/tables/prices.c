/* prices.csv: rows that hold from a length up, laid over one another. */
#include <stdlib.h>
#include <string.h>

#include "operating_model/tables/loader.h"

enum { STOCK, FLEET, MONTHS, FROM_LENGTH, PRICE };
static const mse_column COLUMNS[] = {
    {"stock", false}, {"fleet", false}, {"months", false}, {"from_length", false}, {"price", true}};

/* Rows of the same layer, stocks, fleets and steps form one overlay: a list of grades. */
typedef struct {
    size_t row;
    unsigned layer; /* higher layers lie on top */
    mse_span stocks;
    mse_fleets fleets;
    mse_steps steps;
    double from_length, price, grade;
    bool is_warned_of;
} price_row;

/* Unlike other tables, this one also takes regions, and several names in a cell. */
static bool read_fleets(mse_loader *loader, mse_cell cell, mse_fleets *fleets)
{
    const char *list = mse_cell_text(cell);
    *fleets = mse_layout_fleets(loader->layout, list);
    bool is_known = *fleets != 0;
    for (const char *word = list; !is_known && *word != '\0';) {
        const size_t length = strcspn(word, " ");
        const mse_fleets named =
            mse_layout_fleets(loader->layout, mse_arena_copy_span(&loader->scratch, word, length));
        if (named == 0) {
            break;
        }
        *fleets |= named;
        word += length + strspn(word + length, " ");
        is_known = *word == '\0';
    }
    mse_fleet_choice choice = {.fleets = *fleets};
    is_known = is_known || mse_read_fleet_choice(loader, cell, &choice);
    *fleets = choice.fleets;
    return is_known;
}

static bool read_row(mse_loader *loader, mse_cell at, price_row *read)
{
    const mse_cell stock = mse_in_column(at, STOCK);
    const mse_cell fleet = mse_in_column(at, FLEET);
    const mse_cell months = mse_in_column(at, MONTHS);
    const unsigned overlays = (unsigned)!mse_means_all(fleet) + (unsigned)!mse_means_all(months);
    const bool names_stock = !mse_means_all(stock) && loader->layout->stocks.count > 1;
    *read = (price_row){.row = at.row, .layer = 2 * overlays + names_stock};
    bool sound = mse_read_stock_span(loader, stock, &read->stocks);
    sound &= read_fleets(loader, fleet, &read->fleets);
    sound &= mse_cell_steps(months, loader->layout->calendar, &read->steps);
    sound &= mse_cell_optional_number(mse_in_column(at, FROM_LENGTH), MSE_NOT_NEGATIVE,
                                      &read->from_length);
    sound &= mse_read_amount(mse_in_column(at, PRICE), &read->price);
    return sound;
}

static int by_overlay(const price_row *first, const price_row *second)
{
    int order = MSE_ORDER(first->layer, second->layer);
    order = order != 0 ? order : MSE_ORDER(first->stocks.first, second->stocks.first);
    order = order != 0 ? order : MSE_ORDER(first->fleets, second->fleets);
    return order != 0 ? order : MSE_ORDER(first->steps, second->steps);
}

static int from_bottom_to_top(const void *first_row, const void *second_row)
{
    const price_row *first = first_row;
    const price_row *second = second_row;
    int order = MSE_ORDER(first->layer, second->layer);
    order = order != 0 ? order : MSE_ORDER(first->from_length, second->from_length);
    return order != 0 ? order : MSE_ORDER(first->row, second->row);
}

static int by_overlay_and_length(const void *first, const void *second)
{
    const int order = by_overlay(first, second);
    return order != 0 ? order : from_bottom_to_top(first, second);
}

static void number_grades(price_row *rows, size_t count, mse_cell cell)
{
    qsort(rows, count, sizeof *rows, by_overlay_and_length);
    for (size_t index = 0; index < count; index++) {
        price_row *row = &rows[index];
        const price_row *before = index > 0 && by_overlay(row - 1, row) == 0 ? row - 1 : NULL;
        row->grade = before != NULL ? before->grade + 1 : 1;
        if (before != NULL && before->from_length == row->from_length) {
            cell.row = row->row;
            mse_cell_error(cell, "row %zu already gives the price from this length",
                           mse_shown_row(cell, before->row));
            row->is_warned_of = true;
        }
    }
}

/* The first class whose midpoint reaches the length; `classes` if none does. */
static size_t first_class(const mse_stock_description *stock, double length)
{
    if (stock->length_step == 0) {
        return 0;
    }
    const double classes_below = ceil((length - stock->first_length) / stock->length_step - 1e-9);
    return (size_t)fmin(fmax(classes_below, 0), (double)stock->classes);
}

/* Marks the class where a row starts, in each of its steps and fleets, with 1 + its index. */
static void mark_starts(const mse_loader *loader, size_t stock, price_row *rows, size_t index,
                        size_t *starts)
{
    const mse_stock_description *description = &loader->stocks[stock];
    const size_t fleets = loader->layout->fleets.count;
    price_row *row = &rows[index];
    const size_t class = first_class(description, row->from_length);
    for (size_t list = 0; list < loader->layout->calendar.steps * fleets; list++) {
        if (class == description->classes || !mse_has_step(row->steps, list / fleets) ||
            !mse_has_fleet(row->fleets, list % fleets)) {
            continue;
        }
        size_t *start = &starts[list * description->classes + class];
        const price_row *under = *start > 0 ? &rows[*start - 1] : NULL;
        if (under != NULL && under->layer == row->layer && under->from_length == row->from_length &&
            !row->is_warned_of) {
            const mse_cell cell = {loader->tables[MSE_PRICES_CSV], row->row, PRICE, loader->errors};
            mse_cell_warn(cell, "replaces the price of row %zu where the two overlap",
                          mse_shown_row(cell, under->row));
            row->is_warned_of = true;
        }
        *start = 1 + index;
    }
}

/* The rows are sorted from bottom to top, so a class takes the highest that has started. */
static void set_prices(mse_loader *loader, size_t stock, price_row *rows, size_t count)
{
    mse_stock_description *description = &loader->stocks[stock];
    const size_t cells =
        loader->layout->calendar.steps * loader->layout->fleets.count * description->classes;
    size_t *starts = MSE_NEW(&loader->scratch, size_t, cells);
    double *price = MSE_NEW(loader->arena, double, cells);
    double *grade = MSE_NEW(loader->arena, double, cells);
    if (!mse_has_memory(loader)) {
        return;
    }
    for (size_t index = 0; index < count; index++) {
        if (stock < rows[index].stocks.first || stock >= rows[index].stocks.end) {
            continue;
        }
        if (description->kind == MSE_LENGTH_STOCK || rows[index].grade == 1) {
            mark_starts(loader, stock, rows, index, starts);
        } else if (rows[index].stocks.end - rows[index].stocks.first == 1) {
            mse_cell_warn((mse_cell){loader->tables[MSE_PRICES_CSV], rows[index].row, FROM_LENGTH,
                                     loader->errors},
                          "this stock has no lengths, so all of it takes the first grade's price");
        }
    }
    size_t top = 0;
    for (size_t cell = 0; cell < cells; cell++) {
        top = cell % description->classes == 0 || starts[cell] > top ? starts[cell] : top;
        price[cell] = top > 0 ? rows[top - 1].price : 0;
        grade[cell] = top > 0 ? rows[top - 1].grade : 0;
    }
    description->price = price;
    description->grade = grade;
}

static bool fits_limit(mse_loader *loader)
{
    const mse_layout *layout = loader->layout;
    size_t cells = 0;
    for (size_t stock = 0; stock < layout->stocks.count; stock++) {
        cells += layout->calendar.steps * layout->fleets.count * loader->stocks[stock].classes;
    }
    if (cells > MSE_MAX_PRICE_CELLS) {
        mse_table_error(loader, MSE_PARAMETERS_CSV,
                        "steps times fleets and the length classes of all stocks is %zu, over the "
                        "limit of %d; use a wider length_step",
                        cells, MSE_MAX_PRICE_CELLS);
    }
    return cells <= MSE_MAX_PRICE_CELLS;
}

void mse_read_prices(mse_loader *loader)
{
    mse_cell row = mse_open_table(loader, MSE_PRICES_CSV, MSE_FORM(COLUMNS));
    price_row *rows = MSE_NEW(&loader->scratch, price_row, mse_table_rows(row.table));
    if (rows == NULL || !fits_limit(loader)) {
        return;
    }
    size_t count = 0;
    for (; mse_has_row(row); row.row++) {
        count += read_row(loader, row, &rows[count]);
    }
    number_grades(rows, count, mse_in_column(row, FROM_LENGTH));
    qsort(rows, count, sizeof *rows, from_bottom_to_top);
    for (size_t stock = 0; stock < loader->layout->stocks.count; stock++) {
        set_prices(loader, stock, rows, count);
    }
    loader->fishery->has_prices = count > 0;
}
