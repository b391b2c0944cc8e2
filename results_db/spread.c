#include "results_db/spread.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

#include "support/statistics.h"

/* Two procedures that both take a TAC differ in the last digits, and always in the same direction.
 * That must not count as one beating the other. */
static const double ROUNDING = 1e-9;

mse_summary_row mse_spread_of(double *values, size_t replicates)
{
    static const double probabilities[MSE_QUANTILES] = {0.025, 0.25, 0.5, 0.75, 0.975};
    const size_t count = mse_sort_defined(values, replicates);
    mse_summary_row spread = {
        .count = count,
        .mean = mse_mean(values, count),
        .mean_se = mse_mean_error(values, count),
        .median_se = mse_quantile_error(values, count, 0.5),
    };
    for (size_t quantile = 0; quantile < MSE_QUANTILES; quantile++) {
        spread.quantiles[quantile] = mse_quantile(values, count, probabilities[quantile]);
    }
    return spread;
}

static double difference_of(double value, double baseline)
{
    const double difference = value - baseline;
    return fabs(difference) <= ROUNDING * fmax(1, fabs(baseline)) ? 0 : difference;
}

static double median_ratio(const double *values, const double *baseline, double *scratch,
                           size_t replicates)
{
    for (size_t replicate = 0; replicate < replicates; replicate++) {
        if (baseline[replicate] <= 0) {
            return NAN;
        }
        scratch[replicate] = values[replicate] / baseline[replicate];
    }
    return mse_quantile(scratch, mse_sort_defined(scratch, replicates), 0.5);
}

/* A two-sided paired t test at 5%. */
static double is_beyond_chance(const mse_summary_row *difference)
{
    if (difference->count < 2) {
        return NAN;
    }
    const double errors = gsl_cdf_tdist_Pinv(0.975, (double)(difference->count - 1));
    return fabs(difference->mean) > errors * difference->mean_se ? 1 : 0;
}

mse_comparison_row mse_compare_pairs(const double *values, const double *baseline, double *scratch,
                                     size_t replicates, mse_preference preference)
{
    double higher = 0;
    double lower = 0;
    for (size_t replicate = 0; replicate < replicates; replicate++) {
        scratch[replicate] = difference_of(values[replicate], baseline[replicate]);
        higher += scratch[replicate] > 0;
        lower += scratch[replicate] < 0;
    }
    mse_comparison_row row = {.difference = mse_spread_of(scratch, replicates), .p_better = NAN};
    const size_t pairs = row.difference.count;
    row.p_higher = pairs > 0 ? higher / (double)pairs : NAN;
    row.p_lower = pairs > 0 ? lower / (double)pairs : NAN;
    if (preference != MSE_NEITHER) {
        row.p_better = preference == MSE_MORE_IS_BETTER ? row.p_higher : row.p_lower;
    }
    row.p_better_se = mse_chance_error(row.p_better, pairs);
    row.median_ratio = median_ratio(values, baseline, scratch, replicates);
    row.distinguishable = is_beyond_chance(&row.difference);
    return row;
}
