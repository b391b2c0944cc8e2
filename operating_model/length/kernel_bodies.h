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

/* One copy of a kernel for values that differ by lane, and one for values that do not. */
#define SPECIALISE(kernel, by_lane, ...) ((by_lane) ? kernel(true, __VA_ARGS__) : kernel(false, __VA_ARGS__))

INLINE vector times(bool by_lane, mse_by_class values, size_t bin, size_t part, vector factor)
{
    return by_lane ? PART(values.by_lane[bin], part) * factor : values.shared[bin] * factor;
}

INLINE mse_lanes gather_routes(bool by_lane, const mse_habitat *habitat, const mse_lanes *grown,
                               mse_arrivals arrivals, const mse_lanes *recruits, mse_lanes *present)
{
    const size_t classes = habitat->classes;
    const mse_by_class sizes = habitat->recruit_sizes;
    const mse_by_class fecundity = habitat->eggs;
    mse_lanes eggs;
    EACH_PAIR (pair) {
        const vector arriving[PAIR] = {PART(*recruits, pair), PART(*recruits, pair + 1)};
        vector laid[2][PAIR] = {{{0}}};
        /* Two classes at a time halve the bookkeeping of routes. */
        for (size_t bin = 0; bin < classes; bin += 2) {
            vector males[2][PAIR];
            vector females[2][PAIR];
            UNROLLED (i, 2 * PAIR) {
                males[i / PAIR][i % PAIR] = females[i / PAIR][i % PAIR] =
                    times(by_lane, sizes, bin + i / PAIR, pair + i % PAIR, arriving[i % PAIR]);
            }
            for (size_t route = 0; route < arrivals.count; route++) {
                const double share = arrivals.routes[route].share;
                const mse_lanes *from = &grown[arrivals.routes[route].from * MSE_SEXES * classes + bin];
                UNROLLED (i, 2 * PAIR) {
                    males[i / PAIR][i % PAIR] += share * PART(from[i / PAIR], pair + i % PAIR);
                    females[i / PAIR][i % PAIR] += share * PART(from[classes + i / PAIR], pair + i % PAIR);
                }
            }
            UNROLLED (row, 2) {
                UNROLLED (p, PAIR) {
                    PART(present[bin + row], pair + p) = males[row][p];
                    PART(present[classes + bin + row], pair + p) = females[row][p];
                    laid[row][p] += times(by_lane, fecundity, bin + row, pair + p, females[row][p]);
                }
            }
        }
        UNROLLED (p, PAIR) {
            PART(eggs, pair + p) = laid[0][p] + laid[1][p];
        }
    }
    return eggs;
}

static mse_lanes gather(const mse_habitat *habitat, const mse_lanes *grown, mse_arrivals arrivals,
                        const mse_lanes *recruits, mse_lanes *present)
{
    return SPECIALISE(gather_routes, habitat->by_lane, habitat, grown, arrivals, recruits, present);
}

INLINE void expose_classes(bool by_lane, const mse_habitat *habitat, const mse_lanes *present, size_t fleet,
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
                vector kg = times(by_lane, habitat->weight[MSE_MALE], bin, pair + p, males);
                kg += times(by_lane, habitat->weight[MSE_FEMALE], bin, pair + p, females);
                kg *= selected;
                sums[p].kg += kg;
                sums[p].value += kg * price[bin];
                sums[p].animals += animals;
                sums[p].length += animals * habitat->lengths[bin];
                sums[p].grade += animals * grade[bin];
            }
        }
        UNROLLED (p, PAIR) {
            const vector alive = PART(habitat->half_survival, pair + p);
            PART(exposed->kg, pair + p) = alive * sums[p].kg;
            PART(exposed->value, pair + p) = alive * sums[p].value;
            PART(exposed->animals, pair + p) = alive * sums[p].animals;
            PART(exposed->total_length, pair + p) = alive * sums[p].length;
            PART(exposed->total_grade, pair + p) = alive * sums[p].grade;
        }
    }
}

static void expose(const mse_habitat *habitat, const mse_lanes *present, size_t fleet,
                   const double *price, const double *grade, mse_haul *exposed)
{
    SPECIALISE(expose_classes, habitat->by_lane, habitat, present, fleet, price, grade, exposed);
}

