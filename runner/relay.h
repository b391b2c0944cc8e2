/* How the processes that share a study talk. Of every `count` batches, process `rank` takes one;
 * process 0 gathers them all, in order. Calls come one at a time, from any thread. */
#ifndef MSE_RELAY_H
#define MSE_RELAY_H

#include "runner/parcel.h"

typedef struct mse_relay {
    size_t rank, count;
    size_t neighbours; /* the processes on this machine, this one included */
    /* Process 0's numbers replace everyone's. */
    void (*broadcast)(size_t *numbers, size_t count);
    /* Sends the parcel, or for any status but MSE_OK the errors. */
    void (*send)(const mse_parcel *parcel, mse_status status, const mse_errors *errors);
    /* Never blocks, since the process may have died: it asks the sink whether to go on waiting. */
    mse_status (*receive)(size_t rank, mse_parcel *parcel, mse_sink sink, mse_errors *errors);
} mse_relay;

#endif
