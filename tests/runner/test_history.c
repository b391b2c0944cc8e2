/* The recorded catch, and the catchability and redraws that follow from it. */
#include <string.h>

#include "tests/runner/simulation.h"

static mse_folder without_catchability(const char *history)
{
    const mse_folder folder = small_fishery("");
    const char *parameters = mse_folder_find(&folder, "parameters.csv")->bytes;
    const char *kept =
        test_format("%.*s", (int)(strstr(parameters, "catchability,") - parameters), parameters);
    return test_folder_with(test_folder_with(folder, "parameters.csv", kept), "history.csv",
                            history);
}

static double past(const simulation *run, size_t replicate, size_t year, mse_quantity which)
{
    return run->history[(replicate * run->history_years + year) * MSE_HISTORY_QUANTITIES + which];
}

static void the_recorded_catch_is_taken(void)
{
    mse_folder folder = test_folder_with(
        small_fishery(""), "history.csv",
        "year,month,fleet,catch_t\n2002,,inshore,200\n2002,Mar,offshore,50\n2004,,,400\n");
    folder = test_folder_with(folder, "recruitment.csv", "year,deviation\n2001,0.25\n");
    const simulation run = simulate(folder, "name,effort\nany,100\n", DETERMINISTIC);
    static const double recorded[] = {0, 250, 0, 400, 0};
    for (size_t year = 0; year < MSE_COUNT(recorded); year++) {
        ASSERT_CLOSE(past(&run, 0, year, MSE_YEARLY_CATCH), recorded[year], 1e-12);
    }
    ASSERT_CLOSE(past(&run, 0, 0, MSE_YEARLY_RECRUITMENT), exp(0.25), 1e-12);
    const double ratio = past(&run, 0, 3, MSE_YEARLY_SPAWNING_RATIO);
    ASSERT_CLOSE(past(&run, 0, 4, MSE_YEARLY_RECRUITMENT), 2.4 * ratio / (0.4 + 2 * ratio), 1e-12);
}

/* With one step a year, the catch that an effort takes tells that effort's catchability exactly. */
static void catchability_is_recovered_from_catch_and_effort(void)
{
    const char *procedure = "name,effort\nsteady,800\n";
    const simulation known =
        simulate(with_calendar(small_fishery(""), 1, 3), procedure, DETERMINISTIC);
    const double catch_t = yearly(&known, 0, 0, 0, MSE_YEARLY_CATCH) / 2;
    const char *history = test_format("year,fleet,catch_t,effort,fishing_power\n2005,inshore,%.17g,"
                                      "400,\n2005,offshore,%.17g,200,2\n",
                                      catch_t, catch_t);
    const simulation found =
        simulate(with_calendar(without_catchability(history), 1, 3), procedure, DETERMINISTIC);
    ASSERT_CLOSE(yearly(&found, 0, 0, 0, MSE_YEARLY_CATCH),
                 yearly(&known, 0, 0, 1, MSE_YEARLY_CATCH), 1e-10);

    const mse_folder no_effort =
        test_folder_with(with_calendar(small_fishery(""), 1, 3), "history.csv",
                         test_format("year,catch_t\n2005,%.17g\n", 2 * catch_t));
    const simulation implied = simulate(no_effort, procedure, DETERMINISTIC);
    ASSERT_CLOSE(past(&implied, 0, 4, MSE_YEARLY_EFFORT), 800, 1e-10);
}

static void a_fleet_without_catchability_takes_a_tac_only(void)
{
    const mse_folder folder = without_catchability("year,catch_t\n2005,300\n");
    const simulation quota = simulate(folder, "name,tac\nquota,0.5*MSY\n", DETERMINISTIC);
    ASSERT_CLOSE(measure(&quota, 0, 0, MSE_MEASURE_CATCH),
                 quota.central->value[MSE_MSY][MSE_POINT_CATCH] / 2, 1e-9);
    CU_ASSERT(isnan(measure(&quota, 0, 0, MSE_MEASURE_EFFORT)));
    CU_ASSERT(isnan(quota.central->value[MSE_MSY][MSE_POINT_EFFORT]));
    const simulation days = try_simulation(folder, "name,effort\ndays,100\n", DETERMINISTIC);
    CU_ASSERT(days.status == MSE_BAD_INPUT);
    ASSERT_CONTAINS(days.messages,
                    "row 2, column effort: fleet inshore can be managed by TAC only");
}

static simulation run_with_catch(double tonnes, size_t replicates)
{
    const mse_folder folder =
        test_folder_with(small_fishery("r0,,,,1e8,lognormal,0.5"), "history.csv",
                         test_format("year,catch_t\n2004,%g\n2005,%g\n", tonnes, tonnes));
    return try_simulation(folder, "name,effort\nany,100\n", (settings){.replicates = replicates});
}

static void a_replicate_that_cannot_supply_the_catch_is_drawn_again(void)
{
    const simulation run = run_with_catch(1100, 80);
    CU_ASSERT_FATAL(run.status == MSE_OK);
    CU_ASSERT(run.redrawn > 3 && run.redrawn < 40);
    for (size_t replicate = 0; replicate < run.replicates; replicate++) {
        CU_ASSERT(past(&run, replicate, 3, MSE_YEARLY_CATCH) +
                      past(&run, replicate, 4, MSE_YEARLY_CATCH) >=
                  0.99 * 2200);
    }
    const simulation fewer = run_with_catch(1100, 21);
    for (size_t replicate = 0; replicate < fewer.replicates; replicate++) {
        CU_ASSERT(is_identical(&run, 0, &fewer, 0, replicate));
    }
}

static void a_history_that_most_cannot_supply_is_refused(void)
{
    const simulation most = run_with_catch(2600, 80);
    CU_ASSERT(most.status == MSE_BAD_INPUT);
    ASSERT_CONTAINS(most.messages, "most replicates cannot supply the recorded catch");
    const simulation all = run_with_catch(1e6, 1);
    CU_ASSERT(all.status == MSE_BAD_INPUT);
    ASSERT_CONTAINS(all.messages, "the stock cannot supply the recorded catch");
    const simulation central = run_with_catch(1e6, 0);
    CU_ASSERT(central.status == MSE_OK);
    ASSERT_CONTAINS(central.messages, "can supply only 0% of the recorded catch");
}

int main(void)
{
    return RUN_TESTS(TEST(the_recorded_catch_is_taken),
                     TEST(catchability_is_recovered_from_catch_and_effort),
                     TEST(a_fleet_without_catchability_takes_a_tac_only),
                     TEST(a_replicate_that_cannot_supply_the_catch_is_drawn_again),
                     TEST(a_history_that_most_cannot_supply_is_refused));
}
