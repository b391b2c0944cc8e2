/* Room for one batch's results. All the numbers lie in one block, which can be sent as it is. */
#ifndef MSE_PARCEL_H
#define MSE_PARCEL_H

#include "runner/study.h"

typedef struct {
    mse_results results;
    double *numbers;
    size_t number_count;
} mse_parcel;

/* The caller checks the arena. */
void mse_parcel_init(mse_parcel *parcel, const mse_study *study, mse_arena *arena);

/* Sets which replicates it is for, and which of their results are wanted. `held` has, for each
 * scenario, the replicates that the writer holds of its past and then of each procedure. */
void mse_parcel_address(mse_parcel *parcel, const mse_study *study, const size_t *held,
                        size_t batch);

#endif
