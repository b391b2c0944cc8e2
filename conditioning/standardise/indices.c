#include "conditioning/standardise/indices.h"

#include <string.h>

#include "conditioning/standardise/confounding.h"

enum { MOST_PERIODS_NAMED = 6 };

typedef struct {
    const mse_regression *fit;
    mse_standardised *result;
    double *freedom;
    double *movements; /* by group: how far the freedom moves its effect */
    bool *is_linked;   /* by group: whether it can be compared with the bulk of its region */
    double *average, *first_year, *contrast; /* rows of the design */
} workspace;

/* Groups that lie together. */
typedef struct {
    size_t first, end;
} span;

static double cv_of(double log_variance)
{
    return sqrt(expm1(log_variance));
}

static void link_periods(workspace *work, span region)
{
    const mse_period_group *groups = work->fit->groups;
    size_t most = 0;
    double bulk = 0;
    for (size_t index = region.first; index < region.end; index++) {
        size_t records = 0;
        for (size_t other = region.first; other < region.end; other++) {
            const bool alike = mse_is_determined(work->movements[other] - work->movements[index]);
            records += alike ? groups[other].count : 0;
        }
        if (records > most) {
            most = records;
            bulk = work->movements[index];
        }
    }
    for (size_t index = region.first; index < region.end; index++) {
        work->is_linked[index] = mse_is_determined(work->movements[index] - bulk);
    }
}

/* The mean row of the design over the linked groups. Gives how many records those have. */
static size_t find_average(const workspace *work, span groups, double *average)
{
    const mse_regression *fit = work->fit;
    size_t records = 0;
    for (size_t index = groups.first; index < groups.end; index++) {
        records += work->is_linked[index] ? fit->groups[index].count : 0;
    }
    memset(average, 0, fit->factor.size * sizeof *average);
    for (size_t index = groups.first; index < groups.end; index++) {
        if (work->is_linked[index]) {
            mse_group_add_rows(fit, &fit->groups[index], 1 / (double)records, average);
        }
    }
    return records;
}

/* The log of the fishing power of `row` over that of the first year. It leaves the contrast. */
static double log_power(const workspace *work, const double *row)
{
    const mse_regression *fit = work->fit;
    bool has_terms = false;
    for (size_t term = 0; term < fit->logbook->term_count; term++) {
        const bool counts = fit->logbook->terms[term].is_power;
        has_terms |= counts && fit->terms[term].rank > 0;
        for (size_t column = fit->terms[term].first; column < fit->terms[term].end; column++) {
            work->contrast[column] = counts ? row[column] - work->first_year[column] : 0;
        }
    }
    const size_t size = fit->factor.size;
    return has_terms && mse_is_determined(mse_dot_product(work->contrast, work->freedom, size))
               ? mse_dot_product(work->contrast, fit->coefficients, size)
               : NAN;
}

static void add_power(workspace *work, span region)
{
    const mse_regression *fit = work->fit;
    bool has_first = false;
    for (span year = {region.first, region.first}; year.end < region.end; year.first = year.end) {
        mse_power_year *row = &work->result->years[work->result->year_count++];
        *row = (mse_power_year){.period = fit->groups[year.first].period, .power = NAN, .cv = NAN};
        while (year.end < region.end && fit->groups[year.end].period.year == row->period.year) {
            row->records += fit->groups[year.end++].count;
        }
        if (find_average(work, year, work->average) == 0) {
            continue;
        }
        if (!has_first) {
            memcpy(work->first_year, work->average, fit->factor.size * sizeof *work->average);
            has_first = true;
        }
        row->power = exp(log_power(work, work->average));
        row->cv = isnan(row->power) ? NAN : cv_of(mse_contrast_variance(fit, work->contrast));
    }
}

static double mean_log_effort(const workspace *work, span region, size_t records)
{
    const mse_regression *fit = work->fit;
    double total = 0;
    for (size_t index = region.first; fit->logbook->log_effort != NULL && index < region.end;
         index++) {
        const mse_period_group *group = &fit->groups[index];
        for (size_t at = 0; work->is_linked[index] && at < group->count; at++) {
            total += fit->logbook->log_effort[group->first + at];
        }
    }
    return total / (double)records;
}

/* Predicts the region's average record in each period. The change to a unit of effort at the first
 * year's power is the same for all of them, so it is no part of their CVs. */
