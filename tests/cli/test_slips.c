/* Input that can be read, but would give numbers that nobody meant. */
#include "tests/cli/program.h"

#define MONTHLY "year,month,catch_t,effort,fishing_power\n"

static const char *said_of(mse_folder folder)
{
    save_bay(folder);
    return RUN_PROGRAM("check", "bay").messages;
}

static const char *said_of_table(const char *name, const char *content)
{
    return said_of(test_folder_with(small_fishery(), name, content));
}

static void gaps_in_the_history_are_pointed_out(void)
{
    ASSERT_CONTAINS(said_of_table("history.csv", MONTHLY "2003,Jan,5,10,\n2003,Feb,5,,\n"),
                    "row 3, column effort: this catch has no effort");
    ASSERT_CONTAINS(said_of_table("history.csv", MONTHLY "2003,Jan,5,10,\n2003,Feb,NA,10,\n"),
                    "row 3, column catch_t: no catch is given");
    /* A yearly catch beside monthly effort, and a year with no effort at all. */
    ASSERT_TEXT(said_of_table("history.csv", MONTHLY "2002,Jan,5,,\n2003,,9,,\n2003,Feb,,10,\n"),
                "");
}

static void a_fishing_power_that_the_projection_drops_is_pointed_out(void)
{
    const mse_folder folder =
        test_folder_with(small_fishery(), "history.csv", MONTHLY "2002,,5,10,1\n2003,,5,10,2.1\n");
    ASSERT_CONTAINS(said_of(folder), "power of fleet trawl is 2.1, but its projection will use 1");
    ASSERT_TEXT(
        said_of(edited(folder, "parameters.csv", "vessels,", "fishing_power,1,,,\nvessels,")), "");
}

static void a_column_too_narrow_is_no_comment(void)
{
    ASSERT_CONTAINS(said_of_table("history.csv", "year,catch_t\n2001,5\n####,7\n"),
                    "row 3, column year");
    ASSERT_TEXT(
        said_of_table("history.csv", "year,catch_t\n####\n####,\n###,###\n#2002,7\n2001,5\n"), "");
}

static void length_classes_that_never_meet_are_pointed_out(void)
{
    const mse_folder folder = test_folder_with(small_fishery(), "lengths.csv",
                                               "year,from_length,to_length,count\n2001,20,24,"
                                               "5\n2001,25,29,5\n2001,30,34,5\n2001,40,44,5\n");
    ASSERT_CONTAINS(said_of(folder), "no class ends where the next starts");
    ASSERT_TEXT(said_of(edited(folder, "lengths.csv", "20,24", "20,25")), "");
}

static void a_percentage_of_nothing_is_refused(void)
{
    ASSERT_CONTAINS(said_of_table("procedures.csv", "name,effort\ncut,80%\n"),
                    "expected an amount, or a percentage of one");
    ASSERT_TEXT(said_of_table("procedures.csv", "name,effort\ncut,80% * last_limit\n"), "");
}

/* Two production stocks, known only by their catch. */
static mse_folder catch_only(const char *procedures)
{
    const char *const files[][2] = {
        {"fishery.csv", "setting,value\nfirst_year,2001\nlast_year,2002\nprojection_years,3\n"},
        {"stocks.csv", "stock,model\nprawn,production\nbug,production\n"},
        {"fleets.csv", "fleet\ntrawl\n"},
        {"history.csv", "year,stock,catch_t\n2002,prawn,50\n2002,bug,20\n"},
        {"prices.csv", "price\n10\n"},
        {"parameters.csv", "parameter,value\ngrowth_r,0.5\ncarrying_capacity,1000\n"},
        {"procedures.csv", procedures}};
    return test_folder_of("bay", files, MSE_COUNT(files));
}

static void a_rule_cannot_use_what_is_never_observed(void)
{
    ASSERT_CONTAINS(said_of(catch_only("name,tac\na,mean_length(1)\n")),
                    "mean_length needs a stock whose model in stocks.csv is length");
    ASSERT_CONTAINS(said_of(catch_only("name,tac\na,last_effort\n")),
                    "last_effort needs a catchability");
    ASSERT_CONTAINS(said_of(catch_only("name,tac\na,catch_rate(1)\n")), "only a rough index");
    ASSERT_CONTAINS(said_of(catch_only("name,tac,close_below\na,5,90\n")), "only a rough index");
    ASSERT_TEXT(said_of(catch_only("name,tac\na,last_catch * status(1)\n")), "");
}

static void one_stock_of_several_is_named(void)
{
    const mse_folder folder = catch_only("name,tac\na,50\n");
    ASSERT_CONTAINS(said_of(edited(folder, "history.csv", "bug,20", "bug,20000")),
                    "bug can supply only");
    save_bay(folder);
    SUCCEED("run", "bay", "--replicates=2");
    ASSERT_REFUSED("season_closed has no value for stock bug", "summary", "results.sqlite",
                   "--stock=bug", "--measure=season_closed");
}

int main(void)
{
    return RUN_TESTS(TEST(gaps_in_the_history_are_pointed_out),
                     TEST(a_fishing_power_that_the_projection_drops_is_pointed_out),
                     TEST(a_column_too_narrow_is_no_comment),
                     TEST(length_classes_that_never_meet_are_pointed_out),
                     TEST(a_percentage_of_nothing_is_refused),
                     TEST(a_rule_cannot_use_what_is_never_observed),
                     TEST(one_stock_of_several_is_named));
}
