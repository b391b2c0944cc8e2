#include <gsl/gsl_randist.h>
#include <stdio.h>

#include "conditioning/tagging/estimates.h"
#include "operating_model/length/growth.h"
#include "support/random.h"
#include "tests/harness.h"

typedef struct {
    double linf, k, amplitude, peak, sd;
    double slope; /* of k, for each degree past 27 */
} truth;

/* Male eastern king prawns, near the values of the bundled example. */
static const truth MALES = {46.7, 1.39, 1.217, 1.307, 2.069, -0.024};
/* Those of Spencer Gulf, which stop growing in winter; the spread is assumed. */
static const truth RESTING = {45.9, 0.8869, 1.2082, 2.768, 0.7, 0};

static const mse_growth_place PLACES[] = {{"middle", 27}, {"south", -31}};
static const mse_growth_request IN_FULL = {true, PLACES, MSE_COUNT(PLACES)};
static const mse_growth_request PLAIN = {0};

/* Month by month at the operating model's own rates, so the fit is tested on that scale. */
static mse_recaptures simulate(truth given, size_t count, size_t replicate)
{
    mse_random random;
    gsl_rng *generator = mse_random_start(&random, 1, replicate, 0);
    const mse_recaptures animals = {"male", MSE_NEW(test_arena(), mse_recapture, count), count};
    for (size_t index = 0; index < count; index++) {
        const size_t first = gsl_rng_uniform_int(generator, MSE_MONTHS);
        const size_t end = first + 1 + gsl_rng_uniform_int(generator, 14);
        const double latitude = gsl_ran_flat(generator, 23, 33);
        const mse_growth_values values = {.k = {given.k + given.slope * (latitude - 27)},
                                          .amplitude = {given.amplitude},
                                          .peak = {given.peak},
                                          .speed = {1}};
        const double start = gsl_ran_flat(generator, 20, 40);
        double length = start;
        for (size_t month = first; month < end; month++) {
            const double rate =
                mse_growth_rate(&values, 0, (mse_calendar){0, MSE_MONTHS}, month % MSE_MONTHS);
            length += (given.linf - length) * -expm1(-rate) + gsl_ran_gaussian(generator, given.sd);
        }
        animals.items[index] = (mse_recapture){(double)first / MSE_MONTHS,
                                               (double)end / MSE_MONTHS,
                                               start,
                                               length,
                                               latitude,
                                               index + 2};
    }
    return animals;
}

static void intervals_cover_the_truth_at_their_stated_rate(void)
{
    const truth given = MALES;
    enum { REPLICATES = 200, PEAK = 4, ESTIMATES = 6 };
    const double wanted[ESTIMATES] = {given.linf,      given.k,    given.k + 4 * given.slope,
                                      given.amplitude, given.peak, given.sd};
    double covered[ESTIMATES] = {0};
    double means[ESTIMATES] = {0};
    for (size_t replicate = 0; replicate < REPLICATES; replicate++) {
        const mse_recaptures animals = simulate(given, 150, replicate);
        mse_growth_estimates found;
        mse_errors errors = {0};
        REQUIRE_OK(mse_estimate_growth(&found, &animals, IN_FULL, &errors), &errors);
        mse_errors_free(&errors);
        for (size_t index = 0; index < ESTIMATES; index++) {
            const mse_growth_estimate item = found.items[index];
            const double miss = item.value - wanted[index];
            const double shortest = index == PEAK ? remainder(miss, MSE_MONTHS) : miss;
            covered[index] += fabs(shortest) < 1.96 * item.error;
            means[index] += (wanted[index] + shortest) / REPLICATES;
        }
    }
    for (size_t index = 0; index < ESTIMATES; index++) {
        printf("mean %.4g for %.4g; covered %.0f of %d\n", means[index], wanted[index],
               covered[index], REPLICATES);
        ASSERT_CLOSE(means[index], wanted[index], 0.03);
        ASSERT_CLOSE(covered[index] / REPLICATES, 0.95, 0.049); /* three binomial deviations */
    }
}

static void growth_that_stops_in_winter_is_recovered(void)
{
    const mse_recaptures animals = simulate(RESTING, 2000, 0);
    mse_growth_estimates found;
    mse_errors errors = {0};
    REQUIRE_OK(
        mse_estimate_growth(&found, &animals, (mse_growth_request){.has_season = true}, &errors),
        &errors);
    mse_errors_free(&errors);
    const double wanted[] = {RESTING.linf, RESTING.k, RESTING.amplitude, RESTING.peak, RESTING.sd};
    for (size_t index = 0; index < MSE_COUNT(wanted); index++) {
        ASSERT_CLOSE(found.items[index].value - wanted[index], 0, 3 * found.items[index].error);
    }
}

