#include "tests/management_procedures/made_up.h"

static const double STOCK_SHARES[STOCKS] = {0.75, 0.25};

static mse_layout make_layout(void)
{
    static const char *const regions[] = {"south", "north", "reef"};
    static const char *const stocks[] = {"tiger", "brown"};
    static const char *const fleets[] = {"nsw_south", "nsw_north", "qld", "south_survey",
                                         "reef_survey"};
    static const char *const groups[] = {"nsw"};
    static const size_t fleet_region[] = {0, 1, 2, 0, 2};
    static const size_t fleet_group[] = {0, 0, MSE_NONE, MSE_NONE, MSE_NONE};
    return (mse_layout){
        .calendar = {9, STEPS},
        .first_year = 2001,
        .history_years = YEARS,
        .projection_years = 10,
        .regions = {regions, MSE_COUNT(regions)},
        .stocks = {stocks, STOCKS},
        .fleets = {fleets, FLEETS},
        .groups = {groups, 1},
        .fleet_region = fleet_region,
        .fleet_group = fleet_group,
        .commercial = mse_fleet_bit(SOUTH_SURVEY) - 1,
    };
}

static void make_points(made_up *fishery)
{
    static const mse_points whole = {{{1000, 5000, 0.3, 100, 0.5},
                                      {900, 4000, 0.4, 120, 0.4},
                                      {800, 3000, 0.5, 140, 0.3},
                                      {700, 2000, 0.6, 160, 0.2}}};
    fishery->points[0] = fishery->points[1 + TIGER] = fishery->points[1 + BROWN] = whole;
    fishery->reference.points = fishery->points;
    for (size_t goal = 0; goal < MSE_GOALS; goal++) {
        for (size_t stock = 0; stock < STOCKS; stock++) {
            fishery->points[1 + stock].value[goal][MSE_POINT_CATCH] *= STOCK_SHARES[stock];
        }
        for (size_t step = 0; step < STEPS; step++) {
            for (size_t fleet = 0; fleet < FLEETS; fleet++) {
                fishery->catch_rates[goal][step * FLEETS + fleet] =
                    whole.value[goal][MSE_POINT_CATCH_RATE] + (double)(10 * step + fleet);
            }
        }
        fishery->reference.catch_rates[goal] = fishery->catch_rates[goal];
    }
}

static void observe(made_up *fishery, size_t year, size_t fleet)
{
    static const double catch_rates[YEARS] = {100, 120, 150, 200, 160};
    static const double surveys[YEARS] = {20, 40, 80, 160, 320};
    static const double lengths[YEARS] = {40, 40, 39, 38, 37};
    static const double factors[FLEETS] = {2.5, 1, 0.5, 0.5, 1.5};
    const bool is_survey = fleet >= SOUTH_SURVEY;
    const double effort = is_survey ? 2 : 100 * (double)(fleet + 1);
    const double standard_effort = is_survey ? effort : 1.25 * effort;
    const double rate = factors[fleet] * (is_survey ? surveys : catch_rates)[year];
    fishery->efforts[year * FLEETS + fleet] =
        (mse_observed_effort){mse_fill(effort), mse_fill(standard_effort)};
    mse_lanes replicate = {0};
    MSE_EACH_LANE (lane) {
        replicate[lane] = (double)lane + 1;
    }
    for (size_t stock = 0; stock < STOCKS; stock++) {
        const mse_lanes share = replicate * STOCK_SHARES[stock];
        const mse_lanes landed = is_survey ? mse_fill(0) : share;
        fishery->catches[(year * STOCKS + stock) * FLEETS + fleet] = (mse_observed_catch){
            .catch_kg = landed * (100 * effort * (double)(year + 1)),
            .catch_kg_with_error = share * (rate * standard_effort),
            .animals = landed * 1000,
            .total_length = landed * (1000 * (lengths[year] + (stock == TIGER ? 2 : -6))),
        };
        fishery->last_survey[stock * FLEETS + fleet] =
            is_survey ? share * (200 * factors[fleet]) : mse_fill(NAN);
    }
}

void make_up(made_up *fishery)
{
    static const double status[YEARS * STOCKS] = {0.7, 0.8,  0.6, 0.8, 0.5,
                                                  0.8, 0.45, 0.3, 0.4, 0.5};
    fishery->layout = make_layout();
    make_points(fishery);
    for (size_t at = 0; at < MSE_COUNT(fishery->efforts); at++) {
        observe(fishery, at / FLEETS, at % FLEETS);
    }
    for (size_t at = 0; at < MSE_COUNT(status); at++) {
        fishery->status[at] = mse_fill(status[at]);
    }
    fishery->observations = (mse_observations){YEARS, fishery->catches, fishery->efforts,
                                               fishery->status, fishery->last_survey};
}

void close_year(made_up *fishery, size_t year)
{
    MSE_EACH_FLEET (fleet, fishery->layout.commercial) {
        fishery->efforts[year * FLEETS + fleet] = (mse_observed_effort){0};
        for (size_t stock = 0; stock < STOCKS; stock++) {
            fishery->catches[(year * STOCKS + stock) * FLEETS + fleet] = (mse_observed_catch){0};
        }
    }
}
