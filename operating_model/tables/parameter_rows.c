/* parameters.csv and scenarios.csv, row by row. */
#include <string.h>

#include "operating_model/tables/loader.h"

/* The qualifiers come first, in the order of the MSE_BY_... bits. */
enum { STOCK, REGION, SEX, FLEET, QUALIFIERS };
enum { PARAMETER = QUALIFIERS, VALUE, DISTRIBUTION, SD, LOWER, UPPER, ID, ESTIMATE, SCENARIO };
static const mse_column COLUMNS[] = {
    {"stock", false},    {"region", false}, {"sex", false},          {"fleet", false},
    {"parameter", true}, {"value", true},   {"distribution", false}, {"sd", false},
    {"lower", false},    {"upper", false},  {"id", false},           {"estimate", false},
    {"scenario", true},
};

static const char *const DISTRIBUTIONS[] = {
    [MSE_FIXED] = "fixed",         [MSE_NORMAL] = "normal",
    [MSE_LOGNORMAL] = "lognormal", [MSE_LOGITNORMAL] = "logitnormal",
    [MSE_UNIFORM] = "uniform",
};

static bool takes_qualifier(mse_parameter parameter, mse_cell cell)
{
    const unsigned columns = mse_parameter_columns(parameter);
    if ((columns >> cell.column & 1U) != 0) {
        return true;
    }
    mse_text taken = {0};
    mse_parameter_write_columns(parameter, &taken);
    mse_cell_error(cell, "expected a blank, as %s cannot differ by %s; it takes %s",
                   mse_parameter_describe(parameter)->name, COLUMNS[cell.column].name,
                   columns != 0 ? mse_text_string(&taken) : "no qualifier");
    mse_text_free(&taken);
    return false;
}

/* On a fleet's parameter, a region stands for the fleets that work there. */
static bool narrow_to_region(const mse_loader *loader, mse_cell region, mse_row_origin *origin)
{
    for (size_t fleet = 0; fleet < loader->layout->fleets.count; fleet++) {
        if (loader->layout->fleet_region[fleet] != origin->regions.first) {
            origin->fleets.fleets &= ~((mse_fleets)1 << fleet);
        }
    }
    if (origin->fleets.fleets == 0 && !loader->doubts.fleets) {
        mse_cell_error(region, "the row covers no fleet that works in %s", mse_cell_text(region));
    }
    return origin->fleets.fleets != 0;
}

static bool read_qualifiers(const mse_loader *loader, mse_cell at, mse_parameter_row *row,
                            mse_row_origin *origin)
{
    const mse_parameter_info *info = mse_parameter_describe(row->parameter);
    bool sound = true;
    row->stream = mse_name_hash(0, info->name);
    for (at.column = 0; at.column < QUALIFIERS; at.column++) {
        const bool is_given = !mse_means_all(at);
        sound &= !is_given || takes_qualifier(row->parameter, at);
        origin->qualifier_count += is_given;
        row->stream = mse_name_hash(row->stream, is_given ? mse_cell_text(at) : "");
    }
    if (!sound) {
        return false;
    }
    const mse_cell region = mse_in_column(at, REGION);
    sound &= mse_read_stock_span(loader, mse_in_column(at, STOCK), &origin->stocks);
    sound &= mse_read_region_span(loader, region, &origin->regions);
    sound &= mse_read_span(mse_in_column(at, SEX), "sex", mse_sex_names(), false, &origin->sexes);
    sound &= mse_read_fleet_choice(loader, mse_in_column(at, FLEET), &origin->fleets);
    if (sound && (info->qualifiers & MSE_BY_FLEET) != 0 && !mse_means_all(region)) {
        return narrow_to_region(loader, region, origin);
    }
    return sound;
}

static mse_range range_for(const mse_loader *loader, mse_parameter parameter, mse_span stocks)
{
    mse_range range = mse_parameter_describe(parameter)->range;
    for (size_t stock = stocks.first; parameter == MSE_STEEPNESS && stock < stocks.end; stock++) {
        if (loader->stocks[stock].curve == MSE_BEVERTON_HOLT) {
            range.upper = 1;
            range.excludes_upper = false;
        }
    }
    return range;
}

