/* What the model says that each index and length sample should have been. */
#include <string.h>

#include "conditioning/fit/likelihood.h"
#include "operating_model/length/population.h"

static const double HIGHEST_SHARE = 0.98;

/* A length that any sample of a fleet covers was looked for in all of them. */
static void find_span(const mse_evidence *evidence, size_t at, mse_sample_fit *fit)
{
    const mse_occasion *own = &evidence->samples[at].occasion;
    fit->shortest = INFINITY;
    for (const mse_length_sample *other = evidence->samples;
         other < evidence->samples + evidence->sample_count; other++) {
        if (other->occasion.stock == own->stock && other->occasion.fleets == own->fleets) {
            fit->shortest = fmin(fit->shortest, other->bins[0].from);
            fit->longest = fmax(fit->longest, other->bins[other->bin_count - 1].to);
        }
    }
}

bool mse_predictions_init(mse_likelihood *likelihood)
{
    const mse_fishery *fishery = likelihood->problem->fishery;
    const mse_evidence *evidence = &fishery->evidence;
    const size_t years = fishery->layout.history_years;
    mse_arena *arena = &likelihood->batch.arena;
    likelihood->blends = MSE_NEW(arena, mse_blend, evidence->index_count + evidence->sample_count);
    likelihood->first_index = MSE_NEW(arena, size_t, years + 1);
    likelihood->first_sample = MSE_NEW(arena, size_t, years + 1);
    likelihood->selected = MSE_NEW(arena, mse_lanes, MSE_MAX_CLASSES + 1);
    likelihood->predicted = MSE_NEW(arena, mse_lanes, evidence->index_count);
    likelihood->samples = MSE_NEW(arena, mse_sample_fit, evidence->sample_count);
    if (arena->failed) {
        return false;
    }
    for (size_t at = 0; at < evidence->index_count; at++) {
        likelihood->blends[at] = mse_blend_of(likelihood->problem, &evidence->indices[at].occasion);
        likelihood->first_index[evidence->indices[at].occasion.year + 1]++;
    }
    for (size_t at = 0; at < evidence->sample_count; at++) {
        const mse_length_sample *sample = &evidence->samples[at];
        likelihood->blends[evidence->index_count + at] =
            mse_blend_of(likelihood->problem, &sample->occasion);
        likelihood->first_sample[sample->occasion.year + 1]++;
        likelihood->samples[at].shares = MSE_NEW(arena, mse_lanes, sample->bin_count);
        find_span(evidence, at, &likelihood->samples[at]);
    }
    for (size_t year = 0; year < years; year++) {
        likelihood->first_index[year + 1] += likelihood->first_index[year];
        likelihood->first_sample[year + 1] += likelihood->first_sample[year];
    }
    return !arena->failed;
}

void mse_predictions_clear(mse_likelihood *likelihood)
{
    const mse_evidence *evidence = &likelihood->problem->fishery->evidence;
    memset(likelihood->costs, 0, sizeof likelihood->costs);
    memset(likelihood->predicted, 0, evidence->index_count * sizeof *likelihood->predicted);
    for (size_t at = 0; at < evidence->sample_count; at++) {
        likelihood->samples[at].total = mse_fill(0);
        memset(likelihood->samples[at].shares, 0,
               evidence->samples[at].bin_count * sizeof(mse_lanes));
    }
}

/* A commercial catch rate falls as the step's catch is taken, as it does in a projection. */
static mse_lanes seen_at_mid(const mse_stock *stock, size_t fleet)
{
    if (!mse_has_fleet(stock->layout->commercial, fleet)) {
        return stock->exposed[fleet].kg;
    }
    const mse_lanes taken =
        mse_stock_taken_from(stock, stock->layout->fleet_region[fleet]) + 1e-100;
    return stock->exposed[fleet].kg * taken / -mse_log1p(-taken);
}

static void predict_index(mse_likelihood *likelihood, const mse_stock *stock, size_t at,
                          size_t step)
{
    const mse_index *index = &likelihood->problem->fishery->evidence.indices[at];
    const mse_blend *blend = &likelihood->blends[at];
    const size_t fleets = stock->layout->fleets.count;
    if (index->is_at_start && (size_t)__builtin_ctzll(index->occasion.steps) != step) {
        return;
    }
    MSE_EACH_FLEET (fleet, blend->fleets) {
        const size_t cell = step * fleets + fleet;
        likelihood->predicted[at] +=
            stock->season[cell] * (index->is_at_start
                                       ? stock->model->at_start(stock, fleet) /
                                             (double)__builtin_popcountll(blend->fleets)
                                       : seen_at_mid(stock, fleet) * mse_blend_weight(blend, cell));
    }
}

