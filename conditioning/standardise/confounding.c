#include "conditioning/standardise/confounding.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_LEVELS_NAMED = 5 };

static const double NEGLIGIBLE = 1e-6;

/* Moves each aliased column of the term, and the others so as to make up for it. The amounts are
 * unrelated, so that no two cancel by chance. Gives the size of the largest move. */
static double find_direction(const mse_regression *fit, const mse_term_columns *term,
                             double *direction)
{
    memset(direction, 0, fit->factor.size * sizeof *direction);
    double size = 0;
    for (size_t column = term->first; column < term->end; column++) {
        if (mse_is_aliased(fit->factor, column)) {
            direction[column] = 2 + sin((double)column + 1);
            size = fmax(size, direction[column] * sqrt(fit->scales[column]));
        }
    }
    mse_triangle_backward(fit->factor, direction);
    return size;
}

typedef enum { WITH_NEITHER, WITH_REGION, WITH_TIME } period_partner;

static period_partner find_period_partner(const mse_regression *fit, const double *direction,
                                          double least)
{
    period_partner partner = WITH_NEITHER;
    double before = 0;
    for (size_t index = 0; index < fit->group_count; index++) {
        const mse_period_group *group = &fit->groups[index];
        const double mean = mse_group_mean(fit, group, direction);
        if (index > 0 && fabs(mean - before) > least) {
            if (group->period.region == group[-1].period.region) {
                return WITH_TIME;
            }
            partner = WITH_REGION;
        }
        before = mean;
    }
    return partner;
}

static void add_partner(mse_text *partners, const char *name)
{
    mse_text_printf(partners, "%s%s", partners->length > 0 ? " and " : "", name);
}

static void name_earlier_terms(const mse_regression *fit, size_t term, const double *direction,
                               double least, mse_text *partners)
{
    for (size_t other = 0; other < term; other++) {
        for (size_t column = fit->terms[other].first; column < fit->terms[other].end; column++) {
            if (fabs(direction[column]) * sqrt(fit->scales[column]) > least) {
                add_partner(partners, fit->logbook->terms[other].name);
                break;
            }
        }
    }
}

static void name_aliased_levels(const mse_regression *fit, size_t term, mse_text *text)
{
    const mse_levels *levels = &fit->logbook->terms[term].names;
    size_t count = 0;
    for (size_t level = 0; level < levels->count; level++) {
        const size_t column = mse_level_column(&fit->terms[term], level);
        if (column != MSE_NONE && mse_is_aliased(fit->factor, column) &&
            count++ < MOST_LEVELS_NAMED) {
            mse_text_add(text, count > 1 ? ", " : "");
            mse_text_add_quoted(text, levels->names[level]);
        }
    }
    if (count > MOST_LEVELS_NAMED) {
        mse_text_printf(text, " and %zu more", count - MOST_LEVELS_NAMED);
    }
}

static void report(const mse_regression *fit, size_t term, const double *direction, double size,
                   mse_errors *errors)
{
    const mse_logbook *logbook = fit->logbook;
    const char *name = logbook->terms[term].name;
    const double least = NEGLIGIBLE * size;
    const period_partner in_periods =
        find_period_partner(fit, direction, least / sqrt((double)logbook->count));
    mse_text partners = {0};
    if (in_periods != WITH_NEITHER) {
        const char *time = logbook->is_yearly ? "year" : "year-month";
        add_partner(&partners, in_periods == WITH_TIME ? time : "region");
    }
    name_earlier_terms(fit, term, direction, least, &partners);
    if (partners.length == 0) {
        mse_warn(errors, "%s: %s never varies, so it is left out", logbook->path, name);
    } else if (fit->terms[term].rank == 0) {
        mse_warn(errors, "%s: %s is confounded with %s, so it is left out%s", logbook->path, name,
                 mse_text_string(&partners),
                 in_periods == WITH_TIME ? ", and any effect that it has stays in the index" : "");
    } else {
        mse_text levels = {0};
        name_aliased_levels(fit, term, &levels);
        mse_warn(errors, "%s: %s is partly confounded with %s, so there is no coefficient for %s%s",
                 logbook->path, name, mse_text_string(&partners), mse_text_string(&levels),
                 in_periods == WITH_TIME ? "" : "; the index does not depend on that");
        mse_text_free(&levels);
    }
    mse_text_free(&partners);
}

mse_status mse_find_confounding(const mse_regression *fit, double *freedom, mse_errors *errors)
{
    double *direction = calloc(fit->factor.size + 1, sizeof *direction);
    if (direction == NULL) {
        return mse_out_of_memory(errors);
    }
    memset(freedom, 0, fit->factor.size * sizeof *freedom);
    for (size_t index = 0; index < fit->logbook->term_count; index++) {
        const mse_term_columns *term = &fit->terms[index];
        if (term->rank > 0 && term->rank == term->end - term->first) {
            continue;
        }
        const double size = find_direction(fit, term, direction);
        report(fit, index, direction, size, errors);
        for (size_t column = 0; term->rank > 0 && column < fit->factor.size; column++) {
            freedom[column] += direction[column];
        }
    }
    free(direction);
    return MSE_OK;
}
