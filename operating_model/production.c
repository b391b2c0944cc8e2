/* A production stock: biomass by region, with Pella-Tomlinson growth. It has no recruits, so the
 * year's strength is the process noise that multiplies its biomass. */
#include <string.h>

#include "operating_model/movement.h"
#include "operating_model/stock.h"

/* Shares of carrying capacity. A steady state at or near the first has collapsed; the second keeps
 * logarithms finite. */
static const double COLLAPSED = 1e-12;
static const double LEAST_BIOMASS = 1e-100;

/* So near to a shape of 0, the general formula is Fox's. */
static const double FOX_SHAPE = 1e-12;

static const double TOLERANCE = 1e-13;
enum { MAX_ITERATIONS = 30 };

typedef struct {
    mse_movement movement;
    mse_lanes shape, initial_depletion;
    mse_lanes *capacity;     /* kg, by region */
    mse_lanes *present;      /* as the state, during a step */
    mse_lanes *steady_taken; /* workspace, by step and region */
} biomass_pool;

static void init(mse_stock *stock, mse_arena *arena)
{
    stock->state_size = stock->layout->regions.count;
    stock->state = MSE_NEW(arena, mse_lanes, stock->state_size);
    biomass_pool *self = stock->own = MSE_NEW(arena, biomass_pool, 1);
    if (self != NULL) {
        self->capacity = MSE_NEW(arena, mse_lanes, stock->state_size);
        self->present = MSE_NEW(arena, mse_lanes, stock->state_size);
        self->steady_taken =
            MSE_NEW(arena, mse_lanes, stock->layout->calendar.steps * stock->state_size);
        mse_movement_init(&self->movement, stock->layout, stock->description, arena);
    }
}

static bool configure(mse_stock *stock, const mse_draw *draw)
{
    biomass_pool *self = stock->own;
    mse_where where = {.stock = stock->index};
    stock->turnover = mse_draw_get(draw, MSE_GROWTH_R, where);
    self->shape = mse_max(mse_draw_get(draw, MSE_PRODUCTION_SHAPE, where), mse_fill(FOX_SHAPE));
    self->initial_depletion = mse_draw_get(draw, MSE_INITIAL_DEPLETION, where);
    for (; where.region < stock->state_size; where.region++) {
        self->capacity[where.region] =
            1000 * mse_draw_get(draw, MSE_CARRYING_CAPACITY, where) + LEAST_BIOMASS;
    }
    return true;
}

static void deplete(mse_stock *stock)
{
    const biomass_pool *self = stock->own;
    stock->spawning_ratio = self->initial_depletion;
    for (size_t region = 0; region < stock->state_size; region++) {
        stock->state[region] *= self->initial_depletion;
    }
}

static mse_lanes no_recruits(const mse_stock *stock)
{
    (void)stock;
    return mse_fill(1);
}

MSE_HOT static void arrive(mse_stock *stock, size_t step)
{
    const biomass_pool *self = stock->own;
    mse_movement_gather(&self->movement, step, stock->state, 1, self->present);
    for (size_t region = 0; region < stock->state_size && step == 0; region++) {
        self->present[region] *= stock->strength;
    }
    MSE_EACH_FLEET (fleet, stock->seen_by) {
        mse_stock_expose_all(stock, step, fleet, self->present[stock->layout->fleet_region[fleet]]);
    }
}

static mse_lanes at_start(const mse_stock *stock, size_t fleet)
{
    return stock->exposed[fleet].kg;
}

/* (1 - depletion^shape) / shape: growth per kg, over growth_r. */
static mse_lanes room_at(const biomass_pool *self, mse_lanes depletion)
{
    const mse_lanes is_curved =
        mse_less(self->shape, mse_fill(1)) + mse_less(mse_fill(1), self->shape);
    if (!mse_any(is_curved)) {
        return 1 - depletion;
    }
    const mse_lanes curved = -mse_expm1(self->shape * mse_log(depletion + MSE_TINY)) / self->shape;
    return mse_choose(is_curved, curved, 1 - depletion);
}

static mse_lanes depletion_at(const biomass_pool *self, mse_lanes room)
{
    return mse_exp(mse_log1p(mse_max(-self->shape * room, mse_fill(1e-16 - 1))) / self->shape);
}

static mse_lanes rate_of(const mse_stock *stock)
{
    return stock->turnover * stock->recruitment_multiplier;
}

/* Far above capacity the equation would overshoot to nothing in one step, so crowding can at most
 * halve what fishing leaves. A region with no capacity only holds what has moved there. */
static mse_lanes after_step(const biomass_pool *self, mse_lanes biomass, mse_lanes capacity,
                            mse_lanes rate, mse_lanes taken)
{
    const mse_lanes growth = mse_choose(mse_less(mse_fill(2 * LEAST_BIOMASS), capacity),
                                        rate * room_at(self, biomass / capacity), mse_fill(0));
    return mse_max(biomass * mse_max(1 + growth - taken, (1 - taken) / 2),
                   LEAST_BIOMASS * capacity);
}

MSE_HOT static mse_lanes leave(mse_stock *stock, size_t step)
{
    (void)step;
    const biomass_pool *self = stock->own;
    const mse_lanes rate = rate_of(stock) / (double)stock->layout->calendar.steps;
    mse_lanes total = {0};
    for (size_t region = 0; region < stock->state_size; region++) {
        stock->state[region] = after_step(self, self->present[region], self->capacity[region], rate,
                                          mse_stock_taken_from(stock, region));
        total += self->present[region];
    }
    return total;
}

