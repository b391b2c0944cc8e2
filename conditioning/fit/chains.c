/* All chains propose from one covariance, which they learn together in the warm-up (Haario et al.
 * 2001). It is then frozen, so the kept draws are those of plain Metropolis. */
#include "conditioning/fit/chains.h"

#include <gsl/gsl_linalg.h>
#include <string.h>

#include "support/random.h"

static const double BEST_ACCEPTANCE = 0.25;
static const double HELD_VARIANCE = 0.01;
enum { WINDOWS = 6, LEARN_EVERY = 5, MAX_SHRINKS = 30 };

/* Arrays are by chain, and then by variable. */
typedef struct {
    mse_objective *objective;
    mse_chains *chains;
    size_t size, derived; /* variables and catchabilities */
    mse_random *randoms;
    double *z, *costs, *log_derived;
    double *tried, *tried_costs, *tried_derived;
    double *covariance, *factor, *normals;
    double log_step;
    const double *centre;
    double *sums, *products; /* about the centre, in this window */
    double seen;
} sampler;

/* Gives whether the covariance is positive definite; the factor is left alone if not. */
static bool factorise(sampler *self, double *workspace)
{
    memcpy(workspace, self->covariance, self->size * self->size * sizeof *workspace);
    gsl_matrix_view view = gsl_matrix_view_array(workspace, self->size, self->size);
    const bool is_definite = gsl_linalg_cholesky_decomp1(&view.matrix) == GSL_SUCCESS;
    if (is_definite) {
        memcpy(self->factor, workspace, self->size * self->size * sizeof *workspace);
    }
    return is_definite;
}

static void propose(sampler *self, size_t chain, double step)
{
    for (size_t i = 0; i < self->size; i++) {
        self->normals[i] = step * mse_random_normal(&self->randoms[chain].generator);
        double moved = self->z[chain * self->size + i];
        for (size_t j = 0; j <= i; j++) {
            moved += self->factor[i * self->size + j] * self->normals[j];
        }
        self->tried[chain * self->size + i] = moved;
    }
}

static void judge_proposals(sampler *self)
{
    const mse_fit_problem *problem = self->objective->problem;
    mse_objective_evaluate(self->objective, self->tried, self->chains->count, self->tried_costs,
                           self->tried_derived);
    for (size_t at = 0; at < self->chains->count * self->size; at++) {
        const size_t index = at % self->size;
        const bool is_inside = self->tried[at] >= problem->variables[index].lower &&
                               self->tried[at] <= problem->variables[index].upper;
        self->tried_costs[at / self->size] -=
            is_inside ? mse_prior_stretch(problem, index, self->tried[at]) : -INFINITY;
    }
}

static void accept(sampler *self, size_t chain)
{
    self->costs[chain] = self->tried_costs[chain];
    memcpy(&self->z[chain * self->size], &self->tried[chain * self->size],
           self->size * sizeof *self->z);
    memcpy(&self->log_derived[chain * self->derived], &self->tried_derived[chain * self->derived],
           self->derived * sizeof *self->z);
}

/* Wider than the posterior, so that R-hat means something, but drawn in until the fit is fair. */
static void start_chains(sampler *self, const mse_mode *mode)
{
    const size_t count = self->chains->count;
    for (size_t chain = 0; chain < count; chain++) {
        mse_random_start(&self->randoms[chain], self->chains->seed, chain,
                         mse_name_hash(0, "chain"));
        memcpy(&self->tried[chain * self->size], mode->z, self->size * sizeof *self->z);
    }
    judge_proposals(self);
    const double fair = self->tried_costs[0] + 3 * (double)self->size + 10;
    bool is_placed[MSE_MAX_CHAINS] = {0};
    for (size_t chain = 0; chain < count; chain++) {
        accept(self, chain);
    }
    for (size_t shrinks = 0; shrinks < MAX_SHRINKS; shrinks++) {
        for (size_t chain = 0; chain < count; chain++) {
            propose(self, chain, 1.5 * pow(0.9, (double)shrinks));
        }
        judge_proposals(self);
        for (size_t chain = 0; chain < count; chain++) {
            if (!is_placed[chain] && self->tried_costs[chain] < fair) {
                is_placed[chain] = true;
                accept(self, chain);
            }
        }
    }
}

/* Gives the share of chains that moved. */
static double iterate(sampler *self)
{
    const size_t count = self->chains->count;
    for (size_t chain = 0; chain < count; chain++) {
        propose(self, chain, exp(self->log_step));
    }
    judge_proposals(self);
    double moved = 0;
    for (size_t chain = 0; chain < count; chain++) {
        if (log(gsl_rng_uniform_pos(&self->randoms[chain].generator)) <
            self->costs[chain] - self->tried_costs[chain]) {
            accept(self, chain);
            moved++;
        }
    }
    return moved / (double)count;
}

