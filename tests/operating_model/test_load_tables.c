/* Patterns, history, movement, reallocation, prices, fleet sizes and trends. */
#include "tests/operating_model/load_support.h"

enum { NOV, DEC, JAN, FEB, MAR, STEPS = 12 }; /* the steps of the mixed fishery */

static const char MONTHS[] = "Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec";

/* The commercial weights sum to 20. */
static const char EFFORT[] = "big,2,0,2,0,0,0,0,0,0,0,0,0\nbig_north,1,3,0,0,0,0,0,0,0,0,4,0\n"
                             "small,8,0,0,0,0,0,0,0,0,0,0,0\nsurvey,0,5,0,0,0,0,0,0,0,0,0,0\n";

static mse_folder with_effort(const char *settings, const char *rows)
{
    return test_folder_with(mixed_with_settings(settings), "effort_pattern.csv",
                            test_format("fleet,%s\n%s", MONTHS, rows));
}

static void closed_months_hand_their_effort_to_open_ones(void)
{
    const mse_fishery *fishery = LOAD(with_effort("usual_closures,Jan-Feb; 50%: Mar\n", EFFORT));
    const double *pattern = fishery->effort_pattern;
    const double *usual = fishery->usual_pattern;
    ASSERT_CLOSE(pattern[FEB * MIXED_FLEETS + BIG_NORTH], 3.0 / 20, 1e-15);
    ASSERT_CLOSE(pattern[MAR * MIXED_FLEETS + BIG_SOUTH], 2.0 / 20, 1e-15);
    ASSERT_CLOSE(usual[NOV * MIXED_FLEETS + BIG_NORTH], 8.0 / 20, 1e-15);
    ASSERT_CLOSE(usual[MAR * MIXED_FLEETS + BIG_SOUTH], 4.0 / 20, 1e-15);
    ASSERT_CLOSE(usual[JAN * MIXED_FLEETS + SMALL_SOUTH], 0, 0);
    CU_ASSERT(usual[FEB * MIXED_FLEETS + SURVEY] == 1 && usual[JAN * MIXED_FLEETS + SURVEY] == 0);
}

static void effort_weights_fit_any_step(void)
{
    const double *pattern = LOAD(with_effort("steps_per_year,2\n", EFFORT))->effort_pattern;
    ASSERT_CLOSE(pattern[BIG_NORTH], 8.0 / 20, 1e-15);
    /* November holds the midpoints of the first four weeks. */
    pattern = LOAD(with_effort("steps_per_year,52\n", EFFORT))->effort_pattern;
    ASSERT_CLOSE(pattern[3 * MIXED_FLEETS + BIG_NORTH], 1.0 / 20, 1e-15);
    ASSERT_CLOSE(pattern[4 * MIXED_FLEETS + BIG_NORTH], 0, 0);
    pattern = LOAD_WARNED(with_effort("", "big,4,0,0,0,0,0,0,0,0,0,0,0\n"),
                          "the fleet small_south has no row")
                  ->effort_pattern;
    ASSERT_CLOSE(pattern[MAR * MIXED_FLEETS + SMALL_SOUTH], 1.0 / 20, 1e-15);

    ASSERT_REFUSED(with_effort("", ",0,0,0,0,0,0,0,0,0,0,0,0\n"), "expected a weight above 0");
    ASSERT_REFUSED(with_effort("", ",0,-1,0,0,0,0,0,0,0,0,0,0\n"), "row 2, column Feb: expected");
    ASSERT_REFUSED(with_effort("", test_format("%sbig_north,1,1,1,1,1,1,1,1,1,1,1,1\n", EFFORT)),
                   "row 6, column fleet: row 3 already gives this pattern");
}

static mse_folder with_spawning(const char *settings, const char *rows)
{
    return test_folder_with(mixed_with_settings(settings), "spawning_pattern.csv",
                            test_format("stock,%s\n%s", MONTHS, rows));
}

static void spawning_weights_hold_for_weeks_and_add_over_months(void)
{
    const char *rows = "king,1,2,3,4,5,6,7,8,9,10,11,12\n,2,2,2,2,2,2,2,2,2,2,2,2\n";
    const mse_stock_description *stocks = LOAD(with_spawning("steps_per_year,52\n", rows))->stocks;
    CU_ASSERT(stocks[KING].spawning_pattern[3] == 11 && stocks[KING].spawning_pattern[4] == 12);
    stocks = LOAD(with_spawning("steps_per_year,4\n", rows))->stocks;
    CU_ASSERT(stocks[KING].spawning_pattern[0] == 24 && stocks[TIGER].spawning_pattern[0] == 6);
    ASSERT_REFUSED(with_spawning("", "king,0,0,0,0,0,0,0,0,0,0,0,0\n"),
                   "spawning_pattern.csv, row 2, column Jan: expected a weight above 0");
}

