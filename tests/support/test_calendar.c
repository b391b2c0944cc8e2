/* Months, steps, and the closures that are written in them. */
#include "support/layout.h"
#include "tests/harness.h"

enum { NOVEMBER = 10, FLEETS = 4 };

/* The list as the program would write it, or the reason it cannot be read. */
static const char *rewritten(const char *list)
{
    mse_text text = {0};
    mse_months months = 0;
    if (mse_months_parse(list, &months, &text)) {
        mse_months_write((mse_calendar){NOVEMBER, 12}, months, &text);
    }
    const char *kept = test_format("%s", mse_text_string(&text));
    mse_text_free(&text);
    return kept;
}

static void months_are_read_as_typed(void)
{
    ASSERT_TEXT(rewritten("mar Nov-Dec"), "Nov-Dec Mar");
    ASSERT_TEXT(rewritten("December – february, Sept."), "Dec-Feb Sep");
    ASSERT_TEXT(rewritten("01-3 5"), "Jan-Mar May");
    ASSERT_TEXT(rewritten("Jan to Mar and Jun"), "Jan-Mar Jun");
    ASSERT_TEXT(rewritten(" "), "Nov-Oct");
    ASSERT_CONTAINS(rewritten("Febuary"), "\"Febuary\" is not a month; did you mean \"Feb\"?");
    ASSERT_CONTAINS(rewritten("13"), "\"13\" is not a month");
    ASSERT_CONTAINS(rewritten("Jan-"), "a month at each end");
    static const char *const dates[] = {"1-Mar", "Jan-03", "1/03/2020", "2020-01-03 00:00:00"};
    for (size_t index = 0; index < MSE_COUNT(dates); index++) {
        ASSERT_CONTAINS(rewritten(dates[index]), "looks like a date, which is what Excel makes");
    }
}

static void every_set_of_months_reads_back(void)
{
    mse_text text = {0};
    for (size_t set = 1; set <= MSE_EVERY_MONTH; set++) {
        mse_months found = 0;
        mse_text_clear(&text);
        mse_months_write((mse_calendar){set % MSE_MONTHS, 12}, (mse_months)set, &text);
        CU_ASSERT(mse_months_parse(test_format("%s", text.data), &found, &text) && found == set);
    }
    mse_text_free(&text);
}

static void steps_have_their_place(void)
{
    ASSERT_CLOSE(mse_calendar_place((mse_calendar){0, 12}, 0), 1, 0);
    ASSERT_CLOSE(mse_calendar_place((mse_calendar){NOVEMBER, 12}, 2), 13, 0);
    ASSERT_CLOSE(mse_calendar_place((mse_calendar){0, 1}, 0), 6.5, 0);
    CU_ASSERT_EQUAL(mse_calendar_month((mse_calendar){NOVEMBER, 4}, 0), 11);
    CU_ASSERT_EQUAL(mse_calendar_month((mse_calendar){0, 52}, 3), 0);
    CU_ASSERT_EQUAL(mse_calendar_month((mse_calendar){0, 52}, 4), 1);

    const mse_calendar quarters = {NOVEMBER, 4};
    mse_text why = {0};
    mse_steps steps = 0;
    CU_ASSERT(mse_calendar_steps(quarters, mse_month_range(1, 6), &steps, &why) && steps == 6);
    CU_ASSERT_FALSE(mse_calendar_steps(quarters, mse_only_month(0), &steps, &why));
    ASSERT_CONTAINS(why.data, "Jan is only part of the step Nov-Jan");
    mse_text_free(&why);
}

static void spreading_keeps_the_total(void)
{
    static const size_t step_counts[] = {1, 2, 3, 4, 6, 12, 52};
    static const double first_steps[] = {78, 33, 26, 24, 23, 11, 11.0 / 4};
    static const double by_month[MSE_MONTHS] = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12};
    for (size_t index = 0; index < MSE_COUNT(step_counts); index++) {
        double by_step[MSE_MAX_STEPS] = {0};
        mse_calendar_spread((mse_calendar){NOVEMBER, step_counts[index]}, by_month, by_step);
        double total = 0;
        for (size_t step = 0; step < MSE_MAX_STEPS; step++) {
            total += by_step[step];
        }
        ASSERT_CLOSE(total, 78, 1e-14);
        ASSERT_CLOSE(by_step[0], first_steps[index], 0);
    }
}

