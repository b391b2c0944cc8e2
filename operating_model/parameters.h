/* The one table that describes every parameter of parameters.csv. */
#ifndef MSE_PARAMETERS_H
#define MSE_PARAMETERS_H

#include "support/table.h"

typedef enum {
    /* Stocks that have recruits */
    MSE_NATURAL_MORTALITY,
    MSE_STEEPNESS,
    MSE_R0,
    MSE_RECRUITMENT_PEAK,
    MSE_RECRUITMENT_CONCENTRATION,
    MSE_RECRUITMENT_SD,
    MSE_RECRUITMENT_AUTOCORRELATION,
    /* Any stock */
    MSE_RECRUITMENT_MULTIPLIER,
    MSE_MAX_HARVEST_RATE,
    MSE_TARGET_SPAWNING_RATIO,
    MSE_LIMIT_SPAWNING_RATIO,
    MSE_ASSESSMENT_SD,
    MSE_ASSESSMENT_AUTOCORRELATION,
    /* Length-structured stocks */
    MSE_MIN_LENGTH,
    MSE_MAX_LENGTH,
    MSE_LENGTH_STEP,
    MSE_WEIGHT_A,
    MSE_WEIGHT_B,
    MSE_RECRUIT_LENGTH,
    MSE_RECRUIT_LENGTH_SD,
    MSE_RECRUIT_LENGTH_LOG_SD,
    MSE_GROWTH_LINF,
    MSE_GROWTH_K,
    MSE_GROWTH_AMPLITUDE,
    MSE_GROWTH_PEAK,
    MSE_GROWTH_SD,
    MSE_GROWTH_CV,
    MSE_GROWTH_SPEED,
    MSE_MATURITY_L50,
    MSE_MATURITY_SLOPE,
    MSE_SPAWNING_SHARE,
    MSE_FECUNDITY_POWER,
    MSE_FECUNDITY_RATE,
    MSE_SELECTIVITY_L50,
    MSE_SELECTIVITY_SLOPE,
    MSE_SELECTIVITY_FALLING_L50,
    /* Delay-difference stocks */
    MSE_BRODY_RHO,
    MSE_RECRUIT_WEIGHT,
    MSE_PRERECRUIT_WEIGHT,
    /* Production stocks */
    MSE_GROWTH_R,
    MSE_CARRYING_CAPACITY,
    MSE_PRODUCTION_SHAPE,
    MSE_INITIAL_DEPLETION,
    MSE_PROCESS_SD,
    /* Fleets */
    MSE_CATCHABILITY,
    MSE_CATCHABILITY_AMPLITUDE,
    MSE_CATCHABILITY_PEAK,
    MSE_CATCH_RATE_SD,
    MSE_FISHING_POWER,
    MSE_FISHING_POWER_GROWTH,
    MSE_VESSELS,
    MSE_DAYS_PER_VESSEL,
    MSE_MAX_DAYS_PER_VESSEL,
    MSE_MAX_DAYS_PER_STEP,
    /* Economics */
    MSE_PRICE_MULTIPLIER,
    MSE_BYPRODUCT_VALUE,
    MSE_LABOUR_SHARE,
    MSE_PACKAGING_COST,
    MSE_REPAIR_COST,
    MSE_FUEL_COST,
    MSE_OTHER_COST,
    MSE_COST_MULTIPLIER,
    MSE_COST_GROWTH,
    MSE_VESSEL_COST,
    MSE_VESSEL_CAPITAL,
    MSE_FIXED_COST_SHARE,
    MSE_DEPRECIATION_RATE,
    MSE_INTEREST_RATE,
    MSE_PARAMETERS,
    /* A row of recruitment.csv, drawn like any other row. */
    MSE_RECRUITMENT_DEVIATION = MSE_PARAMETERS
} mse_parameter;

enum { MSE_BY_STOCK = 1, MSE_BY_REGION = 2, MSE_BY_SEX = 4, MSE_BY_FLEET = 8 };

typedef struct {
    const char *name;
    const char *unit;
    const char *meaning;
    mse_range range;
    double fallback;     /* where no row gives a value; NAN if there is no default */
    unsigned qualifiers; /* MSE_BY_...; with MSE_BY_FLEET, a region means its fleets */
    unsigned needed_by;  /* bit m: a stock of mse_stock_kind m must have it */
    bool is_fixed;       /* may have no distribution, and no scenario may change it */
    bool is_future;      /* has no effect on the unfished state or the history */
} mse_parameter_info;

const mse_parameter_info *mse_parameter_describe(mse_parameter parameter);

/* Bit m: a stock of mse_stock_kind m makes use of it. */
unsigned mse_parameter_users(mse_parameter parameter);

/* In the order of mse_parameter. `items` is where the list is kept. */
mse_names mse_parameter_names(const char *items[MSE_PARAMETERS]);

/* The MSE_BY_... bits of the columns that a row may fill in, and their names: "stock, sex". */
unsigned mse_parameter_columns(mse_parameter parameter);
void mse_parameter_write_columns(mse_parameter parameter, mse_text *text);

/* Adds a Markdown table with one line for each parameter: name, unit, range, default, qualifiers
 * and meaning. */
void mse_parameter_write_reference(mse_text *text);

#endif
