/* effort_pattern.csv and spawning_pattern.csv: a weight for each month. */
#include "operating_model/tables/loader.h"

enum { OWNER = MSE_MONTHS, COLUMN_COUNT }; /* the months come first */

/* The row that speaks for a fleet or stock: the one that names it most closely. */
typedef struct {
    bool is_given;
    unsigned closeness;
    size_t row;
    double weights[MSE_MONTHS];
} pattern;

static mse_cell open_patterns(mse_loader *loader, mse_table_kind kind, const char *owner)
{
    mse_column *columns = MSE_NEW(&loader->scratch, mse_column, COLUMN_COUNT);
    if (columns == NULL) {
        return (mse_cell){.errors = loader->errors};
    }
    for (size_t month = 0; month < MSE_MONTHS; month++) {
        columns[month] = (mse_column){mse_month_name(month), true};
    }
    columns[OWNER] = (mse_column){owner, false};
    return mse_open_table(loader, kind,
                          (mse_table_form){.columns = columns, .count = COLUMN_COUNT});
}

static pattern read_weights(mse_cell row)
{
    pattern read = {.is_given = true, .row = row.row};
    for (size_t month = 0; month < MSE_MONTHS; month++) {
        read.weights[month] = 1; /* in place of one that cannot be read */
        mse_read_amount(mse_in_column(row, month), &read.weights[month]);
    }
    return read;
}

/* Gives the pattern to each of the `owners` (a set of bits) that has no closer one. */
static void offer(pattern offered, uint64_t owners, mse_cell row, pattern *patterns)
{
    for (size_t owner = 0; owners != 0; owner++, owners >>= 1U) {
        pattern *held = &patterns[owner];
        if ((owners & 1U) == 0 || (held->is_given && held->closeness > offered.closeness)) {
            continue;
        }
        if (held->is_given && held->closeness == offered.closeness) {
            mse_cell_error(mse_in_column(row, OWNER), "row %zu already gives this pattern",
                           mse_shown_row(row, held->row));
            return;
        }
        *held = offered;
    }
}

static void spread_effort(mse_calendar calendar, const pattern *given, double *by_step)
{
    if (given->is_given) {
        mse_calendar_spread(calendar, given->weights, by_step);
        return;
    }
    for (size_t step = 0; step < calendar.steps; step++) {
        by_step[step] = fmax(1, MSE_MONTHS / (double)calendar.steps);
    }
}

/* False if the commercial fleets have no weight at all. */
static bool set_effort_pattern(const mse_layout *layout, const pattern *patterns, double *weights)
{
    const size_t fleets = layout->fleets.count;
    double total = 0;
    for (size_t fleet = 0; fleet < fleets; fleet++) {
        const bool is_commercial = mse_has_fleet(layout->commercial, fleet);
        double by_step[MSE_MAX_STEPS];
        spread_effort(layout->calendar, &patterns[fleet], by_step);
        for (size_t step = 0; step < layout->calendar.steps; step++) {
            weights[step * fleets + fleet] = is_commercial ? by_step[step] : by_step[step] > 0;
            total += is_commercial ? by_step[step] : 0;
        }
    }
    for (size_t cell = 0; cell < layout->calendar.steps * fleets && total > 0; cell++) {
        weights[cell] /= mse_has_fleet(layout->commercial, cell % fleets) ? total : 1;
    }
    return total > 0;
}

/* Beside other fleets' days, a weight of 1 is next to no fishing, which is seldom meant. */
static void warn_of_fleets_left_out(const mse_loader *loader, const pattern *patterns)
{
    const mse_layout *layout = loader->layout;
    mse_fleets given = 0;
    for (size_t fleet = 0; fleet < layout->fleets.count; fleet++) {
        given |= (mse_fleets)patterns[fleet].is_given << fleet;
    }
    for (size_t fleet = 0; fleet < layout->fleets.count; fleet++) {
        if ((given & layout->commercial) != 0 &&
            mse_has_fleet(layout->commercial & ~given, fleet)) {
            mse_warn(loader->errors, "%s: the fleet %s has no row, so each of its weights is 1",
                     mse_table_path(loader->tables[MSE_EFFORT_PATTERN_CSV]),
                     layout->fleets.items[fleet]);
        }
    }
}

