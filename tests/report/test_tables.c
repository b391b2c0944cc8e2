#include <math.h>
#include <string.h>

#include "report/wording.h"
#include "tests/report/made_up.h"

/* With no runs: the made-up results have no comparisons. */
static mse_database *empty_database;

static mse_selection *small_study(void)
{
    mse_selection *selection = made_up_selection(NAMES("base"), NAMES("now", "=shut"));
    selection->database = empty_database;
    set_result(selection, (mse_summary_key){0, 0, 0, MSE_MEASURE_CATCH}, 2800.125, 100);
    mse_summary_row *with_errors = MSE_NEW(test_arena(), mse_summary_row, 1);
    *with_errors = *selection->summaries[MSE_MEASURE_CATCH];
    with_errors->mean_se = 3.25;
    with_errors->median_se = 4.5;
    selection->summaries[MSE_MEASURE_CATCH] = with_errors;
    set_result(selection, (mse_summary_key){0, 1, 0, MSE_MEASURE_CATCH}, 0, 0);
    set_result(selection, (mse_summary_key){0, 0, 0, MSE_MEASURE_CATCH_RATE}, 96.5, 1);
    set_result(selection, (mse_summary_key){0, 1, 0, MSE_MEASURE_CATCH_RATE}, NAN, 0);
    set_result(selection, (mse_summary_key){0, 0, 0, MSE_MEASURE_YEARS_BELOW_LIMIT}, 0.25, 0.0625);
    return selection;
}

static void the_comparison_has_medians_and_the_mean_risk(void)
{
    ASSERT_CONTAINS(table_text(mse_comparison_table, small_study(), MSE_FORMAT_TEXT),
                    "Scenario: base\n"
                    "Procedure     Catch  Catch rate        Risk\n"
                    "           t a year      kg per  % of years\n"
                    "                          night\n"
                    "---------  --------  ----------  ----------\n"
                    "now           2,800        96.5        31.2\n"
                    "=shut             0           -           -\n");
    ASSERT_CONTAINS(table_text(mse_comparison_table, small_study(), MSE_FORMAT_CSV),
                    "scenario,procedure,catch_t,catch_rate,years_below_limit\n"
                    "base,now,2800.125,96.5,0.3125\n");
}

static void the_comparison_fits_a_terminal(void)
{
    mse_selection *selection = made_up_selection(
        NAMES("base", "dear"), numbered_names("a_name_of_thirty_two_characters", 3));
    selection->database = empty_database;
    selection->run.effort_unit = "boat-day";
    set_usual_results(selection, 0.1);
    const char *text = table_text(mse_comparison_table, selection, MSE_FORMAT_TEXT);
    ASSERT_CONTAINS(text, "Scenario: dear");
    CU_ASSERT(longest_line(text) <= 100);
}

static void the_summary_as_csv_is_in_the_units_of_the_database(void)
{
    const char *csv = table_text(mse_summary_table, small_study(), MSE_FORMAT_CSV);
    ASSERT_CONTAINS(
        csv, "scenario,procedure,stock,measure,n,mean,p2_5,p25,median,p75,p97_5,mean_se,median_se\n"
             "base,now,all,catch_t,1000,2900.125,2400.125,2700.125,2800.125,3000.125,"
             "3300.125,3.25,4.5\n");
    ASSERT_CONTAINS(csv, ",all,catch_rate,0,,,,,,,,\n");
    ASSERT_CONTAINS(csv, "years_below_limit,1000,0.3125,0,0.1875,0.25,0.375,0.5625,,\n");
    CU_ASSERT_PTR_NULL(strstr(csv, ",=shut"));
}

static void the_summary_as_text_leaves_out_what_is_never_defined(void)
{
    mse_selection *selection = small_study();
    set_result(selection, (mse_summary_key){0, 0, 0, MSE_MEASURE_PROFIT}, NAN, 0);
    const char *text = table_text(mse_summary_table, selection, MSE_FORMAT_TEXT);
    ASSERT_CONTAINS(text,
                    "Scenario: base. Catch (catch_t), t a year\n"
                    "Procedure      n   Mean   SE   2.5%    25%  Median   SE    75%  97.5%\n"
                    "---------  -----  -----  ---  -----  -----  ------  ---  -----  -----\n"
                    "now        1,000  2,900  3.2  2,400  2,700   2,800  4.5  3,000  3,300\n");
    CU_ASSERT_PTR_NULL(strstr(text, "Profit"));
    choose_one(&selection->measures, MSE_MEASURE_PROFIT);
    ASSERT_CONTAINS(table_text(mse_summary_table, selection, MSE_FORMAT_TEXT), "Profit");
}

static void units_are_those_of_the_fishery(void)
{
    mse_run_facts run = {.effort_unit = "hour", .currency = "R$"};
    ASSERT_TEXT(mse_in_own_units(&run, "{effort}s a year", test_arena()), "hours a year");
    run.effort_unit = "hours";
    ASSERT_TEXT(mse_in_own_units(&run, "{effort}s a year", test_arena()), "hours a year");

    const mse_notation losses =
        mse_notation_for(&run, "{currency}", (mse_extent){-23.4e6, 1e5}, test_arena());
    ASSERT_TEXT(losses.unit, "million R$");
    ASSERT_TEXT(mse_noted(losses, -23.44e6).text, "-23.4");
}

int main(void)
{
    mse_errors errors = {0};
    if (mse_database_open(&empty_database, NULL, MSE_WRITE, &errors) != MSE_OK) {
        return MSE_FAILED;
    }
    const int result = RUN_TESTS(TEST(the_comparison_has_medians_and_the_mean_risk),
                                 TEST(the_comparison_fits_a_terminal),
                                 TEST(the_summary_as_csv_is_in_the_units_of_the_database),
                                 TEST(the_summary_as_text_leaves_out_what_is_never_defined),
                                 TEST(units_are_those_of_the_fishery));
    mse_database_close(empty_database);
    return result;
}
