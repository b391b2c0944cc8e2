/* Parameters, scenarios, recruitment deviations, draws and correlations. */
#include <string.h>

#include "tests/operating_model/load_support.h"

static double of_fleet(const mse_fishery *fishery, size_t scenario, mse_parameter parameter,
                       size_t fleet)
{
    return mse_fishery_central(fishery, scenario, parameter, (mse_where){.fleet = fleet});
}

static void the_manual_holds_the_parameter_table(void)
{
    mse_errors errors = {0};
    mse_file manual = {0};
    REQUIRE_OK(mse_file_read(&manual, MSE_SOURCE_DIR "/docs/inputs.md", test_arena(), &errors),
               &errors);
    mse_text reference = {0};
    mse_parameter_write_reference(&reference);
    ASSERT_CONTAINS(reference.data, "| `r0` | animals a year | at least 0 | 0 | stock, region | ");
    for (const char *line = reference.data; *line != '\0'; line += strcspn(line, "\n") + 1) {
        ASSERT_CONTAINS(manual.bytes, test_format("\n%.*s\n", (int)strcspn(line, "\n"), line));
    }
    mse_text_free(&reference);
}

static void every_parameter_has_its_own_name_and_a_valid_default(void)
{
    const char *items[MSE_PARAMETERS];
    const mse_names names = mse_parameter_names(items);
    for (mse_parameter parameter = 0; parameter < MSE_PARAMETERS; parameter++) {
        const mse_parameter_info *info = mse_parameter_describe(parameter);
        CU_ASSERT_EQUAL(mse_names_find(names, info->name), parameter);
        CU_ASSERT(!isfinite(info->fallback) || mse_range_holds(info->range, info->fallback));
        CU_ASSERT(info->needed_by == 0 || isnan(info->fallback));
    }
    const mse_fishery *fishery = LOAD(smallest_folder());
    CU_ASSERT(isnan(of_fleet(fishery, 0, MSE_CATCHABILITY, 0)));
    CU_ASSERT(isinf(of_fleet(fishery, 0, MSE_MAX_DAYS_PER_VESSEL, 0)));
    CU_ASSERT(of_fleet(fishery, 0, MSE_INTEREST_RATE, 0) == 0.05);
}

static void the_most_qualified_row_wins(void)
{
    const mse_fishery *fishery = LOAD(mixed_with_parameters(
        "growth_k,4,king,south,female\ngrowth_k,2,,,female\ngrowth_k,3,king,,female\n"
        "fuel_cost,3,,,,big_south\nfuel_cost,2,,,,big\nfuel_cost,1,,,,all\nvessels,7,,south\n"));
    const double wanted[] = {1.5, 2, 1.5, 2, 1.5, 3, 1.5, 4};
    for (size_t place = 0; place < MSE_COUNT(wanted); place++) {
        const mse_where where = {place / 4, place / 2 % 2, place % 2, .fleet = MSE_NONE};
        ASSERT_CLOSE(mse_fishery_central(fishery, 0, MSE_GROWTH_K, where), wanted[place], 0);
    }
    const double fuel[MIXED_FLEETS] = {2, 3, 1, 1};
    const double vessels[MIXED_FLEETS] = {0, 7, 7, 0};
    for (size_t fleet = 0; fleet < MIXED_FLEETS; fleet++) {
        ASSERT_CLOSE(of_fleet(fishery, 0, MSE_FUEL_COST, fleet), fuel[fleet], 0);
        ASSERT_CLOSE(of_fleet(fishery, 0, MSE_VESSELS, fleet), vessels[fleet], 0);
    }
}

static void a_tie_names_both_rows_unless_a_third_outranks_them(void)
{
    ASSERT_REFUSED(mixed_with_parameters("r0,5\n"),
                   "row 14, column parameter: this row and row 4 both set r0");
    ASSERT_REFUSED(mixed_with_parameters("r0,1,king\nr0,2,,south\n"),
                   "row 15, column parameter: this row and row 14 both set r0 for stock king, "
                   "region south");
    LOAD(mixed_with_parameters("r0,1,king\nr0,2,,south\nr0,3,king,south\n"));
    ASSERT_REFUSED(mixed_with_parameters("vessels,1,,,,big\nvessels,2,,south\n"),
                   "both set vessels for fleet big_south");
    ASSERT_REFUSED(
        mixed_with_parameters("vessels,1,,,,big\nvessels,3,,,,big_south\nvessels,2,,south\n"),
        "row 16, column parameter: this row and row 15");
}

