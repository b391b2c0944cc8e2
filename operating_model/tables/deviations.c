/* recruitment.csv: each row is a random variable, like a row of parameters.csv. */
#include <stdio.h>

#include "operating_model/tables/loader.h"

enum { YEAR, STOCK, DEVIATION, SD, ID };
static const mse_column COLUMNS[] = {
    {"year", true}, {"stock", false}, {"deviation", true}, {"sd", false}, {"id", false}};

/* A row that names a stock outranks one for all. True unless it ties with another. */
static bool is_unrivalled(const mse_loader *loader, const mse_row_origin *origin, size_t held)
{
    if (held == MSE_NONE || loader->origins[held].qualifier_count != origin->qualifier_count) {
        return true;
    }
    mse_cell_error(origin->name, "row %zu already gives this year's deviation",
                   mse_shown_row(origin->name, loader->origins[held].name.row));
    return false;
}

static void add_deviation(mse_loader *loader, mse_parameter_row row, mse_row_origin origin,
                          size_t year, size_t *by_stock_and_year)
{
    const mse_layout *layout = loader->layout;
    const size_t years = layout->history_years;
    for (size_t stock = origin.stocks.first; stock < origin.stocks.end; stock++) {
        if (!is_unrivalled(loader, &origin, by_stock_and_year[stock * years + year])) {
            return;
        }
    }
    const bool names_stock = origin.qualifier_count > 0;
    char default_id[2 * MSE_MAX_NAME_BYTES];
    snprintf(default_id, sizeof default_id, "deviation_%s%s%d",
             names_stock ? layout->stocks.items[origin.stocks.first] : "", names_stock ? "_" : "",
             layout->first_year + (int)year);
    row.id = mse_cell_is_blank(origin.id) ? default_id : mse_cell_text(origin.id);
    const size_t index = mse_add_row(loader, row, origin);
    for (size_t stock = origin.stocks.first; stock < origin.stocks.end; stock++) {
        size_t *held = &by_stock_and_year[stock * years + year];
        *held = *held == MSE_NONE || names_stock ? index : *held;
    }
}

static void read_deviation(mse_loader *loader, mse_cell at, size_t *by_stock_and_year)
{
    mse_parameter_row row = {.parameter = MSE_RECRUITMENT_DEVIATION,
                             .lower = -INFINITY,
                             .upper = INFINITY,
                             .valid = mse_parameter_describe(MSE_RECRUITMENT_DEVIATION)->range,
                             .scenario = MSE_ALL};
    mse_row_origin origin = {.name = mse_in_column(at, YEAR),
                             .value = mse_in_column(at, DEVIATION),
                             .id = mse_in_column(at, ID)};
    const mse_cell stock = mse_in_column(at, STOCK);
    size_t year = 0;
    bool is_placed = mse_read_history_year(loader, origin.name, &year);
    is_placed &= mse_read_stock_span(loader, stock, &origin.stocks);
    origin.qualifier_count = !mse_means_all(stock) && loader->layout->stocks.count > 1;
    mse_cell_number(origin.value, row.valid, &row.value);
    const bool has_sd = mse_cell_optional_number(mse_in_column(at, SD), MSE_NOT_NEGATIVE, &row.sd);
    row.distribution = row.sd > 0 ? MSE_NORMAL : MSE_FIXED;
    origin.has_distribution = row.sd > 0 || !has_sd;
    if (is_placed && !loader->doubts.stocks) {
        add_deviation(loader, row, origin, year, by_stock_and_year);
    } else {
        loader->doubts.ids = true;
    }
}

void mse_read_deviations(mse_loader *loader)
{
    const size_t years = loader->layout->history_years;
    mse_cell row = mse_open_table(loader, MSE_RECRUITMENT_CSV, MSE_FORM(COLUMNS));
    size_t *rows = mse_new_indices(loader->arena, loader->layout->stocks.count * years);
    if (rows == NULL) {
        return;
    }
    for (size_t stock = 0; stock < loader->layout->stocks.count; stock++) {
        loader->stocks[stock].deviation_rows = &rows[stock * years];
    }
    if (mse_reserve_rows(loader, MSE_RECRUITMENT_CSV)) {
        for (; mse_has_row(row); row.row++) {
            read_deviation(loader, row, rows);
        }
    }
}