/* `shorter` has the animals under each class's lower edge. They lie evenly within a class, and the
 * first and last classes hold all that are beyond them. */
static mse_lanes count_under(const mse_stock_description *stock, const mse_lanes *shorter,
                             double length)
{
    const double place = fmin(fmax((length - stock->first_length) / stock->length_step + 0.5, 0),
                              (double)stock->classes);
    const size_t bin = (size_t)fmin(place, (double)stock->classes - 1);
    return shorter[bin] + (place - (double)bin) * (shorter[bin + 1] - shorter[bin]);
}

static void predict_sample(mse_likelihood *likelihood, const mse_stock *stock, size_t at,
                           size_t step)
{
    const mse_evidence *evidence = &likelihood->problem->fishery->evidence;
    const mse_length_sample *sample = &evidence->samples[at];
    const mse_blend *blend = &likelihood->blends[evidence->index_count + at];
    const mse_stock_description *description = stock->description;
    mse_sample_fit *fit = &likelihood->samples[at];
    mse_lanes *shorter = likelihood->selected;
    memset(shorter, 0, (description->classes + 1) * sizeof *shorter);
    MSE_EACH_FLEET (fleet, blend->fleets) {
        const double weight = mse_blend_weight(blend, step * stock->layout->fleets.count + fleet);
        mse_population_add_selected(stock, fleet, sample->sex, weight, &shorter[1]);
    }
    for (size_t bin = 0; bin < description->classes; bin++) {
        shorter[bin + 1] += shorter[bin];
    }
    for (size_t bin = 0; bin < sample->bin_count; bin++) {
        fit->shares[bin] += count_under(description, shorter, sample->bins[bin].to) -
                            count_under(description, shorter, sample->bins[bin].from);
    }
    fit->total += count_under(description, shorter, fit->longest) -
                  count_under(description, shorter, fit->shortest);
}

/* Noell et al. (2015), equation 11, before its standard deviation. It begins a little under the
 * highest harvest rate, so that a fit which rests on it is still where the model is smooth. */
static void penalise_shortfall(mse_likelihood *likelihood, const mse_stock *stock, size_t year,
                               size_t step)
{
    const mse_layout *layout = stock->layout;
    const size_t time = year * layout->calendar.steps + step;
    const double *recorded =
        &likelihood->problem->fishery->history
             .catch_kg[(time * layout->stocks.count + stock->index) * layout->fleets.count];
    MSE_EACH_FLEET (fleet, stock->seen_by & layout->commercial) {
        const mse_lanes most =
            stock->exposed[fleet].kg * stock->harvest_rates[fleet] * HIGHEST_SHARE *
            stock->max_harvest_rate /
            (mse_stock_taken_from(stock, layout->fleet_region[fleet]) + MSE_TINY);
        const mse_lanes is_short = mse_less(most, mse_fill(recorded[fleet]));
        if (mse_any(is_short)) {
            const mse_lanes shortfall = mse_log((most + 1e-200) / recorded[fleet]);
            likelihood->costs[MSE_CATCH_PENALTY] += is_short * shortfall * shortfall / 2;
        }
    }
}

MSE_HOT void mse_predictions_see(void *likelihood, const mse_stock *stock, size_t year, size_t step)
{
    mse_likelihood *self = likelihood;
    const mse_evidence *evidence = &self->problem->fishery->evidence;
    penalise_shortfall(self, stock, year, step);
    for (size_t at = self->first_index[year]; at < self->first_index[year + 1]; at++) {
        const mse_occasion *occasion = &evidence->indices[at].occasion;
        if (mse_has_step(occasion->steps, step) && occasion->stock == stock->index) {
            predict_index(self, stock, at, step);
        }
    }
    for (size_t at = self->first_sample[year]; at < self->first_sample[year + 1]; at++) {
        const mse_occasion *occasion = &evidence->samples[at].occasion;
        if (mse_has_step(occasion->steps, step) && occasion->stock == stock->index) {
            predict_sample(self, stock, at, step);
        }
    }
}