static void without_noise_the_parameters_come_back_exactly(void)
{
    truth given = MALES;
    given.sd = 0;
    given.peak = 12.2;
    const mse_recaptures animals = simulate(given, 40, 0);
    mse_growth_estimates found;
    mse_errors errors = {0};
    REQUIRE_OK(mse_estimate_growth(&found, &animals, IN_FULL, &errors), &errors);
    mse_errors_free(&errors);
    const double wanted[] = {46.7, 1.39, 1.39 - 4 * 0.024, 1.217, 12.2, 0};
    for (size_t index = 0; index < MSE_COUNT(wanted); index++) {
        ASSERT_CLOSE(found.items[index].value, wanted[index], 1e-6);
    }
}

static void the_curve_agrees_with_small_steps_and_its_gradient_with_differences(void)
{
    enum { STEPS = 20000 };
    const mse_growth_curve curve = {{50, 0.6, -0.5, 0.9, 0.03}, 25};
    const mse_recapture animal = {20.37, 22.81, 24, 0, 28, 0};
    const double step = (animal.recaptured - animal.released) / STEPS;
    double length = animal.release_length;
    for (int index = 0; index < STEPS; index++) {
        const double angle = 2 * M_PI * (animal.released + (index + 0.5) * step);
        length +=
            (50 - length) * -expm1(-step * fmax(0, 0.69 - 0.5 * cos(angle) + 0.9 * sin(angle)));
    }
    double gradient[MSE_CURVE_TERMS];
    const double expected = mse_expected_length(&curve, &animal, gradient);
    ASSERT_CLOSE(expected, length, 1e-7);
    for (size_t term = 0; term < MSE_CURVE_TERMS; term++) {
        mse_growth_curve moved = curve;
        double unused[MSE_CURVE_TERMS];
        moved.terms[term] += 1e-7;
        ASSERT_CLOSE((mse_expected_length(&moved, &animal, unused) - expected) / 1e-7,
                     gradient[term], 1e-4);
    }
}

static void assert_said(mse_recaptures animals, mse_growth_request request, mse_status status,
                        const char *part)
{
    mse_growth_estimates found;
    mse_errors errors = {0};
    CU_ASSERT_EQUAL(mse_estimate_growth(&found, &animals, request, &errors), status);
    ASSERT_REPORTED(&errors, part);
    mse_errors_free(&errors);
}

#define EACH_ANIMAL(animal, animals)                                                               \
    for (mse_recapture * (animal) = (animals).items; (animal) < (animals).items + (animals).count; \
         (animal)++)

static void what_cannot_be_estimated_is_a_failure(void)
{
    assert_said(simulate(MALES, 9, 0), PLAIN, MSE_BAD_INPUT, "male: expected at least 10");
    const mse_recaptures animals = simulate(MALES, 60, 0);
    EACH_ANIMAL(animal, animals)
    {
        animal->latitude = 27.1;
    }
    assert_said(animals, IN_FULL, MSE_FAILED, "cannot inform a latitude effect");
    EACH_ANIMAL(animal, animals)
    {
        animal->released = 0.1;
        animal->recaptured = 0.4;
    }
    assert_said(animals, IN_FULL, MSE_FAILED, "cannot inform the season");
    EACH_ANIMAL(animal, animals)
    {
        animal->recapture_length = 1.1 * animal->release_length + 2;
    }
    assert_said(animals, PLAIN, MSE_FAILED, "cannot inform growth_linf");

    const mse_growth_place far = {"antarctic", 89};
    truth steep = MALES;
    steep.slope = -0.1;
    assert_said(simulate(steep, 200, 0), (mse_growth_request){true, &far, 1}, MSE_FAILED,
                "growth_k in antarctic is past its bound of 0");
}

static void doubts_are_warnings(void)
{
    truth even = MALES;
    even.amplitude = 0;
    assert_said(simulate(even, 100, 0), IN_FULL, MSE_OK, "do not inform growth_peak");
    const mse_growth_place beyond = {"tropics", 15};
    const mse_recaptures animals = simulate(MALES, 200, 0);
    assert_said(animals, (mse_growth_request){true, &beyond, 1}, MSE_OK, "15 is extrapolated");
    animals.items[5].recapture_length += 40;
    assert_said(animals, IN_FULL, MSE_OK, "from the curve in row 7,");
    even.sd = 8;
    assert_said(simulate(even, 25, 0), PLAIN, MSE_OK, "hardly inform growth_k");

    mse_recaptures early = simulate(MALES, 400, 0);
    const mse_recaptures all = early;
    early.count = 0;
    EACH_ANIMAL(animal, all)
    {
        if (animal->recaptured < 0.7) {
            early.items[early.count++] = *animal;
        }
    }
    assert_said(early, PLAIN, MSE_OK, "-Dec, so growth then is extrapolated");
}

int main(void)
{
    return RUN_TESTS(TEST(intervals_cover_the_truth_at_their_stated_rate),
                     TEST(growth_that_stops_in_winter_is_recovered),
                     TEST(without_noise_the_parameters_come_back_exactly),
                     TEST(the_curve_agrees_with_small_steps_and_its_gradient_with_differences),
                     TEST(what_cannot_be_estimated_is_a_failure), TEST(doubts_are_warnings));
}
