#include "operating_model/parameters.h"

#include "operating_model/fishery.h"

/* clang-format off */
#define ANY {-INFINITY, INFINITY, true, true}
#define POSITIVE {0, INFINITY, true, true}
#define FROM_ZERO {0, INFINITY, false, true}
#define SHARE {0, 1, false, false}
#define INNER_SHARE {0, 1, true, true}
#define CORRELATION {-1, 1, true, true}
#define YEARLY_CHANGE {-1, 1, true, false}

enum {
    STOCK = MSE_BY_STOCK,
    STOCK_SEX = MSE_BY_STOCK | MSE_BY_SEX,
    STOCK_REGION = MSE_BY_STOCK | MSE_BY_REGION,
    STOCK_REGION_SEX = MSE_BY_STOCK | MSE_BY_REGION | MSE_BY_SEX,
    STOCK_FLEET = MSE_BY_STOCK | MSE_BY_FLEET,
    FLEET = MSE_BY_FLEET,
    LENGTH_STOCKS = 1 << MSE_LENGTH_STOCK,
    DELAY_STOCKS = 1 << MSE_DELAY_DIFFERENCE_STOCK,
    PRODUCTION_STOCKS = 1 << MSE_PRODUCTION_STOCK,
    RECRUITING_STOCKS = LENGTH_STOCKS | DELAY_STOCKS
};

