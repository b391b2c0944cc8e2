/* Each column of procedures.csv, the manager's decisions over the years, and the standard rules. */
#include <string.h>

#include "tests/management_procedures/office.h"

enum { OCT, NOV, DEC, JAN, FEB, MAR, EVERY_STEP = (1 << STEPS) - 1 };
enum { NSW = 1 << NSW_SOUTH | 1 << NSW_NORTH, ALL_FLEETS = NSW | 1 << QLD };

#define CHECK_YEARS(csv, ...)                                                                      \
    check_years(csv, (double[]){__VA_ARGS__}, MSE_COUNT(((double[]){__VA_ARGS__})))

static void check_years(const char *csv, const double *wanted, size_t years)
{
    hire(read_procedures(csv));
    for (size_t time = 0; time < years * STEPS; time++) {
        const double amount = advise(time / STEPS, time % STEPS)->amounts[0][0];
        if (time % STEPS >= NOV) {
            assert_close(amount, wanted[time / STEPS], 1e-12, csv, __FILE__, __LINE__);
        }
    }
}

static bool is_limit(mse_limit found, mse_limit wanted)
{
    return found.kind == wanted.kind && found.stock == wanted.stock &&
           found.fleets == wanted.fleets && found.steps == wanted.steps;
}

static const char FULL_ROW[] =
    "name,vessels,effort,tac,catch_cap,closures,close_below,watch,uptake,uptake_sd,max_change,"
    "interval,x,description\n"
    "full,7,nsw: 6000; qld: x*E_MSY,brown: 900; tiger north: last_catch,qld "
    "November\u2013December: 40,"
    "nsw: Jan; 40%: Mar,350,Jan-Feb,88%,0.07,0.15,2,0.8,\"=Mine, \"\"all\"\" of it\"\n";

static void every_column_reaches_the_regulations(void)
{
    fresh_fishery();
    const mse_procedure *full = read_procedures(FULL_ROW);
    const mse_regulations rules = full->regulations;
    const mse_limit limits[] = {{MSE_EFFORT_LIMIT, MSE_ALL, NSW, EVERY_STEP},
                                {MSE_EFFORT_LIMIT, MSE_ALL, 1 << QLD, EVERY_STEP},
                                {MSE_TAC, BROWN, ALL_FLEETS, EVERY_STEP},
                                {MSE_TAC, TIGER, 1 << NSW_NORTH, EVERY_STEP},
                                {MSE_CATCH_CAP, MSE_ALL, 1 << QLD, 1 << NOV | 1 << DEC}};
    const double amounts[] = {6000, 4000, 900, 75, 40};
    CU_ASSERT_FATAL(rules.limit_count == MSE_COUNT(limits));
    hire(full);
    advise(0, OCT);
    const mse_advice *advice = advise(0, NOV);
    for (size_t index = 0; index < MSE_COUNT(limits); index++) {
        CU_ASSERT(is_limit(rules.limits[index], limits[index]));
        ASSERT_CLOSE(advice->amounts[index][0], amounts[index], 1e-12);
    }
    ASSERT_CLOSE(advice->amounts[3][MSE_LANES - 1], 75 * MSE_LANES, 1e-12);
    CU_ASSERT(rules.vessels == 7 && rules.uptake == 0.88 && rules.uptake_sd == 0.07);
    CU_ASSERT(rules.watched == (1 << JAN | 1 << FEB));
    for (size_t cell = 0; cell < (size_t)STEPS * FLEETS; cell++) {
        const size_t step = cell / FLEETS;
        const bool is_fishing = cell % FLEETS <= QLD;
        const double share =
            step == JAN && cell % FLEETS < QLD ? 1 : (step == MAR && is_fishing) * 0.4;
        CU_ASSERT(rules.closed_share[cell] == share);
        CU_ASSERT(advice->close_below[cell][0] ==
                  350 * (is_fishing && (step == JAN || step == FEB)));
    }
    const mse_regulations bare = read_procedures("name,tac\nbare,\n")->regulations;
    CU_ASSERT(bare.limit_count == 0 && bare.watched == 0 && isnan(bare.vessels));
    CU_ASSERT(bare.uptake == 1 && bare.uptake_sd == 0);
}

