#include "runner/vetting.h"

#include "operating_model/season.h"

static const char *first_name(const mse_layout *layout, mse_fleets fleets)
{
    return layout->fleets.items[mse_next_fleet(fleets, 0)];
}

static mse_fleets fleets_with(const mse_fishery *fishery, mse_parameter parameter)
{
    mse_fleets fleets = 0;
    MSE_EACH_FLEET (fleet, fishery->layout.commercial) {
        const mse_where where = mse_where_fleet(&fishery->layout, 0, fleet);
        fleets |=
            mse_fishery_row(fishery, 0, parameter, where) != MSE_NONE ? mse_fleet_bit(fleet) : 0;
    }
    return fleets;
}

static mse_fleets unlimited_fleets(const mse_regulations *regulations, const mse_fishery *fishery,
                                   const mse_reach *reach)
{
    const mse_layout *layout = &fishery->layout;
    mse_fleets open = 0;
    for (size_t cell = 0; cell < layout->calendar.steps * layout->fleets.count; cell++) {
        if (regulations->closed_share[cell] < 1 && fishery->effort_pattern[cell] > 0) {
            open |= mse_fleet_bit(cell % layout->fleets.count);
        }
    }
    for (size_t index = 0; index < regulations->limit_count; index++) {
        if (regulations->limits[index].kind != MSE_CATCH_CAP) {
            open &= ~mse_limit_holds(&regulations->limits[index], reach);
        }
    }
    return open & layout->commercial;
}

mse_status mse_vet_procedure(const mse_procedure *procedure, const mse_fishery *fishery,
                             const mse_reference *reference, mse_errors *errors)
{
    const mse_layout *layout = &fishery->layout;
    const mse_regulations *regulations = &procedure->regulations;
    mse_reach reach;
    mse_reach_find(&reach, fishery, 0);
    const mse_fleets misruled = reach.unmeasured & mse_fleets_under(regulations, MSE_EFFORT_LIMIT);
    if (misruled != 0) {
        return mse_bad_input(
            errors,
            "%s: fleet %s can be managed by TAC only. To limit its effort, give its "
            "catchability, above 0, in parameters.csv, or a year of its effort in history.csv",
            procedure->places[MSE_CELL_EFFORT], first_name(layout, misruled));
    }
    const mse_fleets unlimited = unlimited_fleets(regulations, fishery, &reach);
    if (unlimited != 0) {
        mse_warn(errors,
                 "%s: procedure \"%s\" sets neither an effort limit nor a TAC for fleet %s, which "
                 "will fish as hard as its capacity and max_harvest_rate allow",
                 procedure->places[MSE_CELL_EFFORT], procedure->name,
                 first_name(layout, unlimited));
    }
    if (!isnan(regulations->vessels) && fleets_with(fishery, MSE_MAX_DAYS_PER_VESSEL) == 0 &&
        fleets_with(fishery, MSE_MAX_DAYS_PER_STEP) == 0 && fishery->fleet_sizes.count == 0) {
        mse_warn(errors,
                 "%s: this fishery gives no max_days_per_vessel, so the number of vessels changes "
                 "fixed costs and not effort",
                 procedure->places[MSE_CELL_VESSELS]);
    }
    mse_blind_spots blind = {.unmeasured = reach.unmeasured};
    for (size_t stock = 0; stock < layout->stocks.count; stock++) {
        blind.has_lengths[stock] = fishery->stocks[stock].kind == MSE_LENGTH_STOCK;
    }
    MSE_TRY(mse_procedure_check_observations(procedure, layout, &blind, errors));
    return mse_procedure_check(procedure, layout, reference, errors);
}
