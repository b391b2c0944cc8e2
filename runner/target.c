#include "runner/target.h"

#include "support/statistics.h"

bool mse_target_is_share(const mse_target *target)
{
    const bool counts_years = target->measure >= MSE_MEASURE_YEARS_BELOW_LIMIT &&
                              target->measure <= MSE_MEASURE_YEARS_GREEN;
    return target->statistic > MSE_MEAN || counts_years;
}

bool mse_condition_holds(mse_condition condition, double value)
{
    switch (condition.relation) {
    case MSE_AT_MOST:
        return value <= condition.value;
    case MSE_AT_LEAST:
        return value >= condition.value;
    case MSE_UNDER:
        return value < condition.value;
    case MSE_OVER:
        return value > condition.value;
    case MSE_EQUAL:
        break;
    }
    return value == condition.value;
}

typedef struct {
    const mse_target *target;
    const mse_layout *layout;
    double *values, *years_below_limit, *years_green; /* by replicate */
    double *below_limit, *green;                      /* by year */
} tally;

static mse_status take_batch(void *context, const mse_results *results, mse_errors *errors)
{
    (void)errors;
    const tally *seen = context;
    const size_t slot = seen->target->slot;
    const size_t slots = mse_slot_count(seen->layout);
    const mse_case_results *scored = &results->scenarios[0].cases[0];
    for (size_t index = 0; index < results->replicates; index++) {
        const double *measures = &scored->measures[(index * slots + slot) * MSE_MEASURES];
        const size_t replicate = results->first_replicate + index;
        seen->values[replicate] = measures[seen->target->measure];
        seen->years_below_limit[replicate] = measures[MSE_MEASURE_YEARS_BELOW_LIMIT];
        seen->years_green[replicate] = measures[MSE_MEASURE_YEARS_GREEN];
    }
    for (size_t year = 0; year < seen->layout->projection_years; year++) {
        seen->below_limit[year] += scored->below_limit[year * slots + slot];
        seen->green[year] += scored->green[year * slots + slot];
    }
    return MSE_OK;
}

static mse_estimate summarise(const tally *seen, size_t replicates)
{
    const mse_target *target = seen->target;
    if (target->statistic == MSE_RISK) {
        const mse_risk_evidence evidence = {replicates,
                                            seen->layout->projection_years,
                                            seen->years_below_limit,
                                            seen->years_green,
                                            seen->below_limit,
                                            seen->green,
                                            1};
        return mse_risk_estimate(target->risk, &evidence);
    }
    const size_t defined = mse_sort_defined(seen->values, replicates);
    if (defined == 0 || target->statistic == MSE_QUANTILE) {
        return (mse_estimate){mse_quantile(seen->values, defined, target->probability),
                              mse_quantile_error(seen->values, defined, target->probability)};
    }
    if (target->statistic == MSE_MEAN) {
        return mse_estimate_mean(seen->values, defined);
    }
    double events = 0;
    for (size_t index = 0; index < defined; index++) {
        events += mse_condition_holds(target->event, seen->values[index]);
    }
    return mse_estimate_chance(events, defined);
}

mse_status mse_target_estimate(const mse_target *target, mse_runner *runner, mse_estimate *estimate,
                               mse_errors *errors)
{
    const mse_study *study = mse_runner_study(runner);
    mse_arena arena = {0};
    tally seen = {
        .target = target,
        .layout = &study->fishery->layout,
        .values = MSE_NEW(&arena, double, study->replicates),
        .years_below_limit = MSE_NEW(&arena, double, study->replicates),
        .years_green = MSE_NEW(&arena, double, study->replicates),
        .below_limit = MSE_NEW(&arena, double, study->fishery->layout.projection_years),
        .green = MSE_NEW(&arena, double, study->fishery->layout.projection_years),
    };
    const mse_status status =
        arena.failed
            ? mse_out_of_memory(errors)
            : mse_runner_run(runner, (mse_sink){.context = &seen, .take = take_batch}, errors);
    if (status == MSE_OK) {
        *estimate = summarise(&seen, study->replicates);
    }
    mse_arena_free(&arena);
    return status;
}
