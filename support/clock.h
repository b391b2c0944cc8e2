#ifndef MSE_CLOCK_H
#define MSE_CLOCK_H

#include <time.h>

/* From an arbitrary start, and never backwards. */
static inline double mse_seconds_now(void)
{
    struct timespec now = {0};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

#endif
