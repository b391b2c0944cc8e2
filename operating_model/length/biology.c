/* From parameters to weight, eggs, recruits, selectivity and growth by length class. */
#include "operating_model/length/population.h"
#include "operating_model/recruitment.h"

static const mse_habitat *first_habitat(const mse_stock *stock)
{
    return ((const mse_population *)stock->own)->habitats[MSE_DOUBLE];
}

static double length_of(const mse_stock *stock, size_t bin)
{
    return stock->description->first_length + (double)bin * stock->description->length_step;
}

MSE_HOT static void set_weight(const mse_stock *stock, const mse_draw *draw, size_t sex)
{
    mse_lanes *weights = first_habitat(stock)->weight[sex].by_lane;
    const mse_where where = {.stock = stock->index, .sex = sex};
    const mse_lanes grams = mse_draw_get(draw, MSE_WEIGHT_A, where);
    const mse_lanes power = mse_draw_get(draw, MSE_WEIGHT_B, where);
    for (size_t bin = 0; bin < stock->description->classes; bin++) {
        weights[bin] = grams / 1000 * mse_exp(power * log(length_of(stock, bin)));
    }
}

MSE_HOT static void set_eggs(const mse_stock *stock, const mse_draw *draw, mse_where where,
                             const mse_habitat *habitat)
{
    const mse_lanes share = mse_draw_get(draw, MSE_SPAWNING_SHARE, where);
    const mse_lanes l50 = mse_draw_get(draw, MSE_MATURITY_L50, where);
    const mse_lanes slope = mse_draw_get(draw, MSE_MATURITY_SLOPE, where);
    const mse_lanes power = mse_draw_get(draw, MSE_FECUNDITY_POWER, where);
    const mse_lanes rate = mse_draw_get(draw, MSE_FECUNDITY_RATE, where);
    mse_lanes *eggs = habitat->eggs.by_lane;
    for (size_t bin = 0; bin < stock->description->classes; bin++) {
        const double length = length_of(stock, bin);
        eggs[bin] = share * mse_logistic(slope * (length - l50)) *
                    mse_exp(power * log(length) + rate * length);
    }
}

MSE_HOT static void set_recruit_sizes(const mse_stock *stock, const mse_draw *draw, mse_where where,
                                      const mse_habitat *habitat)
{
    /* A region with no recruits need not give their size; fmax turns its NAN into a number. */
    mse_lanes centre = mse_draw_get(draw, MSE_RECRUIT_LENGTH, where);
    MSE_EACH_LANE (lane) {
        centre[lane] = fmax(centre[lane], 1e-9);
    }
    const mse_lanes log_centre = mse_log(centre);
    const mse_lanes log_sd = mse_draw_get(draw, MSE_RECRUIT_LENGTH_LOG_SD, where);
    const mse_lanes sd = mse_draw_get(draw, MSE_RECRUIT_LENGTH_SD, where);
    const mse_lanes spread = mse_max(mse_choose(log_sd, log_sd, sd), mse_fill(1e-9));
    const size_t classes = stock->description->classes;
    mse_lanes *sizes = habitat->recruit_sizes.by_lane;

    /* Log densities first, so that a narrow distribution between two midpoints does not vanish. */
    mse_lanes highest = mse_fill(-INFINITY);
    for (size_t bin = 0; bin < classes; bin++) {
        const double length = length_of(stock, bin);
        const mse_lanes z = mse_choose(log_sd, log(length) - log_centre, length - centre) / spread;
        sizes[bin] = -z * z / 2 - mse_choose(log_sd, mse_fill(log(length)), mse_fill(0));
        highest = mse_max(highest, sizes[bin]);
    }
    mse_lanes total = {0};
    for (size_t bin = 0; bin < classes; bin++) {
        /* Far tails are dropped: they would decay into subnormal numbers, which are slow. */
        const mse_lanes relative = sizes[bin] - highest;
        sizes[bin] = mse_exp(relative) * mse_less(mse_fill(-50), relative);
        total += sizes[bin];
    }
    const mse_lanes for_one_sex = 1 / (MSE_SEXES * total);
    for (size_t bin = 0; bin < classes; bin++) {
        sizes[bin] *= for_one_sex;
    }
}

MSE_HOT static void set_selectivity(const mse_stock *stock, const mse_draw *draw, size_t fleet)
{
    const mse_population *population = stock->own;
    const mse_where where = mse_where_fleet(stock->layout, stock->index, fleet);
    const mse_lanes l50 = mse_draw_get(draw, MSE_SELECTIVITY_L50, where);
    const mse_lanes slope = mse_draw_get(draw, MSE_SELECTIVITY_SLOPE, where);
    const mse_lanes falling_l50 = mse_draw_get(draw, MSE_SELECTIVITY_FALLING_L50, where);
    const size_t classes = stock->description->classes;
    mse_lanes *selectivity =
        (mse_lanes *)first_habitat(stock)->selectivity + fleet * population->classes;
    for (size_t bin = 0; bin < classes; bin++) {
        selectivity[bin] = mse_logistic(slope * (length_of(stock, bin) - l50));
    }
    if (isfinite(falling_l50[0])) {
        mse_lanes highest = mse_fill(MSE_TINY);
        for (size_t bin = 0; bin < classes; bin++) {
            selectivity[bin] *= mse_logistic(slope * (falling_l50 - length_of(stock, bin)));
            highest = mse_max(highest, selectivity[bin]);
        }
        for (size_t bin = 0; bin < classes; bin++) {
            selectivity[bin] /= highest;
        }
    }
}

