/* Whether the parameters, taken together, describe stocks that can be run. */
#include "operating_model/tables/loader.h"

/* One scenario under review. A lack is reported for the first scenario that has it. */
typedef struct {
    mse_loader *loader;
    size_t scenario;
    bool *is_settled; /* by parameter: reported already, or in doubt */
} review;

static bool can_judge(const mse_loader *loader)
{
    return !loader->doubts.every_parameter && !loader->doubts.stocks && !loader->doubts.regions &&
           !loader->doubts.fleets && mse_has_room(loader->errors);
}

static size_t row_at(review of, mse_parameter parameter, mse_where where)
{
    return mse_fishery_row(of.loader->fishery, of.scenario, parameter, where);
}

static double central(review of, mse_parameter parameter, mse_where where)
{
    return mse_fishery_central(of.loader->fishery, of.scenario, parameter, where);
}

/* Whether the parameter is 0 there in every replicate. */
static bool is_always_zero(review of, mse_parameter parameter, mse_where where)
{
    const size_t row = row_at(of, parameter, where);
    const bool varies = row != MSE_NONE && (of.loader->rows[row].distribution != MSE_FIXED ||
                                            of.loader->rows[row].draws_column != MSE_NONE);
    return !varies && central(of, parameter, where) == 0;
}

static bool has_recruits(review of, mse_where where)
{
    return !of.loader->doubts.parameter[MSE_R0] && !is_always_zero(of, MSE_R0, where);
}

static bool is_needed(review of, mse_parameter parameter, mse_where where)
{
    const mse_parameter_info *info = mse_parameter_describe(parameter);
    if ((info->needed_by >> of.loader->stocks[where.stock].kind & 1U) == 0) {
        return false;
    }
    if ((info->qualifiers & MSE_BY_FLEET) != 0) {
        return mse_has_fleet(of.loader->landed[where.stock], where.fleet) ||
               (!of.loader->doubts.parameter[MSE_CATCHABILITY] &&
                !is_always_zero(of, MSE_CATCHABILITY, where));
    }
    return parameter != MSE_RECRUIT_LENGTH || has_recruits(of, where);
}

/* Records "expected WHAT NAME for ...", naming the place by those qualifiers. */
static void report_lack(review of, const char *what, mse_parameter parameter, unsigned qualifiers,
                        mse_where where)
{
    mse_text place = {0};
    mse_place_write(of.loader->layout, qualifiers, where, &place);
    if (of.scenario > 0) {
        mse_text_printf(&place, " in the scenario %s", of.loader->scenarios[of.scenario].name);
    }
    mse_table_error(of.loader, MSE_PARAMETERS_CSV, "expected %s %s%s", what,
                    mse_parameter_describe(parameter)->name, mse_text_string(&place));
    mse_text_free(&place);
    of.is_settled[parameter] = true;
}

static void check_required(review of, mse_parameter parameter)
{
    const mse_layout *layout = of.loader->layout;
    const size_t places = mse_place_count(layout, parameter);
    size_t first_lacking = MSE_NONE;
    bool is_anywhere = false;
    for (size_t place = 0; place < places; place++) {
        const mse_where where = mse_place_at(layout, parameter, place);
        const bool is_here = row_at(of, parameter, where) != MSE_NONE;
        is_anywhere |= is_here;
        if (!is_here && first_lacking == MSE_NONE && is_needed(of, parameter, where)) {
            first_lacking = place;
        }
    }
    if (first_lacking != MSE_NONE) {
        report_lack(of, "a row that gives", parameter,
                    is_anywhere ? mse_parameter_describe(parameter)->qualifiers : MSE_BY_STOCK,
                    mse_place_at(layout, parameter, first_lacking));
    }
}

static void check_some_region_has(review of, mse_parameter parameter, size_t stock)
{
    mse_where where = {.stock = stock};
    for (; where.region < of.loader->layout->regions.count; where.region++) {
        if (central(of, parameter, where) > 0) {
            return;
        }
    }
    if (!of.is_settled[parameter]) {
        report_lack(of, "a value above 0, in some region, of", parameter, MSE_BY_STOCK, where);
    }
}

static void check_recruit_spread(review of, mse_where where)
{
    if (has_recruits(of, where) && !of.is_settled[MSE_RECRUIT_LENGTH_SD] &&
        !of.is_settled[MSE_RECRUIT_LENGTH_LOG_SD] &&
        central(of, MSE_RECRUIT_LENGTH_SD, where) == 0 &&
        central(of, MSE_RECRUIT_LENGTH_LOG_SD, where) == 0) {
        report_lack(of, "a value above 0 of recruit_length_sd or", MSE_RECRUIT_LENGTH_LOG_SD,
                    MSE_BY_STOCK | MSE_BY_REGION, where);
    }
}

/* With the default slope of 0, a length at maturity would silently do nothing. */
static void check_maturity(review of, mse_where where)
{
    const size_t row = row_at(of, MSE_MATURITY_L50, where);
    if (row != MSE_NONE && row_at(of, MSE_MATURITY_SLOPE, where) == MSE_NONE &&
        !of.is_settled[MSE_MATURITY_SLOPE]) {
        mse_cell_warn(of.loader->origins[row].name,
                      "maturity_l50 has no effect without a maturity_slope");
        of.is_settled[MSE_MATURITY_SLOPE] = true;
    }
}

