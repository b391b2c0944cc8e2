#include "conditioning/standardise/regression.h"

#include <string.h>

/* The entries of a row of the design that may not be 0, by rising column. */
typedef struct {
    size_t count;
    size_t columns[MSE_MAX_MODEL_TERMS];
    double values[MSE_MAX_MODEL_TERMS];
} sparse_row;

size_t mse_level_column(const mse_term_columns *term, size_t level)
{
    return level == term->baseline ? MSE_NONE : term->first + level - (level > term->baseline);
}

static void find_row(const mse_regression *fit, size_t record, sparse_row *row)
{
    row->count = 0;
    for (size_t index = 0; index < fit->logbook->term_count; index++) {
        const mse_model_term *term = &fit->logbook->terms[index];
        const mse_term_columns *columns = &fit->terms[index];
        const bool is_factor = term->levels != NULL;
        const size_t column =
            is_factor ? mse_level_column(columns, term->levels[record]) : columns->first;
        row->columns[row->count] = column;
        row->values[row->count] = is_factor ? 1 : term->values[record] - columns->centre;
        row->count += column != MSE_NONE;
    }
}

static double row_times(const mse_regression *fit, size_t record, const double *vector)
{
    sparse_row row;
    find_row(fit, record, &row);
    double total = 0;
    for (size_t entry = 0; entry < row.count; entry++) {
        total += row.values[entry] * vector[row.columns[entry]];
    }
    return total;
}

void mse_group_add_rows(const mse_regression *fit, const mse_period_group *group, double weight,
                        double *sums)
{
    for (size_t at = group->first; at < group->first + group->count; at++) {
        sparse_row row;
        find_row(fit, at, &row);
        for (size_t entry = 0; entry < row.count; entry++) {
            sums[row.columns[entry]] += weight * row.values[entry];
        }
    }
}

double mse_group_mean(const mse_regression *fit, const mse_period_group *group,
                      const double *vector)
{
    double total = 0;
    for (size_t at = group->first; at < group->first + group->count; at++) {
        total += row_times(fit, at, vector);
    }
    return total / (double)group->count;
}

double mse_contrast_variance(const mse_regression *fit, double *weights)
{
    mse_triangle_forward(fit->factor, weights);
    return fit->variance * mse_dot_product(weights, weights, fit->factor.size);
}

static double mean_of(const double *values, size_t count)
{
    /* From the first value, so that a constant's mean is that constant exactly. */
    double total = 0;
    for (size_t index = 0; index < count; index++) {
        total += values[index] - values[0];
    }
    return values[0] + total / (double)count;
}

static size_t commonest_level(const mse_model_term *term, size_t records, mse_arena *arena)
{
    size_t *counts = MSE_NEW(arena, size_t, term->names.count);
    size_t commonest = 0;
    for (size_t record = 0; counts != NULL && record < records; record++) {
        counts[term->levels[record]]++;
    }
    for (size_t level = 0; counts != NULL && level < term->names.count; level++) {
        commonest = counts[level] > counts[commonest] ? level : commonest;
    }
    return commonest;
}

static mse_status lay_out_columns(mse_regression *fit, mse_errors *errors)
{
    const mse_logbook *logbook = fit->logbook;
    size_t size = 0;
    for (size_t index = 0; index < logbook->term_count; index++) {
        const mse_model_term *term = &logbook->terms[index];
        mse_term_columns *columns = &fit->terms[index];
        columns->first = size;
        if (term->levels != NULL) {
            columns->baseline = commonest_level(term, logbook->count, &fit->arena);
            size += term->names.count - 1;
        } else {
            columns->centre = mean_of(term->values, logbook->count);
            size++;
        }
        columns->end = size;
        if (size > MSE_MAX_COEFFICIENTS) {
            return mse_bad_input(errors,
                                 "%s: with %s the terms have %zu coefficients, over the limit of "
                                 "%d; merge levels of a factor, or leave one out",
                                 logbook->path, term->name, size, MSE_MAX_COEFFICIENTS);
        }
    }
    fit->factor = (mse_triangle){size, MSE_NEW(&fit->arena, double, size *(size + 1) / 2)};
    fit->scales = MSE_NEW(&fit->arena, double, size);
    fit->coefficients = MSE_NEW(&fit->arena, double, size);
    return fit->arena.failed ? mse_out_of_memory(errors) : MSE_OK;
}

static size_t sort_key(mse_period period, int first_year, size_t years)
{
    return (period.region * years + (size_t)(period.year - first_year)) * MSE_MONTHS + period.step;
}

/* Moves each item to its place. */
static void rearrange(void *items, size_t size, const uint32_t *places, size_t count, char *spare)
{
    memcpy(spare, items, count * size);
    for (size_t index = 0; index < count; index++) {
        memcpy((char *)items + places[index] * size, spare + index * size, size);
    }
}

static void rearrange_records(mse_logbook *logbook, const uint32_t *places, char *spare)
{
    const size_t count = logbook->count;
    rearrange(logbook->periods, sizeof *logbook->periods, places, count, spare);
    rearrange(logbook->log_catch, sizeof *logbook->log_catch, places, count, spare);
    for (const mse_model_term *term = logbook->terms; term < logbook->terms + logbook->term_count;
         term++) {
        if (term->levels != NULL) {
            rearrange(term->levels, sizeof *term->levels, places, count, spare);
        } else {
            rearrange(term->values, sizeof *term->values, places, count, spare);
        }
    }
}

