#include "runner/tuning.h"

#include <stdlib.h>

/* Every x is rounded to this many digits before it is tried, so the row that is printed gives the
 * very result that is reported. */
enum { DIGITS = 5 };

enum {
    DOUBLINGS = 20,
    RANGE_PARTS = 16,
    MAX_RUNGS = 2 * DOUBLINGS + 2,
    USUAL_TRIALS = 20,
    MAX_HALVINGS = 60
};

typedef struct {
    mse_runner *runner;
    const mse_tuning *tuning;
    mse_tuned *tuned;
    mse_errors *errors;
    mse_trial rungs[MAX_RUNGS]; /* by rising x */
    size_t rung_count, start;
} search;

static double rounded(double x)
{
    if (x == 0) {
        return 0;
    }
    const double shift = DIGITS - 1 - floor(log10(fabs(x)));
    const double scale = pow(10, fabs(shift));
    return shift > 0 ? round(x * scale) / scale : round(x / scale) * scale;
}

static double miss(const search *hunt, mse_trial trial)
{
    const double distance = fabs(trial.estimate.value - hunt->tuning->target.wanted.value);
    return isnan(distance) ? INFINITY : distance;
}

/* For an inequality, whether it holds. For an equation, whether the statistic is high enough. */
static bool side(const search *hunt, mse_trial trial)
{
    mse_condition wanted = hunt->tuning->target.wanted;
    wanted.relation = wanted.relation == MSE_EQUAL ? MSE_AT_LEAST : wanted.relation;
    return mse_condition_holds(wanted, trial.estimate.value);
}

static bool straddle(const search *hunt, mse_trial first, mse_trial second)
{
    return isfinite(miss(hunt, first) + miss(hunt, second)) &&
           side(hunt, first) != side(hunt, second);
}

static mse_status try_x(search *hunt, mse_trial *trial)
{
    const mse_tuning *tuning = hunt->tuning;
    mse_tuned *tuned = hunt->tuned;
    mse_procedure procedure = *tuning->procedure;
    procedure.x = trial->x = rounded(trial->x);
    /* Its warnings were given once, and would be the same each time. */
    mse_errors repeated = {0};
    mse_status status = mse_runner_set_procedures(hunt->runner, &procedure, 1, &repeated);
    if (status != MSE_OK || tuned->trials == 0) {
        mse_errors_take(hunt->errors, &repeated);
    }
    mse_errors_free(&repeated);
    if (status == MSE_OK) {
        status = mse_target_estimate(&tuning->target, hunt->runner, &trial->estimate, hunt->errors);
    }
    MSE_TRY(mse_runner_set_procedures(hunt->runner, NULL, 0, hunt->errors));
    MSE_TRY(status);
    if (tuned->trials++ == 0 || miss(hunt, *trial) < miss(hunt, tuned->best)) {
        tuned->best = *trial;
    }
    const size_t expected = tuned->trials < USUAL_TRIALS ? USUAL_TRIALS : tuned->trials + 1;
    const bool goes_on =
        tuning->report == NULL || tuning->report(tuning->context, tuned->trials, expected);
    return goes_on ? MSE_OK : mse_fail(hunt->errors, "stopped before x was found");
}

static void build_ladder(search *hunt)
{
    const mse_tuning *tuning = hunt->tuning;
    const double given = tuning->procedure->x;
    const double start = isnan(given) || given == 0 ? 1 : given;
    const bool is_bounded = !isnan(tuning->upper);
    const double lower = isnan(tuning->lower) ? fmin(0, start) : tuning->lower;
    hunt->rung_count = is_bounded ? RANGE_PARTS + 1 : MAX_RUNGS;
    for (size_t rung = 0; rung < hunt->rung_count; rung++) {
        const double doubled =
            ldexp(start > lower ? start - lower : fmax(fabs(lower), 1), (int)rung - DOUBLINGS - 1);
        const double above =
            is_bounded ? (tuning->upper - lower) * (double)rung / RANGE_PARTS : doubled;
        hunt->rungs[rung].x = rung == 0 ? lower : lower + above;
        if (fabs(hunt->rungs[rung].x - start) < fabs(hunt->rungs[hunt->start].x - start)) {
            hunt->start = rung;
        }
    }
    hunt->tuned->lower = lower;
    hunt->tuned->upper = hunt->rungs[hunt->rung_count - 1].x;
}

