/* The parameter values of a batch of replicates. */
#ifndef MSE_DRAW_H
#define MSE_DRAW_H

#include "operating_model/fishery.h"
#include "support/lanes.h"

/* Which replicate is in each lane. Lanes past `count` repeat the last one. */
typedef struct {
    uint64_t seed;
    size_t first, count;
    bool deterministic; /* central values and no noise */
} mse_replicates;

static inline size_t mse_replicate_in(mse_replicates replicates, size_t lane)
{
    return replicates.first + (lane < replicates.count ? lane : replicates.count - 1);
}

/* Every row is drawn, whichever scenario it is in, so a scenario only chooses among them. */
typedef struct {
    const mse_fishery *fishery;
    size_t scenario;
    mse_replicates replicates;
    size_t attempts[MSE_LANES]; /* earlier draws of each lane that could not supply the history */
    mse_lanes *values;          /* by row */
    double *normals;            /* workspace, by correlated row */
} mse_draw;

void mse_draw_init(mse_draw *draw, const mse_fishery *fishery, mse_arena *arena);

/* Fills `values` for the draw's replicates and attempts. */
MSE_CHECKED mse_status mse_draw_values(mse_draw *draw, mse_errors *errors);

mse_lanes mse_draw_get(const mse_draw *draw, mse_parameter parameter, mse_where where);

static inline mse_where mse_where_fleet(const mse_layout *layout, size_t stock, size_t fleet)
{
    return (mse_where){.stock = stock, .region = layout->fleet_region[fleet], .fleet = fleet};
}

/* cos(2 pi (c - peak) / 12) at the step's place c in the calendar. */
double mse_wave(mse_calendar calendar, size_t step, double peak);

/* exp(amplitude * wave) for each step, written `stride` apart. */
void mse_seasonal_factors(mse_calendar calendar, mse_lanes amplitude, mse_lanes peak,
                          mse_lanes *factors, size_t stride);

#endif
