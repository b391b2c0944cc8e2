#include "conditioning/standardise/writing.h"

#include <stdlib.h>
#include <string.h>

void mse_write_model(const mse_logbook *logbook, mse_text *text)
{
    const bool is_rate = logbook->has_effort && logbook->log_effort == NULL;
    mse_text_printf(text, "log(%s) ~ year%s%s", is_rate ? "catch/effort" : "catch",
                    logbook->is_yearly ? "" : ":month",
                    logbook->regions.count > 1 ? ":region" : "");
    for (size_t term = 0; term < logbook->term_count; term++) {
        mse_text_printf(text, " + %s", logbook->terms[term].name);
    }
}

void mse_write_indices(const mse_standardised *result, const mse_logbook *logbook, mse_text *text)
{
    mse_text source = {0};
    mse_text_add(&source, "standardised: ");
    mse_write_model(logbook, &source);
    mse_text_add(text, "year,month,stock,fleet,value,cv,source\n");
    for (size_t index = 0; index < result->rate_count; index++) {
        const mse_standard_rate *rate = &result->rates[index];
        const size_t month = logbook->first_month + rate->period.step;
        mse_text_printf(text, "%d,%s,", rate->period.year,
                        logbook->is_yearly ? "" : mse_month_name(month));
        mse_text_add_csv(text, logbook->stock != NULL ? logbook->stock : "");
        mse_text_add(text, ",");
        mse_text_add_csv(text, logbook->regions.names[rate->period.region]);
        mse_text_printf(text, ",%.10g,%.10g,", rate->value, rate->cv);
        mse_text_add_csv(text, mse_text_string(&source));
        mse_text_add(text, "\n");
    }
    text->failed |= source.failed;
    mse_text_free(&source);
}

static void write_estimate(const mse_regression *fit, size_t column, double *weights,
                           mse_text *text)
{
    if (column == MSE_NONE) {
        mse_text_add(text, ",0,,baseline\n");
    } else if (mse_is_aliased(fit->factor, column)) {
        mse_text_add(text, ",,,confounded\n");
    } else {
        memset(weights, 0, fit->factor.size * sizeof *weights);
        weights[column] = 1;
        mse_text_printf(text, ",%.10g,%.10g,\n", fit->coefficients[column],
                        sqrt(mse_contrast_variance(fit, weights)));
    }
}

void mse_write_coefficients(const mse_regression *fit, mse_text *text)
{
    double *weights = calloc(fit->factor.size + 1, sizeof *weights);
    text->failed |= weights == NULL;
    mse_text_add(text, "term,level,estimate,se,notes\n");
    for (size_t index = 0; weights != NULL && index < fit->logbook->term_count; index++) {
        const mse_model_term *term = &fit->logbook->terms[index];
        const mse_term_columns *columns = &fit->terms[index];
        const bool is_factor = term->levels != NULL;
        for (size_t level = 0; level < (is_factor ? term->names.count : 1); level++) {
            mse_text_add_csv(text, term->name);
            mse_text_add(text, ",");
            mse_text_add_csv(text, is_factor ? term->names.names[level] : "");
            write_estimate(fit, is_factor ? mse_level_column(columns, level) : columns->first,
                           weights, text);
        }
    }
    free(weights);
}
