#include "runner/yield_curve.h"

enum { STENCIL = 6, MAX_NODES = 160 };

/* The search ends at this yearly fishing mortality, for a catch that never peaks. */
static const double HIGHEST_MORTALITY = 20;

/* A stock's spawning and biomass, and each fleet's kg and value. */
static size_t solved_size(const mse_layout *layout)
{
    return 2 + 2 * layout->fleets.count;
}

mse_status mse_yield_curve_init(mse_yield_curve *curve, mse_batch *batch, mse_errors *errors)
{
    const size_t stocks = batch->layout->stocks.count;
    *curve = (mse_yield_curve){
        .batch = batch,
        .nodes = MSE_NEW(&batch->arena, mse_unit_year *, stocks),
        .solved =
            MSE_NEW(&batch->arena, mse_lanes, MAX_NODES * stocks * solved_size(batch->layout)),
        .solved_powers = MSE_NEW(&batch->arena, mse_lanes, batch->layout->fleets.count),
        .targets = MSE_NEW(&batch->arena, mse_lanes, stocks),
        .power = MSE_NEW(&batch->arena, mse_lanes, stocks + 1),
    };
    for (size_t stock = 0; stock < stocks && !batch->arena.failed; stock++) {
        curve->nodes[stock] = MSE_NEW(&batch->arena, mse_unit_year,
                                      MAX_NODES * batch->stocks[stock].model->curve_density);
    }
    return batch->arena.failed ? mse_out_of_memory(errors) : MSE_OK;
}

/* Lagrange's weights for the nodes 0 to STENCIL - 1. */
static void find_weights(double place, double weights[STENCIL])
{
    static const double denominators[STENCIL] = {-1.0 / 120, 1.0 / 24,  -1.0 / 12,
                                                 1.0 / 12,   -1.0 / 24, 1.0 / 120};
    double before = 1;
    for (size_t node = 0; node < STENCIL; node++) {
        weights[node] = before * denominators[node];
        before *= place - (double)node;
    }
    double after = 1;
    for (size_t node = STENCIL; node-- > 0;) {
        weights[node] *= after;
        after *= place - (double)node;
    }
}

/* A stock's year at any place, or at a whole one whose neighbours may not be solved yet. */
static void read_nodes(const mse_yield_curve *curve, size_t lane, size_t stock, double place,
                       bool is_whole, double unit[MSE_UNIT_QUANTITIES])
{
    const double density = (double)curve->batch->stocks[stock].model->curve_density;
    double first = place * density;
    double weights[STENCIL] = {1};
    if (!is_whole) {
        const double last_first = ceil(curve->last_place[lane]) * density - (STENCIL - 1);
        first = fmax(0, fmin(floor(first) - (STENCIL / 2.0 - 1), last_first));
        find_weights(place * density - first, weights);
    }
    const mse_unit_year *nodes = &curve->nodes[stock][(size_t)first];
    for (size_t node = 0; node < (is_whole ? 1 : STENCIL); node++) {
        for (size_t quantity = 0; quantity < MSE_UNIT_QUANTITIES; quantity++) {
            unit[quantity] += weights[node] * nodes[node].value[quantity][lane];
        }
    }
}

static mse_steady_state combine(const mse_yield_curve *curve, size_t lane, size_t wanted,
                                double place, bool is_whole)
{
    const size_t stocks = curve->batch->layout->stocks.count;
    mse_steady_state state = {
        .effort = curve->effort_scale[lane] * expm1(place * curve->spacing),
        .spawning_ratio = INFINITY,
        .above_target = INFINITY,
    };
    for (size_t stock = 0; stock < stocks; stock++) {
        double unit[MSE_UNIT_QUANTITIES] = {0};
        read_nodes(curve, lane, stock, place, is_whole, unit);
        const mse_stock *fished = &curve->batch->stocks[stock];
        const mse_level level = fished->model->level(fished, lane, unit[MSE_UNIT_SPAWNING]);
        state.profit_variable += level.strength * unit[MSE_UNIT_INCOME];
        if (wanted == MSE_ALL || wanted == stock) {
            state.catch_kg += level.strength * unit[MSE_UNIT_CATCH];
            state.biomass += level.strength * unit[MSE_UNIT_BIOMASS];
            state.spawning_ratio = fmin(state.spawning_ratio, level.spawning_ratio);
            state.above_target =
                fmin(state.above_target, level.spawning_ratio - curve->targets[stock][lane]);
        }
    }
    state.profit_variable -= state.effort * curve->costs.running_cost[lane];
    state.profit = state.profit_variable - state.effort * curve->costs.vessel_cost[lane] -
                   curve->costs.standing_cost[lane];
    return state;
}

mse_steady_state mse_yield_curve_at(const mse_yield_curve *curve, size_t lane, size_t stock,
                                    double place)
{
    return combine(curve, lane, stock, place, false);
}

double mse_yield_curve_place(const mse_yield_curve *curve, size_t lane, double effort)
{
    return log1p(effort / curve->effort_scale[lane]) / curve->spacing;
}

static mse_steady_state at_node(const mse_yield_curve *curve, size_t lane, size_t stock,
                                size_t node)
{
    return combine(curve, lane, stock, (double)node, true);
}

/* Whether every stock that is fished is past its peak catch and under its target, and profit is
 * falling or has no catch left to come from. */
