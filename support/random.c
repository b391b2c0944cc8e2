#include "support/random.h"

#include <Random123/philox.h>
#include <gsl/gsl_randist.h>
#include <string.h>

enum { BLOCK_WORDS = 4 };

static unsigned long next_word(void *state)
{
    mse_random *random = state;
    if (random->used == BLOCK_WORDS) {
        philox4x32_ctr_t counter;
        philox4x32_key_t key;
        memcpy(counter.v, random->counter, sizeof counter.v);
        memcpy(key.v, random->key, sizeof key.v);
        const philox4x32_ctr_t block = philox4x32(counter, key);
        memcpy(random->block, block.v, sizeof block.v);
        random->counter[0]++;
        random->used = 0;
    }
    return random->block[random->used++];
}

/* Strictly between 0 and 1. */
static double next_fraction(void *state)
{
    return ((double)next_word(state) + 0.5) * 0x1p-32;
}

static const gsl_rng_type PHILOX = {
    .name = "philox4x32-10",
    .max = UINT32_MAX,
    .size = sizeof(mse_random),
    .get = next_word,
    .get_double = next_fraction,
};

/* Philox does the mixing. Streams need only differ, which SplitMix64's finaliser sees to. */
uint64_t mse_substream(uint64_t stream, uint64_t index)
{
    uint64_t mixed = stream + (index + 1) * 0x9e3779b97f4a7c15U;
    mixed = (mixed ^ mixed >> 30) * 0xbf58476d1ce4e5b9U;
    mixed = (mixed ^ mixed >> 27) * 0x94d049bb133111ebU;
    return mixed ^ mixed >> 31;
}

gsl_rng *mse_random_start(mse_random *random, uint64_t seed, size_t replicate, uint64_t stream)
{
    *random = (mse_random){
        .generator = {.type = &PHILOX, .state = random},
        .key = {(uint32_t)seed, (uint32_t)(seed >> 32)},
        .counter = {0, (uint32_t)replicate, (uint32_t)stream, (uint32_t)(stream >> 32)},
        .used = BLOCK_WORDS,
    };
    return &random->generator;
}

double mse_random_normal(gsl_rng *generator)
{
    return gsl_ran_gaussian_ziggurat(generator, 1);
}
