/* From the unfished state through the recorded catches. */
#ifndef MSE_HISTORY_H
#define MSE_HISTORY_H

#include "operating_model/batch.h"

/* Needs configured stocks. Sets their unfished levels and catchabilities, and `supplied`. */
void mse_history_run(mse_batch *batch);

/* Then: what the years with both catch and effort say. NAN if there are none. */
mse_lanes mse_history_catchability(const mse_batch *batch, size_t stock, size_t fleet);

/* For a message: the one that gave the least of its recorded catch. */
const char *mse_weakest_stock(const mse_batch *batch, size_t lane);

#endif
