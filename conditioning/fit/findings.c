/* What is wrong or weak in a fit, in plain words. */
#include "conditioning/fit/stages.h"
#include "operating_model/draw.h"

static const double FAILING_R_HAT = 1.1;
static const double DOUBTFUL_R_HAT = 1.05;
static const double ENOUGH_DRAWS = 400;

/* Starts that end this near the best agree with it. */
static const double SAME_COST = 0.01;
static const double ACTIVE_PENALTY = 1e-8;
static const double FAR_FROM_GIVEN = 2;
static const double PRIOR_CONFLICT = 3; /* standard deviations */

void mse_fit_note(mse_fit *fit, const char *format, ...)
{
    mse_text text = {0};
    va_list arguments;
    va_start(arguments, format);
    mse_text_vprintf(&text, format, arguments);
    va_end(arguments);
    const char *finding = mse_text_keep(&text, &fit->arena);
    if (fit->finding_count < MSE_MAX_FINDINGS) {
        fit->findings[fit->finding_count++] = finding;
    }
}

static void judge_search(mse_fit *fit)
{
    if (fit->best->batch.supplied[0] < MSE_LEAST_SUPPLIED) {
        fit->failure = "The fit failed: no values were found at which the stock can supply the "
                       "recorded catch. Check the unit of "
                       "the catch, and estimate the stock's size or widen its bounds.";
    } else if (!fit->has_converged) {
        fit->failure = "The fit did not converge: the search ended where the likelihood could "
                       "still rise. Try other starting values, "
                       "more --starts, priors, or fewer estimated rows.";
    }
    size_t agreeing = 0;
    double nearest = INFINITY;
    for (size_t start = 0; start < fit->options.starts; start++) {
        nearest = fmin(nearest, fit->mode.start_costs[start]);
    }
    for (size_t start = 0; start < fit->options.starts; start++) {
        agreeing += fit->mode.start_costs[start] < nearest + SAME_COST;
    }
    if (agreeing == 1 && fit->options.starts > 1) {
        mse_fit_note(fit,
                     "Only one of %zu starts reached the best fit, so a better one may exist. Try "
                     "more --starts.",
                     fit->options.starts);
    }
}

static void judge_variable(mse_fit *fit, size_t index)
{
    const mse_fitted *fitted = &fit->fitted[index];
    const char *outcome = fit->has_mixed ? "Its draws come from the chains."
                          : isnan(fitted->sd)
                              ? "It is held there with no error, so the other errors are too small."
                              : "Its error supposes that the rows it trades off with are known.";
    if (fitted->verdict == MSE_AT_BOUND &&
        mse_is_at_furthest(&fit->problem, index, fit->mode.z[index])) {
        mse_fit_note(fit,
                     "%s ended at %.4g, as far from its starting value as the search goes, so it "
                     "is not an estimate. %s Start it nearer, or give it bounds or a prior.",
                     fitted->id, fitted->value, outcome);
    } else if (fitted->verdict == MSE_AT_BOUND) {
        mse_fit_note(fit, "%s ended at its bound, %.4g, so it is not an estimate. %s", fitted->id,
                     fitted->value, outcome);
    } else if (fitted->verdict == MSE_UNINFORMED) {
        mse_fit_note(fit,
                     "The data cannot inform %s: values far from %.4g fit as well. %s Fix it, or "
                     "give it a prior.",
                     fitted->id, fitted->value, outcome);
    } else if (fitted->verdict == MSE_PRIOR_ONLY) {
        mse_fit_note(fit, "The data cannot inform %s: its error is that of its prior.", fitted->id);
    }
    const mse_variable *variable = &fit->problem.variables[index];
    const double distance =
        sqrt(2 * mse_prior_cost(&fit->problem.fishery->rows[variable->row], fitted->value));
    if (variable->stock == MSE_NONE && distance > PRIOR_CONFLICT) {
        mse_fit_note(fit,
                     "%s is %.1f standard deviations from the centre of its prior: the data and "
                     "the prior disagree.",
                     fitted->id, distance);
    }
    if (variable->stock == MSE_NONE && fitted->verdict != MSE_AT_BOUND &&
        (fitted->value < fitted->lower || fitted->value > fitted->upper)) {
        mse_fit_note(
            fit,
            "The best fit's %s lies outside the chains' 95%% interval: a narrow peak, with most of "
            "the posterior elsewhere. "
            "Replicates take the chains' draws, but central reference points take the best fit.",
            fitted->id);
    }
}

static void judge_dropped(mse_fit *fit)
{
    const mse_correlations *old = &fit->problem.given->correlations;
    size_t dropped = 0;
    for (size_t index = 0; index < old->count; index++) {
        dropped += !mse_fit_keeps_given_row(fit, old->rows[index]);
    }
    if (dropped > 0) {
        mse_fit_note(fit,
                     "%zu of the rows in the given correlations.csv were fitted anew, and have "
                     "lost their correlations with the rows that were not.",
                     dropped);
    }
    if (fit->problem.given->posterior.samples > 0) {
        mse_fit_note(fit, "The given draws.csv is not carried over; its rows fall back on their "
                          "own distributions.");
    }
}

static void judge_penalties(mse_fit *fit)
{
    if (fit->best->costs[MSE_CATCH_PENALTY][0] > ACTIVE_PENALTY && fit->failure == NULL) {
        mse_fit_note(fit, "The stock is as small as it can be and still supply the recorded catch. "
                          "That bound sets its size, "
                          "not the data, and the errors are not to be trusted.");
    }
    if (fit->best->costs[MSE_HARVEST_PENALTY][0] > ACTIVE_PENALTY) {
        mse_fit_note(fit,
                     "The data cannot inform the stock's size: a larger one would fit as well or "
                     "better. It is held down by "
                     "supposing that some year's catch was %g%% of the biomass (--least-harvest).",
                     100 * fit->problem.least_harvest);
    }
}

