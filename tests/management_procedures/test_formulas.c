/* The formula language, against values worked out by hand from the tables in made_up.h. */
#include <string.h>

#include "management_procedures/formula.h"
#include "tests/management_procedures/office.h"

typedef struct {
    const char *cell;
    double amount;
} answer;

typedef struct {
    const char *cell, *message;
} mistake;

#define CHECK_ANSWERS(column, ...) check_answers(column, (answer[]){__VA_ARGS__, {NULL, 0}})
#define CHECK_MISTAKES(column, ...) check_mistakes(column, (mistake[]){__VA_ARGS__, {NULL, NULL}})

static void check_answers(const char *column, const answer *answers)
{
    for (; answers->cell != NULL; answers++) {
        const double found = first_decision(read_procedures(one_cell(column, answers->cell)));
        if (!isnan(found) || !isnan(answers->amount)) {
            assert_close(found, answers->amount, 1e-12, answers->cell, __FILE__, __LINE__);
        }
    }
}

static void check_mistakes(const char *column, const mistake *mistakes)
{
    for (; mistakes->cell != NULL; mistakes++) {
        const char *messages = messages_for(one_cell(column, mistakes->cell));
        const char *place = test_format("p.csv, row 2, column %s: ", column);
        ASSERT_TEXT(test_format("%.*s", (int)strlen(place), messages), place);
        ASSERT_CONTAINS(messages, mistakes->message);
    }
}

static void arithmetic_has_the_usual_order(void)
{
    fresh_fishery();
    CHECK_ANSWERS("tac", {"2 + 3 * 4", 14}, {"(2 + 3) * 4", 20}, {"20 - 5 - 3", 12},
                  {"24 / 4 / 2", 3}, {"2^3^2", 512}, {"10 + -2^2", 6}, {"2^-1", 0.5}, {"5 - -3", 8},
                  {"1 < 2", 1}, {"(2 <= 2) + (2 >= 3) + (2 == 2) + (2 != 2) + (2 <> 3)", 3},
                  {"1 || 1 && 0", 1}, {"0.5 && 0.5", 1}, {"0.5 || 0", 1}, {"0 ? 1 : 0 ? 2 : 3", 3},
                  {"1 ? 0 ? 4 : 5 : 6", 5});
}

static void functions_give_their_values(void)
{
    fresh_fishery();
    CHECK_ANSWERS("tac", {"min(4, 2, 3)", 2}, {"max(4, 9, 3)", 9}, {"abs(-3)", 3}, {"sqrt(16)", 4},
                  {"exp(1)", M_E}, {"log(10)", M_LN10}, {"ln(2)", M_LN2}, {"round(2.5)", 3},
                  {"floor(2.9)", 2}, {"ramp(0.1, 0.2, 0.6)", 0}, {"ramp(0.3, 0.2, 0.6)", 0.25},
                  {"ramp(0.9, 0.2, 0.6)", 1}, {"ramp(0.3, 0.6, 0.2)", 0.75}, {"ramp(3, 3, 3)", 1},
                  {"ramp(2, 3, 3)", 0}, {"max(year < 2 ? 7 : 1, year > 2 ? 9 : 2)", 7});
}

static void numbers_and_names_are_read_as_people_type_them(void)
{
    fresh_fishery();
    CHECK_ANSWERS("tac", {"=0.8*msy", 800}, {"+80% * MSY", 800}, {"1.5e3", 1500}, {".5", 0.5},
                  {"30 000", 30000}, {"1,234,567", 1234567}, {"MSY \u2212 100", 900},
                  {"min(1,5; 2)", 1.5}, {"max(0,100)", 100}, {"Last.Catch", 300},
                  {"e msy / 2", 2500}, {"nsw.south.catch.rate(1)", 400}, {"RAMP(3,2,6)", 0.25});
    const mse_procedure *european =
        read_procedures("name;tac;uptake\nrule;1.500 * ramp(status(1), 0,2, 0,6);0,9\n");
    ASSERT_TEXT(european->cells[MSE_CELL_TAC], "1500 * ramp(status(1), 0.2, 0.6)");
    ASSERT_CLOSE(first_decision(european), 750, 1e-12);
    ASSERT_CLOSE(first_decision(read_procedures("name,tac,uptake\nrule,\"1,950\",0.9\n")), 1950, 0);
}

static void every_reference_point_is_known(void)
{
    fresh_fishery();
    CHECK_ANSWERS("tac", {"MSY", 1000}, {"MEY", 900}, {"MEYv", 800}, {"C_target", 700},
                  {"E_MSY", 5000}, {"E_MEY", 4000}, {"E_MEYv", 3000}, {"E_target", 2000},
                  {"S_MSY", 0.3}, {"S_MEY", 0.4}, {"S_MEYv", 0.5}, {"S_target", 0.6},
                  {"CPUE_MSY", 100}, {"CPUE_MEY", 120}, {"CPUE_MEYv", 140}, {"CPUE_target", 160},
                  {"H_MSY", 0.5}, {"H_MEY", 0.4}, {"H_MEYv", 0.3}, {"H_target", 0.2},
                  {"brown: MSY", 250}, {"tiger.MSY", 750}, {"nsw: MSY", 1000});
}

