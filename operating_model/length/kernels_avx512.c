#define VECTOR_BYTES 64
#include "operating_model/length/arrival_kernels.h"
#include "operating_model/length/steady_kernels.h"

const mse_kernels mse_avx512_kernels = {"avx512", gather, expose, survive, thin, grow, solve};
