#include "runner/reference_points.h"

/* How closely a place on the curve is found: about a millionth of the effort. */
static const double PRECISION = 1e-5;

/* Stands in for no effort where a catch rate is wanted. */
static const double FIRST_PLACE = 1e-7;

typedef struct {
    const mse_yield_curve *curve;
    size_t lane, stock;
    mse_goal goal;
} goal_search;

static double height(const goal_search *search, double place)
{
    const mse_steady_state state =
        mse_yield_curve_at(search->curve, search->lane, search->stock, place);
    const double heights[MSE_GOALS] = {
        [MSE_MSY] = state.catch_kg,
        [MSE_MEY] = state.profit,
        [MSE_MEYV] = state.profit_variable,
        [MSE_TARGET] = state.above_target,
    };
    return heights[search->goal];
}

/* A scan, since a mixed fishery can have several peaks, and then golden sections. GSL's minimisers
 * do not serve: they need a peak inside the bracket, and no fishing is often the best. */
static double find_peak(const goal_search *search)
{
    static const double STRIDE = 0.25;
    static const double GOLDEN = 0.3819660112501051;
    const double last = search->curve->last_place[search->lane];
    double best = 0;
    double best_height = height(search, 0);
    for (size_t strides = 1; (double)(strides - 1) * STRIDE < last; strides++) {
        const double place = fmin((double)strides * STRIDE, last);
        const double here = height(search, place);
        if (here > best_height) {
            best = place;
            best_height = here;
        }
    }
    double low = fmax(best - STRIDE, 0);
    double high = fmin(best + STRIDE, last);
    while (high - low > PRECISION) {
        const bool goes_up = high - best > best - low;
        const double trial = best + GOLDEN * ((goes_up ? high : low) - best);
        const double here = height(search, trial);
        if (here > best_height) {
            *(goes_up ? &low : &high) = best;
            best = trial;
            best_height = here;
        } else {
            *(goes_up ? &high : &low) = trial;
        }
    }
    return best;
}

/* NAN if no effort can bring the stock down to its target. */
static double find_target(const goal_search *search)
{
    double low = 0;
    double high = search->curve->last_place[search->lane];
    if (height(search, high) > 0) {
        return NAN;
    }
    while (high - low > PRECISION / 100) {
        const double middle = (low + high) / 2;
        *(height(search, middle) > 0 ? &low : &high) = middle;
    }
    return low;
}

static double find_place(const mse_yield_curve *curve, size_t lane, size_t stock, mse_goal goal)
{
    const goal_search search = {curve, lane, stock, goal};
    if (goal == MSE_TARGET) {
        return find_target(&search);
    }
    return goal == MSE_MSY || curve->batch->has_profit ? find_peak(&search) : NAN;
}

static void describe(const mse_yield_curve *curve, size_t lane, size_t stock, double place,
                     double aspects[MSE_POINT_ASPECTS])
{
    if (isnan(place)) {
        for (size_t aspect = 0; aspect < MSE_POINT_ASPECTS; aspect++) {
            aspects[aspect] = NAN;
        }
        return;
    }
    const mse_steady_state state = mse_yield_curve_at(curve, lane, stock, place);
    const mse_steady_state fished =
        mse_yield_curve_at(curve, lane, stock, fmax(place, FIRST_PLACE));
    const double power = curve->power[mse_slot_of(curve->batch->layout, stock)][lane];
    const bool has_effort_unit = curve->batch->reach.unmeasured == 0;
    aspects[MSE_POINT_CATCH] = state.catch_kg / 1000;
    aspects[MSE_POINT_EFFORT] = has_effort_unit ? state.effort : NAN;
    aspects[MSE_POINT_SPAWNING] = state.spawning_ratio;
    aspects[MSE_POINT_CATCH_RATE] =
        has_effort_unit ? fished.catch_kg / (fished.effort * power) : NAN;
    aspects[MSE_POINT_HARVEST] = state.catch_kg / state.biomass;
}

