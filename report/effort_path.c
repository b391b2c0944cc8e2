#include "report/effort_path.h"

#include "report/letters.h"
#include "report/tables/page.h"

static void add_columns(const mse_fishery *fishery, mse_grid *grid, mse_arena *arena)
{
    const mse_layout *layout = &fishery->layout;
    mse_grid_add_column(grid, "year", "Year");
    MSE_EACH_FLEET (fleet, layout->commercial) {
        mse_grid_add_column(
            grid, mse_phrase(arena, "effort_%s", layout->fleets.items[fleet]),
            mse_phrase(arena, "%s\n(%s)", layout->fleets.items[fleet], fishery->effort_unit));
    }
    mse_grid_add_column(grid, "catch_t", "Catch\n(t)");
    mse_grid_add_column(grid, "profit", mse_phrase(arena, "Profit\n(%s)", fishery->currency));
    mse_grid_add_column(grid, "spawning_ratio", "Spawning\nratio");
}

static void add_year(const mse_batch *batch, size_t year, mse_grid *grid, mse_arena *arena)
{
    const mse_outcome *outcome = mse_batch_outcome(batch, year, 0);
    const int named = batch->layout->first_year + (int)year;
    mse_grid_add_shown(grid, named, mse_phrase(arena, "%d", named));
    MSE_EACH_FLEET (fleet, batch->layout->commercial) {
        mse_grid_add_number(grid, mse_observer_effort(&batch->observer, year, fleet)->effort[0]);
    }
    mse_grid_add_number(grid, outcome->caught.kg[0] / 1000);
    mse_grid_add_number(grid, outcome->profit[0]);
    mse_grid_add_number(grid, outcome->spawning_ratio[0]);
}

static double value_of_no_change(mse_path_trial *trial)
{
    double effort[MSE_MAX_FLEETS] = {0};
    MSE_EACH_FLEET (fleet, trial->batch.layout->commercial) {
        effort[fleet] = mse_last_effort(trial, fleet);
    }
    return mse_path_trial_run(trial, &(mse_effort_path){.years = 1, .effort = effort}, 1)[0];
}

mse_status mse_path_table(mse_path_trial *trial, const mse_effort_path *path, mse_format format,
                          mse_text *output, mse_errors *errors)
{
    const mse_fishery *fishery = trial->batch.fishery;
    const mse_layout *layout = &fishery->layout;
    const double unchanged = value_of_no_change(trial);
    const double value = mse_path_trial_run(trial, path, 1)[0];
    mse_grid grid = {0};
    mse_arena arena = {0};
    add_columns(fishery, &grid, &arena);
    const size_t first = layout->history_years - (layout->history_years > 0);
    for (size_t year = first; year < layout->history_years + layout->projection_years; year++) {
        add_year(&trial->batch, year, &grid, &arena);
    }
    const mse_captions captions = {
        fishery->name,
        mse_phrase(&arena,
                   "The best path of effort in scenario %s, at the central parameter values",
                   fishery->scenario_names.items[trial->batch.draw.scenario]),
        mse_phrase(&arena,
                   "Its net present value is %s %s, against %s if each fleet kept its last effort.",
                   mse_readable(value).text, fishery->currency, mse_readable(unchanged).text)};
    grid.arena.failed |= arena.failed;
    const mse_status status = mse_page_finish(&grid, captions, format, output, errors);
    mse_arena_free(&arena);
    return status;
}