static void a_procedure_is_written_and_explained_in_full(void)
{
    const made_up *fishery = fresh_fishery();
    mse_text text = {0};
    mse_procedures_write(read_procedures(FULL_ROW), 1, &text);
    const mse_procedure *again = read_procedures(mse_text_string(&text));
    ASSERT_TEXT(again->description, "=Mine, \"all\" of it");
    ASSERT_CONTAINS(mse_text_string(&text), "\nfull,7,\"nsw: 6000; qld: x * E_MSY\",");
    mse_text_clear(&text);
    mse_procedure_explain(again, &fishery->layout, "boat-day", &fishery->reference, &text);
    ASSERT_TEXT(mse_text_string(&text),
                "The fishery has 7 vessels. Yearly effort of nsw is capped at 6,000 boat-days. "
                "Yearly effort of qld is capped at 4,000 boat-days (x * E_MSY). "
                "The yearly catch of brown is capped at 900 t. The yearly catch of tiger, north is "
                "capped at an amount set from a formula (last_catch). "
                "The catch of qld in Nov-Dec is capped at 40 t. Fishing is closed for nsw_south "
                "and nsw_north in Jan. Grounds with 40% of the stock are closed in Mar. "
                "A fleet stops for the rest of the year if its catch rate in Jan-Feb falls under "
                "350 kg per boat-day. Limits are decided every 2 years. "
                "A limit changes by at most 15% at a time. On average 88% of the limit is used. "
                "Here x is 0.8.");
    mse_text_free(&text);
}

static void a_name_of_both_a_fleet_and_a_stock_suits_its_column(void)
{
    static const char *const stocks[] = {"tiger", "qld"};
    fresh_fishery()->layout.stocks.items = stocks;
    const mse_limit *limits =
        read_procedures("name,effort,tac\nrule,qld: 1,qld: 2\n")->regulations.limits;
    CU_ASSERT(is_limit(limits[0], (mse_limit){MSE_EFFORT_LIMIT, MSE_ALL, 1 << QLD, EVERY_STEP}));
    CU_ASSERT(is_limit(limits[1], (mse_limit){MSE_TAC, 1, ALL_FLEETS, EVERY_STEP}));
}

static void like_fills_blank_cells_and_none_clears_them(void)
{
    fresh_fishery();
    const mse_procedure *rows = read_procedures("name,like,effort,closures,vessels,x,description\n"
                                                "grandchild,Child,,,,3,\n"
                                                "base,,x * 100,Jan,9,1,The first\n"
                                                "child,base,,NONE,7,,\n"
                                                "cleared,grandchild,none,Feb,none,,\n");
    ASSERT_CLOSE(first_decision(&rows[0]), 300, 0);
    ASSERT_CLOSE(first_decision(&rows[2]), 100, 0);
    CU_ASSERT(rows[0].regulations.vessels == 7 && isnan(rows[3].regulations.vessels));
    CU_ASSERT(rows[0].regulations.closed_share[(size_t)JAN * FLEETS] == 0);
    CU_ASSERT(rows[3].regulations.limit_count == 0 && !mse_procedure_uses_x(&rows[3]));
    ASSERT_TEXT(rows[0].places[MSE_CELL_EFFORT], "p.csv, row 3, column effort");
    ASSERT_TEXT(rows[2].description, "");
}

static void every_mistake_in_a_table_is_reported_once(void)
{
    fresh_fishery();
    ASSERT_TEXT(messages_for("name,like,tac\na,b,\nb,a,\nc,c,\nbase,,MYS\nd,base,\nA,bsae,\n,,1\n"),
                "p.csv, row 7, column name: expected a name of its own; row 2 is \"a\" too\n"
                "p.csv, row 8, column name: expected a name for the procedure\n"
                "p.csv, row 7, column like: unknown procedure \"bsae\"; did you mean \"base\"?\n"
                "p.csv, row 2, column like: following `like` from \"a\" makes a loop back to it; "
                "expected a row that stands on its own\n"
                "p.csv, row 4, column like: following `like` from \"c\" makes a loop back to it; "
                "expected a row that stands on its own\n"
                "p.csv, row 5, column tac: unknown name \"MYS\"; did you mean \"MSY\"? (character "
                "1, at \"MYS\")\n");
    ASSERT_CONTAINS(messages_for("name,tac\n"), "expected from 1 to 1000 procedures, found 0");
}