static mse_layout coast(void)
{
    static const char *const regions[] = {"south", "north"};
    static const char *const fleets[] = {"nsw_south", "qld_inshore", "qld_deep", "survey"};
    static const char *const groups[] = {"qld"};
    static const char *const stocks[] = {"tiger"};
    static const size_t fleet_region[] = {0, 0, 1, 1};
    static const size_t fleet_group[] = {MSE_NONE, 0, 0, MSE_NONE};
    return (mse_layout){.calendar = {0, 12},
                        .regions = {regions, 2},
                        .stocks = {stocks, 1},
                        .fleets = {fleets, FLEETS},
                        .groups = {groups, 1},
                        .fleet_region = fleet_region,
                        .fleet_group = fleet_group,
                        .commercial = 7};
}

static void a_name_stands_for_fleets(void)
{
    const mse_layout layout = coast();
    CU_ASSERT_EQUAL(mse_layout_fleets(&layout, "QLD deep"), 4);
    CU_ASSERT_EQUAL(mse_layout_fleets(&layout, "qld"), 6);
    CU_ASSERT_EQUAL(mse_layout_fleets(&layout, "north"), 12);
    CU_ASSERT_EQUAL(mse_layout_fleets(&layout, "tiger"), 0);
    mse_text hint = {0};
    mse_layout_hint(&layout, "tigre", true, &hint);
    ASSERT_TEXT(hint.data, "did you mean \"tiger\"?");
    mse_text_free(&hint);
}

static void closures_shut_what_they_name(void)
{
    static const double wanted[MSE_MONTHS][FLEETS] = {
        {1, 1, 1, 0}, {0, 1, 0, 0}, {0.4, 0.4, 1, 0}, {0.125, 0.125, 0, 0}};
    const mse_layout layout = coast();
    double closed[MSE_MONTHS * FLEETS] = {0};
    mse_text why = {0};
    CU_ASSERT(mse_closures_parse(
        &layout, "qld, nsw_south: Jan; Qld Inshore: 2; north: Mar; 40%: Mar; south 12,5 %: Apr;",
        closed, &why));
    for (size_t cell = 0; cell < MSE_COUNT(closed); cell++) {
        ASSERT_CLOSE(closed[cell], wanted[cell / FLEETS][cell % FLEETS], 0);
    }
}

static void bad_closures_are_explained(void)
{
    static const char *const faults[][2] = {
        {"qdl: Jan", "unknown fleet, group or region \"qdl\"; did you mean \"qld\"?"},
        {"140%: Jan", "from 0% to 100%, found \"140%\""},
        {"10% 20%: Jan", "one share"},
        {"qld:", "expected months after the colon"},
        {"survey: Jan", "no commercial fishing"},
        {"qld Jan", "\"qld\" is not a month"},
    };
    const mse_layout layout = coast();
    for (size_t fault = 0; fault < MSE_COUNT(faults); fault++) {
        double closed[MSE_MONTHS * FLEETS] = {0};
        mse_text why = {0};
        CU_ASSERT_FALSE(mse_closures_parse(&layout, faults[fault][0], closed, &why));
        ASSERT_CONTAINS(why.data, faults[fault][1]);
        mse_text_free(&why);
    }
}

int main(void)
{
    return RUN_TESTS(TEST(months_are_read_as_typed), TEST(every_set_of_months_reads_back),
                     TEST(steps_have_their_place), TEST(spreading_keeps_the_total),
                     TEST(a_name_stands_for_fleets), TEST(closures_shut_what_they_name),
                     TEST(bad_closures_are_explained));
}
