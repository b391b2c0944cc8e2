/* A stock's movement between regions, as lists of routes. */
#ifndef MSE_MOVEMENT_H
#define MSE_MOVEMENT_H

#include "operating_model/fishery.h"

typedef struct {
    size_t from;
    double share;
} mse_route;

/* The first route is that of the animals that stay. */
typedef struct {
    const mse_route *routes;
    size_t count;
} mse_arrivals;

typedef struct {
    mse_arrivals *arrivals; /* by step and region: who came at the end of the step before */
    /* Whether animals never return to a region they left. If so, `order` puts each region after all
     * that feed it. */
    bool is_one_way;
    size_t order[MSE_MAX_REGIONS];
} mse_movement;

void mse_movement_init(mse_movement *movement, const mse_layout *layout,
                       const mse_stock_description *stock, mse_arena *arena);

#endif
