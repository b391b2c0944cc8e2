/* Quantiles, risks and paired comparisons of whole series, one case at a time. */
#include <omp.h>

#include "results_db/ledger.h"
#include "results_db/spread.h"
#include "runner/risks.h"

/* `values` and `baseline` are by column and replicate, for one slot. */
typedef struct {
    const mse_ledger *ledger;
    size_t replicates, threads;
    double *values, *baseline;
    double *scratch;      /* by thread and replicate */
    size_t baseline_slot; /* the one in `baseline`, or MSE_NONE */
} desk;

#define SPREAD_VALUES(of)                                                                          \
    MSE_INT((of).count), MSE_REAL((of).mean), MSE_REAL((of).mean_se),                              \
        MSE_REAL((of).quantiles[MSE_P2_5]), MSE_REAL((of).quantiles[MSE_P25]),                     \
        MSE_REAL((of).quantiles[MSE_MEDIAN]), MSE_REAL((of).quantiles[MSE_P75]),                   \
        MSE_REAL((of).quantiles[MSE_P97_5]), MSE_REAL((of).median_se)

enum { POINTS = MSE_GOALS * MSE_POINT_ASPECTS };

static void read_columns(const desk *work, const char *query, int64_t series, size_t slot,
                         double *numbers, size_t columns)
{
    mse_sql_columns(
        work->ledger->database, query,
        MSE_VALUES(MSE_INT(series), MSE_INT(mse_slot_count(work->ledger->layout)), MSE_INT(slot)),
        numbers, work->replicates, columns);
}

static void summarise_points(const desk *work, int64_t series, size_t slot,
                             const mse_points *central)
{
    read_columns(work, "read_points", series, slot, work->values, POINTS);
    for (size_t position = 0; position < POINTS; position++) {
        const mse_goal goal = (mse_goal)(position / MSE_POINT_ASPECTS);
        const mse_point_aspect aspect = (mse_point_aspect)(position % MSE_POINT_ASPECTS);
        const mse_summary_row point =
            mse_spread_of(&work->values[position * work->replicates], work->replicates);
        if (point.count > 0 || !isnan(central->value[goal][aspect])) {
            mse_sql_run(work->ledger->database, "add_point_summary",
                        MSE_VALUES(MSE_INT(series), MSE_INT(slot), MSE_INT(position),
                                   MSE_TEXT(mse_point_name(goal, aspect)),
                                   MSE_REAL(central->value[goal][aspect]),
                                   MSE_REAL(point.quantiles[MSE_MEDIAN]),
                                   MSE_REAL(point.quantiles[MSE_P2_5]),
                                   MSE_REAL(point.quantiles[MSE_P97_5])));
        }
    }
}

static void store_central(const mse_ledger *ledger, int64_t series, const mse_central *central)
{
    const mse_layout *layout = ledger->layout;
    for (mse_goal goal = 0; goal < MSE_GOALS; goal++) {
        for (size_t cell = 0; cell < layout->calendar.steps * layout->fleets.count; cell++) {
            const size_t fleet = cell % layout->fleets.count;
            const double rate = central->reference.catch_rates[goal][cell];
            if (mse_has_fleet(layout->commercial, fleet) && !isnan(rate)) {
                mse_sql_run(ledger->database, "add_point_catch_rate",
                            MSE_VALUES(MSE_INT(series),
                                       MSE_TEXT(mse_point_name(goal, MSE_POINT_CATCH_RATE)),
                                       MSE_INT(fleet), MSE_INT(cell / layout->fleets.count),
                                       MSE_REAL(rate)));
            }
        }
    }
    for (size_t position = 0; position < MSE_CURVE_POINTS; position++) {
        const mse_curve_point point = central->curve[position];
        mse_sql_run(ledger->database, "add_curve_point",
                    MSE_VALUES(MSE_INT(series), MSE_INT(position), MSE_REAL(point.effort),
                               MSE_REAL(point.catch_t), MSE_REAL(point.profit),
                               MSE_REAL(point.profit_variable), MSE_REAL(point.spawning_ratio)));
    }
}

/* A measure that the fishery cannot have gets no rows at all, where one that is only undefined in
 * this case gets NULLs. */
