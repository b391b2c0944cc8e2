#include "runner/scoring.h"

enum { OVERFISHED_YEARS = 5 };

/* A stock fished at MSY sits on both edges of the green zone, and rounding should not decide. */
static const double EDGE = 1e-6;

/* Conditions of one year. For the whole fishery, each holds if it does for any stock. */
typedef struct {
    mse_lanes below_limit, below_msy, overfished, not_green;
} year_risks;

static size_t replicate_count(const mse_batch *batch)
{
    return batch->draw.replicates.count;
}

double mse_count_replicates(const mse_batch *batch, mse_lanes counts)
{
    double total = 0;
    for (size_t lane = 0; lane < replicate_count(batch); lane++) {
        total += counts[lane];
    }
    return total;
}

/* Turns lanes into rows, `stride` apart, with one row for each replicate. */
static void store(const mse_batch *batch, const mse_lanes *values, size_t count, double *rows,
                  size_t stride)
{
    for (size_t lane = 0; lane < replicate_count(batch); lane++) {
        for (size_t index = 0; index < count; index++) {
            const double value = values[index][lane];
            rows[lane * stride + index] = isfinite(value) ? value : NAN;
        }
    }
}

static mse_lanes harvest_rate(const mse_outcome *outcome)
{
    return outcome->caught.kg / (outcome->biomass + MSE_TINY);
}

static void list_quantities(const mse_outcome *outcome, mse_lanes values[MSE_QUANTITIES])
{
    values[MSE_YEARLY_CATCH] = outcome->caught.kg / 1000;
    values[MSE_YEARLY_EFFORT] = outcome->effort;
    values[MSE_YEARLY_SPAWNING_RATIO] = outcome->spawning_ratio;
    values[MSE_YEARLY_BIOMASS_RATIO] = outcome->biomass_ratio;
    values[MSE_YEARLY_HARVEST_RATE] = harvest_rate(outcome);
    values[MSE_YEARLY_RECRUITMENT] = outcome->recruitment;
    values[MSE_YEARLY_REVENUE] = outcome->revenue;
    values[MSE_YEARLY_PROFIT] = outcome->profit;
    values[MSE_YEARLY_PROFIT_VARIABLE] = outcome->profit_variable;
    values[MSE_YEARLY_MEAN_LENGTH] = outcome->caught.total_length / outcome->caught.animals;
    values[MSE_YEARLY_SURVEY_RATE] = outcome->survey_rate;
}

void mse_score_history(const mse_batch *batch, double *history)
{
    const size_t count = batch->layout->history_years * mse_slot_count(batch->layout);
    for (size_t index = 0; index < count; index++) {
        mse_lanes values[MSE_QUANTITIES];
        list_quantities(&batch->outcomes[index], values);
        store(batch, values, MSE_HISTORY_QUANTITIES, &history[index * MSE_HISTORY_QUANTITIES],
              count * MSE_HISTORY_QUANTITIES);
    }
}

static void score_years(const mse_projection *projection, double *yearly)
{
    const mse_batch *batch = projection->batch;
    const size_t count = batch->layout->projection_years * mse_slot_count(batch->layout);
    const mse_outcome *outcomes = mse_batch_outcome(batch, batch->layout->history_years, 0);
    for (size_t index = 0; index < count; index++) {
        mse_lanes values[MSE_QUANTITIES];
        list_quantities(&outcomes[index], values);
        values[MSE_YEARLY_EFFORT_LIMIT] = projection->limits[index].effort;
        values[MSE_YEARLY_TAC] = projection->limits[index].tac_t;
        store(batch, values, MSE_QUANTITIES, &yearly[index * MSE_QUANTITIES],
              count * MSE_QUANTITIES);
    }
}

static mse_lanes at_msy(const mse_batch *batch, const mse_points *points, size_t slot,
                        mse_point_aspect aspect)
{
    mse_lanes values = {0};
    for (size_t lane = 0; lane < replicate_count(batch); lane++) {
        values[lane] = points[lane * mse_slot_count(batch->layout) + slot].value[MSE_MSY][aspect];
    }
    return values;
}

/* The mean of the five years to `year`, which reach back into the history. */
static mse_lanes recent_spawning(const mse_batch *batch, size_t year, size_t slot)
{
    const size_t count = year + 1 < OVERFISHED_YEARS ? year + 1 : OVERFISHED_YEARS;
    mse_lanes sum = {0};
    for (size_t back = 0; back < count; back++) {
        sum += mse_batch_outcome(batch, year - back, slot)->spawning_ratio;
    }
    return sum / (double)count;
}