/* The share of each of a block's classes that outlives a step. */
INLINE void survive_block(const mse_habitat *habitat, const mse_lanes *harvest_rates, size_t start, size_t pair,
                          vector surviving[MSE_BLOCK][PAIR])
{
    vector survival[PAIR];
    UNROLLED (p, PAIR) {
        survival[p] = PART(habitat->half_survival, pair + p) * PART(habitat->half_survival, pair + p);
        UNROLLED (row, MSE_BLOCK) {
            surviving[row][p] = survival[p];
        }
    }
    for (mse_fleets fleets = habitat->harvesters; fleets != 0; fleets &= fleets - 1) {
        const size_t fleet = (size_t)__builtin_ctzll(fleets);
        const mse_lanes *selectivity = &habitat->selectivity[fleet * habitat->classes + start];
        UNROLLED (p, PAIR) {
            const vector taken = survival[p] * PART(harvest_rates[fleet], pair + p);
            UNROLLED (row, MSE_BLOCK) {
                surviving[row][p] -= taken * PART(selectivity[row], pair + p);
            }
        }
    }
}

static void survive(const mse_habitat *habitat, const mse_lanes *harvest_rates, mse_lanes *surviving)
{
    for (size_t start = 0; start < habitat->classes; start += MSE_BLOCK) {
        EACH_PAIR (pair) {
            vector shares[MSE_BLOCK][PAIR];
            survive_block(habitat, harvest_rates, start, pair, shares);
            UNROLLED (i, MSE_BLOCK * PAIR) {
                PART(surviving[start + i / PAIR], pair + i % PAIR) = shares[i / PAIR][i % PAIR];
            }
        }
    }
}

static void thin(const mse_habitat *habitat, const mse_lanes *harvest_rates, mse_lanes *present)
{
    const size_t classes = habitat->classes;
    for (size_t start = 0; start < classes; start += MSE_BLOCK) {
        EACH_PAIR (pair) {
            vector shares[MSE_BLOCK][PAIR];
            survive_block(habitat, harvest_rates, start, pair, shares);
            UNROLLED (i, MSE_BLOCK * PAIR) {
                PART(present[start + i / PAIR], pair + i % PAIR) *= shares[i / PAIR][i % PAIR];
                PART(present[classes + start + i / PAIR], pair + i % PAIR) *= shares[i / PAIR][i % PAIR];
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

/* Fills a block's classes with the animals that grow into them from below and, if `from_within`, from
 * the block itself. */
INLINE void grow_block(const mse_band *band, bool by_lane, size_t block, bool from_within,
                       const mse_lanes *survivors, mse_lanes *into)
{
    const size_t start = block * MSE_BLOCK;
    const size_t first = band->blocks[block].first;
    const double *shares = &band->shares[band->blocks[block].offset];
    EACH_PAIR (pair) {
        vector sums[MSE_BLOCK][PAIR] = {{{0}}};
        for (size_t from = first; from < start; from++) {
            UNROLLED (row, MSE_BLOCK) {
                UNROLLED (p, PAIR) {
                    sums[row][p] += share_of(shares, by_lane, (from - first) * MSE_BLOCK + row,
                                             pair + p, PART(survivors[from], pair + p));
                }
            }
        }
        const size_t own_rows = from_within ? MSE_BLOCK : 0;
        UNROLLED (row, own_rows) {
            UNROLLED (column, row + 1) {
                UNROLLED (p, PAIR) {
                    sums[row][p] += share_of(shares, by_lane, (start + column - first) * MSE_BLOCK + row,
                                             pair + p, PART(survivors[start + column], pair + p));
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

/* From the longest down, so that no class is overwritten while a longer one still needs it. */
INLINE void grow_blocks(bool by_lane, const mse_band *band, const mse_lanes *survivors, mse_lanes *grown)
{
    for (size_t block = band->block_count; block-- > 0;) {
        grow_block(band, by_lane, block, true, survivors, &grown[block * MSE_BLOCK]);
    }
}

static void grow(const mse_band *band, const mse_lanes *survivors, mse_lanes *grown)
{
    SPECIALISE(grow_blocks, band->by_lane, band, survivors, grown);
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
            PART(cycle->recruits[step], part) * PART(habitat->recruit_sizes.by_lane[bin], part);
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

INLINE void solve_blocks(bool by_lane, const mse_habitat *habitat, const mse_cycle *cycle)
{
    const size_t classes = habitat->classes;
    mse_lanes *grown = &cycle->grown[cycle->region * cycle->steps * classes];
    for (size_t start = 0; start < classes; start += MSE_BLOCK) {
        for (size_t step = 0; step < cycle->steps; step++) {
            grow_block(&cycle->bands[step], by_lane, start / MSE_BLOCK, false,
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
    SPECIALISE(solve_blocks, cycle->bands[0].by_lane, habitat, cycle);
}

#define KERNELS(name)                                                                              \
    {                                                                                              \
        name, gather, expose, survive, thin, grow, solve                                                 \
    }

#endif
