/* The kernels, for a register of VECTOR_BYTES. Lanes are wider than a register, so each kernel
 * works through them in parts that it can keep in registers. */
#ifndef MSE_KERNEL_BODIES_H
#define MSE_KERNEL_BODIES_H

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

static mse_lanes gather(const mse_habitat *habitat, const mse_lanes *grown, mse_arrivals arrivals,
                        const mse_lanes *recruits, mse_lanes *present)
{
    const size_t classes = habitat->classes;
    mse_lanes eggs;
    EACH_PAIR (pair) {
        vector laid[PAIR] = {{0}};
        for (size_t bin = 0; bin < classes; bin++) {
            vector males[PAIR];
            vector females[PAIR];
            UNROLLED (p, PAIR) {
                males[p] = females[p] =
                    PART(*recruits, pair + p) * PART(habitat->recruit_sizes[bin], pair + p);
            }
            for (size_t route = 0; route < arrivals.count; route++) {
                const double share = arrivals.routes[route].share;
                const mse_lanes *from = &grown[arrivals.routes[route].from * MSE_SEXES * classes];
                UNROLLED (p, PAIR) {
                    males[p] += share * PART(from[bin], pair + p);
                    females[p] += share * PART(from[classes + bin], pair + p);
                }
            }
            UNROLLED (p, PAIR) {
                PART(present[bin], pair + p) = males[p];
                PART(present[classes + bin], pair + p) = females[p];
                laid[p] += females[p] * PART(habitat->eggs[bin], pair + p);
            }
        }
        UNROLLED (p, PAIR) {
            PART(eggs, pair + p) = laid[p];
        }
    }
    return eggs;
}

static void expose(const mse_habitat *habitat, const mse_lanes *present, size_t fleet,
                   const double *price, const double *grade, mse_haul *exposed)
{
    const size_t classes = habitat->classes;
    const mse_lanes *selectivity = &habitat->selectivity[fleet * classes];
    EACH_PAIR (pair) {
        struct {
            vector kg, value, animals, length, grade;
        } sums[PAIR] = {0};
        for (size_t bin = 0; bin < classes; bin++) {
            UNROLLED (p, PAIR) {
                const vector males = PART(present[bin], pair + p);
                const vector females = PART(present[classes + bin], pair + p);
                const vector selected = PART(selectivity[bin], pair + p);
                const vector animals = selected * (males + females);
                const vector kg =
                    selected * (males * PART(habitat->weight[bin], pair + p) +
                                females * PART(habitat->weight[classes + bin], pair + p));
                sums[p].kg += kg;
                sums[p].value += kg * price[bin];
                sums[p].animals += animals;
                sums[p].length += animals * habitat->lengths[bin];
                sums[p].grade += animals * grade[bin];
            }
        }
        UNROLLED (p, PAIR) {
            PART(exposed->kg, pair + p) = sums[p].kg;
            PART(exposed->value, pair + p) = sums[p].value;
            PART(exposed->animals, pair + p) = sums[p].animals;
            PART(exposed->total_length, pair + p) = sums[p].length;
            PART(exposed->total_grade, pair + p) = sums[p].grade;
        }
    }
}

static void survive(const mse_habitat *habitat, const mse_lanes *harvest_rates,
                    mse_lanes *surviving)
{
    const size_t classes = habitat->classes;
    const mse_lanes survival = habitat->survival;
    for (size_t bin = 0; bin < classes; bin++) {
        UNROLLED (part, PARTS) {
            PART(surviving[bin], part) = PART(survival, part);
        }
    }
    MSE_EACH_FLEET (fleet, habitat->harvesters) {
        const mse_lanes taken = survival * harvest_rates[fleet];
        const mse_lanes *selectivity = &habitat->selectivity[fleet * classes];
        for (size_t bin = 0; bin < classes; bin++) {
            UNROLLED (part, PARTS) {
                PART(surviving[bin], part) -= PART(taken, part) * PART(selectivity[bin], part);
            }
        }
    }
}

/* Entry `entry` of a block's shares, times some animals. */
INLINE vector share_of(const double *shares, bool by_lane, size_t entry, size_t part,
                       vector animals)
{
    return by_lane ? ((const vector *)shares)[entry * PARTS + part] * animals
                   : shares[entry] * animals;
}

/* Fills a block's classes with the animals that grow into them from the classes before `end`. */
INLINE void grow_block(const mse_band *band, bool by_lane, size_t block, size_t end,
                       const mse_lanes *survivors, mse_lanes *into)
{
    const size_t first = band->blocks[block].first;
    const double *shares = &band->shares[band->blocks[block].offset];
    EACH_PAIR (pair) {
        vector sums[MSE_BLOCK][PAIR] = {{{0}}};
        for (size_t from = first; from < end; from++) {
            UNROLLED (row, MSE_BLOCK) {
                UNROLLED (p, PAIR) {
                    sums[row][p] += share_of(shares, by_lane, (from - first) * MSE_BLOCK + row,
                                             pair + p, PART(survivors[from], pair + p));
                }
            }
        }
        UNROLLED (row, MSE_BLOCK) {
            UNROLLED (p, PAIR) {
                PART(into[row], pair + p) = sums[row][p];
            }
        }
    }
}

