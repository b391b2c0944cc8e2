#include "operating_model/length/kernels.h"

#include <stdlib.h>

const mse_kernels *mse_kernels_choose(void)
{
#ifdef __x86_64__
    const char *wanted = getenv("TRAWLMSE_INSTRUCTIONS");
    wanted = wanted == NULL ? "" : wanted;
    if (!mse_same_name(wanted, mse_portable_kernels.name) && __builtin_cpu_supports("avx2") &&
        __builtin_cpu_supports("fma")) {
        const bool widest =
            __builtin_cpu_supports("avx512f") && !mse_same_name(wanted, mse_avx2_kernels.name);
        return widest ? &mse_avx512_kernels : &mse_avx2_kernels;
    }
#endif
    return &mse_portable_kernels;
}
