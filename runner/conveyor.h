/* Items made by several threads at once, and delivered one at a time in their order. */
#ifndef MSE_CONVEYOR_H
#define MSE_CONVEYOR_H

#include "support/errors.h"

/* A thread that is out of turn leaves its item in a tray and makes another, so neither a slow
 * delivery nor a slow processor holds the others up. */
enum { MSE_TRAYS_PER_THREAD = 2 };

typedef struct {
    size_t items, threads;
    void *context;
    void (*make)(void *context, size_t item, size_t tray, size_t thread);
    /* From any of the threads. Nothing is delivered after one that fails. */
    mse_status (*deliver)(void *context, size_t tray);
} mse_conveyor;

/* `errors` takes only a failure of the conveyor itself. */
MSE_CHECKED mse_status mse_conveyor_run(mse_conveyor conveyor, mse_errors *errors);

#endif
