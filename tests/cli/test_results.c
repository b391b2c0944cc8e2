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
    const csv_table runs = parse_csv(
        SUCCEED("summary", "results.sqlite", "--table", "runs", "--format", "csv").output);
    CU_ASSERT_EQUAL(runs.rows, 2);
    ASSERT_CLOSE(CSV_NUMBER(runs, "seed", "run", "2"), 42, 0);
    ASSERT_REFUSED("--run cannot be used with --table runs", "summary", "results.sqlite",
                   "--table=runs", "--run=1");
}

#define SUMMARY(...) SUCCEED("summary", "results.sqlite", __VA_ARGS__).output

/* `twin` does just what `steady` does, and `double` what `hard` does. */
static void store_contrasts(const char *replicates)
{
    save_bay(test_folder_with(
        small_fishery(), "procedures.csv",
        "name,effort,tac,closures\nsteady,300,,\ntwin,300,,\nhard,3000,,\n"
        "double,3000,,\nquota,,40,\na_name_of_thirty_two_characters_,300,,Jan-Dec\n"));
    SUCCEED("run", "bay", replicates);
}

static void run_says_who_cannot_be_told_apart(void)
{
    store_contrasts("--replicates=20");
    const char *table = SUCCEED("run", "bay", "--replicates=20").output;
    ASSERT_CONTAINS(table, "Risk");
    ASSERT_CONTAINS(table, "With 20 replicates, these cannot be told apart from steady:\n"
                           "Scenario: base\n  All of these measures: twin\n");
    CU_ASSERT_PTR_NULL(strstr(strstr(table, "told apart"), "hard"));
    CU_ASSERT_PTR_NULL(strstr(SUCCEED("run", "bay", "--deterministic").output, "told apart"));
    CU_ASSERT_PTR_NULL(
        strstr(SUCCEED("run", "bay", "--replicates=20", "--format=csv").output, "told apart"));
}

static void any_two_procedures_can_be_compared(void)
{
    store_contrasts("--replicates=20");
    ASSERT_CONTAINS(SUMMARY("--baseline", "Hard", "--procedure", "double", "--measure", "catch_t"),
                    "cannot be told apart from hard:\nScenario: base\n  Catch: double\n");
    const char *clear =
        SUMMARY("--baseline", "hard", "--procedure", "steady", "--measure", "catch_rate");
    ASSERT_CONTAINS(clear, "  better\n");
    ASSERT_CONTAINS(clear, "each procedure can be told apart from hard in each measure.");
    const csv_table forth = parse_csv(SUMMARY("--table=comparison", "--format=csv"));
    const csv_table back = parse_csv(SUMMARY("--baseline=hard", "--format=csv"));
    CU_ASSERT_EQUAL(back.rows, forth.rows);
    ASSERT_CLOSE(CSV_NUMBER(forth, "median", "procedure", "hard", "measure", "effort"), 2700, 1e-9);
    ASSERT_CLOSE(CSV_NUMBER(back, "median_ratio", "procedure", "steady", "measure", "effort"), 0.1,
                 1e-9);
    ASSERT_CLOSE(CSV_NUMBER(back, "mean", "procedure", "steady", "measure", "catch_t"),
                 -CSV_NUMBER(forth, "mean", "procedure", "hard", "measure", "catch_t"), 1e-12);
    ASSERT_REFUSED("did you mean \"hard\"?", "summary", "results.sqlite", "--baseline=hart");
    ASSERT_REFUSED("no other procedure", "summary", "results.sqlite", "--table=comparison",
                   "--procedure=steady");
    ASSERT_REFUSED("--baseline cannot be used with --table risks", "summary", "results.sqlite",
                   "--table=risks", "--baseline=hard");
}

static void risks_and_stops_are_printed(void)
{
    store_contrasts("--replicates=20");
    const csv_table risks = parse_csv(SUMMARY("--table=risks", "--format=csv"));
    const double risk =
        CSV_NUMBER(risks, "probability", "procedure", "hard", "risk", "below_limit_mean");
    const double error = CSV_NUMBER(risks, "se", "procedure", "hard", "risk", "below_limit_mean");
    const csv_table measures = parse_csv(SUMMARY("--format=csv", "--measure=years_below_limit"));
    CU_ASSERT(risk > 0 && error > 0);
    ASSERT_CLOSE(risk, CSV_NUMBER(measures, "mean", "procedure", "hard"), 1e-12);
    ASSERT_CLOSE(error, CSV_NUMBER(measures, "mean_se", "procedure", "hard"), 1e-12);
    const char *text = SUMMARY("--table=risks", "--procedure=hard", "--scenario=base");
    ASSERT_CONTAINS(text, test_format(" %.1f (%.1f) ", 100 * risk, 100 * error));
    ASSERT_CONTAINS(text, "up to 14%"); /* 0.86 to the power of 20 is 0.05 */

    ASSERT_TEXT(SUMMARY("--table=stops", "--format=csv", "--scenario=base", "--procedure=quota"),
                "scenario,procedure,year,stopped_by,probability,se\nbase,quota,2004,tac,1,0\n"
                "base,quota,2005,tac,1,0\nbase,quota,2006,tac,1,0\nbase,quota,2007,tac,1,0\n");
    ASSERT_CONTAINS(SUMMARY("--table=stops", "--procedure=steady", "--procedure=quota"),
                    "Procedure  Years      Effort    TAC\n"
                    "                       limit\n"
                    "---------  ---------  ------  -----\n"
                    "steady     2004-2007   100.0\n"
                    "quota      2004-2007          100.0\n");
}

static void every_table_fits_a_terminal(void)
{
    const char *const settings[] = {"--replicates=20", "--deterministic"};
    const char *const tables[] = {"measures", "risks", "comparison", "stops", "runs"};
    for (size_t setting = 0; setting < MSE_COUNT(settings); setting++) {
        store_contrasts(settings[setting]);
        for (size_t table = 0; table < MSE_COUNT(tables); table++) {
            const char *text = SUMMARY("--table", tables[table]);
            CU_ASSERT_PTR_NULL(strstr(text, "nan"));
            for (const char *line = text; *line != '\0'; line += strcspn(line, "\n") + 1) {
                CU_ASSERT(strcspn(line, "\n") <= 100);
            }
        }
    }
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
                     TEST(run_says_who_cannot_be_told_apart),
                     TEST(any_two_procedures_can_be_compared), TEST(risks_and_stops_are_printed),
                     TEST(every_table_fits_a_terminal), TEST(reading_makes_no_database),
                     TEST(plot_draws_what_is_chosen), TEST(plot_spares_the_database));
}
