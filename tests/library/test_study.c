#include <gsl/gsl_errno.h>
#include <math.h>
#include <string.h>
#include <trawlmse.h>

#include "tests/harness.h"

enum { REPLICATES = 20 };

#define REQUIRE(study, call)                                                                       \
    do {                                                                                           \
        const int required = (call);                                                               \
        ASSERT_TEXT(required == TRAWLMSE_OK ? "" : trawlmse_messages(study), "");                  \
        CU_ASSERT_EQUAL_FATAL(required, TRAWLMSE_OK);                                              \
    } while (0)

#define ASSERT_BAD_INPUT(study, call, part)                                                        \
    do {                                                                                           \
        CU_ASSERT_EQUAL(call, TRAWLMSE_BAD_INPUT);                                                 \
        ASSERT_CONTAINS(trawlmse_messages(study), part);                                           \
    } while (0)

static const char FORMULAS[] =
    "name,like,effort,tac,closures,max_change,uptake,uptake_sd\n"
    "usual,,2000,,Jan-Feb,0.1,0.9,0.05\n"
    "by_effort,,E_MSY * trawl.catch_rate(2) / CPUE_MSY + year,,,,,\n"
    "by_quota,usual,,\"0.8 * last_limit * survey(1) / survey(3, 1)\",,,,\n";

static double by_effort(const trawlmse_observations *seen, void *context)
{
    (void)context;
    return trawlmse_observe(seen, "E_MSY", NULL, 0, 0) *
               trawlmse_observe(seen, "catch_rate", "trawl", 2, 0) /
               trawlmse_observe(seen, "CPUE_MSY", NULL, 0, 0) +
           trawlmse_observe(seen, "year", NULL, 0, 0);
}

static double by_quota(const trawlmse_observations *seen, void *context)
{
    return *(const double *)context * trawlmse_observe(seen, "last_limit", NULL, 0, 0) *
           trawlmse_observe(seen, "survey", NULL, 1, 0) /
           trawlmse_observe(seen, "survey", NULL, 3, 1);
}

static double constant(const trawlmse_observations *seen, void *context)
{
    (void)seen;
    return *(const double *)context;
}

typedef struct {
    const char *name, *part;
    int years;
} question;

static double ask(const trawlmse_observations *seen, void *context)
{
    const question *asked = context;
    return trawlmse_observe(seen, asked->name, asked->part, asked->years, 0);
}

static const char *save(const char *name, const char *content)
{
    mse_errors errors = {0};
    REQUIRE_OK(mse_file_write(test_path(name), content, strlen(content), &errors), &errors);
    return test_path(name);
}

static trawlmse_study *gulf(int64_t replicates)
{
    trawlmse_study *study = trawlmse_create();
    REQUIRE(study, trawlmse_load_fishery(study, "spencer_gulf"));
    REQUIRE(study, trawlmse_set(study, "replicates", replicates));
    return study;
}

static double summary(trawlmse_study *study, const char *procedure, const char *measure,
                      const char *statistic)
{
    double value = 0;
    REQUIRE(study, trawlmse_summary(study, NULL, procedure, NULL, measure, statistic, &value));
    return value;
}

static void assert_same_results(trawlmse_study *study, const char *first, const char *second)
{
    size_t compared = 0;
    const char *measure = NULL;
    for (size_t index = 0; (measure = trawlmse_name(study, "measures", index)); index++) {
        double one[REPLICATES];
        double other[REPLICATES];
        REQUIRE(study, trawlmse_values(study, "base", first, "all", measure, one, REPLICATES));
        REQUIRE(study, trawlmse_values(study, NULL, second, NULL, measure, other, REPLICATES));
        for (size_t at = 0; at < REPLICATES; at++) {
            CU_ASSERT(one[at] == other[at] || (isnan(one[at]) && isnan(other[at])));
            compared += isnan(one[at]) ? 0U : 1U;
        }
    }
    CU_ASSERT(compared > 15 * REPLICATES);
}

