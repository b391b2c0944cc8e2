/* A replicate's result depends on the seed and its own number, and on nothing else. */
#include <stdlib.h>

#include "tests/runner/simulation.h"

#define HEADER "name,effort,tac,catch_cap,close_below,uptake,uptake_sd\n"
#define RULE "rule,2500,,,CPUE_MSY,0.9,0.05\n"
#define QUOTA "quota,,600*status(1)/0.6,Mar-Apr: 80,,,\n"

static mse_folder noisy_fishery(const char *more_rows, const char *movement)
{
    mse_folder folder =
        small_fishery(test_format("r0,,,,1e8,lognormal,0.2\nnatural_mortality,,,,2,normal,0."
                                  "3\nsteepness,,,,0.6,uniform,,0.3,0.9\n"
                                  "recruitment_sd,,,,0.4\ncatch_rate_sd,,,,0.3\nassessment_sd,,,,0."
                                  "2\nfuel_cost,,,,900,normal,90\n%s",
                                  more_rows));
    folder = test_folder_with(folder, "history.csv", "year,catch_t\n2004,400\n2005,500\n");
    folder = test_folder_with(folder, "prices.csv", "from_length,price\n1,12\n");
    folder = test_folder_with(folder, "movement.csv", movement);
    return test_folder_with(
        folder, "scenarios.csv",
        "scenario,parameter,value\nfast,growth_speed,1.2\ndear,cost_growth,0.05\n");
}

static mse_folder usual_fishery(void)
{
    return noisy_fishery("", "from,to,share\nbay,sea,0.1\n");
}

static void check_identical(const simulation *first, const simulation *second)
{
    for (size_t index = 0; index < 3 * first->procedures; index++) {
        for (size_t replicate = 0; replicate < second->replicates; replicate++) {
            CU_ASSERT(is_identical(first, index, second, index, replicate));
        }
    }
}

static void threads_and_replicate_count_change_nothing(void)
{
    const simulation all = simulate(usual_fishery(), HEADER RULE QUOTA, (settings){70, 1, 5});
    static const settings others[] = {{70, 2, 5}, {70, 5, 5}, {1, 1, 5}, {19, 2, 5}};
    for (size_t index = 0; index < MSE_COUNT(others); index++) {
        const simulation other = simulate(usual_fishery(), HEADER RULE QUOTA, others[index]);
        check_identical(&all, &other);
    }
    const simulation reseeded = simulate(usual_fishery(), HEADER RULE QUOTA, (settings){1, 1, 6});
    CU_ASSERT(!is_identical(&all, 0, &reseeded, 0, 0));
    CU_ASSERT(measure(&all, 0, 0, MSE_MEASURE_CATCH) !=
              measure(&all, 0, MSE_LANES, MSE_MEASURE_CATCH));
}

/* A lone replicate fills its batch with copies, and so takes the shared-growth path. */
static void the_slow_paths_do_not_depend_on_neighbours_either(void)
{
    const mse_folder folders[] = {
        noisy_fishery("growth_k,,,,1.5,normal,0.2", "from,to,share\nbay,sea,0.1\n"),
        noisy_fishery("", "from,to,share\nbay,sea,0.1\nsea,bay,0.2\n"),
    };
    for (size_t index = 0; index < MSE_COUNT(folders); index++) {
        const simulation many = simulate(folders[index], HEADER RULE, (settings){20, 1, 5});
        const simulation some = simulate(folders[index], HEADER RULE, (settings){17, 2, 5});
        check_identical(&many, &some);
    }
}

static void neighbouring_procedures_and_scenarios_change_nothing(void)
{
    const settings how = {20, 2, 1};
    const simulation both = simulate(usual_fishery(), HEADER RULE QUOTA, how);
    const simulation alone =
        simulate(test_folder_with(usual_fishery(), "scenarios.csv",
                                  "scenario,parameter,value\ndear,cost_growth,0.05\n"),
                 HEADER QUOTA, how);
    for (size_t replicate = 0; replicate < how.replicates; replicate++) {
        CU_ASSERT(is_identical(&both, 1, &alone, 0, replicate));
        CU_ASSERT(is_identical(&both, 5, &alone, 1, replicate));
        /* Dearer fuel meets the same luck, and catches the same. */
        CU_ASSERT(measure(&both, 0, replicate, MSE_MEASURE_CATCH) ==
                  measure(&both, 4, replicate, MSE_MEASURE_CATCH));
        CU_ASSERT(measure(&both, 0, replicate, MSE_MEASURE_PROFIT) >
                  measure(&both, 4, replicate, MSE_MEASURE_PROFIT));
        CU_ASSERT(measure(&both, 0, replicate, MSE_MEASURE_CATCH) !=
                  measure(&both, 2, replicate, MSE_MEASURE_CATCH));
    }
}

