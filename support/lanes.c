#include "support/lanes.h"

#include <math.h>
#include <stdint.h>

#include "support/errors.h"

typedef uint64_t lane_bits __attribute__((vector_size(sizeof(mse_lanes)), aligned(MSE_ALIGNMENT)));

enum { MANTISSA_BITS = 52, EXPONENT_BIAS = 1023 };

/* ln 2 in two parts, the first of which any exponent multiplies exactly. */
static const double LN2_HIGH = 0x1.62e42fee00000p-1;
static const double LN2_LOW = 0x1.a39ef35793c76p-33;

/* Adding this rounds to a whole number, and leaves it in the low bits. */
static const double ROUNDER = 0x1.8p52;

static inline mse_lanes polynomial(mse_lanes x, const double *highest_first, size_t count)
{
    mse_lanes sum = mse_fill(highest_first[0]);
#pragma GCC unroll 16
    for (size_t term = 1; term < count; term++) {
        sum = sum * x + highest_first[term];
    }
    return sum;
}

/* Splits exp(x) into a power of two times 1 + the result. */
static inline mse_lanes reduce_exp(mse_lanes x, mse_lanes *power_of_two)
{
    static const double taylor[] = {1.0 / 6227020800,
                                    1.0 / 479001600,
                                    1.0 / 39916800,
                                    1.0 / 3628800,
                                    1.0 / 362880,
                                    1.0 / 40320,
                                    1.0 / 5040,
                                    1.0 / 720,
                                    1.0 / 120,
                                    1.0 / 24,
                                    1.0 / 6,
                                    1.0 / 2,
                                    1.0};
    x = mse_min(mse_fill(700), mse_max(mse_fill(-700), x));
    const mse_lanes rounded = x * M_LOG2E + ROUNDER;
    const mse_lanes twos = rounded - ROUNDER;
    const mse_lanes rest = (x - twos * LN2_HIGH) - twos * LN2_LOW;
    *power_of_two = (mse_lanes)(((lane_bits)rounded + EXPONENT_BIAS) << MANTISSA_BITS);
    return rest * polynomial(rest, taylor, MSE_COUNT(taylor));
}

MSE_HOT mse_lanes mse_exp(mse_lanes exponent)
{
    mse_lanes scale;
    const mse_lanes rest = reduce_exp(exponent, &scale);
    return scale * rest + scale;
}

MSE_HOT mse_lanes mse_expm1(mse_lanes exponent)
{
    mse_lanes scale;
    const mse_lanes rest = reduce_exp(exponent, &scale);
    return scale * rest + (scale - 1);
}

MSE_HOT mse_lanes mse_log(mse_lanes positive)
{
    static const double atanh_series[] = {2.0 / 21, 2.0 / 19, 2.0 / 17, 2.0 / 15,
                                          2.0 / 13, 2.0 / 11, 2.0 / 9,  2.0 / 7,
                                          2.0 / 5,  2.0 / 3,  2.0};
    /* Takes out the power of two that leaves a mantissa between 1/sqrt(2) and sqrt(2). */
    const lane_bits biased = (lane_bits)(positive * M_SQRT2) >> MANTISSA_BITS;
    const mse_lanes twos =
        (mse_lanes)(biased + (lane_bits)mse_fill(ROUNDER)) - (ROUNDER + EXPONENT_BIAS);
    const mse_lanes mantissa =
        (mse_lanes)((lane_bits)positive - ((biased - EXPONENT_BIAS) << MANTISSA_BITS));
    const mse_lanes z = (mantissa - 1) / (mantissa + 1);
    return twos * LN2_HIGH +
           (z * polynomial(z * z, atanh_series, MSE_COUNT(atanh_series)) + twos * LN2_LOW);
}

MSE_HOT mse_lanes mse_log1p(mse_lanes above_minus_one)
{
    const mse_lanes sum = 1 + above_minus_one;
    const mse_lanes lost_in_rounding = above_minus_one - (sum - 1);
    return mse_log(sum) + lost_in_rounding / sum;
}

MSE_HOT mse_lanes mse_logistic(mse_lanes logit)
{
    return 1 / (1 + mse_exp(-logit));
}

mse_lanes mse_map(double (*function)(double), mse_lanes values)
{
    MSE_EACH_LANE (lane) {
        values[lane] = function(values[lane]);
    }
    return values;
}
