/* Random numbers that are a function of the seed, the replicate and their purpose alone: Philox
 * (Random123) behind GSL's generator interface, so that GSL's distributions can draw from it. */
#ifndef MSE_RANDOM_H
#define MSE_RANDOM_H

#include <gsl/gsl_rng.h>
#include <stdint.h>

typedef struct {
    gsl_rng generator;
    uint32_t key[2], counter[4], block[4];
    unsigned used;
} mse_random;

/* A purpose within a purpose: this stock's recruitment, and then this year's. */
uint64_t mse_substream(uint64_t stream, uint64_t index);

/* The generator lives in `random`, which must stay where it is while it is used. */
gsl_rng *mse_random_start(mse_random *random, uint64_t seed, size_t replicate, uint64_t stream);

double mse_random_normal(gsl_rng *generator);

#endif
