/* Growth where one AVX-512 register holds all the lanes. The usual kernel would have only four
 * sums, and a load for every multiply-add, so two things differ here.
 *
 * Even and odd classes go into separate sums, which makes eight.
 *
 * Shares that all lanes have in common are loaded two rows at a time, into alternate lanes. One sum
 * takes them times the animals, and the next takes them times the animals with neighbouring lanes
 * swapped. Between them they hold both rows for every lane, and are sorted out at the end. */
#ifndef MSE_WIDE_GROWTH_KERNEL_H
#define MSE_WIDE_GROWTH_KERNEL_H

#include <immintrin.h>
#include <string.h>

#include "operating_model/length/vectors.h"

enum { SWAP_NEIGHBOURS = 0xB1, ODD_LANES = 0xAAAA };

typedef struct {
    vector rows[MSE_BLOCK];
} block_sums;

/* The next class to add, and its shares. */
typedef struct {
    const vector *animals;
    const float *shares;
} column;

INLINE void add_next(bool by_lane, column *next, size_t first_row, size_t end_row, block_sums *sums)
{
    vector animals = *next->animals++;
    /* Or the compiler loads it again for each use. */
    __asm__ volatile("" : "+v"(animals));
    const vector swapped = _mm512_permute_ps(animals, SWAP_NEIGHBOURS);
    UNROLLED (row, MSE_BLOCK) {
        if (by_lane && row >= first_row && row < end_row) {
            sums->rows[row] += ((const vector *)next->shares)[row] * animals;
        } else if (!by_lane && row % 2 == 0 && row + 1 >= first_row && row < end_row) {
            double two = 0;
            memcpy(&two, &next->shares[row], sizeof two);
            const vector shares = _mm512_castpd_ps(_mm512_set1_pd(two));
            sums->rows[row] += shares * animals;
            sums->rows[row + 1] += shares * swapped;
        }
    }
    next->shares += (size_t)MSE_BLOCK * (by_lane ? MSE_LANES : 1);
}

INLINE void store_rows(bool by_lane, const block_sums *even, const block_sums *odd, vector *into)
{
    UNROLLED (two, MSE_BLOCK / 2) {
        const size_t row = 2 * two;
        const vector first = even->rows[row] + odd->rows[row];
        const vector second = even->rows[row + 1] + odd->rows[row + 1];
        const vector back = _mm512_permute_ps(second, SWAP_NEIGHBOURS);
        into[row] = by_lane ? first : _mm512_mask_blend_ps(ODD_LANES, first, back);
        into[row + 1] = by_lane ? second : _mm512_mask_blend_ps(ODD_LANES, back, first);
    }
}

/* Adds the triangle at the start of a block's band, in turn to two sums. */
INLINE void add_steps(bool by_lane, column *next, block_sums *first, block_sums *second)
{
    UNROLLED (step, MSE_BLOCK - 1) {
        add_next(by_lane, next, 0, step + 1, step % 2 == 0 ? first : second);
    }
}

/* A lane's sums are made in the same order whatever its neighbours do to the width of the band. */
INLINE void grow_blocks(bool by_lane, mse_band band, const vector *survivors, vector *grown)
{
    for (size_t index = band.block_count; index-- > 0;) {
        const mse_band_block block = band.blocks[index];
        column next = {&survivors[block.first],
                       (const float *)band.shares[MSE_SINGLE] + block.offset};
        block_sums even = {0};
        block_sums odd = {0};
        if (block.starts_in_steps && block.first % 2 == 1) {
            add_steps(by_lane, &next, &odd, &even);
        } else if (block.starts_in_steps) {
            add_steps(by_lane, &next, &even, &odd);
            add_next(by_lane, &next, 0, MSE_BLOCK, &odd);
        } else if (block.first % 2 == 1) {
            add_next(by_lane, &next, 0, MSE_BLOCK, &odd);
        }
        while (next.animals < &survivors[index * MSE_BLOCK]) {
            add_next(by_lane, &next, 0, MSE_BLOCK, &even);
            add_next(by_lane, &next, 0, MSE_BLOCK, &odd);
        }
        UNROLLED (own, MSE_BLOCK) {
            add_next(by_lane, &next, own, MSE_BLOCK, own % 2 == 0 ? &even : &odd);
        }
        store_rows(by_lane, &even, &odd, &grown[index * MSE_BLOCK]);
    }
}

static void grow(const mse_band *band, const void *survivors, void *grown)
{
    SPECIALISE(grow_blocks, band->by_lane, *band, survivors, grown);
}

#endif
