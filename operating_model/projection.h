/* Carries a batch through the projection years, under advice that comes from outside. */
#ifndef MSE_PROJECTION_H
#define MSE_PROJECTION_H

#include "operating_model/season.h"

/* The limits of one year, for the whole fishery or one stock. NAN where there was none. */
typedef struct {
    mse_lanes effort, tac_t;
    mse_lanes share_used; /* of the effort limit or the TAC, whichever is more */
} mse_year_limits;

/* The years' outcomes are the batch's. */
typedef struct {
    mse_batch *batch;
    mse_season season;
    mse_year_limits *limits; /* by projection year and slot */
    mse_lanes *stops;        /* by projection year: an mse_stop */
    mse_lanes *years_closed; /* by step and fleet */
} mse_projection;

/* Its memory is the batch's. */
MSE_CHECKED mse_status mse_projection_init(mse_projection *projection, mse_batch *batch,
                                           mse_errors *errors);

/* Goes back to the end of the history. */
void mse_projection_start(mse_projection *projection, const mse_regulations *regulations);

/* Call for every step of every projection year, in order. */
void mse_projection_step(mse_projection *projection, const mse_advice *advice, size_t year,
                         size_t step);

#endif
