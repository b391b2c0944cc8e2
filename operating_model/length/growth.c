#include "operating_model/length/growth.h"

/* No increment is kept further than this many standard deviations above the mean, which narrows the
 * band. The share that would go further stays in the longest classes kept, so no animal is lost. */
static const double TAIL = 4;
static const double TAIL_SHARE = 3.2e-5;

/* Keeps growth with no spread within the same formula. */
static const double LEAST_SPREAD = 1e-6;

/* Where the animals of one class go in one step. Lengths are in class widths. */
typedef struct {
    double mean, spread;
    size_t last;
} increment;

mse_growth_values mse_growth_values_at(const mse_draw *draw, mse_where where)
{
    return (mse_growth_values){
        .linf = mse_draw_get(draw, MSE_GROWTH_LINF, where),
        .k = mse_draw_get(draw, MSE_GROWTH_K, where),
        .amplitude = mse_draw_get(draw, MSE_GROWTH_AMPLITUDE, where),
        .peak = mse_draw_get(draw, MSE_GROWTH_PEAK, where),
        .sd = mse_draw_get(draw, MSE_GROWTH_SD, where),
        .cv = mse_draw_get(draw, MSE_GROWTH_CV, where),
        .speed = mse_draw_get(draw, MSE_GROWTH_SPEED, where),
    };
}

static bool grow_alike(const mse_growth_values *first, size_t lane, const mse_growth_values *second,
                       size_t other)
{
    return first->linf[lane] == second->linf[other] && first->k[lane] == second->k[other] &&
           first->amplitude[lane] == second->amplitude[other] &&
           first->peak[lane] == second->peak[other] && first->sd[lane] == second->sd[other] &&
           first->cv[lane] == second->cv[other] && first->speed[lane] == second->speed[other];
}

bool mse_growth_has(const mse_growth *growth, const mse_growth_values *values)
{
    bool same = growth->bands != NULL;
    MSE_EACH_LANE (lane) {
        same = same && grow_alike(&growth->values, lane, values, lane);
    }
    return same;
}

double mse_growth_rate(const mse_growth_values *values, size_t lane, mse_calendar calendar,
                       size_t step)
{
    const double steps = (double)calendar.steps;
    const double seasonal = values->amplitude[lane] * sin(M_PI / steps) / M_PI *
                            mse_wave(calendar, step, values->peak[lane]);
    return fmax(0, values->speed[lane] * (values->k[lane] / steps + seasonal));
}

static void find_increments(const mse_growth_values *values, size_t lane,
                            const mse_stock_description *stock, mse_calendar calendar, size_t step,
                            increment *increments)
{
    const double gap_closed = -expm1(-mse_growth_rate(values, lane, calendar, step));
    const double sd = values->sd[lane] * sqrt(MSE_MONTHS / (double)calendar.steps);
    for (size_t from = 0; from < stock->classes; from++) {
        const double length = stock->first_length + (double)from * stock->length_step;
        const double mean = (values->linf[lane] - length) * gap_closed;
        const double spread = fmax(hypot(sd, values->cv[lane] * mean), LEAST_SPREAD);
        const double reach = ceil(fmax(0, mean + TAIL * spread) / stock->length_step);
        increments[from] = (increment){
            .mean = mean / stock->length_step,
            .spread = spread / stock->length_step,
            .last = (size_t)fmin((double)from + reach, (double)stock->classes - 1),
        };
    }
}

/* The integral of the chance that the increment is under `gain`. Its difference over one class
 * width averages that chance over animals spread evenly through their class. */
static double integrated_chance(increment growth, double gain)
{
    const double z = (gain - growth.mean) / growth.spread;
    const double density = exp(-z * z / 2) / sqrt(2 * M_PI);
    return growth.spread * (z * erfc(-z * M_SQRT1_2) / 2 + density);
}

/* The share that gains more than that many classes. The tail tapers to its end, so results do not
 * jump when a parameter moves the end. */
