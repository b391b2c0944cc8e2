#include "runner/parcel.h"

static double *take(mse_parcel *parcel, size_t count)
{
    double *taken = parcel->numbers == NULL ? NULL : &parcel->numbers[parcel->number_count];
    parcel->number_count += count;
    return taken;
}

static mse_case_results lay_out_case(mse_parcel *parcel, const mse_study *study)
{
    const mse_layout *layout = &study->fishery->layout;
    const size_t slots = mse_slot_count(layout);
    const size_t years = layout->projection_years;
    mse_case_results results = {0};
    results.measures = take(parcel, MSE_LANES * slots * MSE_MEASURES);
    if (study->keeps_trajectories) {
        results.yearly = take(parcel, MSE_LANES * years * slots * MSE_QUANTITIES);
    }
    results.below_limit = take(parcel, years * slots);
    results.green = take(parcel, years * slots);
    results.stops = take(parcel, years * MSE_STOPS);
    results.closed = take(parcel, layout->calendar.steps * layout->fleets.count);
    results.undefined_amounts = take(parcel, 1);
    return results;
}

/* Before there are any `numbers`, this only counts them. */
static void lay_out(mse_parcel *parcel, const mse_study *study)
{
    const mse_layout *layout = &study->fishery->layout;
    const size_t rows = MSE_LANES * mse_slot_count(layout);
    parcel->number_count = 0;
    for (size_t index = 0; index < study->scenario_count; index++) {
        mse_scenario_results *scenario = &parcel->results.scenarios[index];
        scenario->redrawn = take(parcel, 1);
        scenario->points = (mse_points *)take(parcel, rows * MSE_GOALS * MSE_POINT_ASPECTS);
        if (study->keeps_trajectories) {
            scenario->history = take(parcel, rows * layout->history_years * MSE_HISTORY_QUANTITIES);
        }
        for (size_t procedure = 0; procedure < study->procedure_count; procedure++) {
            scenario->cases[procedure] = lay_out_case(parcel, study);
        }
    }
}

void mse_parcel_init(mse_parcel *parcel, const mse_study *study, mse_arena *arena)
{
    *parcel = (mse_parcel){0};
    mse_scenario_results *scenarios = MSE_NEW(arena, mse_scenario_results, study->scenario_count);
    for (size_t index = 0; index < study->scenario_count && !arena->failed; index++) {
        scenarios[index].cases = MSE_NEW(arena, mse_case_results, study->procedure_count);
    }
    if (!arena->failed) {
        parcel->results.scenarios = scenarios;
        lay_out(parcel, study);
        parcel->numbers = MSE_NEW(arena, double, parcel->number_count);
        lay_out(parcel, study);
    }
}

void mse_parcel_address(mse_parcel *parcel, const mse_study *study, const size_t *held,
                        size_t batch)
{
    mse_results *results = &parcel->results;
    results->first_replicate = batch * MSE_LANES;
    const size_t remaining = study->replicates - results->first_replicate;
    results->replicates = remaining < MSE_LANES ? remaining : MSE_LANES;
    for (size_t index = 0; index < study->scenario_count; index++) {
        mse_scenario_results *scenario = &results->scenarios[index];
        scenario->is_present = *held++ <= results->first_replicate;
        for (size_t procedure = 0; procedure < study->procedure_count; procedure++) {
            scenario->cases[procedure].is_present = *held++ <= results->first_replicate;
            scenario->is_present |= scenario->cases[procedure].is_present;
        }
    }
}
