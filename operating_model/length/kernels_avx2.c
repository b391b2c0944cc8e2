#define VECTOR_BYTES 32
#include "operating_model/length/kernel_bodies.h"

const mse_kernels mse_avx2_kernels = KERNELS("avx2");
