/* Effort is conserved or lost, and catch held back, exactly as the model says. */
#include "tests/runner/simulation.h"

enum { FLEETS = 2 };

static double effort_of(mse_folder folder, const char *procedure)
{
    const simulation run = simulate(folder, procedure, DETERMINISTIC);
    return measure(&run, 0, 0, MSE_MEASURE_EFFORT);
}

static double stops(const simulation *run, size_t case_index, mse_stop stop)
{
    return run->cases[case_index].stops[stop];
}

static void a_closed_month_hands_its_effort_to_the_same_fleet(void)
{
    const mse_folder folder = small_fishery("");
    ASSERT_CLOSE(effort_of(folder, "name,effort,closures\na,1200,inshore: Jan-Sep; Dec\n"), 1200,
                 1e-12);
    ASSERT_CLOSE(effort_of(folder, "name,effort,closures\na,1200,inshore: Jan-Dec\n"), 600, 1e-12);
    ASSERT_CLOSE(effort_of(folder, "name,effort,closures\na,1200,90%: Jan-Dec\n"), 1200, 1e-12);
    ASSERT_CLOSE(effort_of(folder, "name,effort,uptake\na,1200,0.75\n"), 900, 1e-12);
}

static void limits_by_fleet_hold_each_fleet(void)
{
    const mse_folder folder = small_fishery("");
    const simulation run =
        simulate(folder,
                 "name,effort,tac\neach,inshore: 100; offshore: 700,\n"
                 "nested,1000; inshore: 100,\nquotas,,inshore: 100; offshore: 250\n",
                 DETERMINISTIC);
    ASSERT_CLOSE(measure(&run, 0, 0, MSE_MEASURE_EFFORT), 800, 1e-12);
    ASSERT_CLOSE(yearly(&run, 0, 0, 0, MSE_YEARLY_EFFORT_LIMIT), 800, 1e-12);
    ASSERT_CLOSE(measure(&run, 1, 0, MSE_MEASURE_EFFORT), 600, 1e-12);
    ASSERT_CLOSE(measure(&run, 1, 0, MSE_MEASURE_LIMIT_USED), 0.6, 1e-12);
    ASSERT_CLOSE(measure(&run, 2, 0, MSE_MEASURE_CATCH), 350, 1e-9);
}

static void quotas_of_fleets_that_share_a_region_are_both_met(void)
{
    const mse_folder folder =
        test_folder_with(small_fishery(""), "fleets.csv", "fleet,region\nbig,bay\nsmall,bay\n");
    const simulation run =
        simulate(folder, "name,tac\nquotas,big: 200; small: 50\n", DETERMINISTIC);
    ASSERT_CLOSE(measure(&run, 0, 0, MSE_MEASURE_CATCH), 250, 1e-8);
}

/* Each fleet plans 100 days a month. Inshore fishes January, and is then shut. */
static void a_shut_fleet_passes_on_its_shares_and_loses_the_rest(void)
{
    const mse_folder folder = test_folder_with(small_fishery(""), "reallocation.csv",
                                               "from,to,share\ninshore,offshore,0.4\n");
    const simulation run = simulate(folder,
                                    "name,effort,close_below,watch,closures\n"
                                    "shut,2400,inshore: 1e9,,\nlate,2400,inshore: 1e9,Oct,\n"
                                    "barred,2400,inshore: 1e9,,offshore: Dec\n"
                                    "capped,inshore: 1200; offshore: 1200,inshore: 1e9,,\n",
                                    DETERMINISTIC);
    ASSERT_CLOSE(measure(&run, 0, 0, MSE_MEASURE_EFFORT), 1200 + 100 + 11 * 40, 1e-12);
    ASSERT_CLOSE(measure(&run, 0, 0, MSE_MEASURE_SEASON_CLOSED), 11.0 / 24, 1e-12);
    ASSERT_CLOSE(measure(&run, 1, 0, MSE_MEASURE_EFFORT), 1200 + 1000 + 2 * 40, 1e-12);
    ASSERT_CLOSE(measure(&run, 2, 0, MSE_MEASURE_EFFORT), 1200 + 100 + 10 * 40, 1e-12);
    ASSERT_CLOSE(measure(&run, 3, 0, MSE_MEASURE_EFFORT), 1200 + 100, 1e-12);
    CU_ASSERT(run.cases[0].closed[0] == 0 && run.cases[0].closed[FLEETS] == (double)run.years);
    CU_ASSERT(run.cases[0].closed[FLEETS + 1] == 0 &&
              stops(&run, 0, MSE_STOPPED_BY_CATCH_RATE) == 1);
}

