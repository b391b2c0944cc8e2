/* The equations are those of Noell et al. (2015), tables 4.9 and 4.10. */
#include "conditioning/fit/likelihood.h"

#include "operating_model/history.h"

static const double HARVEST_SD = 0.005;

/* Keeps a perfect fit finite. */
static const double LEAST_SD = 1e-6;

/* So that one stray animal where the model has none cannot rule the fit. */
static const double LEAST_SHARE = 1e-7;

/* Counts that add up to less than the first are shares, of a sample no larger than the second. */
static const double LEAST_SAMPLE = 2;
static const double UNCOUNTED_SAMPLE = 1000;

mse_status mse_likelihood_init(mse_likelihood *likelihood, const mse_fit_problem *problem,
                               mse_errors *errors)
{
    mse_batch *batch = &likelihood->batch;
    likelihood->problem = problem;
    MSE_TRY(mse_batch_init(batch, problem->fishery, errors));
    likelihood->series = MSE_NEW(&batch->arena, mse_series_fit, problem->series_count);
    likelihood->log_derived = MSE_NEW(&batch->arena, mse_lanes, problem->derived_count);
    if (!mse_predictions_init(likelihood)) {
        return mse_out_of_memory(errors);
    }
    MSE_TRY(
        mse_batch_prepare(batch, 0, (mse_replicates){.count = 1, .deterministic = true}, errors));
    batch->witness = (mse_witness){mse_predictions_see, likelihood};
    return MSE_OK;
}

void mse_likelihood_free(mse_likelihood *likelihood)
{
    mse_batch_free(&likelihood->batch);
    mse_errors_free(&likelihood->errors);
}

/* Equations 9 and 16: of `count` normal values with this mean square. */
static mse_lanes normal_cost(size_t count, mse_lanes mean_square, mse_lanes sd)
{
    return (double)count / 2 * (log(2 * M_PI) + 2 * mse_log(sd) + mean_square / (sd * sd));
}

static mse_lanes series_cost(mse_likelihood *likelihood, size_t at)
{
    const mse_fit_problem *problem = likelihood->problem;
    const mse_evidence *evidence = &problem->fishery->evidence;
    mse_lanes first = {0}; /* residuals are summed about it, so that their squares do not cancel */
    mse_lanes sum = {0};
    mse_lanes squares = {0};
    double weights = 0;
    for (size_t index = 0; index < evidence->index_count; index++) {
        if (problem->series_of[index] == at) {
            const mse_lanes ratio =
                mse_log(evidence->indices[index].value / (likelihood->predicted[index] + 1e-200));
            const double weight = 1 / (problem->relative_sd[index] * problem->relative_sd[index]);
            first = weights == 0 ? ratio : first;
            sum += weight * (ratio - first);
            squares += weight * (ratio - first) * (ratio - first);
            weights += weight;
        }
    }
    const mse_index_series *series = &problem->series[at];
    const mse_lanes mean_square =
        mse_max(squares - sum * sum / weights, mse_fill(0)) / (double)series->count;
    mse_series_fit *fit = &likelihood->series[at];
    fit->log_catchability = first + sum / weights;
    fit->residual_sd = mse_map(sqrt, mean_square);
    fit->sd = mse_max(fit->residual_sd, mse_fill(fmax(series->least_sd, LEAST_SD)));
    return normal_cost(series->count, mean_square, fit->sd);
}

/* Equation 10, with an effective size of at most the number measured. */
static mse_lanes sample_cost(const mse_length_sample *sample, mse_sample_fit *fit)
{
    double measured = 0;
    double freedom = -1;
    for (size_t bin = 0; bin < sample->bin_count; bin++) {
        measured += sample->bins[bin].count;
        freedom += sample->bins[bin].count > 0;
    }
    mse_lanes divergence = mse_fill(MSE_TINY);
    for (size_t bin = 0; bin < sample->bin_count; bin++) {
        fit->shares[bin] /= fit->total + MSE_TINY;
        if (sample->bins[bin].count > 0) {
            const double share = sample->bins[bin].count / measured;
            divergence += share * mse_log(share / (fit->shares[bin] + LEAST_SHARE));
        }
    }
    const double largest = measured < LEAST_SAMPLE ? UNCOUNTED_SAMPLE : measured;
    freedom = fmax(freedom, 0);
    const mse_lanes implied = freedom / (2 * mse_max(divergence, mse_fill(MSE_TINY)));
    fit->effective_size = mse_max(mse_min(implied, mse_fill(largest)), mse_fill(LEAST_SAMPLE));
    return fit->effective_size * divergence - freedom / 2 * mse_log(fit->effective_size);
}

