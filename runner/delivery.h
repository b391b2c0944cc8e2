/* A study's batches, from the workers of every process to the one sink. */
#ifndef MSE_DELIVERY_H
#define MSE_DELIVERY_H

#include "runner/worker.h"

typedef struct {
    const mse_study *study;
    mse_worker *workers; /* hired */
    size_t worker_count;
    mse_memory *memories; /* by batch and the study's scenario */
    size_t remembered;    /* the batches that have them */
} mse_crew;

static inline size_t mse_batch_count(const mse_study *study)
{
    return (study->replicates + MSE_LANES - 1) / MSE_LANES;
}

/* Simulates what the sink does not hold yet, and gives it to the sink in order. */
MSE_CHECKED mse_status mse_deliver_study(mse_crew crew, mse_sink sink, mse_errors *errors);

#endif