static void check_weights(review of, mse_where where)
{
    const double recruit = central(of, MSE_RECRUIT_WEIGHT, where);
    if (central(of, MSE_PRERECRUIT_WEIGHT, where) > recruit &&
        !of.is_settled[MSE_PRERECRUIT_WEIGHT] && !of.is_settled[MSE_RECRUIT_WEIGHT]) {
        mse_cell_error(of.loader->origins[row_at(of, MSE_PRERECRUIT_WEIGHT, where)].value,
                       "expected a prerecruit_weight of at most the recruit_weight, %g", recruit);
        of.is_settled[MSE_PRERECRUIT_WEIGHT] = true;
    }
}

static void check_scenario(review of)
{
    const mse_layout *layout = of.loader->layout;
    for (mse_parameter parameter = 0; parameter < MSE_PARAMETERS; parameter++) {
        if (mse_parameter_describe(parameter)->needed_by != 0 && !of.is_settled[parameter]) {
            check_required(of, parameter);
        }
    }
    for (mse_where where = {0}; where.stock < layout->stocks.count; where.stock++) {
        const mse_stock_kind kind = of.loader->stocks[where.stock].kind;
        check_some_region_has(of, kind == MSE_PRODUCTION_STOCK ? MSE_CARRYING_CAPACITY : MSE_R0,
                              where.stock);
        if (kind == MSE_DELAY_DIFFERENCE_STOCK) {
            check_weights(of, where);
        } else if (kind == MSE_LENGTH_STOCK) {
            check_some_region_has(of, MSE_SPAWNING_SHARE, where.stock);
            for (where.region = 0; where.region < layout->regions.count; where.region++) {
                check_recruit_spread(of, where);
                check_maturity(of, where);
            }
        }
    }
}

static void notice_unused_rows(const mse_loader *loader)
{
    for (size_t row = 0; row < loader->fishery->row_count; row++) {
        const mse_row_origin *origin = &loader->origins[row];
        const mse_parameter parameter = loader->rows[row].parameter;
        unsigned covered = 0;
        for (size_t stock = origin->stocks.first; stock < origin->stocks.end; stock++) {
            covered |= 1U << loader->stocks[stock].kind;
        }
        if (covered != 0 && (covered & mse_parameter_users(parameter)) == 0) {
            mse_cell_warn(origin->name,
                          "%s has no effect, since the stock's model in stocks.csv does not use it",
                          mse_parameter_describe(parameter)->name);
        }
    }
}

void mse_check_parameters(mse_loader *loader)
{
    bool is_settled[MSE_PARAMETERS];
    for (size_t parameter = 0; parameter < MSE_PARAMETERS; parameter++) {
        is_settled[parameter] = loader->doubts.parameter[parameter];
    }
    review of = {loader, 0, is_settled};
    for (; of.scenario < loader->fishery->scenario_names.count && can_judge(loader);
         of.scenario++) {
        check_scenario(of);
    }
    if (can_judge(loader)) {
        notice_unused_rows(loader);
    }
}

static void set_classes(review of, size_t stock)
{
    const mse_where where = {.stock = stock};
    const double first = central(of, MSE_MIN_LENGTH, where);
    const double last = central(of, MSE_MAX_LENGTH, where);
    const double width = central(of, MSE_LENGTH_STEP, where);
    if (isnan(first) || isnan(last) || of.loader->stocks[stock].kind != MSE_LENGTH_STOCK) {
        return;
    }
    const mse_cell cell = of.loader->origins[row_at(of, MSE_MAX_LENGTH, where)].value;
    const double classes = ceil((last - first) / width + 0.5);
    if (classes < 2 || classes > MSE_MAX_CLASSES) {
        mse_cell_error(
            cell,
            "expected from 2 to the limit of %d length classes, but %g to %g in steps of "
            "%g makes %g",
            MSE_MAX_CLASSES, first, last, width, fmax(classes, 0));
        return;
    }
    of.loader->stocks[stock].classes = (size_t)classes;
    of.loader->stocks[stock].first_length = first;
    of.loader->stocks[stock].length_step = width;
}

void mse_set_length_classes(mse_loader *loader)
{
    const bool *in_doubt = loader->doubts.parameter;
    if (!can_judge(loader) || in_doubt[MSE_MIN_LENGTH] || in_doubt[MSE_MAX_LENGTH] ||
        in_doubt[MSE_LENGTH_STEP]) {
        return;
    }
    const mse_layout *layout = loader->layout;
    size_t cells = 0;
    for (size_t stock = 0; stock < layout->stocks.count; stock++) {
        set_classes((review){.loader = loader}, stock);
        const size_t classes = loader->stocks[stock].classes;
        cells += layout->calendar.steps * layout->regions.count * MSE_SEXES * classes * classes;
    }
    if (cells > MSE_MAX_GROWTH_CELLS) {
        mse_table_error(loader, MSE_PARAMETERS_CSV,
                        "steps times regions, sexes and length classes squared is %zu, over the "
                        "limit of %d; use a wider length_step",
                        cells, MSE_MAX_GROWTH_CELLS);
    }
}
