/* The queries are stood in for here, so that a selection meets known rows. */
#include <math.h>
#include <string.h>

#include "tests/report/made_up.h"

mse_status mse_query_runs(mse_database *database, const mse_run_facts **runs, size_t *count,
                          mse_arena *arena, mse_errors *errors)
{
    static const mse_run_facts known[] = {
        {1, "Monday", "1.0", "Old Bay", "day", "AUD", 1, 1, 2, 2, 2021, 2030, true},
        {2, "Tuesday", "1.0", "New Bay", "day", "AUD", UINT64_MAX, 1000, 2, 2, 2021, 2030, false}};
    (void)database, (void)arena, (void)errors;
    *runs = known;
    *count = MSE_COUNT(known);
    return MSE_OK;
}

mse_status mse_query_names(mse_database *database, int64_t run, mse_run_names *names,
                           mse_arena *arena, mse_errors *errors)
{
    static const char *const scenarios[] = {"base", "dear_fuel"};
    static const char *const procedures[] = {"status_quo", "close_march"};
    static const char *const stocks[] = {"all", "brown", "grooved"};
    static const char *const descriptions[] = {"", ""};
    (void)database, (void)run, (void)arena, (void)errors;
    *names = (mse_run_names){{scenarios, 2}, {procedures, 2}, {stocks, 3}, descriptions};
    return MSE_OK;
}

mse_status mse_query_summary(mse_database *database, int64_t run, const mse_summary_row **rows,
                             size_t *count, mse_arena *arena, mse_errors *errors)
{
    static const mse_summary_row known[] = {
        {"base", "status_quo", "all", "catch_t", 9, 1, {1, 1, 1, 1, 1}, 0, 0},
        {"dear_fuel", "status_quo", "brown", "catch_t", 9, 2, {2, 2, 2, 2, 2}, 0, 0},
        {"dear_fuel", "close_march", "brown", "catch_t", 9, 3, {3, 3, 3, 3, 3}, 0, 0},
        {"dear_fuel", "close_march", "grooved", "catch_t", 9, 4, {4, 4, 4, 4, 4}, 0, 0},
        {"dear_fuel", "close_march", "brown", "from_a_later_release", 9, 5, {5, 5, 5, 5, 5}, 0, 0}};
    (void)database, (void)run, (void)arena, (void)errors;
    *rows = known;
    *count = MSE_COUNT(known);
    return MSE_OK;
}

mse_status mse_query_points(mse_database *database, int64_t run, const mse_point_row **rows,
                            size_t *count, mse_arena *arena, mse_errors *errors)
{
    static const mse_point_row known[] = {{"base", "all", "E_MSY", 38002.5, 38100, 27035, 50754},
                                          {"base", "all", "MEY", NAN, NAN, NAN, NAN},
                                          {"base", "all", "MSY", 3100.25, 3101, 2454, 3612}};
    (void)database, (void)run, (void)arena, (void)errors;
    *rows = known;
    *count = MSE_COUNT(known);
    return MSE_OK;
}

static const char *table_for(mse_choice choice, table_writer *write, mse_format format)
{
    mse_selection *selection = NULL;
    mse_errors errors = {0};
    REQUIRE_OK(mse_selection_create(&selection, NULL, choice, &errors), &errors);
    const char *text = table_text(write, selection, format);
    mse_selection_free(selection);
    mse_errors_free(&errors);
    return text;
}

static void the_latest_finished_run_is_the_default(void)
{
    ASSERT_CONTAINS(table_for((mse_choice){0}, mse_summary_table, MSE_FORMAT_TEXT), "New Bay");
    ASSERT_CONTAINS(table_for((mse_choice){.run = 1}, mse_summary_table, MSE_FORMAT_TEXT),
                    "Old Bay");
}

static void names_are_shown_once_in_the_order_given(void)
{
    const mse_choice choice = {.scenarios = NAMES("Dear fuel"),
                               .procedures = NAMES("close_march", "status_quo", "CLOSE_MARCH"),
                               .stock = "brown"};
    ASSERT_TEXT(table_for(choice, mse_comparison_table, MSE_FORMAT_CSV),
                "scenario,procedure,catch_t\ndear_fuel,close_march,3\ndear_fuel,status_quo,2\n");
}

static void unknown_names_get_hints(void)
{
    const mse_choice slips = {0, NAMES("bse"), NAMES("status_qou"), NAMES("proffit"), "browm"};
    mse_selection *selection = NULL;
    mse_errors errors = {0};
    CU_ASSERT_EQUAL(mse_selection_create(&selection, NULL, slips, &errors), MSE_BAD_INPUT);
    CU_ASSERT_PTR_NULL(selection);
    ASSERT_REPORTED(&errors, "no scenario \"bse\"; did you mean \"base\"?");
    ASSERT_REPORTED(&errors, "no procedure \"status_qou\"; did you mean \"status_quo\"?");
    ASSERT_REPORTED(&errors, "no measure \"proffit\"; did you mean \"profit\"?");
    ASSERT_REPORTED(&errors, "no stock \"browm\"; did you mean \"brown\"?");
    CU_ASSERT_EQUAL(mse_selection_create(&selection, NULL, (mse_choice){.run = 9}, &errors),
                    MSE_BAD_INPUT);
    ASSERT_REPORTED(&errors, "no run 9; its latest is run 2");
    mse_errors_free(&errors);
}

static void reference_points_are_exact_in_csv_and_explained_in_text(void)
{
    ASSERT_TEXT(table_for((mse_choice){0}, mse_reference_points_table, MSE_FORMAT_CSV),
                "scenario,stock,name,central,median,lower,upper\n"
                "base,all,MSY,3100.25,3101,2454,3612\n"
                "base,all,E_MSY,38002.5,38100,27035,50754\n"
                "base,all,MEY,,,,\n");
    const char *text = table_for((mse_choice){0}, mse_reference_points_table, MSE_FORMAT_TEXT);
    ASSERT_CONTAINS(text,
                    "E_MSY   38,002  38,100  27,035  50,754  days a year  Effort at peak catch\n");
    CU_ASSERT_PTR_NULL(strstr(text, "\nMEY"));
}

static void runs_are_listed_with_every_digit_of_the_seed(void)
{
    mse_text csv = {0};
    mse_errors errors = {0};
    REQUIRE_OK(mse_runs_table(NULL, MSE_FORMAT_CSV, &csv, &errors), &errors);
    ASSERT_TEXT(mse_text_string(&csv),
                "run,finished,scenarios,procedures,replicates,seed,version,kind,fishery\n"
                "1,Monday,2,2,1,1,1.0,deterministic,Old Bay\n"
                "2,Tuesday,2,2,1000,18446744073709551615,1.0,stochastic,New Bay\n");
    mse_text_free(&csv);
}

int main(void)
{
    return RUN_TESTS(TEST(the_latest_finished_run_is_the_default),
                     TEST(names_are_shown_once_in_the_order_given), TEST(unknown_names_get_hints),
                     TEST(reference_points_are_exact_in_csv_and_explained_in_text),
                     TEST(runs_are_listed_with_every_digit_of_the_seed));
}
