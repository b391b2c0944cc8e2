/* The fleets' year under a procedure's regulations: how much effort each step sees. */
#ifndef MSE_SEASON_H
#define MSE_SEASON_H

#include "operating_model/batch.h"
#include "operating_model/stops.h"
#include "support/regulations.h"

typedef struct {
    mse_fleets fleets; /* those whose effort it holds back */
    /* A TAC that is all that holds a fleet back is spread over the year: by step, the share of what
     * is left that may be taken. */
    double pace[MSE_MAX_STEPS];
    mse_lanes amount; /* this year, after uptake: effort, or kg */
    mse_lanes left;
} mse_allowance;

typedef struct {
    mse_lanes vessels;  /* 0 where the fishery does not count them */
    mse_lanes capacity; /* the most effort in a year */
    mse_lanes power;
    mse_fleets peers; /* without an effort limit: those whose effort rises in step with its own */
    mse_lanes yearly_scale; /* times the plan: a step's planned effort, under an effort limit */
    mse_lanes is_shut;      /* by the catch-rate rule */
    mse_lanes effort_so_far;
} mse_fleet_season;

/* Fleets that share their vessels' time. */
typedef struct {
    mse_fleets fleets;
    mse_lanes capacity; /* the most effort in a step */
} mse_vessel_pool;

typedef struct {
    mse_batch *batch;
    const mse_regulations *regulations;
    double *plan; /* by step and fleet: the effort pattern under the closures */
    double size_effect;
    mse_fleets effort_limited;
    mse_allowance *allowances; /* by limit */
    mse_fleet_season *fleets;
    mse_vessel_pool *pools;
    size_t pool_count;
    mse_lanes is_crowded;      /* whether a pool's capacity cost effort this year */
    mse_lanes *planned_effort; /* by step and fleet, for the fleets under an effort limit */
    mse_lanes *effort;         /* by fleet, in this step */
    mse_lanes planned, shut;   /* effort so far, and how much of it the catch-rate rule stopped */
} mse_season;

void mse_season_init(mse_season *season, mse_batch *batch, mse_arena *arena);
void mse_season_regulate(mse_season *season, const mse_regulations *regulations);

/* Years are projection years, from 0. */
void mse_season_start_year(mse_season *season, const mse_advice *advice, size_t year);

/* Once recruits have arrived: sets `effort` and the stocks' harvest rates, and books both. */
void mse_season_fish(mse_season *season, const mse_advice *advice, size_t step);

/* Shuts the fleets whose catch, as seen, was poor for their effort in this step. */
void mse_season_watch(mse_season *season, const mse_advice *advice, size_t step,
                      const mse_lanes *seen_kg);

/* Whether a fleet may not fish in the step that is about to be fished, for any reason. */
mse_lanes mse_season_is_closed(const mse_season *season, const mse_advice *advice, size_t step,
                               size_t fleet);

/* At the end of the year: the mse_stop of each lane. */
mse_lanes mse_season_stop(const mse_season *season);

/* The sum of some fleets' effort in this step. */
static inline mse_lanes mse_season_effort_of(const mse_season *season, mse_fleets fleets)
{
    mse_lanes effort = {0};
    MSE_EACH_FLEET (fleet, fleets) {
        effort += season->effort[fleet];
    }
    return effort;
}

/* The fleets that a limit holds back: one on a stock stops only those that catch it. */
static inline mse_fleets mse_limit_holds(const mse_limit *limit, const mse_reach *reach)
{
    return limit->stock == MSE_ALL ? limit->fleets : limit->fleets & reach->caught_by[limit->stock];
}

/* The fleets that any limit of a kind names. */
static inline mse_fleets mse_fleets_under(const mse_regulations *regulations, mse_limit_kind kind)
{
    mse_fleets fleets = 0;
    for (size_t index = 0; index < regulations->limit_count; index++) {
        fleets |= regulations->limits[index].kind == kind ? regulations->limits[index].fleets : 0;
    }
    return fleets;
}

#endif