static mse_folder with_history(const char *settings, const char *rows)
{
    return test_folder_with(
        with_effort(settings, EFFORT), "history.csv",
        test_format("year,month,stock,fleet,catch_t,effort,fishing_power,step,catch_kg\n%s", rows));
}

static double caught(const mse_fishery *fishery, size_t time, size_t stock, size_t fleet)
{
    return fishery->history.catch_kg[(time * MIXED_STOCKS + stock) * MIXED_FLEETS + fleet];
}

static void history_is_spread_by_the_usual_pattern(void)
{
    const mse_fishery *fishery =
        LOAD(with_history("usual_closures,big_north: Nov\n",
                          "2001,,king,,20\n2001/02,,tiger,big,12\n2003,Jan,king,big,4\n"
                          "2003,Nov,king,big_north,7\n2003,Dec,king,big,6\n"));
    ASSERT_CLOSE(caught(fishery, FEB, KING, BIG_NORTH), 6000, 1e-14);
    ASSERT_CLOSE(caught(fishery, NOV, KING, BIG_NORTH), 0, 0);
    ASSERT_CLOSE(caught(fishery, JAN, KING, SMALL_SOUTH), 8000, 1e-14);
    ASSERT_CLOSE(caught(fishery, FEB, KING, SURVEY), 0, 0);
    ASSERT_CLOSE(caught(fishery, STEPS + MAR, TIGER, BIG_SOUTH), 2000, 1e-14);
    ASSERT_CLOSE(caught(fishery, 2 * STEPS + JAN, KING, BIG_SOUTH), 2000, 1e-14);
    /* A month that is usually closed, and one that has no weight. */
    ASSERT_CLOSE(caught(fishery, 2 * STEPS + NOV, KING, BIG_NORTH), 7000, 1e-14);
    ASSERT_CLOSE(caught(fishery, 2 * STEPS + DEC, KING, BIG_NORTH), 3000, 1e-14);
}

static void history_fits_any_step(void)
{
    const char *months = "2001,Nov,king,small,8\n2001,Dec,king,small,1\n";
    const mse_fishery *fishery = LOAD(with_history("steps_per_year,4\n", months));
    ASSERT_CLOSE(caught(fishery, 0, KING, SMALL_SOUTH), 9000, 1e-14);
    fishery = LOAD(
        with_history("steps_per_year,52\n", test_format("%s2002,,king,small,,,,52,5\n", months)));
    ASSERT_CLOSE(caught(fishery, 3, KING, SMALL_SOUTH), 2000, 1e-14);
    ASSERT_CLOSE(caught(fishery, 103, KING, SMALL_SOUTH), 5, 1e-14);
}

static void effort_repeated_for_each_stock_is_one_effort(void)
{
    const mse_fishery *fishery =
        LOAD_WARNED(with_history("", "2001,Jan,king,small,1,30,2\n2001,Feb,,small,,9\n"
                                     "2001,Jan,tiger,small,2,30,2\n"),
                    "row 3, column catch_t: no catch is given for this effort");
    CU_ASSERT(fishery->history.effort[JAN * MIXED_FLEETS + SMALL_SOUTH] == 30);
    CU_ASSERT(fishery->history.standard_effort[JAN * MIXED_FLEETS + SMALL_SOUTH] == 60);
    CU_ASSERT(fishery->history.standard_effort[FEB * MIXED_FLEETS + SMALL_SOUTH] == 9);

    fishery = LOAD_WARNED(with_history("", "2001,Jan,king,small,1,30\n2001,1,king,small,2,5\n"),
                          "row 3, column year: row 2 has the same period, stock and fleet");
    CU_ASSERT(fishery->history.effort[JAN * MIXED_FLEETS + SMALL_SOUTH] == 35);
    ASSERT_CLOSE(caught(fishery, JAN, KING, SMALL_SOUTH), 3000, 0);
}

