/* The inner loops of a length-structured stock. They are written once, in the *_kernels.h files,
 * and compiled for each set of vector instructions. */
#ifndef MSE_KERNELS_H
#define MSE_KERNELS_H

#include "operating_model/length/growth.h"
#include "operating_model/movement.h"
#include "operating_model/stock.h"

/* Values by class, padded to whole blocks. Where all lanes agree they are kept once, which saves
 * the kernels most of their reading. */
typedef struct {
    mse_lanes *by_lane;
    double *shared;
} mse_by_class;

/* What stays the same in a region from step to step. */
typedef struct {
    size_t classes;
    const double *lengths;
    mse_by_class weight[MSE_SEXES]; /* kg */
    mse_by_class recruit_sizes;     /* the share of recruits in the class, for one sex */
    mse_by_class eggs;              /* of one female */
    bool by_lane;                   /* whether any of those differ among lanes */
    mse_fleets fleets;              /* those that see the stock here */
    mse_fleets harvesters;          /* those of them that are no survey */
    const mse_lanes *selectivity;   /* by fleet and class */
    mse_lanes half_survival;        /* of natural mortality, over half a step */
} mse_habitat;

/* A fleet's view of a region in one step. The arrays are by class. */
typedef struct {
    const mse_lanes *selectivity;
    const double *price, *grade;
    mse_haul *exposed; /* where the result goes */
} mse_gear;

/* Who comes to a region in a step. */
typedef struct {
    const mse_lanes *grown; /* by region, sex and class */
    mse_arrivals arrivals;
    mse_lanes recruits;
} mse_inflow;

/* One sex in one region, through a year that repeats. */
typedef struct {
    size_t steps;
    const mse_band *bands;        /* by step */
    const mse_arrivals *arrivals; /* by step, `arrivals_stride` apart */
    size_t arrivals_stride;
    size_t region;
    const mse_lanes *recruits;  /* by step */
    const mse_lanes *surviving; /* by step and class: the share that outlives the step */
    mse_lanes *survivors;       /* workspace, by step and class */
    mse_lanes *grown;           /* by region, step and class; the regions upstream are solved */
} mse_cycle;

typedef struct {
    const char *name;
    /* Fills `present`, by sex and class, which may be the region's own part of `grown`. Exposes it
     * to one fleet, and gives the eggs. */
    mse_lanes (*gather)(const mse_habitat *habitat, const mse_inflow *inflow, mse_gear gear,
                        mse_lanes *present);
    /* For each further fleet. */
    void (*expose)(const mse_habitat *habitat, mse_gear gear, const mse_lanes *present);
    /* The share of each class that outlives a step, given the harvest rates by fleet. */
    void (*survive)(const mse_habitat *habitat, const mse_lanes *harvest_rates,
                    mse_lanes *surviving);
    /* Leaves the survivors of both sexes in `present`. */
    void (*thin)(const mse_habitat *habitat, const mse_lanes *harvest_rates, mse_lanes *present);
    /* For one sex. `grown` may be `survivors`. */
    void (*grow)(const mse_band *band, const mse_lanes *survivors, mse_lanes *grown);
    /* Solves for the region's `grown`. */
    void (*solve)(const mse_habitat *habitat, const mse_cycle *cycle);
} mse_kernels;

/* The fastest that this processor can run, or slower ones that TRAWLMSE_INSTRUCTIONS names. */
const mse_kernels *mse_kernels_choose(void);

extern const mse_kernels mse_portable_kernels, mse_avx2_kernels, mse_avx512_kernels;

#endif
