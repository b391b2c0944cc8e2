/* Which fleets reach which stocks in a scenario, and how their catchability is known. */
#ifndef MSE_REACH_H
#define MSE_REACH_H

#include "operating_model/fishery.h"

typedef struct {
    mse_fleets given[MSE_MAX_STOCKS];        /* a parameter row gives a catchability above 0 */
    mse_fleets from_history[MSE_MAX_STOCKS]; /* years with both catch and effort give it */
    mse_fleets caught_by[MSE_MAX_STOCKS], seen_by[MSE_MAX_STOCKS]; /* as in mse_stock */
    /* Commercial fleets with no catchability for any stock. Their effort has no unit, so only a TAC
     * can manage them. */
    mse_fleets unmeasured;
} mse_reach;

void mse_reach_find(mse_reach *reach, const mse_fishery *fishery, size_t scenario);

/* A fleet's recorded totals in one history year. */
double mse_recorded_catch(const mse_fishery *fishery, size_t year, size_t stock, size_t fleet);
double mse_recorded_effort(const mse_fishery *fishery, const double *by_step, size_t year,
                           size_t fleet);

#endif
