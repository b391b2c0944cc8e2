/* The one table of performance measures, and the one of yearly quantities. */
#ifndef MSE_MEASURES_H
#define MSE_MEASURES_H

typedef enum {
    MSE_MEASURE_CATCH,
    MSE_MEASURE_EFFORT,
    MSE_MEASURE_CATCH_RATE,
    MSE_MEASURE_REVENUE,
    MSE_MEASURE_PROFIT,
    MSE_MEASURE_PROFIT_VARIABLE,
    MSE_MEASURE_NPV,
    MSE_MEASURE_NPV_VARIABLE,
    MSE_MEASURE_MEAN_LENGTH,
    MSE_MEASURE_MEAN_GRADE,
    MSE_MEASURE_SURVEY_RATE,
    MSE_MEASURE_SPAWNING_RATIO,
    MSE_MEASURE_BIOMASS_RATIO,
    MSE_MEASURE_LOWEST_SPAWNING_RATIO,
    MSE_MEASURE_YEARS_BELOW_LIMIT,
    MSE_MEASURE_YEARS_BELOW_MSY,
    MSE_MEASURE_YEARS_OVERFISHED,
    MSE_MEASURE_YEARS_GREEN,
    MSE_MEASURE_CATCH_VARIATION,
    MSE_MEASURE_LOSS_YEARS,
    MSE_MEASURE_SEASON_CLOSED,
    MSE_MEASURE_LIMIT_USED,
    MSE_MEASURES
} mse_measure;

/* The history has the first MSE_HISTORY_QUANTITIES of these. */
typedef enum {
    MSE_YEARLY_CATCH,
    MSE_YEARLY_EFFORT,
    MSE_YEARLY_SPAWNING_RATIO,
    MSE_YEARLY_BIOMASS_RATIO,
    MSE_YEARLY_HARVEST_RATE,
    MSE_YEARLY_RECRUITMENT,
    MSE_HISTORY_QUANTITIES,
    MSE_YEARLY_REVENUE = MSE_HISTORY_QUANTITIES,
    MSE_YEARLY_PROFIT,
    MSE_YEARLY_PROFIT_VARIABLE,
    MSE_YEARLY_MEAN_LENGTH,
    MSE_YEARLY_SURVEY_RATE,
    MSE_YEARLY_EFFORT_LIMIT,
    MSE_YEARLY_TAC,
    MSE_QUANTITIES
} mse_quantity;

typedef enum { MSE_LESS_IS_BETTER = -1, MSE_NEITHER, MSE_MORE_IS_BETTER } mse_preference;

typedef struct {
    const char *name;  /* in the database: "catch_t" */
    const char *label; /* for readers: "Catch" */
    const char *unit;  /* "t a year"; {effort} and {currency} stand for the fishery's own */
    const char *meaning;
    mse_preference preference;
} mse_measure_info;

const mse_measure_info *mse_measure_describe(mse_measure measure);
const mse_measure_info *mse_quantity_describe(mse_quantity quantity);

#endif
