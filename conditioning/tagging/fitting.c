#include "conditioning/tagging/fitting.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_linalg.h>
#include <gsl/gsl_multifit_nlinear.h>
#include <stdlib.h>

enum { TERMS = MSE_CURVE_TERMS, MOST_ROUNDS = 50, MOST_STEPS = 40 };

static const double STEP_TOLERANCE = 1e-6;
static const double ROUND_TOLERANCE = 1e-5;
static const double LEAST_NEW_SHARE = 1e-11; /* of a term's information, after the others' */

typedef struct {
    const mse_recaptures *animals;
    mse_growth_curve *curve;
    size_t fitted[TERMS]; /* the terms that are free */
    size_t count;
    double *weights; /* 1 over each length's relative standard deviation */
} problem;

double mse_growth_residual(const mse_growth_curve *curve, const mse_recapture *animal)
{
    double gradient[TERMS];
    return (animal->recapture_length - mse_expected_length(curve, animal, gradient)) /
           sqrt(mse_length_variance(curve, animal));
}

static void set_terms(const problem *task, const gsl_vector *values)
{
    for (size_t index = 0; index < task->count; index++) {
        task->curve->terms[task->fitted[index]] = gsl_vector_get(values, index);
    }
}

/* Expected less observed length, and its derivatives by the free terms, all weighted. */
static double weighted_miss(const problem *task, size_t animal, double derivatives[TERMS])
{
    const mse_recapture *item = &task->animals->items[animal];
    double gradient[TERMS];
    const double expected = mse_expected_length(task->curve, item, gradient);
    for (size_t index = 0; index < task->count; index++) {
        derivatives[index] = task->weights[animal] * gradient[task->fitted[index]];
    }
    return task->weights[animal] * (expected - item->recapture_length);
}

static int find_misses(const gsl_vector *values, void *context, gsl_vector *misses)
{
    set_terms(context, values);
    for (size_t animal = 0; animal < misses->size; animal++) {
        double unused[TERMS];
        gsl_vector_set(misses, animal, weighted_miss(context, animal, unused));
    }
    return GSL_SUCCESS;
}

static int find_derivatives(const gsl_vector *values, void *context, gsl_matrix *derivatives)
{
    set_terms(context, values);
    for (size_t animal = 0; animal < derivatives->size1; animal++) {
        weighted_miss(context, animal, gsl_matrix_ptr(derivatives, animal, 0));
    }
    return GSL_SUCCESS;
}

static void reweigh(const problem *task)
{
    for (size_t animal = 0; animal < task->animals->count; animal++) {
        task->weights[animal] =
            1 / sqrt(mse_length_variance(task->curve, &task->animals->items[animal]));
    }
}

/* The weights depend on the curve, so the two are found in turn until the curve stays put. */
static mse_growth_outcome minimise(problem *task)
{
    const gsl_multifit_nlinear_parameters settings = gsl_multifit_nlinear_default_parameters();
    gsl_multifit_nlinear_fdf function = {.f = find_misses,
                                         .df = find_derivatives,
                                         .n = task->animals->count,
                                         .p = task->count,
                                         .params = task};
    gsl_multifit_nlinear_workspace *solver =
        gsl_multifit_nlinear_alloc(gsl_multifit_nlinear_trust, &settings, function.n, function.p);
    if (solver == NULL) {
        return MSE_GROWTH_NO_MEMORY;
    }
    bool is_settled = false;
    int status = GSL_SUCCESS;
    for (size_t round = 0; round < MOST_ROUNDS && !is_settled && status == GSL_SUCCESS; round++) {
        double start[TERMS];
        for (size_t index = 0; index < task->count; index++) {
            start[index] = task->curve->terms[task->fitted[index]];
        }
        reweigh(task);
        const gsl_vector_view view = gsl_vector_view_array(start, task->count);
        int reason = 0;
        gsl_multifit_nlinear_init(&view.vector, &function, solver);
        status = gsl_multifit_nlinear_driver(MOST_STEPS, STEP_TOLERANCE, 0, 0, NULL, NULL, &reason,
                                             solver);
        /* Either it started at the minimum, or the next round goes on from where it got to. */
        status = status == GSL_EMAXITER ? GSL_SUCCESS : status;
        set_terms(task, gsl_multifit_nlinear_position(solver));
        is_settled = status == GSL_SUCCESS;
        for (size_t index = 0; index < task->count; index++) {
            const double change = task->curve->terms[task->fitted[index]] - start[index];
            is_settled &= fabs(change) <= ROUND_TOLERANCE * (1 + fabs(start[index]));
        }
    }
    gsl_multifit_nlinear_free(solver);
    return is_settled ? MSE_GROWTH_FITTED : MSE_GROWTH_NOT_CONVERGED;
}

