#define VECTOR_BYTES 64
#define REAL double
#include "operating_model/length/arrival_kernels.h"
#include "operating_model/length/steady_kernels.h"

const mse_kernels mse_avx512_double = {gather, expose, thin, grow, survive, solve};
