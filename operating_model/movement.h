/* A stock's movement between regions, as lists of routes. */
#ifndef MSE_MOVEMENT_H
#define MSE_MOVEMENT_H

#include "operating_model/fishery.h"
#include "support/lanes.h"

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
    size_t regions;
    bool has_routes;        /* whether any animal ever moves */
    mse_arrivals *arrivals; /* by step and region: who came at the end of the step before */
    /* Whether animals never return to a region they left. If so, `order` puts each region after all
     * that feed it. */
    bool is_one_way;
    size_t order[MSE_MAX_REGIONS];
} mse_movement;

void mse_movement_init(mse_movement *movement, const mse_layout *layout,
                       const mse_stock_description *stock, mse_arena *arena);

/* Fills `present` with those who are in each region as a step begins. Both arrays are by region and
 * part. */
static inline void mse_movement_gather(const mse_movement *movement, size_t step,
                                       const mse_lanes *before, size_t parts, mse_lanes *present)
{
    for (size_t at = 0; at < movement->regions * parts; at++) {
        const mse_arrivals arrivals = movement->arrivals[step * movement->regions + at / parts];
        present[at] = mse_fill(0);
        for (const mse_route *route = arrivals.routes; route < arrivals.routes + arrivals.count;
             route++) {
            present[at] += route->share * before[route->from * parts + at % parts];
        }
    }
}

#endif
