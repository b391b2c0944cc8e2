#include <gsl/gsl_randist.h>

#include "conditioning/standardise/indices.h"
#include "conditioning/standardise/moon.h"
#include "support/random.h"
#include "tests/harness.h"

#define NAMES(...)                                                                                 \
    ((mse_names){(const char *[]){__VA_ARGS__}, MSE_COUNT(((const char *[]){__VA_ARGS__}))})

enum { NOVEMBER = 10 };

static mse_logbook logbook;
static mse_regression fit;
static mse_standardised result;
static mse_errors errors;

static void forget(void)
{
    mse_standardised_free(&result);
    mse_regression_free(&fit);
    mse_logbook_free(&logbook);
    mse_errors_free(&errors);
}

static mse_status standardise(const char *csv, mse_logbook_choices choices)
{
    forget();
    const mse_file file = test_file("log.csv", csv);
    MSE_TRY(mse_logbook_read(&logbook, &file, &choices, &errors));
    MSE_TRY(mse_regress(&fit, &logbook, &errors));
    return mse_standardise(&result, &fit, &errors);
}

static const char *sample(void)
{
    mse_file file;
    REQUIRE_OK(mse_file_read(&file, MSE_SOURCE_DIR "/tests/conditioning/logbook.csv", test_arena(),
                             &errors),
               &errors);
    return file.bytes;
}

static void assert_coefficient(size_t term, const char *level, double estimate, double error)
{
    const mse_levels *levels = &logbook.terms[term].names;
    const size_t column =
        level == NULL
            ? fit.terms[term].first
            : mse_level_column(&fit.terms[term],
                               mse_names_find((mse_names){levels->names, levels->count}, level));
    CU_ASSERT_FATAL(column < fit.factor.size);
    double *weights = MSE_NEW(test_arena(), double, fit.factor.size);
    weights[column] = 1;
    ASSERT_CLOSE(fit.coefficients[column], estimate, 1e-8);
    ASSERT_CLOSE(sqrt(mse_contrast_variance(&fit, weights)), error, 1e-8);
}

/* logbook.R prints these values, from
 * lm(log(catch_kg) ~ 0 + period + vessel + area + log(effort) + log(hp) + net + cloud, d) */
static void agrees_with_lm(void)
{
    const mse_logbook_choices choices = {
        .gear = NAMES("log(hp)", "net"), .others = NAMES("cloud"), .first_month = NOVEMBER};
    REQUIRE_OK(standardise(sample(), choices), &errors);
    CU_ASSERT_EQUAL(errors.message_count, 0);
    assert_coefficient(0, "B", 0.09412034412, 0.07973972801);
    assert_coefficient(0, "C", -0.08627536080, 0.09474280085);
    assert_coefficient(0, "D", 0.02555913757, 0.11019784442);
    assert_coefficient(1, "shoal", -0.02315777642, 0.06950974532);
    assert_coefficient(2, NULL, 0.86557651028, 0.08375623019);
    assert_coefficient(3, NULL, 0.64353322802, 0.15616368797);
    assert_coefficient(4, "quad", -0.08703368248, 0.06857430018);
    assert_coefficient(5, NULL, 0.01768209150, 0.01304823008);
    ASSERT_CLOSE(sqrt(fit.variance), 0.2930817185, 1e-8);
    CU_ASSERT_EQUAL(fit.residual_df, 73);
    ASSERT_CLOSE(fit.terms[0].sum_of_squares, 0.5501919034, 1e-8);
    ASSERT_CLOSE(fit.terms[3].sum_of_squares, 1.5156354230, 1e-8);

    static const double wanted[][4] = {{9.701445147, 0.09239062903, 1, 0},
                                       {9.205751319, 0.07634740269, 0.9517407629, 0.01850377911},
                                       {9.254121037, 0.08345725761, 0.9561785317, 0.01690388868},
                                       {9.480459854, 0.07060320878, 1, 0},
                                       {8.244208249, 0.07425666989, 0.9524972957, 0.03076997547},
                                       {9.127072206, 0.08659226011, 0.9469851741, 0.03274329794}};
    CU_ASSERT_FATAL(result.rate_count == 6 && result.year_count == 6);
    for (size_t index = 0; index < MSE_COUNT(wanted); index++) {
        CU_ASSERT_EQUAL(result.rates[index].period.year, 2003 + (int)(index % 3));
        CU_ASSERT_EQUAL(result.rates[index].period.step, index % 3 == 0 ? 11 : 0);
        ASSERT_CLOSE(result.rates[index].value, wanted[index][0], 1e-8);
        ASSERT_CLOSE(result.rates[index].cv, wanted[index][1], 1e-8);
        ASSERT_CLOSE(result.years[index].power, wanted[index][2], 1e-8);
        ASSERT_CLOSE(result.years[index].cv, wanted[index][3], 1e-8);
    }
    CU_ASSERT_EQUAL(result.years[0].zero_catches, 2);
    CU_ASSERT_EQUAL(result.years[5].zero_catches, 1);
}

