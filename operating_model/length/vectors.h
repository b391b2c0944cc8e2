/* Registers of VECTOR_BYTES, for the kernels. Lanes are wider than a register, so a kernel works
 * through them in parts that it can keep in registers. */
#ifndef MSE_VECTORS_H
#define MSE_VECTORS_H

#include "operating_model/length/kernels.h"

typedef double vector __attribute__((vector_size(VECTOR_BYTES), may_alias));

/* Two registers of lanes by a block of classes make eight sums, which keeps the multiply-add units
 * busy and still fits sixteen registers. */
enum { PARTS = sizeof(mse_lanes) / sizeof(vector), PAIR = 2 };

#define PART(lanes, part) (((vector *)&(lanes))[part])
#define EACH_PAIR(pair) for (size_t pair = 0; (pair) < PARTS; (pair) += PAIR)
#define UNROLLED(index, count)                                                                     \
    _Pragma("GCC unroll 8") for (size_t index = 0; (index) < (count); (index)++)
#define INLINE static inline __attribute__((always_inline))

/* One copy of a kernel for values that differ by lane, and one for values that do not. */
#define SPECIALISE(kernel, by_lane, ...)                                                           \
    ((by_lane) ? kernel(true, __VA_ARGS__) : kernel(false, __VA_ARGS__))

#endif
