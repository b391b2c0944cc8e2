/* A study shared among MPI ranks. A build without MPI has one rank, and refuses more. */
#ifndef MSE_RANKS_H
#define MSE_RANKS_H

#include "runner/relay.h"

/* Starts MPI only if a launcher started several of this program; otherwise `count` is 1. */
MSE_CHECKED mse_status mse_ranks_join(mse_relay *relay, mse_errors *errors);

/* Every rank calls this with how its loading went, and with its study unless that failed. All get
 * MSE_OK only if all have the same study. Only the first rank that has a mistake keeps its
 * messages, so the user reads them once. */
MSE_CHECKED mse_status mse_ranks_agree(const mse_relay *relay, mse_status status,
                                       const mse_study *study, mse_errors *errors);

/* Call once messages have been shown. A rank that leaves `unfinished` ends the whole job with its
 * status. */
void mse_ranks_leave(const mse_relay *relay, mse_status status, bool is_unfinished);

#endif
