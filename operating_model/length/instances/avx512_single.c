#define VECTOR_BYTES 64
#define REAL float
#include "operating_model/length/arrival_kernels.h"
#include "operating_model/length/survival_kernels.h"
#include "operating_model/length/wide_growth_kernel.h"

const mse_kernels mse_avx512_single = {gather, expose, thin, grow, NULL, NULL};
