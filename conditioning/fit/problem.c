#include "conditioning/fit/problem.h"

#include "conditioning/fit/folders.h"

/* Noell et al. (2015), table 4.10, hold the spread of deviations between these. */
static const double LEAST_SPREAD = 0.1;
static const double MOST_SPREAD = 0.4;

/* Where a row has no bound of its own the search ends at this z: a factor of a million. */
static const double FURTHEST = 13.8;
static const double HIGHEST_GROWTH_R = 5; /* far past it, a chaotic stock can mimic any index */
static const double WIDEST_DEVIATION = 5;
static const double INSIDE_OPEN_END = 1e-6;

static size_t spread_row(const mse_fishery *fishery, size_t stock)
{
    return mse_fishery_row(fishery, 0, mse_spread_parameter(&fishery->stocks[stock]),
                           (mse_where){.stock = stock});
}

/* A spread that is given is kept, and one of 0 means no deviations. */
static mse_deviations spread_of(const mse_fishery *fishery, size_t stock)
{
    const size_t index = spread_row(fishery, stock);
    if (index == MSE_NONE) {
        const bool has_recruits = fishery->stocks[stock].kind != MSE_PRODUCTION_STOCK;
        return (mse_deviations){.least_sd = LEAST_SPREAD,
                                .most_sd = has_recruits ? MOST_SPREAD : 0};
    }
    const mse_parameter_row *row = &fishery->rows[index];
    if (!row->estimate) {
        return (mse_deviations){.least_sd = row->value, .most_sd = row->value};
    }
    const double least = row->lower > 0 ? row->lower : fmin(LEAST_SPREAD, row->upper);
    return (mse_deviations){
        .least_sd = least, .most_sd = isfinite(row->upper) ? row->upper : fmax(MOST_SPREAD, least)};
}

/* From the year before the stock's first observation, whose recruits are still in it. */
static size_t first_informed_year(const mse_fishery *fishery, size_t stock)
{
    const mse_evidence *evidence = &fishery->evidence;
    size_t first = MSE_NONE;
    for (size_t at = 0; at < evidence->index_count + evidence->sample_count; at++) {
        const mse_occasion *occasion =
            at < evidence->index_count ? &evidence->indices[at].occasion
                                       : &evidence->samples[at - evidence->index_count].occasion;
        first = occasion->stock == stock && occasion->year < first ? occasion->year : first;
    }
    return first == MSE_NONE ? fishery->layout.history_years : first - (first > 0);
}

static void count_deviations(mse_fit_problem *problem)
{
    for (size_t stock = 0; stock < problem->given->layout.stocks.count; stock++) {
        mse_deviations *deviations = &problem->deviations[stock];
        *deviations = spread_of(problem->given, stock);
        if (deviations->most_sd > 0) {
            deviations->count =
                problem->given->layout.history_years - first_informed_year(problem->given, stock);
        }
    }
}

/* What the given fishery says of the posterior is left out: the fit makes that anew. */
static mse_status reload(mse_fit_problem *problem, mse_errors *errors)
{
    mse_folder folder = problem->given->folder;
    mse_text deviations = {0};
    mse_write_deviations(problem->given, problem->deviations, NULL, &deviations);
    mse_folder_put(&folder, "recruitment.csv", &deviations, &problem->arena);
    mse_folder_put(&folder, "correlations.csv", NULL, &problem->arena);
    mse_folder_put(&folder, "draws.csv", NULL, &problem->arena);
    return problem->arena.failed ? mse_out_of_memory(errors)
                                 : mse_load_quietly(&problem->fishery, &folder, errors);
}

static double linear_scale(const mse_parameter_row *row, double value)
{
    static const double MONTHS = 1.5;
    if (mse_is_peak(row->parameter)) {
        return MONTHS;
    }
    const double span = row->valid.upper - row->valid.lower;
    return fmin(span / 4, fmax(fabs(value) / 2, 0.5));
}

