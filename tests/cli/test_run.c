#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tests/cli/program.h"

static const char *summary_of(const char *database, const char *run)
{
    return SUCCEED("summary", database, "--run", run, "--format", "csv").output;
}

static double median(csv_table summary, const char *procedure, const char *measure)
{
    return CSV_NUMBER(summary, "median", "scenario", "base", "procedure", procedure, "measure",
                      measure);
}

static void run_stores_and_compares(void)
{
    save_bay(small_fishery());
    const program_result result = SUCCEED("run", "bay", "--replicates", "20");
    ASSERT_CONTAINS(result.messages, "run 1 in results.sqlite");
    CU_ASSERT_PTR_NULL(strchr(result.messages, '\r'));
    ASSERT_CONTAINS(result.output, "steady");
    ASSERT_CONTAINS(result.output, "dear_fuel");
    const csv_table summary = parse_csv(summary_of("results.sqlite", "1"));
    ASSERT_CLOSE(median(summary, "steady", "effort"), 300, 1e-6);
    ASSERT_CLOSE(CSV_NUMBER(summary, "n", "measure", "catch_t"), 20, 0);
    /* Dearer fuel changes nothing but the cost of each night. */
    ASSERT_CLOSE(median(summary, "steady", "profit") - CSV_NUMBER(summary, "median", "scenario",
                                                                  "dear_fuel", "procedure",
                                                                  "steady", "measure", "profit"),
                 300 * 2000, 1e-4);
}

static void options_choose_the_study(void)
{
    save_bay(test_folder_with(small_fishery(), "other_procedures.csv", "name,effort\nlow,100\n"));
    const program_result result =
        SUCCEED("run", "--quiet", "bay", "--procedures", "bay/other_procedures.csv", "--scenario",
                "Dear fuel", "--deterministic", "--db", "other.sqlite", "--format", "csv");
    ASSERT_TEXT(result.messages, "");
    ASSERT_TEXT(csv_cell(parse_csv(result.output), 0, "procedure"), "low");
    CU_ASSERT_PTR_NULL(strstr(result.output, "base,"));
    const csv_table summary = parse_csv(summary_of("other.sqlite", "1"));
    ASSERT_CLOSE(CSV_NUMBER(summary, "n", "scenario", "dear_fuel", "measure", "effort"), 1, 0);
    ASSERT_REFUSED("did you mean \"dear_fuel\"?", "run", "bay", "--scenario", "dear_fule");
    CU_ASSERT_FALSE(file_exists("results.sqlite"));
}

static void quiet_keeps_warnings(void)
{
    const mse_folder folder = test_folder_with(small_fishery(), "movment.csv", "from,to,share\n");
    save_bay(edited(folder, "procedures.csv", "300", "year < 2 ? 300 : sqrt(-year)"));
    const char *messages = SUCCEED("run", "bay", "-q", "--replicates", "2").messages;
    ASSERT_CONTAINS(messages, "did you mean \"movement.csv\"?");
    /* Three years, two replicates, two procedures and two scenarios. */
    ASSERT_CONTAINS(messages, "warning: 24 amounts were not a number");
    ASSERT_CONTAINS(messages, "the first procedure with any is steady");
}

static void threads_and_trajectories_change_no_measure(void)
{
    save_bay(small_fishery());
    SUCCEED("run", "bay", "--replicates", "100", "--threads", "1", "--db", "full.sqlite");
    SUCCEED("run", "bay", "--replicates", "100", "--threads", "3", "--no-trajectories");
    ASSERT_TEXT(summary_of("results.sqlite", "1"), summary_of("full.sqlite", "1"));
    CU_ASSERT(read_file(test_path("results.sqlite")).size <
              read_file(test_path("full.sqlite")).size);
}

static void second_run_keeps_the_first(void)
{
    save_bay(small_fishery());
    SUCCEED("run", "bay", "--replicates", "5");
    const char *first = summary_of("results.sqlite", "1");
    ASSERT_CONTAINS(SUCCEED("run", "bay", "--replicates", "5", "--seed", "2").messages, "run 2 in");
    const char *second = summary_of("results.sqlite", "2");
    CU_ASSERT_STRING_NOT_EQUAL(second, first);
    ASSERT_TEXT(summary_of("results.sqlite", "1"), first);
    ASSERT_TEXT(SUCCEED("summary", "results.sqlite", "--format", "csv").output, second);
}

static void database_alone_repeats_a_run(void)
{
    save_bay(small_fishery());
    SUCCEED("run", "bay", "--replicates", "18", "--seed", "9223372036854775807", "--scenario",
            "dear_fuel");
    SUCCEED("run", "bay", "--deterministic");
    CU_ASSERT_EQUAL(rename(test_path("bay"), test_path("gone")), 0);
    SUCCEED("run", "--repeat", "results.sqlite", "--run", "1", "--db", "again.sqlite");
    SUCCEED("run", "--repeat", "results.sqlite", "--db", "again.sqlite");
    ASSERT_TEXT(summary_of("again.sqlite", "1"), summary_of("results.sqlite", "1"));
    ASSERT_TEXT(summary_of("again.sqlite", "2"), summary_of("results.sqlite", "2"));
    ASSERT_REFUSED("3", "run", "--repeat", "results.sqlite", "--run", "3");
    ASSERT_REFUSED("FISHERY cannot be used with --repeat", "run", "gone", "--repeat",
                   "results.sqlite");
}

static void extremes_give_finite_results(void)
{
    const mse_folder folder =
        edited(small_fishery(), "parameters.csv", "steepness,0.6,normal,0.02", "steepness,0.25,,");
    save_bay(test_folder_with(folder, "procedures.csv",
                              "name,effort,tac,closures\ncollapse,1e7,,\nimpossible,,1e9,\n"
                              "closed,300,,Jan-Dec\n"));
    SUCCEED("run", "bay", "--replicates", "8");
    const csv_table summary = parse_csv(summary_of("results.sqlite", "1"));
    const char *const procedures[] = {"collapse", "impossible", "closed"};
    const char *const measures[] = {"catch_t", "effort",         "profit",
                                    "npv",     "spawning_ratio", "catch_variation"};
    for (size_t index = 0; index < MSE_COUNT(procedures) * MSE_COUNT(measures); index++) {
        const char *procedure = procedures[index / MSE_COUNT(measures)];
        const char *measure = measures[index % MSE_COUNT(measures)];
        if (strcmp(procedure, "closed") != 0 || strcmp(measure, "catch_variation") != 0) {
            ASSERT_CLOSE(CSV_NUMBER(summary, "n", "procedure", procedure, "measure", measure), 8,
                         0);
        }
    }
    for (size_t row = 0; row < summary.rows; row++) {
        CU_ASSERT(isfinite(strtod(csv_cell(summary, row, "mean"), NULL)));
    }
    CU_ASSERT(median(summary, "collapse", "spawning_ratio") < 0.01);
    CU_ASSERT(median(summary, "impossible", "limit_used") < 0.01);
    ASSERT_CLOSE(median(summary, "closed", "catch_t"), 0, 0);
    CU_ASSERT(isnan(median(summary, "closed", "catch_rate")));
}

int main(void)
{
    return RUN_TESTS(TEST(run_stores_and_compares), TEST(options_choose_the_study),
                     TEST(quiet_keeps_warnings), TEST(threads_and_trajectories_change_no_measure),
                     TEST(second_run_keeps_the_first), TEST(database_alone_repeats_a_run),
                     TEST(extremes_give_finite_results));
}
