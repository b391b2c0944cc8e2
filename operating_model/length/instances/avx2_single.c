#define VECTOR_BYTES 32
#define REAL float
#include "operating_model/length/arrival_kernels.h"
#include "operating_model/length/growth_kernels.h"
#include "operating_model/length/survival_kernels.h"

const mse_kernels mse_avx2_single = {gather, expose, thin, grow, NULL, NULL};
