/* The delay-difference and production models, and fisheries of several stocks. */
#include "tests/runner/simulation.h"

static const char *const DELAY_ROWS =
    "natural_mortality,,2\nsteepness,,0.6\nr0,,1e8\nrecruitment_peak,,2\n"
    "recruitment_concentration,,1.5\nbrody_rho,,0.85\nrecruit_weight,,0.015\n"
    "prerecruit_weight,,0.011\n";

static mse_folder one_fleet(const char *stocks, const char *rows, int steps, int years)
{
    mse_folder folder = test_folder_with(
        (mse_folder){.path = "pool"}, "fishery.csv",
        test_format("setting,value\nfirst_year,2001\nlast_year,2002\nsteps_per_year,%d\n"
                    "projection_years,%d\n",
                    steps, years));
    folder = test_folder_with(folder, "stocks.csv",
                              test_format("stock,model,recruitment\n%s\n", stocks));
    folder = test_folder_with(folder, "fleets.csv", "fleet\ntrawl\n");
    return test_folder_with(folder, "parameters.csv",
                            test_format("parameter,stock,value\ncatchability,,0.001\n%s", rows));
}

enum { AGES = 400 };

typedef struct {
    double catch_t, spawners;
} age_year;

/* Every age in months has its own number and weight. */
static age_year run_ages(double numbers[AGES], double strength, double effort)
{
    double timing[12];
    double total = 0;
    for (int month = 0; month < 12; month++) {
        total += timing[month] = exp(1.5 * cos(2 * M_PI * (month + 1 - 2) / 12));
    }
    const double taken = -expm1(-0.001 * effort / 12);
    const double survival = exp(-2.0 / 12) * (1 - taken);
    age_year year = {0};
    for (int month = 0; month < 12; month++) {
        numbers[0] = 1e8 * strength * timing[month] / total;
        for (int age = AGES - 1; age >= 0; age--) {
            const double kg = 0.011 + 0.004 * (1 - pow(0.85, age + 1)) / (1 - 0.85);
            year.catch_t += numbers[age] * kg * exp(-1.0 / 12) * taken / 1000;
            year.spawners += numbers[age] / 2 * (1 - survival) / -log(survival);
            numbers[age] = age > 0 ? numbers[age - 1] * survival : 0;
        }
    }
    return year;
}

static void delay_difference_equals_an_age_structured_stock(void)
{
    for (int is_ricker = 0; is_ricker < 2; is_ricker++) {
        const mse_folder folder =
            one_fleet(is_ricker ? "prawn,delay_difference,ricker" : "prawn,delay_difference",
                      DELAY_ROWS, 12, 8);
        const simulation run = simulate(folder, "name,effort\nrising,500*year\n", DETERMINISTIC);
        double numbers[AGES] = {0};
        double unfished = 0;
        for (int year = 0; year < AGES / 12 + 1; year++) {
            unfished = run_ages(numbers, 1, 0).spawners;
        }
        double ratio = 1;
        for (size_t year = 0; year < run.years; year++) {
            const double strength =
                is_ricker ? ratio * pow(3, 1.25 * (1 - ratio)) : 2.4 * ratio / (0.4 + 2 * ratio);
            const age_year wanted = run_ages(numbers, strength, 500.0 * (double)(year + 1));
            ratio = wanted.spawners / unfished;
            ASSERT_CLOSE(yearly(&run, 0, 0, year, MSE_YEARLY_CATCH), wanted.catch_t, 1e-11);
            ASSERT_CLOSE(yearly(&run, 0, 0, year, MSE_YEARLY_SPAWNING_RATIO), ratio, 1e-11);
        }
    }
}

static void production_has_the_textbook_msy(void)
{
    static const int step_counts[] = {1, 12, 52};
    static const double shapes[] = {1, 0, 2.5};
    for (size_t index = 0; index < 9; index++) {
        const double shape = shapes[index / 3];
        const mse_folder folder = one_fleet(
            "fish,production",
            test_format("growth_r,,0.6\ncarrying_capacity,,8000\nproduction_shape,,%g\n", shape),
            step_counts[index % 3], 1);
        const simulation run =
            simulate(folder, "name,effort\nnone,0\n", (settings){.replicates = 1});
        const double depletion = shape == 0 ? exp(-1) : pow(1 + shape, -1 / shape);
        const double msy = 0.6 * 8000 * depletion / (1 + shape); /* rK/4 for Schaefer */
        ASSERT_CLOSE(run.central->value[MSE_MSY][MSE_POINT_SPAWNING], depletion, 1e-5);
        /* A shape above 1 peaks nearer to collapse, and is held to the accuracy that the manual
         * states. */
        ASSERT_CLOSE(run.central->value[MSE_MSY][MSE_POINT_CATCH], msy, shape > 1 ? 2e-4 : 1e-9);
        ASSERT_CLOSE(run.points->value[MSE_MSY][MSE_POINT_CATCH], msy, shape > 1 ? 2e-4 : 1e-7);
    }
}

