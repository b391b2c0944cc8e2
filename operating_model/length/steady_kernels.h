/* The kernel that solves for a year that repeats. */
#ifndef MSE_STEADY_KERNELS_H
#define MSE_STEADY_KERNELS_H

#include "operating_model/length/growth_kernels.h"
#include "operating_model/length/survival_kernels.h"

static void survive(const mse_habitat *habitat, const mse_lanes *harvest_rates,
                    mse_lanes *surviving)
{
    mortality step;
    find_mortality(habitat, harvest_rates, &step);
    for (size_t start = 0; start < habitat->classes; start += MSE_BLOCK) {
        EACH_PAIR (pair) {
            vector shares[MSE_BLOCK][PAIR];
            survive_block(&step, start, pair, shares);
            UNROLLED (i, MSE_BLOCK * PAIR) {
                PART(surviving[start + i / PAIR], pair + i % PAIR) = shares[i / PAIR][i % PAIR];
            }
        }
    }
}

/* The share of `animals` in class `bin` that ends a step in row `row` of the same block. */
INLINE vector within_block(bool by_lane, const mse_band *band, size_t bin, size_t row, size_t part,
                           vector animals)
{
    const mse_band_block block = band->blocks[bin / MSE_BLOCK];
    return share_of((const real *)band->shares[PRECISION] + block.offset, by_lane,
                    (bin - block.first) * MSE_BLOCK + row, part, animals);
}

/* Nothing shrinks, so once the shorter classes are known, a class depends on itself alone: each
 * step takes its number x to kept * x + added. Going once round the year gives the x that comes
 * back. */
INLINE void solve_class(bool by_lane, const mse_habitat *habitat, mse_cycle cycle, size_t bin,
                        size_t pair)
{
    const size_t classes = habitat->classes;
    const size_t row = bin % MSE_BLOCK;
    mse_lanes *grown = &cycle.grown[cycle.region * cycle.steps * classes];
    vector incoming[MSE_MAX_STEPS][PAIR];
    vector animals[PAIR] = {{0}};
    vector kept[PAIR] = {animals[0] + 1, animals[1] + 1};
    for (size_t step = 0, before = cycle.steps - 1; step < cycle.steps; before = step++) {
        const mse_arrivals arrivals = cycle.arrivals[step * cycle.arrivals_stride];
        const size_t at = step * classes + bin;
        vector arriving[PAIR];
        UNROLLED (p, PAIR) {
            arriving[p] = PART(cycle.recruits[step], pair + p) *
                          PART(((const lanes *)habitat->recruit_sizes.by_lane)[bin], pair + p);
        }
        for (size_t route = 1; route < arrivals.count; route++) {
            const size_t from =
                (arrivals.routes[route].from * cycle.steps + before) * classes + bin;
            UNROLLED (p, PAIR) {
                arriving[p] += arrivals.routes[route].share * PART(cycle.grown[from], pair + p);
            }
        }
        UNROLLED (p, PAIR) {
            const vector in_class = within_block(by_lane, &cycle.bands[step], bin, row, pair + p,
                                                 PART(cycle.surviving[at], pair + p));
            const vector staying = in_class * arrivals.routes[0].share;
            vector added = PART(grown[at], pair + p);
            added += in_class * arriving[p];
            animals[p] = staying * animals[p] + added;
            kept[p] *= staying;
            incoming[step][p] = arriving[p];
        }
    }
    UNROLLED (p, PAIR) {
        animals[p] /= 1 - kept[p];
    }
    for (size_t step = 0; step < cycle.steps; step++) {
        const double staying = cycle.arrivals[step * cycle.arrivals_stride].routes[0].share;
        const mse_band band = cycle.bands[step];
        const size_t at = step * classes + bin;
        vector survivors[PAIR];
        UNROLLED (p, PAIR) {
            survivors[p] =
                (staying * animals[p] + incoming[step][p]) * PART(cycle.surviving[at], pair + p);
            animals[p] = PART(grown[at], pair + p) +
                         within_block(by_lane, &band, bin, row, pair + p, survivors[p]);
            PART(cycle.survivors[at], pair + p) = survivors[p];
            PART(grown[at], pair + p) = animals[p];
        }
        for (size_t to = row + 1; to < MSE_BLOCK; to++) {
            UNROLLED (p, PAIR) {
                PART(grown[at - row + to], pair + p) +=
                    within_block(by_lane, &band, bin, to, pair + p, survivors[p]);
            }
        }
    }
}

INLINE void solve_blocks(bool by_lane, const mse_habitat *habitat, mse_cycle cycle)
{
    const size_t classes = habitat->classes;
    mse_lanes *grown = &cycle.grown[cycle.region * cycle.steps * classes];
    for (size_t start = 0; start < classes; start += MSE_BLOCK) {
        for (size_t step = 0; step < cycle.steps; step++) {
            grow_block(by_lane, &cycle.bands[step], start / MSE_BLOCK, false,
                       &cycle.survivors[step * classes], &grown[step * classes + start]);
        }
        for (size_t bin = start; bin < start + MSE_BLOCK; bin++) {
            EACH_PAIR (pair) {
                solve_class(by_lane, habitat, cycle, bin, pair);
            }
        }
    }
}

static void solve(const mse_habitat *habitat, const mse_cycle *cycle)
{
    SPECIALISE(solve_blocks, cycle->bands[0].by_lane, habitat, *cycle);
}

#endif
