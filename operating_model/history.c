#include "operating_model/history.h"

#include <string.h>

/* Makes a catch rate read as tonnes of exploitable biomass, for want of a catchability. */
static const double NOMINAL_CATCHABILITY = 1e-3;

static void start_unfished(mse_stock *stock)
{
    const mse_layout *layout = stock->layout;
    memset(stock->steady_rates, 0,
           layout->calendar.steps * layout->fleets.count * sizeof *stock->steady_rates);
    stock->recruitment_multiplier = mse_fill(1);
    stock->model->settle(stock);
    mse_stock_run_year(stock, mse_fill(1), NULL);
    stock->unfished_spawning = stock->spawning + MSE_TINY;
    stock->unfished_biomass = stock->biomass;
    stock->spawning_ratio = mse_fill(1);
    if (stock->model->start_history != NULL) {
        stock->model->start_history(stock);
    }
}

/* By fleet: a history year's fishing mortality. In a year with recorded effort it is over the
 * effort's mean seasonal factor, and otherwise each step's is over its own. Either way, dividing it
 * by standard effort gives catchability. */
static mse_lanes *mortality_of(const mse_batch *batch, size_t year, size_t stock)
{
    return &batch->mortality[(year * batch->layout->stocks.count + stock) *
                             batch->layout->fleets.count];
}

/* Sets the harvest rates that take the recorded catch, and `mortality` by fleet. */
static void take_catch(mse_stock *stock, const double *catch_kg, mse_lanes *mortality)
{
    const mse_layout *layout = stock->layout;
    const mse_fleets fleets = stock->seen_by & layout->commercial;
    mse_lanes wanted[MSE_MAX_REGIONS];
    for (size_t region = 0; region < layout->regions.count; region++) {
        wanted[region] = mse_fill(MSE_TINY);
    }
    MSE_EACH_FLEET (fleet, fleets) {
        /* The floor keeps the sum finite where the stock has gone. */
        stock->harvest_rates[fleet] = catch_kg[fleet] / (stock->exposed[fleet].kg + 1e-100);
        wanted[layout->fleet_region[fleet]] += stock->harvest_rates[fleet];
    }
    MSE_EACH_FLEET (fleet, fleets) {
        const mse_lanes total = wanted[layout->fleet_region[fleet]];
        const mse_lanes share = stock->harvest_rates[fleet] / total;
        const mse_lanes taken = mse_min(total, stock->max_harvest_rate);
        stock->harvest_rates[fleet] = share * taken;
        mortality[fleet] = share * -mse_log1p(-taken);
    }
}

/* By step: the seasonal factor that a fleet's mortality is divided by, as in mortality_of. */
static void find_seasons(const mse_batch *batch, const mse_stock *stock, size_t year, size_t fleet,
                         mse_lanes *seasons)
{
    const size_t steps = batch->layout->calendar.steps;
    const size_t fleets = batch->layout->fleets.count;
    const double *effort = &batch->fishery->history.standard_effort[year * steps * fleets];
    const double total = mse_fleet_total(batch->layout, effort, fleet);
    mse_lanes mean = {0};
    for (size_t at = fleet; at < steps * fleets && total > 0; at += fleets) {
        mean += effort[at] / total * stock->season[at];
    }
    for (size_t at = fleet; at < steps * fleets; at += fleets) {
        seasons[at] = total > 0 ? mean : stock->season[at];
    }
}

MSE_HOT static void run_year(mse_batch *batch, mse_stock *stock, size_t year)
{
    const mse_layout *layout = batch->layout;
    const size_t fleets = layout->fleets.count;
    const mse_fleets harvesters = stock->seen_by & layout->commercial;
    mse_lanes *yearly_mortality = mortality_of(batch, year, stock->index);
    mse_lanes *seasons = stock->steady_rates;
    memset(yearly_mortality, 0, fleets * sizeof *yearly_mortality);
    MSE_EACH_FLEET (fleet, harvesters) {
        find_seasons(batch, stock, year, fleet, seasons);
    }
    const size_t deviation = stock->description->deviation_rows[year];
    mse_stock_start_year(
        stock, stock->model->strength(stock) *
                   (deviation == MSE_NONE ? mse_fill(1) : mse_exp(batch->draw.values[deviation])));
    for (size_t step = 0; step < layout->calendar.steps; step++) {
        const size_t time = year * layout->calendar.steps + step;
        mse_lanes mortality[MSE_MAX_FLEETS];
        mse_stock_arrive(stock, step);
        take_catch(stock,
                   &batch->fishery->history
                        .catch_kg[(time * layout->stocks.count + stock->index) * fleets],
                   mortality);
        MSE_EACH_FLEET (fleet, harvesters) {
            yearly_mortality[fleet] += mortality[fleet] / seasons[step * fleets + fleet];
        }
        mse_observer_step(&batch->observer, stock, year, step, NULL);
        if (batch->witness.see != NULL) {
            batch->witness.see(batch->witness.context, stock, year, step);
        }
        mse_stock_leave(stock, step);
    }
}

mse_lanes mse_history_catchability(const mse_batch *batch, size_t stock, size_t fleet)
{
    const mse_fishery *fishery = batch->fishery;
    mse_lanes log_sum = {0};
    double years = 0;
    for (size_t year = 0; year < batch->layout->history_years; year++) {
        const double effort =
            mse_recorded_effort(fishery, fishery->history.standard_effort, year, fleet);
        if (effort > 0 && mse_recorded_catch(fishery, year, stock, fleet) > 0) {
            log_sum += mse_log(mortality_of(batch, year, stock)[fleet] / effort + MSE_TINY);
            years++;
        }
    }
    return mse_exp(log_sum / years);
}

