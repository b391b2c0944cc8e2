/* Things that must come out the same however the model gets to them. */
#include "tests/runner/simulation.h"

static const char *const ONE_WAY = "from,to,share\nbay,sea,0.2\n";
static const char *const BOTH_WAYS =
    "months,from,to,share\nJan-Jun,bay,sea,0.3\nJul-Dec,sea,bay,0.1\n";
static const char *const COSTS = "fuel_cost,,,,1500\nvessel_cost,,,,50000\ndays_per_vessel,,,,100";

static mse_folder with_prices(mse_folder folder)
{
    return test_folder_with(folder, "prices.csv", "from_length,price\n1,10\n35,16\n");
}

static void an_unfished_stock_stays_unfished(void)
{
    static const int step_counts[] = {1, 2, 3, 4, 6, 12, 52};
    for (size_t index = 0; index < 2 * MSE_COUNT(step_counts); index++) {
        const mse_folder folder = test_folder_with(
            with_calendar(small_fishery(""), step_counts[index / 2], 5), "movement.csv",
            index % 2 ? ONE_WAY : "from,to,share\nbay,sea,0.2\nsea,bay,0.1\n");
        const simulation run = simulate(folder, "name,effort\nnone,0\n", DETERMINISTIC);
        for (size_t year = 0; year < run.years; year++) {
            ASSERT_CLOSE(yearly(&run, 0, 0, year, MSE_YEARLY_SPAWNING_RATIO), 1, 1e-7);
            ASSERT_CLOSE(yearly(&run, 0, 0, year, MSE_YEARLY_BIOMASS_RATIO), 1, 1e-7);
        }
        CU_ASSERT(isnan(measure(&run, 0, 0, MSE_MEASURE_CATCH_RATE)));
    }
}

static void check_steady_states(mse_folder folder)
{
    const simulation run =
        simulate(with_prices(with_calendar(folder, 12, 70)),
                 "name,effort\nmsy,E_MSY\nmey,E_MEY\nmeyv,E_MEYv\ntarget,E_target\n"
                 "under_msy,0.99*E_MSY\nover_msy,1.01*E_MSY\n"
                 "under_mey,0.99*E_MEY\nover_mey,1.01*E_MEY\n",
                 DETERMINISTIC);
    const size_t last = run.years - 1;
    for (size_t goal = 0; goal < MSE_GOALS; goal++) {
        const double *point = run.central->value[goal];
        const double catch_t = yearly(&run, goal, 0, last, MSE_YEARLY_CATCH);
        ASSERT_CLOSE(catch_t, point[MSE_POINT_CATCH], 1e-5);
        ASSERT_CLOSE(yearly(&run, goal, 0, last, MSE_YEARLY_SPAWNING_RATIO),
                     point[MSE_POINT_SPAWNING], 1e-5);
        ASSERT_CLOSE(yearly(&run, goal, 0, last, MSE_YEARLY_HARVEST_RATE), point[MSE_POINT_HARVEST],
                     1e-5);
        ASSERT_CLOSE(1000 * catch_t / point[MSE_POINT_EFFORT], point[MSE_POINT_CATCH_RATE], 1e-5);
    }
    ASSERT_CLOSE(run.central->value[MSE_TARGET][MSE_POINT_SPAWNING], 0.6, 1e-6);
    for (size_t side = 0; side < 2; side++) {
        CU_ASSERT(yearly(&run, 4 + side, 0, last, MSE_YEARLY_CATCH) <
                  yearly(&run, 0, 0, last, MSE_YEARLY_CATCH));
        CU_ASSERT(yearly(&run, 6 + side, 0, last, MSE_YEARLY_PROFIT) <
                  yearly(&run, 1, 0, last, MSE_YEARLY_PROFIT));
    }
}

static void fishing_at_each_reference_effort_reaches_its_point(void)
{
    const mse_folder folder = small_fishery(COSTS);
    check_steady_states(test_folder_with(folder, "movement.csv", ONE_WAY));
    check_steady_states(test_folder_with(folder, "movement.csv", BOTH_WAYS));
    check_steady_states(
        test_folder_with(folder, "stocks.csv", "stock,model,recruitment\nprawn,length,ricker\n"));
}

static void a_replicate_at_the_central_values_has_the_central_points(void)
{
    const simulation run = simulate(with_prices(small_fishery(COSTS)), "name,effort\nany,100\n",
                                    (settings){.replicates = 2});
    for (size_t goal = 0; goal < MSE_GOALS; goal++) {
        for (size_t aspect = 0; aspect < MSE_POINT_ASPECTS; aspect++) {
            ASSERT_CLOSE(run.points[1].value[goal][aspect], run.central->value[goal][aspect], 2e-4);
        }
    }
}

static void a_fishery_that_never_pays_is_best_left_alone(void)
{
    const simulation run = simulate(with_prices(small_fishery("fuel_cost,,,,1e6")),
                                    "name,effort,close_below\nmey,E_MEY,CPUE_MEY\n", DETERMINISTIC);
    CU_ASSERT(run.central->value[MSE_MEY][MSE_POINT_EFFORT] == 0);
    CU_ASSERT(run.central->value[MSE_MEY][MSE_POINT_SPAWNING] > 0.999999);
    CU_ASSERT(run.central->value[MSE_MEY][MSE_POINT_CATCH_RATE] > 0);
    CU_ASSERT(measure(&run, 0, 0, MSE_MEASURE_CATCH) == 0);
}

