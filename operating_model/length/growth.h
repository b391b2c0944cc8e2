/* Growth as banded, lower-triangular transition matrices, laid out for the kernels. */
#ifndef MSE_GROWTH_H
#define MSE_GROWTH_H

#include "operating_model/stock.h"

/* The kernels fill this many length classes at a time. */
enum { MSE_BLOCK = 4 };

static inline size_t mse_padded(size_t classes)
{
    return (classes + MSE_BLOCK - 1) / MSE_BLOCK * MSE_BLOCK;
}

/* Animals reach a block's classes from classes `first` to the block's own last. */
typedef struct {
    size_t first;
    size_t offset; /* into the shares, which run by class from, class in the block, and lane */
    bool starts_in_steps; /* the first class reaches one of the block's, the second two, the third
                             three */
} mse_band_block;

typedef struct {
    const mse_band_block *blocks;
    size_t block_count;
    const void *shares[MSE_PRECISIONS];
    bool by_lane; /* false if all lanes grow alike, and so have one share between them */
} mse_band;

typedef struct {
    mse_lanes linf, k, amplitude, peak, sd, cv, speed;
} mse_growth_values;

/* One sex in one region, through the year. Starts as {0}. */
typedef struct {
    mse_growth_values values;
    mse_band *bands; /* by step */
    mse_arena arena;
} mse_growth;

mse_growth_values mse_growth_values_at(const mse_draw *draw, mse_where where);
bool mse_growth_has(const mse_growth *growth, const mse_growth_values *values);

/* False if memory ran out. */
MSE_CHECKED bool mse_growth_build(mse_growth *growth, const mse_growth_values *values,
                                  const mse_stock_description *stock, mse_calendar calendar);
void mse_growth_free(mse_growth *growth);

/* The von Bertalanffy rate K over one step. */
double mse_growth_rate(const mse_growth_values *values, size_t lane, mse_calendar calendar,
                       size_t step);

#endif
