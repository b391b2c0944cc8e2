#include "runner/measures.h"

#define MORE MSE_MORE_IS_BETTER
#define LESS MSE_LESS_IS_BETTER

static const mse_measure_info MEASURES[MSE_MEASURES] = {
    [MSE_MEASURE_CATCH] = {"catch_t", "Catch", "t a year", "Mean yearly catch.", MORE},
    [MSE_MEASURE_EFFORT] = {"effort", "Effort", "{effort}s a year", "Mean yearly fishing effort.",
                            MSE_NEITHER},
    [MSE_MEASURE_CATCH_RATE] = {"catch_rate", "Catch rate", "kg per {effort}",
                                "Total catch over total effort.", MORE},
    [MSE_MEASURE_REVENUE] = {"revenue", "Revenue", "{currency} a year",
                             "Mean yearly value of the catch and its by-product.", MORE},
    [MSE_MEASURE_PROFIT] = {"profit", "Profit", "{currency} a year",
                            "Mean yearly profit after all costs.", MORE},
    [MSE_MEASURE_PROFIT_VARIABLE] = {"profit_variable", "Profit before fixed costs",
                                     "{currency} a year",
                                     "Mean yearly profit after running costs only.", MORE},
    [MSE_MEASURE_NPV] = {"npv", "Net present value", "{currency}",
                         "All future profit at today's worth; the last year's goes on for ever.",
                         MORE},
    [MSE_MEASURE_NPV_VARIABLE] = {"npv_variable", "Net present value before fixed costs",
                                  "{currency}",
                                  "Net present value of the profit after running costs only.",
                                  MORE},
    [MSE_MEASURE_MEAN_LENGTH] = {"mean_length", "Mean length", "mm",
                                 "Mean length of the animals caught.", MORE},
    [MSE_MEASURE_MEAN_GRADE] = {"mean_grade", "Mean size grade", "grade",
                                "Mean price grade of the animals caught; 1 is the smallest.", MORE},
    [MSE_MEASURE_SURVEY_RATE] = {"survey_rate", "Survey catch rate", "index",
                                 "Mean of the survey indices.", MORE},
    [MSE_MEASURE_SPAWNING_RATIO] = {"spawning_ratio", "Final spawning", "share of unfished",
                                    "Spawning in the last year over the unfished level.", MORE},
    [MSE_MEASURE_BIOMASS_RATIO] = {"biomass_ratio", "Final biomass", "share of unfished",
                                   "Exploitable biomass in the last year over the unfished level.",
                                   MORE},
    [MSE_MEASURE_LOWEST_SPAWNING_RATIO] = {"lowest_spawning_ratio", "Lowest spawning",
                                           "share of unfished",
                                           "Spawning in the worst year over the unfished level.",
                                           MORE},
    [MSE_MEASURE_YEARS_BELOW_LIMIT] = {"years_below_limit", "Years under the limit",
                                       "share of years", "Years with spawning under the limit.",
                                       LESS},
    [MSE_MEASURE_YEARS_BELOW_MSY] =
        {"years_below_msy", "Years under the MSY level", "share of years",
         "Years with spawning under its level at maximum sustainable yield.", LESS},
    [MSE_MEASURE_YEARS_OVERFISHED] =
        {"years_overfished", "Years overfished", "share of years",
         "Years that end a five-year mean of spawning under half its MSY level.", LESS},
    [MSE_MEASURE_YEARS_GREEN] =
        {"years_green", "Years in the green zone", "share of years",
         "Years with spawning at or over, and harvest rate at or under, their MSY levels.", MORE},
    [MSE_MEASURE_CATCH_VARIATION] =
        {"catch_variation", "Catch variation", "share of catch",
         "Sum of the changes in catch from year to year, over the sum of the catch.", LESS},
    [MSE_MEASURE_LOSS_YEARS] = {"loss_years", "Years with a loss", "share of years",
                                "Years in which costs pass revenue.", LESS},
    [MSE_MEASURE_SEASON_CLOSED] = {"season_closed", "Season lost to closures", "share of effort",
                                   "Planned effort of fleets that the catch-rate rule had shut.",
                                   LESS},
    [MSE_MEASURE_LIMIT_USED] = {"limit_used", "Limit used", "share of limit",
                                "Mean use of the effort limit or the TAC, whichever is more.",
                                MSE_NEITHER},
};

static const mse_measure_info QUANTITIES[MSE_QUANTITIES] = {
    [MSE_YEARLY_CATCH] = {"catch_t", "Catch", "t", "The year's catch.", MORE},
    [MSE_YEARLY_EFFORT] =
        {"effort", "Effort", "{effort}s",
         "The year's effort; where none was recorded, what the catch must have taken.",
         MSE_NEITHER},
    [MSE_YEARLY_SPAWNING_RATIO] = {"spawning_ratio", "Spawning", "share of unfished",
                                   "The year's spawning over the unfished level.", MORE},
    [MSE_YEARLY_BIOMASS_RATIO] = {"biomass_ratio", "Biomass", "share of unfished",
                                  "The year's exploitable biomass over the unfished level.", MORE},
    [MSE_YEARLY_HARVEST_RATE] = {"harvest_rate", "Harvest rate", "a year",
                                 "The year's catch over its mean exploitable biomass.",
                                 MSE_NEITHER},
    [MSE_YEARLY_RECRUITMENT] = {"recruitment", "Recruitment", "share of unfished",
                                "The year's recruits over the unfished level.", MORE},
    [MSE_YEARLY_REVENUE] = {"revenue", "Revenue", "{currency}",
                            "The value of the year's catch and its by-product.", MORE},
    [MSE_YEARLY_PROFIT] = {"profit", "Profit", "{currency}", "The year's profit after all costs.",
                           MORE},
    [MSE_YEARLY_PROFIT_VARIABLE] = {"profit_variable", "Profit before fixed costs", "{currency}",
                                    "The year's profit after running costs only.", MORE},
    [MSE_YEARLY_MEAN_LENGTH] = {"mean_length", "Mean length", "mm",
                                "Mean length of the animals caught in the year.", MORE},
    [MSE_YEARLY_SURVEY_RATE] = {"survey_rate", "Survey catch rate", "index",
                                "Mean of the year's survey indices.", MORE},
    [MSE_YEARLY_EFFORT_LIMIT] = {"effort_limit", "Effort limit", "{effort}s",
                                 "The effort limit that was set for the year.", MSE_NEITHER},
    [MSE_YEARLY_TAC] = {"tac_t", "TAC", "t", "The total allowable catch that was set for the year.",
                        MSE_NEITHER},
};

const mse_measure_info *mse_measure_describe(mse_measure measure)
{
    return &MEASURES[measure];
}

const mse_measure_info *mse_quantity_describe(mse_quantity quantity)
{
    return &QUANTITIES[quantity];
}