/* A year of `steady_taken`, without the fleets' books. */
static void run_bare_year(mse_stock *stock)
{
    const biomass_pool *self = stock->own;
    const size_t steps = stock->layout->calendar.steps;
    const mse_lanes rate = rate_of(stock) / (double)steps;
    for (size_t step = 0; step < steps; step++) {
        mse_movement_gather(&self->movement, step, stock->state, 1, self->present);
        for (size_t region = 0; region < stock->state_size; region++) {
            stock->state[region] =
                after_step(self, self->present[region], self->capacity[region], rate,
                           self->steady_taken[step * stock->state_size + region]);
        }
    }
}

typedef struct {
    mse_lanes room, last_room, last_surplus;
    mse_lanes is_searching;
} search;

/* A year's surplus is nearly a straight line in room, so secants soon find where it is 0. A lane
 * stops once it is close enough, so it does not depend on the others. */
static void narrow(search *at, mse_lanes surplus, mse_lanes usual_slope, mse_lanes most_room)
{
    const mse_lanes secant = (surplus - at->last_surplus) / (at->room - at->last_room);
    const mse_lanes slope = mse_choose(mse_less(mse_fill(0), secant), secant, usual_slope);
    const mse_lanes next = mse_min(at->room - surplus / slope, most_room);
    at->is_searching *= mse_less(mse_fill(TOLERANCE), mse_max(next - at->room, at->room - next));
    at->last_room = at->room;
    at->last_surplus = surplus;
    at->room = mse_choose(at->is_searching, next, at->room);
}

static void solve_regions(mse_stock *stock)
{
    const biomass_pool *self = stock->own;
    const double steps = (double)stock->layout->calendar.steps;
    const mse_lanes most_room = room_at(self, mse_fill(COLLAPSED));
    search searches[MSE_MAX_REGIONS];
    mse_lanes starts[MSE_MAX_REGIONS];
    for (size_t region = 0; region < stock->state_size; region++) {
        searches[region] = (search){.last_surplus = mse_fill(NAN), .is_searching = mse_fill(1)};
        stock->state[region] = starts[region] = self->capacity[region];
    }
    bool is_searching = true;
    for (size_t iteration = 0; iteration < MAX_ITERATIONS && is_searching; iteration++) {
        is_searching = false;
        run_bare_year(stock);
        for (size_t region = 0; region < stock->state_size; region++) {
            const mse_lanes per_step = mse_log(stock->state[region] / starts[region]) / steps;
            narrow(&searches[region], steps * mse_expm1(per_step), rate_of(stock) + MSE_TINY,
                   most_room);
            is_searching |= mse_any(searches[region].is_searching);
            const mse_lanes depletion = depletion_at(self, searches[region].room);
            stock->state[region] = starts[region] =
                self->capacity[region] * mse_max(depletion, mse_fill(COLLAPSED));
        }
    }
}

/* With movement, years are run from full regions. A lane stops once it no longer changes. */
static void run_to_rest(mse_stock *stock)
{
    static const double AT_REST = 1e-10;
    const biomass_pool *self = stock->own;
    mse_lanes before[MSE_MAX_REGIONS];
    mse_lanes is_moving = mse_fill(1);
    memcpy(stock->state, self->capacity, stock->state_size * sizeof *before);
    for (size_t year = 0; year < MSE_LONGEST_SETTLING && mse_any(is_moving); year++) {
        memcpy(before, stock->state, stock->state_size * sizeof *before);
        run_bare_year(stock);
        mse_lanes change = {0};
        mse_lanes capacity = {0};
        for (size_t region = 0; region < stock->state_size; region++) {
            stock->state[region] = mse_choose(is_moving, stock->state[region], before[region]);
            change += mse_max(stock->state[region] - before[region],
                              before[region] - stock->state[region]);
            capacity += self->capacity[region];
        }
        is_moving = mse_less(AT_REST * capacity * rate_of(stock), change);
    }
}

MSE_HOT static void settle(mse_stock *stock)
{
    const biomass_pool *self = stock->own;
    const size_t fleets = stock->layout->fleets.count;
    for (size_t step = 0; step < stock->layout->calendar.steps; step++) {
        memcpy(stock->harvest_rates, &stock->steady_rates[step * fleets],
               fleets * sizeof *stock->harvest_rates);
        for (size_t region = 0; region < stock->state_size; region++) {
            self->steady_taken[step * stock->state_size + region] =
                mse_stock_taken_from(stock, region);
        }
    }
    if (self->movement.has_routes) {
        run_to_rest(stock);
    } else {
        solve_regions(stock);
    }
}

/* What `settle` gives is the steady state itself. */
static mse_level level(const mse_stock *stock, size_t lane, double spawning_ratio)
{
    (void)stock;
    (void)lane;
    return spawning_ratio > 1000 * COLLAPSED ? (mse_level){1, spawning_ratio} : (mse_level){0, 0};
}

const mse_stock_model mse_production_model = {
    .init = init,
    .configure = configure,
    .start_history = deplete,
    .strength = no_recruits,
    .arrive = arrive,
    .at_start = at_start,
    .leave = leave,
    .settle = settle,
    .level = level,
    /* Its steady states have a corner where it collapses, which close nodes keep away from MSY. */
    .curve_density = 8,
};
