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

static void fill_column(const mse_band *band, double *shares, size_t lane, size_t from,
                        increment growth)
{
    const size_t lanes = band->by_lane ? MSE_LANES : 1;
    double placed = 0;
    double lower = integrated_chance(growth, 0);
    for (size_t to = from; to <= growth.last; to++) {
        const double upper = integrated_chance(growth, (double)(to - from + 1));
        /* The tail tapers to its end, so results do not jump when a parameter moves the end. */
        const double beyond = 1 - (upper - lower);
        const double kept_beyond = fmax(0, fmin(beyond, 2 * (beyond - TAIL_SHARE)));
        const double up_to_here = to == growth.last ? 1 : fmax(1 - kept_beyond, placed);
        const mse_band_block block = band->blocks[to / MSE_BLOCK];
        const size_t entry = (from - block.first) * MSE_BLOCK + to % MSE_BLOCK;
        shares[block.offset + entry * lanes + lane] = up_to_here - placed;
        placed = up_to_here;
        lower = upper;
    }
}

/* `increments` is by lane and class. */
static void build_band(mse_band *band, const increment *increments, size_t lanes, size_t classes,
                       mse_arena *arena)
{
    const size_t block_count = mse_padded(classes) / MSE_BLOCK;
    mse_band_block *blocks = MSE_NEW(arena, mse_band_block, block_count);
    if (blocks == NULL) {
        return;
    }
    size_t size = 0;
    for (size_t block = 0; block < block_count; block++) {
        const size_t start = block * MSE_BLOCK;
        size_t first = start;
        for (size_t lane = 0; lane < lanes; lane++) {
            for (size_t from = 0; from < first; from++) {
                first = increments[lane * classes + from].last >= start ? from : first;
            }
        }
        blocks[block] = (mse_band_block){first, size};
        size += (start + MSE_BLOCK - first) * MSE_BLOCK * lanes;
    }
    double *shares = MSE_NEW(arena, double, size);
    *band = (mse_band){blocks, block_count, shares, lanes > 1};
    for (size_t lane = 0; lane < lanes && shares != NULL; lane++) {
        for (size_t from = 0; from < classes; from++) {
            fill_column(band, shares, lane, from, increments[lane * classes + from]);
        }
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