static void a_rule_in_c_gives_the_numbers_of_its_formula(void)
{
    double share = 0.8;
    trawlmse_study *study = gulf(REPLICATES);
    REQUIRE(study, trawlmse_set(study, "threads", 2));
    REQUIRE(study, trawlmse_add_procedures(study, save("formulas.csv", FORMULAS)));
    REQUIRE(study, trawlmse_add_rule(study, "effort in C", NULL, "effort", by_effort, NULL));
    REQUIRE(study, trawlmse_add_rule(study, "quota in C", "usual", "TAC", by_quota, &share));
    REQUIRE(study, trawlmse_run(study, NULL));
    assert_same_results(study, "by_effort", "effort_in_c");
    assert_same_results(study, "by_quota", "quota in C");
    CU_ASSERT(summary(study, "by_quota", "catch_t", "mean") <
              summary(study, "usual", "catch_t", "mean"));

    double catches[REPLICATES];
    REQUIRE(study, trawlmse_values(study, NULL, "usual", NULL, "catch_t", catches, REPLICATES));
    double total = 0;
    size_t under_quartile = 0;
    for (size_t at = 0; at < REPLICATES; at++) {
        total += catches[at];
        under_quartile += catches[at] < summary(study, "usual", "catch_t", "p25");
    }
    ASSERT_CLOSE(summary(study, "usual", "catch_t", "mean"), total / REPLICATES, 1e-12);
    CU_ASSERT_EQUAL(under_quartile, REPLICATES / 4);
    CU_ASSERT_EQUAL(summary(study, "usual", "catch_t", "n"), REPLICATES);
    CU_ASSERT_EQUAL(trawlmse_replicates(study), REPLICATES);
    ASSERT_TEXT(trawlmse_name(study, "procedures", 4), "quota in C");
    ASSERT_TEXT(trawlmse_name(study, "scenarios", 0), "base");
    ASSERT_TEXT(trawlmse_name(study, "stocks", 0), "all");
    CU_ASSERT_PTR_NULL(trawlmse_name(study, "procedures", 5));
    trawlmse_free(study);
}

static void a_database_never_answers_for_a_rule_in_c(void)
{
    double efforts[] = {1000, 500};
    const char *path = test_path("results.sqlite");
    trawlmse_study *study = gulf(REPLICATES);
    REQUIRE(study, trawlmse_set(study, "deterministic", 1));
    REQUIRE(study, trawlmse_add_rule(study, "more", NULL, "effort", constant, &efforts[0]));
    REQUIRE(study, trawlmse_add_rule(study, "less", NULL, "effort", constant, &efforts[1]));
    REQUIRE(study, trawlmse_run(study, path));
    CU_ASSERT_EQUAL(trawlmse_replicates(study), 1);
    ASSERT_CLOSE(summary(study, "more", "effort", "median"), 1000, 1e-6);
    ASSERT_CLOSE(summary(study, "less", "effort", "median"), 500, 1e-6);
    efforts[0] = 750;
    REQUIRE(study, trawlmse_run(study, path));
    ASSERT_CLOSE(summary(study, "more", "effort", "median"), 750, 1e-6);

    const program_result shown = RUN_PROGRAM("summary", path, "--run", "1", "--measure", "effort");
    CU_ASSERT_EQUAL(shown.exit_code, 0);
    ASSERT_CONTAINS(shown.output, "500");
    const program_result repeated = RUN_PROGRAM("run", "--repeat", path, "--db", "again.sqlite");
    CU_ASSERT_EQUAL(repeated.exit_code, 2);
    ASSERT_CONTAINS(repeated.messages, "a_rule_written_in_C");

    efforts[0] = INFINITY;
    REQUIRE(study, trawlmse_run(study, NULL));
    ASSERT_CONTAINS(trawlmse_messages(study), "warning: amounts that were not a number");
    trawlmse_free(study);
}

static void a_rule_that_asks_for_the_unknown_fails_the_run(void)
{
    const question questions[] = {
        {"true_biomass", NULL, 1}, {"catch_rate", "atlantis", 1}, {"catch_rate", NULL, 0}};
    const char *const complaints[] = {"\"true_biomass\"", "\"atlantis\"", "at least 1 year"};
    question asked;
    trawlmse_study *study = gulf(1);
    REQUIRE(study, trawlmse_add_rule(study, "curious", NULL, "effort", ask, &asked));
    for (size_t index = 0; index < MSE_COUNT(questions); index++) {
        asked = questions[index];
        ASSERT_BAD_INPUT(study, trawlmse_run(study, NULL), complaints[index]);
        CU_ASSERT_EQUAL(trawlmse_replicates(study), 0);
    }
    asked = (question){"E_MEY", NULL, 0};
    REQUIRE(study, trawlmse_run(study, NULL));
    trawlmse_free(study);
}

