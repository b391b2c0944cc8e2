/* Registers of VECTOR_BYTES, full of REAL, for the kernels. Lanes are wider than a register, so a
 * kernel works through them in parts that it can keep in registers. */
#ifndef MSE_VECTORS_H
#define MSE_VECTORS_H

#include "operating_model/length/kernels.h"

typedef REAL real;
typedef real lanes __attribute__((vector_size(MSE_LANES * sizeof(real)), aligned(MSE_ALIGNMENT)));
typedef real vector __attribute__((vector_size(VECTOR_BYTES), may_alias));

/* Two registers of lanes by a block of classes make eight sums, which keeps the multiply-add units
 * busy and still fits sixteen registers. */
enum { PARTS = MSE_LANES * sizeof(real) / VECTOR_BYTES, PAIR = PARTS > 1 ? 2 : 1 };
enum { PRECISION = sizeof(real) == sizeof(double) ? MSE_DOUBLE : MSE_SINGLE };

#define NARROW(wide) __builtin_convertvector(wide, lanes)
#define WIDEN(narrow) __builtin_convertvector(narrow, mse_lanes)
#define PART(whole, part) (((vector *)&(whole))[part])
#define EACH_PAIR(pair) for (size_t pair = 0; (pair) < PARTS; (pair) += PAIR)
#define UNROLLED(index, count)                                                                     \
    _Pragma("GCC unroll 8") for (size_t index = 0; (index) < (count); (index)++)
#define INLINE static inline __attribute__((always_inline))

/* One copy of a kernel for values that differ by lane, and one for values that do not. */
#define SPECIALISE(kernel, by_lane, ...)                                                           \
    ((by_lane) ? kernel(true, __VA_ARGS__) : kernel(false, __VA_ARGS__))

#endif
