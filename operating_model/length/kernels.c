#include "operating_model/length/kernels.h"

#include <stdlib.h>
#include <string.h>

/* Widest last, and each followed by its form that is double throughout. */
static const mse_instructions CHOICES[] = {
    {"portable", {&mse_portable_double, &mse_portable_single}},
    {"portable-double", {&mse_portable_double, NULL}},
#ifdef __x86_64__
    {"avx2", {&mse_avx2_double, &mse_avx2_single}},
    {"avx2-double", {&mse_avx2_double, NULL}},
    {"avx512", {&mse_avx512_double, &mse_avx512_single}},
    {"avx512-double", {&mse_avx512_double, NULL}},
#endif
};

static size_t widest_supported(void)
{
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
        return __builtin_cpu_supports("avx512f") ? 4 : 2;
    }
#endif
    return 0;
}

const mse_instructions *mse_instructions_choose(void)
{
    const char *wanted = getenv("TRAWLMSE_INSTRUCTIONS");
    wanted = wanted == NULL ? "" : wanted;
    size_t choice = 0;
    while (choice < widest_supported() && strstr(wanted, CHOICES[choice].name) == NULL) {
        choice += 2;
    }
    return &CHOICES[choice + (strstr(wanted, "double") != NULL)];
}