static void add_deviation_costs(mse_likelihood *likelihood)
{
    const mse_fit_problem *problem = likelihood->problem;
    for (size_t stock = 0; stock < problem->fishery->layout.stocks.count; stock++) {
        const mse_deviations deviations = problem->deviations[stock];
        mse_lanes mean_square = {0};
        for (size_t index = 0; index < problem->count; index++) {
            if (problem->variables[index].stock == stock) {
                const mse_lanes deviation =
                    likelihood->batch.draw.values[problem->variables[index].row];
                mean_square += deviation * deviation / (double)deviations.count;
            }
        }
        if (deviations.count > 0) {
            const mse_lanes sd =
                mse_min(mse_max(mse_map(sqrt, mean_square), mse_fill(deviations.least_sd)),
                        mse_fill(deviations.most_sd));
            likelihood->deviation_sd[stock] = sd;
            likelihood->costs[MSE_DEVIATION_COST] += normal_cost(deviations.count, mean_square, sd);
        }
    }
}

mse_lanes mse_highest_harvest(const mse_batch *batch, size_t stock)
{
    mse_lanes highest = {0};
    for (size_t year = 0; year < batch->layout->history_years; year++) {
        const mse_outcome *outcome =
            mse_batch_outcome(batch, year, mse_slot_of(batch->layout, stock));
        highest = mse_max(highest, outcome->caught.kg / (outcome->biomass + MSE_TINY));
    }
    return highest;
}

/* Equation 12, on that harvest: it keeps a flat index from making the stock endlessly large. */
static mse_lanes harvest_penalty(const mse_likelihood *likelihood, size_t stock)
{
    const mse_lanes highest = mse_highest_harvest(&likelihood->batch, stock);
    const mse_lanes gap =
        mse_max(likelihood->problem->least_harvest - highest, mse_fill(0)) / HARVEST_SD;
    return mse_choose(highest, gap * gap / 2, highest);
}

static void set_values(mse_likelihood *likelihood, const double *points, size_t count)
{
    const mse_fit_problem *problem = likelihood->problem;
    for (size_t index = 0; index < problem->count; index++) {
        const mse_variable *variable = &problem->variables[index];
        MSE_EACH_LANE (lane) {
            const double value = mse_variable_value(
                problem, index, points[(lane < count ? lane : 0) * problem->count + index]);
            likelihood->batch.draw.values[variable->row][lane] = value;
            if (variable->stock == MSE_NONE) {
                likelihood->costs[MSE_PRIOR_COST][lane] +=
                    mse_prior_cost(&problem->fishery->rows[variable->row], value);
            }
        }
    }
}

mse_lanes mse_likelihood_evaluate(mse_likelihood *likelihood, const double *points, size_t count,
                                  double catch_sd)
{
    const mse_fit_problem *problem = likelihood->problem;
    const mse_evidence *evidence = &problem->fishery->evidence;
    mse_lanes *costs = likelihood->costs;
    mse_predictions_clear(likelihood);
    set_values(likelihood, points, count);
    if (mse_batch_run_past(&likelihood->batch, &likelihood->errors) != MSE_OK) {
        return mse_fill(NAN);
    }
    costs[MSE_CATCH_PENALTY] /= catch_sd * catch_sd;
    for (size_t at = 0; at < problem->series_count; at++) {
        costs[MSE_INDEX_COST] += series_cost(likelihood, at);
    }
    for (size_t at = 0; at < evidence->sample_count; at++) {
        costs[MSE_LENGTH_COST] += sample_cost(&evidence->samples[at], &likelihood->samples[at]);
    }
    add_deviation_costs(likelihood);
    for (size_t stock = 0; stock < problem->fishery->layout.stocks.count; stock++) {
        costs[MSE_HARVEST_PENALTY] += harvest_penalty(likelihood, stock);
    }
    for (size_t at = 0; at < problem->derived_count; at++) {
        const mse_derived *derived = &problem->derived[at];
        likelihood->log_derived[at] = derived->is_from_effort
                                          ? mse_log(mse_history_catchability(
                                                &likelihood->batch, derived->stock, derived->fleet))
                                          : likelihood->series[derived->series].log_catchability;
        for (size_t lane = 0; lane < MSE_LANES && derived->prior != NULL; lane++) {
            costs[MSE_PRIOR_COST][lane] +=
                mse_prior_cost(derived->prior, exp(likelihood->log_derived[at][lane]));
        }
    }
    mse_lanes total = {0};
    for (size_t cost = 0; cost < MSE_COSTS; cost++) {
        total += costs[cost];
    }
    return total;
}
