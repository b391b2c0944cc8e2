#include <string.h>

#include "tests/cli/program.h"

#define TUNE(...) SUCCEED("tune", "spencer_gulf", "--procedures=free.csv", __VA_ARGS__)

static void save(const char *name, const char *content)
{
    mse_errors errors = {0};
    REQUIRE_OK(mse_file_write(test_path(name), content, strlen(content), &errors), &errors);
}

static void save_free(const char *effort)
{
    save("free.csv",
         test_format("name,like,effort,closures\nseason,,2000,Jan-Feb\nfree,season,%s,\n", effort));
}

static csv_table run_tuned(const char *row, const char *seed, const char *table)
{
    save("tuned.csv", row);
    SUCCEED("run", "spencer_gulf", "--procedures=tuned.csv", "--replicates=160", "--seed", seed);
    return parse_csv(SUCCEED("summary", "results.sqlite", "--table", table, "--format=csv").output);
}

static void a_tuned_median_holds_under_another_seed(void)
{
    save_free("x*E_MSY");
    const program_result tuned = TUNE("--target=median(spawning_ratio) = 0.6", "--replicates=160");
    ASSERT_CONTAINS(tuned.messages, "is met");
    ASSERT_TEXT(csv_cell(parse_csv(tuned.output), 0, "closures"), "Jan-Feb");
    const csv_table same = run_tuned(tuned.output, "1", "measures");
    ASSERT_CLOSE(CSV_NUMBER(same, "median", "measure", "spawning_ratio"), 0.6, 1e-4);
    const csv_table other = run_tuned(tuned.output, "2", "measures");
    const double error = hypot(CSV_NUMBER(same, "median_se", "measure", "spawning_ratio"),
                               CSV_NUMBER(other, "median_se", "measure", "spawning_ratio"));
    CU_ASSERT(error > 0 && error < 0.03);
    ASSERT_CLOSE(CSV_NUMBER(other, "median", "measure", "spawning_ratio") - 0.6, 0, 3 * error);
}

static void a_tuned_risk_is_the_bound_and_holds_under_another_seed(void)
{
    /* Today's 39 vessels lack the nights to bring the stock under its limit. */
    save("free.csv", "name,vessels,effort,closures\nfree,400,x*E_MSY,Jan-Feb\n");
    const program_result tuned = TUNE("--target=below_limit_any <= 10%", "--replicates=160");
    const csv_table same = run_tuned(tuned.output, "1", "risks");
    ASSERT_CLOSE(CSV_NUMBER(same, "probability", "risk", "below_limit_any"), 0.1, 1e-12);
    const csv_table other = run_tuned(tuned.output, "2", "risks");
    ASSERT_CLOSE(CSV_NUMBER(other, "probability", "risk", "below_limit_any") - 0.1, 0,
                 3 * sqrt(2 * 0.1 * 0.9 / 160));
}

static double tuned_x(program_result result)
{
    return CSV_NUMBER(parse_csv(result.output), "x", "name", "free");
}

static void known_answers_are_found_from_any_start(void)
{
    save_free("x");
    ASSERT_CLOSE(tuned_x(TUNE("--target=effort = 1234", "--deterministic")), 1234, 1e-12);
    ASSERT_CLOSE(tuned_x(TUNE("--target=mean(effort) <= 0.5", "--deterministic")), 0.5, 1e-4);
    ASSERT_CLOSE(tuned_x(TUNE("--target=P(effort > 700) >= 50%", "--replicates=4")), 700, 1e-4);
    save_free("1000 + x");
    ASSERT_CLOSE(tuned_x(TUNE("--target=p10(effort) = 750", "--deterministic", "--lower=-900",
                              "--upper=900")),
                 -250, 1e-12);
}

/* Effort peaks at x = 3, between the rungs 2 and 4. */
static void a_narrow_peak_is_not_missed(void)
{
    save_free("1000 - 100*(x - 3)^2");
    ASSERT_CLOSE(fabs(tuned_x(TUNE("--target=effort = 999", "--deterministic")) - 3), 0.1, 1e-2);
}

static void a_target_out_of_reach_is_said_to_be(void)
{
    save_free("x*E_MSY");
    program_result result = RUN_PROGRAM("tune", "spencer_gulf", "--procedures=free.csv",
                                        "--target=catch_t >= 9000", "--deterministic");
    CU_ASSERT(result.exit_code == 1 && result.output[0] == '\0');
    ASSERT_CONTAINS(result.messages, "cannot be reached. The nearest miss");
    ASSERT_CONTAINS(TUNE("--target=catch_t <= 9000", "--deterministic").messages, "sets no bound");
    save_free("x < 5 ? 100 : 900");
    result = RUN_PROGRAM("tune", "spencer_gulf", "--procedures=free.csv", "--target=effort = 400",
                         "--deterministic");
    CU_ASSERT(result.exit_code == 1);
    ASSERT_CONTAINS(result.messages, "jumps over it");
}

static void mistakes_are_refused(void)
{
    static const char *const targets[][2] = {
        {"median(spawning_rato) = 0.6", "did you mean \"spawning_ratio\"?"},
        {"mode(catch_t) = 1", "expected median, mean"},
        {"catch_t 1500", "character 9: expected =, <= or >="},
        {"mean(catch_t = 1", "a closing bracket"},
        {"catch_t = lots", "expected a number"},
        {"below_limit_any <= 10", "a probability from 0 to 1"},
        {"catch_t = 1 t", "nothing more"},
    };
    save_free("x");
    for (size_t index = 0; index < MSE_COUNT(targets); index++) {
        ASSERT_REFUSED(targets[index][1], "tune", "spencer_gulf", "--procedures=free.csv",
                       "--target", targets[index][0]);
    }
    ASSERT_REFUSED("nothing to tune in any procedure", "tune", "spencer_gulf", "--target=effort=1");
    ASSERT_REFUSED("above --lower", "tune", "spencer_gulf", "--target=effort=1", "--upper=-1");
    ASSERT_REFUSED("x has no value", "run", "spencer_gulf", "--procedures=free.csv");
}

int main(void)
{
    return RUN_TESTS(TEST(a_tuned_median_holds_under_another_seed),
                     TEST(a_tuned_risk_is_the_bound_and_holds_under_another_seed),
                     TEST(known_answers_are_found_from_any_start),
                     TEST(a_narrow_peak_is_not_missed), TEST(a_target_out_of_reach_is_said_to_be),
                     TEST(mistakes_are_refused));
}
