/* A delay-difference stock. The second-order equation for biomass is kept as two of first order:
 * the biomass, and what its animals gained in their last step. That form can also move between
 * regions. */
#include "operating_model/delay_difference.h"

#include <string.h>

#include "operating_model/movement.h"
#include "operating_model/recruitment.h"

typedef struct {
    mse_movement movement;
    mse_lanes rho, recruit_weight, recruit_gain;
    mse_lanes mortality, half_survival; /* natural, over a step and over half of one */
    mse_lanes *recruits;                /* by region and step */
    mse_lanes *present;                 /* as the state, during a step */
} pool;

static void init(mse_stock *stock, mse_arena *arena)
{
    const size_t regions = stock->layout->regions.count;
    stock->state_size = regions * MSE_POOL_PARTS;
    stock->state = MSE_NEW(arena, mse_lanes, stock->state_size);
    pool *self = stock->own = MSE_NEW(arena, pool, 1);
    if (self != NULL) {
        self->recruits = MSE_NEW(arena, mse_lanes, regions * stock->layout->calendar.steps);
        self->present = MSE_NEW(arena, mse_lanes, stock->state_size);
        mse_movement_init(&self->movement, stock->layout, stock->description, arena);
    }
}

static bool configure(mse_stock *stock, const mse_draw *draw)
{
    pool *self = stock->own;
    const size_t steps = stock->layout->calendar.steps;
    mse_where where = {.stock = stock->index};
    stock->steepness = mse_draw_get(draw, MSE_STEEPNESS, where);
    stock->turnover = mse_draw_get(draw, MSE_NATURAL_MORTALITY, where);
    self->mortality = stock->turnover / (double)steps;
    self->half_survival = mse_exp(self->mortality / -2);
    self->rho = mse_draw_get(draw, MSE_BRODY_RHO, where);
    self->recruit_weight = mse_draw_get(draw, MSE_RECRUIT_WEIGHT, where);
    self->recruit_gain = mse_max(
        self->recruit_weight - mse_draw_get(draw, MSE_PRERECRUIT_WEIGHT, where), mse_fill(0));
    for (; where.region < stock->layout->regions.count; where.region++) {
        mse_recruitment_by_step(draw, where, &self->recruits[where.region * steps]);
    }
    return true;
}

MSE_HOT static void arrive(mse_stock *stock, size_t step)
{
    const pool *self = stock->own;
    const mse_layout *layout = stock->layout;
    mse_movement_gather(&self->movement, step, stock->state, MSE_POOL_PARTS, self->present);
    for (size_t region = 0; region < layout->regions.count; region++) {
        mse_lanes *here = &self->present[region * MSE_POOL_PARTS];
        const mse_lanes recruits =
            stock->strength * self->recruits[region * layout->calendar.steps + step];
        here[MSE_POOL_BIOMASS] += recruits * self->recruit_weight;
        here[MSE_POOL_GAIN] += recruits * self->recruit_gain;
        here[MSE_POOL_NUMBERS] += recruits;
    }
    MSE_EACH_FLEET (fleet, stock->seen_by) {
        const mse_lanes *here = &self->present[layout->fleet_region[fleet] * MSE_POOL_PARTS];
        mse_stock_expose_all(stock, step, fleet, here[MSE_POOL_BIOMASS] * self->half_survival);
    }
}

MSE_HOT static mse_lanes leave(mse_stock *stock, size_t step)
{
    const pool *self = stock->own;
    mse_lanes spawners = {0};
    for (size_t region = 0; region < stock->layout->regions.count; region++) {
        const mse_lanes *here = &self->present[region * MSE_POOL_PARTS];
        mse_lanes *next = &stock->state[region * MSE_POOL_PARTS];
        const mse_lanes taken = mse_stock_taken_from(stock, region);
        const mse_lanes survival = self->half_survival * self->half_survival * (1 - taken);
        spawners +=
            here[MSE_POOL_NUMBERS] / 2 * (1 - survival) / (self->mortality - mse_log1p(-taken));
        next[MSE_POOL_GAIN] = survival * self->rho * here[MSE_POOL_GAIN];
        next[MSE_POOL_BIOMASS] = survival * here[MSE_POOL_BIOMASS] + next[MSE_POOL_GAIN];
        next[MSE_POOL_NUMBERS] = survival * here[MSE_POOL_NUMBERS];
    }
    return spawners * stock->description->spawning_pattern[step];
}

/* The share of a region's animals that outlive a year of `steady_rates`. */
static mse_lanes yearly_survival(mse_stock *stock, size_t region)
{
    const size_t fleets = stock->layout->fleets.count;
    mse_lanes survival = mse_exp(-stock->turnover);
    for (size_t step = 0; step < stock->layout->calendar.steps; step++) {
        memcpy(stock->harvest_rates, &stock->steady_rates[step * fleets],
               fleets * sizeof *stock->harvest_rates);
        survival *= 1 - mse_stock_taken_from(stock, region);
    }
    return survival;
}

/* A year takes each part x to kept * x + added, and starting from nothing shows what is added.
 * Biomass also receives gain, so it is solved once that is known. */
static void settle(mse_stock *stock)
{
    const pool *self = stock->own;
    const size_t regions = stock->layout->regions.count;
    if (self->movement.has_routes) {
        mse_stock_settle_slowly(stock);
        return;
    }
    mse_lanes kept[MSE_MAX_REGIONS];
    mse_lanes gain_kept = mse_fill(1);
    for (size_t step = 0; step < stock->layout->calendar.steps; step++) {
        gain_kept *= self->rho;
    }
    memset(stock->state, 0, stock->state_size * sizeof *stock->state);
    mse_stock_run_year(stock, mse_fill(1), NULL);
    for (size_t region = 0; region < regions; region++) {
        mse_lanes *here = &stock->state[region * MSE_POOL_PARTS];
        kept[region] = yearly_survival(stock, region);
        here[MSE_POOL_NUMBERS] /= 1 - kept[region];
        here[MSE_POOL_GAIN] /= 1 - kept[region] * gain_kept;
        here[MSE_POOL_BIOMASS] = mse_fill(0);
    }
    mse_stock_run_year(stock, mse_fill(1), NULL);
    for (size_t region = 0; region < regions; region++) {
        stock->state[region * MSE_POOL_PARTS + MSE_POOL_BIOMASS] /= 1 - kept[region];
    }
}

static mse_lanes at_start(const mse_stock *stock, size_t fleet)
{
    const pool *self = stock->own;
    return stock->exposed[fleet].kg / self->half_survival;
}

const mse_stock_model mse_delay_difference_model = {
    .init = init,
    .configure = configure,
    .strength = mse_recruitment_strength,
    .arrive = arrive,
    .at_start = at_start,
    .leave = leave,
    .settle = settle,
    .level = mse_recruitment_level,
    .curve_density = 1,
};
