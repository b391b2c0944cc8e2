/* One number for each replicate of a batch. Arithmetic on the type works lane by lane, and no lane
 * ever depends on another, so a replicate's result does not depend on its neighbours. */
#ifndef MSE_LANES_H
#define MSE_LANES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { MSE_LANES = 16, MSE_ALIGNMENT = 64 };

typedef double mse_lanes
    __attribute__((vector_size(MSE_LANES * sizeof(double)), aligned(MSE_ALIGNMENT)));

#define MSE_EACH_LANE(lane) for (size_t lane = 0; (lane) < MSE_LANES; (lane)++)

/* Compiles a hot function, and all that it calls in its file, for each width of register. No
 * multiply and add are fused, so every copy gives the same bits. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) &&                            \
    !defined(__SANITIZE_ADDRESS__)
#define MSE_HOT __attribute__((flatten, target_clones("avx512f", "avx2", "default")))
#else
#define MSE_HOT
#endif

/* Keeps 0/0 at 0, and is too small to change any other quotient. */
#define MSE_TINY 1e-300

static inline mse_lanes mse_fill(double value)
{
    const mse_lanes zero = {0};
    return zero + value;
}

static inline mse_lanes mse_min(mse_lanes first, mse_lanes second)
{
    MSE_EACH_LANE (lane) {
        first[lane] = first[lane] < second[lane] ? first[lane] : second[lane];
    }
    return first;
}

static inline mse_lanes mse_max(mse_lanes first, mse_lanes second)
{
    MSE_EACH_LANE (lane) {
        first[lane] = first[lane] > second[lane] ? first[lane] : second[lane];
    }
    return first;
}

/* Conditions are lanes of 1 and 0, so they can be summed and multiplied. */
static inline mse_lanes mse_less(mse_lanes first, mse_lanes second)
{
    MSE_EACH_LANE (lane) {
        first[lane] = first[lane] < second[lane] ? 1 : 0;
    }
    return first;
}

static inline mse_lanes mse_choose(mse_lanes condition, mse_lanes if_so, mse_lanes if_not)
{
    MSE_EACH_LANE (lane) {
        const double so = if_so[lane];
        const double not_so = if_not[lane];
        if_so[lane] = condition[lane] != 0 ? so : not_so;
    }
    return if_so;
}

static inline mse_lanes mse_either(mse_lanes first, mse_lanes second)
{
    return mse_max(first, second);
}

static inline bool mse_any(mse_lanes condition)
{
    bool any = false;
    MSE_EACH_LANE (lane) {
        any |= condition[lane] != 0;
    }
    return any;
}

static inline double mse_largest(mse_lanes values)
{
    double largest = values[0];
    MSE_EACH_LANE (lane) {
        largest = values[lane] > largest ? values[lane] : largest;
    }
    return largest;
}

/* These agree with the C library to a few units in the last place. Exponents are held within
 * +-700, so results stay finite. */
mse_lanes mse_exp(mse_lanes exponent);
mse_lanes mse_expm1(mse_lanes exponent);
mse_lanes mse_log(mse_lanes positive);
mse_lanes mse_log1p(mse_lanes above_minus_one);
mse_lanes mse_logistic(mse_lanes logit);

/* A function of the C library, such as sqrt, on every lane. */
mse_lanes mse_map(double (*function)(double), mse_lanes values);

#endif