static void production_follows_its_equation_from_its_first_depletion(void)
{
    mse_folder folder =
        one_fleet("fish,production",
                  "growth_r,,0.4\ncarrying_capacity,,1000\ninitial_depletion,,0.5\n", 1, 1);
    folder = test_folder_with(folder, "history.csv", "year,catch_t\n2001,150\n2002,20\n");
    folder = test_folder_with(folder, "recruitment.csv", "year,deviation\n2002,0.1\n");
    const simulation run = simulate(folder, "name,tac\nquota,60\n", DETERMINISTIC);
    const double second = (500 + 0.4 * 500 * 0.5 - 150) * exp(0.1);
    const double third = second + 0.4 * second * (1 - second / 1000) - 20;
    ASSERT_CLOSE(run.history[MSE_YEARLY_SPAWNING_RATIO], 0.5, 1e-12);
    ASSERT_CLOSE(measure(&run, 0, 0, MSE_MEASURE_SPAWNING_RATIO), third / 1000, 1e-12);
    ASSERT_CLOSE(measure(&run, 0, 0, MSE_MEASURE_CATCH), 60, 1e-9);
    CU_ASSERT(isnan(measure(&run, 0, 0, MSE_MEASURE_MEAN_LENGTH)));
}

static void process_noise_has_its_stated_spread(void)
{
    const mse_folder folder = one_fleet(
        "fish,production", "growth_r,,0.4\ncarrying_capacity,,1000\nprocess_sd,,0.3\n", 1, 1);
    const simulation run =
        simulate(folder, "name,effort\nnone,0\n", (settings){.replicates = 2000});
    double mean = 0;
    double variance = 0;
    for (size_t replicate = 0; replicate < run.replicates; replicate++) {
        const double ratio = measure(&run, 0, replicate, MSE_MEASURE_SPAWNING_RATIO);
        mean += ratio / 2000;
        variance += pow(log(ratio) + 0.045, 2) / 2000;
    }
    ASSERT_CLOSE(mean, 1, 3 * 0.31 / sqrt(2000));
    ASSERT_CLOSE(sqrt(variance), 0.3, 3 / sqrt(2 * 2000));
}

static const char *const MIXED_ROWS =
    "natural_mortality,tiger,2\nsteepness,tiger,0.6\nr0,tiger,1e8\nbrody_rho,tiger,0.85\n"
    "recruit_weight,tiger,0.015\nprerecruit_weight,tiger,0.011\ngrowth_r,blue,1.2\n"
    "carrying_capacity,blue,2000\n";

static mse_folder mixed_fishery(const char *rows, int years)
{
    mse_folder folder = with_calendar(
        one_fleet("tiger,delay_difference\nblue,production", "", 12, years), 12, years);
    folder = test_folder_with(folder, "fleets.csv", "fleet,region\ninshore,bay\noffshore,sea\n");
    folder =
        test_folder_with(folder, "effort_pattern.csv",
                         "fleet,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec\n"
                         "inshore,0,1,4,3,1,0,0,0,0,0,0,0\noffshore,0,0,0,1,1,1,2,2,2,0,0,0\n");
    return test_folder_with(
        folder, "parameters.csv",
        test_format("parameter,stock,value,fleet\ncatchability,,0.001\n%s%s", MIXED_ROWS, rows));
}

static void fishing_at_a_reference_point_reaches_it(void)
{
    for (int moves = 0; moves < 2; moves++) {
        const mse_folder folder =
            test_folder_with(mixed_fishery("", 150), "movement.csv",
                             moves ? "from,to,share\nbay,sea,0.2\nsea,bay,0.1\n" : NULL);
        const simulation run =
            simulate(folder, "name,effort\nmsy,E_MSY\ntarget,E_target\n", DETERMINISTIC);
        ASSERT_CLOSE(yearly(&run, 0, 0, run.years - 1, MSE_YEARLY_CATCH),
                     run.central->value[MSE_MSY][MSE_POINT_CATCH], 1e-5);
        ASSERT_CLOSE(measure(&run, 1, 0, MSE_MEASURE_SPAWNING_RATIO), 0.6, 1e-5);
    }
}

static void a_quota_on_one_stock_stops_only_the_fleets_that_catch_it(void)
{
    const simulation run = simulate(mixed_fishery("catchability,blue,0,offshore\n", 1),
                                    "name,effort,tac\nfree,1800\nshut,1800,blue: 0\n"
                                    "held,1800,blue: 100\n",
                                    DETERMINISTIC);
    ASSERT_CLOSE(measure(&run, 0, 0, MSE_MEASURE_EFFORT), 1800, 1e-12);
    ASSERT_CLOSE(measure(&run, 1, 0, MSE_MEASURE_EFFORT), 900, 1e-12);
    ASSERT_CLOSE(stock_measure(&run, 2, 1, MSE_MEASURE_CATCH), 100, 1e-9);
    CU_ASSERT(stock_measure(&run, 2, 0, MSE_MEASURE_CATCH) <
              stock_measure(&run, 0, 0, MSE_MEASURE_CATCH));
}

