#include "operating_model/fishery.h"

#include <stdlib.h>

#include "operating_model/tables/loader.h"

/* Each may use what those before it have read. */
static void (*const READERS[])(mse_loader *) = {
    mse_read_folder,       mse_read_settings,       mse_read_stocks,
    mse_read_fleets,       mse_read_effort_pattern, mse_read_spawning_pattern,
    mse_read_movement,     mse_read_reallocation,   mse_read_fleet_sizes,
    mse_read_parameters,   mse_read_scenarios,      mse_read_deviations,
    mse_read_trends,       mse_index_ids,           mse_read_draws,
    mse_read_correlations, mse_choose_rows,         mse_read_history,
    mse_check_parameters,  mse_set_length_classes,  mse_read_prices,
    mse_read_indices,      mse_read_lengths,
};

enum { LAYOUT_READERS = 4 };

static mse_status load(mse_fishery **fishery, const mse_folder *folder, size_t readers,
                       size_t horizon, mse_errors *errors)
{
    *fishery = calloc(1, sizeof **fishery);
    if (*fishery == NULL) {
        return mse_out_of_memory(errors);
    }
    mse_errors found = {0};
    mse_loader loader = {
        .fishery = *fishery,
        .layout = &(*fishery)->layout,
        .arena = &(*fishery)->arena,
        .folder = folder,
        .horizon = horizon,
        .errors = &found,
    };
    for (size_t reader = 0; reader < readers && mse_has_memory(&loader); reader++) {
        READERS[reader](&loader);
    }
    const mse_status status = mse_has_memory(&loader) ? found.status : mse_out_of_memory(&found);
    mse_errors_take(errors, &found);
    mse_loader_free(&loader);
    if (status != MSE_OK) {
        mse_fishery_free(*fishery);
        *fishery = NULL;
    }
    return status;
}

mse_status mse_fishery_load(mse_fishery **fishery, const mse_folder *folder, mse_errors *errors)
{
    return mse_fishery_load_for(fishery, folder, 0, errors);
}

mse_status mse_fishery_load_for(mse_fishery **fishery, const mse_folder *folder, size_t horizon,
                                mse_errors *errors)
{
    return load(fishery, folder, MSE_COUNT(READERS), horizon, errors);
}

mse_fishery *mse_fishery_load_layout(const mse_folder *folder)
{
    mse_fishery *fishery = NULL;
    mse_errors unheard = {0};
    load(&fishery, folder, LAYOUT_READERS, 0, &unheard);
    mse_errors_free(&unheard);
    return fishery;
}

void mse_fishery_free(mse_fishery *fishery)
{
    if (fishery != NULL) {
        mse_arena_free(&fishery->arena);
        free(fishery);
    }
}

size_t mse_fishery_row(const mse_fishery *fishery, size_t scenario, mse_parameter parameter,
                       mse_where where)
{
    const size_t *rows = fishery->scenarios[scenario].rows[parameter];
    return rows[mse_place_index(&fishery->layout, parameter, where)];
}

double mse_fishery_central(const mse_fishery *fishery, size_t scenario, mse_parameter parameter,
                           mse_where where)
{
    const size_t row = mse_fishery_row(fishery, scenario, parameter, where);
    return row == MSE_NONE ? mse_parameter_describe(parameter)->fallback : fishery->rows[row].value;
}

void mse_fishery_plan(const mse_fishery *fishery, const double *closed_share, double *plan)
{
    const size_t fleets = fishery->layout.fleets.count;
    const size_t cells = fishery->layout.calendar.steps * fleets;
    for (size_t fleet = 0; fleet < fleets; fleet++) {
        const bool is_survey = !mse_has_fleet(fishery->layout.commercial, fleet);
        double whole = 0;
        double open = 0;
        for (size_t cell = fleet; cell < cells; cell += fleets) {
            plan[cell] = is_survey || closed_share[cell] < 1 ? fishery->effort_pattern[cell] : 0;
            whole += fishery->effort_pattern[cell];
            open += plan[cell];
        }
        for (size_t cell = fleet; cell < cells && open > 0; cell += fleets) {
            plan[cell] *= whole / open;
        }
    }
}
