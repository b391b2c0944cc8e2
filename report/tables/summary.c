#include "report/tables.h"
#include "report/tables/page.h"
#include "report/wording.h"

/* Readers see each standard error beside its figure. */
static const char *const COLUMNS[][2] = {
    {"scenario", NULL}, {"procedure", "Procedure"}, {"stock", NULL},    {"measure", NULL},
    {"n", "n"},         {"mean", "Mean"},           {NULL, "SE"},       {"p2_5", "2.5%"},
    {"p25", "25%"},     {"median", "Median"},       {NULL, "SE"},       {"p75", "75%"},
    {"p97_5", "97.5%"}, {"mean_se", NULL},          {"median_se", NULL}};

static void add_row(mse_grid *grid, const mse_summary_row *row, mse_notation notation,
                    mse_notation of_errors)
{
    mse_grid_add_text(grid, row->scenario);
    mse_grid_add_text(grid, row->procedure);
    mse_grid_add_text(grid, row->stock);
    mse_grid_add_text(grid, row->measure);
    mse_grid_add_count(grid, row->count);
    mse_page_add_value(grid, notation, row->mean);
    mse_page_add_value(grid, of_errors, row->mean_se);
    for (size_t quantile = 0; quantile < MSE_QUANTILES; quantile++) {
        mse_page_add_value(grid, notation, row->quantiles[quantile]);
        if (quantile == MSE_MEDIAN) {
            mse_page_add_value(grid, of_errors, row->median_se);
        }
    }
    mse_grid_add_number(grid, row->mean_se);
    mse_grid_add_number(grid, row->median_se);
}

static mse_extent extent_of_errors(const mse_selection *selection, mse_summary_key key)
{
    mse_extent extent = MSE_EMPTY_EXTENT;
    for (size_t procedure = 0; procedure < selection->procedures.shown.count; procedure++) {
        key.procedure = selection->procedures.index[procedure];
        mse_extent_include(&extent, mse_selection_summary(selection, key)->mean_se);
        mse_extent_include(&extent, mse_selection_summary(selection, key)->median_se);
    }
    return extent;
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
    const mse_notation of_errors = mse_error_notation(notation, extent_of_errors(selection, key));
    mse_page_add_measure_section(grid, selection, key, notation);
    for (size_t procedure = 0; procedure < selection->procedures.shown.count; procedure++) {
        key.procedure = selection->procedures.index[procedure];
        const mse_summary_row *row = mse_selection_summary(selection, key);
        if (row->measure != NULL) {
            add_row(grid, row, notation, of_errors);
        }
    }
}

mse_status mse_summary_table(const mse_selection *selection, mse_format format, mse_text *output,
                             mse_errors *errors)
{
    MSE_TRY(mse_selection_require_results(selection, errors));
    mse_grid grid = {0};
    mse_page_add_columns(&grid, COLUMNS, MSE_COUNT(COLUMNS));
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
    const mse_captions captions = mse_page_captions(
        selection,
        "Half of the replicates lie between the 25% and 75% columns, and 95 in 100 between 2.5% "
        "and 97.5%. SE is the standard error of the figure on its left: how far another seed would "
        "move it. n leaves out replicates where the measure is undefined, such as the catch rate "
        "of no effort.",
        &grid.arena);
    return mse_page_finish(&grid, captions, format, output, errors);
}
