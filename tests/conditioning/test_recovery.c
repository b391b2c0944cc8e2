/* Fits to simulated data find the truth, and their intervals hold it about as often as they say. */
#include <stdio.h>

#include "tests/conditioning/made_up_data.h"

typedef struct {
    const char *id;
    double value;
} known;

/* Errors in units of the fit's own standard error should be standard normal. The bounds are three
 * standard errors wide, with the parameters of one fit counted as a single trial. */
static void check_recovery(made_up truth, const known *wanted, size_t count, size_t trials)
{
    double covered = 0;
    double squares = 0;
    for (size_t trial = 0; trial < trials; trial++) {
        mse_folder folder = made_up_fishery(truth, trial);
        for (size_t at = 0; at + 1 < count; at++) {
            folder = edited(folder, "parameters.csv",
                            test_format("%s,%g,", wanted[at].id, wanted[at].value),
                            test_format("%s,%g,", wanted[at].id, 1.15 * wanted[at].value));
        }
        mse_fit *fit = fit_folder(folder, USUAL_FIT);
        CU_ASSERT_PTR_NULL(fit->failure);
        for (size_t at = 0; at < count; at++) {
            const mse_fitted *fitted = fitted_named(fit, wanted[at].id);
            const double error = fitted->is_log ? log(fitted->value / wanted[at].value)
                                                : fitted->value - wanted[at].value;
            CU_ASSERT(fitted->sd / (fitted->is_log ? 1 : wanted[at].value) < 0.3);
            covered += (fitted->lower < wanted[at].value && wanted[at].value < fitted->upper) /
                       (double)(count * trials);
            squares += pow(error / fitted->sd, 2) / (double)(count * trials);
        }
        forget_fit(fit);
    }
    printf("%.1f%% covered, errors %.2f of those stated ", 100 * covered, sqrt(squares));
    CU_ASSERT(covered > 0.95 - 3 * sqrt(0.95 * 0.05 / (double)trials));
    ASSERT_CLOSE(sqrt(squares), 1, 3 / sqrt(2 * (double)trials));
}

static void a_production_stock_is_recovered(void)
{
    const made_up truth = {"production", 1,
                           40,           "growth_r,0.4,yes,,,,\ncarrying_capacity,5000,yes,,,,\n",
                           620,          .index_sd = 0.1};
    const known wanted[] = {
        {"growth_r", 0.4}, {"carrying_capacity", 5000}, {"catchability_survey", 0.01}};
    check_recovery(truth, wanted, MSE_COUNT(wanted), 60);
}

static void a_delay_difference_stock_is_recovered_with_its_deviations(void)
{
    const made_up truth = {"delay_difference",
                           6,
                           12,
                           "natural_mortality,1.5,,,,,\nbrody_rho,0.8,,,,,\nrecruit_weight,0.02,,,,"
                           ",\nprerecruit_weight,0.012,,,,,\nsteepness,0.7,,,,,\n"
                           "r0,1e+08,yes,,,,\nrecruitment_peak,3,yes,,,,\nrecruitment_"
                           "concentration,1.5,yes,,,,\nrecruitment_sd,0.15,,,,,\n",
                           1200,
                           .index_sd = 0.1,
                           .deviation_sd = 0.15};
    const known wanted[] = {{"r0", 1e8},
                            {"recruitment_peak", 3},
                            {"recruitment_concentration", 1.5},
                            {"catchability_survey", 0.01}};
    check_recovery(truth, wanted, MSE_COUNT(wanted), 24);
}

static void a_length_stock_is_recovered_from_its_lengths(void)
{
    const made_up truth = {"length",
                           2,
                           12,
                           "min_length,14,,,,,\nmax_length,47,,,,,\nlength_step,3,,,,,\nnatural_"
                           "mortality,1,,,,,\nsteepness,0.7,,,,,\nr0,1e+08,yes,,,,\n"
                           "recruit_length,20,,,,,\nrecruit_length_sd,4,,,,,\ngrowth_linf,46,,,,,"
                           "\ngrowth_k,0.9,yes,,,,\ngrowth_sd,1,,,,,\nweight_a,0.002,,,,,\n"
                           "weight_b,2.7,,,,,\nselectivity_l50,25,yes,,,,\nselectivity_slope,0.4,,,"
                           ",,\nrecruitment_sd,0,,,,,\n",
                           900,
                           .index_sd = 0.1,
                           .measured = 400};
    const known wanted[] = {
        {"r0", 1e8}, {"growth_k", 0.9}, {"selectivity_l50", 25}, {"catchability_survey", 0.01}};
    check_recovery(truth, wanted, MSE_COUNT(wanted), 24);
}

int main(void)
{
    return RUN_TESTS(TEST(a_production_stock_is_recovered),
                     TEST(a_delay_difference_stock_is_recovered_with_its_deviations),
                     TEST(a_length_stock_is_recovered_from_its_lengths));
}
