/* From the best fit and the chains to values, errors, intervals and correlations. */
#include <string.h>

#include "conditioning/fit/stages.h"
#include "support/statistics.h"

static const double NORMAL_97_5 = 1.959964;

/* The spread of a catchability from effort that has no index to judge it by. */
static const double LEAST_NOISE = 0.01;

static double own_noise(const mse_fit *fit, const mse_derived *derived)
{
    if (derived->series == MSE_NONE) {
        return LEAST_NOISE;
    }
    return fit->best->series[derived->series].sd[0] /
           sqrt((double)fit->problem.series[derived->series].count);
}

/* A catchability's log moves with the variables, and has a noise of its own. */
static void extend_covariance(const mse_fit *fit, const double *noise, double *covariance)
{
    const size_t size = fit->problem.count;
    for (size_t i = 0; i < fit->count; i++) {
        for (size_t j = 0; j <= i; j++) {
            double sum = i < size ? fit->mode.covariance[i * size + j] : 0;
            for (size_t k = 0; k < size && i >= size; k++) {
                sum += fit->mode.slopes[k * fit->problem.derived_count + i - size] *
                       covariance[k * fit->count + j];
            }
            sum += i == j && i >= size ? noise[i - size] * noise[i - size] : 0;
            covariance[i * fit->count + j] = covariance[j * fit->count + i] = sum;
        }
    }
}

static mse_fitted fitted_variable(const mse_fit *fit, size_t index, double sd)
{
    const mse_variable *variable = &fit->problem.variables[index];
    const double z = fit->mode.z[index];
    const bool is_held = fit->mode.is_held[index];
    return (mse_fitted){
        .value = mse_variable_value(&fit->problem, index, z),
        .is_log = variable->is_log,
        .sd = is_held ? NAN : sd * (variable->is_log ? 1 : variable->scale),
        .lower = is_held ? NAN : mse_variable_value(&fit->problem, index, z - NORMAL_97_5 * sd),
        .upper = is_held ? NAN : mse_variable_value(&fit->problem, index, z + NORMAL_97_5 * sd),
        .verdict = fit->mode.verdicts[index],
    };
}

static mse_fitted fitted_catchability(double log_value, double sd)
{
    return (mse_fitted){.value = exp(log_value),
                        .is_log = true,
                        .sd = sd,
                        .lower = exp(log_value - NORMAL_97_5 * sd),
                        .upper = exp(log_value + NORMAL_97_5 * sd)};
}

const double *mse_fit_estimate(mse_fit *fit)
{
    const size_t size = fit->problem.count;
    const size_t count = fit->count = size + fit->problem.derived_count;
    fit->fitted = MSE_NEW(&fit->arena, mse_fitted, count);
    fit->correlations = MSE_NEW(&fit->arena, double, count *count);
    double *covariance = MSE_NEW(&fit->arena, double, count *count);
    double *noise = MSE_NEW(&fit->arena, double, fit->problem.derived_count);
    if (fit->arena.failed) {
        return NULL;
    }
    for (size_t at = 0; at < fit->problem.derived_count; at++) {
        noise[at] = own_noise(fit, &fit->problem.derived[at]);
    }
    extend_covariance(fit, noise, covariance);
    for (size_t i = 0; i < count; i++) {
        const double sd = sqrt(covariance[i * count + i]);
        fit->fitted[i] = i < size ? fitted_variable(fit, i, sd)
                                  : fitted_catchability(fit->best->log_derived[i - size][0], sd);
        fit->fitted[i].mixing = (mse_mixing){NAN, NAN};
        for (size_t j = 0; j < count; j++) {
            fit->correlations[i * count + j] =
                covariance[i * count + j] / (sd * sqrt(covariance[j * count + j]));
        }
    }
    return noise;
}

void mse_fit_summarise_chains(mse_fit *fit)
{
    const size_t draws = fit->chains.count * MSE_KEPT_PER_CHAIN;
    double *sorted = MSE_NEW(&fit->arena, double, draws);
    for (size_t index = 0; index < fit->count && sorted != NULL; index++) {
        for (size_t draw = 0; draw < draws; draw++) {
            sorted[draw] = mse_fit_draw(fit, index, draw);
        }
        const size_t defined = mse_sort_defined(sorted, draws);
        fit->fitted[index].lower = mse_quantile(sorted, defined, 0.025);
        fit->fitted[index].upper = mse_quantile(sorted, defined, 0.975);
        fit->fitted[index].mixing = mse_judge_mixing(mse_chains_of(&fit->chains, index),
                                                     fit->chains.count, MSE_KEPT_PER_CHAIN);
    }
}