static bool can_have(const mse_fishery *fishery, size_t slot, mse_measure measure)
{
    const mse_layout *layout = &fishery->layout;
    bool has_lengths = false;
    for (size_t stock = 0; stock < layout->stocks.count; stock++) {
        has_lengths |=
            (slot == 0 || slot == stock + 1) && fishery->stocks[stock].kind == MSE_LENGTH_STOCK;
    }
    switch (measure) {
    case MSE_MEASURE_REVENUE:
        return fishery->has_prices;
    case MSE_MEASURE_PROFIT:
    case MSE_MEASURE_PROFIT_VARIABLE:
    case MSE_MEASURE_NPV:
    case MSE_MEASURE_NPV_VARIABLE:
    case MSE_MEASURE_LOSS_YEARS:
        return fishery->has_prices && slot == 0;
    case MSE_MEASURE_MEAN_LENGTH:
        return has_lengths;
    case MSE_MEASURE_MEAN_GRADE:
        return has_lengths && fishery->has_prices;
    case MSE_MEASURE_SURVEY_RATE:
        return (size_t)__builtin_popcountll(layout->commercial) < layout->fleets.count;
    case MSE_MEASURE_SEASON_CLOSED:
        return slot == 0;
    default:
        return true;
    }
}

static void store_comparison(mse_database *database, const mse_sql_value key[4],
                             const mse_comparison_row *row)
{
    mse_sql_run(database, "add_comparison",
                MSE_VALUES(key[0], key[1], key[2], key[3], SPREAD_VALUES(row->difference),
                           MSE_REAL(row->p_higher), MSE_REAL(row->p_lower), MSE_REAL(row->p_better),
                           MSE_REAL(row->p_better_se), MSE_REAL(row->median_ratio),
                           MSE_REAL(row->distinguishable)));
}

static void store_risks(const desk *work, int64_t series, size_t slot)
{
    const mse_ledger *ledger = work->ledger;
    const mse_tally_places at = mse_ledger_tally_places(ledger->layout);
    const size_t slots = mse_slot_count(ledger->layout);
    const double replicates = (double)work->replicates;
    const mse_risk_evidence evidence = {
        .replicates = work->replicates,
        .years = ledger->layout->projection_years,
        .years_below_limit = &work->values[MSE_MEASURE_YEARS_BELOW_LIMIT * work->replicates],
        .years_green = &work->values[MSE_MEASURE_YEARS_GREEN * work->replicates],
        .below_limit = &ledger->tallies[at.below_limit + slot],
        .green = &ledger->tallies[at.green + slot],
        .stride = slots,
    };
    for (mse_risk risk = 0; risk < MSE_RISKS; risk++) {
        const mse_estimate chance = mse_risk_estimate(risk, &evidence);
        mse_sql_run(ledger->database, "add_case_risk",
                    MSE_VALUES(MSE_INT(series), MSE_INT(slot), MSE_INT(risk),
                               MSE_TEXT(mse_risk_describe(risk)->name), MSE_REAL(chance.value),
                               MSE_REAL(chance.standard_error)));
    }
    for (size_t year = 0; year < evidence.years; year++) {
        mse_sql_run(ledger->database, "add_case_year",
                    MSE_VALUES(MSE_INT(series), MSE_INT(slot), MSE_INT(year),
                               MSE_REAL(evidence.below_limit[year * slots] / replicates),
                               MSE_REAL(evidence.green[year * slots] / replicates)));
    }
}

static void store_closures(const desk *work, int64_t series)
{
    const mse_ledger *ledger = work->ledger;
    const mse_layout *layout = ledger->layout;
    const mse_tally_places at = mse_ledger_tally_places(layout);
    const double replicates = (double)work->replicates;
    for (size_t cell = 0; cell < layout->projection_years * MSE_STOPS; cell++) {
        if (ledger->tallies[at.stops + cell] > 0) {
            mse_sql_run(ledger->database, "add_case_stop",
                        MSE_VALUES(MSE_INT(series), MSE_INT(cell / MSE_STOPS),
                                   MSE_TEXT(mse_stop_name((mse_stop)(cell % MSE_STOPS))),
                                   MSE_REAL(ledger->tallies[at.stops + cell] / replicates)));
        }
    }
    MSE_EACH_FLEET (fleet, layout->commercial) {
        for (size_t step = 0; step < layout->calendar.steps; step++) {
            const double years = ledger->tallies[at.closed + step * layout->fleets.count + fleet];
            mse_sql_run(
                ledger->database, "add_case_closure",
                MSE_VALUES(MSE_INT(series), MSE_INT(fleet), MSE_INT(step),
                           MSE_REAL(years / (replicates * (double)layout->projection_years))));
        }
    }
    mse_sql_run(ledger->database, "mark_summarised",
                MSE_VALUES(MSE_INT(series), MSE_INT(ledger->tallies[at.undefined_amounts])));
}

/* What is still to be stored for one case. */
typedef struct {
    int64_t series, baseline;
    bool needs_summary, needs_comparison;
} pending_case;

