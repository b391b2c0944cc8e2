/* From a batch's years to the numbers that are stored. */
#ifndef MSE_SCORING_H
#define MSE_SCORING_H

#include "operating_model/projection.h"
#include "runner/results.h"

/* Fills `history`, by replicate, history year, slot and quantity. */
void mse_score_history(const mse_batch *batch, double *history);

/* Fills all but `undefined_amounts`. `points` are the replicates' own, by replicate and slot. */
void mse_score_projection(const mse_projection *projection, const mse_points *points,
                          mse_case_results *results);

/* The sum over the lanes that hold a replicate. */
double mse_count_replicates(const mse_batch *batch, mse_lanes counts);

#endif
