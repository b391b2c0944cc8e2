/* The stocks' history and its interval, from the very replicates that a run would draw. */
#include "conditioning/fit/folders.h"
#include "conditioning/fit/stages.h"
#include "support/statistics.h"

enum { REPLICATES = 512, SPAWNING = 0, BIOMASS, ASPECTS };
static const double PROBABILITIES[MSE_BAND_EDGES] = {0.025, 0.5, 0.975};

static const double NEAR_PENALTY = 1.2;

/* `values` are by stock, year, aspect and replicate. Gives how many replicates were drawn again, or
 * all of them if some never supplied the catch. */
static size_t replay(mse_fit *fit, mse_batch *batch, double *values, size_t *lightly_fished)
{
    const mse_layout *layout = batch->layout;
    size_t redrawn = 0;
    for (size_t first = 0; first < REPLICATES; first += MSE_LANES) {
        mse_errors unheard = {0};
        const mse_status status = mse_batch_prepare(
            batch, 0, (mse_replicates){fit->options.seed, first, MSE_LANES, false}, &unheard);
        mse_errors_free(&unheard);
        if (status != MSE_OK) {
            fit->arena.failed |= status == MSE_FAILED;
            return REPLICATES;
        }
        for (size_t stock = 0; stock < layout->stocks.count; stock++) {
            const mse_lanes highest = mse_highest_harvest(batch, stock);
            MSE_EACH_LANE (lane) {
                lightly_fished[stock] +=
                    highest[lane] > 0 && highest[lane] < NEAR_PENALTY * fit->problem.least_harvest;
            }
        }
        MSE_EACH_LANE (lane) {
            redrawn += batch->draw.attempts[lane] > 0;
            for (size_t cell = 0; cell < layout->stocks.count * layout->history_years; cell++) {
                const size_t stock = cell / layout->history_years;
                const mse_outcome *outcome = mse_batch_outcome(batch, cell % layout->history_years,
                                                               mse_slot_of(layout, stock));
                values[(cell * ASPECTS + SPAWNING) * REPLICATES + first + lane] =
                    outcome->spawning_ratio[lane];
                values[(cell * ASPECTS + BIOMASS) * REPLICATES + first + lane] =
                    outcome->biomass[lane] / 1000;
            }
        }
    }
    return redrawn;
}

static void summarise(double *values, size_t years, double *edges[MSE_BAND_EDGES], mse_arena *arena)
{
    for (size_t edge = 0; edge < MSE_BAND_EDGES; edge++) {
        edges[edge] = MSE_NEW(arena, double, years);
    }
    for (size_t year = 0; year < years && !arena->failed; year++) {
        double *own = &values[year * ASPECTS * REPLICATES];
        const size_t count = mse_sort_defined(own, REPLICATES);
        for (size_t edge = 0; edge < MSE_BAND_EDGES; edge++) {
            edges[edge][year] = mse_quantile(own, count, PROBABILITIES[edge]);
        }
    }
}

/* Such rows are drawn without regard to the fit, and chains would not change that. */
static bool has_unfitted_uncertainty(const mse_fit *fit)
{
    bool has = false;
    for (size_t index = 0; index < fit->problem.fishery->row_count; index++) {
        const mse_parameter_row *row = &fit->problem.fishery->rows[index];
        has |= row->distribution != MSE_FIXED && row->scenario == MSE_ALL &&
               !mse_parameter_describe(row->parameter)->is_future && mse_fit_keeps_row(fit, index);
    }
    return has;
}

static void look_back(mse_fit *fit, mse_batch *batch)
{
    const size_t stocks = batch->layout->stocks.count;
    const size_t years = batch->layout->history_years;
    double *values = MSE_NEW(&batch->arena, double, stocks *years *ASPECTS *REPLICATES);
    mse_fitted_history *histories = MSE_NEW(&fit->arena, mse_fitted_history, stocks);
    if (values == NULL || histories == NULL) {
        fit->arena.failed = true;
        return;
    }
    size_t lightly_fished[MSE_MAX_STOCKS] = {0};
    const size_t redrawn = replay(fit, batch, values, lightly_fished);
    for (size_t stock = 0; stock < stocks && fit->has_mixed; stock++) {
        if ((double)lightly_fished[stock] > PROBABILITIES[MSE_LOWER] * REPLICATES) {
            mse_fit_note(fit,
                         "The data do not rule out a much larger stock of %s: the upper end of its "
                         "interval is set by --least-harvest.",
                         batch->layout->stocks.items[stock]);
        }
    }
    fit->redrawn_share = (double)redrawn / REPLICATES;
    if (redrawn > REPLICATES / 10) {
        mse_fit_note(
            fit, "Of the draws from this fit, %.0f%% cannot supply the recorded catch%s.%s",
            100 * fit->redrawn_share,
            redrawn > REPLICATES / 2 ? ", so run will refuse it unless it is --deterministic"
                                     : ", and run will draw them again",
            fit->chains.kept != NULL || has_unfitted_uncertainty(fit)
                ? ""
                : " Standard errors describe it poorly; --mcmc does better.");
    }
    for (size_t stock = 0; stock < stocks && redrawn < REPLICATES; stock++) {
        double *own = &values[stock * years * ASPECTS * REPLICATES];
        summarise(&own[SPAWNING * REPLICATES], years, histories[stock].spawning_ratio, &fit->arena);
        summarise(&own[BIOMASS * REPLICATES], years, histories[stock].biomass_t, &fit->arena);
        fit->histories = histories;
    }
}

mse_status mse_fit_look_back(mse_fit *fit, mse_errors *errors)
{
    mse_fishery *fishery = NULL;
    if (mse_load_quietly(&fishery, &fit->folder, errors) != MSE_OK) {
        return mse_fail(errors, "the fitted tables do not make a fishery that can be run");
    }
    mse_batch batch = {0};
    const mse_status status = mse_batch_init(&batch, fishery, errors);
    if (status == MSE_OK) {
        look_back(fit, &batch);
    }
    mse_batch_free(&batch);
    mse_fishery_free(fishery);
    return status == MSE_OK && fit->arena.failed ? mse_out_of_memory(errors) : status;
}
