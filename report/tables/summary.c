#include "report/letters.h"
#include "report/tables.h"
#include "report/tables/page.h"
#include "report/wording.h"

static void add_columns(mse_grid *grid)
{
    static const char *const columns[][2] = {{"scenario", NULL},   {"procedure", "Procedure"},
                                             {"stock", NULL},      {"measure", NULL},
                                             {"n", "Replicates"},  {"mean", "Mean"},
                                             {"p2_5", "2.5%"},     {"p25", "25%"},
                                             {"median", "Median"}, {"p75", "75%"},
                                             {"p97_5", "97.5%"}};
    for (size_t column = 0; column < MSE_COUNT(columns); column++) {
        mse_grid_add_column(grid, columns[column][0], columns[column][1]);
    }
}

static void add_row(mse_grid *grid, const mse_summary_row *row, mse_notation notation)
{
    mse_grid_add_text(grid, row->scenario);
    mse_grid_add_text(grid, row->procedure);
    mse_grid_add_text(grid, row->stock);
    mse_grid_add_text(grid, row->measure);
    mse_grid_add_count(grid, row->count);
    mse_grid_add_shown(grid, row->mean, mse_noted(notation, row->mean).text);
    for (size_t quantile = 0; quantile < MSE_QUANTILES; quantile++) {
        const double value = row->quantiles[quantile];
        mse_grid_add_shown(grid, value, mse_noted(notation, value).text);
    }
}

/* The procedures under one scenario, stock and measure. */
static void add_block(mse_grid *grid, const mse_selection *selection, mse_summary_key key,
                      mse_format format)
{
    const mse_measure measure = (mse_measure)key.measure;
    const mse_extent extent = mse_measure_extent(selection, key.stock, measure);
    if (mse_extent_is_empty(extent) && format == MSE_FORMAT_TEXT &&
        !selection->measures.was_chosen) {
        return;
    }
    const mse_measure_info *info = mse_measure_describe(measure);
    const mse_notation notation =
        mse_notation_for(&selection->run, info->unit, extent, &grid->arena);
    const char *scenario = mse_scenario_heading(selection, key.scenario, key.stock, &grid->arena);
    mse_grid_add_section(grid, mse_phrase(&grid->arena, "%s. %s (%s), %s", scenario, info->label,
                                          info->name, notation.unit));
    for (size_t procedure = 0; procedure < selection->procedures.shown.count; procedure++) {
        key.procedure = selection->procedures.index[procedure];
        const mse_summary_row *row = mse_selection_summary(selection, key);
        if (row->measure != NULL) {
            add_row(grid, row, notation);
        }
    }
}

mse_status mse_summary_table(const mse_selection *selection, mse_format format, mse_text *output,
                             mse_errors *errors)
{
    MSE_TRY(mse_selection_require_results(selection, errors));
    mse_grid grid = {0};
    add_columns(&grid);
    for (size_t scenario = 0; scenario < selection->scenarios.shown.count; scenario++) {
        for (size_t stock = 0; stock < selection->stocks.shown.count; stock++) {
            for (size_t measure = 0; measure < selection->measures.shown.count; measure++) {
                const mse_summary_key key = {.scenario = selection->scenarios.index[scenario],
                                             .stock = selection->stocks.index[stock],
                                             .measure = selection->measures.index[measure]};
                add_block(&grid, selection, key, format);
            }
        }
    }
    const mse_captions captions = {
        mse_subject(selection, &grid.arena), mse_run_description(&selection->run, &grid.arena),
        "Half of the replicates lie between the 25% and 75% columns, and 95 in 100 between 2.5% "
        "and 97.5%. A replicate is left out where its measure is undefined, such as the catch "
        "rate of no effort."};
    return mse_page_finish(&grid, captions, format, output, errors);
}
