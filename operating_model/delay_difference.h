/* The delay-difference stock model. */
#ifndef MSE_DELAY_DIFFERENCE_H
#define MSE_DELAY_DIFFERENCE_H

#include "operating_model/stock.h"

/* The state is by region and these: the survivors of the last step, once they have grown. */
enum {
    MSE_POOL_BIOMASS, /* kg */
    MSE_POOL_GAIN,    /* the kg that they put on in that step */
    MSE_POOL_NUMBERS,
    MSE_POOL_PARTS
};

#endif
