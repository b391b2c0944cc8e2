/* movement.csv and reallocation.csv: shares that pass from one region or fleet to another. */
#include "operating_model/tables/loader.h"

enum { FROM, TO, SHARE, STOCK, MONTHS };
static const mse_column MOVEMENT_COLUMNS[] = {
    {"from", true}, {"to", true}, {"share", true}, {"stock", false}, {"months", false}};
static const mse_column REALLOCATION_COLUMNS[] = {{"from", true}, {"to", true}, {"share", true}};

/* Shares such as 0.1, 0.2 and 0.7 sum to a hair over 1. */
static const double ROUNDING = 1e-9;

typedef struct {
    mse_span stocks, from, to;
    mse_steps steps;
    double share;
} move;

static bool read_move(const mse_loader *loader, mse_cell row, move *read)
{
    bool sound = mse_read_stock_span(loader, mse_in_column(row, STOCK), &read->stocks);
    sound &= mse_cell_steps(mse_in_column(row, MONTHS), loader->layout->calendar, &read->steps);
    sound &= mse_read_region_span(loader, mse_in_column(row, FROM), &read->from);
    sound &= mse_read_region_span(loader, mse_in_column(row, TO), &read->to);
    sound &= mse_cell_number(mse_in_column(row, SHARE), MSE_SHARE, &read->share);
    return sound;
}

/* Moves shares out of those that stay in `from`. True if that is what overdraws them. */
static bool overdraws(const move *given, size_t from, double *shares)
{
    const bool was_sound = shares[from] >= -ROUNDING;
    for (size_t to = given->to.first; to < given->to.end; to++) {
        if (to != from) {
            shares[to] += given->share;
            shares[from] -= given->share;
        }
    }
    return was_sound && shares[from] < -ROUNDING;
}

static void apply_move(const mse_layout *layout, const move *given, mse_cell row, double *shares)
{
    const size_t regions = layout->regions.count;
    const size_t steps = layout->calendar.steps;
    bool is_reported = false;
    for (size_t time = given->stocks.first * steps; time < given->stocks.end * steps; time++) {
        const size_t step = time % steps;
        for (size_t from = given->from.first; from < given->from.end; from++) {
            double *out = &shares[(time * regions + from) * regions];
            if (mse_has_step(given->steps, step) && overdraws(given, from, out) && !is_reported) {
                mse_cell_error(mse_in_column(row, SHARE),
                               "the shares that leave %s in %s come to %g; expected at most 1",
                               layout->regions.items[from],
                               mse_month_name(mse_calendar_month(layout->calendar, step)),
                               1 - out[from]);
                is_reported = true;
            }
        }
    }
}

void mse_read_movement(mse_loader *loader)
{
    const mse_layout *layout = loader->layout;
    const size_t regions = layout->regions.count;
    const size_t sources = layout->stocks.count * layout->calendar.steps * regions;
    mse_cell row = mse_open_table(loader, MSE_MOVEMENT_CSV, MSE_FORM(MOVEMENT_COLUMNS));
    const size_t cells = sources * regions;
    double *shares = MSE_NEW(loader->arena, double, cells);
    if (shares == NULL) {
        return;
    }
    for (size_t source = 0; source < sources; source++) {
        shares[source * regions + source % regions] = 1;
    }
    for (; mse_has_row(row); row.row++) {
        move read = {0};
        if (read_move(loader, row, &read)) {
            apply_move(layout, &read, row, shares);
        }
    }
    for (size_t cell = 0; cell < cells; cell++) {
        shares[cell] = fmax(shares[cell], 0);
    }
    for (size_t stock = 0; stock < layout->stocks.count; stock++) {
        loader->stocks[stock].movement =
            &shares[stock * layout->calendar.steps * regions * regions];
    }
}

/* The row that sets the share from one fleet to another: the one that names them most closely. */
typedef struct {
    unsigned closeness; /* 0 until a row covers the pair */
    size_t row, rival;  /* a rival is as close, or MSE_NONE */
} claim;

static void read_reallocation(const mse_loader *loader, mse_cell row, claim *claims, double *shares)
{
    mse_fleet_choice from = {0};
    mse_fleet_choice to = {0};
    double share = 0;
    bool sound = mse_read_commercial_fleets(loader, mse_in_column(row, FROM), &from);
    sound &= mse_read_commercial_fleets(loader, mse_in_column(row, TO), &to);
    sound &= mse_cell_number(mse_in_column(row, SHARE), MSE_SHARE, &share);
    if (share > 0 && from.naming == MSE_ONE_FLEET && to.naming == MSE_ONE_FLEET &&
        from.fleets == to.fleets && sound) {
        mse_cell_error(mse_in_column(row, TO), "a fleet that is shut cannot take its own effort");
    }
    const unsigned closeness = 1 + from.naming + to.naming;
    const size_t fleets = loader->layout->fleets.count;
    for (size_t pair = 0; sound && pair < fleets * fleets; pair++) {
        if (pair / fleets == pair % fleets || !mse_has_fleet(from.fleets, pair / fleets) ||
            !mse_has_fleet(to.fleets, pair % fleets)) {
            continue;
        }
        if (closeness > claims[pair].closeness) {
            claims[pair] = (claim){closeness, row.row, MSE_NONE};
            shares[pair] = share;
        } else if (closeness == claims[pair].closeness) {
            claims[pair].rival = row.row;
        }
    }
}

static void check_source(const mse_names fleets, size_t from, mse_cell row, const claim *claims,
                         const double *shares)
{
    double total = 0;
    row.row = 0;
    for (size_t to = 0; to < fleets.count; to++) {
        if (claims[to].closeness > 0 && claims[to].rival != MSE_NONE) {
            row.row = claims[to].rival;
            mse_cell_error(mse_in_column(row, TO), "row %zu already gives the share from %s to %s",
                           mse_shown_row(row, claims[to].row), fleets.items[from],
                           fleets.items[to]);
            return;
        }
        total += shares[to];
        row.row = claims[to].row > row.row ? claims[to].row : row.row;
    }
    if (total > 1 + ROUNDING) {
        mse_cell_error(mse_in_column(row, SHARE),
                       "the shares that leave %s come to %g; expected at most 1",
                       fleets.items[from], total);
    }
}

void mse_read_reallocation(mse_loader *loader)
{
    const size_t fleets = loader->layout->fleets.count;
    const size_t pairs = fleets * fleets;
    mse_cell row = mse_open_table(loader, MSE_REALLOCATION_CSV, MSE_FORM(REALLOCATION_COLUMNS));
    double *shares = MSE_NEW(loader->arena, double, pairs);
    claim *claims = MSE_NEW(&loader->scratch, claim, pairs);
    if (!mse_has_memory(loader)) {
        return;
    }
    for (; mse_has_row(row); row.row++) {
        read_reallocation(loader, row, claims, shares);
    }
    for (size_t from = 0; from < fleets; from++) {
        check_source(loader->layout->fleets, from, row, &claims[from * fleets],
                     &shares[from * fleets]);
    }
    loader->fishery->reallocation = shares;
}
