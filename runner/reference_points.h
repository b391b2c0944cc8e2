/* MSY, MEY, MEYv and the target, found on a traced yield curve. */
#ifndef MSE_REFERENCE_POINTS_H
#define MSE_REFERENCE_POINTS_H

#include "runner/study.h"
#include "runner/yield_curve.h"

/* Fills one lane's `points`, by slot. */
void mse_find_points(const mse_yield_curve *curve, size_t lane, mse_points *points);

/* For a curve whose lanes all hold the central values. Its arrays go in the arena. */
MSE_CHECKED mse_status mse_find_central(mse_central *central, const mse_yield_curve *curve,
                                        mse_arena *arena, mse_errors *errors);

#endif
