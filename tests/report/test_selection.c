#include <stdlib.h>
#include <string.h>

#include "results_db/statements.h"
#include "tests/report/made_up.h"
#include "tests/report/reading.h"
#include "tests/report/recorded.h"

static mse_database *two_runs(void)
{
    static mse_database *database;
    static const char procedures[] = "name,effort,closures\nstatus_quo,600,\nclose_march,500,Mar\n";
    if (database == NULL) {
        database = record_run(NULL, two_stock_fishery(), procedures,
                              (mse_study){.seed = 1, .replicates = 1, .deterministic = true});
        record_run(database, two_stock_fishery(), procedures,
                   (mse_study){.seed = INT64_MAX, .replicates = 3});
    }
    return database;
}

static const char *table_for(mse_choice choice, table_writer *write, mse_format format)
{
    mse_selection *selection = selection_of(two_runs(), choice);
    const char *text = table_text(write, selection, format);
    mse_selection_free(selection);
    return text;
}

static void the_latest_finished_run_is_the_default(void)
{
    ASSERT_CONTAINS(table_for((mse_choice){0}, mse_summary_table, MSE_FORMAT_TEXT), "3 replicates");
    ASSERT_CONTAINS(table_for((mse_choice){.run = 1}, mse_summary_table, MSE_FORMAT_TEXT),
                    "Central values");
}

static void names_are_shown_once_in_the_order_given(void)
{
    mse_selection *selection = selection_of(
        two_runs(), (mse_choice){.scenarios = NAMES("Dear fuel"),
                                 .procedures = NAMES("close_march", "status_quo", "CLOSE_MARCH"),
                                 .stock = "grooved"});
    const mse_subset *procedures = &selection->procedures;
    CU_ASSERT_EQUAL_FATAL(procedures->shown.count, 2);
    ASSERT_TEXT(procedures->shown.items[0], "close_march");
    ASSERT_TEXT(procedures->shown.items[1], "status_quo");
    const mse_summary_key key = {selection->scenarios.index[0], procedures->index[0],
                                 mse_selection_stock(selection), MSE_MEASURE_CATCH};
    ASSERT_CLOSE(
        mse_selection_summary(selection, key)->mean,
        number_from(two_runs(),
                    "SELECT avg(value) FROM measures WHERE run = 2 AND scenario = 'dear_fuel' "
                    "AND procedure = 'close_march' AND stock = 'grooved' AND measure = 'catch_t'"),
        1e-12);
    CU_ASSERT_FALSE(mse_selection_has(selection, MSE_MEASURE_PROFIT));
    mse_selection_free(selection);
}

static void unknown_names_get_hints(void)
{
    const mse_choice slips = {0, NAMES("bse"), NAMES("status_qou"), NAMES("proffit"),
                              .stock = "browm"};
    mse_selection *selection = NULL;
    mse_errors errors = {0};
    CU_ASSERT_EQUAL(mse_selection_create(&selection, two_runs(), slips, &errors), MSE_BAD_INPUT);
    CU_ASSERT_PTR_NULL(selection);
    ASSERT_REPORTED(&errors, "no scenario \"bse\"; did you mean \"base\"?");
    ASSERT_REPORTED(&errors, "no procedure \"status_qou\"; did you mean \"status_quo\"?");
    ASSERT_REPORTED(&errors, "no measure \"proffit\"; did you mean \"profit\"?");
    ASSERT_REPORTED(&errors, "no stock \"browm\"; did you mean \"brown\"?");
    CU_ASSERT_EQUAL(mse_selection_create(&selection, two_runs(), (mse_choice){.run = 9}, &errors),
                    MSE_BAD_INPUT);
    ASSERT_REPORTED(&errors, "no run 9; its latest is run 2");
    mse_errors_free(&errors);
}

static void a_measure_of_a_later_release_is_passed_over(void)
{
    sqlite3 *connection = two_runs()->connection;
    CU_ASSERT_EQUAL(sqlite3_exec(connection,
                                 "BEGIN; UPDATE descriptions SET name = 'new' WHERE name = 'npv'",
                                 NULL, NULL, NULL),
                    SQLITE_OK);
    mse_selection *selection = selection_of(two_runs(), (mse_choice){0});
    CU_ASSERT(mse_selection_has(selection, MSE_MEASURE_PROFIT));
    CU_ASSERT_FALSE(mse_selection_has(selection, MSE_MEASURE_NPV));
    mse_selection_free(selection);
    sqlite3_exec(connection, "ROLLBACK", NULL, NULL, NULL);
}

static void reference_points_are_exact_in_csv_and_explained_in_text(void)
{
    const char *csv = table_for((mse_choice){0}, mse_reference_points_table, MSE_FORMAT_CSV);
    ASSERT_CONTAINS(csv, "scenario,stock,name,central,median,lower,upper");
    CU_ASSERT_EQUAL(strtod(after(csv, "\nbase,all,E_MSY,"), NULL),
                    number_from(two_runs(),
                                "SELECT central FROM reference_points WHERE run = 2 AND "
                                "scenario = 'base' AND stock = 'all' AND name = 'E_MSY'"));
    ASSERT_CONTAINS(table_for((mse_choice){0}, mse_reference_points_table, MSE_FORMAT_TEXT),
                    "Effort at peak catch\n");
}

static void runs_are_listed_with_every_digit_of_the_seed(void)
{
    mse_text csv = {0};
    mse_errors errors = {0};
    REQUIRE_OK(mse_runs_table(two_runs(), MSE_FORMAT_CSV, &csv, &errors), &errors);
    ASSERT_CONTAINS(mse_text_string(&csv), ",2,2,1,1," MSE_VERSION ",deterministic,Two Bays\n2,");
    ASSERT_CONTAINS(mse_text_string(&csv),
                    ",2,2,3,9223372036854775807," MSE_VERSION ",stochastic,Two Bays\n");
    mse_text_free(&csv);
}

int main(void)
{
    const int status = RUN_TESTS(
        TEST(the_latest_finished_run_is_the_default), TEST(names_are_shown_once_in_the_order_given),
        TEST(unknown_names_get_hints), TEST(a_measure_of_a_later_release_is_passed_over),
        TEST(reference_points_are_exact_in_csv_and_explained_in_text),
        TEST(runs_are_listed_with_every_digit_of_the_seed));
    mse_database_close(two_runs());
    return status;
}
