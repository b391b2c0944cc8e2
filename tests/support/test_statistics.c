#include <gsl/gsl_randist.h>
#include <gsl/gsl_sort_double.h>
#include <math.h>

#include "support/statistics.h"
#include "tests/harness.h"

static void quantiles_are_those_of_r(void)
{
    double values[] = {8, NAN, 1, 4, 2, NAN};
    CU_ASSERT_EQUAL(mse_sort_defined(values, MSE_COUNT(values)), 4);
    ASSERT_CLOSE(mse_quantile(values, 4, 0), 1, 0);
    ASSERT_CLOSE(mse_quantile(values, 4, 0.025), 1.075, 1e-15);
    ASSERT_CLOSE(mse_quantile(values, 4, 0.5), 3, 0);
    ASSERT_CLOSE(mse_quantile(values, 4, 0.975), 7.7, 1e-15);
    ASSERT_CLOSE(mse_quantile(values, 4, 1), 8, 0);
    CU_ASSERT(isnan(mse_quantile(values, 0, 0.5)));
    ASSERT_CLOSE(mse_quantile((double[]){1, 2, INFINITY}, 3, 0.5), 2, 0);
}

static void sorting_agrees_with_gsl(void)
{
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    for (size_t count = 2; count < 3000; count = 2 * count + 1) {
        double *values = MSE_NEW(test_arena(), double, count);
        double *wanted = MSE_NEW(test_arena(), double, count);
        for (size_t index = 0; index < count; index++) {
            const double value = gsl_ran_cauchy(random, 3);
            values[index] = index == 0 ? -INFINITY : index % 3 == 0 ? round(value) : value;
            wanted[index] = values[index];
        }
        gsl_sort(wanted, 1, count);
        CU_ASSERT_EQUAL(mse_sort_defined(values, count), count);
        for (size_t index = 0; index < count; index++) {
            ASSERT_CLOSE(values[index], wanted[index], 0);
        }
    }
    gsl_rng_free(random);
}

static void means_and_their_errors_are_known(void)
{
    const double values[] = {1e9 + 2, 1e9 + 4, 1e9 + 9};
    ASSERT_CLOSE(mse_mean(values, 3), 1e9 + 5, 0);
    ASSERT_CLOSE(mse_mean_error(values, 3), sqrt(13.0 / 3), 1e-15);
    const double alike[] = {0.1, 0.1, 0.1};
    CU_ASSERT(mse_mean(alike, 3) == 0.1 && mse_mean_error(alike, 3) == 0);
    CU_ASSERT(isnan(mse_mean(values, 0)) && isnan(mse_mean_error(values, 1)));
}

int main(void)
{
    return RUN_TESTS(TEST(quantiles_are_those_of_r), TEST(sorting_agrees_with_gsl),
                     TEST(means_and_their_errors_are_known));
}