static void two_half_fleets_equal_one(void)
{
    const char *procedures =
        "name,effort,tac,closures\ndays,2000,,40%: Mar\nquota,,700,Jan\nboth,3000,600,\n";
    const mse_folder folder = test_folder_with(with_prices(small_fishery(COSTS)), "history.csv",
                                               "year,catch_t\n2004,500\n2005,800\n");
    mse_folder halves = test_folder_with(folder, "fleets.csv",
                                         "fleet,region\nfirst,bay\nsecond,bay\noffshore,sea\n");
    halves = test_folder_with(halves, "effort_pattern.csv",
                              "fleet,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec\n"
                              "first,1,1,1,1,1,1,1,1,1,1,1,1\nsecond,1,1,1,1,1,1,1,1,1,1,1,1\n"
                              "offshore,2,2,2,2,2,2,2,2,2,2,2,2\n");
    const simulation one = simulate(folder, procedures, DETERMINISTIC);
    const simulation two = simulate(halves, procedures, DETERMINISTIC);
    ASSERT_CLOSE(two.central->value[MSE_MEY][MSE_POINT_CATCH],
                 one.central->value[MSE_MEY][MSE_POINT_CATCH], 1e-6);
    for (size_t index = 0; index < one.procedures; index++) {
        for (mse_measure which = 0; which < MSE_MEASURES; which++) {
            if (which != MSE_MEASURE_SURVEY_RATE) {
                ASSERT_CLOSE(1 + measure(&two, index, 0, which), 1 + measure(&one, index, 0, which),
                             1e-8);
            }
        }
    }
}

static void two_half_stocks_equal_one(void)
{
    const char *procedures = "name,effort,tac\ndays,2000,\nquota,,700\n";
    const simulation one = simulate(with_prices(small_fishery(COSTS)), procedures, DETERMINISTIC);
    const simulation two =
        simulate(test_folder_with(with_prices(small_fishery(test_format("%s\nr0,,,,5e7", COSTS))),
                                  "stocks.csv", "stock,model\nbrown,length\ngrooved,length\n"),
                 procedures, DETERMINISTIC);
    for (size_t index = 0; index < one.procedures; index++) {
        ASSERT_CLOSE(measure(&two, index, 0, MSE_MEASURE_NPV),
                     measure(&one, index, 0, MSE_MEASURE_NPV), 1e-8);
        ASSERT_CLOSE(measure(&two, index, 0, MSE_MEASURE_BIOMASS_RATIO),
                     measure(&one, index, 0, MSE_MEASURE_BIOMASS_RATIO), 1e-8);
        ASSERT_CLOSE(2 * stock_measure(&two, index, 1, MSE_MEASURE_CATCH),
                     measure(&one, index, 0, MSE_MEASURE_CATCH), 1e-8);
    }
    ASSERT_CLOSE(2 * two.central[1].value[MSE_MSY][MSE_POINT_CATCH],
                 one.central->value[MSE_MSY][MSE_POINT_CATCH], 1e-8);
}

/* All in one length class, and fully selected: a number that can be followed by hand. */
static void a_stock_of_one_class_follows_the_equations(void)
{
    const mse_folder folder = with_calendar(
        small_fishery("min_length,,,,30\nmax_length,,,,32\nrecruit_length_sd,,,,0.01\ngrowth_linf,,"
                      ",,30\ngrowth_sd,,,,0\nselectivity_l50,,,,0\nselectivity_slope,,,,9\n"
                      "recruit_length,,,,30\nnatural_mortality,,,,1"),
        1, 1);
    const simulation run = simulate(
        folder, "name,effort,closures\nopen,1000,\npart,1000,40%: Jan-Dec\n", DETERMINISTIC);
    const double biomass_t = 2 * 1e8 / (1 - exp(-1)) * exp(-0.5) * 0.002 * pow(30, 2.7) / 1e6;
    ASSERT_CLOSE(measure(&run, 0, 0, MSE_MEASURE_CATCH), biomass_t * (1 - exp(-0.5)), 1e-12);
    ASSERT_CLOSE(measure(&run, 1, 0, MSE_MEASURE_CATCH), biomass_t * 0.6 * (1 - exp(-0.5 / 0.6)),
                 1e-12);
    ASSERT_CLOSE(measure(&run, 0, 0, MSE_MEASURE_MEAN_LENGTH), 30, 1e-12);
}

int main(void)
{
    return RUN_TESTS(TEST(an_unfished_stock_stays_unfished),
                     TEST(fishing_at_each_reference_effort_reaches_its_point),
                     TEST(a_replicate_at_the_central_values_has_the_central_points),
                     TEST(a_fishery_that_never_pays_is_best_left_alone),
                     TEST(two_half_fleets_equal_one), TEST(two_half_stocks_equal_one),
                     TEST(a_stock_of_one_class_follows_the_equations));
}
