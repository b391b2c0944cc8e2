/* Adaptive Metropolis chains, one to a vector lane, and whether they agree. */
#ifndef MSE_FIT_CHAINS_H
#define MSE_FIT_CHAINS_H

#include "conditioning/fit/mode.h"

enum { MSE_KEPT_PER_CHAIN = 400, MSE_MAX_CHAINS = 256 };

typedef struct {
    size_t count;
    size_t iterations; /* of each chain after its warm-up, which is half as long */
    uint64_t seed;
    /* By quantity, chain and kept draw: each variable's z, and then the log of each catchability.
     */
    double *kept;
    double acceptance;
} mse_chains;

static inline double *mse_chains_of(const mse_chains *chains, size_t quantity)
{
    return &chains->kept[quantity * chains->count * MSE_KEPT_PER_CHAIN];
}

/* The first three members are the caller's to set; iterations are rounded up to whole kept draws.
 * `noise`, by catchability, is the spread of its log once all else is known. */
MSE_CHECKED mse_status mse_run_chains(mse_chains *chains, mse_objective *objective,
                                      const mse_mode *mode, const double *noise,
                                      mse_errors *errors);

typedef struct {
    double r_hat, effective_size;
} mse_mixing;

/* Split R-hat and effective sample size (Gelman et al. 2013) of draws by chain and iteration. */
mse_mixing mse_judge_mixing(const double *draws, size_t chains, size_t length);

#endif
