/* Fisheries whose data were simulated from known parameters. */
#ifndef MSE_TESTS_MADE_UP_DATA_H
#define MSE_TESTS_MADE_UP_DATA_H

#include "conditioning/fit.h"
#include "tests/harness.h"

typedef struct {
    const char *model;
    int steps, years;
    const char *rows; /* of parameters.csv: parameter,value,estimate,distribution,sd,lower,upper */
    double peak_catch_t; /* the catch rises to this, and falls again */
    double index_sd, deviation_sd;
    unsigned measured; /* animals in each year's length sample */
} made_up;

/* With a survey `survey` of catchability 0.01 in every step, and a fleet `trawl`. The rows that are
 * to be estimated still hold the truth. */
mse_folder made_up_fishery(made_up truth, uint64_t seed);

#define USUAL_FIT ((mse_fit_options){.has_deviations = true, .starts = 1, .threads = 1})

/* Ends the test on any status but MSE_OK. Give the result to forget_fit. */
mse_fit *fit_folder(mse_folder folder, mse_fit_options options);
void forget_fit(mse_fit *fit);

const mse_fitted *fitted_named(const mse_fit *fit, const char *id);
const char *all_findings(const mse_fit *fit);

#endif