static void overlapping_quotas_are_each_taken_in_any_order(void)
{
    const simulation run = simulate(mixed_fishery("catchability,blue,0,offshore\n", 1),
                                    "name,effort,tac\nwide_first,5000,1200; inshore: "
                                    "100\nnarrow_first,5000,inshore: 100; 1200\n"
                                    "paced,,1200; inshore: 100\nby_stock,5000,tiger: 900; blue: "
                                    "50\nreversed,5000,blue: 50; tiger: 900\n",
                                    DETERMINISTIC);
    for (size_t procedure = 0; procedure < 3; procedure++) {
        ASSERT_CLOSE(measure(&run, procedure, 0, MSE_MEASURE_CATCH), 1200, 1e-9);
    }
    CU_ASSERT(is_identical(&run, 0, &run, 1, 0) && is_identical(&run, 3, &run, 4, 0));
    ASSERT_CLOSE(stock_measure(&run, 3, 0, MSE_MEASURE_CATCH), 900, 1e-9);
    ASSERT_CLOSE(stock_measure(&run, 3, 1, MSE_MEASURE_CATCH), 50, 1e-9);
}

static void a_fleet_that_cannot_catch_a_stock_gets_none_of_its_history(void)
{
    const mse_folder folder = mixed_fishery("catchability,blue,0,offshore\n", 1);
    const char *const histories[] = {"year,stock,catch_t\n2005,blue,500\n",
                                     "year,stock,fleet,catch_t\n2005,blue,inshore,500\n"};
    const simulation unnamed = simulate(test_folder_with(folder, "history.csv", histories[0]),
                                        "name,effort\nsome,900\n", DETERMINISTIC);
    const simulation named = simulate(test_folder_with(folder, "history.csv", histories[1]),
                                      "name,effort\nsome,900\n", DETERMINISTIC);
    CU_ASSERT(is_identical(&unnamed, 0, &named, 0, 0));

    const simulation twice =
        simulate(test_folder_with(
                     folder, "history.csv",
                     "year,month,stock,catch_t,effort\n2005,,blue,5,120\n2005,Apr,tiger,5,10\n"),
                 "name,effort\nsome,900\n", DETERMINISTIC);
    ASSERT_CONTAINS(twice.messages, "If they are the same days");
}

static void noise_alone_cannot_wipe_out_a_production_stock(void)
{
    const mse_folder folder = one_fleet(
        "fish,production", "growth_r,,1\ncarrying_capacity,,1000\nprocess_sd,,0.4\n", 1, 20);
    const simulation run = simulate(folder, "name,effort\nnone,0\n", (settings){.replicates = 200});
    for (size_t replicate = 0; replicate < run.replicates; replicate++) {
        CU_ASSERT(measure(&run, 0, replicate, MSE_MEASURE_LOWEST_SPAWNING_RATIO) > 0.01);
    }
}

static void two_half_stocks_equal_one(void)
{
    static const struct {
        const char *model, *rows, *size;
        double whole;
    } models[] = {{"production", "growth_r,,0.8\n", "carrying_capacity", 4000},
                  {"delay_difference",
                   "natural_mortality,,2\nsteepness,,0.5\nbrody_rho,,0.8\n"
                   "recruit_weight,,0.02\nprerecruit_weight,,0.01\n",
                   "r0", 1e8}};
    for (size_t index = 0; index < MSE_COUNT(models); index++) {
        simulation runs[2];
        for (int parts = 1; parts <= 2; parts++) {
            const char *model = models[index].model;
            mse_folder folder = one_fleet(
                parts == 1 ? test_format("a,%s", model) : test_format("a,%s\nb,%s", model, model),
                test_format("%s%s,,%g\nfuel_cost,,2000\n", models[index].rows, models[index].size,
                            models[index].whole / parts),
                12, 5);
            folder = test_folder_with(folder, "prices.csv", "price\n12\n");
            runs[parts - 1] =
                simulate(folder, "name,effort,tac\nmey,E_MEY\nquota,,0.8*MSY\n", DETERMINISTIC);
        }
        static const mse_measure compared[] = {MSE_MEASURE_CATCH, MSE_MEASURE_EFFORT,
                                               MSE_MEASURE_NPV, MSE_MEASURE_SPAWNING_RATIO,
                                               MSE_MEASURE_BIOMASS_RATIO};
        for (size_t at = 0; at < 2 * MSE_COUNT(compared); at++) {
            ASSERT_CLOSE(measure(&runs[1], at % 2, 0, compared[at / 2]),
                         measure(&runs[0], at % 2, 0, compared[at / 2]), 1e-9);
        }
    }
}

