/* The lowest and highest of some values. */
#ifndef MSE_EXTENT_H
#define MSE_EXTENT_H

#include <math.h>
#include <stdbool.h>

typedef struct {
    double low, high;
} mse_extent;

#define MSE_EMPTY_EXTENT ((mse_extent){INFINITY, -INFINITY})

/* Undefined values are passed over. */
static inline void mse_extent_include(mse_extent *extent, double value)
{
    if (isfinite(value)) {
        *extent = (mse_extent){fmin(extent->low, value), fmax(extent->high, value)};
    }
}

static inline bool mse_extent_is_empty(mse_extent extent)
{
    return extent.low > extent.high;
}

static inline mse_extent mse_extent_times(mse_extent extent, double factor)
{
    return (mse_extent){factor * extent.low, factor * extent.high};
}

/* The largest size, whatever its sign; 0 if empty. */
static inline double mse_extent_magnitude(mse_extent extent)
{
    return mse_extent_is_empty(extent) ? 0 : fmax(fabs(extent.low), fabs(extent.high));
}

#endif