/* lm(log(catch_kg / effort) ~ format(date, "%Y") + months(date) + vessel, d) */
static void a_yearly_index_of_catch_over_effort_agrees_with_lm(void)
{
    const mse_logbook_choices choices = {
        .without = NAMES("region", "area"), .is_yearly = true, .is_proportional = true};
    REQUIRE_OK(standardise(sample(), choices), &errors);
    assert_coefficient(0, "Oct", 0.09849819945, 0.08134282585);
    assert_coefficient(1, "C", -0.18184977758, 0.09537756525);
    CU_ASSERT_EQUAL_FATAL(result.rate_count, 2);
    ASSERT_CLOSE(log(result.rates[1].value / result.rates[0].value), 0.05575358417, 1e-8);
}

/* The stock halves while ever stronger vessels join, so the raw catch rate hides the fall. */
static void abundance_power_and_the_moon_are_recovered(void)
{
    enum { VESSELS = 40, RECORDS = 8000 };
    mse_random random;
    gsl_rng *generator = mse_random_start(&random, 1, 0, 0);
    mse_text csv = {0};
    mse_text_add(&csv, "date,vessel,effort,catch_t\n");
    for (int record = 0; record < RECORDS; record++) {
        const int late = record % 2;
        const int vessel = record / 2 % (VESSELS / 2) + late * VESSELS / 4;
        const mse_date date = {2000 + late, 5, 1 + (int)gsl_rng_uniform_int(generator, 30)};
        const double effort = gsl_ran_flat(generator, 2, 12);
        const double moon = mse_moon_luminance(mse_day_of(date) + 14.0 / 24);
        const double kg = (late ? 10 : 20) * effort * pow(2, vessel / 10.0) *
                          exp(-0.3 * moon + gsl_ran_gaussian(generator, 0.1));
        mse_text_printf(&csv, "%d-06-%d,v%d,%f,%f\n", date.year, date.day, vessel, effort,
                        kg / 1000);
    }
    REQUIRE_OK(standardise(mse_text_string(&csv), (mse_logbook_choices){.has_lunar = true}),
               &errors);
    mse_text_free(&csv);
    ASSERT_CLOSE(result.rates[1].value / result.rates[0].value, 0.5, 0.01);
    ASSERT_CLOSE(result.years[1].power, 2, 0.01);
    ASSERT_CLOSE(fit.coefficients[fit.terms[2].first], -0.3, 0.04);
    ASSERT_CLOSE(fit.coefficients[fit.terms[3].first], 0, 0.012);
    /* The first year's vessels, under a half moon. */
    ASSERT_CLOSE(result.rates[0].value, 20 * pow(2, 0.95) * exp(-0.15 + 0.005), 0.02);
}

static void the_moon_is_full_and_new_at_eclipses(void)
{
    const double lunar = mse_day_of((mse_date){2000, 0, 21}) + 4.7 / 24;
    const double solar = mse_day_of((mse_date){2012, 10, 13}) + 22.2 / 24;
    ASSERT_CLOSE(mse_moon_luminance(lunar), 1, 1e-4);
    ASSERT_CLOSE(mse_moon_luminance(solar), 0, 1e-4);
}

static const char TANGLED[] =
    "year,month,vessel,hp,ted,nets,catch_kg\n"
    "2001,1,a,200,no,2,10\n2001,1,b,300,no,2,21\n2001,1,a,200,no,2,12\n"
    "2002,1,a,200,yes,2,9\n2002,1,b,300,yes,2,16\n2002,1,b,300,yes,2,19\n";

static void confounded_terms_are_named_and_change_nothing(void)
{
    REQUIRE_OK(standardise(TANGLED, (mse_logbook_choices){0}), &errors);
    const mse_standard_rate plain = result.rates[1];
    const mse_logbook_choices choices = {.gear = NAMES("log(hp)", "ted", "nets")};
    REQUIRE_OK(standardise(TANGLED, choices), &errors);
    ASSERT_REPORTED(&errors, "log(hp) is confounded with vessel, so it is left out");
    ASSERT_REPORTED(&errors,
                    "ted is confounded with year-month, so it is left out, and any effect");
    ASSERT_REPORTED(&errors, "nets never varies");
    CU_ASSERT_EQUAL_FATAL(result.rate_count, 2);
    ASSERT_CLOSE(result.rates[1].value, plain.value, 1e-12);
    ASSERT_CLOSE(result.rates[1].cv, plain.cv, 1e-12);
}

