#include "runner/effort_path.h"

mse_status mse_path_trial_init(mse_path_trial *trial, const mse_fishery *fishery, size_t scenario,
                               const mse_regulations *setting, mse_errors *errors)
{
    const mse_layout *layout = &fishery->layout;
    const size_t cells = layout->calendar.steps * layout->fleets.count;
    MSE_TRY(mse_batch_init(&trial->batch, fishery, errors));
    trial->advice.amounts = MSE_NEW(&trial->batch.arena, mse_lanes, layout->fleets.count);
    trial->weights = MSE_NEW(&trial->batch.arena, mse_lanes, cells);
    MSE_TRY(mse_projection_init(&trial->projection, &trial->batch, errors));
    trial->regulations = (mse_regulations){.limits = trial->limits,
                                           .closed_share = setting->closed_share,
                                           .vessels = setting->vessels,
                                           .uptake = 1};
    MSE_EACH_FLEET (fleet, layout->commercial) {
        trial->limits[trial->regulations.limit_count++] =
            (mse_limit){MSE_EFFORT_LIMIT, MSE_ALL, mse_fleet_bit(fleet),
                        ((mse_steps)1 << layout->calendar.steps) - 1};
    }
    const mse_replicates central = {.count = 1, .deterministic = true};
    MSE_TRY(mse_batch_prepare(&trial->batch, scenario, central, errors));
    mse_projection_start(&trial->projection, &trial->regulations);
    return MSE_OK;
}

void mse_path_trial_free(mse_path_trial *trial)
{
    mse_batch_free(&trial->batch);
}

static void set_season(mse_path_trial *trial, const double *season, size_t lane)
{
    const mse_layout *layout = trial->batch.layout;
    MSE_EACH_FLEET (fleet, layout->commercial) {
        double by_step[MSE_MAX_STEPS];
        mse_calendar_spread(layout->calendar, &season[fleet * MSE_MONTHS], by_step);
        for (size_t step = 0; step < layout->calendar.steps; step++) {
            trial->weights[step * layout->fleets.count + fleet][lane] = by_step[step];
        }
    }
}

static void set_efforts(mse_path_trial *trial, const mse_effort_path *path, size_t year,
                        size_t lane)
{
    const mse_layout *layout = trial->batch.layout;
    const double *effort =
        &path->effort[(year < path->years ? year : path->years - 1) * layout->fleets.count];
    size_t limit = 0;
    MSE_EACH_FLEET (fleet, layout->commercial) {
        trial->advice.amounts[limit++][lane] = effort[fleet];
    }
}

bool mse_path_has_settled(const mse_path_trial *trial, const mse_effort_path *path)
{
    enum { YEARS_TO_SETTLE = 3 };
    static const double SLIGHT_FALL = 0.002;
    const mse_layout *layout = trial->batch.layout;
    const size_t last = layout->history_years + layout->projection_years - 1;
    bool has_settled = path->years + YEARS_TO_SETTLE <= layout->projection_years;
    for (size_t slot = 0; slot < mse_slot_count(layout) && has_settled; slot++) {
        const double before = mse_batch_outcome(&trial->batch, last - 1, slot)->spawning_ratio[0];
        const double after = mse_batch_outcome(&trial->batch, last, slot)->spawning_ratio[0];
        has_settled = before - after <= SLIGHT_FALL;
    }
    return has_settled;
}

mse_lanes mse_path_trial_run(mse_path_trial *trial, const mse_effort_path *paths, size_t count)
{
    const mse_layout *layout = trial->batch.layout;
    const mse_lanes interest_rate =
        mse_draw_get(&trial->batch.draw, MSE_INTEREST_RATE, (mse_where){0});
    trial->advice.effort_weights = paths->season != NULL ? trial->weights : NULL;
    for (size_t lane = 0; lane < count && paths->season != NULL; lane++) {
        set_season(trial, paths[lane].season, lane);
    }
    mse_lanes value = {0};
    mse_projection_start(&trial->projection, &trial->regulations);
    for (size_t year = 0; year < layout->projection_years; year++) {
        for (size_t lane = 0; lane < count; lane++) {
            set_efforts(trial, &paths[lane], year, lane);
        }
        for (size_t step = 0; step < layout->calendar.steps; step++) {
            mse_projection_step(&trial->projection, &trial->advice, year, step);
        }
        value += mse_discount(interest_rate, year, layout->projection_years) *
                 mse_batch_outcome(&trial->batch, layout->history_years + year, 0)->profit;
    }
    return value;
}

static void start_clause(const mse_layout *layout, size_t fleet, mse_text *cell)
{
    const bool is_first = fleet == mse_next_fleet(layout->commercial, 0);
    mse_text_printf(cell, "%s%s:", is_first ? "" : "; ", layout->fleets.items[fleet]);
}

void mse_path_write_effort(const mse_effort_path *path, const mse_layout *layout, mse_text *cell)
{
    const size_t fleets = layout->fleets.count;
    MSE_EACH_FLEET (fleet, layout->commercial) {
        start_clause(layout, fleet, cell);
        for (size_t year = 1; year <= path->years; year++) {
            const double *effort = &path->effort[(year - 1) * fleets + fleet];
            if (year == path->years) {
                mse_text_printf(cell, " %.6g", *effort);
            } else if (effort[0] != effort[fleets]) {
                mse_text_printf(cell, " year <= %zu ? %.6g :", year, *effort);
            }
        }
    }
}

void mse_path_write_season(const mse_effort_path *path, const mse_layout *layout, mse_text *cell)
{
    MSE_EACH_FLEET (fleet, path->season != NULL ? layout->commercial : 0) {
        start_clause(layout, fleet, cell);
        for (size_t month = 0; month < MSE_MONTHS; month++) {
            mse_text_printf(cell, " %.5g", path->season[fleet * MSE_MONTHS + month]);
        }
    }
}
