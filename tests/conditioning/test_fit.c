/* The likelihood by hand, what a fit says of itself, and the chains. */
#include <stdlib.h>

#include "support/random.h"
#include "tests/conditioning/made_up_data.h"

static const char *const SCHAEFER = "growth_r,0.4,yes,,,,\ncarrying_capacity,5000,yes,,,,\n";

static mse_folder schaefer(const char *rows)
{
    return made_up_fishery((made_up){"production", 1, 30, rows, 650, .index_sd = 0.1}, 3);
}

/* The Schaefer model and its likelihood, written out. */
static double schaefer_cost(const mse_fishery *fishery, double rate, double capacity)
{
    double biomass = 1000 * capacity;
    double sum = 0;
    double squares = 0;
    for (size_t year = 0; year < 30; year++) {
        const double residual = log(fishery->evidence.indices[year].value / biomass);
        sum += residual;
        squares += residual * residual;
        biomass += rate * biomass * (1 - biomass / (1000 * capacity)) -
                   fishery->history.catch_kg[2 * year];
    }
    return 15 * (log(2 * M_PI * (squares / 30 - sum * sum / 900)) + 1);
}

static void the_best_fit_is_the_least_of_the_written_out_likelihood(void)
{
    mse_fit *fit = fit_folder(schaefer(SCHAEFER), USUAL_FIT);
    const double rate = fit->fitted[0].value;
    const double capacity = fit->fitted[1].value;
    ASSERT_CLOSE(fit->mode.cost, schaefer_cost(fit->problem.given, rate, capacity), 1e-9);
    for (int turn = 0; turn < 16; turn++) {
        CU_ASSERT(schaefer_cost(fit->problem.given, rate * (1 + 1e-3 * cos(turn * M_PI / 8)),
                                capacity * (1 + 1e-3 * sin(turn * M_PI / 8))) > fit->mode.cost);
    }
    ASSERT_TEXT(all_findings(fit), "");
    forget_fit(fit);
}

static void a_row_without_data_keeps_its_prior(void)
{
    mse_fit_options options = USUAL_FIT;
    options.chains = 16;
    options.iterations = 1600;
    mse_fit *fit =
        fit_folder(schaefer(test_format("%sassessment_sd,0.2,yes,lognormal,0.5,,\n"
                                        "limit_spawning_ratio,0.2,yes,logitnormal,0.7,0.1,0.5\n",
                                        SCHAEFER)),
                   options);
    CU_ASSERT(fit->has_mixed);
    ASSERT_CONTAINS(all_findings(fit),
                    "cannot inform assessment_sd: its error is that of its prior");
    const mse_fitted *lognormal = fitted_named(fit, "assessment_sd");
    ASSERT_CLOSE(lognormal->lower, 0.2 * exp(-1.96 * 0.5), 0.1);
    ASSERT_CLOSE(lognormal->upper, 0.2 * exp(1.96 * 0.5), 0.1);
    ASSERT_CLOSE(fitted_named(fit, "limit_spawning_ratio")->upper,
                 0.1 + 0.4 / (1 + 3 * exp(-1.96 * 0.7)), 0.04);
    forget_fit(fit);
}

