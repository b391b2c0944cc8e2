/* A manager applies one procedure to a batch of replicates: observations in, advice out. */
#ifndef MSE_MANAGER_H
#define MSE_MANAGER_H

#include "management_procedures/procedures.h"

/* For one thread at a time. */
typedef struct mse_manager mse_manager;

/* The arguments must outlive the manager. */
MSE_CHECKED mse_status mse_manager_create(mse_manager **manager, const mse_procedure *procedure,
                                          const mse_layout *layout, const mse_reference *reference,
                                          mse_errors *errors);
void mse_manager_free(mse_manager *manager);

/* Call before every step, in order; year 0, step 0 starts a new projection. Yearly limits and
 * catch-rate triggers change at step 0, and a catch cap at the first of its steps. */
const mse_advice *mse_manager_decide(mse_manager *manager, const mse_observations *observations,
                                     size_t year, size_t step);

/* How many amounts in this projection were not a number, and so kept the last limit. */
mse_lanes mse_manager_undefined_amounts(const mse_manager *manager);

#endif