static void each_column_refuses_what_it_cannot_mean(void)
{
    static const char *const cases[][3] = {
        {"vessels", "0", "above 0"},
        {"uptake", "88", "at most 2"},
        {"max_change", "15", "at most 1"},
        {"interval", "1.5", "whole number"},
        {"interval", "0", "whole number"},
        {"x", "big", "a number"},
        {"uptake_sd", "0.1", "needs an uptake above 0 and under 1"},
        {"watch", "Jna", "Jan"},
        {"closures", "nws: Jan", "did you mean \"nsw\""},
        {"closures", "140%: Jan", "0% to 100%"},
        {"effort", "brown: 1", "not by stock"},
        {"close_below", "brown: 1", "not by stock"},
        {"tac", "Nov: 1", "goes in catch_cap"},
        {"tac", "tiger brown: 1", "one stock in a clause"},
        {"tac", "reef_survey: 1", "a survey takes nothing"},
        {"catch_cap", "Nov-Dce: 1", "Dec"},
        {"catch_cap", "Nov qdl: 1", "did you mean \"qld\""},
        {"catch_cap", "Novmber: 1", "did you mean \"Nov"},
    };
    made_up *fishery = fresh_fishery();
    for (size_t index = 0; index < MSE_COUNT(cases); index++) {
        const char *messages = messages_for(one_cell(cases[index][0], cases[index][1]));
        ASSERT_CONTAINS(messages, test_format("p.csv, row 2, column %s: ", cases[index][0]));
        ASSERT_CONTAINS(messages, cases[index][2]);
        CU_ASSERT(strstr(messages, "warning") == NULL);
    }
    ASSERT_CONTAINS(messages_for("name,uptake,uptake_sd\na,0.9,0.4\n"), "under 0.3,");
    fishery->layout.calendar.steps = 4;
    ASSERT_CONTAINS(messages_for(one_cell("catch_cap", "Nov-Dec: 1")), "step");
}

static void cells_that_do_nothing_are_pointed_out(void)
{
    fresh_fishery();
    ASSERT_TEXT(
        messages_for("name,like,close_below,watch\na,,5,Jan\nb,a,none,\nc,,,Feb\nd,a,Mar: 5,\n"),
        "warning: p.csv, row 4, column watch: watch does nothing without close_below\n"
        "warning: p.csv, row 5, column close_below: clause 1 does nothing in procedure \"d\", "
        "which watches none of its months\n");
    mse_text words = {0};
    mse_procedure_explain(last_read() + 3, &fresh_fishery()->layout, "boat-day", NULL, &words);
    ASSERT_TEXT(mse_text_string(&words), "Neither effort nor catch is capped.");
    mse_text_free(&words);
    ASSERT_CONTAINS(messages_for(one_cell("efort", "5")), "did you mean \"effort\"");
}

static void max_change_holds_from_the_second_decision_and_never_at_zero(void)
{
    fresh_fishery();
    CHECK_YEARS("name,tac,max_change\na,2 * last_limit,0.1\n", 600, 660, 726);
    CHECK_YEARS("name,effort,max_change\na,year == 1 ? 100 : 0,0.2\n", 100, 80, 64);
    CHECK_YEARS("name,effort,max_change\na,100 + year,0.2\n", 101, 102);
    CHECK_YEARS("name,tac,max_change\na,100 * (year - 1),0.5\n", 0, 100, 150, 225);
    CHECK_YEARS("name,tac,max_change\na,100 * year,0\n", 100, 100);
}

static void an_interval_holds_yearly_limits_between_decisions(void)
{
    fresh_fishery();
    CHECK_YEARS("name,tac,interval\na,100 * year,3\n", 100, 100, 100, 400, 400, 400, 700);
    CHECK_YEARS("name,effort,interval,max_change\na,100 * year,2,0.5\n", 100, 100, 150, 150, 225);
    CHECK_YEARS("name,catch_cap,interval,max_change\na,Nov: 100 * year,2,0.1\n", 100, 200, 300);
}

static void a_negative_amount_is_zero_and_no_number_keeps_the_last(void)
{
    fresh_fishery();
    CHECK_YEARS("name,tac\na,250 - 100 * year\n", 150, 50, 0);
    ASSERT_CLOSE(undefined_amounts(), 0, 0);
    CHECK_YEARS("name,tac\na,12 / abs(year - 3) / (year > 1)\n", 300, 12, 12, 12, 6);
    ASSERT_CLOSE(undefined_amounts(), 2, 0);
    /* The next projection starts afresh. */
    ASSERT_CLOSE(advise(0, OCT)->amounts[0][0], 300, 1e-12);
    ASSERT_CLOSE(undefined_amounts(), 1, 0);
    ASSERT_TEXT(messages_for(one_cell("tac", "1-2")),
                "warning: p.csv, row 2, column tac: 1 - 2 is negative, and so counts as 0\n");
    ASSERT_CLOSE(first_decision(last_read()), 0, 0);
    ASSERT_CONTAINS(messages_for(one_cell("tac", "1/0")),
                    "not a number, and so keeps the last limit");
    CU_ASSERT(isnan(first_decision(last_read())));
}