INLINE void grow_blocks(const mse_band *band, bool by_lane, const mse_lanes *surviving,
                        mse_lanes *present, mse_lanes *grown)
{
    for (size_t block = 0; block < band->block_count; block++) {
        const size_t start = block * MSE_BLOCK;
        UNROLLED (row, MSE_BLOCK) {
            UNROLLED (part, PARTS) {
                PART(present[start + row], part) *= PART(surviving[start + row], part);
            }
        }
        grow_block(band, by_lane, block, start + MSE_BLOCK, present, &grown[start]);
    }
}

static void grow(const mse_band *band, const mse_lanes *surviving, mse_lanes *present,
                 mse_lanes *grown)
{
    if (band->by_lane) {
        grow_blocks(band, true, surviving, present, grown);
    } else {
        grow_blocks(band, false, surviving, present, grown);
    }
}

/* Nothing shrinks, so once the shorter classes are known, a class depends on itself alone: each
 * step takes its number x to kept * x + added. Going once round the year gives the x that comes
 * back. */
INLINE void solve_class(const mse_habitat *habitat, const mse_cycle *cycle, bool by_lane,
                        size_t bin, size_t part)
{
    const size_t classes = habitat->classes;
    const size_t steps = cycle->steps;
    const size_t row = bin % MSE_BLOCK;
    mse_lanes *grown = &cycle->grown[cycle->region * steps * classes];
    vector incoming[MSE_MAX_STEPS];
    vector animals = {0};
    vector kept = animals + 1;
    for (size_t step = 0, before = steps - 1; step < steps; before = step++) {
        const mse_arrivals arrivals = cycle->arrivals[step * cycle->arrivals_stride];
        incoming[step] =
            PART(cycle->recruits[step], part) * PART(habitat->recruit_sizes[bin], part);
        for (size_t route = 1; route < arrivals.count; route++) {
            const size_t from = (arrivals.routes[route].from * steps + before) * classes + bin;
            incoming[step] += arrivals.routes[route].share * PART(cycle->grown[from], part);
        }
        const mse_band_block block = cycle->bands[step].blocks[bin / MSE_BLOCK];
        const vector in_class = share_of(&cycle->bands[step].shares[block.offset], by_lane,
                                         (bin - block.first) * MSE_BLOCK + row, part,
                                         PART(cycle->surviving[step * classes + bin], part));
        const vector staying = in_class * arrivals.routes[0].share;
        animals = staying * animals +
                  (in_class * incoming[step] + PART(grown[step * classes + bin], part));
        kept *= staying;
    }
    animals /= 1 - kept;
    for (size_t step = 0; step < steps; step++) {
        const double staying = cycle->arrivals[step * cycle->arrivals_stride].routes[0].share;
        const mse_band_block block = cycle->bands[step].blocks[bin / MSE_BLOCK];
        const vector survivors = (staying * animals + incoming[step]) *
                                 PART(cycle->surviving[step * classes + bin], part);
        PART(cycle->survivors[step * classes + bin], part) = survivors;
        for (size_t to = row; to < MSE_BLOCK; to++) {
            PART(grown[step * classes + bin - row + to], part) +=
                share_of(&cycle->bands[step].shares[block.offset], by_lane,
                         (bin - block.first) * MSE_BLOCK + to, part, survivors);
        }
        animals = PART(grown[step * classes + bin], part);
    }
}

INLINE void solve_blocks(const mse_habitat *habitat, const mse_cycle *cycle, bool by_lane)
{
    const size_t classes = habitat->classes;
    mse_lanes *grown = &cycle->grown[cycle->region * cycle->steps * classes];
    for (size_t start = 0; start < classes; start += MSE_BLOCK) {
        for (size_t step = 0; step < cycle->steps; step++) {
            grow_block(&cycle->bands[step], by_lane, start / MSE_BLOCK, start,
                       &cycle->survivors[step * classes], &grown[step * classes + start]);
        }
        for (size_t bin = start; bin < start + MSE_BLOCK; bin++) {
            for (size_t part = 0; part < PARTS; part++) {
                solve_class(habitat, cycle, by_lane, bin, part);
            }
        }
    }
}

static void solve(const mse_habitat *habitat, const mse_cycle *cycle)
{
    if (cycle->bands[0].by_lane) {
        solve_blocks(habitat, cycle, true);
    } else {
        solve_blocks(habitat, cycle, false);
    }
}

#define KERNELS(name)                                                                              \
    {                                                                                              \
        name, gather, expose, survive, grow, solve                                                 \
    }

#endif
