#include "operating_model/movement.h"

static uint64_t region_bit(size_t region)
{
    return (uint64_t)1 << region;
}

/* `feeders` has, for each region, a bit for each other region that sends it animals. */
static bool order_downstream(const uint64_t *feeders, size_t regions, size_t *order)
{
    uint64_t placed = 0;
    for (size_t position = 0; position < regions; position++) {
        size_t next = 0;
        while (next < regions && ((placed & region_bit(next)) || (feeders[next] & ~placed))) {
            next++;
        }
        if (next == regions) {
            return false;
        }
        order[position] = next;
        placed |= region_bit(next);
    }
    return true;
}

void mse_movement_init(mse_movement *movement, const mse_layout *layout,
                       const mse_stock_description *stock, mse_arena *arena)
{
    const size_t regions = layout->regions.count;
    const size_t steps = layout->calendar.steps;
    movement->regions = regions;
    movement->arrivals = MSE_NEW(arena, mse_arrivals, steps * regions);
    mse_route *route = MSE_NEW(arena, mse_route, steps * regions * regions);
    if (arena->failed) {
        return;
    }
    uint64_t feeders[MSE_MAX_REGIONS] = {0};
    for (size_t step = 0; step < steps; step++) {
        const double *shares = &stock->movement[(step + steps - 1) % steps * regions * regions];
        for (size_t to = 0; to < regions; to++) {
            const mse_route *first = route;
            *route++ = (mse_route){to, shares[to * regions + to]};
            for (size_t from = 0; from < regions; from++) {
                if (from != to && shares[from * regions + to] > 0) {
                    *route++ = (mse_route){from, shares[from * regions + to]};
                    feeders[to] |= region_bit(from);
                    movement->has_routes = true;
                }
            }
            movement->arrivals[step * regions + to] =
                (mse_arrivals){first, (size_t)(route - first)};
        }
    }
    movement->is_one_way = order_downstream(feeders, regions, movement->order);
}