static void bad_rows_name_their_cell(void)
{
    static const char *const cases[][2] = {
        {"fuel_cots,1", "parameter: unknown parameter \"fuel_cots\"; did you mean \"fuel_cost\"?"},
        {"fuel_cost,much", "value: expected a number of at least 0, found \"much\""},
        {"max_harvest_rate,1", "value: expected a number above 0 and below 1"},
        {"interest_rate,0", "value: expected a number above 0"},
        {"steepness,1.2,king", "value: expected a number above 0.2 and at most 1"},
        {"steepness,0.2,tiger", "value: expected a number above 0.2, found"},
        {"interest_rate,0.1,,,,big", "fleet: expected a blank, as interest_rate cannot differ"},
        {"weight_a,1,,north", "region: expected a blank, as weight_a cannot differ by region; it "
                              "takes stock, sex"},
        {"r0,1,kign", "stock: unknown stock \"kign\"; did you mean \"king\"?"},
        {"growth_k,1,,,femal", "sex: unknown sex \"femal\"; did you mean \"female\"?"},
        {"vessels,1,,,,smal", "fleet: unknown fleet or group \"smal\"; did you mean \"small\"?"},
        {"vessels,1,,north,,small", "region: the row covers no fleet that works in north"},
        {"vessels,1,,,,,norml,1", "distribution: unknown distribution \"norml\"; did you mean"},
        {"vessels,1,,,,,normal", "sd: expected a number, which a normal distribution needs"},
        {"vessels,1,,,,,normal,-1", "sd: expected a number of at least 0"},
        {"vessels,0,,,,,lognormal,1", "value: expected a median above 0"},
        {"vessels,1,,,,,uniform,,0", "upper: expected a number, which a uniform distribution"},
        {"vessels,1,,,,,uniform,,2,0", "upper: expected a number above the lower bound of 2"},
        {"vessels,3,,,,,uniform,,0,2", "value: expected a value within the row's bounds"},
        {"vessels,2,,,,,logitnormal,1,0,2", "value: expected a value within the row's bounds"},
        {"length_step,1,,,,,normal,1", "distribution: expected a blank, as length_step is the"},
        {"vessels,1,,,,,,,,,,maybe", "estimate: expected yes or no"},
    };
    for (size_t index = 0; index < MSE_COUNT(cases); index++) {
        ASSERT_REFUSED(mixed_with_parameters(test_format("%s\n", cases[index][0])),
                       test_format("parameters.csv, row 14, column %s", cases[index][1]));
    }
    LOAD_WARNED(mixed_with_parameters("vessels,1,,,,,,2\n"), "column sd: not used");
    LOAD_WARNED(mixed_with_parameters("maturity_l50,15\n"), "no effect without a maturity_slope");
    ASSERT_REFUSED(mixed_with_parameters(numbered_rows("", "r0,", MSE_MAX_PARAMETER_ROWS, "\n")),
                   "more than the limit of 20000 rows");
}

static void a_row_is_valid_within_its_range_and_its_bounds(void)
{
    const mse_fishery *fishery =
        LOAD(mixed_with_parameters("steepness,1.5,tiger,,,,normal,0.1,,,h,yes\n"
                                   "steepness,0.5,king,,,,logitnormal,0.1,0,0.9\n"
                                   "vessels,2,,,,,uniform,,2,3\ngrowth_peak,-14\n"));
    const mse_parameter_row *rows = &fishery->rows[FIRST_ADDED_ROW];
    CU_ASSERT(rows[0].distribution == MSE_NORMAL && rows[0].sd == 0.1 && rows[0].estimate);
    CU_ASSERT(isinf(rows[0].valid.upper) && isinf(rows[0].lower) && rows[0].scenario == MSE_ALL);
    ASSERT_TEXT(rows[0].place, "parameters.csv, row 14");
    CU_ASSERT(rows[1].valid.lower == 0.2 && rows[1].valid.excludes_lower && rows[1].lower == 0);
    CU_ASSERT(rows[1].valid.upper == 0.9 && !rows[1].estimate);
    CU_ASSERT(mse_range_holds(rows[2].valid, 2) && !mse_range_holds(rows[2].valid, 1.9));
}

