#include "conditioning/fit/objective.h"

#include <omp.h>
#include <string.h>

static const double NUDGE = 2e-6;

/* More threads than this, or any on a history of fewer steps, would mostly wait for each other. */
enum { MAX_THREADS = 16, LEAST_SHARED_STEPS = 60 };

mse_status mse_objective_init(mse_objective *objective, const mse_fit_problem *problem,
                              size_t threads, mse_errors *errors)
{
    const size_t points = 2 * problem->count + 1;
    threads = threads > 0 ? threads : (size_t)omp_get_max_threads();
    const mse_layout *layout = &problem->fishery->layout;
    const bool is_quick =
        layout->history_years * layout->calendar.steps * layout->stocks.count < LEAST_SHARED_STEPS;
    threads = is_quick ? 1 : threads < MAX_THREADS ? threads : MAX_THREADS;
    objective->problem = problem;
    objective->catch_sd = MSE_CATCH_SD;
    objective->likelihoods = MSE_NEW(&objective->arena, mse_likelihood, threads);
    objective->points = MSE_NEW(&objective->arena, double, points * problem->count);
    objective->costs = MSE_NEW(&objective->arena, double, points);
    if (objective->arena.failed) {
        return mse_out_of_memory(errors);
    }
    while (objective->threads < threads) {
        MSE_TRY(
            mse_likelihood_init(&objective->likelihoods[objective->threads++], problem, errors));
    }
    return MSE_OK;
}

void mse_objective_free(mse_objective *objective)
{
    for (size_t thread = 0; thread < objective->threads; thread++) {
        mse_likelihood_free(&objective->likelihoods[thread]);
    }
    mse_arena_free(&objective->arena);
}

void mse_objective_evaluate(const mse_objective *objective, const double *points, size_t count,
                            double *costs, double *log_derived)
{
    const mse_fit_problem *problem = objective->problem;
#pragma omp parallel for schedule(dynamic)                                                         \
    num_threads((int)objective->threads) if (count > MSE_LANES)
    for (size_t first = 0; first < count; first += MSE_LANES) {
        mse_likelihood *likelihood = &objective->likelihoods[omp_get_thread_num()];
        const size_t lanes = count - first < MSE_LANES ? count - first : MSE_LANES;
        const mse_lanes totals = mse_likelihood_evaluate(
            likelihood, &points[first * problem->count], lanes, objective->catch_sd);
        for (size_t lane = 0; lane < lanes; lane++) {
            costs[first + lane] = isfinite(totals[lane]) ? totals[lane] : MSE_WORST_COST;
            for (size_t at = 0; at < problem->derived_count && log_derived != NULL; at++) {
                log_derived[(first + lane) * problem->derived_count + at] =
                    likelihood->log_derived[at][lane];
            }
        }
    }
}

void mse_objective_repeat(const mse_objective *objective, const double *z, size_t count)
{
    const size_t size = objective->problem->count;
    for (size_t point = 0; point < count; point++) {
        memcpy(&objective->points[point * size], z, size * sizeof *z);
    }
}

double mse_objective_at(const mse_objective *objective, const double *z, double *gradient)
{
    const size_t size = objective->problem->count;
    const size_t nudged = gradient != NULL ? size : 0;
    double *pairs = &objective->points[size];
    mse_objective_repeat(objective, z, 2 * nudged + 1);
    for (size_t index = 0; index < nudged; index++) {
        const mse_variable *variable = &objective->problem->variables[index];
        pairs[2 * index * size + index] = fmax(z[index] - NUDGE, variable->lower);
        pairs[(2 * index + 1) * size + index] = fmin(z[index] + NUDGE, variable->upper);
    }
    mse_objective_evaluate(objective, objective->points, 2 * nudged + 1, objective->costs, NULL);
    for (size_t index = 0; index < nudged; index++) {
        gradient[index] =
            (objective->costs[2 * index + 2] - objective->costs[2 * index + 1]) /
            (pairs[(2 * index + 1) * size + index] - pairs[2 * index * size + index] + MSE_TINY);
    }
    return objective->costs[0];
}

bool mse_objective_report(mse_objective *objective, const char *things, size_t done, size_t total)
{
    const mse_fit_watcher watcher = objective->watcher;
    objective->was_stopped |=
        watcher.report != NULL && !watcher.report(watcher.context, things, done, total);
    return !objective->was_stopped;
}

mse_status mse_objective_check(mse_objective *objective, mse_errors *errors)
{
    for (size_t thread = 0; thread < objective->threads; thread++) {
        mse_errors *own = &objective->likelihoods[thread].errors;
        const mse_status status = own->status;
        mse_errors_take(errors, own);
        MSE_TRY(status);
    }
    if (objective->was_stopped) {
        return mse_fail(errors, "stopped before the fit was finished; nothing was written");
    }
    return objective->arena.failed ? mse_out_of_memory(errors) : MSE_OK;
}