static void bad_history_names_its_cell(void)
{
    static const char *const cases[][2] = {
        {"2000,,king,,1", "row 2, column year: expected a year from 2001 to 2003"},
        {"2001,Jna,king,,1", "row 2, column month: expected a month"},
        {"2001,,king,,1,,,13", "row 2, column step: expected a whole number from 1 to 12"},
        {"2001,Jan,king,,1,,,1", "row 2, column step: step 1 of a year that starts in Nov"},
        {"2001,,,,1", "row 2, column stock: expected the stock that was caught"},
        {"2001,,king,survey,1", "row 2, column fleet: expected a commercial fleet"},
        {"2001,,king,,-1", "row 2, column catch_t: expected a number of at least 0"},
        {"2001,,king,,1e308", "row 2, column catch_t: expected a number of at most"},
        {"2001,,king,,1,,,,1000", "row 2, column catch_kg: expected a catch in catch_t or"},
        {"2001,,king,,1,1,0", "row 2, column fishing_power: expected a number above 0"},
        {"2001,,tiger,,1,5\n2001,,king,,1,6",
         "row 3, column effort: expected the same as in row 2"},
        {"2001,,tiger,,1,5\n2001,,king,,1,5,2", "row 3, column fishing_power: expected the same"},
    };
    for (size_t index = 0; index < MSE_COUNT(cases); index++) {
        ASSERT_REFUSED(with_history("", test_format("%s\n", cases[index][0])),
                       test_format("history.csv, %s", cases[index][1]));
    }
    LOAD_WARNED(with_history("", "2001,,king,,NA\n"), "column catch_t: the row has neither");
    ASSERT_REFUSED(mixed_with("history.csv", "year,catch\n2001,1\n"), "unknown column \"catch\"",
                   "expected a column catch_t or catch_kg");
}

static mse_folder with_movement(const char *settings, const char *rows)
{
    return test_folder_with(
        mixed_with_settings(test_format("regions,north south east\n%s", settings)), "movement.csv",
        test_format("from,to,share,months,stock\n%s", rows));
}

static void movement_keeps_what_does_not_leave(void)
{
    const mse_stock_description *stocks =
        LOAD(with_movement("", "north,,0.1\n,east,0.8,Dec,king\n"))->stocks;
    const double usually[] = {0.8, 0.1, 0.1, 0, 1, 0, 0, 0, 1};
    const double in_december[] = {0, 0.1, 0.9, 0, 0.2, 0.8, 0, 0, 1};
    for (size_t cell = 0; cell < 9; cell++) {
        ASSERT_CLOSE(stocks[TIGER].movement[DEC * 9 + cell], usually[cell], 1e-15);
        ASSERT_CLOSE(stocks[KING].movement[JAN * 9 + cell], usually[cell], 1e-15);
        ASSERT_CLOSE(stocks[KING].movement[DEC * 9 + cell], in_december[cell], 1e-15);
    }
    ASSERT_REFUSED(with_movement("", "north,south,0.6\nnorth,east,0.5,Mar\n"),
                   "movement.csv, row 3, column share: the shares that leave north in Mar come to "
                   "1.1");
    ASSERT_REFUSED(with_movement("", "north,eats,0.1\n"),
                   "column to: unknown region \"eats\"; did");
    ASSERT_REFUSED(with_movement("steps_per_year,4\n", "north,east,0.1,Jan\n"), "column months");
}

static mse_folder with_reallocation(const char *rows)
{
    return mixed_with("reallocation.csv", test_format("from,to,share\n%s", rows));
}

static void reallocation_covers_groups(void)
{
    const double *shares =
        LOAD(with_reallocation("big_south,small_south,0.7\nbig,,0.2\n"))->reallocation;
    const double wanted[MIXED_FLEETS * MIXED_FLEETS] = {0, 0.2, 0.2, 0, 0.2, 0, 0.7};
    for (size_t pair = 0; pair < MSE_COUNT(wanted); pair++) {
        ASSERT_CLOSE(shares[pair], wanted[pair], 0);
    }
    ASSERT_REFUSED(with_reallocation("small,big,0.6\n"),
                   "row 2, column share: the shares that leave small_south come to 1.2");
    ASSERT_REFUSED(with_reallocation("small,big,0.1\nsmall,big,0.2\n"),
                   "row 3, column to: row 2 already gives the share from small_south to big_north");
    ASSERT_REFUSED(with_reallocation("big_north,big_north,0.1\n"), "cannot take its own effort");
    ASSERT_REFUSED(with_reallocation("big,survey,0.1\n"), "column to: expected a commercial fleet");
}

static mse_folder with_prices(const char *rows)
{
    return mixed_with("prices.csv", test_format("from_length,price,months,fleet,stock\n%s", rows));
}

/* Each of the ten length classes is one digit of `prices` and of `grades`. */
static void assert_prices(const mse_stock_description *stock, size_t step, size_t fleet,
                          const char *prices, const char *grades)
{
    for (size_t class = 0; class < stock->classes; class ++) {
        const size_t cell = (step * MIXED_FLEETS + fleet) * stock->classes + class;
        ASSERT_CLOSE(stock->price[cell], prices[class] - '0', 0);
        ASSERT_CLOSE(stock->grade[cell], grades[class] - '0', 0);
    }
}

