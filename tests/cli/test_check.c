#include <string.h>

#include "tests/cli/program.h"

/* Both commands name the place, and no database is made. */
static void assert_bad(mse_folder folder, const char *place, const char *complaint)
{
    save_bay(folder);
    ASSERT_REFUSED(place, "check", "bay");
    const program_result run = RUN_PROGRAM("run", "bay");
    assert_refused(run, place, __FILE__, __LINE__);
    ASSERT_CONTAINS(run.messages, complaint);
    CU_ASSERT_FALSE(file_exists("results.sqlite"));
}

static void missing_column(void)
{
    assert_bad(test_folder_with(small_fishery(), "stocks.csv", "model\nlength\n"), "stocks.csv",
               "stock");
}

static void unknown_name(void)
{
    assert_bad(edited(small_fishery(), "history.csv", "2002,trawl", "2002,trwal"),
               "history.csv, row 3, column fleet", "did you mean \"trawl\"?");
    assert_bad(edited(small_fishery(), "parameters.csv", "steepness", "stepness"),
               "parameters.csv, row 3, column parameter", "did you mean \"steepness\"?");
}

static void text_for_a_number(void)
{
    assert_bad(edited(small_fishery(), "history.csv", "80", "plenty"),
               "history.csv, row 3, column catch_t", "plenty");
}

static void value_out_of_range(void)
{
    assert_bad(edited(small_fishery(), "parameters.csv", "0.6", "1.6"),
               "parameters.csv, row 3, column value", "1.6");
}

static void like_loop(void)
{
    assert_bad(edited(small_fishery(), "procedures.csv", "steady,,", "steady,rest,"), "column like",
               "procedures.csv, row ");
}

static void impossible_correlations(void)
{
    assert_bad(test_folder_with(small_fishery(), "correlations.csv",
                                "first,second,correlation\nmortality,steepness,0.9\n"
                                "mortality,recruits,0.9\nsteepness,recruits,-0.9\n"),
               "correlations.csv, row ", "column correlation");
}

static void shares_above_one(void)
{
    const mse_folder folder = edited(small_fishery(), "fishery.csv", ",bay", ",bay reef shelf");
    assert_bad(
        test_folder_with(folder, "movement.csv", "from,to,share\nbay,reef,0.7\nbay,shelf,0.6\n"),
        "movement.csv, row 3, column share", "1.3");
}

static void reference_point_that_does_not_exist(void)
{
    const mse_folder folder = test_folder_with(small_fishery(), "prices.csv", NULL);
    assert_bad(edited(folder, "procedures.csv", "300", "E_MEY"),
               "procedures.csv, row 2, column effort", "E_MEY");
}

static void missing_procedures(void)
{
    assert_bad(test_folder_with(small_fishery(), "procedures.csv", NULL), "procedures.csv",
               "--procedures");
    ASSERT_REFUSED("absent.csv", "check", "bay", "--procedures", "absent.csv");
}

static void problems_come_together(void)
{
    mse_folder folder = edited(small_fishery(), "history.csv", "80", "plenty");
    folder = edited(folder, "parameters.csv", "0.6", "1.6");
    save_bay(edited(folder, "procedures.csv", "Mar", "Mra"));
    const program_result result = RUN_PROGRAM("check", "bay");
    assert_refused(result, "history.csv, row 3", __FILE__, __LINE__);
    ASSERT_CONTAINS(result.messages, "parameters.csv, row 3");
    ASSERT_CONTAINS(result.messages, "procedures.csv, row 3");
}

static void check_says_what_it_understood(void)
{
    save_bay(small_fishery());
    const program_result result = SUCCEED("check", "bay");
    const char *const facts[] = {"Small bay\n",
                                 "starts in Jan, has 12 steps",
                                 "2001 to 2003",
                                 "2004 to 2007",
                                 "10 length classes from 10 to 55",
                                 "trawl: fishes in bay all year; 100% of the effort",
                                 "190 t were caught in 3 years: most in 2002 (80 t), and 60 t",
                                 "natural_mortality = 1.5, lognormal, log sd 0.05",
                                 "  dear_fuel\n      fuel_cost = 4000",
                                 "  steady (the baseline",
                                 "300"};
    for (size_t index = 0; index < MSE_COUNT(facts); index++) {
        ASSERT_CONTAINS(result.output, facts[index]);
    }
    ASSERT_TEXT(result.messages, "");
}

static void bundled_examples_are_sound(void)
{
    const char *const examples[] = {"eastern_king_prawn", "eastern_king_prawn_2019",
                                    "gulf_st_vincent", "spencer_gulf"};
    for (size_t index = 0; index < MSE_COUNT(examples); index++) {
        ASSERT_TEXT(SUCCEED("check", examples[index]).messages, "");
    }
}

int main(void)
{
    return RUN_TESTS(TEST(missing_column), TEST(unknown_name), TEST(text_for_a_number),
                     TEST(value_out_of_range), TEST(like_loop), TEST(impossible_correlations),
                     TEST(shares_above_one), TEST(reference_point_that_does_not_exist),
                     TEST(missing_procedures), TEST(problems_come_together),
                     TEST(check_says_what_it_understood), TEST(bundled_examples_are_sound));
}
