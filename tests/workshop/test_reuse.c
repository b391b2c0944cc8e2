/* Which stored results serve again after scenarios.csv has been edited, and which must not. */
#include "tests/workshop/venue.h"

#define HEADER "scenario,parameter,fleet,value,distribution,sd,id\n"
#define DEAR "dear,fuel_cost,north,4000,normal,100,\n"

static size_t record(venue *place)
{
    mse_runner *runner = NULL;
    mse_recorded recorded = {0};
    mse_errors *errors = &place->messages;
    REQUIRE_OK(mse_runner_create(&runner, &place->study, errors), errors);
    REQUIRE_OK(mse_record_study(place->database, runner, (mse_recording){0}, &recorded, errors),
               errors);
    mse_runner_free(runner);
    return recorded.reused_cases;
}

/* Of two procedures in each scenario. */
static size_t cases_reused(mse_folder folder, const char *scenarios)
{
    venue *place = load_venue(test_folder_with(folder, "scenarios.csv", scenarios));
    const size_t reused = record(place);
    close_venue(place);
    return reused;
}

static void other_scenarios_keep_their_results(void)
{
    CU_ASSERT_EQUAL(cases_reused(bay(), NULL), 0);
    CU_ASSERT_EQUAL(cases_reused(bay(), HEADER DEAR), 2);
    CU_ASSERT_EQUAL(cases_reused(bay(), HEADER "slow,growth_r,,0.4,,,\n" DEAR), 4);
}

static void any_change_to_a_row_is_computed_afresh(void)
{
    static const char *const rows[] = {
        "dear,fuel_cost,north,4001,normal,100,\n",   "dear,fuel_cost,south,4000,normal,100,\n",
        "dear,fuel_cost,north,4000,normal,101,\n",   "dear,fuel_cost,north,4000,,,\n",
        "dear,repair_cost,north,4000,normal,100,\n", (DEAR "dear,growth_r,,0.5,,,\n"),
    };
    cases_reused(bay(), HEADER DEAR);
    for (size_t index = 0; index < MSE_COUNT(rows); index++) {
        CU_ASSERT_EQUAL(cases_reused(bay(), test_format(HEADER "%s", rows[index])), 2);
    }
}

static void rows_that_reach_other_scenarios_change_them_all(void)
{
    cases_reused(bay(), HEADER DEAR);
    CU_ASSERT_EQUAL(cases_reused(bay(), HEADER DEAR "base,fuel_cost,,10,,,\n"), 0);
    /* When one of two correlated rows falls outside its range, both are drawn again. */
    const mse_folder tied =
        test_folder_with(bay(), "correlations.csv", "first,second,correlation\nfuel,growth,0.9\n");
    cases_reused(tied, HEADER "dear,fuel_cost,,4000,normal,100,fuel\n");
    CU_ASSERT_EQUAL(cases_reused(tied, HEADER "dear,fuel_cost,,4000,normal,9000,fuel\n"), 0);
}

static double fifty(const void *context, const struct mse_situation *situation,
                    const mse_limit *limit)
{
    (void)context;
    (void)situation;
    (void)limit;
    return 50;
}

static void a_custom_procedure_neither_reuses_nor_is_reused(void)
{
    venue *place = load_venue(test_folder_with(bay(), "scenarios.csv", NULL));
    const mse_custom_rule rule = {.decide = fifty, .kind = MSE_EFFORT_LIMIT};
    mse_procedure procedure = place->procedures->items[0];
    place->study.procedures = &procedure;
    place->study.procedure_count = 1;
    procedure.custom = &rule;
    CU_ASSERT_EQUAL(record(place), 0);
    CU_ASSERT_EQUAL(record(place), 0);
    procedure.custom = NULL;
    CU_ASSERT_EQUAL(record(place), 0);
    CU_ASSERT_EQUAL(record(place), 1);
    procedure.custom = &rule;
    CU_ASSERT_EQUAL(record(place), 0);
    close_venue(place);
}

int main(void)
{
    return RUN_TESTS(TEST(other_scenarios_keep_their_results),
                     TEST(any_change_to_a_row_is_computed_afresh),
                     TEST(rows_that_reach_other_scenarios_change_them_all),
                     TEST(a_custom_procedure_neither_reuses_nor_is_reused));
}
