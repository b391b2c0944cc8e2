/* Appends batches of results to their series. */
#include <string.h>

#include "results_db/ledger.h"

mse_tally_places mse_ledger_tally_places(const mse_layout *layout)
{
    const size_t by_year_and_slot = layout->projection_years * mse_slot_count(layout);
    mse_tally_places places = {.green = by_year_and_slot, .stops = 2 * by_year_and_slot};
    places.closed = places.stops + layout->projection_years * MSE_STOPS;
    places.undefined_amounts = places.closed + layout->calendar.steps * layout->fleets.count;
    places.count = places.undefined_amounts + 1;
    return places;
}

mse_series_state mse_ledger_read(const mse_ledger *ledger, int64_t series)
{
    const size_t room = mse_ledger_tally_places(ledger->layout).count * sizeof *ledger->tallies;
    mse_series_state state = {0};
    memset(ledger->tallies, 0, room);
    sqlite3_stmt *row = mse_sql_rows(ledger->database, "series_state", MSE_VALUES(MSE_INT(series)));
    while (mse_sql_next(ledger->database, row)) {
        const void *tallies = sqlite3_column_blob(row, 1);
        const size_t size = (size_t)sqlite3_column_bytes(row, 1);
        if (tallies != NULL && size <= room) {
            memcpy(ledger->tallies, tallies, size);
        }
        state = (mse_series_state){mse_sql_size(row, 0), mse_sql_size(row, 2) != 0};
    }
    return state;
}

/* The database is asked each time. An equal procedure in this run, or another writer between two
 * commits, may have stored the batch already, and its numbers are the same. */
static bool is_next(const mse_ledger *ledger, mse_series series, const mse_results *results)
{
    return series.held <= results->first_replicate &&
           mse_ledger_read(ledger, series.id).held == results->first_replicate;
}

typedef struct {
    int64_t first_row, first_year_row; /* the second is -1 for none */
    size_t tally_count;
} stored_batch;

static void advance(const mse_ledger *ledger, int64_t series, const mse_results *results,
                    stored_batch stored)
{
    mse_sql_run(
        ledger->database, "add_batch",
        MSE_VALUES(MSE_INT(series), MSE_INT(results->first_replicate), MSE_INT(results->replicates),
                   MSE_INT(stored.first_row),
                   MSE_REAL(stored.first_year_row < 0 ? NAN : (double)stored.first_year_row)));
    mse_sql_run(
        ledger->database, "advance_series",
        MSE_VALUES(MSE_INT(series), MSE_INT(results->first_replicate + results->replicates),
                   MSE_BLOB(ledger->tallies, stored.tally_count * sizeof *ledger->tallies)));
}

static void add_counts(double *tallies, size_t first, size_t end, const double *counts)
{
    for (size_t at = first; at < end; at++) {
        tallies[at] += counts[at - first];
    }
}

static void write_case(const mse_ledger *ledger, int64_t series, const mse_results *results,
                       const mse_case_results *scored)
{
    const mse_tally_places at = mse_ledger_tally_places(ledger->layout);
    const size_t rows = results->replicates * mse_slot_count(ledger->layout);
    stored_batch stored = {.first_year_row = -1, .tally_count = at.count};
    stored.first_row =
        mse_sql_append(ledger->database, "append_measures", scored->measures, rows, MSE_MEASURES);
    if (scored->yearly != NULL) {
        stored.first_year_row =
            mse_sql_append(ledger->database, "append_years", scored->yearly,
                           rows * ledger->layout->projection_years, MSE_QUANTITIES);
    }
    add_counts(ledger->tallies, at.below_limit, at.green, scored->below_limit);
    add_counts(ledger->tallies, at.green, at.stops, scored->green);
    add_counts(ledger->tallies, at.stops, at.closed, scored->stops);
    add_counts(ledger->tallies, at.closed, at.undefined_amounts, scored->closed);
    add_counts(ledger->tallies, at.undefined_amounts, at.count, scored->undefined_amounts);
    advance(ledger, series, results, stored);
}

static void write_scenario(const mse_ledger *ledger, size_t index, const mse_results *results)
{
    const mse_scenario_series *series = &ledger->scenarios[index];
    const mse_scenario_results *scenario = &results->scenarios[index];
    const size_t rows = results->replicates * mse_slot_count(ledger->layout);
    if (is_next(ledger, series->points, results)) {
        const int64_t first =
            mse_sql_append(ledger->database, "append_points", (const double *)scenario->points,
                           rows, (size_t)MSE_GOALS * MSE_POINT_ASPECTS);
        ledger->tallies[0] += *scenario->redrawn;
        advance(ledger, series->points.id, results, (stored_batch){first, -1, 1});
    }
    if (scenario->history != NULL && is_next(ledger, series->history, results)) {
        const int64_t first =
            mse_sql_append(ledger->database, "append_history", scenario->history,
                           rows * ledger->layout->history_years, MSE_HISTORY_QUANTITIES);
        advance(ledger, series->history.id, results, (stored_batch){first, -1, 0});
    }
    for (size_t procedure = 0; procedure < ledger->study->procedure_count; procedure++) {
        if (scenario->cases[procedure].is_present &&
            is_next(ledger, series->cases[procedure], results)) {
            write_case(ledger, series->cases[procedure].id, results, &scenario->cases[procedure]);
        }
    }
}

void mse_ledger_write(const mse_ledger *ledger, const mse_results *results)
{
    for (size_t index = 0; index < ledger->study->scenario_count; index++) {
        if (results->scenarios[index].is_present) {
            write_scenario(ledger, index, results);
        }
    }
}