static void mistakes_are_explained_and_leave_the_study_usable(void)
{
    double value = 0;
    trawlmse_study *study = trawlmse_create();
    ASSERT_BAD_INPUT(study, trawlmse_run(study, NULL), "load a fishery first");
    ASSERT_BAD_INPUT(study, trawlmse_add_procedures(study, NULL), "load a fishery first");
    ASSERT_BAD_INPUT(study, trawlmse_load_fishery(study, NULL), "found NULL");
    ASSERT_BAD_INPUT(study, trawlmse_load_fishery(study, "spenser_gulf"), "\"spencer_gulf\"?");
    const mse_folder example = test_example("spencer_gulf");
    const char *broken = test_save_folder(test_folder_with(example, "parameters.csv", NULL), "bad");
    ASSERT_BAD_INPUT(study, trawlmse_load_fishery(study, broken), "parameters.csv");
    REQUIRE(study, trawlmse_load_fishery(study, test_save_folder(example, "gulf")));
    ASSERT_TEXT(trawlmse_messages(study), "");
    ASSERT_BAD_INPUT(study, trawlmse_load_fishery(study, "spencer_gulf"), "a fishery already");
    ASSERT_BAD_INPUT(study, trawlmse_run(study, NULL), "add a procedure first");

    ASSERT_BAD_INPUT(study, trawlmse_add_procedures(study, save("p.csv", "name,effort\na,2 +\n")),
                     "p.csv, row 2, column effort");
    REQUIRE(study, trawlmse_add_procedures(study, NULL));
    ASSERT_BAD_INPUT(study, trawlmse_add_procedures(study, NULL), "\"status_quo\" already");
    ASSERT_BAD_INPUT(study, trawlmse_add_rule(study, "a", NULL, "days", constant, &value), "tac");
    ASSERT_BAD_INPUT(study, trawlmse_add_rule(study, "a", NULL, "tac", NULL, NULL), "found NULL");
    ASSERT_BAD_INPUT(study, trawlmse_add_rule(study, "", NULL, "tac", constant, &value), "a name");
    ASSERT_BAD_INPUT(study, trawlmse_add_rule(study, "a", "status_qou", "tac", constant, &value),
                     "did you mean \"status_quo\"?");
    REQUIRE(study, trawlmse_add_rule(study, "a", NULL, "tac", constant, &value));
    ASSERT_BAD_INPUT(study, trawlmse_add_rule(study, "b", "a", "tac", constant, &value), "in C");
    ASSERT_BAD_INPUT(study, trawlmse_set(study, "replicate", 2), "\"replicates\"?");
    ASSERT_BAD_INPUT(study, trawlmse_set(study, "replicates", 0), "expected from 1 to");
    REQUIRE(study, trawlmse_set(study, "replicates", 2));

    ASSERT_BAD_INPUT(study, trawlmse_run(study, save("notes.txt", FORMULAS)), "notes.txt");
    ASSERT_BAD_INPUT(study, trawlmse_values(study, NULL, "a", NULL, "npv", &value, 1), "run the");
    REQUIRE(study, trawlmse_run(study, NULL));
    ASSERT_BAD_INPUT(study, trawlmse_values(study, NULL, "a", NULL, "npv", &value, 1),
                     "room for 2");
    ASSERT_BAD_INPUT(study, trawlmse_summary(study, NULL, NULL, NULL, "npv", "mean", &value),
                     "unknown procedure");
    ASSERT_BAD_INPUT(study, trawlmse_summary(study, NULL, "a", NULL, "npv", "mode", &value),
                     "unknown statistic");
    CU_ASSERT(isnan(summary(study, "a", "catch_rate", "median")));
    trawlmse_free(study);

    CU_ASSERT_EQUAL(trawlmse_run(NULL, NULL), TRAWLMSE_FAILED);
    trawlmse_free(NULL);
    ASSERT_TEXT(trawlmse_version(), MSE_VERSION);
}

static void hosts_handler(const char *reason, const char *file, int line, int code)
{
    (void)code;
    assert_text(reason, "no call of the host's handler", file, (unsigned)line);
}

static void the_hosts_gsl_handler_is_spared_and_put_back(void)
{
    const mse_folder impossible =
        test_folder_with(test_example("eastern_king_prawn"), "correlations.csv",
                         "first,second,correlation\nsteepness,r0_nsw_south,0.9\n"
                         "steepness,r0_nsw_north,0.9\nr0_nsw_south,r0_nsw_north,-0.9\n");
    gsl_error_handler_t *before = gsl_set_error_handler(hosts_handler);
    trawlmse_study *study = trawlmse_create();
    ASSERT_BAD_INPUT(study, trawlmse_load_fishery(study, test_save_folder(impossible, "prawn")),
                     "correlations.csv");
    trawlmse_free(study);
    CU_ASSERT(gsl_set_error_handler(before) == hosts_handler);
}

int main(void)
{
    return RUN_TESTS(TEST(a_rule_in_c_gives_the_numbers_of_its_formula),
                     TEST(a_database_never_answers_for_a_rule_in_c),
                     TEST(a_rule_that_asks_for_the_unknown_fails_the_run),
                     TEST(mistakes_are_explained_and_leave_the_study_usable),
                     TEST(the_hosts_gsl_handler_is_spared_and_put_back));
}
