/* Cuts a step's effort until its catch fits every TAC and catch cap. */
#ifndef MSE_CATCH_LIMITS_H
#define MSE_CATCH_LIMITS_H

#include "operating_model/season.h"

/* Leaves the stocks' harvest rates set for the effort that remains. */
void mse_hold_to_catch_limits(mse_season *season, size_t step);

/* The kg that count against a limit, at the harvest rates now set. */
mse_lanes mse_catch_under(const mse_season *season, size_t limit);

#endif