static void effort_that_lands_on_a_shut_fleet_is_passed_on_once_more(void)
{
    mse_folder folder = test_folder_with(small_fishery(""), "fleets.csv",
                                         "fleet,region\na,bay\nb,bay\nc,bay\nopen,sea\n");
    folder = test_folder_with(folder, "reallocation.csv",
                              "from,to,share\na,b,0.5\nb,c,0.5\nc,open,0.5\n");
    /* A month's 100 days give 50 from c, 25 from b, and nothing from a. */
    ASSERT_CLOSE(effort_of(folder, "name,effort,close_below\nshut,4800,a b c: 1e9\n"),
                 1200 + 300 + 11 * 75, 1e-12);
}

static void a_tac_is_met_exactly_and_its_effort_is_lost(void)
{
    const simulation run = simulate(small_fishery(""),
                                    "name,effort,tac,uptake\nfree,2000,,\nstopped,2000,300,\n"
                                    "paced,,300,\npart,,300,0.8\nslack,2000,1e6,\n",
                                    DETERMINISTIC);
    CU_ASSERT(measure(&run, 0, 0, MSE_MEASURE_CATCH) > 400);
    ASSERT_CLOSE(measure(&run, 1, 0, MSE_MEASURE_CATCH), 300, 1e-9);
    CU_ASSERT(measure(&run, 1, 0, MSE_MEASURE_EFFORT) < 1500);
    ASSERT_CLOSE(measure(&run, 2, 0, MSE_MEASURE_CATCH), 300, 1e-9);
    ASSERT_CLOSE(measure(&run, 3, 0, MSE_MEASURE_CATCH), 240, 1e-9);
    ASSERT_CLOSE(measure(&run, 3, 0, MSE_MEASURE_LIMIT_USED), 0.8, 1e-9);
    CU_ASSERT(measure(&run, 4, 0, MSE_MEASURE_CATCH) == measure(&run, 0, 0, MSE_MEASURE_CATCH));
    CU_ASSERT(stops(&run, 1, MSE_STOPPED_BY_TAC) == 1 &&
              stops(&run, 4, MSE_STOPPED_BY_EFFORT) == 1);
    /* Fished hard, the quota is gone by December; paced, it lasts. */
    const size_t december = (size_t)11 * FLEETS;
    CU_ASSERT(run.cases[1].closed[december] == (double)run.years &&
              run.cases[2].closed[december] == 0);
}

static void a_catch_cap_holds_its_months_alone(void)
{
    const simulation run =
        simulate(small_fishery(""),
                 "name,effort,catch_cap,closures\nonly,1200,Mar-Apr: 20,May-Feb\n"
                 "nothing,1200,Mar-Apr: 0,\n",
                 DETERMINISTIC);
    ASSERT_CLOSE(measure(&run, 0, 0, MSE_MEASURE_CATCH), 20, 1e-9);
    ASSERT_CLOSE(measure(&run, 1, 0, MSE_MEASURE_EFFORT), 1000, 1e-12);
    CU_ASSERT(stops(&run, 0, MSE_STOPPED_BY_CATCH_CAP) == 1);
}

