#include <string.h>

#include "report/letters.h"
#include "report/tables.h"
#include "report/tables/page.h"
#include "runner/risks.h"

enum { HEADING_COLUMNS = 12 };

static const char *const CSV_COLUMNS[][2] = {{"scenario", NULL},    {"procedure", NULL},
                                             {"stock", NULL},       {"risk", NULL},
                                             {"probability", NULL}, {"se", NULL}};

/* By case and risk. */
static mse_status load(const mse_selection *selection, const mse_risk_row ***found,
                       mse_arena *arena, mse_errors *errors)
{
    const mse_risk_row *rows = NULL;
    size_t count = 0;
    MSE_TRY(
        mse_query_risks(selection->database, selection->run.number, &rows, &count, arena, errors));
    const size_t places = mse_case_count(selection) * MSE_RISKS;
    *found = MSE_NEW(arena, const mse_risk_row *, places);
    if (*found == NULL) {
        return mse_out_of_memory(errors);
    }
    for (size_t index = 0; index < count; index++) {
        const mse_risk_row *row = &rows[index];
        const size_t place = mse_case_named(selection, row->scenario, row->procedure, row->stock);
        for (mse_risk risk = 0; place != MSE_NONE && risk < MSE_RISKS; risk++) {
            if (strcmp(row->risk, mse_risk_describe(risk)->name) == 0) {
                (*found)[place * MSE_RISKS + risk] = row;
            }
        }
    }
    return MSE_OK;
}

static void add_headings(mse_grid *grid)
{
    mse_grid_add_column(grid, NULL, "Procedure");
    for (mse_risk risk = 0; risk < MSE_RISKS; risk++) {
        /* "Green zone, last year" breaks after its comma. */
        const char *label = mse_risk_describe(risk)->label;
        const size_t first = strcspn(label, ",");
        mse_text heading = {0};
        mse_add_paragraph(&heading, mse_arena_copy_span(&grid->arena, label, first),
                          HEADING_COLUMNS);
        mse_text_add(&heading, label + first + strspn(label + first, ", "));
        mse_grid_add_column(grid, NULL, mse_text_string(&heading));
        grid->arena.failed |= heading.failed;
        mse_text_free(&heading);
    }
}

static void add_line(mse_grid *grid, const char *procedure, const mse_risk_row *const *rows)
{
    mse_grid_add_text(grid, procedure);
    for (mse_risk risk = 0; risk < MSE_RISKS; risk++) {
        const double chance = rows[risk] != NULL ? rows[risk]->probability : NAN;
        const double error = rows[risk] != NULL ? rows[risk]->se : NAN;
        const mse_numeral percent = mse_rounded(100 * chance, 1);
        mse_grid_add_shown(grid, chance,
                           isnan(error)
                               ? percent.text
                               : mse_phrase(&grid->arena, "%s (%.1f)", percent.text, 100 * error));
    }
}

static void add_records(mse_grid *grid, const mse_risk_row *const *rows)
{
    for (mse_risk risk = 0; risk < MSE_RISKS; risk++) {
        if (rows[risk] != NULL) {
            mse_grid_add_text(grid, rows[risk]->scenario);
            mse_grid_add_text(grid, rows[risk]->procedure);
            mse_grid_add_text(grid, rows[risk]->stock);
            mse_grid_add_text(grid, rows[risk]->risk);
            mse_grid_add_number(grid, rows[risk]->probability);
            mse_grid_add_number(grid, rows[risk]->se);
        }
    }
}

static const char *note_for(const mse_run_facts *run, mse_arena *arena)
{
    static const char zones[] = "The limit is that of spawning. In the green zone, spawning is at "
                                "or over its MSY level and the harvest rate at or under its own.";
    if (run->replicates < 2) {
        return mse_phrase(arena, "Figures are chances in %%. %s", zones);
    }
    /* The chance at which all the replicates would miss an event one time in twenty. */
    const double unseen = 1 - pow(0.05, 1 / (double)run->replicates);
    return mse_phrase(arena,
                      "Figures are chances in %%, with standard errors in brackets. %s What no "
                      "replicate showed may still have a chance of up to %.2g%%.",
                      zones, 100 * unseen);
}

static void add_block(mse_grid *grid, const mse_selection *selection,
                      const mse_risk_row *const *rows, mse_summary_key key, mse_format format)
{
    mse_grid_add_section(grid,
                         mse_scenario_heading(selection, key.scenario, key.stock, &grid->arena));
    for (size_t shown = 0; shown < selection->procedures.shown.count; shown++) {
        key.procedure = selection->procedures.index[shown];
        const mse_risk_row *const *of_case = &rows[mse_case_place(selection, key) * MSE_RISKS];
        if (format == MSE_FORMAT_TEXT) {
            add_line(grid, selection->procedures.shown.items[shown], of_case);
        } else {
            add_records(grid, of_case);
        }
    }
}

mse_status mse_risks_table(const mse_selection *selection, mse_format format, mse_text *output,
                           mse_errors *errors)
{
    MSE_TRY(mse_selection_require_results(selection, errors));
    mse_grid grid = {0};
    const mse_risk_row **rows = NULL;
    const mse_status status = load(selection, &rows, &grid.arena, errors);
    if (status != MSE_OK) {
        mse_grid_free(&grid);
        return status;
    }
    if (format == MSE_FORMAT_TEXT) {
        add_headings(&grid);
    } else {
        mse_page_add_columns(&grid, CSV_COLUMNS, MSE_COUNT(CSV_COLUMNS));
    }
    for (size_t scenario = 0; scenario < selection->scenarios.shown.count; scenario++) {
        for (size_t stock = 0; stock < selection->stocks.shown.count; stock++) {
            add_block(&grid, selection, rows,
                      (mse_summary_key){.scenario = selection->scenarios.index[scenario],
                                        .stock = selection->stocks.index[stock]},
                      format);
        }
    }
    const char *note = note_for(&selection->run, &grid.arena);
    return mse_page_finish(&grid, mse_page_captions(selection, note, &grid.arena), format, output,
                           errors);
}