static bool read_needed(mse_cell cell, bool is_needed, mse_distribution distribution,
                        mse_range range, double *value)
{
    if (is_needed && mse_cell_is_blank(cell)) {
        mse_cell_error(cell, "expected a number, which a %s distribution needs",
                       DISTRIBUTIONS[distribution]);
        return false;
    }
    return mse_cell_optional_number(cell, range, value);
}

/* Narrows the row's valid range to its bounds. */
static void read_bounds(mse_cell at, mse_parameter_row *row)
{
    const bool is_needed = row->distribution == MSE_LOGITNORMAL || row->distribution == MSE_UNIFORM;
    const mse_cell upper = mse_in_column(at, UPPER);
    bool sound = read_needed(mse_in_column(at, LOWER), is_needed, row->distribution, MSE_ANY_NUMBER,
                             &row->lower);
    sound &= read_needed(upper, is_needed, row->distribution, MSE_ANY_NUMBER, &row->upper);
    if (sound && row->upper <= row->lower) {
        mse_cell_error(upper, "expected a number above the lower bound of %g, found %g", row->lower,
                       row->upper);
        return;
    }
    if (sound && row->lower > row->valid.lower) {
        row->valid.lower = row->lower;
        row->valid.excludes_lower = false;
    }
    if (sound && row->upper < row->valid.upper) {
        row->valid.upper = row->upper;
        row->valid.excludes_upper = false;
    }
}

static void read_distribution(mse_cell at, mse_parameter_row *row, mse_row_origin *origin)
{
    const mse_cell name = mse_in_column(at, DISTRIBUTION);
    const mse_cell sd = mse_in_column(at, SD);
    size_t index = MSE_FIXED;
    const bool is_known =
        mse_cell_is_blank(name) ||
        mse_cell_choice(name, "distribution", (mse_names){DISTRIBUTIONS, MSE_COUNT(DISTRIBUTIONS)},
                        &index);
    origin->has_distribution = !is_known || index != MSE_FIXED;
    const mse_parameter_info *info = mse_parameter_describe(row->parameter);
    if (index != MSE_FIXED && info->is_fixed) {
        mse_cell_error(name, "expected a blank, as %s is the same in every replicate", info->name);
        return;
    }
    row->distribution = (mse_distribution)index;
    const bool uses_sd = index != MSE_FIXED && index != MSE_UNIFORM;
    if (read_needed(sd, uses_sd, row->distribution, MSE_NOT_NEGATIVE, &row->sd) && is_known &&
        !uses_sd && row->sd > 0) {
        mse_cell_warn(sd, "not used, as the row is %s", DISTRIBUTIONS[index]);
    }
}

static bool read_value(mse_cell cell, mse_range range, mse_parameter_row *row)
{
    if (!mse_cell_number(cell, range, &row->value)) {
        return false;
    }
    const bool is_strict = row->distribution == MSE_LOGITNORMAL;
    const mse_range bounds = {row->lower, row->upper, is_strict, is_strict};
    if (row->lower < row->upper && !mse_range_holds(bounds, row->value)) {
        mse_text expected = {0};
        mse_range_write(bounds, &expected);
        mse_cell_error(cell, "expected a value within the row's bounds (%s), found %g",
                       mse_text_string(&expected), row->value);
        mse_text_free(&expected);
        return false;
    }
    if (row->distribution == MSE_LOGNORMAL && row->value <= 0) {
        mse_cell_error(cell, "expected a median above 0 for a lognormal distribution, found %g",
                       row->value);
        return false;
    }
    return true;
}

/* A misspelt row may be the one that a parameter seems to lack. */
static void doubt_unknown(mse_loader *loader, mse_names names, mse_cell name)
{
    const size_t nearest = mse_names_nearest(names, mse_cell_text(name));
    if (nearest != MSE_NONE) {
        loader->doubts.parameter[nearest] = true;
    }
    loader->doubts.ids |= !mse_cell_is_blank(mse_in_column(name, ID));
}

