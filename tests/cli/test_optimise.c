#include <stdlib.h>
#include <string.h>

#include "tests/cli/program.h"

static double npv_of(const char *procedures)
{
    SUCCEED("run", "bay", "--deterministic", "--scenario=base", "--procedures", procedures);
    const csv_table summary =
        parse_csv(SUCCEED("summary", "results.sqlite", "--format=csv").output);
    return CSV_NUMBER(summary, "median", "measure", "npv");
}

static void a_short_horizon_is_warned_of_and_a_long_one_does_better(void)
{
    const mse_folder folder =
        edited(small_fishery(), "parameters.csv", "mortality,1.5", "mortality,0.5");
    save_bay(folder);
    ASSERT_CONTAINS(SUCCEED("optimise", "bay", "--years=1", "-o", "short.csv").messages,
                    "give a longer --horizon");
    ASSERT_TEXT(SUCCEED("optimise", "bay", "--years=1", "--horizon=60", "-o", "long.csv").messages,
                "");
    CU_ASSERT(npv_of("short.csv") > npv_of("long.csv"));
    save_bay(edited(folder, "fishery.csv", "projection_years,4", "projection_years,60"));
    CU_ASSERT(npv_of("long.csv") > npv_of("short.csv"));
}

static void mistaken_options_are_refused(void)
{
    save_bay(small_fishery());
    ASSERT_REFUSED("at most 100%", "optimise", "bay", "--max-change=15");
    ASSERT_REFUSED("--years: expected at most the 4", "optimise", "bay", "--years=5");
    ASSERT_REFUSED("one of a fishery's tables", "optimise", "bay", "-o", "bay/procedures.csv");
    ASSERT_CONTAINS(read_file(test_path("bay/procedures.csv")).bytes, "steady");
}

static void per_recruit_prints_and_draws(void)
{
    save_bay(small_fishery());
    const csv_table table = parse_csv(
        SUCCEED("per-recruit", "bay", "--size=20", "--size=40", "--format=csv", "-o", "y.svg")
            .output);
    double spawning[2] = {0};
    for (size_t row = 0; row < table.rows; row++) {
        const char *size = csv_cell(table, row, "first_capture");
        if (size[0] != '\0') {
            spawning[strcmp(size, "40") == 0] +=
                strtod(csv_cell(table, row, "spawning_ratio"), NULL);
        }
    }
    CU_ASSERT(spawning[0] > 0 && spawning[1] > spawning[0]);
    ASSERT_CONTAINS(read_file(test_path("y.svg")).bytes, "40 mm");
}

int main(void)
{
    return RUN_TESTS(TEST(a_short_horizon_is_warned_of_and_a_long_one_does_better),
                     TEST(mistaken_options_are_refused), TEST(per_recruit_prints_and_draws));
}
