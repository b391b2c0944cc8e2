/* fleet_size.csv and trends.csv: points that are joined by straight lines. */
#include <stdlib.h>
#include <string.h>

#include "operating_model/tables/loader.h"

enum { VESSELS, FISHING_POWER };
static const mse_column SIZE_COLUMNS[] = {{"vessels", true}, {"fishing_power", true}};

enum { YEAR, QUANTITY, INDEX, SCENARIO };
static const mse_column TREND_COLUMNS[] = {
    {"year", true}, {"quantity", true}, {"index", true}, {"scenario", false}};
static const char *const QUANTITIES[MSE_TRENDS] = {[MSE_PRICE_TREND] = "price",
                                                   [MSE_FUEL_TREND] = "fuel_cost",
                                                   [MSE_POWER_TREND] = "fishing_power"};

/* A year of up to three digits counts from the start of the projection. */
enum { PROJECTION_YEAR_DIGITS = 3, LAST_PROJECTION_YEAR = 999 };

typedef struct {
    size_t curve, row;
    double x, y;
} point;

static int along_curves(const void *first_point, const void *second_point)
{
    const point *first = first_point;
    const point *second = second_point;
    int order = MSE_ORDER(first->curve, second->curve);
    order = order != 0 ? order : MSE_ORDER(first->x, second->x);
    return order != 0 ? order : MSE_ORDER(first->row, second->row);
}

/* `cell` is in the column of x. */
static void sort_points(point *points, size_t count, mse_cell cell)
{
    qsort(points, count, sizeof *points, along_curves);
    for (size_t index = 1; index < count; index++) {
        const point *before = &points[index - 1];
        if (before->curve == points[index].curve && before->x == points[index].x) {
            cell.row = points[index].row;
            mse_cell_error(cell, "row %zu already gives a value for %s",
                           mse_shown_row(cell, before->row), mse_cell_text(cell));
        }
    }
}

void mse_read_fleet_sizes(mse_loader *loader)
{
    mse_cell row = mse_open_table(loader, MSE_FLEET_SIZE_CSV, MSE_FORM(SIZE_COLUMNS));
    const size_t rows = mse_table_rows(row.table);
    point *points = MSE_NEW(&loader->scratch, point, rows);
    double *vessels = MSE_NEW(loader->arena, double, rows);
    double *fishing_power = MSE_NEW(loader->arena, double, rows);
    if (!mse_has_memory(loader)) {
        return;
    }
    size_t count = 0;
    for (; mse_has_row(row); row.row++) {
        point *read = &points[count];
        read->row = row.row;
        bool sound = mse_cell_number(mse_in_column(row, VESSELS), MSE_NOT_NEGATIVE, &read->x);
        sound &= mse_cell_number(mse_in_column(row, FISHING_POWER), MSE_POSITIVE, &read->y);
        count += sound;
    }
    sort_points(points, count, mse_in_column(row, VESSELS));
    for (size_t index = 0; index < count; index++) {
        vessels[index] = points[index].x;
        fishing_power[index] = points[index].y;
    }
    loader->fishery->fleet_sizes = (mse_fleet_sizes){vessels, fishing_power, count};
}

static bool read_projection_year(const mse_loader *loader, mse_cell cell, double *projection_year)
{
    int year = 0;
    if (strlen(mse_cell_text(cell)) <= PROJECTION_YEAR_DIGITS) {
        const bool sound = mse_cell_integer(cell, 1, LAST_PROJECTION_YEAR, &year);
        *projection_year = year;
        return sound;
    }
    const bool sound = mse_cell_year(cell, &year) && !loader->doubts.years;
    *projection_year = year - loader->layout->first_year - (int)loader->layout->history_years + 1;
    return sound;
}

/* The curves that all scenarios share come first, and then each scenario's own. */
static bool read_trend_point(mse_loader *loader, mse_cell row, point *read)
{
    size_t quantity = 0;
    size_t owner = 0;
    bool sound = read_projection_year(loader, mse_in_column(row, YEAR), &read->x);
    sound &= mse_cell_choice(mse_in_column(row, QUANTITY), "quantity",
                             (mse_names){QUANTITIES, MSE_TRENDS}, &quantity);
    sound &= mse_cell_number(mse_in_column(row, INDEX), MSE_POSITIVE, &read->y);
    if (!mse_means_all(mse_in_column(row, SCENARIO))) {
        const size_t scenario = mse_read_scenario_name(loader, mse_in_column(row, SCENARIO));
        sound &= scenario != MSE_NONE;
        owner = sound ? 1 + scenario : 0;
    }
    read->curve = owner * MSE_TRENDS + quantity;
    read->row = row.row;
    return sound;
}

static const double *interpolate(mse_loader *loader, const point *points, size_t count)
{
    double *by_year = MSE_NEW(loader->arena, double, loader->layout->projection_years);
    size_t passed = 0;
    for (size_t year = 0; by_year != NULL && year < loader->layout->projection_years; year++) {
        const double x = (double)year + 1;
        while (passed < count && points[passed].x <= x) {
            passed++;
        }
        by_year[year] = passed > 0 ? points[passed - 1].y : 1;
        if (passed > 0 && passed < count) {
            const point *before = &points[passed - 1];
            const point *after = &points[passed];
            by_year[year] += (after->y - before->y) * (x - before->x) / (after->x - before->x);
        }
    }
    return by_year;
}

static void set_trends(mse_loader *loader, const point *points, size_t count)
{
    const double *shared[MSE_TRENDS] = {0};
    const size_t curves = (1 + loader->fishery->scenario_names.count) * MSE_TRENDS;
    size_t end = 0;
    for (size_t curve = 0; curve < curves; curve++) {
        const size_t first = end;
        while (end < count && points[end].curve == curve) {
            end++;
        }
        const size_t quantity = curve % MSE_TRENDS;
        if (curve < MSE_TRENDS) {
            shared[quantity] = interpolate(loader, &points[first], end - first);
        } else {
            loader->scenarios[curve / MSE_TRENDS - 1].trends[quantity] =
                end > first ? interpolate(loader, &points[first], end - first) : shared[quantity];
        }
    }
}

void mse_read_trends(mse_loader *loader)
{
    mse_cell row = mse_open_table(loader, MSE_TRENDS_CSV, MSE_FORM(TREND_COLUMNS));
    point *points = MSE_NEW(&loader->scratch, point, mse_table_rows(row.table));
    if (points == NULL) {
        return;
    }
    size_t count = 0;
    for (; mse_has_row(row); row.row++) {
        count += read_trend_point(loader, row, &points[count]);
    }
    sort_points(points, count, mse_in_column(row, YEAR));
    set_trends(loader, points, count);
}
