/* The kernels before fishing: who is in a region, and what each fleet sees of them. */
#ifndef MSE_ARRIVAL_KERNELS_H
#define MSE_ARRIVAL_KERNELS_H

#include "operating_model/length/vectors.h"

/* Sums over the classes so far. Summing the sum of animals counts each once for every class from
 * its own to the last, which gives their total length without a multiplication. */
typedef struct {
    vector kg, animals, classes_to_end;
} running_sums;

typedef struct {
    lanes kg, value, animals, classes_to_end, grade;
} haul_sums;

INLINE vector times(bool by_lane, mse_by_class values, size_t bin, size_t part, vector factor)
{
    return by_lane ? PART(((const lanes *)values.by_lane)[bin], part) * factor
                   : ((const real *)values.shared)[bin] * factor;
}

INLINE void add_class(bool by_lane, const mse_habitat *habitat, const lanes *selectivity,
                      size_t bin, size_t part, const vector numbers[MSE_SEXES], running_sums *sums)
{
    const vector selected = PART(selectivity[bin], part);
    vector kg = times(by_lane, habitat->weight[MSE_MALE], bin, part, numbers[MSE_MALE]);
    kg += times(by_lane, habitat->weight[MSE_FEMALE], bin, part, numbers[MSE_FEMALE]);
    sums->kg += selected * kg;
    sums->animals += selected * (numbers[MSE_MALE] + numbers[MSE_FEMALE]);
    sums->classes_to_end += sums->animals;
}

INLINE void end_run(const mse_price_run *run, running_sums sums, size_t part, haul_sums *haul)
{
    PART(haul->value, part) += (real)run->price_drop * sums.kg;
    PART(haul->grade, part) += (real)run->grade_drop * sums.animals;
    PART(haul->kg, part) = sums.kg;
    PART(haul->animals, part) = sums.animals;
    PART(haul->classes_to_end, part) = sums.classes_to_end;
}

INLINE void store_haul(const mse_habitat *habitat, const haul_sums *haul, mse_haul *exposed)
{
    const mse_lanes alive = habitat->half_survival;
    const double past_last =
        habitat->first_length + (double)habitat->classes * habitat->length_step;
    exposed->kg = alive * WIDEN(haul->kg);
    exposed->value = alive * WIDEN(haul->value);
    exposed->animals = alive * WIDEN(haul->animals);
    exposed->total_length =
        past_last * exposed->animals - habitat->length_step * alive * WIDEN(haul->classes_to_end);
    exposed->total_grade = alive * WIDEN(haul->grade);
}

/* The recruits, and the animals that come by each route. */
INLINE void count_class(size_t routes, const lanes *const *from, const real *shares, size_t classes,
                        size_t bin, size_t part, vector recruits, vector numbers[MSE_SEXES])
{
    numbers[MSE_MALE] = numbers[MSE_FEMALE] = recruits;
    for (size_t route = 0; route < routes; route++) {
        numbers[MSE_MALE] += shares[route] * PART(from[route][bin], part);
        numbers[MSE_FEMALE] += shares[route] * PART(from[route][classes + bin], part);
    }
}

/* Gathering waits on the cache and exposing on arithmetic, so together they take little more than
 * one. */
INLINE mse_lanes gather_classes(bool by_lane, size_t routes, const mse_habitat *shared_habitat,
                                const mse_inflow *inflow, mse_gear gear, lanes *present)
{
    /* Copies, which the compiler can see that the stores leave alone. */
    const mse_habitat habitat = *shared_habitat;
    const size_t classes = habitat.classes;
    const lanes *selectivity = (const lanes *)habitat.selectivity + gear.fleet * classes;
    const lanes recruits = NARROW(inflow->recruits);
    const lanes *from[MSE_MAX_REGIONS];
    real shares[MSE_MAX_REGIONS];
    for (size_t route = 0; route < routes; route++) {
        from[route] = (const lanes *)inflow->grown +
                      inflow->arrivals.routes[route].from * MSE_SEXES * classes;
        shares[route] = (real)inflow->arrivals.routes[route].share;
    }
    lanes eggs;
    haul_sums haul = {0};
    for (size_t part = 0; part < PARTS; part++) {
        const vector arriving = PART(recruits, part);
        vector laid = {0};
        running_sums sums = {0};
        size_t bin = 0;
        for (const mse_price_run *run = gear.runs; bin < classes; run++) {
            for (const size_t end = run->end; bin < end; bin++) {
                vector numbers[MSE_SEXES];
                count_class(routes, from, shares, classes, bin, part,
                            times(by_lane, habitat.recruit_sizes, bin, part, arriving), numbers);
                PART(present[bin], part) = numbers[MSE_MALE];
                PART(present[classes + bin], part) = numbers[MSE_FEMALE];
                laid += times(by_lane, habitat.eggs, bin, part, numbers[MSE_FEMALE]);
                add_class(by_lane, &habitat, selectivity, bin, part, numbers, &sums);
            }
            end_run(run, sums, part, &haul);
        }
        PART(eggs, part) = laid;
    }
    store_haul(&habitat, &haul, gear.exposed);
    return WIDEN(eggs);
}

/* The usual few routes have copies of their own, which keep them in registers. */
static mse_lanes gather(const mse_habitat *habitat, const mse_inflow *inflow, mse_gear gear,
                        void *present)
{
    const size_t routes = inflow->arrivals.count;
    if (routes == 1) {
        return SPECIALISE(gather_classes, habitat->by_lane, 1, habitat, inflow, gear, present);
    }
    if (routes == 2) {
        return SPECIALISE(gather_classes, habitat->by_lane, 2, habitat, inflow, gear, present);
    }
    if (routes == 3) {
        return SPECIALISE(gather_classes, habitat->by_lane, 3, habitat, inflow, gear, present);
    }
    return SPECIALISE(gather_classes, habitat->by_lane, routes, habitat, inflow, gear, present);
}

INLINE void expose_classes(bool by_lane, const mse_habitat *habitat, mse_gear gear,
                           const lanes *present)
{
    const size_t classes = habitat->classes;
    const lanes *selectivity = (const lanes *)habitat->selectivity + gear.fleet * classes;
    haul_sums haul = {0};
    EACH_PAIR (pair) {
        running_sums sums[PAIR] = {0};
        size_t bin = 0;
        for (const mse_price_run *run = gear.runs; bin < classes; run++) {
            for (; bin < run->end; bin++) {
                UNROLLED (p, PAIR) {
                    const vector numbers[MSE_SEXES] = {PART(present[bin], pair + p),
                                                       PART(present[classes + bin], pair + p)};
                    add_class(by_lane, habitat, selectivity, bin, pair + p, numbers, &sums[p]);
                }
            }
            UNROLLED (p, PAIR) {
                end_run(run, sums[p], pair + p, &haul);
            }
        }
    }
    store_haul(habitat, &haul, gear.exposed);
}

static void expose(const mse_habitat *habitat, mse_gear gear, const void *present)
{
    SPECIALISE(expose_classes, habitat->by_lane, habitat, gear, present);
}

#endif
