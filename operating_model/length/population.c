/* A stock structured by region, sex and length. */
#include "operating_model/length/population.h"

#include <string.h>

#include "operating_model/recruitment.h"

static double *pad_rows(const double *rows, size_t count, size_t classes, mse_arena *arena)
{
    double *padded = MSE_NEW(arena, double, count *mse_padded(classes));
    for (size_t row = 0; row < count && padded != NULL; row++) {
        memcpy(&padded[row * mse_padded(classes)], &rows[row * classes], classes * sizeof *rows);
    }
    return padded;
}

static mse_by_class new_by_class(mse_arena *arena, size_t classes)
{
    return (mse_by_class){MSE_NEW(arena, mse_lanes, classes), MSE_NEW(arena, double, classes)};
}

static void init(mse_stock *stock, mse_arena *arena)
{
    const mse_stock_description *description = stock->description;
    const size_t regions = stock->layout->regions.count;
    const size_t fleets = stock->layout->fleets.count;
    const size_t steps = stock->layout->calendar.steps;
    const size_t classes = mse_padded(description->classes);
    stock->state_size = regions * MSE_SEXES * classes;
    stock->state = MSE_NEW(arena, mse_lanes, stock->state_size);
    mse_population *population = stock->own = MSE_NEW(arena, mse_population, 1);
    if (arena->failed) {
        return;
    }
    *population = (mse_population){
        .kernels = mse_kernels_choose(),
        .classes = classes,
        .lengths = MSE_NEW(arena, double, classes),
        .price = pad_rows(description->price, steps * fleets, description->classes, arena),
        .grade = pad_rows(description->grade, steps * fleets, description->classes, arena),
        .weight = {new_by_class(arena, classes), new_by_class(arena, classes)},
        .selectivity = MSE_NEW(arena, mse_lanes, fleets * classes),
        .habitats = MSE_NEW(arena, mse_habitat, regions),
        .recruits = MSE_NEW(arena, mse_lanes, regions * steps),
        .growth = MSE_NEW(arena, mse_growth, regions * MSE_SEXES),
        .bands = MSE_NEW(arena, const mse_band *, regions *MSE_SEXES),
        .surviving = MSE_NEW(arena, mse_lanes, steps * classes),
        .survivors = MSE_NEW(arena, mse_lanes, steps * classes),
        .cycles = MSE_NEW(arena, mse_lanes, regions * steps * classes),
    };
    mse_movement_init(&population->movement, stock->layout, description, arena);
    population->present = population->movement.is_one_way
                              ? stock->state
                              : MSE_NEW(arena, mse_lanes, stock->state_size);
    for (size_t bin = 0; bin < classes && !arena->failed; bin++) {
        population->lengths[bin] =
            description->first_length + (double)bin * description->length_step;
    }
    for (size_t region = 0; region < regions && !arena->failed; region++) {
        population->habitats[region] = (mse_habitat){
            .classes = classes,
            .lengths = population->lengths,
            .weight = {population->weight[MSE_MALE], population->weight[MSE_FEMALE]},
            .selectivity = population->selectivity,
            .recruit_sizes = new_by_class(arena, classes),
            .eggs = new_by_class(arena, classes),
        };
    }
}

static void free_growth(mse_stock *stock)
{
    const mse_population *population = stock->own;
    if (population != NULL && population->growth != NULL) {
        for (size_t i = 0; i < stock->layout->regions.count * MSE_SEXES; i++) {
            mse_growth_free(&population->growth[i]);
        }
    }
}

static mse_gear gear_of(const mse_stock *stock, size_t step, size_t fleet)
{
    const mse_population *population = stock->own;
    const size_t priced = (step * stock->layout->fleets.count + fleet) * population->classes;
    return (mse_gear){&population->selectivity[fleet * population->classes],
                      &population->price[priced], &population->grade[priced],
                      &stock->exposed[fleet]};
}