static void each_limit_is_decided_once_at_its_own_start(void)
{
    made_up *fishery = fresh_fishery();
    hire(read_procedures("name,tac,catch_cap\na,last_survey,Dec-Jan: last_survey\n"));
    const mse_advice *advice = NULL;
    for (size_t step = 0; step < STEPS; step++) {
        advice = advise(0, step);
        fishery->last_survey[REEF_SURVEY] += 20;
    }
    ASSERT_CLOSE(advice->amounts[0][0], 200, 1e-12);
    ASSERT_CLOSE(advice->amounts[1][0], 220, 1e-12);
}

static void a_trigger_is_by_step_and_fleet_and_the_last_clause_holds(void)
{
    fresh_fishery();
    hire(read_procedures(one_cell("close_below", "0.5 * CPUE_MEY; qld Jan: year * catch_rate(1)")));
    const mse_lanes *triggers = advise(0, OCT)->close_below;
    ASSERT_CLOSE(triggers[DEC * FLEETS + QLD][0], 0.5 * (120 + 20 + 2), 1e-12);
    ASSERT_CLOSE(triggers[JAN * FLEETS + NSW_NORTH][1], 0.5 * (120 + 30 + 1), 1e-12);
    ASSERT_CLOSE(triggers[JAN * FLEETS + QLD][0], 80, 1e-12);
    ASSERT_CLOSE(advise(1, OCT)->close_below[JAN * FLEETS + QLD][1], 2 * 2 * 80, 1e-12);
}

static const mse_procedure *standard_rule(const char *name)
{
    mse_errors errors = {0};
    mse_file file;
    REQUIRE_OK(
        mse_file_read(&file, MSE_SOURCE_DIR "/fisheries/standard_rules.csv", test_arena(), &errors),
        &errors);
    const char *line = strstr(file.bytes, test_format("\n%s,", name));
    const mse_procedure *rule = read_procedures(test_format(
        "%.*s%s", (int)strcspn(file.bytes, "\n"), file.bytes, line != NULL ? line : ""));
    CU_ASSERT(*rule->description != '\0');
    return rule;
}

static void each_standard_rule_decides_as_worked_by_hand(void)
{
    made_up *fishery = fresh_fishery();
    ASSERT_CLOSE(first_decision(standard_rule("recent_effort")), 600, 1e-12);
    ASSERT_CLOSE(first_decision(standard_rule("constant_catch")), 700, 1e-12);
    ASSERT_CLOSE(first_decision(standard_rule("constant_effort")), 2000, 1e-12);
    /* 700 (170 / 160 - 0.2) / 0.8 */
    ASSERT_CLOSE(first_decision(standard_rule("index_target")), 754.6875, 1e-12);
    /* The slope is (2 ln(160 / 100) + ln(200 / 120)) / 10 = 0.14508329. */
    ASSERT_CLOSE(first_decision(standard_rule("index_slope")), 343.524987, 1e-8);
    /* 300 * 180 / 123.33, and then the 20% holds it. */
    ASSERT_CLOSE(first_decision(standard_rule("two_over_three")), 437.837838, 1e-8);
    ASSERT_CLOSE(advise(1, OCT)->amounts[0][0], 1.2 * 437.837838, 1e-8);
    /* A status of 0.4 is half way up the ramp, and two thirds of the target. */
    ASSERT_CLOSE(first_decision(standard_rule("hockey_stick_effort")), 1000, 1e-12);
    ASSERT_CLOSE(first_decision(standard_rule("hockey_stick_tac")), 700.0 / 3, 1e-12);
    /* 600 (1 + 5 (37.5 / 38.8 - 1)) */
    ASSERT_CLOSE(first_decision(standard_rule("mean_length_target")), 499.484536, 1e-8);
    /* 0.1 * 700 * 200 / 124, set once November is over. */
    ASSERT_CLOSE(first_decision(standard_rule("survey_cap")), 600, 1e-12);
    CU_ASSERT(last_read()->regulations.limits[1].steps == 1 << DEC);
    ASSERT_CLOSE(advise(1, DEC)->amounts[1][0], 112.903226, 1e-8);

    /* After a closed year, a rule that builds on the last limit starts from the target. */
    close_year(fishery, 4);
    ASSERT_CLOSE(first_decision(standard_rule("recent_effort")), 2000, 1e-12);
    ASSERT_CLOSE(first_decision(standard_rule("two_over_three")), 700 * 200 / (370.0 / 3), 1e-12);
}

