#include <string.h>

#include "bench/bench.h"
#include "support/clock.h"

/* Enough sums to fill two units of latency five, and few enough for sixteen registers. */
enum { SUMS = 12, ROUNDS = 4000000 };

/* Keeps the compiler from working out the answer, or dropping it. */
static volatile float opaque = 0.5F;

#define DEFINE_PEAK(name, bytes)                                                                   \
    static double name(void)                                                                       \
    {                                                                                              \
        typedef float vector __attribute__((vector_size(bytes)));                                  \
        const vector factor = (vector){0} + opaque;                                                \
        vector sums[SUMS];                                                                         \
        for (int sum = 0; sum < SUMS; sum++) {                                                     \
            sums[sum] = factor + (float)sum;                                                       \
        }                                                                                          \
        const double start = mse_seconds_now();                                                    \
        for (int round = 0; round < ROUNDS; round++) {                                             \
            _Pragma("GCC unroll 12") for (int sum = 0; sum < SUMS; sum++)                          \
            {                                                                                      \
                sums[sum] = sums[sum] * factor + factor;                                           \
            }                                                                                      \
        }                                                                                          \
        vector total = {0};                                                                        \
        _Pragma("GCC unroll 12") for (int sum = 0; sum < SUMS; sum++)                              \
        {                                                                                          \
            total += sums[sum];                                                                    \
        }                                                                                          \
        opaque = total[0] > 0 ? 0.5F : 0;                                                          \
        return (double)ROUNDS * SUMS * (bytes) / sizeof(float) / (mse_seconds_now() - start);      \
    }

DEFINE_PEAK(portable_peak, 16)
#ifdef __x86_64__
__attribute__((target("avx2,fma"))) DEFINE_PEAK(avx2_peak, 32)
    __attribute__((target("avx512f,fma"))) DEFINE_PEAK(avx512_peak, 64)
#endif

        double bench_peak(void)
{
#ifdef __x86_64__
    if (strstr(mse_runner_instructions(), "avx") != NULL) {
        return strstr(mse_runner_instructions(), "avx512") != NULL ? avx512_peak() : avx2_peak();
    }
#endif
    return portable_peak();
}
