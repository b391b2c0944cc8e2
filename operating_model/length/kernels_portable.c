#define VECTOR_BYTES 16
#include "operating_model/length/arrival_kernels.h"
#include "operating_model/length/steady_kernels.h"

const mse_kernels mse_portable_kernels = {"portable", gather, expose, survive, thin, grow, solve};