/* Inverts J'J. False, with the first term that adds nothing to those before it, if it cannot. */
static bool invert_information(const problem *task, double inverse[TERMS][TERMS], size_t *culprit)
{
    double information[TERMS][TERMS] = {0};
    for (size_t animal = 0; animal < task->animals->count; animal++) {
        double derivatives[TERMS];
        weighted_miss(task, animal, derivatives);
        for (size_t row = 0; row < task->count; row++) {
            for (size_t column = 0; column < task->count; column++) {
                information[row][column] += derivatives[row] * derivatives[column];
            }
        }
    }
    gsl_matrix_view factor;
    for (size_t size = 1; size <= task->count; size++) {
        const size_t last = size - 1;
        const gsl_matrix_view given =
            gsl_matrix_view_array_with_tda(*information, size, size, TERMS);
        factor = gsl_matrix_view_array_with_tda(*inverse, size, size, TERMS);
        gsl_matrix_memcpy(&factor.matrix, &given.matrix);
        if (gsl_linalg_cholesky_decomp1(&factor.matrix) != GSL_SUCCESS ||
            !(pow(inverse[last][last], 2) > LEAST_NEW_SHARE * information[last][last])) {
            *culprit = task->fitted[last];
            return false;
        }
    }
    return gsl_linalg_cholesky_invert(&factor.matrix) == GSL_SUCCESS;
}

/* The covariance sums what leaving out each animal would change (MacKinnon and White's HC3), so it
 * holds even if the spread does not grow with time as the weights suppose. */
static mse_growth_outcome find_errors(const problem *task, mse_growth_fit *fit)
{
    double inverse[TERMS][TERMS] = {0};
    if (!invert_information(task, inverse, &fit->culprit)) {
        return MSE_GROWTH_SINGULAR;
    }
    double squares = 0;
    double fourth_powers = 0;
    for (size_t animal = 0; animal < task->animals->count; animal++) {
        double derivatives[TERMS];
        double pull[TERMS] = {0};
        double leverage = 0;
        const double miss = weighted_miss(task, animal, derivatives);
        for (size_t row = 0; row < task->count; row++) {
            for (size_t column = 0; column < task->count; column++) {
                pull[row] += inverse[row][column] * derivatives[column];
            }
            leverage += pull[row] * derivatives[row];
        }
        const double miss_if_left_out = miss / (1 - leverage);
        for (size_t row = 0; row < task->count; row++) {
            for (size_t column = 0; column < task->count; column++) {
                fit->covariance[task->fitted[row]][task->fitted[column]] +=
                    pull[row] * pull[column] * miss_if_left_out * miss_if_left_out;
            }
        }
        squares += miss * miss;
        fourth_powers += pow(miss, 4);
    }
    const double count = (double)task->animals->count;
    const double freedom = count - (double)task->count;
    /* A sample tends to understate its tails, so they count as no lighter than normal ones. */
    const double kurtosis = fmax(count * fourth_powers / (squares * squares), 3);
    fit->sd = sqrt(squares / freedom);
    fit->sd_error = fit->sd * sqrt((kurtosis - 1) / (4 * freedom));
    return MSE_GROWTH_FITTED;
}

/* An asymptote just past the longest animal, and the rate that then gives the growth seen. */
static mse_growth_curve first_guess(const mse_recaptures *animals)
{
    const mse_recapture *end = animals->items + animals->count;
    double linf = 0;
    double latitude = 0;
    for (const mse_recapture *animal = animals->items; animal < end; animal++) {
        linf = fmax(linf, 1.1 * fmax(animal->release_length, animal->recapture_length));
        latitude += animal->latitude - animals->items[0].latitude;
    }
    double closing = 0;
    double years = 0;
    for (const mse_recapture *animal = animals->items; animal < end; animal++) {
        closing += log((linf - animal->release_length) / (linf - animal->recapture_length));
        years += animal->recaptured - animal->released;
    }
    return (mse_growth_curve){
        .terms = {[MSE_CURVE_LINF] = linf, [MSE_CURVE_K] = fmax(closing / years, 0.01)},
        .latitude = animals->items[0].latitude + latitude / (double)animals->count};
}

mse_growth_outcome mse_growth_fit_curve(mse_growth_fit *fit, const mse_recaptures *animals,
                                        mse_growth_model model)
{
    *fit = (mse_growth_fit){.model = model};
    if (animals->count < MSE_LEAST_RECAPTURES) {
        return MSE_GROWTH_TOO_FEW;
    }
    gsl_set_error_handler_off();
    fit->curve = first_guess(animals);
    problem task = {.animals = animals,
                    .curve = &fit->curve,
                    .fitted = {MSE_CURVE_LINF, MSE_CURVE_K},
                    .count = 2,
                    .weights = calloc(animals->count, sizeof(double))};
    if (task.weights == NULL) {
        return MSE_GROWTH_NO_MEMORY;
    }
    if (model.has_season) {
        task.fitted[task.count++] = MSE_CURVE_COSINE;
        task.fitted[task.count++] = MSE_CURVE_SINE;
    }
    if (model.has_latitude) {
        task.fitted[task.count++] = MSE_CURVE_SLOPE;
    }
    /* A term that the design cannot inform would send the search astray, so it is looked for first.
     */
    double unused[TERMS][TERMS];
    reweigh(&task);
    mse_growth_outcome outcome =
        invert_information(&task, unused, &fit->culprit) ? minimise(&task) : MSE_GROWTH_SINGULAR;
    if (outcome == MSE_GROWTH_FITTED) {
        outcome = find_errors(&task, fit);
    }
    free(task.weights);
    return outcome;
}