static void observations_are_means_and_slopes_of_recent_years(void)
{
    fresh_fishery();
    CHECK_ANSWERS(
        "tac", {"year", 1}, {"last_effort", 600}, {"last_catch", 300}, {"last_limit", 300},
        {"catch_rate(1)", 160}, {"catch_rate(3)", 170}, {"catch_rate(50)", 146},
        {"catch_rate(2, 3)", 110}, {"catch_rate(year + 1)", 180}, {"survey(2)", 240},
        {"survey(1, 4)", 20}, {"last_survey", 200}, {"mean_length(3)", 38}, {"status(1)", 0.4},
        {"status(2)", 0.35}, {"survey_slope(5)", M_LN2}, {"-catch_rate_slope(2)", log(1.25)},
        {"catch_rate_slope(3)", log(160.0 / 150) / 2},
        {"catch_rate_slope(4)", (3 * log(160.0 / 120) + log(200.0 / 150)) / 10},
        {"catch_rate_slope(2, 3)", log(1.2)}, {"E_target * ramp(status(1), 0.2, 0.6)", 1000});
    CHECK_ANSWERS("effort", {"last_limit", 600});
}

static void a_clause_sees_its_own_part_of_the_fishery(void)
{
    fresh_fishery();
    CHECK_ANSWERS("effort", {"nsw: last_limit", 300}, {"north: last_effort", 200},
                  {"nsw_south qld: last_limit", 400}, {"nsw: qld.catch_rate(1)", 80});
    CHECK_ANSWERS("tac", {"nsw: catch_rate(1)", 240}, {"brown: last_limit", 75},
                  {"brown qld: last_catch", 37.5}, {"tiger: catch_rate(1)", 120},
                  {"brown: status(1)", 0.5}, {"brown: tiger.status(2)", 0.425},
                  {"brown: mean_length(1)", 31}, {"tiger.nsw.last_catch", 112.5},
                  {"qld: survey(1)", 480}, {"nsw: last_survey", 100}, {"north: last_survey", 200},
                  {"brown.reef_survey.last_survey", 75});
}

static void years_without_a_value_are_passed_over(void)
{
    made_up *fishery = fresh_fishery();
    close_year(fishery, 4);
    CHECK_ANSWERS("tac", {"catch_rate(1)", NAN}, {"catch_rate(3)", 175}, {"mean_length(2)", 38},
                  {"last_catch", 0}, {"catch_rate_slope(2)", NAN},
                  {"catch_rate_slope(3)", log(4.0 / 3)}, {"survey(1)", 320},
                  {"catch_rate(1, 5)", NAN});
    fishery->observations.years = 0;
    CHECK_ANSWERS("tac", {"status(1)", NAN}, {"last_catch", NAN}, {"last_limit", 0});
}

static void nothing_hides_a_missing_value(void)
{
    close_year(fresh_fishery(), 4);
    CHECK_ANSWERS("tac", {"min(5, catch_rate(1))", NAN}, {"max(5, catch_rate(1))", NAN},
                  {"ramp(catch_rate(1), 1, 2)", NAN}, {"catch_rate(1) > 9 ? 1 : 2", NAN},
                  {"1 / last_catch", NAN}, {"max(5, sqrt(-year))", NAN},
                  {"last_effort > 0 ? catch_rate(1) : 7", 7});
}

static void no_formula_reads_past_the_years_that_have_ended(void)
{
    fresh_fishery()->observations.years = 3;
    CHECK_ANSWERS("tac", {"catch_rate(1)", 150}, {"catch_rate(1, -year)", NAN},
                  {"status(-year)", NAN}, {"survey(1, 1e300)", NAN}, {"survey(1e300)", 140.0 / 3});
}

static void a_colon_ends_a_prefix_only_after_names_and_months(void)
{
    fresh_fishery();
    CHECK_ANSWERS("effort", {"year < 3 ? 260 : 300", 260}, {"year ? last_effort : 3", 600},
                  {"nsw: year > 3 ? 260 : 300", 300}, {"(year > 1) ? 1 : 2", 2},
                  {"NSW South, qld : 5", 5}, {"nsw: min(7; 8); qld: 9;", 7});
    CHECK_ANSWERS("catch_cap", {"Nov-Dec: year < 3 ? 40 : 60", 40}, {"11: 1 ? 2 : 3", 2});
}