static void every_set_of_instructions_gives_the_same_answer(void)
{
    static const char *const sets[] = {"avx2-double", "portable-double"};
    const mse_folder folder = noisy_fishery("growth_k,bay,,,1.5,normal,0.2\ngrowth_k,sea,,,1.2",
                                            "from,to,share\nbay,sea,0.1\n");
    const char *procedures = HEADER "days,2000,,,,,\n" QUOTA;
    use_double_precision();
    const simulation fastest = simulate(folder, procedures, (settings){.replicates = MSE_LANES});
    for (size_t set = 0; set < MSE_COUNT(sets); set++) {
        setenv("TRAWLMSE_INSTRUCTIONS", sets[set], 1);
        const simulation other = simulate(folder, procedures, (settings){.replicates = MSE_LANES});
        MSE_EACH_LANE (lane) {
            ASSERT_CLOSE(measure(&other, 0, lane, MSE_MEASURE_REVENUE),
                         measure(&fastest, 0, lane, MSE_MEASURE_REVENUE), 1e-11);
            ASSERT_CLOSE(measure(&other, 1, lane, MSE_MEASURE_MEAN_LENGTH),
                         measure(&fastest, 1, lane, MSE_MEASURE_MEAN_LENGTH), 1e-9);
            ASSERT_CLOSE(other.points[lane].value[MSE_MSY][MSE_POINT_CATCH],
                         fastest.points[lane].value[MSE_MSY][MSE_POINT_CATCH], 1e-9);
        }
    }
    ASSERT_TEXT(mse_runner_instructions(), "portable-double");
    unsetenv("TRAWLMSE_INSTRUCTIONS");
}

static void single_precision_is_within_its_stated_error(void)
{
    static const char *const sets[] = {"avx512", "avx2", "portable"};
    static const mse_measure compared[] = {MSE_MEASURE_CATCH,      MSE_MEASURE_EFFORT,
                                           MSE_MEASURE_REVENUE,    MSE_MEASURE_MEAN_LENGTH,
                                           MSE_MEASURE_MEAN_GRADE, MSE_MEASURE_SPAWNING_RATIO};
    const mse_folder folder = noisy_fishery("growth_k,bay,,,1.5,normal,0.2\ngrowth_k,sea,,,1.2",
                                            "from,to,share\nbay,sea,0.1\n");
    const char *procedures = HEADER "days,2000,,,,,\n" QUOTA;
    use_double_precision();
    const simulation exact = simulate(folder, procedures, (settings){.replicates = MSE_LANES});
    for (size_t set = 0; set < MSE_COUNT(sets); set++) {
        setenv("TRAWLMSE_INSTRUCTIONS", sets[set], 1);
        const simulation single = simulate(folder, procedures, (settings){.replicates = MSE_LANES});
        CU_ASSERT(!is_identical(&single, 0, &exact, 0, 0));
        for (size_t at = 0; at < 2 * MSE_COUNT(compared); at++) {
            MSE_EACH_LANE (lane) {
                ASSERT_CLOSE(measure(&single, at % 2, lane, compared[at / 2]),
                             measure(&exact, at % 2, lane, compared[at / 2]), 1e-5);
            }
        }
    }
    ASSERT_TEXT(mse_runner_instructions(), "portable");
    unsetenv("TRAWLMSE_INSTRUCTIONS");
}

static void numbers_too_large_for_a_float_stay_double(void)
{
    const simulation run = simulate(small_fishery("fecundity_power,,,,30\nrecruitment_sd,,,,0.3"),
                                    "name,effort\nsome,500\n", (settings){.replicates = 2});
    const double ratio = measure(&run, 0, 0, MSE_MEASURE_SPAWNING_RATIO);
    CU_ASSERT(ratio > 0.05 && ratio < 2);
}

int main(void)
{
    return RUN_TESTS(TEST(threads_and_replicate_count_change_nothing),
                     TEST(the_slow_paths_do_not_depend_on_neighbours_either),
                     TEST(neighbouring_procedures_and_scenarios_change_nothing),
                     TEST(every_set_of_instructions_gives_the_same_answer),
                     TEST(single_precision_is_within_its_stated_error),
                     TEST(numbers_too_large_for_a_float_stay_double));
}
