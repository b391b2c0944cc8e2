#include <gsl/gsl_randist.h>
#include <math.h>

#include "support/lanes.h"
#include "support/random.h"
#include "tests/harness.h"

static void lane_functions_agree_with_the_c_library(void)
{
    mse_random random;
    gsl_rng *generator = mse_random_start(&random, 1, 0, 0);
    for (int trial = 0; trial < 500; trial++) {
        mse_lanes x;
        MSE_EACH_LANE (lane) {
            x[lane] = gsl_ran_flat(generator, -0.69, 0.69) * pow(10, 3 - (double)lane);
        }
        const mse_lanes grown = mse_exp(x);
        const mse_lanes gained = mse_expm1(x);
        const mse_lanes logged = mse_log(grown);
        const mse_lanes near_one = mse_log1p(x / 1000);
        MSE_EACH_LANE (lane) {
            ASSERT_CLOSE(grown[lane], exp(x[lane]), 1e-15);
            ASSERT_CLOSE(gained[lane], expm1(x[lane]), 1e-15);
            ASSERT_CLOSE(logged[lane], log(grown[lane]), 1e-15);
            ASSERT_CLOSE(near_one[lane], log1p(x[lane] / 1000), 1e-15);
        }
    }
}

static void extreme_exponents_stay_finite(void)
{
    CU_ASSERT(mse_exp(mse_fill(0))[0] == 1 && mse_log(mse_fill(1))[0] == 0);
    CU_ASSERT(isfinite(mse_exp(mse_fill(INFINITY))[0]));
    CU_ASSERT(mse_expm1(mse_fill(-1e300))[0] == -1);
    CU_ASSERT(mse_logistic(mse_fill(1e9))[0] == 1 && mse_logistic(mse_fill(-1e9))[0] < 1e-300);
}

/* The first known answer that Random123 publishes for philox4x32-10. */
static void the_generator_is_philox(void)
{
    static const unsigned long wanted[] = {0x6627e8d5, 0xe169c58d, 0xbc57ac4c, 0x9b00dbd8};
    mse_random random;
    gsl_rng *generator = mse_random_start(&random, 0, 0, 0);
    for (size_t word = 0; word < MSE_COUNT(wanted); word++) {
        CU_ASSERT(gsl_rng_get(generator) == wanted[word]);
    }
    CU_ASSERT(gsl_rng_get(generator) != wanted[0]);
}

int main(void)
{
    return RUN_TESTS(TEST(lane_functions_agree_with_the_c_library),
                     TEST(extreme_exponents_stay_finite), TEST(the_generator_is_philox));
}