static void the_program_runs_the_standard_rules_that_a_fishery_can_follow(void)
{
    const program_result prawn =
        RUN_PROGRAM("run", "eastern_king_prawn", "--procedures", "standard_rules",
                    "--deterministic", "--scenario", "base");
    CU_ASSERT(prawn.exit_code == 0);
    ASSERT_CONTAINS(
        prawn.messages,
        "survey_cap is left out: last_survey needs a fleet of kind survey in fleets.csv\n");
    ASSERT_CONTAINS(prawn.output, "mean_length_target");
    CU_ASSERT(strstr(prawn.output, "survey_cap") == NULL);
    const program_result gulf = RUN_PROGRAM("run", "gulf_st_vincent", "--procedures",
                                            "standard_rules.csv", "--deterministic");
    ASSERT_CONTAINS(gulf.output, "survey_cap");
    CU_ASSERT(gulf.exit_code == 0 && strstr(gulf.messages, "warning") == NULL);

    mse_errors errors = {0};
    const char *own = one_cell("effort", "123");
    REQUIRE_OK(mse_file_write(test_path("standard_rules"), own, strlen(own), &errors), &errors);
    const program_result mine =
        RUN_PROGRAM("run", "gulf_st_vincent", "--procedures", "standard_rules", "--deterministic");
    CU_ASSERT(mine.exit_code == 0 && strstr(mine.output, "survey_cap") == NULL);
    const program_result unknown = RUN_PROGRAM("check", "no_such_fishery");
    ASSERT_CONTAINS(unknown.messages, "gulf_st_vincent");
    CU_ASSERT(strstr(unknown.messages, "standard_rules") == NULL);
}

static void a_yearly_production_model_loses_the_rules_of_lengths_and_months(void)
{
    static const char *const tables[][2] = {
        {"fishery.csv", "setting,value\nregions,sea\nsteps_per_year,1\nfirst_year,2001\nlast_year,"
                        "2002\nprojection_years,3\n"},
        {"stocks.csv", "stock,model\nprawn,production\n"},
        {"fleets.csv", "fleet,region,kind\ntrawl,sea,\nsurvey,sea,survey\n"},
        {"history.csv", "year,fleet,catch_t\n2001,trawl,50\n2002,trawl,60\n"},
        {"parameters.csv",
         "parameter,value\ngrowth_r,0.5\ncarrying_capacity,1000\ncatchability,0.001\n"}};
    mse_folder folder = {.path = "yearly"};
    for (size_t index = 0; index < MSE_COUNT(tables); index++) {
        folder = test_folder_with(folder, tables[index][0], tables[index][1]);
    }
    const program_result result =
        RUN_PROGRAM("check", test_save_folder(folder, "yearly"), "--procedures", "standard_rules");
    CU_ASSERT(result.exit_code == 0);
    ASSERT_CONTAINS(result.messages, "mean_length_target is left out: mean_length needs a stock");
    ASSERT_CONTAINS(result.messages, "survey_cap is left out: Dec is only part of the step");
    ASSERT_CONTAINS(result.output, "Procedures (8)");
}

int main(void)
{
    return RUN_TESTS(TEST(every_column_reaches_the_regulations),
                     TEST(a_procedure_is_written_and_explained_in_full),
                     TEST(a_name_of_both_a_fleet_and_a_stock_suits_its_column),
                     TEST(like_fills_blank_cells_and_none_clears_them),
                     TEST(every_mistake_in_a_table_is_reported_once),
                     TEST(each_column_refuses_what_it_cannot_mean),
                     TEST(cells_that_do_nothing_are_pointed_out),
                     TEST(max_change_holds_from_the_second_decision_and_never_at_zero),
                     TEST(an_interval_holds_yearly_limits_between_decisions),
                     TEST(a_negative_amount_is_zero_and_no_number_keeps_the_last),
                     TEST(each_limit_is_decided_once_at_its_own_start),
                     TEST(a_trigger_is_by_step_and_fleet_and_the_last_clause_holds),
                     TEST(each_standard_rule_decides_as_worked_by_hand),
                     TEST(the_program_runs_the_standard_rules_that_a_fishery_can_follow),
                     TEST(a_yearly_production_model_loses_the_rules_of_lengths_and_months));
}