static const mse_parameter_info PARAMETERS[MSE_PARAMETERS + 1] = {
    [MSE_NATURAL_MORTALITY] = {"natural_mortality", "per year",
        "Instantaneous rate of natural death",
        POSITIVE, NAN, .qualifiers = STOCK, .needed_by = RECRUITING_STOCKS},
    [MSE_STEEPNESS] = {"steepness", "",
        "Share of unfished recruitment at 20% of unfished spawning; at most 1 for Beverton-Holt",
        {0.2, INFINITY, true, true}, NAN, .qualifiers = STOCK, .needed_by = RECRUITING_STOCKS},
    [MSE_R0] = {"r0", "animals a year",
        "Unfished recruits to each region that the row covers; a stock needs some",
        FROM_ZERO, 0, .qualifiers = STOCK_REGION},
    [MSE_RECRUITMENT_PEAK] = {"recruitment_peak", "month",
        "When most recruits arrive",
        ANY, 1, .qualifiers = STOCK_REGION},
    [MSE_RECRUITMENT_CONCENTRATION] = {"recruitment_concentration", "",
        "How tightly recruits gather round that peak; 0 is even",
        ANY, 0, .qualifiers = STOCK_REGION},
    [MSE_RECRUITMENT_SD] = {"recruitment_sd", "log scale",
        "Spread of yearly recruitment in the projection",
        FROM_ZERO, 0, .qualifiers = STOCK, .is_future = true},
    [MSE_RECRUITMENT_AUTOCORRELATION] = {"recruitment_autocorrelation", "",
        "Correlation of one year's recruitment noise with the next",
        CORRELATION, 0, .qualifiers = STOCK, .is_future = true},
    [MSE_RECRUITMENT_MULTIPLIER] = {"recruitment_multiplier", "",
        "Scales recruitment in the projection, or a production stock's growth_r",
        FROM_ZERO, 1, .qualifiers = STOCK, .is_future = true},
    [MSE_MAX_HARVEST_RATE] = {"max_harvest_rate", "share",
        "Most of a region's exploitable biomass that one step can take",
        INNER_SHARE, 0.95, .qualifiers = STOCK},
    [MSE_TARGET_SPAWNING_RATIO] = {"target_spawning_ratio", "share",
        "Spawning, over its unfished level, at the target reference point",
        INNER_SHARE, 0.6, .qualifiers = STOCK, .is_future = true},
    [MSE_LIMIT_SPAWNING_RATIO] = {"limit_spawning_ratio", "share",
        "Spawning, over its unfished level, under which a year counts as below the limit",
        SHARE, 0.2, .qualifiers = STOCK, .is_future = true},
    [MSE_ASSESSMENT_SD] = {"assessment_sd", "log scale",
        "Error of the spawning ratio that a procedure sees",
        FROM_ZERO, 0, .qualifiers = STOCK},
    [MSE_ASSESSMENT_AUTOCORRELATION] = {"assessment_autocorrelation", "",
        "Correlation of one year's assessment error with the next",
        CORRELATION, 0, .qualifiers = STOCK},

    [MSE_MIN_LENGTH] = {"min_length", "mm",
        "Midpoint of the first length class",
        POSITIVE, NAN, .qualifiers = STOCK, .needed_by = LENGTH_STOCKS, .is_fixed = true},
    [MSE_MAX_LENGTH] = {"max_length", "mm",
        "Midpoint of the last length class",
        POSITIVE, NAN, .qualifiers = STOCK, .needed_by = LENGTH_STOCKS, .is_fixed = true},
    [MSE_LENGTH_STEP] = {"length_step", "mm",
        "Width of a length class",
        POSITIVE, 1, .qualifiers = STOCK, .is_fixed = true},
    [MSE_WEIGHT_A] = {"weight_a", "g",
        "Weight is weight_a times length to the power weight_b",
        POSITIVE, NAN, .qualifiers = STOCK_SEX, .needed_by = LENGTH_STOCKS},
    [MSE_WEIGHT_B] = {"weight_b", "",
        "Power of length in weight",
        FROM_ZERO, NAN, .qualifiers = STOCK_SEX, .needed_by = LENGTH_STOCKS},
    [MSE_RECRUIT_LENGTH] = {"recruit_length", "mm",
        "Median length of recruits, needed where r0 is above 0",
        POSITIVE, NAN, .qualifiers = STOCK_REGION, .needed_by = LENGTH_STOCKS},
    [MSE_RECRUIT_LENGTH_SD] = {"recruit_length_sd", "mm",
        "Normal spread of recruits' lengths; this or the next is needed where r0 is above 0",
        FROM_ZERO, 0, .qualifiers = STOCK_REGION},
    [MSE_RECRUIT_LENGTH_LOG_SD] = {"recruit_length_log_sd", "log scale",
        "Lognormal spread of recruits' lengths, used in place of the normal where above 0",
        FROM_ZERO, 0, .qualifiers = STOCK_REGION},
    [MSE_GROWTH_LINF] = {"growth_linf", "mm",
        "Von Bertalanffy asymptotic length",
        POSITIVE, NAN, .qualifiers = STOCK_REGION_SEX, .needed_by = LENGTH_STOCKS},
    [MSE_GROWTH_K] = {"growth_k", "per year",
        "Von Bertalanffy growth rate, averaged over the year",
        FROM_ZERO, NAN, .qualifiers = STOCK_REGION_SEX, .needed_by = LENGTH_STOCKS},
    [MSE_GROWTH_AMPLITUDE] = {"growth_amplitude", "per year",
        "Seasonal swing of the growth rate",
        ANY, 0, .qualifiers = STOCK_REGION_SEX},
    [MSE_GROWTH_PEAK] = {"growth_peak", "month",
        "When growth is fastest",
        ANY, 1, .qualifiers = STOCK_REGION_SEX},
    [MSE_GROWTH_SD] = {"growth_sd", "mm",
        "Spread of one month's growth",
        FROM_ZERO, 0, .qualifiers = STOCK_REGION_SEX},
    [MSE_GROWTH_CV] = {"growth_cv", "",
        "Further spread of a step's growth, in proportion to its mean",
        FROM_ZERO, 0, .qualifiers = STOCK_REGION_SEX},
    [MSE_GROWTH_SPEED] = {"growth_speed", "",
        "Scales the growth rate and its swing",
        POSITIVE, 1, .qualifiers = STOCK_REGION_SEX},
    [MSE_MATURITY_L50] = {"maturity_l50", "mm",
        "Length at which half of the females are mature",
        FROM_ZERO, 0, .qualifiers = STOCK_REGION},
    [MSE_MATURITY_SLOPE] = {"maturity_slope", "per mm",
        "Slope of logistic maturity; at 0 every length is equally mature",
        FROM_ZERO, 0, .qualifiers = STOCK_REGION},
    [MSE_SPAWNING_SHARE] = {"spawning_share", "share",
        "Share of mature females that spawn in a step",
        SHARE, 1, .qualifiers = STOCK_REGION},
    [MSE_FECUNDITY_POWER] = {"fecundity_power", "",
        "Eggs rise with length to this power",
        ANY, 0, .qualifiers = STOCK_REGION},
    [MSE_FECUNDITY_RATE] = {"fecundity_rate", "per mm",
        "Eggs rise exponentially with length at this rate",
        ANY, 0, .qualifiers = STOCK_REGION},
    [MSE_SELECTIVITY_L50] = {"selectivity_l50", "mm",
        "Length at which half are selected, needed for each fleet that can catch the stock",
        ANY, NAN, .qualifiers = STOCK_FLEET, .needed_by = LENGTH_STOCKS},
    [MSE_SELECTIVITY_SLOPE] = {"selectivity_slope", "per mm",
        "Slope of logistic selectivity, needed for the same fleets",
        FROM_ZERO, NAN, .qualifiers = STOCK_FLEET, .needed_by = LENGTH_STOCKS},
    [MSE_SELECTIVITY_FALLING_L50] = {"selectivity_falling_l50", "mm",
        "Length at which dome-shaped selectivity has fallen by half",
        POSITIVE, INFINITY, .qualifiers = STOCK_FLEET},

    [MSE_BRODY_RHO] = {"brody_rho", "",
        "A step's gain in weight over that of the step before",
        SHARE, NAN, .qualifiers = STOCK, .needed_by = DELAY_STOCKS},
    [MSE_RECRUIT_WEIGHT] = {"recruit_weight", "kg",
        "Weight of a recruit",
        POSITIVE, NAN, .qualifiers = STOCK, .needed_by = DELAY_STOCKS},
    [MSE_PRERECRUIT_WEIGHT] = {"prerecruit_weight", "kg",
        "Its weight one step earlier; at most recruit_weight",
        ANY, NAN, .qualifiers = STOCK, .needed_by = DELAY_STOCKS},

    [MSE_GROWTH_R] = {"growth_r", "per year",
        "Intrinsic growth rate of a production stock",
        POSITIVE, NAN, .qualifiers = STOCK, .needed_by = PRODUCTION_STOCKS},
    [MSE_CARRYING_CAPACITY] = {"carrying_capacity", "t",
        "Unfished biomass in each region that the row covers; a production stock needs some",
        FROM_ZERO, 0, .qualifiers = STOCK_REGION},
    [MSE_PRODUCTION_SHAPE] = {"production_shape", "",
        "Shape of the production curve: 1 is Schaefer, 0 is Fox",
        {0, 10, false, false}, 1, .qualifiers = STOCK},
    [MSE_INITIAL_DEPLETION] = {"initial_depletion", "share",
        "Biomass at the start of the history, over the unfished level",
        {0, 2, true, false}, 1, .qualifiers = STOCK},
    [MSE_PROCESS_SD] = {"process_sd", "log scale",
        "Spread of the yearly noise in a production stock's biomass, in the projection",
        FROM_ZERO, 0, .qualifiers = STOCK, .is_future = true},

    [MSE_CATCHABILITY] = {"catchability", "per unit of effort",
        "Fishing mortality of a unit of effort; without it, taken from the history; 0 never "
        "catches the stock",
        FROM_ZERO, NAN, .qualifiers = STOCK_FLEET},
    [MSE_CATCHABILITY_AMPLITUDE] = {"catchability_amplitude", "log scale",
        "Seasonal swing of catchability",
        ANY, 0, .qualifiers = STOCK_FLEET},
    [MSE_CATCHABILITY_PEAK] = {"catchability_peak", "month",
        "When catchability is highest",
        ANY, 1, .qualifiers = STOCK_FLEET},
    [MSE_CATCH_RATE_SD] = {"catch_rate_sd", "log scale",
        "Error of the catch rate that a procedure sees in a step",
        FROM_ZERO, 0, .qualifiers = STOCK_FLEET},
    [MSE_FISHING_POWER] = {"fishing_power", "",
        "Power of a unit of effort in the projection, on the scale of the history's",
        POSITIVE, 1, .qualifiers = FLEET, .is_future = true},
    [MSE_FISHING_POWER_GROWTH] = {"fishing_power_growth", "per year",
        "Compound growth of fishing power",
        YEARLY_CHANGE, 0, .qualifiers = FLEET, .is_future = true},
    [MSE_VESSELS] = {"vessels", "vessels",
        "Vessels in each fleet that the row covers; at 0, effort sets their number",
        FROM_ZERO, 0, .qualifiers = FLEET, .is_future = true},
    [MSE_DAYS_PER_VESSEL] = {"days_per_vessel", "effort a year",
        "Usual effort of a vessel, which counts the boats where vessels is 0",
        POSITIVE, INFINITY, .qualifiers = FLEET, .is_future = true},
    [MSE_MAX_DAYS_PER_VESSEL] = {"max_days_per_vessel", "effort a year",
        "Most effort that a vessel can make",
        POSITIVE, INFINITY, .qualifiers = FLEET, .is_future = true},
    [MSE_MAX_DAYS_PER_STEP] = {"max_days_per_step", "effort a step",
        "The same for one step. The fleets under one row share their vessels, and what exceeds "
        "it moves to other open steps",
        POSITIVE, INFINITY, .qualifiers = FLEET, .is_future = true},

    [MSE_PRICE_MULTIPLIER] = {"price_multiplier", "",
        "Scales prices in the projection",
        FROM_ZERO, 1, .qualifiers = STOCK_FLEET, .is_future = true},
    [MSE_BYPRODUCT_VALUE] = {"byproduct_value", "money per unit of effort",
        "Value of other species landed",
        FROM_ZERO, 0, .qualifiers = FLEET, .is_future = true},
    [MSE_LABOUR_SHARE] = {"labour_share", "share",
        "The crew's share of revenue",
        SHARE, 0, .qualifiers = FLEET, .is_future = true},
    [MSE_PACKAGING_COST] = {"packaging_cost", "money per kg",
        "Packaging and marketing",
        FROM_ZERO, 0, .qualifiers = FLEET, .is_future = true},
    [MSE_REPAIR_COST] = {"repair_cost", "money per unit of effort",
        "Repairs and maintenance",
        FROM_ZERO, 0, .qualifiers = FLEET, .is_future = true},
    [MSE_FUEL_COST] = {"fuel_cost", "money per unit of effort",
        "Fuel and oil",
        FROM_ZERO, 0, .qualifiers = FLEET, .is_future = true},
    [MSE_OTHER_COST] = {"other_cost", "money per unit of effort",
        "Other running costs",
        FROM_ZERO, 0, .qualifiers = FLEET, .is_future = true},
    [MSE_COST_MULTIPLIER] = {"cost_multiplier", "",
        "Scales packaging, repair, fuel and other costs",
        FROM_ZERO, 1, .qualifiers = FLEET, .is_future = true},
    [MSE_COST_GROWTH] = {"cost_growth", "per year",
        "Compound growth of packaging, repair, fuel and other costs",
        YEARLY_CHANGE, 0, .qualifiers = FLEET, .is_future = true},
    [MSE_VESSEL_COST] = {"vessel_cost", "money a year",
        "Fixed costs of a vessel",
        FROM_ZERO, 0, .qualifiers = FLEET, .is_future = true},
    [MSE_VESSEL_CAPITAL] = {"vessel_capital", "money",
        "Value of a vessel",
        FROM_ZERO, 0, .qualifiers = FLEET, .is_future = true},
    [MSE_FIXED_COST_SHARE] = {"fixed_cost_share", "share",
        "Share of fixed and capital costs that this fishery bears",
        SHARE, 1, .qualifiers = FLEET, .is_future = true},
    [MSE_DEPRECIATION_RATE] = {"depreciation_rate", "per year",
        "Loss of a vessel's value",
        SHARE, 0, .qualifiers = FLEET, .is_future = true},
    [MSE_INTEREST_RATE] = {"interest_rate", "per year",
        "Discount rate, and the opportunity cost of capital",
        POSITIVE, 0.05, .is_future = true},

    [MSE_RECRUITMENT_DEVIATION] = {"deviation", "log scale",
        "Departure of a history year's recruitment from the curve",
        {-20, 20, false, false}, 0, .qualifiers = STOCK},
};
/* clang-format on */