void mse_find_points(const mse_yield_curve *curve, size_t lane, mse_points *points)
{
    for (mse_goal goal = MSE_MSY; goal < MSE_GOALS; goal++) {
        const double for_all = find_place(curve, lane, MSE_ALL, goal);
        describe(curve, lane, MSE_ALL, for_all, points[0].value[goal]);
        /* Profit belongs to the whole fishery; a stock has its own peak catch and target. */
        for (size_t slot = 1; slot < mse_slot_count(curve->batch->layout); slot++) {
            const bool is_economic = goal == MSE_MEY || goal == MSE_MEYV;
            const double place = is_economic ? for_all : find_place(curve, lane, slot - 1, goal);
            describe(curve, lane, slot - 1, place, points[slot].value[goal]);
        }
    }
}

/* One solve serves all the goals, with a goal in each lane. */
static void find_catch_rates(const mse_yield_curve *curve, const mse_points *points,
                             mse_lanes *workspace, double *catch_rates)
{
    const mse_layout *layout = curve->batch->layout;
    const size_t cells = layout->calendar.steps * layout->fleets.count;
    mse_lanes effort = curve->effort_scale * FIRST_PLACE;
    for (size_t goal = 0; goal < MSE_GOALS; goal++) {
        const double wanted = points->value[goal][MSE_POINT_EFFORT];
        effort[goal] = fmax(effort[goal], wanted);
        for (size_t cell = 0; cell < cells; cell++) {
            catch_rates[goal * cells + cell] = isnan(wanted) ? NAN : 0;
        }
    }
    for (size_t stock = 0; stock < layout->stocks.count; stock++) {
        const mse_unit_year year = mse_steady_year(curve->batch, stock, effort, workspace);
        for (size_t goal = 0; goal < MSE_GOALS; goal++) {
            const mse_stock *fished = &curve->batch->stocks[stock];
            const mse_level level =
                fished->model->level(fished, goal, year.value[MSE_UNIT_SPAWNING][goal]);
            for (size_t cell = 0; cell < cells; cell++) {
                if (mse_has_fleet(layout->commercial, cell % layout->fleets.count)) {
                    catch_rates[goal * cells + cell] += level.strength * workspace[cell][goal];
                }
            }
        }
    }
}

static void sample_curve(const mse_yield_curve *curve, mse_curve_point *samples)
{
    const double peak =
        mse_yield_curve_at(curve, 0, MSE_ALL, find_place(curve, 0, MSE_ALL, MSE_MSY)).effort;
    const double last = mse_yield_curve_at(curve, 0, MSE_ALL, curve->last_place[0]).effort;
    const double end = peak > 0 ? fmin(2 * peak, last) : last;
    for (size_t index = 0; index < MSE_CURVE_POINTS; index++) {
        const double effort = end * (double)index / (MSE_CURVE_POINTS - 1);
        const mse_steady_state state =
            mse_yield_curve_at(curve, 0, MSE_ALL, mse_yield_curve_place(curve, 0, effort));
        samples[index] = (mse_curve_point){
            .effort = curve->batch->reach.unmeasured == 0 ? effort : NAN,
            .catch_t = state.catch_kg / 1000,
            .profit = curve->batch->has_profit ? state.profit : NAN,
            .profit_variable = curve->batch->has_profit ? state.profit_variable : NAN,
            .spawning_ratio = state.spawning_ratio,
        };
    }
}

mse_status mse_find_central(mse_central *central, const mse_yield_curve *curve, mse_arena *arena,
                            mse_errors *errors)
{
    const mse_batch *batch = curve->batch;
    const size_t cells = batch->layout->calendar.steps * batch->layout->fleets.count;
    mse_points *points = MSE_NEW(arena, mse_points, mse_slot_count(batch->layout));
    double *catch_rates = MSE_NEW(arena, double, MSE_GOALS *cells);
    mse_lanes *workspace = MSE_NEW(arena, mse_lanes, cells);
    if (arena->failed) {
        return mse_out_of_memory(errors);
    }
    mse_find_points(curve, 0, points);
    find_catch_rates(curve, points, workspace, catch_rates);
    sample_curve(curve, central->curve);
    central->reference.points = points;
    for (size_t goal = 0; goal < MSE_GOALS; goal++) {
        central->reference.catch_rates[goal] = &catch_rates[goal * cells];
    }
    central->target_spawning_ratio = curve->targets[0][0];
    central->limit_spawning_ratio =
        mse_draw_get(&batch->draw, MSE_LIMIT_SPAWNING_RATIO, (mse_where){0})[0];
    return MSE_OK;
}
