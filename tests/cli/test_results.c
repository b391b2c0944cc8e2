/* The commands that print or draw results. */
#include <string.h>
#include <unistd.h>

#include "tests/cli/program.h"

static void store_a_run(void)
{
    save_bay(small_fishery());
    SUCCEED("run", "bay", "--replicates", "10");
}

static void refpoints_needs_no_procedures_and_stores_nothing(void)
{
    save_bay(test_folder_with(small_fishery(), "procedures.csv", NULL));
    const char *csv = SUCCEED("refpoints", "bay", "--replicates", "40", "--format", "csv").output;
    ASSERT_CONTAINS(csv, "scenario,stock,name,central,median,lower,upper\n");
    const csv_table points = parse_csv(csv);
    const double msy = CSV_NUMBER(points, "central", "name", "MSY");
    CU_ASSERT(CSV_NUMBER(points, "lower", "name", "MSY") < msy);
    CU_ASSERT(CSV_NUMBER(points, "upper", "name", "MSY") > msy);
    ASSERT_CLOSE(CSV_NUMBER(points, "central", "name", "S_target"), 0.6, 1e-4);
    CU_ASSERT(CSV_NUMBER(points, "central", "scenario", "dear_fuel", "name", "E_MEY") <
              CSV_NUMBER(points, "central", "scenario", "base", "name", "E_MEY"));
    CU_ASSERT_FALSE(file_exists("results.sqlite"));

    csv = SUCCEED("refpoints", "bay", "--deterministic", "--scenario=base", "--format=csv").output;
    ASSERT_CLOSE(CSV_NUMBER(parse_csv(csv), "median", "name", "MSY"), msy, 1e-4);
    CU_ASSERT_PTR_NULL(strstr(csv, "dear_fuel"));
    ASSERT_CONTAINS(SUCCEED("refpoints", "bay", "--deterministic").output, "E_MSY");
}

static void summary_shows_what_is_chosen(void)
{
    store_a_run();
    ASSERT_CONTAINS(SUCCEED("summary", "results.sqlite").output, "steady");
    const csv_table chosen = parse_csv(
        SUCCEED("summary", "results.sqlite", "--scenario", "dear_fuel", "--procedure", "rest",
                "--measure", "effort", "--measure", "catch_t", "--stock", "all", "--format", "csv")
            .output);
    CU_ASSERT_EQUAL(chosen.rows, 2);
    ASSERT_CLOSE(CSV_NUMBER(chosen, "mean", "scenario", "dear_fuel", "procedure", "rest", "measure",
                            "effort"),
                 300, 1e-6);
    ASSERT_REFUSED("did you mean \"steady\"?", "summary", "results.sqlite", "--procedure", "stedy");
    ASSERT_REFUSED("did you mean \"effort\"?", "summary", "results.sqlite", "--measure", "efort");
    ASSERT_REFUSED("7", "summary", "results.sqlite", "--run", "7");
}

static void summary_lists_runs(void)
{
    store_a_run();
    SUCCEED("run", "bay", "--replicates", "3", "--seed", "42");
    const csv_table runs =
        parse_csv(SUCCEED("summary", "results.sqlite", "--runs", "--format", "csv").output);
    CU_ASSERT_EQUAL(runs.rows, 2);
    ASSERT_CLOSE(CSV_NUMBER(runs, "seed", "run", "2"), 42, 0);
    ASSERT_REFUSED("cannot be used with --runs", "summary", "results.sqlite", "--runs", "--run=1");
}

static void reading_makes_no_database(void)
{
    ASSERT_REFUSED("absent.sqlite", "summary", "absent.sqlite");
    ASSERT_REFUSED("absent.sqlite", "plot", "absent.sqlite", "-o", "boxes.svg");
    ASSERT_REFUSED("absent.sqlite", "run", "--repeat", "absent.sqlite");
    CU_ASSERT_FALSE(file_exists("absent.sqlite") || file_exists("boxes.svg"));
}

static void plot_draws_what_is_chosen(void)
{
    store_a_run();
    ASSERT_TEXT(SUCCEED("plot", "results.sqlite", "-o", "boxes.svg").output, "");
    const char *all = read_file(test_path("boxes.svg")).bytes;
    ASSERT_CONTAINS(all, "</svg>");
    ASSERT_CONTAINS(all, "Effort");
    SUCCEED("plot", "results.sqlite", "--output", "boxes.svg", "--measure", "catch_t");
    const char *chosen = read_file(test_path("boxes.svg")).bytes;
    CU_ASSERT_PTR_NULL(strstr(chosen, "Effort"));
    ASSERT_REFUSED("stedy", "plot", "results.sqlite", "-o", "boxes.svg", "--procedure", "stedy");
    ASSERT_TEXT(read_file(test_path("boxes.svg")).bytes, chosen);
    ASSERT_REFUSED(".svg", "plot", "results.sqlite", "-o", "boxes.xlsx");
}

static void plot_spares_the_database(void)
{
    store_a_run();
    CU_ASSERT_EQUAL(symlink("results.sqlite", test_path("link.svg")), 0);
    ASSERT_REFUSED("is the database", "plot", "results.sqlite", "-o", "./results.sqlite");
    ASSERT_REFUSED("is the database", "plot", "results.sqlite", "-o", "link.svg");
    SUCCEED("summary", "results.sqlite");
}

int main(void)
{
    return RUN_TESTS(TEST(refpoints_needs_no_procedures_and_stores_nothing),
                     TEST(summary_shows_what_is_chosen), TEST(summary_lists_runs),
                     TEST(reading_makes_no_database), TEST(plot_draws_what_is_chosen),
                     TEST(plot_spares_the_database));
}