const mse_parameter_info *mse_parameter_describe(mse_parameter parameter)
{
    return &PARAMETERS[parameter];
}

unsigned mse_parameter_users(mse_parameter parameter)
{
    static const struct {
        mse_parameter end;
        unsigned users;
    } sections[] = {{MSE_RECRUITMENT_MULTIPLIER, RECRUITING_STOCKS},
                    {MSE_MIN_LENGTH, RECRUITING_STOCKS | PRODUCTION_STOCKS},
                    {MSE_BRODY_RHO, LENGTH_STOCKS},
                    {MSE_GROWTH_R, DELAY_STOCKS},
                    {MSE_CATCHABILITY, PRODUCTION_STOCKS}};
    for (size_t index = 0; index < MSE_COUNT(sections); index++) {
        if (parameter < sections[index].end) {
            return sections[index].users;
        }
    }
    return RECRUITING_STOCKS | PRODUCTION_STOCKS;
}

mse_names mse_parameter_names(const char *items[MSE_PARAMETERS])
{
    for (size_t parameter = 0; parameter < MSE_PARAMETERS; parameter++) {
        items[parameter] = PARAMETERS[parameter].name;
    }
    return (mse_names){items, MSE_PARAMETERS};
}

unsigned mse_parameter_columns(mse_parameter parameter)
{
    const unsigned qualifiers = PARAMETERS[parameter].qualifiers;
    return (qualifiers & MSE_BY_FLEET) != 0 ? qualifiers | MSE_BY_REGION : qualifiers;
}

