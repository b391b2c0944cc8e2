#include "runner/risks.h"

#include <gsl/gsl_statistics_double.h>

#include "support/statistics.h"

static const mse_measure_info RISKS[MSE_RISKS] = {
    [MSE_BELOW_LIMIT_MEAN] =
        {"below_limit_mean", "Under the limit, average year", "probability",
         "The chance that spawning is under the limit, averaged over the years.",
         MSE_LESS_IS_BETTER},
    [MSE_BELOW_LIMIT_ANY] = {"below_limit_any", "Under the limit, any year", "probability",
                             "The chance that spawning is under the limit at least once.",
                             MSE_LESS_IS_BETTER},
    [MSE_BELOW_LIMIT_WORST] =
        {"below_limit_worst", "Under the limit, worst year", "probability",
         "The chance that spawning is under the limit in the year when that is likeliest.",
         MSE_LESS_IS_BETTER},
    [MSE_GREEN_MEAN] = {"green_mean", "Green zone, average year", "probability",
                        "The chance of being neither under the MSY level of spawning nor over its "
                        "harvest rate, averaged over the years.",
                        MSE_MORE_IS_BETTER},
    [MSE_GREEN_LAST] = {"green_last", "Green zone, last year", "probability",
                        "The chance of being in the green zone in the last year.",
                        MSE_MORE_IS_BETTER},
};

const mse_measure_info *mse_risk_describe(mse_risk risk)
{
    return &RISKS[risk];
}

mse_estimate mse_estimate_mean(const double *values, size_t count)
{
    return (mse_estimate){mse_mean(values, count), mse_mean_error(values, count)};
}

mse_estimate mse_estimate_chance(double events, size_t count)
{
    const double chance = events / (double)count;
    return (mse_estimate){chance, mse_chance_error(chance, count)};
}

mse_estimate mse_risk_estimate(mse_risk risk, const mse_risk_evidence *evidence)
{
    const size_t replicates = evidence->replicates;
    double events = 0;
    switch (risk) {
    /* A replicate's years go together, so the error of a mean over years comes from replicates. */
    case MSE_BELOW_LIMIT_MEAN:
        return mse_estimate_mean(evidence->years_below_limit, replicates);
    case MSE_GREEN_MEAN:
        return mse_estimate_mean(evidence->years_green, replicates);
    case MSE_BELOW_LIMIT_ANY:
        for (size_t replicate = 0; replicate < replicates; replicate++) {
            events += evidence->years_below_limit[replicate] > 0;
        }
        break;
    case MSE_BELOW_LIMIT_WORST:
        events = gsl_stats_max(evidence->below_limit, evidence->stride, evidence->years);
        break;
    default:
        events = evidence->green[(evidence->years - 1) * evidence->stride];
    }
    return mse_estimate_chance(events, replicates);
}
