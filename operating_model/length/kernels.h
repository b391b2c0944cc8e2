/* The inner loops of a length-structured stock. They are written once, in kernel_bodies.h, and
 * compiled for each set of vector instructions. */
#ifndef MSE_KERNELS_H
#define MSE_KERNELS_H

#include "operating_model/length/growth.h"
#include "operating_model/movement.h"
#include "operating_model/stock.h"

/* What stays the same in a region from step to step. Arrays by class are padded to whole blocks. */
typedef struct {
    size_t classes;
    const double *lengths;
    const mse_lanes *weight;      /* by sex and class, kg */
    mse_lanes *recruit_sizes;     /* by class: the share of recruits in it, for one sex */
    mse_lanes *eggs;              /* by class, for one female */
    mse_fleets fleets;            /* those that see the stock here */
    mse_fleets harvesters;        /* those of them that are no survey */
    const mse_lanes *selectivity; /* by fleet and class */
    mse_lanes survival;           /* of natural mortality, over a step */
} mse_habitat;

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
    /* Fills `present`, by sex and class, with those who moved in or stayed and the recruits.
     * `grown` is by region, sex and class. Gives the eggs. */
    mse_lanes (*gather)(const mse_habitat *habitat, const mse_lanes *grown, mse_arrivals arrivals,
                        const mse_lanes *recruits, mse_lanes *present);
    /* `price` and `grade` are by class. */
    void (*expose)(const mse_habitat *habitat, const mse_lanes *present, size_t fleet,
                   const double *price, const double *grade, mse_haul *exposed);
    /* The share of each class that outlives a step, given the harvest rates by fleet. */
    void (*survive)(const mse_habitat *habitat, const mse_lanes *harvest_rates,
                    mse_lanes *surviving);
    /* Thins one sex's `present` to its survivors, and grows them. */
    void (*grow)(const mse_band *band, const mse_lanes *surviving, mse_lanes *present,
                 mse_lanes *grown);
    /* Solves for the region's `grown`. */
    void (*solve)(const mse_habitat *habitat, const mse_cycle *cycle);
} mse_kernels;

/* The fastest that this processor can run, or slower ones that TRAWLMSE_INSTRUCTIONS names. */
const mse_kernels *mse_kernels_choose(void);

extern const mse_kernels mse_portable_kernels, mse_avx2_kernels, mse_avx512_kernels;

#endif
