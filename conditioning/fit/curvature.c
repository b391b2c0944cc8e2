/* Second differences at the best fit, and what they say that the data can tell. */
#include <gsl/gsl_eigen.h>
#include <string.h>

#include "conditioning/fit/mode.h"

/* All in units of z. */
static const double ON_BOUND = 1e-4;
static const double FIRST_STEP = 1e-3;
static const double LONGEST_STEP = 0.02;
static const double STEP_IN_ERRORS = 0.02;
static const double WIDEST_ERROR = 2;
static const double LEAST_CURVATURE = 1e-4;
static const double SADDLE_CURVATURE = -0.05;

/* An estimate has learnt next to nothing if its error is above this share of the prior's, and it
 * lies within half of that error of the prior's centre. */
static const double PRIOR_SHARE = 0.95;
static const double UNMOVED = 0.125;

static double room_of(const mse_fit_problem *problem, const double *z, size_t index)
{
    return fmin(z[index] - problem->variables[index].lower,
                problem->variables[index].upper - z[index]);
}

/* Fills the diagonal, and `sums` with each variable's two costs less twice the central one. */
static void find_diagonal(mse_mode *mode, const mse_objective *objective, double *sums,
                          double *log_derived)
{
    const size_t count = objective->problem->count;
    const size_t derived = objective->problem->derived_count;
    mse_objective_repeat(objective, mode->z, 2 * count);
    for (size_t point = 0; point < 2 * count; point++) {
        objective->points[point * count + point / 2] +=
            (point % 2 ? 1 : -1) * mode->steps[point / 2];
    }
    mse_objective_evaluate(objective, objective->points, 2 * count, objective->costs, log_derived);
    for (size_t i = 0; i < count; i++) {
        const double step = mode->steps[i] + 1e-100;
        sums[i] = objective->costs[2 * i] + objective->costs[2 * i + 1] - 2 * mode->cost;
        mode->hessian[i * count + i] = sums[i] / (step * step);
        for (size_t at = 0; at < derived; at++) {
            mode->slopes[i * derived + at] =
                (log_derived[(2 * i + 1) * derived + at] - log_derived[2 * i * derived + at]) /
                (2 * step);
        }
    }
}

static void find_row(mse_mode *mode, const mse_objective *objective, size_t i, const double *sums)
{
    const size_t count = objective->problem->count;
    mse_objective_repeat(objective, mode->z, 2 * i);
    for (size_t point = 0; point < 2 * i; point++) {
        const double sign = point % 2 ? 1 : -1;
        objective->points[point * count + i] += sign * mode->steps[i];
        objective->points[point * count + point / 2] += sign * mode->steps[point / 2];
    }
    mse_objective_evaluate(objective, objective->points, 2 * i, objective->costs, NULL);
    for (size_t j = 0; j < i; j++) {
        const double both = objective->costs[2 * j] + objective->costs[2 * j + 1] - 2 * mode->cost;
        mode->hessian[i * count + j] = mode->hessian[j * count + i] =
            (both - sums[i] - sums[j]) / (2 * mode->steps[i] * mode->steps[j] + MSE_TINY);
    }
}

/* A first pass finds how steep each variable is, so that the second can step a small part of its
 * error. */
static void find_hessian(mse_mode *mode, mse_objective *objective, double *sums,
                         double *log_derived)
{
    const mse_fit_problem *problem = objective->problem;
    for (size_t pass = 0; pass < 2; pass++) {
        for (size_t i = 0; i < problem->count; i++) {
            const double fitting = fmin(
                STEP_IN_ERRORS / sqrt(fabs(mode->hessian[i * problem->count + i])), LONGEST_STEP);
            mode->steps[i] = mode->is_held[i] ? 0
                                              : fmin(pass == 0 ? FIRST_STEP : fitting,
                                                     room_of(problem, mode->z, i));
        }
        find_diagonal(mode, objective, sums, log_derived);
    }
    for (size_t i = 1;
         i < problem->count && mse_objective_report(objective, "errors", i, problem->count); i++) {
        find_row(mode, objective, i, sums);
    }
}

/* A direction that is flat, or bends the wrong way, gets a huge variance. False if memory ran out.
 */
