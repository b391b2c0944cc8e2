/* From the unfished state through the recorded catches. */
#ifndef MSE_HISTORY_H
#define MSE_HISTORY_H

#include "operating_model/batch.h"

/* Needs configured stocks. Sets their unfished levels and catchabilities, and `supplied`. */
void mse_history_run(mse_batch *batch);

#endif
