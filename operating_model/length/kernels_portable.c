#define VECTOR_BYTES 16
#include "operating_model/length/kernel_bodies.h"

const mse_kernels mse_portable_kernels = KERNELS("portable");
