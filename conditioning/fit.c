#include "conditioning/fit.h"

#include "conditioning/fit/stages.h"

/* A random walk needs iterations in proportion to its variables. */
enum { ITERATIONS_PER_VARIABLE = 300, LEAST_ITERATIONS = 6000, USUAL_CHAINS = 32 };

/* Past this share of draws that cannot supply the catch, standard errors do not describe a fit. */
static const double TOO_MANY_REDRAWN = 0.45;

static void return_to_best(mse_fit *fit)
{
    mse_likelihood_evaluate(fit->objective.likelihoods, fit->mode.z, 1, MSE_CATCH_SD);
    fit->best = fit->objective.likelihoods;
}

static mse_status sample_posterior(mse_fit *fit, const double *noise, mse_errors *errors)
{
    const mse_fit_options options = fit->options;
    const size_t suited = ITERATIONS_PER_VARIABLE * fit->problem.count + LEAST_ITERATIONS;
    fit->chains = (mse_chains){.count = options.chains > 0 ? options.chains : USUAL_CHAINS,
                               .seed = options.seed,
                               .iterations = options.iterations > 0 ? options.iterations : suited};
    MSE_TRY(mse_run_chains(&fit->chains, &fit->objective, &fit->mode, noise, errors));
    mse_fit_summarise_chains(fit);
    return_to_best(fit);
    return MSE_OK;
}

static mse_status conclude(mse_fit *fit, const mse_folder *tables, mse_errors *errors)
{
    mse_text parameters = {0};
    const mse_status status = mse_fit_write_parameters(fit, &parameters, errors);
    if (status == MSE_OK) {
        mse_fit_judge(fit);
    }
    if (status == MSE_OK && fit->has_converged) {
        mse_fit_assemble(fit, tables, &parameters);
    }
    mse_text_free(&parameters);
    MSE_TRY(status);
    if (fit->arena.failed) {
        return mse_out_of_memory(errors);
    }
    return fit->has_converged ? mse_fit_look_back(fit, errors) : MSE_OK;
}

mse_status mse_fit_fishery(mse_fit *fit, const mse_fishery *fishery, const mse_folder *tables,
                           mse_fit_options options, mse_errors *errors)
{
    /* A Newton step that promises less than this is far inside the errors. */
    static const double NEGLIGIBLE_GAIN = 0.01;
    fit->options = options;
    fit->problem.least_harvest = options.least_harvest;
    fit->objective.watcher = options.watcher;
    MSE_TRY(mse_problem_pose(&fit->problem, fishery, options.has_deviations, errors));
    MSE_TRY(mse_objective_init(&fit->objective, &fit->problem, options.threads, errors));
    MSE_TRY(mse_find_mode(&fit->mode, &fit->objective, options.starts, options.seed, errors));
    return_to_best(fit);
    fit->has_converged = fit->mode.cost < MSE_WORST_COST && fit->mode.gain_left < NEGLIGIBLE_GAIN &&
                         !fit->mode.is_saddle && fit->best->batch.supplied[0] >= MSE_LEAST_SUPPLIED;
    const double *noise = mse_fit_estimate(fit);
    if (fit->arena.failed) {
        return mse_out_of_memory(errors);
    }
    if (options.chains == 0 || !fit->has_converged) {
        MSE_TRY(conclude(fit, tables, errors));
        if (fit->redrawn_share <= TOO_MANY_REDRAWN) {
            return MSE_OK;
        }
        fit->finding_count = 0;
        mse_fit_note(fit,
                     "Standard errors describe this fit poorly: %.0f%% of draws from them cannot "
                     "supply the recorded catch. "
                     "So the posterior was sampled, as with --mcmc.",
                     100 * fit->redrawn_share);
    }
    MSE_TRY(sample_posterior(fit, noise, errors));
    return conclude(fit, tables, errors);
}

void mse_fit_free(mse_fit *fit)
{
    mse_objective_free(&fit->objective);
    mse_problem_free(&fit->problem);
    mse_arena_free(&fit->arena);
}

double mse_fit_prediction(const mse_fit *fit, size_t index)
{
    return fit->best->predicted[index][0] *
           exp(fit->best->series[fit->problem.series_of[index]].log_catchability[0]);
}

double mse_fit_draw(const mse_fit *fit, size_t fitted, size_t draw)
{
    const double kept = mse_chains_of(&fit->chains, fitted)[draw];
    return fitted < fit->problem.count ? mse_variable_value(&fit->problem, fitted, kept)
                                       : exp(kept);
}

const char *mse_fit_place(const mse_fit *fit, size_t stock, mse_fleets fleets, mse_arena *arena)
{
    const mse_layout *layout = &fit->problem.fishery->layout;
    mse_text place = {0};
    if (layout->stocks.count > 1 && stock != MSE_ALL) {
        mse_text_printf(&place, "%s, ", layout->stocks.items[stock]);
    }
    const size_t first = mse_next_fleet(fleets, 0);
    const size_t group = layout->fleet_group[first];
    const char *name = layout->regions.items[layout->fleet_region[first]];
    if ((fleets & (fleets - 1)) == 0) {
        name = layout->fleets.items[first];
    } else if (fleets == layout->commercial) {
        name = "all fleets";
    } else if (group != MSE_NONE &&
               (mse_layout_fleets(layout, layout->groups.items[group]) & fleets) == fleets) {
        name = layout->groups.items[group];
    }
    mse_text_add(&place, name);
    return mse_text_keep(&place, arena);
}