static void set_usual_pattern(mse_loader *loader, bool has_effort)
{
    const mse_layout *layout = loader->layout;
    const size_t cells = layout->calendar.steps * layout->fleets.count;
    double *closed_share = MSE_NEW(&loader->scratch, double, cells);
    double *usual = MSE_NEW(loader->arena, double, cells);
    if (!mse_has_memory(loader)) {
        return;
    }
    const mse_cell closures = loader->usual_closures;
    const bool has_closures =
        closures.table != NULL && !loader->doubts.fleets && !loader->doubts.regions;
    loader->fishery->usual_closures =
        mse_arena_copy(loader->arena, has_closures ? mse_cell_text(closures) : "");
    mse_text why = {0};
    if (has_closures && !mse_closures_parse(layout, mse_cell_text(closures), closed_share, &why)) {
        mse_cell_error(closures, "%s", mse_text_string(&why));
    }
    mse_text_free(&why);
    mse_fishery_plan(loader->fishery, closed_share, usual);
    loader->fishery->usual_pattern = usual;
    bool is_ever_open = false;
    for (size_t cell = 0; cell < cells; cell++) {
        is_ever_open |=
            usual[cell] > 0 && mse_has_fleet(layout->commercial, cell % layout->fleets.count);
    }
    if (has_closures && has_effort && !is_ever_open) {
        mse_cell_error(closures, "these closures leave no month of the effort pattern open");
    }
}

void mse_read_effort_pattern(mse_loader *loader)
{
    const mse_layout *layout = loader->layout;
    mse_cell row = open_patterns(loader, MSE_EFFORT_PATTERN_CSV, "fleet");
    double *weights = MSE_NEW(loader->arena, double, layout->calendar.steps * layout->fleets.count);
    if (!mse_has_memory(loader)) {
        return;
    }
    pattern patterns[MSE_MAX_FLEETS] = {0};
    bool sound = !loader->doubts.fleets;
    for (; mse_has_row(row); row.row++) {
        mse_fleet_choice choice = {0};
        sound &= mse_read_fleet_choice(loader, mse_in_column(row, OWNER), &choice);
        pattern read = read_weights(row);
        read.closeness = choice.naming;
        offer(read, choice.fleets, row, patterns);
    }
    const bool has_effort = set_effort_pattern(layout, patterns, weights);
    if (sound && !has_effort) {
        mse_table_error(loader, MSE_EFFORT_PATTERN_CSV,
                        "expected a weight above 0 for some commercial fleet and month");
    } else if (sound) {
        warn_of_fleets_left_out(loader, patterns);
    }
    loader->fishery->effort_pattern = weights;
    set_usual_pattern(loader, has_effort);
}

/* Unlike effort, a month's weight is not shared among its weeks: each has the whole of it. */
static double spawning_weight(mse_calendar calendar, const pattern *given, size_t step)
{
    if (!given->is_given) {
        return 1;
    }
    double weight = 0;
    for (size_t month = 0; month < MSE_MONTHS; month++) {
        if (mse_has_month(mse_calendar_months(calendar, step), month)) {
            weight += given->weights[month];
        }
    }
    return weight;
}

void mse_read_spawning_pattern(mse_loader *loader)
{
    const mse_calendar calendar = loader->layout->calendar;
    mse_cell row = open_patterns(loader, MSE_SPAWNING_PATTERN_CSV, "stock");
    pattern patterns[MSE_MAX_STOCKS] = {0};
    for (; mse_has_row(row); row.row++) {
        mse_span stocks = {0};
        mse_read_stock_span(loader, mse_in_column(row, OWNER), &stocks);
        pattern read = read_weights(row);
        read.closeness = !mse_means_all(mse_in_column(row, OWNER));
        offer(read, (UINT64_C(1) << stocks.end) - (UINT64_C(1) << stocks.first), row, patterns);
        if (spawning_weight((mse_calendar){.steps = 1}, &read, 0) == 0) {
            mse_cell_error(mse_in_column(row, 0), "expected a weight above 0 in some month");
        }
    }
    for (size_t stock = 0; stock < loader->layout->stocks.count; stock++) {
        double *weights = MSE_NEW(loader->arena, double, calendar.steps);
        for (size_t step = 0; weights != NULL && step < calendar.steps; step++) {
            weights[step] = spawning_weight(calendar, &patterns[stock], step);
        }
        loader->stocks[stock].spawning_pattern = weights;
    }
}