static year_risks find_risks(const mse_batch *batch, const mse_points *points, size_t year,
                             size_t wanted_slot)
{
    year_risks risks = {0};
    for (size_t stock = 0; stock < batch->layout->stocks.count; stock++) {
        const size_t slot = mse_slot_of(batch->layout, stock);
        if (wanted_slot != 0 && wanted_slot != slot) {
            continue;
        }
        const mse_outcome *outcome = mse_batch_outcome(batch, year, slot);
        const mse_lanes limit =
            mse_draw_get(&batch->draw, MSE_LIMIT_SPAWNING_RATIO, (mse_where){.stock = stock});
        const mse_lanes spawning_at_msy = at_msy(batch, points, slot, MSE_POINT_SPAWNING);
        const mse_lanes harvest_at_msy = at_msy(batch, points, slot, MSE_POINT_HARVEST);
        const mse_lanes below_msy = mse_less(outcome->spawning_ratio, spawning_at_msy * (1 - EDGE));
        const mse_lanes overfishing = mse_less(harvest_at_msy * (1 + EDGE), harvest_rate(outcome));
        const mse_lanes overfished =
            mse_less(recent_spawning(batch, year, slot), spawning_at_msy / 2);
        risks.below_limit = mse_either(risks.below_limit, mse_less(outcome->spawning_ratio, limit));
        risks.below_msy = mse_either(risks.below_msy, below_msy);
        risks.overfished = mse_either(risks.overfished, overfished);
        risks.not_green = mse_either(risks.not_green, mse_either(below_msy, overfishing));
    }
    return risks;
}

static void score_stock_status(const mse_batch *batch, const mse_points *points, size_t slot,
                               mse_lanes *measures, mse_case_results *results)
{
    const mse_layout *layout = batch->layout;
    measures[MSE_MEASURE_LOWEST_SPAWNING_RATIO] = mse_fill(INFINITY);
    for (size_t year = 0; year < layout->projection_years; year++) {
        const mse_outcome *outcome = mse_batch_outcome(batch, layout->history_years + year, slot);
        const year_risks risks = find_risks(batch, points, layout->history_years + year, slot);
        measures[MSE_MEASURE_SPAWNING_RATIO] = outcome->spawning_ratio;
        measures[MSE_MEASURE_BIOMASS_RATIO] = outcome->biomass_ratio;
        measures[MSE_MEASURE_LOWEST_SPAWNING_RATIO] =
            mse_min(measures[MSE_MEASURE_LOWEST_SPAWNING_RATIO], outcome->spawning_ratio);
        measures[MSE_MEASURE_YEARS_BELOW_LIMIT] += risks.below_limit;
        measures[MSE_MEASURE_YEARS_BELOW_MSY] += risks.below_msy;
        measures[MSE_MEASURE_YEARS_OVERFISHED] += risks.overfished;
        measures[MSE_MEASURE_YEARS_GREEN] += 1 - risks.not_green;
        const size_t at = year * mse_slot_count(layout) + slot;
        results->below_limit[at] = mse_count_replicates(batch, risks.below_limit);
        results->green[at] = mse_count_replicates(batch, 1 - risks.not_green);
    }
    for (size_t share = MSE_MEASURE_YEARS_BELOW_LIMIT; share <= MSE_MEASURE_YEARS_GREEN; share++) {
        measures[share] /= (double)layout->projection_years;
    }
}

static void score_catch(const mse_batch *batch, size_t slot, mse_lanes *measures)
{
    const mse_layout *layout = batch->layout;
    const double years = (double)layout->projection_years;
    mse_haul caught = {0};
    mse_lanes effort = {0};
    mse_lanes changes = {0};
    mse_lanes surveyed = {0};
    for (size_t year = 0; year < layout->projection_years; year++) {
        const mse_outcome *outcome = mse_batch_outcome(batch, layout->history_years + year, slot);
        mse_haul_add(&caught, &outcome->caught, mse_fill(1));
        effort += outcome->effort;
        surveyed += outcome->survey_rate;
        if (year > 0) {
            const mse_outcome *before = outcome - mse_slot_count(layout);
            const mse_lanes change = outcome->caught.kg - before->caught.kg;
            changes += mse_max(change, -change);
        }
    }
    measures[MSE_MEASURE_CATCH] = caught.kg / (1000 * years);
    measures[MSE_MEASURE_EFFORT] = effort / years;
    measures[MSE_MEASURE_CATCH_RATE] = caught.kg / effort;
    measures[MSE_MEASURE_MEAN_LENGTH] = caught.total_length / caught.animals;
    measures[MSE_MEASURE_MEAN_GRADE] =
        batch->fishery->has_prices ? caught.total_grade / caught.animals : mse_fill(NAN);
    measures[MSE_MEASURE_SURVEY_RATE] = surveyed / years;
    measures[MSE_MEASURE_CATCH_VARIATION] = changes / (caught.kg + MSE_TINY);
}

