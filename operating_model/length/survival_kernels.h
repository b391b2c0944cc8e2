/* The kernels for who outlives a step's fishing and natural mortality. */
#ifndef MSE_SURVIVAL_KERNELS_H
#define MSE_SURVIVAL_KERNELS_H

#include "operating_model/length/vectors.h"

/* A class's survival is `natural`, less each fleet's `taken` times its selectivity. */
typedef struct {
    lanes natural, taken[MSE_MAX_FLEETS];
    const lanes *selectivity[MSE_MAX_FLEETS];
    size_t fleets;
} mortality;

INLINE void find_mortality(const mse_habitat *habitat, const mse_lanes *harvest_rates,
                           mortality *found)
{
    const mse_lanes natural = habitat->half_survival * habitat->half_survival;
    found->natural = NARROW(natural);
    found->fleets = 0;
    MSE_EACH_FLEET (fleet, habitat->harvesters) {
        found->taken[found->fleets] = NARROW(natural * harvest_rates[fleet]);
        found->selectivity[found->fleets++] =
            (const lanes *)habitat->selectivity + fleet * habitat->classes;
    }
}

/* The share of each of a block's classes that outlives a step. */
INLINE void survive_block(const mortality *step, size_t start, size_t pair,
                          vector surviving[MSE_BLOCK][PAIR])
{
    UNROLLED (i, MSE_BLOCK * PAIR) {
        surviving[i / PAIR][i % PAIR] = PART(step->natural, pair + i % PAIR);
    }
    for (size_t fleet = 0; fleet < step->fleets; fleet++) {
        UNROLLED (i, MSE_BLOCK * PAIR) {
            surviving[i / PAIR][i % PAIR] -=
                PART(step->taken[fleet], pair + i % PAIR) *
                PART(step->selectivity[fleet][start + i / PAIR], pair + i % PAIR);
        }
    }
}

static void thin(const mse_habitat *habitat, const mse_lanes *harvest_rates, void *present)
{
    const size_t classes = habitat->classes;
    lanes *numbers = present;
    mortality step;
    find_mortality(habitat, harvest_rates, &step);
    for (size_t start = 0; start < classes; start += MSE_BLOCK) {
        EACH_PAIR (pair) {
            vector shares[MSE_BLOCK][PAIR];
            survive_block(&step, start, pair, shares);
            UNROLLED (i, MSE_BLOCK * PAIR) {
                UNROLLED (sex, MSE_SEXES) {
                    PART(numbers[sex * classes + start + i / PAIR], pair + i % PAIR) *=
                        shares[i / PAIR][i % PAIR];
                }
            }
        }
    }
}

#endif