static void judge_spreads(mse_fit *fit)
{
    const mse_fit_problem *problem = &fit->problem;
    const mse_fishery *fishery = problem->fishery;
    for (size_t at = 0; at < problem->series_count; at++) {
        const mse_index_series *series = &problem->series[at];
        if (fit->best->series[at].residual_sd[0] < series->least_sd / 2) {
            mse_fit_note(
                fit,
                "The deviations let the model follow the index (%s) more closely than its error "
                "allows, so the data cannot "
                "tell the two apart. The error is taken as %.2g; the cv in indices.csv sets it.",
                mse_fit_place(fit, series->stock, series->fleets, &fit->arena), series->least_sd);
        }
    }
    for (size_t stock = 0; stock < fishery->layout.stocks.count; stock++) {
        const mse_deviations deviations = problem->deviations[stock];
        const double sd = fit->best->deviation_sd[stock][0];
        if (deviations.count > 0 && deviations.least_sd < deviations.most_sd &&
            (sd == deviations.least_sd || sd == deviations.most_sd)) {
            mse_fit_note(
                fit,
                "The %s of %s ended at its bound, %g, so it is not an estimate. Give it a row of "
                "its own to choose it.",
                mse_parameter_describe(mse_spread_parameter(&fishery->stocks[stock]))->name,
                fishery->layout.stocks.items[stock], sd);
        }
    }
}

static void judge_status(mse_fit *fit)
{
    static const double IMPLAUSIBLE = 1.5;
    const mse_layout *layout = &fit->problem.fishery->layout;
    for (size_t stock = 0; stock < layout->stocks.count; stock++) {
        const double ratio = mse_batch_outcome(&fit->best->batch, layout->history_years - 1,
                                               mse_slot_of(layout, stock))
                                 ->spawning_ratio[0];
        if (ratio > IMPLAUSIBLE) {
            mse_fit_note(fit,
                         "%s ends at %.1f times its unfished spawning. The model starts unfished "
                         "in %d; if the fishery is older, "
                         "add its earlier catches to history.csv.",
                         layout->stocks.items[stock], ratio, layout->first_year);
        }
    }
}

static void judge_catchabilities(mse_fit *fit)
{
    const mse_fishery *fishery = fit->problem.fishery;
    for (size_t at = 0; at < fit->problem.derived_count; at++) {
        const mse_derived *derived = &fit->problem.derived[at];
        const mse_fitted *fitted = &fit->fitted[fit->problem.count + at];
        const double given =
            mse_fishery_central(fishery, 0, MSE_CATCHABILITY,
                                mse_where_fleet(&fishery->layout, derived->stock, derived->fleet));
        if (!derived->is_from_effort && !(given > 0) &&
            mse_has_fleet(fishery->layout.commercial, derived->fleet)) {
            mse_fit_note(fit,
                         "history.csv has no effort for fleet %s, so its effort is catch in kg "
                         "over the index. Its unit is the %s only if the index is kg per %s.",
                         fishery->layout.fleets.items[derived->fleet], fishery->effort_unit,
                         fishery->effort_unit);
        } else if (!derived->is_from_effort &&
                   fabs(log(fitted->value / given)) > log(FAR_FROM_GIVEN) &&
                   (derived->prior == NULL || derived->prior->sd == 0)) {
            mse_fit_note(fit,
                         "%s is %.3g, where %.3g was given. It now comes from the index, so effort "
                         "and catch rates are in the index's units. "
                         "If the given value is knowledge, mark its row estimate and give it a "
                         "distribution.",
                         fitted->id, fitted->value, given);
        }
    }
}

static void judge_chains(mse_fit *fit)
{
    const mse_fitted *worst = fit->fitted;
    double fewest = INFINITY;
    for (const mse_fitted *fitted = fit->fitted; fitted < fit->fitted + fit->count; fitted++) {
        worst = fitted->mixing.r_hat > worst->mixing.r_hat ? fitted : worst;
        fewest = fmin(fewest, fitted->mixing.effective_size);
    }
    fit->has_mixed = worst->mixing.r_hat <= FAILING_R_HAT;
    if (!fit->has_mixed) {
        fit->failure = "The chains did not converge, so there is no draws.csv; the fitted fishery "
                       "has the errors of the best fit. "
                       "Try more --iterations, or priors.";
    }
    if (!(worst->mixing.r_hat <= DOUBTFUL_R_HAT) || fewest < ENOUGH_DRAWS) {
        mse_fit_note(fit,
                     "The chains have mixed poorly: R-hat is %.2f for %s, and the least effective "
                     "sample size is %.0f. "
                     "They should be under %g and over %g.",
                     worst->mixing.r_hat, worst->id, fewest, DOUBTFUL_R_HAT, ENOUGH_DRAWS);
    }
}

void mse_fit_judge(mse_fit *fit)
{
    judge_search(fit);
    if (fit->chains.kept != NULL) {
        judge_chains(fit);
    }
    if (!fit->has_converged) {
        return;
    }
    for (size_t index = 0; index < fit->problem.count; index++) {
        judge_variable(fit, index);
    }
    judge_penalties(fit);
    judge_spreads(fit);
    judge_status(fit);
    judge_catchabilities(fit);
    judge_dropped(fit);
}
