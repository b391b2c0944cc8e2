/* The kernels for how the survivors grow. */
#ifndef MSE_GROWTH_KERNELS_H
#define MSE_GROWTH_KERNELS_H

#include "operating_model/length/vectors.h"

/* Entry `entry` of a block's shares, times some animals. */
INLINE vector share_of(const real *shares, bool by_lane, size_t entry, size_t part, vector animals)
{
    return by_lane ? ((const vector *)shares)[entry * PARTS + part] * animals
                   : shares[entry] * animals;
}

/* Adds what one class sends to the block's rows from `first_row` up to `end_row`. */
INLINE void add_column(bool by_lane, const real *shares, const lanes *animals, size_t pair,
                       size_t first_row, size_t end_row, vector sums[MSE_BLOCK][PAIR])
{
    UNROLLED (row, MSE_BLOCK) {
        const size_t parts = row >= first_row && row < end_row ? PAIR : 0;
        UNROLLED (p, parts) {
            sums[row][p] += share_of(shares, by_lane, row, pair + p, PART(*animals, pair + p));
        }
    }
}

/* Fills a block's classes with the animals that grow into them from below and, if `from_within`,
 * from the block itself. The triangles of zeros at both ends of the band are passed over. */
INLINE void grow_block(bool by_lane, const mse_band *band, size_t index, bool from_within,
                       const lanes *survivors, lanes *into)
{
    const mse_band_block block = band->blocks[index];
    const size_t column_size = MSE_BLOCK * (by_lane ? MSE_LANES : 1);
    const lanes *const own = &survivors[index * MSE_BLOCK];
    EACH_PAIR (pair) {
        const real *shares = (const real *)band->shares[PRECISION] + block.offset;
        const lanes *from = &survivors[block.first];
        vector sums[MSE_BLOCK][PAIR] = {{{0}}};
        if (block.starts_in_steps) {
            UNROLLED (column, MSE_BLOCK - 1) {
                add_column(by_lane, shares, from++, pair, 0, column + 1, sums);
                shares += column_size;
            }
        }
        for (; from < own; from++, shares += column_size) {
            add_column(by_lane, shares, from, pair, 0, MSE_BLOCK, sums);
        }
        const size_t own_columns = from_within ? MSE_BLOCK : 0;
        UNROLLED (column, own_columns) {
            add_column(by_lane, &shares[column * column_size], &own[column], pair, column,
                       MSE_BLOCK, sums);
        }
        UNROLLED (i, MSE_BLOCK * PAIR) {
            PART(into[i / PAIR], pair + i % PAIR) = sums[i / PAIR][i % PAIR];
        }
    }
}

/* From the longest down, so that no class is overwritten while a longer one still needs it. */
INLINE void grow_blocks(bool by_lane, mse_band band, const lanes *survivors, lanes *grown)
{
    for (size_t block = band.block_count; block-- > 0;) {
        grow_block(by_lane, &band, block, true, survivors, &grown[block * MSE_BLOCK]);
    }
}

static void grow(const mse_band *band, const void *survivors, void *grown)
{
    SPECIALISE(grow_blocks, band->by_lane, *band, survivors, grown);
}

#endif
