/* What passes from the fishery to a management procedure: all that a manager can know. */
#ifndef MSE_OBSERVATIONS_H
#define MSE_OBSERVATIONS_H

#include "support/lanes.h"
#include "support/layout.h"

/* One fleet's year on one stock. A survey lands nothing, and counts one unit of standard effort
 * each time it is made, so its catch rate is the mean of its indices. */
typedef struct {
    mse_lanes catch_kg;
    mse_lanes catch_kg_with_error; /* over standard effort, the catch rate that is seen */
    mse_lanes animals, total_length;
} mse_observed_catch;

typedef struct {
    mse_lanes effort;          /* NAN for a fleet whose catchability is unknown */
    mse_lanes standard_effort; /* effort times fishing power */
} mse_observed_effort;

/* The record grows as steps pass, so nothing from after a decision is in it. */
typedef struct {
    size_t years;                       /* that have ended, the history included */
    const mse_observed_catch *catches;  /* by year, stock and fleet */
    const mse_observed_effort *efforts; /* by year and fleet */
    const mse_lanes *status;            /* by year and stock: the assessed spawning ratio */
    const mse_lanes *last_survey;       /* by stock and fleet, this year's too; NAN if none */
} mse_observations;

/* Each goal has a steady state, and each steady state these aspects. */
typedef enum { MSE_MSY, MSE_MEY, MSE_MEYV, MSE_TARGET, MSE_GOALS } mse_goal;
typedef enum {
    MSE_POINT_CATCH,      /* MSY, MEY, MEYv, C_target: tonnes */
    MSE_POINT_EFFORT,     /* E_MSY and so on */
    MSE_POINT_SPAWNING,   /* S_MSY: spawning ratio */
    MSE_POINT_CATCH_RATE, /* CPUE_MSY: standardised, over the whole year */
    MSE_POINT_HARVEST,    /* H_MSY: yearly catch over mean exploitable biomass */
    MSE_POINT_ASPECTS
} mse_point_aspect;

/* NAN where a point does not exist: MEY without prices, an effort without catchability. */
typedef struct {
    double value[MSE_GOALS][MSE_POINT_ASPECTS];
} mse_points;

const char *mse_point_name(mse_goal goal, mse_point_aspect aspect);

/* Results come in slots: 0 is the whole fishery, and with several stocks 1 + s is stock s. */
static inline size_t mse_slot_count(const mse_layout *layout)
{
    return layout->stocks.count > 1 ? layout->stocks.count + 1 : 1;
}

static inline size_t mse_slot_of(const mse_layout *layout, size_t stock)
{
    return layout->stocks.count > 1 && stock != MSE_ALL ? stock + 1 : 0;
}

/* The central reference points of one scenario. A manager is given those of the base scenario. */
typedef struct {
    const mse_points *points;             /* by slot */
    const double *catch_rates[MSE_GOALS]; /* by step and fleet, over all stocks */
} mse_reference;

#endif