static mse_variable variable_for(const mse_parameter_row *row, size_t index)
{
    const mse_range range = mse_parameter_describe(row->parameter)->range;
    const bool is_size = row->parameter == MSE_R0 || row->parameter == MSE_CARRYING_CAPACITY;
    mse_variable variable = {
        .row = index, .scale = linear_scale(row, row->value), .stock = MSE_NONE};
    variable.is_log = row->value > 0 && range.lower == 0 && (range.excludes_lower || is_size);
    const double lower = variable.is_log ? log(row->valid.lower / row->value)
                                         : (row->valid.lower - row->value) / variable.scale;
    const double upper = variable.is_log ? log(row->valid.upper / row->value)
                                         : (row->valid.upper - row->value) / variable.scale;
    variable.lower =
        fmin(0, fmax(lower + (row->valid.excludes_lower ? INSIDE_OPEN_END : 0), -FURTHEST));
    variable.upper =
        fmax(0, fmin(upper - (row->valid.excludes_upper ? INSIDE_OPEN_END : 0), FURTHEST));
    if (row->parameter == MSE_GROWTH_R && isinf(row->upper)) {
        variable.upper = fmax(0, log(HIGHEST_GROWTH_R / row->value));
    }
    return variable;
}

/* These have closed forms, so the search leaves them alone. */
static bool is_closed_form(mse_parameter parameter)
{
    return parameter == MSE_CATCHABILITY || parameter == MSE_CATCH_RATE_SD ||
           parameter == MSE_RECRUITMENT_SD || parameter == MSE_PROCESS_SD;
}

static mse_status list_parameters(mse_fit_problem *problem, mse_errors *errors)
{
    mse_status status = MSE_OK;
    for (size_t index = 0; index < problem->fishery->row_count; index++) {
        const mse_parameter_row *row = &problem->fishery->rows[index];
        const mse_parameter_info *info = mse_parameter_describe(row->parameter);
        if (row->estimate && is_closed_form(row->parameter) && row->parameter != MSE_CATCHABILITY &&
            row->sd > 0) {
            mse_warn(
                errors,
                "%s, column distribution: not used as a prior, since %s is found in closed form",
                row->place, info->name);
        }
        if (!row->estimate || is_closed_form(row->parameter)) {
            continue;
        }
        if (info->is_fixed || row->scenario != MSE_ALL) {
            status =
                mse_bad_input(errors, "%s, column estimate: expected no, as %s cannot be estimated",
                              row->place, info->is_fixed ? info->name : "a scenario's row");
        } else if (row->distribution != MSE_FIXED && row->distribution != MSE_UNIFORM &&
                   row->sd == 0) {
            status = mse_bad_input(errors, "%s, column sd: expected a number above 0, for a prior",
                                   row->place);
        } else {
            problem->variables[problem->count++] = variable_for(row, index);
        }
    }
    return status;
}

static void list_deviations(mse_fit_problem *problem)
{
    const mse_layout *layout = &problem->fishery->layout;
    for (size_t stock = 0; stock < layout->stocks.count; stock++) {
        for (size_t year = layout->history_years - problem->deviations[stock].count;
             year < layout->history_years; year++) {
            const size_t row = problem->fishery->stocks[stock].deviation_rows[year];
            const double start = problem->fishery->rows[row].value;
            problem->variables[problem->count++] =
                (mse_variable){.row = row,
                               .scale = 1,
                               .lower = fmin(0, -WIDEST_DEVIATION - start),
                               .upper = fmax(0, WIDEST_DEVIATION - start),
                               .stock = stock,
                               .year = year};
        }
    }
}

static void warn_of_missing_catch(const mse_fishery *fishery, mse_errors *errors)
{
    for (size_t at = 0; at < fishery->evidence.index_count; at++) {
        const mse_occasion *occasion = &fishery->evidence.indices[at].occasion;
        double caught = 0;
        MSE_EACH_FLEET (fleet, fishery->layout.commercial) {
            caught += mse_recorded_catch(fishery, occasion->year, occasion->stock, fleet);
        }
        if (caught == 0 && (occasion->fleets & fishery->layout.commercial) != 0) {
            mse_warn(errors,
                     "indices.csv has a catch rate of %s for %d, but history.csv has no catch in "
                     "that year; a missing year counts as no catch",
                     fishery->layout.stocks.items[occasion->stock],
                     fishery->layout.first_year + (int)occasion->year);
            return;
        }
    }
}

