#include "runner/per_recruit.h"

#include "operating_model/steady_state.h"

/* The least of 1, 2, 4, 5 and 10 times a power of ten that is at least `value`. */
static double round_up(double value)
{
    static const double steps[] = {1, 2, 4, 5, 10};
    const double power = pow(10, floor(log10(value)));
    size_t index = 0;
    while (index + 1 < MSE_COUNT(steps) && steps[index] * power < value) {
        index++;
    }
    return steps[index] * power;
}

/* Round sizes over the lower two thirds of the length classes. */
static void choose_sizes(mse_per_recruit *found, const mse_stock_description *stock)
{
    const double span = (double)(stock->classes - 1) * stock->length_step;
    const double step = round_up(span / 16);
    const double first = ceil((stock->first_length + span / 6) / step) * step;
    while (found->curve_count <= MSE_MAX_CAPTURE_SIZES) {
        const double size = first + (double)(found->curve_count - 1) * step;
        if (size > stock->first_length + 2 * span / 3) {
            break;
        }
        found->curves[found->curve_count++].size = size;
    }
}

/* Each curve has a lane. */
static bool set_sizes(mse_batch *batch, const mse_per_recruit *found)
{
    for (size_t row = 0; row < batch->fishery->row_count; row++) {
        for (size_t lane = 1; lane < found->curve_count &&
                              batch->fishery->rows[row].parameter == MSE_SELECTIVITY_L50;
             lane++) {
            batch->draw.values[row][lane] = found->curves[lane].size;
        }
    }
    return mse_stock_configure(&batch->stocks[found->stock], &batch->draw);
}

static void trace(mse_batch *batch, mse_per_recruit *found, double highest_mortality)
{
    const mse_layout *layout = batch->layout;
    double recruits = 0;
    for (mse_where where = {.stock = found->stock}; where.region < layout->regions.count;
         where.region++) {
        recruits += mse_draw_get(&batch->draw, MSE_R0, where)[0];
    }
    for (size_t at = 0; at <= MSE_MORTALITY_STEPS; at++) {
        found->mortality[at] = highest_mortality * (double)at / MSE_MORTALITY_STEPS;
        const mse_lanes effort = found->mortality[at] / mse_steady_mortality(batch, found->stock);
        const mse_unit_year year = mse_steady_year(batch, found->stock, effort, NULL);
        mse_lanes value = mse_fill(batch->fishery->has_prices ? 0 : NAN);
        MSE_EACH_FLEET (fleet, layout->commercial) {
            value +=
                mse_batch_landed_value(batch, found->stock, fleet, layout->projection_years - 1);
        }
        found->effort[at] = batch->reach.unmeasured == 0 ? effort[0] : NAN;
        for (size_t lane = 0; lane < found->curve_count; lane++) {
            found->curves[lane].grams[at] = 1000 * year.value[MSE_UNIT_CATCH][lane] / recruits;
            found->curves[lane].value[at] = value[lane] / recruits;
            found->curves[lane].spawning[at] = year.value[MSE_UNIT_SPAWNING][lane];
        }
    }
}

static mse_status solve(mse_batch *batch, mse_per_recruit *found, double highest_mortality,
                        mse_errors *errors)
{
    const mse_replicates central = {.count = 1, .deterministic = true};
    MSE_TRY(mse_batch_init(batch, found->fishery, errors));
    MSE_TRY(mse_batch_prepare(batch, found->scenario, central, errors));
    if (!(mse_steady_mortality(batch, found->stock)[0] > 0)) {
        return mse_bad_input(errors, "no fleet catches %s in its usual season",
                             batch->layout->stocks.items[found->stock]);
    }
    if (!set_sizes(batch, found)) {
        return mse_out_of_memory(errors);
    }
    const double natural = batch->stocks[found->stock].turnover[0];
    trace(batch, found, isnan(highest_mortality) ? round_up(1.5 * natural) : highest_mortality);
    return MSE_OK;
}

mse_status mse_find_per_recruit(mse_per_recruit *found, const mse_fishery *fishery,
                                mse_per_recruit_request request, mse_errors *errors)
{
    const mse_stock_description *stock = &fishery->stocks[request.stock];
    const char *name = fishery->layout.stocks.items[request.stock];
    if (stock->kind == MSE_PRODUCTION_STOCK) {
        return mse_bad_input(errors, "%s is a production stock, which has no recruits", name);
    }
    if (stock->kind != MSE_LENGTH_STOCK && request.size_count > 0) {
        return mse_bad_input(errors, "%s is a delay-difference stock, which has no sizes", name);
    }
    if (request.size_count > MSE_MAX_CAPTURE_SIZES) {
        return mse_bad_input(errors, "expected at most %d sizes, found %zu", MSE_MAX_CAPTURE_SIZES,
                             request.size_count);
    }
    *found = (mse_per_recruit){.fishery = fishery,
                               .scenario = request.scenario,
                               .stock = request.stock,
                               .curves[0].size = NAN,
                               .curve_count = 1};
    for (size_t index = 0; index < request.size_count; index++) {
        found->curves[found->curve_count++].size = request.sizes[index];
    }
    if (stock->kind == MSE_LENGTH_STOCK && request.size_count == 0) {
        choose_sizes(found, stock);
    }
    mse_batch batch = {0};
    const mse_status status = solve(&batch, found, request.highest_mortality, errors);
    mse_batch_free(&batch);
    return status;
}