/* A counting sort. Every later pass then reads memory in order. */
static mse_status group_records(mse_regression *fit, mse_logbook *logbook, mse_errors *errors)
{
    const mse_period *periods = logbook->periods;
    int first_year = periods[0].year;
    int last_year = first_year;
    for (size_t record = 0; record < logbook->count; record++) {
        first_year = periods[record].year < first_year ? periods[record].year : first_year;
        last_year = periods[record].year > last_year ? periods[record].year : last_year;
    }
    const size_t years = (size_t)(last_year - first_year) + 1;
    const size_t keys = logbook->regions.count * years * MSE_MONTHS;
    mse_period_group *groups = fit->groups = MSE_NEW(&fit->arena, mse_period_group, keys);
    uint32_t *places = MSE_NEW(&fit->arena, uint32_t, logbook->count);
    char *spare = mse_arena_alloc(&fit->arena, logbook->count, sizeof(double));
    if (fit->arena.failed) {
        return mse_out_of_memory(errors);
    }
    for (size_t record = 0; record < logbook->count; record++) {
        groups[sort_key(periods[record], first_year, years)].count++;
    }
    for (size_t key = 0, end = 0; key < keys; key++) {
        groups[key].first = end += groups[key].count;
    }
    for (size_t record = logbook->count; record-- > 0;) {
        mse_period_group *group = &groups[sort_key(periods[record], first_year, years)];
        group->period = periods[record];
        places[record] = (uint32_t)--group->first;
    }
    rearrange_records(logbook, places, spare);
    for (size_t key = 0; key < keys; key++) {
        if (groups[key].count > 0) {
            groups[fit->group_count++] = groups[key];
        }
    }
    return MSE_OK;
}

/* Adds the group's cross products about its own means. Its effect is left as its mean log catch. */
static void accumulate(mse_regression *fit, mse_period_group *group, double *sums)
{
    const double *log_catch = fit->logbook->log_catch;
    const size_t end = group->first + group->count;
    for (size_t at = group->first; at < end; at++) {
        group->effect += log_catch[at] / (double)group->count;
    }
    memset(sums, 0, fit->factor.size * sizeof *sums);
    for (size_t at = group->first; at < end; at++) {
        sparse_row row;
        find_row(fit, at, &row);
        for (size_t entry = 0; entry < row.count; entry++) {
            const size_t column = row.columns[entry];
            const double value = row.values[entry];
            double *products = mse_triangle_row(fit->factor, column);
            for (size_t other = 0; other <= entry; other++) {
                products[row.columns[other]] += value * row.values[other];
            }
            sums[column] += value;
            fit->scales[column] += value * value;
            fit->coefficients[column] += value * (log_catch[at] - group->effect);
        }
    }
    for (size_t column = 0; column < fit->factor.size; column++) {
        const double mean = sums[column] / (double)group->count;
        double *products = mse_triangle_row(fit->factor, column);
        for (size_t other = 0; mean != 0 && other <= column; other++) {
            products[other] -= mean * sums[other];
        }
    }
}

/* Gives the rank. */
static size_t solve(mse_regression *fit)
{
    mse_triangle_factor(fit->factor, fit->scales);
    mse_triangle_forward(fit->factor, fit->coefficients);
    size_t rank = fit->group_count;
    for (size_t index = 0; index < fit->logbook->term_count; index++) {
        mse_term_columns *term = &fit->terms[index];
        for (size_t column = term->first; column < term->end; column++) {
            term->rank += !mse_is_aliased(fit->factor, column);
            term->sum_of_squares += fit->coefficients[column] * fit->coefficients[column];
        }
        rank += term->rank;
    }
    mse_triangle_backward(fit->factor, fit->coefficients);
    return rank;
}

static void find_effects_and_residuals(mse_regression *fit)
{
    const double *log_catch = fit->logbook->log_catch;
    const double mean = mean_of(log_catch, fit->logbook->count);
    for (mse_period_group *group = fit->groups; group < fit->groups + fit->group_count; group++) {
        group->effect -= mse_group_mean(fit, group, fit->coefficients);
        for (size_t at = group->first; at < group->first + group->count; at++) {
            const double residual =
                log_catch[at] - group->effect - row_times(fit, at, fit->coefficients);
            fit->residual_squares += residual * residual;
            fit->total_squares += (log_catch[at] - mean) * (log_catch[at] - mean);
        }
    }
}

mse_status mse_regress(mse_regression *fit, mse_logbook *logbook, mse_errors *errors)
{
    *fit = (mse_regression){.logbook = logbook};
    MSE_TRY(lay_out_columns(fit, errors));
    MSE_TRY(group_records(fit, logbook, errors));
    double *sums = MSE_NEW(&fit->arena, double, fit->factor.size);
    if (sums == NULL) {
        return mse_out_of_memory(errors);
    }
    for (size_t group = 0; group < fit->group_count; group++) {
        accumulate(fit, &fit->groups[group], sums);
    }
    const size_t rank = solve(fit);
    if (rank >= logbook->count) {
        return mse_bad_input(errors,
                             "%s: the model has as many effects as records (%zu), so it can give "
                             "no CV; it needs several records in a period, or fewer terms%s",
                             logbook->path, logbook->count,
                             logbook->is_yearly ? "" : ", or --yearly");
    }
    find_effects_and_residuals(fit);
    fit->residual_df = logbook->count - rank;
    fit->variance = fit->residual_squares / (double)fit->residual_df;
    return MSE_OK;
}

void mse_regression_free(mse_regression *fit)
{
    mse_arena_free(&fit->arena);
}
