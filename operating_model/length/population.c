/* A stock structured by region, sex and length. */
#include "operating_model/length/population.h"

#include <string.h>

#include "operating_model/recruitment.h"

#ifdef __SSE__
#include <xmmintrin.h>
enum { FLUSH_SUBNORMALS = 0x8040 };
#endif

/* The far tails of a population underflow in single precision, and subnormal numbers are slow.
 * Gives what `restore_arithmetic` needs. */
static unsigned quicken_arithmetic(const mse_stock *stock)
{
#ifdef __SSE__
    const unsigned before = _mm_getcsr();
    _mm_setcsr(before | (stock->precision == MSE_SINGLE ? FLUSH_SUBNORMALS : 0U));
    return before;
#else
    return stock->precision;
#endif
}

static void restore_arithmetic(unsigned before)
{
#ifdef __SSE__
    _mm_setcsr(before);
#else
    (void)before;
#endif
}

static const mse_price_run *find_runs(const double *price, const double *grade, size_t classes,
                                      mse_arena *arena)
{
    size_t count = 1;
    for (size_t bin = 1; bin < classes; bin++) {
        count += price[bin] != price[bin - 1] || grade[bin] != grade[bin - 1];
    }
    mse_price_run *runs = MSE_NEW(arena, mse_price_run, count);
    for (size_t bin = 1, run = 0; bin <= classes && runs != NULL; bin++) {
        if (bin == classes) {
            runs[run] = (mse_price_run){mse_padded(classes), price[bin - 1], grade[bin - 1]};
        } else if (price[bin] != price[bin - 1] || grade[bin] != grade[bin - 1]) {
            runs[run++] =
                (mse_price_run){bin, price[bin - 1] - price[bin], grade[bin - 1] - grade[bin]};
        }
    }
    return runs;
}

static mse_by_class new_by_class(mse_arena *arena, size_t classes, size_t size)
{
    return (mse_by_class){mse_arena_alloc(arena, classes * MSE_LANES, size),
                          mse_arena_alloc(arena, classes, size)};
}