static void a_mistake_is_shown_at_its_place(void)
{
    fresh_fishery();
    CHECK_MISTAKES(
        "tac",
        {"0.8*E_MYS",
         "unknown name \"E_MYS\"; did you mean \"E_MSY\"? (character 5, at \"E_MYS\")"},
        {"nsw: 1; qld: catch_rat(3)",
         "did you mean \"catch_rate\"? (character 14, at \"catch_rat(3)\")"},
        {"1 \u2212 biomass", "an observation such as status(1) (character 5, at \"biomass\")"},
        {"qld: 1; nws: 2", "did you mean \"nsw\"? (character 9,"},
        {"brwn.status(1)", "did you mean \"brown\"? (character 1,"},
        {"2 * (3 + 4", "never closed (character 5,"}, {"2 * 3)", "never opened (character 6,"},
        {"2 *", "expected a number or a name (character 4, at the end)"},
        {"nsw:", "(character 5, at the end)"},
        {"1950 t", "an operator such as * or + (character 6,"},
        {"1.2.3", "expected a number, found \"1.2.3\""}, {"year = 1", "expected == to compare"},
        {"year & 1", "&& for \"and\""}, {"year < 3 ? 1", "expected \":\""},
        {"min(year ? 1, 2)", "expected \":\""}, {"nsw: 1 qld: 2", "(character 8,"},
        {"nsw: 1, qld: 2", "expected \";\" between clauses"}, {"nsw: 1 : 2", "follows no \"?\""},
        {"nsw 100", "as in nsw: 100"}, {"IF(year < 3, 1, 2)", "write a choice as"},
        {"ramp(1, 2)", "ramp takes three arguments, and has 2"},
        {"min(1)", "two or more arguments"}, {"status(1, 2, 3)", "one or two arguments, and has 3"},
        {"status", "as in status(3)"}, {"last_catch(2)", "last_catch takes no brackets"},
        {"-5", "an amount of 0 or more"});
}

static void what_would_be_misread_or_never_have_a_value_is_refused(void)
{
    made_up *fishery = fresh_fishery();
    CHECK_MISTAKES("tac", {"1,200", "could be a decimal or thousands"},
                   {"min(1,950, MSY)", "1,950 could be one number or two"},
                   {"status(0)", "status takes a whole number of years, 1 or more (character 8,"},
                   {"survey(2.5)", "a whole number"}, {"catch_rate_slope(1)", "2 or more"},
                   {"catch_rate(1, -1)", "0 or more (character 15,"},
                   {"nsw.E_MSY", "E_MSY has no value of its own for a fleet"},
                   {"nsw.status(1)", "for a fleet"}, {"brown.last_limit", "for a stock"},
                   {"brown.min(1, 2)", "for a stock"},
                   {"reef_survey.catch_rate(1)", "is of commercial fleets"},
                   {"x * MSY", "x has no value"});
    fishery->points[0].value[MSE_MEY][MSE_POINT_CATCH] = NAN;
    fishery->points[0].value[MSE_MEY][MSE_POINT_EFFORT] = NAN;
    fishery->layout.fleets.count = SOUTH_SURVEY;
    CHECK_MISTAKES("effort", {"E_MEY", "this fishery has no E_MEY; it needs prices.csv"},
                   {"2 * last_survey", "needs a fleet of kind survey in fleets.csv (character 5,"});
}

static const char *repeated(const char *part, size_t count, const char *last)
{
    mse_text text = {0};
    for (size_t index = 0; index < count; index++) {
        mse_text_add(&text, part);
    }
    const char *whole = test_format("%s%s", mse_text_string(&text), last);
    mse_text_free(&text);
    return whole;
}

static void sizes_have_limits(void)
{
    fresh_fishery();
    const char *closed = test_format("1%s", repeated(")", MSE_MAX_NESTING, ""));
    CHECK_ANSWERS("tac", {repeated("year+", MSE_MAX_TERMS - 1, "year"), MSE_MAX_TERMS},
                  {repeated("(", MSE_MAX_NESTING, closed), 1}, {repeated("1+", 499, "1"), 500});
    CHECK_MISTAKES("tac", {repeated("year+", MSE_MAX_TERMS, "year"), "at most 200 names"},
                   {repeated("(", MSE_MAX_NESTING + 1, "1"), "at most 50 deep"},
                   {repeated("1+", 500, "1"), "under 2000 characters"},
                   {repeated("1+", 5000, "1"), "under 2000 characters"},
                   {repeated("1;", 80, "1"), "at most 80 clauses"});
}

int main(void)
{
    return RUN_TESTS(
        TEST(arithmetic_has_the_usual_order), TEST(functions_give_their_values),
        TEST(numbers_and_names_are_read_as_people_type_them), TEST(every_reference_point_is_known),
        TEST(observations_are_means_and_slopes_of_recent_years),
        TEST(a_clause_sees_its_own_part_of_the_fishery),
        TEST(years_without_a_value_are_passed_over), TEST(nothing_hides_a_missing_value),
        TEST(no_formula_reads_past_the_years_that_have_ended),
        TEST(a_colon_ends_a_prefix_only_after_names_and_months),
        TEST(a_mistake_is_shown_at_its_place),
        TEST(what_would_be_misread_or_never_have_a_value_is_refused), TEST(sizes_have_limits));
}