/* An unmeasured fleet's effort has no unit. Its scale is set to that of the measured fleets, so
 * that the effort pattern still shares out a TAC, and its mix of stocks to that of its past. */
static void presume_catchability(mse_batch *batch, size_t fleet, mse_lanes scale)
{
    const size_t stocks = batch->layout->stocks.count;
    mse_lanes highest = {0};
    for (size_t stock = 0; stock < stocks; stock++) {
        mse_lanes *catchability = &batch->stocks[stock].catchability[fleet];
        if (mse_has_fleet(batch->reach.caught_by[stock], fleet)) {
            *catchability = mse_fill(1e-100);
            for (size_t year = 0; year < batch->layout->history_years; year++) {
                *catchability += mortality_of(batch, year, stock)[fleet];
            }
            highest = mse_max(highest, *catchability);
        }
    }
    for (size_t stock = 0; stock < stocks; stock++) {
        batch->stocks[stock].catchability[fleet] *= scale / (highest + MSE_TINY);
    }
}

static void set_given_catchabilities(mse_batch *batch, mse_stock *stock)
{
    const mse_layout *layout = batch->layout;
    for (size_t fleet = 0; fleet < layout->fleets.count; fleet++) {
        stock->catchability[fleet] =
            mse_has_fleet(batch->reach.given[stock->index], fleet)
                ? mse_draw_get(&batch->draw, MSE_CATCHABILITY,
                               mse_where_fleet(layout, stock->index, fleet))
                : mse_fill(mse_has_fleet(layout->commercial, fleet) ? 0 : NOMINAL_CATCHABILITY);
    }
}

static void find_other_catchabilities(mse_batch *batch)
{
    mse_lanes sum = {0};
    double measured = 0;
    for (size_t stock = 0; stock < batch->layout->stocks.count; stock++) {
        mse_lanes *catchability = batch->stocks[stock].catchability;
        MSE_EACH_FLEET (fleet, batch->reach.from_history[stock]) {
            catchability[fleet] = mse_history_catchability(batch, stock, fleet);
        }
        MSE_EACH_FLEET (fleet, batch->reach.caught_by[stock] & ~batch->reach.unmeasured) {
            sum += catchability[fleet];
            measured++;
        }
    }
    MSE_EACH_FLEET (fleet, batch->reach.unmeasured) {
        presume_catchability(batch, fleet,
                             measured > 0 ? sum / measured : mse_fill(NOMINAL_CATCHABILITY));
    }
}

/* Where none was recorded, the effort is what the catch must have taken. */
static mse_observed_effort past_effort(const mse_batch *batch, size_t year, size_t fleet)
{
    const mse_fishery *fishery = batch->fishery;
    const double recorded = mse_recorded_effort(fishery, fishery->history.effort, year, fleet);
    if (recorded > 0) {
        const double standard =
            mse_recorded_effort(fishery, fishery->history.standard_effort, year, fleet);
        return (mse_observed_effort){mse_fill(recorded), mse_fill(standard)};
    }
    mse_lanes mortality = {0};
    mse_lanes catchability = mse_fill(MSE_TINY);
    for (size_t stock = 0; stock < batch->layout->stocks.count; stock++) {
        if (mse_has_fleet(batch->reach.caught_by[stock], fleet)) {
            mortality += mortality_of(batch, year, stock)[fleet];
            catchability += batch->stocks[stock].catchability[fleet];
        }
    }
    const mse_lanes implied = mortality / catchability;
    return (mse_observed_effort){
        mse_has_fleet(batch->reach.unmeasured, fleet) ? mse_fill(NAN) : implied, implied};
}

static mse_lanes share_supplied(const mse_batch *batch, size_t stock)
{
    mse_lanes caught = mse_fill(MSE_TINY);
    double recorded = MSE_TINY;
    for (size_t year = 0; year < batch->layout->history_years; year++) {
        caught += mse_batch_outcome(batch, year, mse_slot_of(batch->layout, stock))->caught.kg;
        MSE_EACH_FLEET (fleet, batch->layout->commercial) {
            recorded += mse_recorded_catch(batch->fishery, year, stock, fleet);
        }
    }
    return caught / recorded;
}

const char *mse_weakest_stock(const mse_batch *batch, size_t lane)
{
    size_t weakest = 0;
    for (size_t stock = 1; stock < batch->layout->stocks.count; stock++) {
        if (share_supplied(batch, stock)[lane] < share_supplied(batch, weakest)[lane]) {
            weakest = stock;
        }
    }
    return batch->layout->stocks.count > 1 ? batch->layout->stocks.items[weakest] : "the stock";
}

void mse_history_run(mse_batch *batch)
{
    const mse_layout *layout = batch->layout;
    mse_stock *const end = batch->stocks + layout->stocks.count;
    mse_observer_start(&batch->observer, &batch->draw);
    for (mse_stock *stock = batch->stocks; stock < end; stock++) {
        set_given_catchabilities(batch, stock);
        start_unfished(stock);
    }
    for (size_t year = 0; year < layout->history_years; year++) {
        mse_observer_start_year(&batch->observer, &batch->draw, batch->stocks, year);
        for (mse_stock *stock = batch->stocks; stock < end; stock++) {
            run_year(batch, stock, year);
        }
        mse_batch_end_year(batch, year);
    }
    find_other_catchabilities(batch);
    for (size_t year = 0; year < layout->history_years; year++) {
        MSE_EACH_FLEET (fleet, layout->commercial) {
            *mse_observer_effort(&batch->observer, year, fleet) = past_effort(batch, year, fleet);
        }
        mse_batch_total_effort(batch, year);
    }
    batch->supplied = mse_fill(1);
    for (size_t stock = 0; stock < layout->stocks.count; stock++) {
        batch->supplied = mse_min(batch->supplied, share_supplied(batch, stock));
    }
}