static bool is_past_everything(const mse_yield_curve *curve, size_t lane, size_t node)
{
    for (size_t stock = 0; stock < curve->batch->layout->stocks.count; stock++) {
        const mse_steady_state now = at_node(curve, lane, stock, node);
        const mse_steady_state before = at_node(curve, lane, stock, node - 1);
        const bool is_profit_rising = curve->batch->has_profit && now.catch_kg > 0 &&
                                      now.profit_variable > before.profit_variable;
        if (curve->batch->stocks[stock].caught_by != 0 &&
            (now.catch_kg > before.catch_kg || now.above_target > 0 || is_profit_rising)) {
            return false;
        }
    }
    return true;
}

/* Quantities bend over a range of mortality near the stock's own turnover, so the most sensitive
 * stock sets the scale of effort, and the least sensitive how far the search may go. */
static void set_scale(mse_yield_curve *curve)
{
    const mse_batch *batch = curve->batch;
    mse_lanes scale = mse_fill(INFINITY);
    mse_lanes highest = {0};
    for (size_t stock = 0; stock < batch->layout->stocks.count; stock++) {
        const mse_lanes mortality = mse_steady_standard_mortality(batch, stock);
        scale = mse_min(scale, batch->stocks[stock].turnover / 2 / mortality);
        highest = mse_max(highest, mse_choose(mortality, HIGHEST_MORTALITY / mortality, highest));
        curve->targets[stock] =
            mse_draw_get(&batch->draw, MSE_TARGET_SPAWNING_RATIO, (mse_where){.stock = stock});
    }
    curve->standard_scale = mse_choose(highest, scale, mse_fill(1));
    curve->effort_scale = curve->standard_scale / mse_steady_first_power(batch);
    curve->last_place = mse_log1p(highest / curve->standard_scale) / curve->spacing;
    curve->last_place = mse_min(curve->last_place, mse_fill(MAX_NODES - 1));
}

static void forget_if_stale(mse_yield_curve *curve, double spacing)
{
    const mse_batch *batch = curve->batch;
    bool is_stale = curve->solved_past != batch->pasts || curve->spacing != spacing;
    MSE_EACH_FLEET (fleet, batch->layout->commercial) {
        const mse_lanes power = mse_steady_relative_power(batch, fleet);
        is_stale |= mse_any(power - curve->solved_powers[fleet]);
        curve->solved_powers[fleet] = power;
    }
    curve->spacing = spacing;
    curve->solved_past = batch->pasts;
    curve->solved_places = is_stale ? 0 : curve->solved_places;
}

static void exchange(mse_lanes *live, mse_lanes *kept, bool is_kept)
{
    *(is_kept ? live : kept) = *(is_kept ? kept : live);
}

static void solve_up_to(mse_yield_curve *curve, size_t index, size_t whole_place)
{
    const mse_layout *layout = curve->batch->layout;
    mse_stock *stock = &curve->batch->stocks[index];
    const size_t density = stock->model->curve_density;
    /* A production stock's year also depends on the scenario's recruitment_multiplier. */
    const bool is_kept =
        whole_place <= curve->solved_places && stock->description->kind != MSE_PRODUCTION_STOCK;
    mse_lanes *kept =
        &curve->solved[(whole_place * layout->stocks.count + index) * solved_size(layout)];
    for (size_t node = (whole_place - 1) * density + 1; node <= whole_place * density; node++) {
        if (!is_kept) {
            const double place = (double)node / (double)density;
            mse_steady_solve(curve->batch, index,
                             curve->standard_scale * expm1(place * curve->spacing), NULL);
        }
        exchange(&stock->spawning, &kept[0], is_kept);
        exchange(&stock->biomass, &kept[1], is_kept);
        MSE_EACH_FLEET (fleet, layout->commercial) {
            exchange(&stock->caught[fleet].kg, &kept[2 + 2 * fleet], is_kept);
            exchange(&stock->caught[fleet].value, &kept[3 + 2 * fleet], is_kept);
        }
        curve->nodes[index][node] = mse_steady_value(curve->batch, index);
    }
}

void mse_yield_curve_trace(mse_yield_curve *curve, bool detailed)
{
    mse_batch *batch = curve->batch;
    const size_t stocks = batch->layout->stocks.count;
    const size_t overrun = detailed ? 5 : 1;
    forget_if_stale(curve, detailed ? 0.1 : 0.2);
    curve->costs = mse_steady_costs(batch);
    curve->power[0] = mse_steady_power(batch, batch->layout->commercial);
    set_scale(curve);
    for (size_t stock = 0; stock < stocks; stock++) {
        curve->power[stock + 1] = mse_steady_power(batch, batch->stocks[stock].caught_by);
        curve->nodes[stock][0] = (mse_unit_year){{
            [MSE_UNIT_SPAWNING] = mse_fill(1),
            [MSE_UNIT_BIOMASS] =
                batch->stocks[stock].unfished_biomass / (double)batch->layout->calendar.steps,
        }};
    }
    for (size_t node = 1;
         node < STENCIL || mse_any(mse_less(mse_fill((double)node - 1), curve->last_place));
         node++) {
        for (size_t stock = 0; stock < stocks; stock++) {
            solve_up_to(curve, stock, node);
        }
        curve->solved_places = node > curve->solved_places ? node : curve->solved_places;
        MSE_EACH_LANE (lane) {
            if ((double)(node + overrun) < curve->last_place[lane] &&
                is_past_everything(curve, lane, node)) {
                curve->last_place[lane] = (double)(node + overrun);
            }
        }
    }
}
