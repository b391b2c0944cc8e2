/* Holds a procedure against the fishery that it is to manage. */
#ifndef MSE_VETTING_H
#define MSE_VETTING_H

#include "management_procedures/procedures.h"
#include "operating_model/fishery.h"

/* Refuses what the fishery cannot follow, and warns of what is likely to be a slip. */
MSE_CHECKED mse_status mse_vet_procedure(const mse_procedure *procedure, const mse_fishery *fishery,
                                         const mse_reference *reference, mse_errors *errors);

#endif
