#include "operating_model/draw.h"
#include "operating_model/tables/history_records.h"

typedef mse_history_record record;

/* A fishing power this near 1 is not worth a warning. */
static const double SLIGHT_POWER = 0.05;

/* The same days may stand on one stock's yearly row and on another's monthly ones. */
static void warn_of_overlapping_effort(const record *records, size_t count, mse_cell cell)
{
    enum { MOST_COMPARED = 1000 };
    for (size_t later = 1; later < count; later++) {
        const record *second = &records[later];
        for (size_t back = 1; back <= later && back < MOST_COMPARED && second->effort > 0 &&
                              records[later - back].year == second->year;
             back++) {
            const record *first = &records[later - back];
            const bool is_other_month = first->month != second->month && first->month != MSE_ALL &&
                                        second->month != MSE_ALL;
            if (first->effort > 0 && first->stock != second->stock &&
                (first->steps & second->steps) != 0 && (first->fleets & second->fleets) != 0 &&
                !is_other_month) {
                cell.row = second->row;
                mse_cell_warn(cell,
                              "this effort is added to that of row %zu, which overlaps it but is "
                              "for another stock. If they are "
                              "the same days, leave one of them blank, here and in other years",
                              mse_shown_row(cell, first->row));
                return;
            }
        }
    }
}

/* The steps of one year for which a row gives a number, by fleet. */
typedef struct {
    mse_steps caught[MSE_MAX_FLEETS], effort[MSE_MAX_FLEETS];
    mse_fleets fished;
} coverage;

static coverage cover_year(const record *first, const record *end)
{
    coverage given = {0};
    for (const record *next = first; next < end && next->year == first->year; next++) {
        MSE_EACH_FLEET (fleet, next->fleets) {
            given.caught[fleet] |= next->has_catch ? next->steps : 0;
            given.effort[fleet] |= next->has_effort ? next->steps : 0;
        }
        given.fished |= next->effort > 0 ? next->fleets : 0;
    }
    return given;
}

static bool is_covered(const record *row, const mse_steps *by_fleet)
{
    mse_steps given = 0;
    MSE_EACH_FLEET (fleet, row->fleets) {
        given |= by_fleet[fleet];
    }
    return (given & row->steps) != 0;
}

static void warn_of_gaps(const record *records, size_t count, mse_history_cells cells)
{
    const record *no_effort = NULL;
    const record *no_catch = NULL;
    coverage given = {0};
    for (const record *next = records; next < records + count; next++) {
        if (next == records || next->year != next[-1].year) {
            given = cover_year(next, records + count);
        }
        if (no_effort == NULL && next->catch_kg > 0 && (next->fleets & given.fished) != 0 &&
            !is_covered(next, given.effort)) {
            no_effort = next;
        }
        if (no_catch == NULL && next->effort > 0 && !is_covered(next, given.caught)) {
            no_catch = next;
        }
    }
    if (no_effort != NULL) {
        cells.effort.row = no_effort->row;
        mse_cell_warn(cells.effort,
                      "this catch has no effort, though other parts of its year have, so the "
                      "year's effort is too low and its catch rate too high. Fill it in or leave "
                      "the whole year's blank, here and in any later row like it");
    }
    if (no_catch != NULL) {
        cells.caught.row = no_catch->row;
        mse_cell_warn(cells.caught, "no catch is given for this effort, which counts as a catch of "
                                    "0, here and in any later row like it");
    }
}

/* The projection does not take its fishing power from the history. */
static void warn_of_dropped_power(const mse_loader *loader, const record *records, size_t count,
                                  mse_cell cell)
{
    mse_fleets seen = 0;
    for (size_t index = count; index-- > 0;) {
        const record *latest = &records[index];
        MSE_EACH_FLEET (fleet, latest->effort > 0 ? latest->fleets & ~seen : 0) {
            const double power = latest->standard_effort / latest->effort;
            if (fabs(power - 1) > SLIGHT_POWER &&
                mse_fishery_row(loader->fishery, 0, MSE_FISHING_POWER,
                                mse_where_fleet(loader->layout, 0, fleet)) == MSE_NONE) {
                cell.row = latest->row;
                mse_cell_warn(cell,
                              "the latest fishing power of fleet %s is %g, but its projection will "
                              "use 1. Give a row for fishing_power in parameters.csv",
                              loader->layout->fleets.items[fleet], power);
                return;
            }
            seen |= mse_fleet_bit(fleet);
        }
    }
}

void mse_warn_of_history(const mse_loader *loader, const record *records, size_t count,
                         mse_history_cells cells)
{
    warn_of_overlapping_effort(records, count, cells.effort);
    /* A row that could not be read would pass for a gap. */
    if (loader->errors->status == MSE_OK) {
        warn_of_gaps(records, count, cells);
        warn_of_dropped_power(loader, records, count, cells.power);
    }
}
