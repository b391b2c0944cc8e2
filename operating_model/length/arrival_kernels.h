/* The kernels before fishing: who is in a region, and what each fleet sees of them. */
#ifndef MSE_ARRIVAL_KERNELS_H
#define MSE_ARRIVAL_KERNELS_H

#include "operating_model/length/vectors.h"

typedef struct {
    vector kg, value, animals, length, grade;
} haul_part;

INLINE vector times(bool by_lane, mse_by_class values, size_t bin, size_t part, vector factor)
{
    return by_lane ? PART(values.by_lane[bin], part) * factor : values.shared[bin] * factor;
}

INLINE void add_class(bool by_lane, const mse_habitat *habitat, mse_gear gear, size_t bin,
                      size_t part, const vector numbers[MSE_SEXES], haul_part *sums)
{
    const vector selected = PART(gear.selectivity[bin], part);
    const vector animals = selected * (numbers[MSE_MALE] + numbers[MSE_FEMALE]);
    vector kg = times(by_lane, habitat->weight[MSE_MALE], bin, part, numbers[MSE_MALE]);
    kg += times(by_lane, habitat->weight[MSE_FEMALE], bin, part, numbers[MSE_FEMALE]);
    kg *= selected;
    sums->kg += kg;
    sums->value += kg * gear.price[bin];
    sums->animals += animals;
    sums->length += animals * habitat->lengths[bin];
    sums->grade += animals * gear.grade[bin];
}

INLINE void store_haul(const mse_habitat *habitat, haul_part sums, size_t part, mse_haul *exposed)
{
    const vector alive = PART(habitat->half_survival, part);
    PART(exposed->kg, part) = alive * sums.kg;
    PART(exposed->value, part) = alive * sums.value;
    PART(exposed->animals, part) = alive * sums.animals;
    PART(exposed->total_length, part) = alive * sums.length;
    PART(exposed->total_grade, part) = alive * sums.grade;
}

/* Gathering waits on the cache and exposing on arithmetic, so together they take little more than
 * one. */
INLINE mse_lanes gather_classes(bool by_lane, const mse_habitat *shared_habitat,
                                const mse_inflow *inflow, mse_gear gear, mse_lanes *present)
{
    /* Copies, which the compiler can see that the stores leave alone. */
    const mse_habitat habitat = *shared_habitat;
    const mse_arrivals arrivals = inflow->arrivals;
    const mse_lanes *grown = inflow->grown;
    const size_t classes = habitat.classes;
    mse_lanes eggs;
    EACH_PAIR (pair) {
        const vector recruits[PAIR] = {PART(inflow->recruits, pair),
                                       PART(inflow->recruits, pair + 1)};
        vector laid[PAIR] = {{0}};
        haul_part sums[PAIR] = {0};
        for (size_t bin = 0; bin < classes; bin++) {
            vector numbers[PAIR][MSE_SEXES];
            UNROLLED (p, PAIR) {
                numbers[p][MSE_MALE] = numbers[p][MSE_FEMALE] =
                    times(by_lane, habitat.recruit_sizes, bin, pair + p, recruits[p]);
            }
            for (size_t route = 0; route < arrivals.count; route++) {
                const double share = arrivals.routes[route].share;
                const mse_lanes *from =
                    &grown[arrivals.routes[route].from * MSE_SEXES * classes + bin];
                UNROLLED (p, PAIR) {
                    numbers[p][MSE_MALE] += share * PART(from[0], pair + p);
                    numbers[p][MSE_FEMALE] += share * PART(from[classes], pair + p);
                }
            }
            UNROLLED (p, PAIR) {
                PART(present[bin], pair + p) = numbers[p][MSE_MALE];
                PART(present[classes + bin], pair + p) = numbers[p][MSE_FEMALE];
                laid[p] += times(by_lane, habitat.eggs, bin, pair + p, numbers[p][MSE_FEMALE]);
                add_class(by_lane, &habitat, gear, bin, pair + p, numbers[p], &sums[p]);
            }
        }
        UNROLLED (p, PAIR) {
            PART(eggs, pair + p) = laid[p];
            store_haul(&habitat, sums[p], pair + p, gear.exposed);
        }
    }
    return eggs;
}

static mse_lanes gather(const mse_habitat *habitat, const mse_inflow *inflow, mse_gear gear,
                        mse_lanes *present)
{
    return SPECIALISE(gather_classes, habitat->by_lane, habitat, inflow, gear, present);
}

INLINE void expose_classes(bool by_lane, const mse_habitat *habitat, mse_gear gear,
                           const mse_lanes *present)
{
    EACH_PAIR (pair) {
        haul_part sums[PAIR] = {0};
        for (size_t bin = 0; bin < habitat->classes; bin++) {
            UNROLLED (p, PAIR) {
                const vector numbers[MSE_SEXES] = {PART(present[bin], pair + p),
                                                   PART(present[habitat->classes + bin], pair + p)};
                add_class(by_lane, habitat, gear, bin, pair + p, numbers, &sums[p]);
            }
        }
        UNROLLED (p, PAIR) {
            store_haul(habitat, sums[p], pair + p, gear.exposed);
        }
    }
}

static void expose(const mse_habitat *habitat, mse_gear gear, const mse_lanes *present)
{
    SPECIALISE(expose_classes, habitat->by_lane, habitat, gear, present);
}

#endif