void mse_parameter_write_columns(mse_parameter parameter, mse_text *text)
{
    static const char *const names[] = {"stock", "region", "sex", "fleet"};
    const char *separator = "";
    for (size_t bit = 0; bit < MSE_COUNT(names); bit++) {
        if ((mse_parameter_columns(parameter) >> bit & 1U) != 0) {
            mse_text_printf(text, "%s%s", separator, names[bit]);
            separator = ", ";
        }
    }
}

static void write_range(mse_range range, mse_text *text)
{
    if (isfinite(range.lower) || isfinite(range.upper)) {
        mse_range_write(range, text);
    } else {
        mse_text_add(text, "any");
    }
}

static void write_default(const mse_parameter_info *info, mse_text *text)
{
    if (isfinite(info->fallback)) {
        mse_text_add_exact(text, info->fallback);
    } else {
        mse_text_add(text, info->needed_by != 0 ? "required" : "none");
    }
}

void mse_parameter_write_reference(mse_text *text)
{
    mse_text_add(text, "| Parameter | Unit | Range | Default | Qualifiers | Meaning |\n"
                       "| --- | --- | --- | --- | --- | --- |\n");
    for (mse_parameter parameter = 0; parameter < MSE_PARAMETERS; parameter++) {
        const mse_parameter_info *info = &PARAMETERS[parameter];
        mse_text_printf(text, "| `%s` | %s | ", info->name, info->unit);
        write_range(info->range, text);
        mse_text_add(text, " | ");
        write_default(info, text);
        mse_text_add(text, " | ");
        mse_parameter_write_columns(parameter, text);
        mse_text_printf(text, " | %s |\n", info->meaning);
    }
}