/* `size` is that of one number. */
static mse_habitat *new_habitats(const mse_stock *stock, size_t size, mse_arena *arena)
{
    const size_t classes = mse_padded(stock->description->classes);
    mse_habitat *habitats = MSE_NEW(arena, mse_habitat, stock->layout->regions.count);
    mse_habitat habitat = {
        .classes = classes,
        .first_length = stock->description->first_length,
        .length_step = stock->description->length_step,
        .weight = {new_by_class(arena, classes, size), new_by_class(arena, classes, size)},
        .selectivity =
            mse_arena_alloc(arena, stock->layout->fleets.count * classes * MSE_LANES, size),
    };
    for (size_t region = 0; region < stock->layout->regions.count && habitats != NULL; region++) {
        habitat.recruit_sizes = new_by_class(arena, classes, size);
        habitat.eggs = new_by_class(arena, classes, size);
        habitats[region] = habitat;
    }
    return habitats;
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
        .instructions = mse_instructions_choose(),
        .classes = classes,
        .prices = MSE_NEW(arena, const mse_price_run *, steps *fleets),
        .habitats = {new_habitats(stock, sizeof(double), arena),
                     new_habitats(stock, sizeof(float), arena)},
        .last_values = MSE_NEW(arena, mse_lanes, regions * MSE_SIZE_PARAMETERS),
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
    for (size_t list = 0; list < steps * fleets && !arena->failed; list++) {
        const size_t first = list * description->classes;
        population->prices[list] = find_runs(&description->price[first], &description->grade[first],
                                             description->classes, arena);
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
    return (mse_gear){fleet, population->prices[step * stock->layout->fleets.count + fleet],
                      &stock->exposed[fleet]};
}

/* Where the classes of one region and sex lie, in numbers of the stock's present precision. */
static void *row_of(const mse_stock *stock, mse_lanes *numbers, size_t row)
{
    const mse_population *population = stock->own;
    const size_t size = stock->precision == MSE_SINGLE ? sizeof(mse_lanes) / 2 : sizeof(mse_lanes);
    return (char *)numbers + row * population->classes * size;
}

MSE_HOT static void arrive(mse_stock *stock, size_t step)
{
    mse_population *population = stock->own;
    const mse_layout *layout = stock->layout;
    const size_t regions = layout->regions.count;
    const mse_kernels *kernels = population->instructions->in[stock->precision];
    const unsigned arithmetic = quicken_arithmetic(stock);
    population->eggs = mse_fill(0);
    /* Going upstream, a region is gathered before those that feed it are overwritten. */
    for (size_t position = regions; position-- > 0;) {
        const size_t region =
            population->movement.is_one_way ? population->movement.order[position] : position;
        const mse_habitat *habitat = &population->habitats[stock->precision][region];
        void *present = row_of(stock, population->present, region * MSE_SEXES);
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
        population->eggs += kernels->gather(habitat, &inflow, first, present);
        MSE_EACH_FLEET (fleet, habitat->fleets & (habitat->fleets - 1)) {
            kernels->expose(habitat, gear_of(stock, step, fleet), present);
        }
    }
    restore_arithmetic(arithmetic);
}

static mse_lanes at_start(const mse_stock *stock, size_t fleet)
{
    const mse_population *population = stock->own;
    return stock->exposed[fleet].kg / population->habitats[MSE_DOUBLE]->half_survival;
}

void mse_population_add_selected(const mse_stock *stock, size_t fleet, size_t sex, double weight,
                                 mse_lanes *by_class)
{
    const mse_population *population = stock->own;
    const size_t classes = population->classes;
    const mse_lanes *present =
        &population->present[stock->layout->fleet_region[fleet] * MSE_SEXES * classes];
    const mse_lanes *selectivity = population->habitats[MSE_DOUBLE]->selectivity;
    for (size_t bin = 0; bin < stock->description->classes; bin++) {
        const mse_lanes animals =
            sex == MSE_ALL ? present[bin] + present[classes + bin] : present[sex * classes + bin];
        by_class[bin] += weight * animals * selectivity[fleet * classes + bin];
    }
}

MSE_HOT static mse_lanes leave(mse_stock *stock, size_t step)
{
    const mse_population *population = stock->own;
    const mse_kernels *kernels = population->instructions->in[stock->precision];
    const unsigned arithmetic = quicken_arithmetic(stock);
    for (size_t region = 0; region < stock->layout->regions.count; region++) {
        const size_t first = region * MSE_SEXES;
        kernels->thin(&population->habitats[stock->precision][region], stock->harvest_rates,
                      row_of(stock, population->present, first));
        for (size_t row = first; row < first + MSE_SEXES; row++) {
            kernels->grow(&population->bands[row][step], row_of(stock, population->present, row),
                          row_of(stock, stock->state, row));
        }
    }
    restore_arithmetic(arithmetic);
    return population->eggs * stock->description->spawning_pattern[step];
}

/* Region by region downstream, and class by class upwards. */
static void solve_sex(mse_stock *stock, size_t sex)
{
    const mse_population *population = stock->own;
    const mse_layout *layout = stock->layout;
    const size_t steps = layout->calendar.steps;
    const size_t classes = population->classes;
    const mse_kernels *kernels = population->instructions->in[MSE_DOUBLE];
    for (size_t position = 0; position < layout->regions.count; position++) {
        const size_t region = population->movement.order[position];
        const mse_habitat *habitat = &population->habitats[MSE_DOUBLE][region];
        for (size_t step = 0; step < steps; step++) {
            kernels->survive(habitat, &stock->steady_rates[step * layout->fleets.count],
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
        kernels->solve(habitat, &cycle);
        memcpy(&stock->state[(region * MSE_SEXES + sex) * classes],
               &population->cycles[((region + 1) * steps - 1) * classes],
               classes * sizeof(mse_lanes));
    }
}

static void settle(mse_stock *stock)
{
    const mse_population *population = stock->own;
    stock->precision = MSE_DOUBLE;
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
    .start_history = mse_population_pack,
    .strength = mse_recruitment_strength,
    .arrive = arrive,
    .at_start = at_start,
    .leave = leave,
    .settle = settle,
    .level = mse_recruitment_level,
    .curve_density = 1,
    .free = free_growth,
};