static void a_row_keeps_its_luck_when_others_change(void)
{
    const mse_parameter_row *rows =
        &LOAD(mixed_with_parameters("r0,1,king\nr0,1,tiger\nvessels,1,,,,,,,,,boats\n"))
             ->rows[FIRST_ADDED_ROW];
    const uint64_t streams[] = {rows[0].stream, rows[1].stream, rows[2].stream};
    CU_ASSERT(streams[0] != streams[1]);
    rows = &LOAD(mixed_with_parameters("vessels,5,,,,big,,,,,boats\nR0,9,King\n"))
                ->rows[FIRST_ADDED_ROW];
    CU_ASSERT(rows[0].stream == streams[2] && rows[1].stream == streams[0]);
}

static mse_folder with_parameter(const char *old, const char *new)
{
    return edited(mixed_folder(), "parameters.csv", old, new);
}

static void only_what_is_used_is_required(void)
{
    ASSERT_REFUSED(with_parameter("growth_k,1.5\n", ""), "expected a row that gives growth_k");
    ASSERT_REFUSED(with_parameter("min_length,10\n", ""), "a row that gives min_length");
    ASSERT_REFUSED(with_parameter("weight_b,2.7", "weight_b,2.7,,,male"),
                   "weight_b for stock tiger, sex female");
    ASSERT_REFUSED(with_parameter("r0,1e6", "r0,1e6,tiger"), "some region, of r0 for stock king");
    ASSERT_REFUSED(mixed_with_parameters("spawning_share,0\n"), "of spawning_share for stock");
    ASSERT_REFUSED(with_parameter("recruit_length_sd,2", "recruit_length_sd,2,,north"),
                   "recruit_length_sd or recruit_length_log_sd for stock tiger, region south");

    mse_folder folder = with_parameter("recruit_length,12", "recruit_length,12,,north");
    ASSERT_REFUSED(folder, "recruit_length for stock tiger, region south");
    folder = edited(folder, "parameters.csv", "r0,1e6", "r0,1e6,,north");
    LOAD(folder);
    ASSERT_REFUSED(test_folder_with(folder, "scenarios.csv", "scenario,parameter,value\nx,r0,1\n"),
                   "region south in the scenario x");

    folder = with_parameter("selectivity_l50,14", "selectivity_l50,14,tiger\ncatchability,0,king");
    LOAD(folder);
    ASSERT_REFUSED(
        test_folder_with(folder, "history.csv", "year,stock,fleet,catch_t\n2001,king,small,1\n"),
        "selectivity_l50 for stock king, fleet small_south");
}

static void each_stock_has_its_own_length_classes(void)
{
    const mse_stock_description *stocks =
        LOAD(mixed_with_parameters("length_step,0.1,king\nmin_length,1,king\n"))->stocks;
    CU_ASSERT(stocks[TIGER].classes == 10 && stocks[TIGER].first_length == 10);
    CU_ASSERT(stocks[KING].classes == 181 && stocks[KING].length_step == 0.1);
    ASSERT_REFUSED(mixed_with_parameters("max_length,9,king\n"),
                   "row 14, column value: expected from 2 to the limit of 500 length classes");
    ASSERT_REFUSED(mixed_with_parameters("length_step,0.01,king\n"), "makes 901");
}

static mse_folder with_scenarios(const char *rows)
{
    return test_folder_with(mixed_with_parameters("fuel_cost,5,,,,big_north\n"), "scenarios.csv",
                            test_format("scenario,parameter,value,fleet\n%s", rows));
}

