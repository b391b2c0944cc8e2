/* Draws and noise have the distributions that were asked for. Tolerances are four standard errors.
 */
#include <gsl/gsl_statistics_double.h>

#include "operating_model/luck.h"
#include "tests/runner/simulation.h"

enum { SAMPLES = 250 * MSE_LANES };

typedef mse_lanes (*sampler)(const mse_draw *draw, size_t which);

static double *sample(mse_folder folder, sampler take, size_t which)
{
    mse_errors errors = {0};
    mse_fishery *fishery = NULL;
    mse_draw draw;
    REQUIRE_OK(mse_fishery_load(&fishery, &folder, &errors), &errors);
    mse_draw_init(&draw, fishery, test_arena());
    double *values = MSE_NEW(test_arena(), double, SAMPLES);
    for (size_t first = 0; first < SAMPLES; first += MSE_LANES) {
        draw.replicates = (mse_replicates){.seed = 11, .first = first, .count = MSE_LANES};
        REQUIRE_OK(mse_draw_values(&draw, &errors), &errors);
        const mse_lanes taken = take(&draw, which);
        MSE_EACH_LANE (lane) {
            values[first + lane] = taken[lane];
        }
    }
    mse_fishery_free(fishery);
    mse_errors_free(&errors);
    return values;
}

static void check_moments(const double *values, double mean, double sd)
{
    ASSERT_CLOSE(gsl_stats_mean(values, 1, SAMPLES) - mean, 0, 4 * sd / sqrt(SAMPLES));
    ASSERT_CLOSE(gsl_stats_sd(values, 1, SAMPLES), sd, 4 / sqrt(2 * SAMPLES));
}

static void check_correlation(const double *first, const double *second, double wanted)
{
    ASSERT_CLOSE(gsl_stats_correlation(first, 1, second, 1, SAMPLES) - wanted, 0,
                 4 * (1 - wanted * wanted) / sqrt(SAMPLES));
}

static mse_lanes value_of(const mse_draw *draw, size_t parameter)
{
    return mse_draw_get(draw, (mse_parameter)parameter, (mse_where){0});
}

static mse_lanes log_of(const mse_draw *draw, size_t parameter)
{
    return mse_log(value_of(draw, parameter));
}

static mse_lanes logit_of(const mse_draw *draw, size_t parameter)
{
    return mse_log((value_of(draw, parameter) - 0.2) / (1 - value_of(draw, parameter)));
}

static mse_lanes recruitment_in(const mse_draw *draw, size_t year)
{
    mse_lanes factors[6];
    mse_luck_recruitment(draw, 0, factors);
    return factors[year];
}

static mse_lanes log_recruitment_in(const mse_draw *draw, size_t year)
{
    return mse_log(recruitment_in(draw, year));
}

static mse_lanes log_assessment_in(const mse_draw *draw, size_t year)
{
    mse_lanes factors[11];
    mse_luck_assessment(draw, 0, factors);
    return mse_log(factors[year]);
}

static mse_lanes log_catch_rate_of(const mse_draw *draw, size_t fleet_and_step)
{
    mse_lanes factors[12];
    mse_luck_catch_rates(draw, 0, fleet_and_step / 12, 7, factors, 1);
    return mse_log(factors[fleet_and_step % 12]);
}

static mse_lanes uptake_in(const mse_draw *draw, size_t year)
{
    return mse_luck_uptake(draw, year, 0.8, 0.07);
}

static void recruitment_noise_has_its_mean_spread_and_autocorrelation(void)
{
    const mse_folder folder =
        small_fishery("recruitment_sd,,,,0.4\nrecruitment_autocorrelation,,,,0.6");
    const double *first = sample(folder, log_recruitment_in, 0);
    const double *last = sample(folder, log_recruitment_in, 5);
    check_moments(first, -0.08, 0.4);
    check_moments(last, -0.08, 0.4);
    check_correlation(first, sample(folder, log_recruitment_in, 1), 0.6);
    check_correlation(last, sample(folder, log_recruitment_in, 3), 0.36);
    ASSERT_CLOSE(gsl_stats_mean(sample(folder, recruitment_in, 2), 1, SAMPLES), 1,
                 4 * 0.42 / sqrt(SAMPLES));
}

