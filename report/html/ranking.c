#include "report/html/ranking.h"

#include <string.h>

mse_status mse_verdicts_read(mse_verdicts *verdicts, const mse_selection *selection,
                             mse_arena *arena, mse_errors *errors)
{
    MSE_TRY(mse_query_risks(selection->database, selection->run.number, &verdicts->risks,
                            &verdicts->risk_count, arena, errors));
    return mse_pairs_load(&verdicts->pairs, selection, 0, errors);
}

static mse_ranked_cell risk_cell(const mse_selection *selection, const mse_verdicts *verdicts,
                                 mse_summary_key key, const char *risk)
{
    for (size_t index = 0; index < verdicts->risk_count; index++) {
        const mse_risk_row *row = &verdicts->risks[index];
        if (strcmp(row->risk, risk) == 0 &&
            strcmp(row->procedure, selection->procedures.all.items[key.procedure]) == 0 &&
            strcmp(row->scenario, selection->scenarios.all.items[key.scenario]) == 0 &&
            strcmp(row->stock, selection->stocks.all.items[key.stock]) == 0) {
            return (mse_ranked_cell){.value = row->probability, .low = NAN, .high = NAN};
        }
    }
    return (mse_ranked_cell){.value = NAN, .low = NAN, .high = NAN};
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
                const double lead = (cell->value - other->value) * column->info.preference;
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
                          : mse_notation_for(&selection->run, column.info.unit, extent, arena);
    shade(&column, count);
    ranking->columns[ranking->count++] = column;
}

static mse_ranked_cell measure_cell(const mse_selection *selection, const mse_verdicts *verdicts,
                                    mse_summary_key key)
{
    const double *quantiles = mse_selection_summary(selection, key)->quantiles;
    const mse_comparison_row *comparison = mse_pairs_at(&verdicts->pairs, key);
    return (mse_ranked_cell){
        .value = quantiles[MSE_MEDIAN],
        .low = quantiles[MSE_P2_5],
        .high = quantiles[MSE_P97_5],
        .is_like_baseline = comparison != NULL && comparison->distinguishable == 0,
        .is_unlike_baseline = comparison != NULL && comparison->distinguishable == 1};
}

size_t mse_decision_measures(const mse_selection *selection, mse_measure *shown)
{
    static const mse_measure usual[] = {MSE_MEASURE_CATCH,           MSE_MEASURE_EFFORT,
                                        MSE_MEASURE_CATCH_RATE,      MSE_MEASURE_PROFIT,
                                        MSE_MEASURE_CATCH_VARIATION, MSE_MEASURE_SPAWNING_RATIO};
    return mse_selection_measures(selection, usual, MSE_COUNT(usual), shown);
}

/* The labels are shorter than those of the printed table of all the risks. */
const mse_decision_risk mse_decision_risks[MSE_DECISION_RISKS] = {
    {MSE_BELOW_LIMIT_ANY, "Ever under the limit"}, {MSE_GREEN_LAST, "Ends in the green zone"}};

mse_ranking mse_rank(const mse_selection *selection, const mse_verdicts *verdicts, size_t scenario,
                     size_t stock, mse_arena *arena)
{
    mse_measure measures[MSE_MEASURES];
    const size_t measure_count = mse_decision_measures(selection, measures);
    const size_t rows = selection->procedures.shown.count;
    mse_ranking ranking = {0};
    for (size_t index = 0; index < measure_count + MSE_DECISION_RISKS; index++) {
        mse_ranked_column column = {.is_risk = index >= measure_count,
                                    .cells = MSE_NEW(arena, mse_ranked_cell, rows)};
        if (column.cells == NULL) {
            break;
        }
        mse_summary_key key = {.scenario = scenario, .stock = stock};
        if (column.is_risk) {
            column.info = *mse_risk_describe(mse_decision_risks[index - measure_count].risk);
            column.info.label = mse_decision_risks[index - measure_count].label;
        } else {
            column.info = *mse_measure_describe(measures[index]);
            key.measure = measures[index];
        }
        for (size_t row = 0; row < rows; row++) {
            key.procedure = selection->procedures.index[row];
            column.cells[row] = column.is_risk
                                    ? risk_cell(selection, verdicts, key, column.info.name)
                                    : measure_cell(selection, verdicts, key);
        }
        keep(&ranking, column, selection, arena);
    }
    return ranking;
}
