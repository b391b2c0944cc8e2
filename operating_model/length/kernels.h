/* The inner loops of a length-structured stock. They are written once, in the *_kernels.h files,
 * and compiled for each set of vector instructions and each precision. A `void *` here points to
 * lanes, or to numbers, of the kernels' own precision. */
#ifndef MSE_KERNELS_H
#define MSE_KERNELS_H

#include "operating_model/length/growth.h"
#include "operating_model/movement.h"
#include "operating_model/stock.h"

/* Values by class, padded to whole blocks. Where all lanes agree they are kept once, which saves
 * the kernels most of their reading. */
typedef struct {
    void *by_lane, *shared;
} mse_by_class;

/* What stays the same in a region from step to step. */
typedef struct {
    size_t classes;
    double first_length, length_step;
    mse_by_class weight[MSE_SEXES]; /* kg */
    mse_by_class recruit_sizes;     /* the share of recruits in the class, for one sex */
    mse_by_class eggs;              /* of one female */
    bool by_lane;                   /* whether any of those differ among lanes */
    mse_fleets fleets;              /* those that see the stock here */
    mse_fleets harvesters;          /* those of them that are no survey */
    void *selectivity;              /* lanes, by fleet and class */
    mse_lanes half_survival;        /* of natural mortality, over half a step */
} mse_habitat;

/* Classes that share a price and a grade, from the end of the run before. Each drop is the run's
 * own value less the next run's, so that it can multiply all that is shorter than `end`. */
typedef struct {
    size_t end;
    double price_drop, grade_drop;
} mse_price_run;

/* A fleet's view of a region in one step. */
typedef struct {
    size_t fleet;
    const mse_price_run *runs; /* the last ends with the classes */
    mse_haul *exposed;         /* where the result goes */
} mse_gear;

/* Who comes to a region in a step. */
typedef struct {
    const void *grown; /* by region, sex and class */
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
    /* Fills `present`, by sex and class, which may be the region's own part of `grown`. Exposes it
     * to one fleet, and gives the eggs. */
    mse_lanes (*gather)(const mse_habitat *habitat, const mse_inflow *inflow, mse_gear gear,
                        void *present);
    /* For each further fleet. */
    void (*expose)(const mse_habitat *habitat, mse_gear gear, const void *present);
    /* Leaves the survivors of both sexes in `present`, given the harvest rates by fleet. */
    void (*thin)(const mse_habitat *habitat, const mse_lanes *harvest_rates, void *present);
    /* For one sex. `grown` may be `survivors`. */
    void (*grow)(const mse_band *band, const void *survivors, void *grown);

    /* These two are in double precision only. The first gives the share of each class that outlives
     * a step, and the second solves for the region's `grown`. */
    void (*survive)(const mse_habitat *habitat, const mse_lanes *harvest_rates,
                    mse_lanes *surviving);
    void (*solve)(const mse_habitat *habitat, const mse_cycle *cycle);
} mse_kernels;

typedef struct {
    const char *name; /* "avx2", or "avx2-double" where single precision is ruled out */
    const mse_kernels *in[MSE_PRECISIONS]; /* NULL for one that is ruled out */
} mse_instructions;

/* The fastest that this processor can run, or slower ones that TRAWLMSE_INSTRUCTIONS names. */
const mse_instructions *mse_instructions_choose(void);

extern const mse_kernels mse_portable_double, mse_avx2_double, mse_avx512_double;
extern const mse_kernels mse_portable_single, mse_avx2_single, mse_avx512_single;

#endif
