/* The noise that a batch of replicates meets. Every procedure and scenario meets the same. */
#ifndef MSE_LUCK_H
#define MSE_LUCK_H

#include "operating_model/draw.h"

/* Each gives factors that multiply the truth, and all 1 for a deterministic draw. Years count from
 * the start of the history. */

/* By projection year, with a mean of 1. */
void mse_luck_recruitment(const mse_draw *draw, size_t stock, mse_lanes *factors);

/* By year, with a median of 1. */
void mse_luck_assessment(const mse_draw *draw, size_t stock, mse_lanes *factors);

/* For each step of one year, written `stride` apart, with a median of 1. */
void mse_luck_catch_rates(const mse_draw *draw, size_t stock, size_t fleet, size_t year,
                          mse_lanes *factors, size_t stride);

/* The share of a year's limit that is used. */
mse_lanes mse_luck_uptake(const mse_draw *draw, size_t year, double mean, double sd);

#endif
