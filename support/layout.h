/* What everyone knows about a fishery: its calendar and the names of its parts. */
#ifndef MSE_LAYOUT_H
#define MSE_LAYOUT_H

#include "support/table.h"

enum { MSE_MAX_REGIONS = 64, MSE_MAX_STOCKS = 32, MSE_MAX_FLEETS = 64 };

typedef uint64_t mse_fleets; /* bit f is fleet f */

typedef struct {
    mse_calendar calendar;
    int first_year; /* of the history */
    size_t history_years;
    size_t projection_years;
    mse_names regions, stocks, fleets, groups;
    const size_t *fleet_region;
    const size_t *fleet_group; /* MSE_NONE for a fleet in no group */
    mse_fleets commercial;     /* the others are surveys */
} mse_layout;

static inline bool mse_has_fleet(mse_fleets fleets, size_t fleet)
{
    return (fleets >> fleet & 1U) != 0;
}

static inline mse_fleets mse_fleet_bit(size_t fleet)
{
    return (mse_fleets)1 << fleet;
}

/* The first of `fleets` from `fleet` on, or MSE_MAX_FLEETS. */
static inline size_t mse_next_fleet(mse_fleets fleets, size_t fleet)
{
    const mse_fleets rest = fleet < MSE_MAX_FLEETS ? fleets >> fleet : 0;
    return rest == 0 ? MSE_MAX_FLEETS : fleet + (size_t)__builtin_ctzll(rest);
}

#define MSE_EACH_FLEET(fleet, fleets)                                                              \
    for (size_t fleet = mse_next_fleet(fleets, 0); (fleet) < MSE_MAX_FLEETS;                       \
         (fleet) = mse_next_fleet(fleets, (fleet) + 1))

/* One fleet's sum over a year of values by step and fleet. */
static inline double mse_fleet_total(const mse_layout *layout, const double *by_step, size_t fleet)
{
    double total = 0;
    for (size_t step = 0; step < layout->calendar.steps; step++) {
        total += by_step[step * layout->fleets.count + fleet];
    }
    return total;
}

/* The fleets that a fleet, group or region name stands for, tried in that order; 0 if none. */
mse_fleets mse_layout_fleets(const mse_layout *layout, const char *name);

/* Adds a hint for a name that is no fleet, group or region (or stock, if `with_stocks`). */
void mse_layout_hint(const mse_layout *layout, const char *name, bool with_stocks, mse_text *hint);

/* Reads closures such as "qld nsw_south: Jan; 40%: Mar" into the zeroed `closed_share`, by step
 * and fleet. Surveys stay open, and where closures overlap the larger share holds. On false, `why`
 * says what is wrong. */
MSE_CHECKED bool mse_closures_parse(const mse_layout *layout, const char *closures,
                                    double *closed_share, mse_text *why);

#endif