static void a_period_with_no_link_to_the_rest_gets_no_index(void)
{
    REQUIRE_OK(standardise(TANGLED, (mse_logbook_choices){0}), &errors);
    const double linked = result.rates[1].value;
    REQUIRE_OK(
        standardise(test_format("%s2000,3,c,1,no,2,500\n", TANGLED), (mse_logbook_choices){0}),
        &errors);
    ASSERT_REPORTED(&errors, "vessel is partly confounded with year-month");
    ASSERT_REPORTED(&errors, "there is no index for Mar 2000");
    CU_ASSERT_EQUAL_FATAL(result.rate_count, 2);
    ASSERT_CLOSE(result.rates[1].value, linked, 1e-12);
    CU_ASSERT(isnan(result.years[0].power) && result.years[1].power == 1);
}

static void areas_within_regions_leave_every_index(void)
{
    REQUIRE_OK(standardise("year,region,area,catch_kg\n2001,n,a,1\n2001,n,b,2\n2002,n,a,2\n"
                           "2002,n,b,4\n2001,s,c,3\n2001,s,d,5\n2002,s,d,15\n2002,s,c,9\n",
                           (mse_logbook_choices){0}),
               &errors);
    ASSERT_REPORTED(&errors, "area is partly confounded with region");
    CU_ASSERT_EQUAL_FATAL(result.rate_count, 4);
    ASSERT_CLOSE(result.rates[1].value, sqrt(2 * 4), 1e-12);
    ASSERT_CLOSE(result.rates[3].value, sqrt(15 * 9), 1e-12);
}

static void records_that_are_left_out_are_counted(void)
{
    REQUIRE_OK(standardise("year,vessel,effort,catch_kg\n2001,a,1,5\n2001,a,2,7\n2001,a,3,8\n"
                           "2001,,1,5\n2001,a,0,5\n2001,a,1,NA\n1999,a,1,0\n2001,a,1,0\n",
                           (mse_logbook_choices){0}),
               &errors);
    ASSERT_REPORTED(&errors, "row 5: 1 with no catch_kg, 1 with no vessel, 1 with no effort");
    CU_ASSERT(logbook.count == 3 && logbook.incomplete_count == 3 && logbook.zero_count == 2);
    CU_ASSERT(result.year_count == 2 && result.years[0].period.year == 1999);
    CU_ASSERT(isnan(result.years[1].power)); /* one vessel shows nothing of it */
    CU_ASSERT(result.years[0].zero_catches == 1 && result.years[1].zero_catches == 1);
}

static void assert_refused(const char *csv, mse_logbook_choices choices, const char *part)
{
    CU_ASSERT_EQUAL(standardise(csv, choices), MSE_BAD_INPUT);
    ASSERT_REPORTED(&errors, part);
}

static void mistakes_are_refused(void)
{
    const mse_logbook_choices none = {0};
    assert_refused("year,catch\n2001,1\n", none, "--column catch_kg=HEADING");
    assert_refused("vessel,catch_kg\na,1\n", none, "expected a column date, or year and month");
    assert_refused("year,catch_kg\n2001,-1\n", none, "row 2, column catch_kg: expected a number");
    assert_refused("year,catch_kg\n98,1\n", none, "expected a year from 1800");
    assert_refused("year,catch_kg\n2001,0\n", none, "no complete record with a catch above 0");
    assert_refused("year,catch_kg\n2001,1\n2002,2\n", none, "as many effects as records");
    assert_refused("year,stock,catch_kg\n2001,a,1\n2001,b,2\n", none, "choose one with --stock");
    assert_refused(TANGLED, (mse_logbook_choices){.has_lunar = true},
                   "--lunar needs a column date");
    assert_refused(TANGLED, (mse_logbook_choices){.gear = NAMES("log(ted)")}, "row 2, column ted");
    assert_refused(TANGLED, (mse_logbook_choices){.gear = NAMES("netts")}, "missing column");
    assert_refused(TANGLED, (mse_logbook_choices){.without = NAMES("hp")}, "--without: expected");
    assert_refused(TANGLED, (mse_logbook_choices){.headings = NAMES("vesel=x")}, "mean \"vessel\"");
    assert_refused(test_format("%s2002,1,b,3OO,yes,2,19\n", TANGLED),
                   (mse_logbook_choices){.gear = NAMES("hp")},
                   "row 8, column hp: expected a number");
    forget();
}

int main(void)
{
    return RUN_TESTS(TEST(agrees_with_lm), TEST(a_yearly_index_of_catch_over_effort_agrees_with_lm),
                     TEST(abundance_power_and_the_moon_are_recovered),
                     TEST(the_moon_is_full_and_new_at_eclipses),
                     TEST(confounded_terms_are_named_and_change_nothing),
                     TEST(a_period_with_no_link_to_the_rest_gets_no_index),
                     TEST(areas_within_regions_leave_every_index),
                     TEST(records_that_are_left_out_are_counted), TEST(mistakes_are_refused));
}
