/* A stock in a batch of replicates. Every stock model answers the same two questions, so nothing
 * else asks which model it is: what does each fleet see, and what is left after the harvest? */
#ifndef MSE_STOCK_H
#define MSE_STOCK_H

#include "operating_model/draw.h"

/* Animals that a fleet can reach, or that it has caught. */
typedef struct {
    mse_lanes kg, value;
    mse_lanes animals, total_length, total_grade; /* 0 for a stock without lengths */
} mse_haul;

static inline void mse_haul_add(mse_haul *total, const mse_haul *haul, mse_lanes share)
{
    total->kg += share * haul->kg;
    total->value += share * haul->value;
    total->animals += share * haul->animals;
    total->total_length += share * haul->total_length;
    total->total_grade += share * haul->total_grade;
}

typedef struct mse_stock mse_stock;

typedef enum { MSE_DOUBLE, MSE_SINGLE, MSE_PRECISIONS } mse_precision;

/* A steady state, relative to the unfished one. */
typedef struct {
    double strength; /* multiplies what `settle` gives */
    double spawning_ratio;
} mse_level;

typedef struct {
    /* Allocates `own` and `state`. The caller checks the arena. */
    void (*init)(mse_stock *stock, mse_arena *arena);
    /* Takes the parameter values. False if memory ran out. */
    bool (*configure)(mse_stock *stock, const mse_draw *draw);
    /* Takes the unfished state to that in which the history begins; may be NULL. */
    void (*start_history)(mse_stock *stock);
    /* The coming year's strength, before any deviation. */
    mse_lanes (*strength)(const mse_stock *stock);
    /* Recruits arrive, and `exposed` is filled for the fleets that see the stock. */
    void (*arrive)(mse_stock *stock, size_t step);
    /* Then: the kg that a fleet would have seen at the start of the step. */
    mse_lanes (*at_start)(const mse_stock *stock, size_t fleet);
    /* The rest of the step, under `harvest_rates`. Gives the step's spawning. */
    mse_lanes (*leave)(mse_stock *stock, size_t step);
    /* Sets the state to that which a year of `steady_rates` repeats, at a strength of 1. */
    void (*settle)(mse_stock *stock);
    /* Where the stock comes to rest, if the settled year spawns this share of the unfished one. */
    mse_level (*level)(const mse_stock *stock, size_t lane, double spawning);
    size_t curve_density; /* how many steady states it needs, where other models need one */
    /* Frees what is not in the arena; may be NULL. */
    void (*free)(mse_stock *stock);
} mse_stock_model;

struct mse_stock {
    const mse_stock_model *model;
    const mse_layout *layout;
    const mse_stock_description *description;
    size_t index;
    void *own;

    mse_lanes *state; /* all that the model carries from one year to the next */
    size_t state_size;
    mse_precision precision;  /* a model may pack its state as floats, from the history on */
    mse_lanes spawning_ratio; /* last year's */
    mse_lanes strength;       /* this year's recruitment over the unfished level */

    mse_fleets caught_by; /* commercial fleets whose effort kills it */
    mse_fleets seen_by;   /* those, the surveys, and fleets that landed it in the past */
    mse_lanes steepness, max_harvest_rate, recruitment_multiplier;
    mse_lanes turnover;      /* a yearly rate on the scale of the mortality that it can bear */
    mse_lanes *catchability; /* by fleet */
    mse_lanes *season;       /* by step and fleet: multiplies catchability */
    double *biomass_weights; /* by fleet: averages exploitable biomass over a region's fleets */
    mse_lanes unfished_spawning, unfished_biomass; /* summed over a year's steps */

    mse_haul *exposed;        /* by fleet, at mid-step */
    mse_lanes *harvest_rates; /* by fleet, in this step */
    mse_lanes *steady_rates;  /* by step and fleet: workspace for a year that repeats */

    mse_haul *caught;            /* by fleet, this year so far */
    mse_lanes spawning, biomass; /* summed over this year's steps so far */
};

extern const mse_stock_model mse_length_model, mse_delay_difference_model, mse_production_model;

void mse_stock_init(mse_stock *stock, const mse_fishery *fishery, size_t index, mse_arena *arena);
MSE_CHECKED bool mse_stock_configure(mse_stock *stock, const mse_draw *draw);
void mse_stock_free(mse_stock *stock);

/* A year is start_year, then for each step arrive, set harvest_rates, leave. */
void mse_stock_start_year(mse_stock *stock, mse_lanes strength);
void mse_stock_arrive(mse_stock *stock, size_t step);
void mse_stock_leave(mse_stock *stock, size_t step);

/* Sets harvest_rates from each fleet's effort times its fishing power. `closed_share`, by fleet,
 * may be NULL. */
void mse_stock_harvest(mse_stock *stock, size_t step, const mse_lanes *standard_effort,
                       const double *closed_share);

/* Runs one year under `steady_rates`. `exposed_kg`, by step and fleet, may be NULL. */
void mse_stock_run_year(mse_stock *stock, mse_lanes strength, mse_lanes *exposed_kg);

/* Settles by filling an empty sea for many lifetimes: right for any model that has recruits. */
void mse_stock_settle_slowly(mse_stock *stock);
enum { MSE_LONGEST_SETTLING = 2000 }; /* years */

/* For a model without sizes: a fleet sees all of these kg, at one price. */
static inline void mse_stock_expose_all(mse_stock *stock, size_t step, size_t fleet, mse_lanes kg)
{
    stock->exposed[fleet].kg = kg;
    stock->exposed[fleet].value =
        kg * stock->description->price[step * stock->layout->fleets.count + fleet];
}

/* The sum of the harvest rates in a region. */
static inline mse_lanes mse_stock_taken_from(const mse_stock *stock, size_t region)
{
    mse_lanes taken = {0};
    MSE_EACH_FLEET (fleet, stock->seen_by & stock->layout->commercial) {
        if (stock->layout->fleet_region[fleet] == region) {
            taken += stock->harvest_rates[fleet];
        }
    }
    return taken;
}

#endif
