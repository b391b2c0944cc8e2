/* What passes from a management procedure to the fishery. */
#ifndef MSE_REGULATIONS_H
#define MSE_REGULATIONS_H

#include "support/lanes.h"
#include "support/layout.h"

enum { MSE_MAX_LIMITS = 256 };

typedef enum { MSE_EFFORT_LIMIT, MSE_TAC, MSE_CATCH_CAP } mse_limit_kind;

/* What one clause of an effort, tac or catch_cap cell covers. */
typedef struct {
    mse_limit_kind kind;
    size_t stock;      /* or MSE_ALL */
    mse_fleets fleets; /* commercial ones only */
    mse_steps steps;   /* all of them, except for a catch cap */
} mse_limit;

/* Whether this is the first of a limit's steps, at which its amount is decided. */
static inline bool mse_limit_starts(const mse_limit *limit, size_t step)
{
    return (size_t)__builtin_ctzll(limit->steps) == step;
}

/* The part of a procedure that is the same in every year. */
typedef struct {
    const mse_limit *limits;
    size_t limit_count;
    const double *closed_share; /* by step and fleet */
    mse_steps watched;          /* where the catch-rate rule looks; 0 without the rule */
    double vessels;             /* NAN keeps the fishery's own */
    double uptake, uptake_sd;
} mse_regulations;

/* The part that is decided as the years go by. */
typedef struct {
    mse_lanes *amounts;     /* by limit: effort, or tonnes; finite and not negative */
    mse_lanes *close_below; /* by step and fleet: kg per unit of effort; 0 never shuts */
    /* By step and fleet, or NULL: weights that spread an effort limit in place of the effort
     * pattern. A fleet with no weight in an open step keeps the pattern. */
    mse_lanes *effort_weights;
} mse_advice;

#endif
