#include "report/letters.h"
#include "report/tables.h"
#include "report/tables/page.h"
#include "report/tables/pairs.h"

static const char *const COLUMNS[][2] = {{"scenario", NULL},        {"procedure", "Procedure"},
                                         {"baseline", NULL},        {"stock", NULL},
                                         {"measure", NULL},         {"n", NULL},
                                         {"mean", "Mean"},          {NULL, "SE"},
                                         {"p2_5", "2.5%"},          {"p25", NULL},
                                         {"median", "Median"},      {"p75", NULL},
                                         {"p97_5", "97.5%"},        {"mean_se", NULL},
                                         {"median_se", NULL},       {"p_higher", NULL},
                                         {"p_lower", NULL},         {"p_better", "Better"},
                                         {"p_better_se", NULL},     {"median_ratio", "Ratio"},
                                         {"distinguishable", NULL}, {NULL, "Verdict"}};

static const char *verdict(const mse_comparison_row *row, mse_preference preference)
{
    if (row->p_higher == 0 && row->p_lower == 0) {
        return "the same";
    }
    if (row->distinguishable != 1) {
        return row->distinguishable == 0 ? "cannot tell" : "-";
    }
    const bool is_higher = row->difference.mean > 0;
    if (preference == MSE_NEITHER) {
        return is_higher ? "higher" : "lower";
    }
    return is_higher == (preference == MSE_MORE_IS_BETTER) ? "better" : "worse";
}

static void add_row(mse_grid *grid, const mse_comparison_row *row, mse_preference preference,
                    mse_notation notation, mse_notation of_errors)
{
    const mse_summary_row *difference = &row->difference;
    const char *const names[] = {difference->scenario, difference->procedure, row->baseline,
                                 difference->stock, difference->measure};
    for (size_t name = 0; name < MSE_COUNT(names); name++) {
        mse_grid_add_text(grid, names[name]);
    }
    mse_grid_add_count(grid, difference->count);
    mse_page_add_value(grid, notation, difference->mean);
    mse_page_add_value(grid, of_errors, difference->mean_se);
    for (size_t quantile = 0; quantile < MSE_QUANTILES; quantile++) {
        mse_page_add_value(grid, notation, difference->quantiles[quantile]);
    }
    mse_grid_add_number(grid, difference->mean_se);
    mse_grid_add_number(grid, difference->median_se);
    mse_grid_add_number(grid, row->p_higher);
    mse_grid_add_number(grid, row->p_lower);
    mse_grid_add_shown(
        grid, row->p_better,
        isnan(row->p_better) ? "-" : mse_phrase(&grid->arena, "%.0f%%", 100 * row->p_better));
    mse_grid_add_number(grid, row->p_better_se);
    mse_grid_add_shown(grid, row->median_ratio,
                       mse_rounded(row->median_ratio, row->median_ratio < 100 ? 2 : 0).text);
    mse_grid_add_number(grid, row->distinguishable);
    mse_grid_add_text(grid, verdict(row, preference));
}

/* The procedures under one scenario, stock and measure. */
static void add_block(mse_grid *grid, const mse_pairs *pairs, mse_summary_key key)
{
    const mse_subset *procedures = &pairs->selection->procedures;
    mse_extent values = MSE_EMPTY_EXTENT;
    mse_extent errors = MSE_EMPTY_EXTENT;
    for (size_t shown = 0; shown < procedures->shown.count; shown++) {
        key.procedure = procedures->index[shown];
        const mse_comparison_row *row = mse_pairs_at(pairs, key);
        if (row != NULL) {
            mse_extent_include(&values, row->difference.mean);
            mse_extent_include(&values, row->difference.quantiles[MSE_P2_5]);
            mse_extent_include(&values, row->difference.quantiles[MSE_P97_5]);
            mse_extent_include(&errors, row->difference.mean_se);
        }
    }
    const mse_measure_info *info = mse_measure_describe((mse_measure)key.measure);
    const mse_notation notation =
        mse_notation_for(&pairs->selection->run, info->unit, values, &grid->arena);
    mse_page_add_measure_section(grid, pairs->selection, key, notation);
    for (size_t shown = 0; shown < procedures->shown.count; shown++) {
        key.procedure = procedures->index[shown];
        const mse_comparison_row *row = mse_pairs_at(pairs, key);
        if (row != NULL) {
            add_row(grid, row, info->preference, notation, mse_error_notation(notation, errors));
        }
    }
}

static mse_status write_pairs(mse_pairs *pairs, mse_format format, mse_text *output,
                              mse_errors *errors)
{
    const mse_selection *selection = pairs->selection;
    mse_measure leading[MSE_MEASURES];
    const bool is_text = format == MSE_FORMAT_TEXT;
    const size_t measures =
        is_text ? mse_leading_measures(selection, leading) : selection->measures.shown.count;
    mse_grid grid = {0};
    mse_page_add_columns(&grid, COLUMNS, MSE_COUNT(COLUMNS));
    for (size_t scenario = 0; scenario < selection->scenarios.shown.count; scenario++) {
        for (size_t stock = 0; stock < selection->stocks.shown.count; stock++) {
            for (size_t measure = 0; measure < measures; measure++) {
                add_block(&grid, pairs,
                          (mse_summary_key){.scenario = selection->scenarios.index[scenario],
                                            .stock = selection->stocks.index[stock],
                                            .measure = is_text
                                                           ? leading[measure]
                                                           : selection->measures.index[measure]});
            }
        }
    }
    const char *baseline = selection->procedures.all.items[pairs->baseline];
    mse_captions captions = mse_page_captions(
        selection,
        "SE is the standard error of the mean difference, on which the verdict rests. Better is "
        "the "
        "share of replicates that beat the baseline. Ratio is the median of the procedure over the "
        "baseline, given only where the baseline is always positive.",
        &grid.arena);
    captions.title = mse_phrase(&grid.arena, "%s: differences from %s", captions.title, baseline);
    MSE_TRY(mse_page_finish(&grid, captions, format, output, errors));
    return is_text ? mse_pairs_tell_apart(pairs, selection->stocks.shown.count, output, errors)
                   : MSE_OK;
}

static mse_status find_baseline(const mse_selection *selection, const char *name, size_t *baseline,
                                mse_errors *errors)
{
    const mse_subset *procedures = &selection->procedures;
    *baseline = name == NULL ? 0 : mse_names_find(procedures->all, name);
    if (*baseline == MSE_NONE) {
        mse_text hint = {0};
        mse_names_hint(procedures->all, name, &hint);
        mse_bad_input(errors, "the run has no procedure \"%s\" to be the baseline; %s", name,
                      mse_text_string(&hint));
        mse_text_free(&hint);
        return MSE_BAD_INPUT;
    }
    if (procedures->shown.count == 1 && procedures->index[0] == *baseline) {
        return mse_bad_input(
            errors, "%s is the baseline, and there is no other procedure to compare with it",
            procedures->shown.items[0]);
    }
    return MSE_OK;
}

mse_status mse_differences_table(const mse_selection *selection, const char *baseline,
                                 mse_format format, mse_text *output, mse_errors *errors)
{
    size_t index = 0;
    MSE_TRY(mse_selection_require_results(selection, errors));
    MSE_TRY(find_baseline(selection, baseline, &index, errors));
    mse_pairs pairs = {0};
    mse_status status = mse_pairs_load(&pairs, selection, index, errors);
    if (status == MSE_OK) {
        status = write_pairs(&pairs, format, output, errors);
    }
    mse_pairs_free(&pairs);
    return status;
}
