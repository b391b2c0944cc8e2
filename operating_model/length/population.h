/* The length-structured stock model's own data. */
#ifndef MSE_POPULATION_H
#define MSE_POPULATION_H

#include "operating_model/length/kernels.h"

enum { MSE_SIZE_PARAMETERS = 8 };

/* The stock's state is its numbers by region, sex and class after growth. They move as the next
 * step gathers them, which saves a pass. */
typedef struct {
    const mse_instructions *instructions;
    mse_precision wanted;         /* from the start of the history */
    size_t classes;               /* padded to whole blocks */
    const mse_price_run **prices; /* by step and fleet */
    mse_movement movement;

    mse_habitat *habitats[MSE_PRECISIONS]; /* by region; they share their weights and selectivity */
    mse_lanes
        *last_values;    /* by region: those that its eggs and recruit sizes were worked out from */
    mse_lanes *recruits; /* by region and step */
    mse_growth *growth;  /* by region and sex; empty where an earlier region's serves */
    const mse_band **bands; /* by region and sex, each by step */

    mse_lanes *present; /* by region, sex and class, during a step. Under one-way movement it is the
                           state itself */
    mse_lanes eggs;     /* in this step */

    /* Workspace, as in mse_cycle. */
    mse_lanes *surviving, *survivors, *cycles;
} mse_population;

/* Sets the values by class and by step from the parameters. False if memory ran out. */
MSE_CHECKED bool mse_population_configure(mse_stock *stock, const mse_draw *draw);

/* Then: chooses `wanted`, and fills the habitats of that precision. */
void mse_population_choose_precision(mse_stock *stock, const mse_draw *draw);

/* Packs the state in the wanted precision. */
void mse_population_pack(mse_stock *stock);

/* In double precision, once recruits have arrived: adds `weight` times the animals that a fleet's
 * gear holds, by class. `sex` may be MSE_ALL. */
void mse_population_add_selected(const mse_stock *stock, size_t fleet, size_t sex, double weight,
                                 mse_lanes *by_class);

#endif
