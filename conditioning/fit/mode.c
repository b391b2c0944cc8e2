#include "conditioning/fit/mode.h"

#include <nlopt.h>
#include <string.h>

#include "support/random.h"

/* The search starts under a mild catch penalty, since the real one is a wall that it cannot follow.
 */
static const double CATCH_SDS[] = {0.3, 0.02, MSE_CATCH_SD};
static const double SCATTER = 0.5;
static const double LEAST_GAIN = 1e-7;
enum { MAX_EVALUATIONS = 1500, MAX_RESTARTS = 4, MAX_NEWTON_STEPS = 8 };

typedef struct {
    mse_objective *objective;
    nlopt_opt solver;
    size_t start, starts;
    double *best; /* NLopt's own answer can be lost when its line search gives up */
    double best_cost, scale, last_gain;
} descent;

static double cost_at(unsigned count, const double *z, double *gradient, void *context)
{
    descent *self = context;
    if (!mse_objective_report(self->objective, "starts", self->start, self->starts)) {
        nlopt_force_stop(self->solver);
    }
    const double cost = mse_objective_at(self->objective, z, gradient);
    if (cost < self->best_cost) {
        self->best_cost = cost;
        memcpy(self->best, z, count * sizeof *z);
    }
    for (size_t index = 0; index < count && gradient != NULL; index++) {
        gradient[index] *= self->scale;
    }
    return cost * self->scale;
}

/* The solver's first step is the gradient itself, which is scaled to be a modest one. */
static void descend(descent *self, double *z, double *gradient)
{
    const size_t count = self->objective->problem->count;
    self->best_cost = INFINITY;
    double before = INFINITY;
    for (size_t restart = 0; restart < MAX_RESTARTS && !self->objective->was_stopped; restart++) {
        self->scale = 1;
        cost_at((unsigned)count, z, gradient, self);
        for (size_t index = 0; index < count; index++) {
            self->scale = fmin(self->scale, SCATTER / (fabs(gradient[index]) + MSE_TINY));
        }
        double unused = 0;
        nlopt_set_ftol_abs(self->solver, LEAST_GAIN * self->scale);
        self->objective->arena.failed |=
            nlopt_optimize(self->solver, z, &unused) == NLOPT_OUT_OF_MEMORY;
        memcpy(z, self->best, count * sizeof *z);
        self->last_gain = before - self->best_cost;
        if (self->last_gain < 1e3 * LEAST_GAIN) {
            break;
        }
        before = self->best_cost;
    }
}

static bool is_short_of_catch(const mse_objective *objective, const double *z)
{
    mse_likelihood *likelihood = objective->likelihoods;
    mse_likelihood_evaluate(likelihood, z, 1, MSE_CATCH_SD);
    return likelihood->costs[MSE_CATCH_PENALTY][0] > 0;
}

static void scatter(const mse_fit_problem *problem, uint64_t seed, size_t start, double *z)
{
    mse_random random;
    gsl_rng *generator = mse_random_start(&random, seed, start, mse_name_hash(0, "start"));
    for (size_t index = 0; index < problem->count; index++) {
        const mse_variable *variable = &problem->variables[index];
        const double wanted =
            start > 0 && variable->stock == MSE_NONE ? SCATTER * mse_random_normal(generator) : 0;
        z[index] = fmin(fmax(wanted, variable->lower / 2), variable->upper / 2);
    }
}

static void try_starts(descent *self, mse_mode *mode, uint64_t seed, double *z)
{
    mse_objective *objective = self->objective;
    mode->cost = INFINITY;
    for (; self->start < self->starts; self->start++) {
        scatter(objective->problem, seed, self->start, z);
        for (size_t stage = 0;
             stage < MSE_COUNT(CATCH_SDS) && (stage == 0 || is_short_of_catch(objective, z));
             stage++) {
            objective->catch_sd = CATCH_SDS[stage];
            descend(self, z, mode->gradient);
        }
        objective->catch_sd = MSE_CATCH_SD;
        mode->start_costs[self->start] = mse_objective_at(objective, z, NULL);
        if (mode->start_costs[self->start] < mode->cost) {
            mode->cost = mode->start_costs[self->start];
            mode->last_gain = self->last_gain;
            memcpy(mode->z, z, objective->problem->count * sizeof *z);
        }
    }
}

