/* A standardisation as CSV files. */
#ifndef MSE_STANDARDISE_WRITING_H
#define MSE_STANDARDISE_WRITING_H

#include "conditioning/standardise/indices.h"

/* "log(catch) ~ year:month + vessel + log(effort)" */
void mse_write_model(const mse_logbook *logbook, mse_text *text);

/* A fishery's indices.csv. */
void mse_write_indices(const mse_standardised *result, const mse_logbook *logbook, mse_text *text);

/* Each term's coefficients on the log scale, with their standard errors. */
void mse_write_coefficients(const mse_regression *fit, mse_text *text);

#endif