mse_status mse_problem_pose(mse_fit_problem *problem, const mse_fishery *given, bool has_deviations,
                            mse_errors *errors)
{
    const char *path = given->folder.path;
    problem->given = given;
    if (given->evidence.index_count + given->evidence.sample_count == 0) {
        return mse_bad_input(
            errors, "%s: there is nothing to fit to; add indices.csv or lengths.csv", path);
    }
    warn_of_missing_catch(given, errors);
    if (has_deviations) {
        count_deviations(problem);
    }
    MSE_TRY(reload(problem, errors));
    mse_reach_find(&problem->reach, problem->fishery, 0);
    problem->variables = MSE_NEW(&problem->arena, mse_variable, problem->fishery->row_count);
    if (problem->variables == NULL) {
        return mse_out_of_memory(errors);
    }
    MSE_TRY(list_parameters(problem, errors));
    if (problem->count == 0) {
        mse_warn(errors,
                 "%s: no row of parameters.csv says yes in a column estimate, so the stock's size "
                 "is as given",
                 path);
    }
    list_deviations(problem);
    MSE_TRY(mse_problem_list_series(problem, errors));
    mse_problem_list_derived(problem, errors);
    if (problem->count == 0 || problem->count + problem->derived_count > MSE_MAX_CORRELATED_ROWS) {
        return mse_bad_input(errors,
                             "%s: expected from 1 to the limit of %d parameters and deviations to "
                             "estimate, found %zu",
                             path, MSE_MAX_CORRELATED_ROWS,
                             problem->count == 0 ? 0 : problem->count + problem->derived_count);
    }
    return problem->arena.failed ? mse_out_of_memory(errors) : MSE_OK;
}

void mse_problem_free(mse_fit_problem *problem)
{
    mse_fishery_free(problem->fishery);
    mse_arena_free(&problem->arena);
}

double mse_variable_value(const mse_fit_problem *problem, size_t index, double z)
{
    const mse_variable *variable = &problem->variables[index];
    const mse_parameter_row *row = &problem->fishery->rows[variable->row];
    const double value = variable->is_log ? row->value * exp(z) : row->value + variable->scale * z;
    return fmin(fmax(value, row->valid.lower), row->valid.upper);
}

double mse_large_change(const mse_fit_problem *problem, size_t index, double z)
{
    const mse_variable *variable = &problem->variables[index];
    return variable->is_log || variable->stock != MSE_NONE
               ? 1
               : linear_scale(&problem->fishery->rows[variable->row],
                              mse_variable_value(problem, index, z)) /
                     variable->scale;
}

bool mse_is_at_furthest(const mse_fit_problem *problem, size_t index, double z)
{
    return problem->variables[index].stock == MSE_NONE && fabs(z) > FURTHEST - 0.01;
}

static double logit_within(const mse_parameter_row *row, double value)
{
    return log((value - row->lower + 1e-300) / (row->upper - value + 1e-300));
}

double mse_prior_cost(const mse_parameter_row *row, double value)
{
    double distance = 0;
    if (row->distribution == MSE_NORMAL) {
        distance = (value - row->value) / row->sd;
    } else if (row->distribution == MSE_LOGNORMAL) {
        distance = log(fmax(value, 1e-300) / row->value) / row->sd;
    } else if (row->distribution == MSE_LOGITNORMAL) {
        distance = (logit_within(row, value) - logit_within(row, row->value)) / row->sd;
    }
    return distance * distance / 2;
}

double mse_prior_stretch(const mse_fit_problem *problem, size_t index, double z)
{
    const mse_variable *variable = &problem->variables[index];
    const mse_parameter_row *row = &problem->fishery->rows[variable->row];
    if (row->distribution == MSE_FIXED || variable->stock != MSE_NONE) {
        return 0;
    }
    const double value = mse_variable_value(problem, index, z);
    const double per_value = row->distribution == MSE_LOGNORMAL ? value
                             : row->distribution == MSE_LOGITNORMAL
                                 ? (value - row->lower) * (row->upper - value)
                                 : 1;
    return (variable->is_log ? z : 0) - log(fmax(per_value, 1e-300));
}