static void prices_overlay_one_another(void)
{
    const mse_stock_description *stocks =
        LOAD(with_prices("13,7,Dec\n15,2\n11,1\n17.5,3\n40,9\n16,8,Dec\n"
                         ",9,Dec,small big_north\n14,5,,,king\n19,6,Mar,north\n"))
            ->stocks;
    assert_prices(&stocks[TIGER], JAN, BIG_SOUTH, "0111122233", "0111122233");
    assert_prices(&stocks[TIGER], DEC, BIG_SOUTH, "0117778888", "0111112222");
    assert_prices(&stocks[TIGER], DEC, SMALL_SOUTH, "9999999999", "1111111111");
    assert_prices(&stocks[KING], MAR, BIG_NORTH, "0111555556", "0111111111");
    LOAD_WARNED(with_prices("1,5,Nov-Dec\n1,6,Dec\n"), "row 3, column price: replaces the price");
    ASSERT_REFUSED(with_prices("1,5\n1,6\n"), "row 3, column from_length: row 2 already gives");
    ASSERT_REFUSED(with_prices("1,-5\n"), "prices.csv, row 2, column price");
    ASSERT_REFUSED(with_prices("1,5,,smal\n"), "did you mean \"small\"?");
}

static void fleet_sizes_are_sorted(void)
{
    const mse_fleet_sizes sizes =
        LOAD(mixed_with("fleet_size.csv", "vessels,fishing_power\n10,1\n5,1.2\n"))->fleet_sizes;
    CU_ASSERT(sizes.count == 2 && sizes.vessels[0] == 5 && sizes.fishing_power[0] == 1.2);
    ASSERT_REFUSED(mixed_with("fleet_size.csv", "vessels,fishing_power\n5,1\n5,2\n"),
                   "fleet_size.csv, row 3, column vessels: row 2 already gives a value for 5");
}

static mse_folder with_trends(const char *rows)
{
    return mixed_with("trends.csv", test_format("year,quantity,index,scenario\n%s", rows));
}

static void trends_join_their_years_with_straight_lines(void)
{
    const mse_fishery *fishery = LOAD(with_trends(
        "2007,price,3\n2,price,2\n2003,fuel_cost,1\n2013,fuel_cost,2\n5,price,0.5,slump\n"));
    const mse_scenario *scenarios = fishery->scenarios;
    const double price[] = {1, 2, 2.5, 3, 3};
    for (size_t year = 0; year < MSE_COUNT(price); year++) {
        ASSERT_CLOSE(scenarios[0].trends[MSE_PRICE_TREND][year], price[year], 1e-15);
        ASSERT_CLOSE(scenarios[1].trends[MSE_PRICE_TREND][year], year < 4 ? 1 : 0.5, 0);
        ASSERT_CLOSE(scenarios[1].trends[MSE_FUEL_TREND][year], 1.1 + 0.1 * (double)year, 1e-15);
    }
    ASSERT_TEXT(scenarios[1].name, "slump");
    CU_ASSERT(scenarios[1].keeps_past);
    ASSERT_CLOSE(mse_fishery_central(fishery, 1, MSE_STEEPNESS, (mse_where){0}), 0.7, 0);
    ASSERT_REFUSED(with_trends("1,price,1\n2004,price,2\n"), "row 3, column year: row 2 already");
    ASSERT_REFUSED(with_trends("0,price,1\n"), "column year: expected a whole number from 1");
    ASSERT_REFUSED(with_trends("1,prices,1\n"),
                   "column quantity: unknown quantity \"prices\"; did");
    ASSERT_REFUSED(with_trends("1,price,0\n"), "column index: expected a number above 0");
}

int main(void)
{
    return RUN_TESTS(
        TEST(closed_months_hand_their_effort_to_open_ones), TEST(effort_weights_fit_any_step),
        TEST(spawning_weights_hold_for_weeks_and_add_over_months),
        TEST(history_is_spread_by_the_usual_pattern), TEST(history_fits_any_step),
        TEST(effort_repeated_for_each_stock_is_one_effort), TEST(bad_history_names_its_cell),
        TEST(movement_keeps_what_does_not_leave), TEST(reallocation_covers_groups),
        TEST(prices_overlay_one_another), TEST(fleet_sizes_are_sorted),
        TEST(trends_join_their_years_with_straight_lines));
}
