/* The stages of a fit that follow the search. Each leaves a failed allocation in the fit's arena.
 */
#ifndef MSE_FIT_STAGES_H
#define MSE_FIT_STAGES_H

#include "conditioning/fit.h"

/* Fills `fitted`, but for the ids, and `correlations`. Gives each catchability's own noise. */
const double *mse_fit_estimate(mse_fit *fit);
void mse_fit_summarise_chains(mse_fit *fit);

/* Gives the ids, and the text of parameters.csv. */
MSE_CHECKED mse_status mse_fit_write_parameters(mse_fit *fit, mse_text *csv, mse_errors *errors);

/* Whether the fitted fishery has this row of parameters.csv or scenarios.csv as it was given. */
bool mse_fit_keeps_row(const mse_fit *fit, size_t row);

/* The same by its index in the fishery that was given, whose deviations are other rows. */
static inline bool mse_fit_keeps_given_row(const mse_fit *fit, size_t row)
{
    return fit->problem.given->rows[row].parameter != MSE_RECRUITMENT_DEVIATION &&
           mse_fit_keeps_row(fit, row);
}

void mse_fit_judge(mse_fit *fit);
void mse_fit_note(mse_fit *fit, const char *format, ...) MSE_PRINTF(2, 3);

/* Fills `folder`. It frees `parameters`. */
void mse_fit_assemble(mse_fit *fit, const mse_folder *tables, mse_text *parameters);

/* Loads `folder` as a run would, and fills `histories`. */
MSE_CHECKED mse_status mse_fit_look_back(mse_fit *fit, mse_errors *errors);

#endif
