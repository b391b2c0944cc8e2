#include <string.h>

#include "operating_model/stops.h"
#include "report/letters.h"
#include "report/tables.h"
#include "report/tables/page.h"
#include "support/statistics.h"

static const char *const CSV_COLUMNS[][2] = {{"scenario", NULL},    {"procedure", NULL},
                                             {"year", NULL},        {"stopped_by", NULL},
                                             {"probability", NULL}, {"se", NULL}};

static const char *const HEADINGS[MSE_STOPS] = {
    [MSE_STOPPED_BY_STOCK] = "No\nlimit",          [MSE_STOPPED_BY_EFFORT] = "Effort\nlimit",
    [MSE_STOPPED_BY_CATCH_CAP] = "Catch\ncap",     [MSE_STOPPED_BY_CATCH_RATE] = "Catch\nrate",
    [MSE_STOPPED_BY_CAPACITY] = "Fleet\ncapacity", [MSE_STOPPED_BY_TAC] = "TAC",
    [MSE_STOPPED_BY_CLOSURES] = "Closed\nall year"};

typedef struct {
    double chance[MSE_STOPS];
} year_stops;

typedef struct {
    const mse_selection *selection;
    mse_grid grid;
    size_t years;
    year_stops *stops; /* by case and year */
    bool occurs[MSE_STOPS];
} stops_table;

static mse_status load(stops_table *table, mse_errors *errors)
{
    const mse_selection *selection = table->selection;
    const mse_stop_row *rows = NULL;
    size_t count = 0;
    MSE_TRY(mse_query_stops(selection->database, selection->run.number, &rows, &count,
                            &table->grid.arena, errors));
    const size_t places = mse_case_count(selection) * table->years;
    table->stops = MSE_NEW(&table->grid.arena, year_stops, places);
    if (table->stops == NULL) {
        return mse_out_of_memory(errors);
    }
    for (size_t index = 0; index < count; index++) {
        const mse_stop_row *row = &rows[index];
        const size_t year = (size_t)(row->year - selection->run.first_projection_year);
        const size_t place = mse_case_named(selection, row->scenario, row->procedure, "all");
        const bool is_shown =
            place != MSE_NONE && year < table->years &&
            mse_names_find(selection->scenarios.shown, row->scenario) != MSE_NONE &&
            mse_names_find(selection->procedures.shown, row->procedure) != MSE_NONE;
        for (mse_stop stop = 0; is_shown && stop < MSE_STOPS; stop++) {
            if (strcmp(row->stopped_by, mse_stop_name(stop)) == 0) {
                table->stops[place * table->years + year].chance[stop] = row->probability;
                table->occurs[stop] = true;
            }
        }
    }
    return MSE_OK;
}

static bool are_alike(const year_stops *first, const year_stops *second)
{
    for (mse_stop stop = 0; stop < MSE_STOPS; stop++) {
        if (first->chance[stop] != second->chance[stop]) {
            return false;
        }
    }
    return true;
}

/* Years that are alike share a line. */
static void add_lines(stops_table *table, const char *procedure, const year_stops *stops)
{
    mse_grid *grid = &table->grid;
    const int first_year = table->selection->run.first_projection_year;
    for (size_t year = 0, last = 0; year < table->years; year = ++last) {
        while (last + 1 < table->years && are_alike(&stops[year], &stops[last + 1])) {
            last++;
        }
        const char *until =
            last > year ? mse_phrase(&grid->arena, "-%d", first_year + (int)last) : "";
        mse_grid_add_text(grid, year == 0 ? procedure : "");
        mse_grid_add_text(grid, mse_phrase(&grid->arena, "%d%s", first_year + (int)year, until));
        for (mse_stop stop = 0; stop < MSE_STOPS; stop++) {
            const double chance = stops[year].chance[stop];
            mse_grid_add_shown(grid, chance, chance > 0 ? mse_rounded(100 * chance, 1).text : "");
        }
    }
}

static void add_records(stops_table *table, const char *scenario, const char *procedure,
                        const year_stops *stops)
{
    const mse_run_facts *run = &table->selection->run;
    for (size_t year = 0; year < table->years; year++) {
        for (mse_stop stop = 0; stop < MSE_STOPS; stop++) {
            const double chance = stops[year].chance[stop];
            if (chance > 0) {
                mse_grid_add_text(&table->grid, scenario);
                mse_grid_add_text(&table->grid, procedure);
                mse_grid_add_number(&table->grid, run->first_projection_year + (int)year);
                mse_grid_add_text(&table->grid, mse_stop_name(stop));
                mse_grid_add_number(&table->grid, chance);
                mse_grid_add_number(&table->grid, mse_chance_error(chance, run->replicates));
            }
        }
    }
}

static void add_columns(stops_table *table, mse_format format)
{
    if (format == MSE_FORMAT_CSV) {
        mse_page_add_columns(&table->grid, CSV_COLUMNS, MSE_COUNT(CSV_COLUMNS));
        return;
    }
    mse_grid_add_column(&table->grid, NULL, "Procedure");
    mse_grid_add_column(&table->grid, NULL, "Years");
    for (mse_stop stop = 0; stop < MSE_STOPS; stop++) {
        mse_grid_add_column(&table->grid, NULL, table->occurs[stop] ? HEADINGS[stop] : NULL);
    }
}

static const char *note_for(const mse_run_facts *run, mse_arena *arena)
{
    const double largest = 100 * mse_chance_error(0.5, run->replicates);
    const char *error =
        isnan(largest) ? "" : mse_phrase(arena, " No standard error is over %.2g.", largest);
    return mse_phrase(arena,
                      "Figures are the %% of replicates in which that stopped the year's fishing. "
                      "Where several did, the one furthest right counts.%s",
                      error);
}

mse_status mse_stops_table(const mse_selection *selection, mse_format format, mse_text *output,
                           mse_errors *errors)
{
    MSE_TRY(mse_selection_require_results(selection, errors));
    const mse_run_facts *run = &selection->run;
    stops_table table = {.selection = selection,
                         .years =
                             (size_t)(run->last_projection_year - run->first_projection_year) + 1};
    mse_grid *grid = &table.grid;
    const mse_status status = load(&table, errors);
    if (status != MSE_OK) {
        mse_grid_free(grid);
        return status;
    }
    add_columns(&table, format);
    for (size_t scenario = 0; scenario < selection->scenarios.shown.count; scenario++) {
        const char *name = selection->scenarios.shown.items[scenario];
        mse_grid_add_section(grid, mse_phrase(&grid->arena, "Scenario: %s", name));
        for (size_t shown = 0; shown < selection->procedures.shown.count; shown++) {
            const char *procedure = selection->procedures.shown.items[shown];
            const year_stops *stops =
                &table.stops[mse_case_named(selection, name, procedure, "all") * table.years];
            if (format == MSE_FORMAT_TEXT) {
                add_lines(&table, procedure, stops);
            } else {
                add_records(&table, name, procedure, stops);
            }
        }
    }
    const char *note = note_for(run, &grid->arena);
    return mse_page_finish(grid, mse_page_captions(selection, note, &grid->arena), format, output,
                           errors);
}