static bool invert(mse_mode *mode, size_t count, double *vectors, double *curvatures)
{
    gsl_eigen_symmv_workspace *workspace = gsl_eigen_symmv_alloc(count);
    if (workspace == NULL) {
        return false;
    }
    for (size_t at = 0; at < count * count; at++) {
        const bool is_held = mode->is_held[at / count] || mode->is_held[at % count];
        mode->covariance[at] = is_held ? at / count == at % count : mode->hessian[at];
    }
    gsl_matrix_view hessian = gsl_matrix_view_array(mode->covariance, count, count);
    gsl_matrix_view directions = gsl_matrix_view_array(vectors, count, count);
    gsl_vector_view values = gsl_vector_view_array(curvatures, count);
    gsl_eigen_symmv(&hessian.matrix, &values.vector, &directions.matrix, workspace);
    gsl_eigen_symmv_free(workspace);
    for (size_t k = 0; k < count; k++) {
        mode->is_saddle |= curvatures[k] < SADDLE_CURVATURE;
        curvatures[k] = 1 / fmax(curvatures[k], LEAST_CURVATURE);
    }
    for (size_t at = 0; at < count * count; at++) {
        mode->covariance[at] = 0;
        for (size_t k = 0; k < count && !mode->is_held[at / count] && !mode->is_held[at % count];
             k++) {
            mode->covariance[at] +=
                vectors[at / count * count + k] * vectors[at % count * count + k] * curvatures[k];
        }
    }
    return true;
}

static bool has_only_its_prior(const mse_mode *mode, const mse_fit_problem *problem, size_t index)
{
    const mse_parameter_row *row = &problem->fishery->rows[problem->variables[index].row];
    const double step = mode->steps[index];
    double bend = 0;
    for (int side = -1; side <= 1; side++) {
        const double cost =
            mse_prior_cost(row, mse_variable_value(problem, index, mode->z[index] + side * step));
        bend += (side == 0 ? -2 : 1) * cost / (step * step);
    }
    const double moved = mse_prior_cost(row, mse_variable_value(problem, index, mode->z[index]));
    return problem->variables[index].stock == MSE_NONE && moved < UNMOVED &&
           mode->covariance[index * problem->count + index] * bend > PRIOR_SHARE * PRIOR_SHARE;
}

/* Marks all that the data leave loose, and gives the loosest, or MSE_NONE. */
static size_t judge(mse_mode *mode, const mse_fit_problem *problem)
{
    size_t loosest = MSE_NONE;
    double widest = WIDEST_ERROR * WIDEST_ERROR;
    for (size_t i = 0; i < problem->count; i++) {
        const double large = mse_large_change(problem, i, mode->z[i]);
        const double variance = mode->covariance[i * problem->count + i] / (large * large);
        if (!mode->is_held[i] && mode->verdicts[i] == MSE_WELL_ESTIMATED &&
            has_only_its_prior(mode, problem, i)) {
            mode->verdicts[i] = MSE_PRIOR_ONLY;
        } else if (variance > WIDEST_ERROR * WIDEST_ERROR && mode->verdicts[i] != MSE_PRIOR_ONLY) {
            mode->verdicts[i] = MSE_UNINFORMED;
            loosest = variance > widest ? i : loosest;
            widest = fmax(widest, variance);
        }
    }
    return loosest;
}

static double promised_gain(const mse_mode *mode, size_t count)
{
    double gain = 0;
    for (size_t at = 0; at < count * count; at++) {
        gain += mode->gradient[at / count] * mode->covariance[at] * mode->gradient[at % count] / 2;
    }
    return gain;
}

void mse_find_curvature(mse_mode *mode, mse_objective *objective)
{
    const mse_fit_problem *problem = objective->problem;
    const size_t count = problem->count;
    mse_arena arena = {0};
    double *by_variable = MSE_NEW(&arena, double, count);
    double *vectors = MSE_NEW(&arena, double, count *count);
    double *log_derived = MSE_NEW(&arena, double, 2 * count * problem->derived_count);
    mode->is_saddle = false;
    mode->cost = mse_objective_at(objective, mode->z, mode->gradient);
    for (size_t i = 0; i < count; i++) {
        mode->is_held[i] = room_of(problem, mode->z, i) < ON_BOUND;
        mode->verdicts[i] = mode->is_held[i] ? MSE_AT_BOUND : MSE_WELL_ESTIMATED;
    }
    if (!arena.failed) {
        find_hessian(mode, objective, by_variable, log_derived);
    }
    /* Holding one of a confounded set is enough to pin the others. */
    while (!arena.failed && !objective->was_stopped) {
        arena.failed = !invert(mode, count, vectors, by_variable);
        const size_t loosest = judge(mode, problem);
        if (loosest == MSE_NONE) {
            break;
        }
        mode->is_held[loosest] = true;
    }
    mode->gain_left = promised_gain(mode, count);
    objective->arena.failed |= arena.failed;
    mse_arena_free(&arena);
}
