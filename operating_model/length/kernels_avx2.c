#define VECTOR_BYTES 32
#include "operating_model/length/arrival_kernels.h"
#include "operating_model/length/steady_kernels.h"

const mse_kernels mse_avx2_kernels = {"avx2", gather, expose, survive, thin, grow, solve};