static void scenario_rows_outrank_all_others(void)
{
    const mse_fishery *fishery =
        LOAD(with_scenarios("dear,fuel_cost,8,small\nfrail,steepness,0.3\nDear,fuel_cost,7\n"));
    const mse_scenario *scenarios = fishery->scenarios;
    CU_ASSERT_EQUAL(fishery->scenario_names.count, 3);
    ASSERT_CLOSE(of_fleet(fishery, 0, MSE_FUEL_COST, BIG_NORTH), 5, 0);
    ASSERT_CLOSE(of_fleet(fishery, 1, MSE_FUEL_COST, BIG_NORTH), 7, 0);
    ASSERT_CLOSE(of_fleet(fishery, 1, MSE_FUEL_COST, SMALL_SOUTH), 8, 0);
    CU_ASSERT(scenarios[2].rows[MSE_FUEL_COST] == scenarios[0].rows[MSE_FUEL_COST]);
    CU_ASSERT(scenarios[1].keeps_past && !scenarios[2].keeps_past);

    fishery = LOAD(with_scenarios("base,steepness,0.3\ndear,fuel_cost,7\n"));
    ASSERT_CLOSE(of_fleet(fishery, 0, MSE_STEEPNESS, 0), 0.3, 0);
    ASSERT_CLOSE(of_fleet(fishery, 1, MSE_STEEPNESS, 0), 0.7, 0);
    CU_ASSERT(!fishery->scenarios[1].keeps_past);

    ASSERT_REFUSED(with_scenarios("x,r0,1\nx,r0,2\n"), "scenarios.csv, row 3, column parameter");
    ASSERT_REFUSED(with_scenarios("x,max_length,30\n"), "is the same in every scenario");
    ASSERT_REFUSED(with_scenarios(",r0,1\n"), "row 2, column scenario: expected the name");
    ASSERT_REFUSED(with_scenarios(numbered_rows("", "s", MSE_MAX_SCENARIOS, ",r0,1\n")),
                   "row 201, column scenario: there are more than the limit of 200 scenarios");
}

static mse_folder with_deviations(const char *rows)
{
    return mixed_with("recruitment.csv", test_format("year,stock,deviation,sd,id\n%s", rows));
}

static void deviations_are_rows_with_ids(void)
{
    const mse_fishery *fishery =
        LOAD(with_deviations("2002,king,0.2,0.1\n2002,,-0.3\n2003,tiger,1,,flood\n"));
    const mse_parameter_row *king = &fishery->rows[fishery->stocks[KING].deviation_rows[1]];
    const mse_parameter_row *tiger = &fishery->rows[fishery->stocks[TIGER].deviation_rows[1]];
    CU_ASSERT(king->value == 0.2 && king->distribution == MSE_NORMAL && king->sd == 0.1);
    CU_ASSERT(tiger->value == -0.3 && tiger->distribution == MSE_FIXED);
    ASSERT_TEXT(king->id, "deviation_king_2002");
    ASSERT_TEXT(tiger->id, "deviation_2002");
    ASSERT_TEXT(fishery->rows[fishery->stocks[TIGER].deviation_rows[2]].id, "flood");
    CU_ASSERT_EQUAL(fishery->stocks[KING].deviation_rows[2], MSE_NONE);

    ASSERT_REFUSED(with_deviations("2004,,0\n"), "column year: expected a year from 2001 to 2003");
    ASSERT_REFUSED(with_deviations("2002,,0\n2002,,1\n"), "row 3, column year: row 2 already");
    ASSERT_REFUSED(with_deviations("2002,,0,-1\n"), "recruitment.csv, row 2, column sd");
}

static mse_folder with_ids(const char *name, const char *content)
{
    const mse_folder folder = mixed_with_parameters(
        "fuel_cost,5,,,,,normal,1,,,fuel\nrepair_cost,5,,,,,normal,1,,,repair\n"
        "other_cost,5,,,,,normal,1,,9,other\nvessels,3,,,,,,,,,boats\nlength_step,1,,,,,,,,,"
        "grid\n");
    return test_folder_with(
        test_folder_with(folder, "recruitment.csv", "year,deviation,sd\n2001,0,0.2\n"), name,
        content);
}