/* Of values that fit alike, takes the given one, or for a peak the one within the year. */
static void prefer_plain_values(mse_mode *mode, mse_objective *objective)
{
    const mse_fit_problem *problem = objective->problem;
    for (size_t index = 0; index < problem->count; index++) {
        const mse_variable *variable = &problem->variables[index];
        const double found = mode->z[index];
        double plain = 0;
        if (mse_is_peak(problem->fishery->rows[variable->row].parameter)) {
            const double years =
                floor((mse_variable_value(problem, index, found) - 0.5) / MSE_MONTHS);
            plain = found - years * MSE_MONTHS / variable->scale;
        }
        if (variable->stock == MSE_NONE && plain != found && plain >= variable->lower &&
            plain <= variable->upper) {
            mode->z[index] = plain;
            const double cost = mse_objective_at(objective, mode->z, NULL);
            mode->z[index] = cost <= mode->cost + LEAST_GAIN / 100 ? plain : found;
        }
    }
}

/* Gives whether some part of a Newton step lowered the cost. */
static bool take_newton_step(mse_mode *mode, const mse_objective *objective, double *z)
{
    const mse_fit_problem *problem = objective->problem;
    for (int halvings = 0; halvings < 10; halvings++) {
        for (size_t i = 0; i < problem->count; i++) {
            double step = 0;
            for (size_t j = 0; j < problem->count; j++) {
                step -= mode->covariance[i * problem->count + j] * mode->gradient[j];
            }
            z[i] = fmin(fmax(mode->z[i] + ldexp(step, -halvings), problem->variables[i].lower),
                        problem->variables[i].upper);
        }
        const double cost = mse_objective_at(objective, z, NULL);
        if (cost < mode->cost - LEAST_GAIN / 10) {
            mode->cost = cost;
            memcpy(mode->z, z, problem->count * sizeof *z);
            return true;
        }
    }
    return false;
}

static void allocate(mse_mode *mode, const mse_fit_problem *problem, size_t starts,
                     mse_arena *arena)
{
    const size_t count = problem->count;
    *mode = (mse_mode){
        .z = MSE_NEW(arena, double, count),
        .start_costs = MSE_NEW(arena, double, starts),
        .gradient = MSE_NEW(arena, double, count),
        .steps = MSE_NEW(arena, double, count),
        .hessian = MSE_NEW(arena, double, count *count),
        .slopes = MSE_NEW(arena, double, count * problem->derived_count),
        .verdicts = MSE_NEW(arena, mse_verdict, count),
        .is_held = MSE_NEW(arena, bool, count),
        .covariance = MSE_NEW(arena, double, count *count),
    };
}

/* Second differences across a wall mean nothing, so they are taken without it. Nor can they say
 * whether the search has ended; that it stopped gaining has to do. */
static mse_status rest_on_penalty(mse_mode *mode, mse_objective *objective, mse_errors *errors)
{
    const double cost = mode->cost;
    objective->catch_sd = INFINITY;
    mse_find_curvature(mode, objective);
    objective->catch_sd = MSE_CATCH_SD;
    mode->cost = cost;
    mode->gain_left = mode->last_gain;
    mode->is_saddle = false;
    return mse_objective_check(objective, errors);
}

mse_status mse_find_mode(mse_mode *mode, mse_objective *objective, size_t starts, uint64_t seed,
                         mse_errors *errors)
{
    const mse_fit_problem *problem = objective->problem;
    allocate(mode, problem, starts, &objective->arena);
    double *z = MSE_NEW(&objective->arena, double, problem->count);
    descent self = {objective, .starts = starts,
                    .best = MSE_NEW(&objective->arena, double, problem->count)};
    self.solver =
        objective->arena.failed ? NULL : nlopt_create(NLOPT_LD_SLSQP, (unsigned)problem->count);
    if (self.solver == NULL) {
        return mse_out_of_memory(errors);
    }
    for (size_t index = 0; index < problem->count; index++) {
        nlopt_set_lower_bound(self.solver, (int)index, problem->variables[index].lower);
        nlopt_set_upper_bound(self.solver, (int)index, problem->variables[index].upper);
    }
    nlopt_set_min_objective(self.solver, cost_at, &self);
    nlopt_set_maxeval(self.solver, MAX_EVALUATIONS);
    try_starts(&self, mode, seed, z);
    nlopt_destroy(self.solver);
    prefer_plain_values(mode, objective);
    MSE_TRY(mse_objective_check(objective, errors));
    if (is_short_of_catch(objective, mode->z)) {
        return rest_on_penalty(mode, objective, errors);
    }
    size_t steps = 0;
    do {
        mse_find_curvature(mode, objective);
        MSE_TRY(mse_objective_check(objective, errors));
    } while (mode->gain_left > LEAST_GAIN && steps++ < MAX_NEWTON_STEPS &&
             take_newton_step(mode, objective, z));
    return MSE_OK;
}
