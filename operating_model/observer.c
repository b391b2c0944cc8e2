#include "operating_model/observer.h"

#include <string.h>

#include "operating_model/luck.h"

static size_t pair_count(const mse_layout *layout)
{
    return layout->stocks.count * layout->fleets.count;
}

static size_t year_count(const mse_layout *layout)
{
    return layout->history_years + layout->projection_years;
}

void mse_observer_init(mse_observer *observer, const mse_fishery *fishery, mse_arena *arena)
{
    const mse_layout *layout = &fishery->layout;
    const size_t years = year_count(layout);
    const size_t error_steps = (1 + layout->projection_years) * layout->calendar.steps;
    *observer = (mse_observer){
        .fishery = fishery,
        .catches = MSE_NEW(arena, mse_observed_catch, years * pair_count(layout)),
        .efforts = MSE_NEW(arena, mse_observed_effort, years * layout->fleets.count),
        .status = MSE_NEW(arena, mse_lanes, years * layout->stocks.count),
        .last_survey = MSE_NEW(arena, mse_lanes, pair_count(layout)),
        .assessment_errors = MSE_NEW(arena, mse_lanes, layout->stocks.count * years),
        .catch_rate_errors = MSE_NEW(arena, mse_lanes, error_steps * pair_count(layout)),
    };
    observer->record = (mse_observations){
        .catches = observer->catches,
        .efforts = observer->efforts,
        .status = observer->status,
        .last_survey = observer->last_survey,
    };
}

/* By fleet. */
static mse_observed_catch *catches_of(const mse_observer *observer, size_t year, size_t stock)
{
    const mse_layout *layout = &observer->fishery->layout;
    return &observer->catches[(year * layout->stocks.count + stock) * layout->fleets.count];
}

/* By fleet. */
static mse_lanes *errors_of(const mse_observer *observer, size_t year, size_t step, size_t stock)
{
    const mse_layout *layout = &observer->fishery->layout;
    const size_t kept_year = year < layout->history_years ? 0 : year - layout->history_years + 1;
    const size_t time = kept_year * layout->calendar.steps + step;
    return &observer
                ->catch_rate_errors[(time * layout->stocks.count + stock) * layout->fleets.count];
}

mse_observed_effort *mse_observer_effort(const mse_observer *observer, size_t year, size_t fleet)
{
    return &observer->efforts[year * observer->fishery->layout.fleets.count + fleet];
}

void mse_observer_start(mse_observer *observer, const mse_draw *draw)
{
    const mse_layout *layout = &observer->fishery->layout;
    observer->record.years = 0;
    for (size_t pair = 0; pair < pair_count(layout); pair++) {
        observer->last_survey[pair] = mse_fill(NAN);
    }
    for (size_t stock = 0; stock < layout->stocks.count; stock++) {
        mse_luck_assessment(draw, stock, &observer->assessment_errors[stock * year_count(layout)]);
    }
}

static void draw_year(mse_observer *observer, const mse_draw *draw, const mse_stock *stocks,
                      size_t year)
{
    const mse_layout *layout = &observer->fishery->layout;
    for (size_t stock = 0; stock < layout->stocks.count; stock++) {
        MSE_EACH_FLEET (fleet, stocks[stock].seen_by) {
            mse_luck_catch_rates(draw, stock, fleet, year,
                                 &errors_of(observer, year, 0, stock)[fleet], pair_count(layout));
        }
    }
}

void mse_observer_draw_projection(mse_observer *observer, const mse_draw *draw,
                                  const mse_stock *stocks)
{
    const mse_layout *layout = &observer->fishery->layout;
    for (size_t year = layout->history_years; year < year_count(layout); year++) {
        draw_year(observer, draw, stocks, year);
    }
}

void mse_observer_start_year(mse_observer *observer, const mse_draw *draw, const mse_stock *stocks,
                             size_t year)
{
    const mse_layout *layout = &observer->fishery->layout;
    const size_t fleets = layout->fleets.count;
    if (year < layout->history_years) {
        draw_year(observer, draw, stocks, year);
    }
    memset(catches_of(observer, year, 0), 0, pair_count(layout) * sizeof *observer->catches);
    for (size_t fleet = 0; fleet < fleets; fleet++) {
        const mse_lanes surveys =
            mse_fill(mse_has_fleet(layout->commercial, fleet)
                         ? 0
                         : mse_fleet_total(layout, observer->fishery->effort_pattern, fleet));
        *mse_observer_effort(observer, year, fleet) = (mse_observed_effort){surveys, surveys};
    }
}

MSE_HOT void mse_observer_step(mse_observer *observer, const mse_stock *stock, size_t year,
                               size_t step, mse_lanes *seen_kg)
{
    const mse_layout *layout = stock->layout;
    const size_t fleets = layout->fleets.count;
    const mse_lanes *errors = errors_of(observer, year, step, stock->index);
    mse_observed_catch *catches = catches_of(observer, year, stock->index);
    MSE_EACH_FLEET (fleet, stock->seen_by) {
        const mse_lanes biomass = stock->exposed[fleet].kg * errors[fleet];
        if (mse_has_fleet(layout->commercial, fleet)) {
            const mse_lanes seen = biomass * stock->harvest_rates[fleet];
            catches[fleet].catch_kg_with_error += seen;
            if (seen_kg != NULL) {
                seen_kg[fleet] += seen;
            }
        } else if (observer->fishery->effort_pattern[step * fleets + fleet] > 0) {
            const mse_lanes index =
                biomass * stock->catchability[fleet] * stock->season[step * fleets + fleet];
            catches[fleet].catch_kg_with_error += index;
            observer->last_survey[stock->index * fleets + fleet] = index;
        }
    }
}

void mse_observer_end_year(mse_observer *observer, const mse_stock *stock, size_t year)
{
    const mse_layout *layout = stock->layout;
    mse_observed_catch *catches = catches_of(observer, year, stock->index);
    MSE_EACH_FLEET (fleet, layout->commercial) {
        catches[fleet].catch_kg = stock->caught[fleet].kg;
        catches[fleet].animals = stock->caught[fleet].animals;
        catches[fleet].total_length = stock->caught[fleet].total_length;
    }
    observer->status[year * layout->stocks.count + stock->index] =
        stock->spawning_ratio *
        observer->assessment_errors[stock->index * year_count(layout) + year];
}

mse_lanes mse_observer_survey_rate(const mse_observer *observer, const mse_stock *stock,
                                   size_t year)
{
    mse_lanes indices = {0};
    mse_lanes surveys = {0};
    MSE_EACH_FLEET (fleet, stock->seen_by & ~stock->layout->commercial) {
        indices += catches_of(observer, year, stock->index)[fleet].catch_kg_with_error;
        surveys += mse_observer_effort(observer, year, fleet)->standard_effort;
    }
    return indices / surveys;
}