static void learn(sampler *self)
{
    for (const double *z = self->z; z < &self->z[self->chains->count * self->size];
         z += self->size) {
        for (size_t i = 0; i < self->size; i++) {
            self->normals[i] = z[i] - self->centre[i];
            self->sums[i] += self->normals[i];
            for (size_t j = 0; j <= i; j++) {
                self->products[i * self->size + j] += self->normals[i] * self->normals[j];
            }
        }
        self->seen++;
    }
}

/* A window holds few independent draws, so what it saw is blended with what was known. */
static void end_window(sampler *self)
{
    const double independent = self->seen * LEARN_EVERY * 0.3 / (double)self->size;
    const double trust = independent / (independent + 3 * (double)self->size);
    for (size_t i = 0; i < self->size; i++) {
        for (size_t j = 0; j <= i; j++) {
            const size_t at = i * self->size + j;
            const double seen =
                (self->products[at] - self->sums[i] * self->sums[j] / self->seen) / self->seen;
            self->covariance[at] += trust * (seen - self->covariance[at]);
        }
    }
    factorise(self, self->products);
    memset(self->products, 0, self->size * self->size * sizeof *self->products);
    memset(self->sums, 0, self->size * sizeof *self->sums);
    self->seen = 0;
}

static void keep(sampler *self, size_t draw, const double *noise)
{
    for (size_t chain = 0; chain < self->chains->count; chain++) {
        const size_t at = chain * MSE_KEPT_PER_CHAIN + draw;
        for (size_t i = 0; i < self->size; i++) {
            mse_chains_of(self->chains, i)[at] = self->z[chain * self->size + i];
        }
        for (size_t i = 0; i < self->derived; i++) {
            mse_chains_of(self->chains, self->size + i)[at] =
                self->log_derived[chain * self->derived + i] +
                noise[i] * mse_random_normal(&self->randoms[chain].generator);
        }
    }
}

static void sample(sampler *self, const double *noise)
{
    mse_chains *chains = self->chains;
    const size_t window = chains->iterations / 2 / WINDOWS;
    const size_t warm_up = window * WINDOWS;
    const size_t thinning = chains->iterations / MSE_KEPT_PER_CHAIN;
    const size_t total = warm_up + chains->iterations;
    for (size_t done = 1;
         done <= total && mse_objective_report(self->objective, "iterations", done, total);
         done++) {
        const double moved = iterate(self);
        if (done > warm_up) {
            chains->acceptance += moved / (double)chains->iterations;
            if ((done - warm_up) % thinning == 0) {
                keep(self, (done - warm_up) / thinning - 1, noise);
            }
            continue;
        }
        self->log_step += (moved - BEST_ACCEPTANCE) / sqrt((double)((done - 1) % window + 4));
        if (done % LEARN_EVERY == 0) {
            learn(self);
        }
        /* The last window only settles the length of the step. */
        if (done % window == 0 && done < warm_up) {
            end_window(self);
        }
    }
}

mse_status mse_run_chains(mse_chains *chains, mse_objective *objective, const mse_mode *mode,
                          const double *noise, mse_errors *errors)
{
    mse_arena *arena = &objective->arena;
    const size_t count = chains->count;
    const size_t size = objective->problem->count;
    const size_t derived = objective->problem->derived_count;
    chains->iterations =
        (chains->iterations + MSE_KEPT_PER_CHAIN - 1) / MSE_KEPT_PER_CHAIN * MSE_KEPT_PER_CHAIN;
    chains->kept = MSE_NEW(arena, double, (size + derived) * count * MSE_KEPT_PER_CHAIN);
    sampler self = {
        objective,
        chains,
        size,
        derived,
        .randoms = MSE_NEW(arena, mse_random, count),
        .z = MSE_NEW(arena, double, count *size),
        .costs = MSE_NEW(arena, double, count),
        .log_derived = MSE_NEW(arena, double, count *derived),
        .tried = MSE_NEW(arena, double, count *size),
        .tried_costs = MSE_NEW(arena, double, count),
        .tried_derived = MSE_NEW(arena, double, count *derived),
        .covariance = MSE_NEW(arena, double, size *size),
        .factor = MSE_NEW(arena, double, size *size),
        .normals = MSE_NEW(arena, double, size),
        .log_step = log(2.38 / sqrt((double)size)),
        .centre = mode->z,
        .sums = MSE_NEW(arena, double, size),
        .products = MSE_NEW(arena, double, size *size),
    };
    double *workspace = MSE_NEW(arena, double, size *size);
    if (arena->failed) {
        return mse_out_of_memory(errors);
    }
    for (size_t at = 0; at < size * size; at++) {
        self.covariance[at] =
            mode->covariance[at] +
            (at / size == at % size && mode->is_held[at / size] ? HELD_VARIANCE : 0);
    }
    if (!factorise(&self, workspace)) {
        return mse_fail(errors,
                        "the chains cannot start, as the best fit has no usable covariance");
    }
    start_chains(&self, mode);
    sample(&self, noise);
    return mse_objective_check(objective, errors);
}