static double share_beyond(increment growth, size_t gained)
{
    const double beyond = 1 - (integrated_chance(growth, (double)gained + 1) -
                               integrated_chance(growth, (double)gained));
    return fmax(0, fmin(beyond, 2 * (beyond - TAIL_SHARE)));
}

static void fill_column(const mse_band *band, double *shares, size_t lane, size_t from,
                        increment growth)
{
    const size_t lanes = band->by_lane ? MSE_LANES : 1;
    double left = 1;
    for (size_t to = from; to <= growth.last; to++) {
        const double beyond = to == growth.last ? 0 : fmin(share_beyond(growth, to - from), left);
        const mse_band_block block = band->blocks[to / MSE_BLOCK];
        const size_t entry = (from - block.first) * MSE_BLOCK + to % MSE_BLOCK;
        shares[block.offset + entry * lanes + lane] = left - beyond;
        left = beyond;
    }
}

/* `reach` has the last class that any lane's animals get to, by class. */
static mse_band_block block_from(size_t start, const size_t *reach)
{
    mse_band_block block = {0};
    while (block.first < start && reach[block.first] < start) {
        block.first++;
    }
    block.starts_in_steps = block.first + MSE_BLOCK - 1 <= start;
    for (size_t column = 0; column < MSE_BLOCK - 1 && block.starts_in_steps; column++) {
        block.starts_in_steps = reach[block.first + column] <= start + column;
    }
    return block;
}

/* `increments` is by lane and class. The blocks lie in the order in which the kernel reads them. */
static void build_band(mse_band *band, increment *increments, size_t lanes, size_t classes,
                       mse_arena *arena)
{
    const size_t block_count = mse_padded(classes) / MSE_BLOCK;
    mse_band_block *blocks = MSE_NEW(arena, mse_band_block, block_count);
    size_t reach[MSE_MAX_CLASSES] = {0};
    for (size_t at = 0; at < lanes * classes; at++) {
        const size_t from = at % classes;
        increment *growth = &increments[at];
        while (growth->last > from && share_beyond(*growth, growth->last - 1 - from) == 0) {
            growth->last--;
        }
        reach[from] = growth->last > reach[from] ? growth->last : reach[from];
    }
    size_t size = 0;
    for (size_t block = block_count; block-- > 0 && blocks != NULL;) {
        blocks[block] = block_from(block * MSE_BLOCK, reach);
        blocks[block].offset = size;
        size += ((block + 1) * MSE_BLOCK - blocks[block].first) * MSE_BLOCK * lanes;
    }
    double *shares = MSE_NEW(arena, double, size);
    float *singles = MSE_NEW(arena, float, size);
    if (arena->failed) {
        return;
    }
    *band = (mse_band){blocks, block_count, {shares, singles}, lanes > 1};
    for (size_t at = 0; at < lanes * classes; at++) {
        fill_column(band, shares, at / classes, at % classes, increments[at]);
    }
    for (size_t at = 0; at < size; at++) {
        singles[at] = (float)shares[at];
    }
}

bool mse_growth_build(mse_growth *growth, const mse_growth_values *values,
                      const mse_stock_description *stock, mse_calendar calendar)
{
    size_t lanes = 1;
    MSE_EACH_LANE (lane) {
        lanes = grow_alike(values, 0, values, lane) ? lanes : MSE_LANES;
    }
    mse_growth_free(growth);
    mse_arena *arena = &growth->arena;
    mse_band *bands = MSE_NEW(arena, mse_band, calendar.steps);
    increment *increments = MSE_NEW(arena, increment, lanes * stock->classes);
    for (size_t step = 0; step < calendar.steps && !arena->failed; step++) {
        for (size_t lane = 0; lane < lanes; lane++) {
            find_increments(values, lane, stock, calendar, step,
                            &increments[lane * stock->classes]);
        }
        build_band(&bands[step], increments, lanes, stock->classes, arena);
    }
    growth->values = *values;
    growth->bands = arena->failed ? NULL : bands;
    return !arena->failed;
}

void mse_growth_free(mse_growth *growth)
{
    mse_arena_free(&growth->arena);
    *growth = (mse_growth){0};
}