static void score_money(const mse_batch *batch, size_t slot, mse_lanes *measures)
{
    const size_t years = batch->layout->projection_years;
    const mse_lanes interest_rate = mse_draw_get(&batch->draw, MSE_INTEREST_RATE, (mse_where){0});
    for (size_t year = 0; year < years; year++) {
        const mse_outcome *outcome =
            mse_batch_outcome(batch, batch->layout->history_years + year, slot);
        const mse_lanes discount = mse_discount(interest_rate, year, years);
        measures[MSE_MEASURE_REVENUE] += outcome->revenue;
        measures[MSE_MEASURE_PROFIT] += outcome->profit;
        measures[MSE_MEASURE_PROFIT_VARIABLE] += outcome->profit_variable;
        measures[MSE_MEASURE_NPV] += discount * outcome->profit;
        measures[MSE_MEASURE_NPV_VARIABLE] += discount * outcome->profit_variable;
        measures[MSE_MEASURE_LOSS_YEARS] += mse_less(outcome->profit, mse_fill(0));
    }
    measures[MSE_MEASURE_REVENUE] /= (double)years;
    measures[MSE_MEASURE_PROFIT] /= (double)years;
    measures[MSE_MEASURE_PROFIT_VARIABLE] /= (double)years;
    measures[MSE_MEASURE_LOSS_YEARS] /= batch->has_profit && slot == 0 ? (double)years : NAN;
}

static void score_limits(const mse_projection *projection, size_t slot, mse_lanes *measures)
{
    const mse_layout *layout = projection->batch->layout;
    mse_lanes used = {0};
    mse_lanes years_with_limit = {0};
    for (size_t year = 0; year < layout->projection_years; year++) {
        const mse_lanes share = projection->limits[year * mse_slot_count(layout) + slot].share_used;
        const mse_lanes has_limit = mse_less(mse_fill(-1), share);
        used += mse_choose(has_limit, share, mse_fill(0));
        years_with_limit += has_limit;
    }
    const mse_season *season = &projection->season;
    measures[MSE_MEASURE_LIMIT_USED] = used / years_with_limit;
    measures[MSE_MEASURE_SEASON_CLOSED] =
        slot == 0 ? season->shut / (season->planned + MSE_TINY) : mse_fill(NAN);
}

static void count_closures(const mse_projection *projection, mse_case_results *results)
{
    const mse_batch *batch = projection->batch;
    const mse_layout *layout = batch->layout;
    for (size_t cell = 0; cell < layout->calendar.steps * layout->fleets.count; cell++) {
        results->closed[cell] = mse_count_replicates(batch, projection->years_closed[cell]);
    }
    for (size_t year = 0; year < layout->projection_years; year++) {
        double *counts = &results->stops[year * MSE_STOPS];
        for (size_t stop = 0; stop < MSE_STOPS; stop++) {
            counts[stop] = 0;
        }
        for (size_t lane = 0; lane < replicate_count(batch); lane++) {
            counts[(size_t)projection->stops[year][lane]]++;
        }
    }
}

MSE_HOT void mse_score_projection(const mse_projection *projection, const mse_points *points,
                                  mse_case_results *results)
{
    const mse_batch *batch = projection->batch;
    const size_t slots = mse_slot_count(batch->layout);
    for (size_t slot = 0; slot < slots; slot++) {
        mse_lanes measures[MSE_MEASURES] = {0};
        score_catch(batch, slot, measures);
        score_money(batch, slot, measures);
        score_stock_status(batch, points, slot, measures, results);
        score_limits(projection, slot, measures);
        store(batch, measures, MSE_MEASURES, &results->measures[slot * MSE_MEASURES],
              slots * MSE_MEASURES);
    }
    if (results->yearly != NULL) {
        score_years(projection, results->yearly);
    }
    count_closures(projection, results);
}
