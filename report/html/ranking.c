#include "report/html/ranking.h"

#include <string.h>

mse_status mse_verdicts_read(mse_verdicts *verdicts, const mse_selection *selection,
                             mse_arena *arena, mse_errors *errors)
{
    MSE_TRY(mse_query_risks(selection->database, selection->run.number, &verdicts->risks,
                            &verdicts->risk_count, arena, errors));
    return mse_query_comparisons(selection->database, selection->run.number, &verdicts->comparisons,
                                 &verdicts->comparison_count, arena, errors);
}

static bool is_like_baseline(const mse_verdicts *verdicts, const mse_summary_row *summary)
{
    for (size_t index = 0; summary->measure != NULL && index < verdicts->comparison_count;
         index++) {
        const mse_summary_row *row = &verdicts->comparisons[index].difference;
        if (strcmp(row->measure, summary->measure) == 0 &&
            strcmp(row->procedure, summary->procedure) == 0 &&
            strcmp(row->scenario, summary->scenario) == 0 &&
            strcmp(row->stock, summary->stock) == 0) {
            return verdicts->comparisons[index].distinguishable == 0;
        }
    }
    return false;
}

static double chance_of(const mse_selection *selection, const mse_verdicts *verdicts,
                        mse_summary_key key, const char *risk)
{
    for (size_t index = 0; index < verdicts->risk_count; index++) {
        const mse_risk_row *row = &verdicts->risks[index];
        if (strcmp(row->risk, risk) == 0 &&
            strcmp(row->procedure, selection->procedures.all.items[key.procedure]) == 0 &&
            strcmp(row->scenario, selection->scenarios.all.items[key.scenario]) == 0 &&
            strcmp(row->stock, selection->stocks.all.items[key.stock]) == 0) {
            return row->probability;
        }
    }
    return NAN;
}

/* Figures that read the same tie, so no shade rests on a digit that is not shown. */
static void shade(mse_ranked_column *column, size_t count)
{
    for (mse_ranked_cell *cell = column->cells; cell < column->cells + count; cell++) {
        const mse_numeral shown = mse_noted(column->notation, cell->value);
        size_t better = 0;
        size_t worse = 0;
        for (const mse_ranked_cell *other = column->cells; other < column->cells + count; other++) {
            if (strcmp(shown.text, mse_noted(column->notation, other->value).text) != 0) {
                const double lead = (cell->value - other->value) * column->info->preference;
                better += lead < 0;
                worse += lead > 0;
            }
        }
        cell->is_best = better == 0 && worse > 0;
        cell->shade = MSE_UNSHADED;
        if (better + worse > 0) {
            cell->shade = (int)lround((MSE_SHADES - 1) * (double)worse / (double)(better + worse));
        }
    }
}

static void keep(mse_ranking *ranking, mse_ranked_column column, const mse_selection *selection,
                 mse_arena *arena)
{
    const size_t count = selection->procedures.shown.count;
    mse_extent extent = MSE_EMPTY_EXTENT;
    for (size_t row = 0; row < count; row++) {
        mse_extent_include(&extent, column.cells[row].value);
    }
    if (mse_extent_is_empty(extent)) {
        return;
    }
    column.notation = column.is_risk
                          ? (mse_notation){100, selection->run.replicates > 100, "% chance"}
                          : mse_notation_for(&selection->run, column.info->unit, extent, arena);
    shade(&column, count);
    ranking->columns[ranking->count++] = column;
}

mse_ranking mse_rank(const mse_selection *selection, const mse_verdicts *verdicts, size_t scenario,
                     size_t stock, mse_arena *arena)
{
    static const mse_measure usual[] = {MSE_MEASURE_CATCH,           MSE_MEASURE_EFFORT,
                                        MSE_MEASURE_CATCH_RATE,      MSE_MEASURE_PROFIT,
                                        MSE_MEASURE_CATCH_VARIATION, MSE_MEASURE_SPAWNING_RATIO};
    static const mse_risk risks[] = {MSE_BELOW_LIMIT_ANY, MSE_GREEN_LAST};
    mse_measure measures[MSE_MEASURES];
    const size_t measure_count =
        mse_selection_measures(selection, usual, MSE_COUNT(usual), measures);
    const size_t rows = selection->procedures.shown.count;
    mse_ranking ranking = {0};
    for (size_t index = 0; index < measure_count + MSE_COUNT(risks); index++) {
        const bool is_risk = index >= measure_count;
        const mse_ranked_column column = {
            .info = is_risk ? mse_risk_describe(risks[index - measure_count])
                            : mse_measure_describe(measures[index]),
            .is_risk = is_risk,
            .cells = MSE_NEW(arena, mse_ranked_cell, rows)};
        if (column.cells == NULL) {
            break;
        }
        for (size_t row = 0; row < rows; row++) {
            const mse_summary_key key = {scenario, selection->procedures.index[row], stock,
                                         is_risk ? 0 : measures[index]};
            const mse_summary_row *summary = mse_selection_summary(selection, key);
            column.cells[row] =
                is_risk
                    ? (mse_ranked_cell){.value =
                                            chance_of(selection, verdicts, key, column.info->name),
                                        .low = NAN,
                                        .high = NAN}
                    : (mse_ranked_cell){.value = summary->quantiles[MSE_MEDIAN],
                                        .low = summary->quantiles[MSE_P2_5],
                                        .high = summary->quantiles[MSE_P97_5],
                                        .is_like_baseline = is_like_baseline(verdicts, summary)};
        }
        keep(&ranking, column, selection, arena);
    }
    return ranking;
}