static void the_chains_agree_with_the_posterior_on_a_grid(void)
{
    enum { GRID = 200 };
    mse_fit_options options = USUAL_FIT;
    options.chains = 32;
    options.iterations = 1200;
    mse_fit *fit = fit_folder(schaefer(SCHAEFER), options);
    const mse_fitted *rate = &fit->fitted[0];
    double total = 0;
    double below = 0;
    double above = 0;
    for (int cell = 0; cell < GRID * GRID; cell++) {
        const div_t place = div(cell, GRID);
        const double r = rate->value * exp(rate->sd * 12 * ((double)place.quot / GRID - 0.5));
        const double capacity =
            fit->fitted[1].value * exp(fit->fitted[1].sd * 12 * ((double)place.rem / GRID - 0.5));
        const double density = fmax(0, exp(-schaefer_cost(fit->problem.given, r, capacity)));
        total += density;
        below += r < rate->lower ? density : 0;
        above += r > rate->upper ? density : 0;
    }
    CU_ASSERT(rate->mixing.r_hat < 1.05 && rate->mixing.effective_size > 1000);
    ASSERT_CLOSE(below / total - 0.025, 0, 0.015);
    ASSERT_CLOSE(above / total - 0.025, 0, 0.015);

    options.threads = 2;
    mse_fit *again = fit_folder(schaefer(SCHAEFER), options);
    ASSERT_TEXT(mse_folder_find(&again->folder, "draws.csv")->bytes,
                mse_folder_find(&fit->folder, "draws.csv")->bytes);
    forget_fit(again);
    forget_fit(fit);
}

static void mixing_is_measured_as_theory_says(void)
{
    enum { CHAINS = 8, LENGTH = 4000 };
    double *draws = MSE_NEW(test_arena(), double, CHAINS *LENGTH);
    mse_random random;
    gsl_rng *generator = mse_random_start(&random, 1, 0, 0);
    for (size_t at = 1; at < (size_t)CHAINS * LENGTH; at++) {
        draws[at] = 0.8 * draws[at - 1] + 0.6 * mse_random_normal(generator);
    }
    const mse_mixing mixed = mse_judge_mixing(draws, CHAINS, LENGTH);
    ASSERT_CLOSE(mixed.r_hat, 1, 0.01);
    ASSERT_CLOSE(mixed.effective_size, CHAINS * LENGTH * 0.2 / 1.8, 0.15);
    for (size_t at = 0; at < (size_t)CHAINS * LENGTH; at++) {
        draws[at] += at % LENGTH < LENGTH / 2 ? 1 : -1; /* a drift, which only splitting shows */
    }
    ASSERT_CLOSE(mse_judge_mixing(draws, CHAINS, LENGTH).r_hat, sqrt(1 + 16.0 / 15), 0.03);
}

static void bounds_and_confounding_are_said_plainly(void)
{
    mse_fit *fit = fit_folder(edited(schaefer(SCHAEFER), "parameters.csv", "growth_r,0.4,yes,,,,",
                                     "growth_r,0.2,yes,,,0.1,0.25"),
                              USUAL_FIT);
    ASSERT_CONTAINS(all_findings(fit),
                    "growth_r ended at its bound, 0.25, so it is not an estimate");
    ASSERT_CONTAINS(mse_folder_find(&fit->folder, "parameters.csv")->bytes,
                    "assumed: the fit ended at this bound");
    forget_fit(fit);

    const made_up truth = {"delay_difference",
                           2,
                           15,
                           "natural_mortality,1,,,,,\nbrody_rho,0,,,,,\nrecruit_weight,0.02,yes,,,,"
                           "\nprerecruit_weight,0,,,,,\nsteepness,0.7,,,,,\n"
                           "r0,1e8,yes,,,,\nrecruitment_sd,0,,,,,\n",
                           700,
                           .index_sd = 0.1};
    fit = fit_folder(made_up_fishery(truth, 1), USUAL_FIT);
    ASSERT_CONTAINS(all_findings(fit), "The data cannot inform r0");
    ASSERT_CONTAINS(all_findings(fit), "The data cannot inform recruit_weight");
    forget_fit(fit);
}

static void a_flat_index_cannot_size_the_stock(void)
{
    const made_up truth = {"production", 1,
                           20,           "growth_r,0.4,,,,,\ncarrying_capacity,1e9,yes,,,,\n",
                           100,          .index_sd = 0.001};
    mse_fit_options options = USUAL_FIT;
    options.least_harvest = 0.05;
    mse_fit *fit =
        fit_folder(edited(made_up_fishery(truth, 1), "parameters.csv", "1e9", "1500"), options);
    ASSERT_CONTAINS(all_findings(fit), "The data cannot inform the stock's size");
    forget_fit(fit);
}

