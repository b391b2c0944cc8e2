#define VECTOR_BYTES 64
#include "operating_model/length/kernel_bodies.h"

const mse_kernels mse_avx512_kernels = KERNELS("avx512");
