#include "operating_model/stock.h"

#include <string.h>

static const mse_stock_model *const MODELS[MSE_STOCK_KINDS] = {
    [MSE_LENGTH_STOCK] = &mse_length_model,
    [MSE_DELAY_DIFFERENCE_STOCK] = &mse_delay_difference_model,
    [MSE_PRODUCTION_STOCK] = &mse_production_model,
};

void mse_stock_init(mse_stock *stock, const mse_fishery *fishery, size_t index, mse_arena *arena)
{
    const mse_layout *layout = &fishery->layout;
    const size_t fleets = layout->fleets.count;
    *stock = (mse_stock){
        .model = MODELS[fishery->stocks[index].kind],
        .layout = layout,
        .description = &fishery->stocks[index],
        .index = index,
        .catchability = MSE_NEW(arena, mse_lanes, fleets),
        .season = MSE_NEW(arena, mse_lanes, layout->calendar.steps * fleets),
        .biomass_weights = MSE_NEW(arena, double, fleets),
        .exposed = MSE_NEW(arena, mse_haul, fleets),
        .harvest_rates = MSE_NEW(arena, mse_lanes, fleets),
        .steady_rates = MSE_NEW(arena, mse_lanes, layout->calendar.steps * fleets),
        .caught = MSE_NEW(arena, mse_haul, fleets),
    };
    stock->model->init(stock, arena);
}

static void weigh_fleets(mse_stock *stock)
{
    const mse_layout *layout = stock->layout;
    const mse_fleets counted = stock->seen_by & layout->commercial;
    double in_region[MSE_MAX_REGIONS] = {0};
    MSE_EACH_FLEET (fleet, counted) {
        in_region[layout->fleet_region[fleet]]++;
    }
    MSE_EACH_FLEET (fleet, counted) {
        stock->biomass_weights[fleet] = 1 / in_region[layout->fleet_region[fleet]];
    }
}

bool mse_stock_configure(mse_stock *stock, const mse_draw *draw)
{
    const mse_layout *layout = stock->layout;
    const size_t fleets = layout->fleets.count;
    mse_where where = {.stock = stock->index};
    stock->max_harvest_rate = mse_draw_get(draw, MSE_MAX_HARVEST_RATE, where);
    memset(stock->exposed, 0, fleets * sizeof *stock->exposed);
    memset(stock->harvest_rates, 0, fleets * sizeof *stock->harvest_rates);
    weigh_fleets(stock);
    MSE_EACH_FLEET (fleet, stock->seen_by) {
        where = mse_where_fleet(layout, stock->index, fleet);
        mse_seasonal_factors(
            layout->calendar, mse_draw_get(draw, MSE_CATCHABILITY_AMPLITUDE, where),
            mse_draw_get(draw, MSE_CATCHABILITY_PEAK, where), &stock->season[fleet], fleets);
    }
    return stock->model->configure(stock, draw);
}

void mse_stock_free(mse_stock *stock)
{
    if (stock->model != NULL && stock->model->free != NULL) {
        stock->model->free(stock);
    }
}

void mse_stock_start_year(mse_stock *stock, mse_lanes strength)
{
    stock->strength = strength;
    stock->spawning = stock->biomass = mse_fill(0);
    memset(stock->caught, 0, stock->layout->fleets.count * sizeof *stock->caught);
}

void mse_stock_arrive(mse_stock *stock, size_t step)
{
    stock->model->arrive(stock, step);
}

MSE_HOT void mse_stock_leave(mse_stock *stock, size_t step)
{
    MSE_EACH_FLEET (fleet, stock->seen_by & stock->layout->commercial) {
        const mse_haul *exposed = &stock->exposed[fleet];
        mse_haul_add(&stock->caught[fleet], exposed, stock->harvest_rates[fleet]);
        stock->biomass += stock->biomass_weights[fleet] * exposed->kg;
    }
    stock->spawning += stock->model->leave(stock, step);
}

MSE_HOT void mse_stock_harvest(mse_stock *stock, size_t step, const mse_lanes *standard_effort,
                               const double *closed_share)
{
    const mse_layout *layout = stock->layout;
    const mse_lanes *season = &stock->season[step * layout->fleets.count];
    mse_lanes *mortality = stock->harvest_rates;
    mse_lanes in_region[MSE_MAX_REGIONS];
    for (size_t region = 0; region < layout->regions.count; region++) {
        in_region[region] = mse_fill(MSE_TINY);
    }
    MSE_EACH_FLEET (fleet, stock->seen_by & ~stock->caught_by) {
        stock->harvest_rates[fleet] = mse_fill(0);
    }
    MSE_EACH_FLEET (fleet, stock->caught_by) {
        mortality[fleet] = stock->catchability[fleet] * season[fleet] * standard_effort[fleet];
        in_region[layout->fleet_region[fleet]] += mortality[fleet];
    }
    MSE_EACH_FLEET (fleet, stock->caught_by) {
        const mse_lanes total = in_region[layout->fleet_region[fleet]];
        const bool partly_closed = closed_share != NULL && closed_share[fleet] < 1;
        const double open = partly_closed ? 1 - closed_share[fleet] : 1;
        const mse_lanes shared = -open * mse_expm1(total * (-1 / open));
        stock->harvest_rates[fleet] =
            mortality[fleet] / total * mse_min(shared, stock->max_harvest_rate);
    }
}

void mse_stock_run_year(mse_stock *stock, mse_lanes strength, mse_lanes *exposed_kg)
{
    const size_t fleets = stock->layout->fleets.count;
    mse_stock_start_year(stock, strength);
    for (size_t step = 0; step < stock->layout->calendar.steps; step++) {
        mse_stock_arrive(stock, step);
        for (size_t fleet = 0; fleet < fleets; fleet++) {
            stock->harvest_rates[fleet] = stock->steady_rates[step * fleets + fleet];
            if (exposed_kg != NULL) {
                exposed_kg[step * fleets + fleet] = stock->exposed[fleet].kg;
            }
        }
        mse_stock_leave(stock, step);
    }
}

void mse_stock_settle_slowly(mse_stock *stock)
{
    /* Natural mortality alone leaves exp(-20) of any starting state after this many lifetimes. */
    static const double LIFETIMES = 20;
    const mse_lanes years = mse_min(LIFETIMES / stock->turnover, mse_fill(MSE_LONGEST_SETTLING));
    memset(stock->state, 0, stock->state_size * sizeof *stock->state);
    /* A lane stays empty until its own years begin, so it does not depend on the slowest. */
    for (size_t to_go = (size_t)mse_largest(years) + 1; to_go > 0; to_go--) {
        const mse_lanes has_begun = mse_less(mse_fill((double)to_go - 1), years);
        mse_stock_run_year(stock, has_begun, NULL);
    }
}