/* Climbs down and up from the start by turns, until two neighbours straddle the target. */
static mse_status climb(search *hunt, mse_trial pair[2], bool *is_found)
{
    MSE_TRY(try_x(hunt, &hunt->rungs[hunt->start]));
    for (size_t turn = 2; turn < 2 * hunt->rung_count && !*is_found; turn++) {
        const bool goes_down = turn % 2 == 0;
        const size_t rung = goes_down ? hunt->start - turn / 2 : hunt->start + turn / 2;
        if (rung < hunt->rung_count) {
            MSE_TRY(try_x(hunt, &hunt->rungs[rung]));
            pair[0] = hunt->rungs[rung];
            pair[1] = hunt->rungs[goes_down ? rung + 1 : rung - 1];
            *is_found = straddle(hunt, pair[0], pair[1]);
        }
    }
    return MSE_OK;
}

/* A peak between two rungs may still reach the target, so close in on the nearest miss. */
static mse_status close_in(search *hunt, mse_trial pair[2], bool *is_found)
{
    size_t nearest = 0;
    while (hunt->rungs[nearest].x != hunt->tuned->best.x) {
        nearest++;
    }
    double low = hunt->rungs[nearest > 0 ? nearest - 1 : 0].x;
    double high = hunt->rungs[nearest + 1 < hunt->rung_count ? nearest + 1 : nearest].x;
    for (size_t round = 0; round < USUAL_TRIALS && !*is_found; round++) {
        pair[0] = hunt->tuned->best;
        const bool goes_up = high - pair[0].x > pair[0].x - low;
        pair[1].x = pair[0].x + 0.382 * ((goes_up ? high : low) - pair[0].x);
        MSE_TRY(try_x(hunt, &pair[1]));
        *is_found = straddle(hunt, pair[0], pair[1]);
        if (miss(hunt, pair[1]) < miss(hunt, pair[0])) {
            *(goes_up ? &low : &high) = pair[0].x;
        } else {
            *(goes_up ? &high : &low) = pair[1].x;
        }
    }
    return MSE_OK;
}

/* Halving, since probabilities are staircases on which faster methods stall. */
static mse_status narrow(search *hunt, mse_trial pair[2])
{
    for (size_t round = 0; round < MAX_HALVINGS; round++) {
        mse_trial middle = {.x = rounded((pair[0].x + pair[1].x) / 2)};
        if (middle.x == pair[0].x || middle.x == pair[1].x) {
            break;
        }
        MSE_TRY(try_x(hunt, &middle));
        pair[side(hunt, middle) == side(hunt, pair[0]) ? 0 : 1] = middle;
    }
    return MSE_OK;
}

static bool is_close_enough(const search *hunt, mse_trial trial)
{
    const double for_rounding = 1e-3 * fabs(hunt->tuning->target.wanted.value);
    return miss(hunt, trial) <= fmax(2 * trial.estimate.standard_error, for_rounding);
}

mse_status mse_tune(mse_runner *runner, const mse_tuning *tuning, mse_tuned *tuned,
                    mse_errors *errors)
{
    search hunt = {.runner = runner, .tuning = tuning, .tuned = tuned, .errors = errors};
    const bool is_equation = tuning->target.wanted.relation == MSE_EQUAL;
    mse_trial pair[2];
    bool is_found = false;
    *tuned = (mse_tuned){0};
    build_ladder(&hunt);
    MSE_TRY(climb(&hunt, pair, &is_found));
    if (isnan(tuned->best.estimate.value)) {
        return mse_bad_input(errors, "measure %s has no value %s under procedure \"%s\"",
                             mse_measure_describe(tuning->target.measure)->name,
                             tuning->target.slot > 0 ? "for that one stock" : "in this fishery",
                             tuning->procedure->name);
    }
    if (!is_found && !is_equation && side(&hunt, tuned->best)) {
        tuned->outcome = MSE_ALWAYS_MET;
        tuned->best = side(&hunt, hunt.rungs[hunt.start]) ? hunt.rungs[hunt.start] : tuned->best;
        return MSE_OK;
    }
    if (!is_found) {
        MSE_TRY(close_in(&hunt, pair, &is_found));
    }
    if (!is_found) {
        tuned->outcome =
            is_equation && miss(&hunt, tuned->best) == 0 ? MSE_TUNED : MSE_OUT_OF_REACH;
        return MSE_OK;
    }
    MSE_TRY(narrow(&hunt, pair));
    const bool takes_first =
        is_equation ? miss(&hunt, pair[0]) < miss(&hunt, pair[1]) : side(&hunt, pair[0]);
    tuned->best = pair[takes_first ? 0 : 1];
    tuned->outcome =
        !is_equation || is_close_enough(&hunt, tuned->best) ? MSE_TUNED : MSE_JUMPED_OVER;
    return MSE_OK;
}