static void fewer_vessels_have_less_capacity_and_more_power(void)
{
    const mse_folder folder =
        test_folder_with(small_fishery("vessels,,,,10\nmax_days_per_vessel,,,,100"),
                         "fleet_size.csv", "vessels,fishing_power\n20,1\n10,1.2\n");
    const simulation run =
        simulate(folder,
                 "name,vessels,effort,tac\nall,,5000,\nbetween,15,1000,\nsame,,1100,\n"
                 "few,4,5000,\nflat,,480,\nquota,4,,1e6\n",
                 DETERMINISTIC);
    ASSERT_CLOSE(measure(&run, 0, 0, MSE_MEASURE_EFFORT), 2000, 1e-12);
    ASSERT_CLOSE(measure(&run, 1, 0, MSE_MEASURE_CATCH), measure(&run, 2, 0, MSE_MEASURE_CATCH),
                 1e-12);
    ASSERT_CLOSE(measure(&run, 3, 0, MSE_MEASURE_CATCH), measure(&run, 4, 0, MSE_MEASURE_CATCH),
                 1e-12);
    ASSERT_CLOSE(measure(&run, 5, 0, MSE_MEASURE_EFFORT), 400, 1e-12);
    CU_ASSERT(stops(&run, 0, MSE_STOPPED_BY_CAPACITY) == 1 &&
              stops(&run, 1, MSE_STOPPED_BY_EFFORT) == 1);
}

static void extremes_give_finite_results(void)
{
    const mse_folder folder = with_calendar(
        small_fishery("steepness,,,,0.21\nselectivity_l50,,,,5\nrecruitment_sd,,,,0.5"), 12, 100);
    const simulation run = simulate(
        test_folder_with(folder, "prices.csv", "from_length,price\n1,10\n"),
        "name,effort,tac,closures\ncollapse,1e12,,\nimpossible,,1e12,\nclosed,,500,Jan-Dec\n",
        (settings){.replicates = 3});
    static const mse_measure always[] = {MSE_MEASURE_CATCH,         MSE_MEASURE_EFFORT,
                                         MSE_MEASURE_NPV,           MSE_MEASURE_SPAWNING_RATIO,
                                         MSE_MEASURE_BIOMASS_RATIO, MSE_MEASURE_CATCH_VARIATION,
                                         MSE_MEASURE_LIMIT_USED};
    for (size_t index = 0; index < run.procedures * MSE_COUNT(always); index++) {
        CU_ASSERT(measure(&run, index / MSE_COUNT(always), 2, always[index % MSE_COUNT(always)]) >=
                  0);
    }
    CU_ASSERT(measure(&run, 0, 0, MSE_MEASURE_SPAWNING_RATIO) < 1e-20);
    CU_ASSERT(measure(&run, 2, 0, MSE_MEASURE_EFFORT) == 0);
    CU_ASSERT(stops(&run, 1, MSE_STOPPED_BY_STOCK) == 3 &&
              stops(&run, 2, MSE_STOPPED_BY_CLOSURES) == 3);
}

static void a_procedure_without_a_limit_is_pointed_out(void)
{
    const simulation run =
        simulate(small_fishery(""), "name,effort\nhalf,inshore: 100\n", DETERMINISTIC);
    ASSERT_CONTAINS(run.messages, "neither an effort limit nor a TAC for fleet offshore");
}

int main(void)
{
    return RUN_TESTS(
        TEST(a_closed_month_hands_its_effort_to_the_same_fleet),
        TEST(limits_by_fleet_hold_each_fleet),
        TEST(quotas_of_fleets_that_share_a_region_are_both_met),
        TEST(a_shut_fleet_passes_on_its_shares_and_loses_the_rest),
        TEST(effort_that_lands_on_a_shut_fleet_is_passed_on_once_more),
        TEST(a_tac_is_met_exactly_and_its_effort_is_lost), TEST(a_catch_cap_holds_its_months_alone),
        TEST(fewer_vessels_have_less_capacity_and_more_power), TEST(extremes_give_finite_results),
        TEST(a_procedure_without_a_limit_is_pointed_out));
}