static void arrive(mse_stock *stock, size_t step)
{
    mse_population *population = stock->own;
    const mse_layout *layout = stock->layout;
    const size_t regions = layout->regions.count;
    const size_t classes = population->classes;
    population->eggs = mse_fill(0);
    /* Going upstream, a region is gathered before those that feed it are overwritten. */
    for (size_t position = regions; position-- > 0;) {
        const size_t region =
            population->movement.is_one_way ? population->movement.order[position] : position;
        const mse_habitat *habitat = &population->habitats[region];
        mse_lanes *present = &population->present[region * MSE_SEXES * classes];
        const mse_inflow inflow = {
            .grown = stock->state,
            .arrivals = population->movement.arrivals[step * regions + region],
            .recruits =
                stock->strength * population->recruits[region * layout->calendar.steps + step],
        };
        /* Where no fleet works, the first fleet's gear stands in and its haul is dropped. */
        mse_haul unseen;
        mse_gear first =
            gear_of(stock, step, habitat->fleets == 0 ? 0 : mse_next_fleet(habitat->fleets, 0));
        first.exposed = habitat->fleets == 0 ? &unseen : first.exposed;
        population->eggs += population->kernels->gather(habitat, &inflow, first, present);
        MSE_EACH_FLEET (fleet, habitat->fleets & (habitat->fleets - 1)) {
            population->kernels->expose(habitat, gear_of(stock, step, fleet), present);
        }
    }
}

static mse_lanes at_start(const mse_stock *stock, size_t fleet)
{
    const mse_population *population = stock->own;
    return stock->exposed[fleet].kg / population->habitats[0].half_survival;
}

void mse_population_add_selected(const mse_stock *stock, size_t fleet, size_t sex, double weight,
                                 mse_lanes *by_class)
{
    const mse_population *population = stock->own;
    const size_t classes = population->classes;
    const mse_lanes *present =
        &population->present[stock->layout->fleet_region[fleet] * MSE_SEXES * classes];
    for (size_t bin = 0; bin < stock->description->classes; bin++) {
        const mse_lanes animals =
            sex == MSE_ALL ? present[bin] + present[classes + bin] : present[sex * classes + bin];
        by_class[bin] += weight * animals * population->selectivity[fleet * classes + bin];
    }
}

static mse_lanes leave(mse_stock *stock, size_t step)
{
    const mse_population *population = stock->own;
    for (size_t region = 0; region < stock->layout->regions.count; region++) {
        const size_t first = region * MSE_SEXES;
        population->kernels->thin(&population->habitats[region], stock->harvest_rates,
                                  &population->present[first * population->classes]);
        for (size_t row = first; row < first + MSE_SEXES; row++) {
            const size_t start = row * population->classes;
            population->kernels->grow(&population->bands[row][step], &population->present[start],
                                      &stock->state[start]);
        }
    }
    return population->eggs * stock->description->spawning_pattern[step];
}

/* Region by region downstream, and class by class upwards. */
static void solve_sex(mse_stock *stock, size_t sex)
{
    const mse_population *population = stock->own;
    const mse_layout *layout = stock->layout;
    const size_t steps = layout->calendar.steps;
    const size_t classes = population->classes;
    for (size_t position = 0; position < layout->regions.count; position++) {
        const size_t region = population->movement.order[position];
        const mse_habitat *habitat = &population->habitats[region];
        for (size_t step = 0; step < steps; step++) {
            population->kernels->survive(habitat, &stock->steady_rates[step * layout->fleets.count],
                                         &population->surviving[step * classes]);
        }
        const mse_cycle cycle = {
            .steps = steps,
            .bands = population->bands[region * MSE_SEXES + sex],
            .arrivals = &population->movement.arrivals[region],
            .arrivals_stride = layout->regions.count,
            .region = region,
            .recruits = &population->recruits[region * steps],
            .surviving = population->surviving,
            .survivors = population->survivors,
            .grown = population->cycles,
        };
        population->kernels->solve(habitat, &cycle);
        memcpy(&stock->state[(region * MSE_SEXES + sex) * classes],
               &population->cycles[((region + 1) * steps - 1) * classes],
               classes * sizeof(mse_lanes));
    }
}

static void settle(mse_stock *stock)
{
    const mse_population *population = stock->own;
    if (population->movement.is_one_way) {
        for (size_t sex = 0; sex < MSE_SEXES; sex++) {
            solve_sex(stock, sex);
        }
    } else {
        mse_stock_settle_slowly(stock);
    }
}

const mse_stock_model mse_length_model = {
    .init = init,
    .configure = mse_population_configure,
    .strength = mse_recruitment_strength,
    .arrive = arrive,
    .at_start = at_start,
    .leave = leave,
    .settle = settle,
    .level = mse_recruitment_level,
    .curve_density = 1,
    .free = free_growth,
};
