/* Copies of a batch at the end of its history, so that the history is run only once. */
#ifndef MSE_SNAPSHOT_H
#define MSE_SNAPSHOT_H

#include "operating_model/batch.h"

/* A mark is what a projection overwrites. It is kept in the batch, for one procedure after another.
 */
size_t mse_batch_mark_size(mse_batch *batch);
void mse_batch_mark(mse_batch *batch);
void mse_batch_rewind(mse_batch *batch);

/* A past is the mark and all else that drawing and the history gave. It is kept by the caller,
 * while the batch goes on to other replicates. */
size_t mse_batch_past_size(mse_batch *batch);
void mse_batch_save_past(mse_batch *batch, void *memory);
void mse_batch_load_past(mse_batch *batch, void *memory);

#endif
