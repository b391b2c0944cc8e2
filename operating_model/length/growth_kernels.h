/* The kernels after fishing: who survives, and how they grow. */
#ifndef MSE_GROWTH_KERNELS_H
#define MSE_GROWTH_KERNELS_H

#include "operating_model/length/vectors.h"

/* The share of each of a block's classes that outlives a step. */
INLINE void survive_block(const mse_habitat *habitat, const mse_lanes *harvest_rates, size_t start,
                          size_t pair, vector surviving[MSE_BLOCK][PAIR])
{
    vector survival[PAIR];
    UNROLLED (p, PAIR) {
        survival[p] =
            PART(habitat->half_survival, pair + p) * PART(habitat->half_survival, pair + p);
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

static void survive(const mse_habitat *habitat, const mse_lanes *harvest_rates,
                    mse_lanes *surviving)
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

/* Entry `entry` of a block's shares, times some animals. */
INLINE vector share_of(const double *shares, bool by_lane, size_t entry, size_t part,
                       vector animals)
{
    return by_lane ? ((const vector *)shares)[entry * PARTS + part] * animals
                   : shares[entry] * animals;
}

/* Fills a block's classes with the animals that grow into them from below and, if `from_within`,
 * from the block itself. */
INLINE void grow_block(bool by_lane, const mse_band *band, size_t block, bool from_within,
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
                    sums[row][p] +=
                        share_of(shares, by_lane, (start + column - first) * MSE_BLOCK + row,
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

static void thin(const mse_habitat *habitat, const mse_lanes *harvest_rates, mse_lanes *present)
{
    const size_t classes = habitat->classes;
    for (size_t start = 0; start < classes; start += MSE_BLOCK) {
        EACH_PAIR (pair) {
            vector shares[MSE_BLOCK][PAIR];
            survive_block(habitat, harvest_rates, start, pair, shares);
            UNROLLED (i, MSE_BLOCK * PAIR) {
                UNROLLED (sex, MSE_SEXES) {
                    PART(present[sex * classes + start + i / PAIR], pair + i % PAIR) *=
                        shares[i / PAIR][i % PAIR];
                }
            }
        }
    }
}

/* From the longest down, so that no class is overwritten while a longer one still needs it. */
INLINE void grow_blocks(bool by_lane, const mse_band *band, const mse_lanes *survivors,
                        mse_lanes *grown)
{
    for (size_t block = band->block_count; block-- > 0;) {
        grow_block(by_lane, band, block, true, survivors, &grown[block * MSE_BLOCK]);
    }
}

static void grow(const mse_band *band, const mse_lanes *survivors, mse_lanes *grown)
{
    SPECIALISE(grow_blocks, band->by_lane, band, survivors, grown);
}

#endif