static void effort_past_a_steps_capacity_moves_to_other_open_steps(void)
{
    /* Ten vessels make at most 200 days a month between them. Of 900 days the inshore fleet would
     * spend 100, 400, 300 and 100; once two months are full, the others hold 200 as well. */
    const char *const procedures = "name,effort\nfits,inshore: 700; offshore: 0\n"
                                   "overflows,inshore: 900; offshore: 0\nshared,4000\n";
    const mse_folder folder = mixed_fishery("vessels,,5\nmax_days_per_step,,20\n", 1);
    const simulation run = simulate(folder, procedures, DETERMINISTIC);
    ASSERT_CLOSE(measure(&run, 0, 0, MSE_MEASURE_EFFORT), 700, 1e-12);
    ASSERT_CLOSE(measure(&run, 1, 0, MSE_MEASURE_EFFORT), 4 * 200, 1e-12);
    ASSERT_CLOSE(measure(&run, 2, 0, MSE_MEASURE_EFFORT), 8 * 200, 1e-12);
    CU_ASSERT_EQUAL(run.cases[0].stops[MSE_STOPPED_BY_EFFORT], 1);
    CU_ASSERT_EQUAL(run.cases[1].stops[MSE_STOPPED_BY_CAPACITY], 1);

    const mse_folder by_hand = test_folder_with(
        mixed_fishery("", 1), "effort_pattern.csv",
        "fleet,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec\n"
        "inshore,0,150,200,200,150,0,0,0,0,0,0,0\noffshore,1,0,0,0,0,0,0,0,0,0,0,0\n");
    const simulation wanted = simulate(by_hand, procedures, DETERMINISTIC);
    ASSERT_CLOSE(measure(&run, 0, 0, MSE_MEASURE_CATCH), measure(&wanted, 0, 0, MSE_MEASURE_CATCH),
                 1e-12);
}

static void replicates_do_not_depend_on_their_neighbours(void)
{
    mse_folder folder = mixed_fishery("", 3);
    folder = test_folder_with(
        folder, "parameters.csv",
        test_format("parameter,stock,value,distribution,lower,upper\ncatchability,,0.001\n%s"
                    "production_shape,blue,1,uniform,0,3\nvessels,,5\n"
                    "max_days_per_step,,20,uniform,10,40\n",
                    MIXED_ROWS));
    const simulation few =
        simulate(folder, "name,effort\nmsy,E_MSY\n", (settings){.replicates = 3});
    const simulation many =
        simulate(folder, "name,effort\nmsy,E_MSY\n", (settings){.replicates = 20});
    for (size_t replicate = 0; replicate < few.replicates; replicate++) {
        CU_ASSERT(is_identical(&few, 0, &many, 0, replicate));
    }
}

static void each_model_asks_for_its_own_parameters(void)
{
    mse_errors errors = {0};
    mse_fishery *fishery = NULL;
    mse_folder folder = one_fleet("fish,production,", "r0,,5\n", 1, 1);
    CU_ASSERT_EQUAL(mse_fishery_load(&fishery, &folder, &errors), MSE_BAD_INPUT);
    ASSERT_REPORTED(&errors, "expected a row that gives growth_r");
    ASSERT_REPORTED(&errors, "carrying_capacity");
    ASSERT_REPORTED(&errors, "r0 has no effect");
    folder = one_fleet("prawn,delay_difference,",
                       test_format("%sprerecruit_weight,prawn,1\n", DELAY_ROWS), 12, 1);
    CU_ASSERT_EQUAL(mse_fishery_load(&fishery, &folder, &errors), MSE_BAD_INPUT);
    ASSERT_REPORTED(&errors, "at most the recruit_weight");
    mse_errors_free(&errors);
}

int main(void)
{
    return RUN_TESTS(
        TEST(delay_difference_equals_an_age_structured_stock),
        TEST(production_has_the_textbook_msy),
        TEST(production_follows_its_equation_from_its_first_depletion),
        TEST(process_noise_has_its_stated_spread), TEST(fishing_at_a_reference_point_reaches_it),
        TEST(a_quota_on_one_stock_stops_only_the_fleets_that_catch_it),
        TEST(overlapping_quotas_are_each_taken_in_any_order),
        TEST(a_fleet_that_cannot_catch_a_stock_gets_none_of_its_history),
        TEST(noise_alone_cannot_wipe_out_a_production_stock), TEST(two_half_stocks_equal_one),
        TEST(effort_past_a_steps_capacity_moves_to_other_open_steps),
        TEST(replicates_do_not_depend_on_their_neighbours),
        TEST(each_model_asks_for_its_own_parameters));
}