static void draws_supply_rows_by_id(void)
{
    const mse_fishery *fishery = LOAD(with_ids("draws.csv", "deviation_2001,Boats\n-1,4\n1,6\n"));
    CU_ASSERT(fishery->posterior.samples == 2 && fishery->posterior.columns == 2);
    CU_ASSERT(fishery->posterior.values[1] == 4 && fishery->posterior.values[2] == 1);
    CU_ASSERT_EQUAL(fishery->rows[FIRST_ADDED_ROW].draws_column, MSE_NONE);
    CU_ASSERT_EQUAL(fishery->rows[FIRST_ADDED_ROW + 3].draws_column, 1);
    CU_ASSERT_EQUAL(fishery->rows[fishery->stocks[KING].deviation_rows[0]].draws_column, 0);

    ASSERT_REFUSED(
        with_ids("draws.csv", "fuel,repiar\n1,1\n"),
        "draws.csv, column repiar: no row has the id \"repiar\"; did you mean \"repair\"");
    ASSERT_REFUSED(with_ids("draws.csv", "other\n1\n10\n"),
                   "row 3, column other: expected a number of at least 0 and at most 9");
    ASSERT_REFUSED(with_ids("draws.csv", "grid\n1\n"),
                   "length_step is the same in every replicate");
    ASSERT_REFUSED(with_ids("draws.csv", "fuel\n"), "expected a row of ids, and samples under it");
    ASSERT_REFUSED(with_ids("scenarios.csv", "scenario,parameter,value,id\nx,r0,1,Fuel\n"),
                   "scenarios.csv, row 2, column id: the id \"Fuel\" is already that of "
                   "parameters.csv, row 14");
}

static mse_folder with_pairs(const char *rows)
{
    return with_ids("correlations.csv", test_format("first,second,correlation\n%s", rows));
}

static void correlations_become_a_cholesky_factor(void)
{
    const mse_correlations found =
        LOAD(with_pairs("other,fuel,0.6\nrepair,fuel,-0.48\n"))->correlations;
    CU_ASSERT_EQUAL_FATAL(found.count, 3);
    CU_ASSERT(found.rows[0] == FIRST_ADDED_ROW + 2 && found.rows[1] == FIRST_ADDED_ROW);
    const double factor[] = {1, 0, 0, 0.6, 0.8, 0, 0, -0.6, 0.8};
    for (size_t cell = 0; cell < MSE_COUNT(factor); cell++) {
        ASSERT_CLOSE(found.factor[cell], factor[cell], 1e-14);
    }
    ASSERT_REFUSED(with_pairs("fuel,othre,0.5\n"), "row 2, column second: no row has the id");
    ASSERT_REFUSED(with_pairs("boats,fuel,0.5\n"), "column first: \"boats\" cannot be correlated");
    ASSERT_REFUSED(with_pairs("fuel,fuel,0.5\n"), "expected an id other than the first");
    ASSERT_REFUSED(with_pairs("fuel,other,1.5\n"),
                   "column correlation: expected a number above -1");
    ASSERT_REFUSED(with_pairs("fuel,other,0.5\nother,fuel,0.5\n"), "row 2 already correlates");
    ASSERT_REFUSED(with_pairs("fuel,other,0.9\nfuel,repair,0.9\nother,repair,-0.9\n"
                              "fuel,deviation_2001,0.1\n"),
                   "row 4, column correlation: the correlations of \"repair\" cannot all hold");
    LOAD_WARNED(test_folder_with(with_pairs("fuel,other,0.5\n"), "draws.csv", "fuel\n1\n"),
                "has no effect, as draws.csv supplies one of the pair");
}

static void too_many_correlated_rows_are_refused(void)
{
    mse_folder folder = edited(with_pairs(""), "fishery.csv", "2001", "1");
    folder = edited(folder, "fishery.csv", "2003", "500");
    folder = test_folder_with(folder, "recruitment.csv",
                              numbered_rows("year,deviation,sd\n", "", 500, ",0,1\n"));
    folder = test_folder_with(
        folder, "correlations.csv",
        numbered_rows("first,second,correlation\n", "fuel,deviation_", 500, ",0.01\n"));
    ASSERT_REFUSED(folder, "row 501, column second: more than the limit of 500 rows");
}

int main(void)
{
    return RUN_TESTS(
        TEST(the_manual_holds_the_parameter_table),
        TEST(every_parameter_has_its_own_name_and_a_valid_default),
        TEST(the_most_qualified_row_wins), TEST(a_tie_names_both_rows_unless_a_third_outranks_them),
        TEST(bad_rows_name_their_cell), TEST(a_row_is_valid_within_its_range_and_its_bounds),
        TEST(a_row_keeps_its_luck_when_others_change), TEST(only_what_is_used_is_required),
        TEST(each_stock_has_its_own_length_classes), TEST(scenario_rows_outrank_all_others),
        TEST(deviations_are_rows_with_ids), TEST(draws_supply_rows_by_id),
        TEST(correlations_become_a_cholesky_factor), TEST(too_many_correlated_rows_are_refused));
}