/* A row with a mistake is still added, so that its id is known; it may then cover nothing. */
static void read_row(mse_loader *loader, mse_cell at, size_t scenario, bool is_placed)
{
    const char *items[MSE_PARAMETERS];
    const mse_names names = mse_parameter_names(items);
    mse_row_origin origin = {.name = mse_in_column(at, PARAMETER),
                             .value = mse_in_column(at, VALUE),
                             .id = mse_in_column(at, ID)};
    size_t parameter = 0;
    if (!mse_cell_choice(origin.name, "parameter", names, &parameter)) {
        doubt_unknown(loader, names, origin.name);
        return;
    }
    mse_parameter_row row = {.parameter = (mse_parameter)parameter,
                             .lower = -INFINITY,
                             .upper = INFINITY,
                             .id = mse_cell_text(origin.id),
                             .scenario = scenario};
    if (scenario != MSE_ALL && mse_parameter_describe(row.parameter)->is_fixed) {
        mse_cell_error(origin.name, "%s is the same in every scenario; set it in parameters.csv",
                       items[parameter]);
        is_placed = false;
    }
    is_placed &= read_qualifiers(loader, at, &row, &origin);
    if (!is_placed) {
        origin.stocks = (mse_span){0};
    }
    const mse_range range = range_for(loader, row.parameter, origin.stocks);
    row.valid = range;
    read_distribution(at, &row, &origin);
    read_bounds(at, &row);
    if (!read_value(origin.value, range, &row) || !is_placed) {
        loader->doubts.parameter[parameter] = true;
        row.valid = range;
    }
    if (!mse_cell_is_blank(mse_in_column(at, ESTIMATE))) {
        mse_cell_yes_no(mse_in_column(at, ESTIMATE), &row.estimate);
    }
    mse_add_row(loader, row, origin);
}

void mse_read_parameters(mse_loader *loader)
{
    const mse_table_form without_scenario = {.columns = COLUMNS, .count = SCENARIO};
    mse_cell row = mse_open_table(loader, MSE_PARAMETERS_CSV, without_scenario);
    if (mse_reserve_rows(loader, MSE_PARAMETERS_CSV)) {
        for (; mse_has_row(row); row.row++) {
            read_row(loader, row, MSE_ALL, true);
        }
    }
}

static size_t add_scenario(mse_loader *loader, const char *name)
{
    const size_t scenario = loader->fishery->scenario_names.count++;
    loader->scenario_names[scenario] = mse_arena_copy(loader->arena, name);
    loader->scenarios[scenario].name = loader->scenario_names[scenario];
    return scenario;
}

size_t mse_read_scenario_name(mse_loader *loader, mse_cell cell)
{
    const char *name = mse_cell_text(cell);
    const size_t known = mse_names_find(loader->fishery->scenario_names, name);
    if (known != MSE_NONE) {
        return known;
    }
    if (mse_means_all(cell) || strlen(name) > MSE_MAX_NAME_BYTES) {
        mse_cell_error(cell, "expected the name of one scenario, of 1 to %d characters",
                       MSE_MAX_NAME_BYTES);
        return MSE_NONE;
    }
    if (loader->fishery->scenario_names.count == MSE_MAX_SCENARIOS) {
        mse_cell_error(cell, "there are more than the limit of %d scenarios", MSE_MAX_SCENARIOS);
        return MSE_NONE;
    }
    return add_scenario(loader, name);
}

void mse_read_scenarios(mse_loader *loader)
{
    loader->scenarios = MSE_NEW(loader->arena, mse_scenario, MSE_MAX_SCENARIOS);
    loader->scenario_names = MSE_NEW(loader->arena, const char *, MSE_MAX_SCENARIOS);
    if (!mse_has_memory(loader)) {
        return;
    }
    loader->fishery->scenarios = loader->scenarios;
    loader->fishery->scenario_names.items = loader->scenario_names;
    add_scenario(loader, "base");
    mse_cell row = mse_open_table(loader, MSE_SCENARIOS_CSV, MSE_FORM(COLUMNS));
    if (mse_reserve_rows(loader, MSE_SCENARIOS_CSV)) {
        for (; mse_has_row(row); row.row++) {
            const size_t scenario = mse_read_scenario_name(loader, mse_in_column(row, SCENARIO));
            read_row(loader, row, scenario, scenario != MSE_NONE);
        }
    }
}
