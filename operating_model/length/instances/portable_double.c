#define VECTOR_BYTES 16
#define REAL double
#include "operating_model/length/arrival_kernels.h"
#include "operating_model/length/steady_kernels.h"

const mse_kernels mse_portable_double = {gather, expose, thin, grow, survive, solve};