static void a_stock_that_cannot_supply_its_catch_is_no_fit(void)
{
    mse_fit *fit = fit_folder(edited(schaefer(SCHAEFER), "parameters.csv",
                                     "0.4,yes,,,,\ncarrying_capacity,5000,yes,,,,",
                                     "0.4,,,,,\ncarrying_capacity,500,yes,,,,1000"),
                              USUAL_FIT);
    CU_ASSERT_PTR_NOT_NULL_FATAL(fit->failure);
    ASSERT_CONTAINS(fit->failure,
                    "no values were found at which the stock can supply the recorded catch");
    CU_ASSERT_EQUAL(fit->folder.count, 0);
    forget_fit(fit);
}

static void a_start_that_collapses_still_finds_the_best_fit(void)
{
    mse_fit *near = fit_folder(schaefer(SCHAEFER), USUAL_FIT);
    mse_fit *far =
        fit_folder(edited(schaefer(SCHAEFER), "parameters.csv", "5000", "300"), USUAL_FIT);
    ASSERT_CLOSE(far->mode.cost, near->mode.cost, 1e-6);
    forget_fit(near);
    forget_fit(far);
}

static void the_fitted_fishery_draws_with_the_fits_errors(void)
{
    enum { DRAWS = 1600 };
    mse_fit *fit = fit_folder(schaefer(SCHAEFER), USUAL_FIT);
    mse_errors errors = {0};
    mse_fishery *fitted = NULL;
    REQUIRE_OK(mse_fishery_load(&fitted, &fit->folder, &errors), &errors);
    CU_ASSERT_EQUAL(errors.message_count, 0);
    mse_draw draw;
    mse_draw_init(&draw, fitted, test_arena());
    double products[3] = {0};
    for (size_t first = 0; first < DRAWS; first += MSE_LANES) {
        draw.replicates = (mse_replicates){1, first, MSE_LANES, false};
        REQUIRE_OK(mse_draw_values(&draw, &errors), &errors);
        const mse_lanes capacity = mse_draw_get(&draw, MSE_CARRYING_CAPACITY, (mse_where){0});
        const mse_lanes catchability =
            mse_draw_get(&draw, MSE_CATCHABILITY, (mse_where){.fleet = 1});
        MSE_EACH_LANE (lane) {
            const double x = log(capacity[lane] / fit->fitted[1].value) / fit->fitted[1].sd;
            const double y = log(catchability[lane] / fit->fitted[2].value) / fit->fitted[2].sd;
            products[0] += x * x / DRAWS;
            products[1] += y * y / DRAWS;
            products[2] += x * y / DRAWS;
        }
    }
    ASSERT_CLOSE(products[0], 1, 0.11);
    ASSERT_CLOSE(products[1], 1, 0.11);
    ASSERT_CLOSE(products[2] / sqrt(products[0] * products[1]),
                 fit->correlations[1 * fit->count + 2], 0.03);
    CU_ASSERT(products[2] < -0.5);
    mse_fishery_free(fitted);
    mse_errors_free(&errors);
    forget_fit(fit);
}

int main(void)
{
    return RUN_TESTS(TEST(the_best_fit_is_the_least_of_the_written_out_likelihood),
                     TEST(a_row_without_data_keeps_its_prior),
                     TEST(the_chains_agree_with_the_posterior_on_a_grid),
                     TEST(mixing_is_measured_as_theory_says),
                     TEST(bounds_and_confounding_are_said_plainly),
                     TEST(a_flat_index_cannot_size_the_stock),
                     TEST(a_stock_that_cannot_supply_its_catch_is_no_fit),
                     TEST(a_start_that_collapses_still_finds_the_best_fit),
                     TEST(the_fitted_fishery_draws_with_the_fits_errors));
}