/* The threads share the sorting, and this one stores what they find. */
static void summarise_measures(const desk *work, pending_case pending, size_t slot)
{
    const mse_fishery *fishery = work->ledger->study->fishery;
    mse_comparison_row comparisons[MSE_MEASURES];
    mse_summary_row spreads[MSE_MEASURES];
#pragma omp parallel for schedule(dynamic) num_threads((int)work->threads)
    for (size_t measure = 0; measure < MSE_MEASURES; measure++) {
        double *values = &work->values[measure * work->replicates];
        if (pending.needs_comparison && can_have(fishery, slot, (mse_measure)measure)) {
            comparisons[measure] = mse_compare_pairs(
                values, &work->baseline[measure * work->replicates],
                &work->scratch[(size_t)omp_get_thread_num() * work->replicates], work->replicates,
                mse_measure_describe((mse_measure)measure)->preference);
        }
        if (pending.needs_summary && can_have(fishery, slot, (mse_measure)measure)) {
            spreads[measure] = mse_spread_of(values, work->replicates);
        }
    }
    for (mse_measure measure = 0; measure < MSE_MEASURES; measure++) {
        if (pending.needs_comparison && can_have(fishery, slot, measure)) {
            store_comparison(work->ledger->database,
                             MSE_VALUES(MSE_INT(pending.series), MSE_INT(pending.baseline),
                                        MSE_INT(slot), MSE_INT(measure)),
                             &comparisons[measure]);
        }
        if (pending.needs_summary && can_have(fishery, slot, measure)) {
            mse_sql_run(work->ledger->database, "add_case_summary",
                        MSE_VALUES(MSE_INT(pending.series), MSE_INT(slot), MSE_INT(measure),
                                   SPREAD_VALUES(spreads[measure])));
        }
    }
}

static void summarise_case(desk *work, int64_t series, int64_t baseline, bool is_baseline)
{
    const mse_ledger *ledger = work->ledger;
    const bool needs_summary = !mse_ledger_read(ledger, series).is_summarised;
    const bool needs_comparison =
        !is_baseline && mse_sql_run(ledger->database, "has_comparison",
                                    MSE_VALUES(MSE_INT(series), MSE_INT(baseline))) == 0;
    for (size_t slot = 0;
         slot < mse_slot_count(ledger->layout) && (needs_summary || needs_comparison); slot++) {
        read_columns(work, "read_measures", series, slot, work->values, MSE_MEASURES);
        if (needs_comparison && work->baseline_slot != slot) {
            read_columns(work, "read_measures", baseline, slot, work->baseline, MSE_MEASURES);
            work->baseline_slot = slot;
        }
        if (needs_summary) {
            store_risks(work, series, slot);
        }
        summarise_measures(work, (pending_case){series, baseline, needs_summary, needs_comparison},
                           slot);
    }
    if (needs_summary) {
        store_closures(work, series);
    }
}

static mse_status summarise(desk *work, size_t scenario, mse_errors *errors)
{
    const mse_ledger *ledger = work->ledger;
    const mse_scenario_series *series = &ledger->scenarios[scenario];
    if (!mse_ledger_read(ledger, series->points.id).is_summarised) {
        /* The runner has seen only the replicates since the run was last resumed. */
        MSE_TRY(mse_check_redrawn(ledger->study, scenario, ledger->tallies[0], errors));
        const mse_central *central =
            mse_runner_central(ledger->runner, ledger->study->scenarios[scenario]);
        for (size_t slot = 0; slot < mse_slot_count(ledger->layout); slot++) {
            summarise_points(work, series->points.id, slot, &central->reference.points[slot]);
        }
        store_central(ledger, series->points.id, central);
        mse_sql_run(ledger->database, "mark_summarised",
                    MSE_VALUES(MSE_INT(series->points.id), MSE_INT(ledger->tallies[0])));
    }
    for (size_t procedure = 0; procedure < ledger->study->procedure_count; procedure++) {
        summarise_case(work, series->cases[procedure].id, series->cases[0].id, procedure == 0);
    }
    return MSE_OK;
}

mse_status mse_ledger_summarise(const mse_ledger *ledger, size_t scenario, mse_errors *errors)
{
    _Static_assert((int)POINTS <= MSE_MEASURES, "points must fit where measures do");
    const size_t replicates = ledger->study->replicates;
    const size_t workers = mse_runner_threads(ledger->runner);
    const size_t threads = workers < MSE_MEASURES ? workers : MSE_MEASURES;
    mse_arena arena = {0};
    desk work = {
        .ledger = ledger,
        .replicates = replicates,
        .threads = threads,
        .values = MSE_NEW(&arena, double, replicates *MSE_MEASURES),
        .baseline = MSE_NEW(&arena, double, replicates *MSE_MEASURES),
        .scratch = MSE_NEW(&arena, double, replicates *threads),
        .baseline_slot = MSE_NONE,
    };
    const mse_status status =
        arena.failed ? mse_out_of_memory(errors) : summarise(&work, scenario, errors);
    mse_arena_free(&arena);
    return status;
}