/* Unfished spawning gives a strength of 1, so the first year shows the noise alone. */
static void recruitment_noise_reaches_the_stock(void)
{
    const mse_folder folder = small_fishery("recruitment_sd,,,,0.4");
    const double *luck = sample(folder, recruitment_in, 0);
    const simulation run = simulate(folder, "name,effort\nany,100\n", (settings){20, 1, 11});
    for (size_t replicate = 0; replicate < run.replicates; replicate++) {
        ASSERT_CLOSE(yearly(&run, 0, replicate, 0, MSE_YEARLY_RECRUITMENT), luck[replicate], 1e-10);
    }
}

static void observation_and_implementation_errors_have_their_spread(void)
{
    const mse_folder folder = small_fishery(
        "catch_rate_sd,,,,0.3\nassessment_sd,,,,0.2\nassessment_autocorrelation,,,,0.7");
    const double *catch_rate = sample(folder, log_catch_rate_of, 3);
    check_moments(catch_rate, 0, 0.3);
    check_correlation(catch_rate, sample(folder, log_catch_rate_of, 4), 0);
    check_correlation(catch_rate, sample(folder, log_catch_rate_of, 12 + 3), 0);
    const double *last_of_history = sample(folder, log_assessment_in, 4);
    check_moments(last_of_history, 0, 0.2);
    check_correlation(last_of_history, sample(folder, log_assessment_in, 5), 0.7);
    check_moments(sample(folder, uptake_in, 0), 0.8, 0.07);
    check_correlation(sample(folder, uptake_in, 0), sample(folder, uptake_in, 1), 0);
}

static void parameters_follow_their_distributions_and_correlations(void)
{
    const mse_folder folder = test_folder_with(
        small_fishery("r0,,,,1e8,lognormal,0.3,,,r0\nsteepness,,,,0.6,logitnormal,0.4,0.2,1,h\n"
                      "natural_mortality,,,,2,normal,0.1\nfuel_cost,,,,500,uniform,,200,800\n"
                      "labour_share,,,,0,normal,0.1"),
        "correlations.csv", "first,second,correlation\nr0,h,-0.8\n");
    const double *r0 = sample(folder, log_of, MSE_R0);
    const double *steepness = sample(folder, logit_of, MSE_STEEPNESS);
    const double *mortality = sample(folder, value_of, MSE_NATURAL_MORTALITY);
    check_moments(r0, log(1e8), 0.3);
    check_moments(steepness, 0, 0.4);
    check_moments(mortality, 2, 0.1);
    check_moments(sample(folder, value_of, MSE_FUEL_COST), 500, 600 / sqrt(12));
    check_correlation(r0, steepness, -0.8);
    check_correlation(r0, mortality, 0);
    /* Negative shares are drawn again, which leaves a half-normal. */
    check_moments(sample(folder, value_of, MSE_LABOUR_SHARE), 0.1 * sqrt(2 / M_PI),
                  0.1 * sqrt(1 - 2 / M_PI));
}

static void a_replicate_takes_one_whole_posterior_sample(void)
{
    const mse_folder folder = test_folder_with(
        small_fishery("fuel_cost,,,,500,,,,,fuel\nrepair_cost,,,,50,normal,5,,,repair"),
        "draws.csv", "fuel,repair\n100,10\n200,20\n300,30\n400,40\n");
    const double *fuel = sample(folder, value_of, MSE_FUEL_COST);
    const double *repair = sample(folder, value_of, MSE_REPAIR_COST);
    for (size_t replicate = 0; replicate < 40; replicate++) {
        CU_ASSERT(fuel[replicate] == 10 * repair[replicate]);
    }
    CU_ASSERT(repair[0] * repair[1] * repair[2] * repair[3] == 10 * 20 * 30 * 40);
}

int main(void)
{
    use_double_precision();
    return RUN_TESTS(TEST(recruitment_noise_has_its_mean_spread_and_autocorrelation),
                     TEST(recruitment_noise_reaches_the_stock),
                     TEST(observation_and_implementation_errors_have_their_spread),
                     TEST(parameters_follow_their_distributions_and_correlations),
                     TEST(a_replicate_takes_one_whole_posterior_sample));
}