static void add_rates(workspace *work, span region)
{
    const mse_regression *fit = work->fit;
    const size_t size = fit->factor.size;
    const size_t records = find_average(work, region, work->average);
    const double power = log_power(work, work->average);
    const double shift = mse_dot_product(work->average, fit->coefficients, size) +
                         fit->variance / 2 - mean_log_effort(work, region, records) -
                         (isnan(power) ? 0 : power);
    for (size_t index = region.first; index < region.end; index++) {
        const mse_period_group *group = &fit->groups[index];
        if (!work->is_linked[index]) {
            continue;
        }
        memcpy(work->contrast, work->average, size * sizeof *work->contrast);
        mse_group_add_rows(fit, group, -1 / (double)group->count, work->contrast);
        const double variance =
            fit->variance / (double)group->count + mse_contrast_variance(fit, work->contrast);
        work->result->rates[work->result->rate_count++] =
            (mse_standard_rate){group->period, exp(group->effect + shift), cv_of(variance)};
    }
}

/* The first row that is not before the period's region and year. */
static size_t find_year(const mse_standardised *result, mse_period period)
{
    size_t low = 0;
    for (size_t high = result->year_count; low < high;) {
        const size_t middle = (low + high) / 2;
        const mse_period found = result->years[middle].period;
        if (found.region != period.region ? found.region < period.region
                                          : found.year < period.year) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

/* A year of nothing but zero catches gets a row of its own. */
static void count_zeros(mse_standardised *result, const mse_logbook *logbook)
{
    for (size_t zero = 0; zero < logbook->zero_count; zero++) {
        const mse_period period = logbook->zero_periods[zero];
        const size_t at = find_year(result, period);
        mse_power_year *row = &result->years[at];
        if (at == result->year_count || row->period.region != period.region ||
            row->period.year != period.year) {
            memmove(row + 1, row, (result->year_count++ - at) * sizeof *row);
            *row = (mse_power_year){.period = period, .power = NAN, .cv = NAN};
        }
        row->zero_catches++;
    }
}

static void report_unlinked(const workspace *work, mse_errors *errors)
{
    const mse_logbook *logbook = work->fit->logbook;
    mse_text list = {0};
    size_t count = 0;
    for (size_t index = 0; index < work->fit->group_count; index++) {
        const mse_period period = work->fit->groups[index].period;
        if (work->is_linked[index] || count++ >= MOST_PERIODS_NAMED) {
            continue;
        }
        mse_text_add(&list, count > 1 ? ", " : "");
        if (!logbook->is_yearly) {
            mse_text_printf(&list, "%s ", mse_month_name(logbook->first_month + period.step));
        }
        const char *region = logbook->regions.names[period.region];
        mse_text_printf(&list, "%d%s%s", period.year, region[0] != '\0' ? " in " : "", region);
    }
    if (count > MOST_PERIODS_NAMED) {
        mse_text_printf(&list, " and %zu more", count - MOST_PERIODS_NAMED);
    }
    if (count > 0) {
        mse_warn(errors,
                 "%s: there is no index for %s, since the confounding leaves nothing to link those "
                 "records with the rest",
                 logbook->path, mse_text_string(&list));
    }
    mse_text_free(&list);
}

mse_status mse_standardise(mse_standardised *result, const mse_regression *fit, mse_errors *errors)
{
    *result = (mse_standardised){0};
    mse_arena *arena = &result->arena;
    const size_t groups = fit->group_count;
    const size_t zeros = fit->logbook->zero_count;
    const size_t most_years = fit->logbook->regions.count * MSE_LOGBOOK_YEARS;
    result->rates = MSE_NEW(arena, mse_standard_rate, groups);
    result->years = MSE_NEW(arena, mse_power_year, zeros > 0 ? most_years : groups);
    workspace work = {.fit = fit,
                      .result = result,
                      .freedom = MSE_NEW(arena, double, fit->factor.size),
                      .movements = MSE_NEW(arena, double, groups),
                      .is_linked = MSE_NEW(arena, bool, groups),
                      .average = MSE_NEW(arena, double, fit->factor.size),
                      .first_year = MSE_NEW(arena, double, fit->factor.size),
                      .contrast = MSE_NEW(arena, double, fit->factor.size)};
    if (arena->failed) {
        return mse_out_of_memory(errors);
    }
    MSE_TRY(mse_find_confounding(fit, work.freedom, errors));
    for (span region = {0, 0}; region.end < groups; region.first = region.end) {
        const size_t place = fit->groups[region.first].period.region;
        for (; region.end < groups && fit->groups[region.end].period.region == place;
             region.end++) {
            work.movements[region.end] =
                mse_group_mean(fit, &fit->groups[region.end], work.freedom);
        }
        link_periods(&work, region);
        add_power(&work, region);
        add_rates(&work, region);
    }
    count_zeros(result, fit->logbook);
    report_unlinked(&work, errors);
    return MSE_OK;
}

void mse_standardised_free(mse_standardised *result)
{
    mse_arena_free(&result->arena);
}