/* Matrices are slow to build and large, so they are kept from batch to batch and shared. */
static bool set_growth(const mse_stock *stock, const mse_draw *draw, mse_where where)
{
    const mse_population *population = stock->own;
    const mse_growth_values values = mse_growth_values_at(draw, where);
    const size_t own = where.region * MSE_SEXES + where.sex;
    size_t same = 0;
    while (same < own && !mse_growth_has(&population->growth[same], &values)) {
        same++;
    }
    mse_growth *growth = &population->growth[same];
    const bool is_built =
        mse_growth_has(growth, &values) ||
        mse_growth_build(growth, &values, stock->description, stock->layout->calendar);
    population->bands[own] = growth->bands;
    return is_built;
}

/* Gives whether any other lane differs from it. */
MSE_HOT static bool share_first_lane(mse_by_class values, size_t classes)
{
    const mse_lanes *by_lane = values.by_lane;
    double *shared = values.shared;
    bool differs = false;
    for (size_t bin = 0; bin < classes; bin++) {
        shared[bin] = by_lane[bin][0];
        differs |= mse_any(by_lane[bin] - shared[bin]);
    }
    return differs;
}

/* Most fisheries draw none of these, so one batch can keep the last one's. */
static void set_sizes(const mse_stock *stock, const mse_draw *draw, mse_where where,
                      const mse_habitat *habitat)
{
    static const mse_parameter used[MSE_SIZE_PARAMETERS] = {
        MSE_SPAWNING_SHARE, MSE_MATURITY_L50,   MSE_MATURITY_SLOPE,    MSE_FECUNDITY_POWER,
        MSE_FECUNDITY_RATE, MSE_RECRUIT_LENGTH, MSE_RECRUIT_LENGTH_SD, MSE_RECRUIT_LENGTH_LOG_SD};
    mse_lanes *last =
        &((const mse_population *)stock->own)->last_values[where.region * MSE_SIZE_PARAMETERS];
    bool has_changed = false;
    for (size_t index = 0; index < MSE_SIZE_PARAMETERS; index++) {
        const mse_lanes value = mse_draw_get(draw, used[index], where);
        MSE_EACH_LANE (lane) {
            has_changed |= value[lane] != last[index][lane] &&
                           !(isnan(value[lane]) && isnan(last[index][lane]));
        }
        last[index] = value;
    }
    if (has_changed) {
        set_eggs(stock, draw, where, habitat);
        set_recruit_sizes(stock, draw, where, habitat);
    }
}

bool mse_population_configure(mse_stock *stock, const mse_draw *draw)
{
    mse_population *population = stock->own;
    const mse_layout *layout = stock->layout;
    const size_t steps = layout->calendar.steps;
    mse_where where = {.stock = stock->index};
    stock->steepness = mse_draw_get(draw, MSE_STEEPNESS, where);
    stock->turnover = mse_draw_get(draw, MSE_NATURAL_MORTALITY, where);
    const mse_lanes half_survival = mse_exp(stock->turnover / (-2 * (double)steps));
    bool weight_differs = false;
    for (size_t sex = 0; sex < MSE_SEXES; sex++) {
        set_weight(stock, draw, sex);
        weight_differs |= share_first_lane(first_habitat(stock)->weight[sex], population->classes);
    }
    for (where.region = 0; where.region < layout->regions.count; where.region++) {
        mse_habitat *habitat = &population->habitats[MSE_DOUBLE][where.region];
        habitat->half_survival = half_survival;
        habitat->fleets = habitat->harvesters = 0;
        for (where.sex = 0; where.sex < MSE_SEXES; where.sex++) {
            if (!set_growth(stock, draw, where)) {
                return false;
            }
        }
        where.sex = MSE_FEMALE;
        set_sizes(stock, draw, where, habitat);
        const bool eggs_differ = share_first_lane(habitat->eggs, population->classes);
        habitat->by_lane = share_first_lane(habitat->recruit_sizes, population->classes) ||
                           eggs_differ || weight_differs;
        mse_recruitment_by_step(draw, where, &population->recruits[where.region * steps]);
    }
    MSE_EACH_FLEET (fleet, stock->seen_by) {
        mse_habitat *habitat = &population->habitats[MSE_DOUBLE][layout->fleet_region[fleet]];
        habitat->fleets |= mse_fleet_bit(fleet);
        habitat->harvesters = habitat->fleets & layout->commercial;
        set_selectivity(stock, draw, fleet);
    }
    mse_population_choose_precision(stock, draw);
    return true;
}
