#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "report/charts.h"
#include "tests/report/made_up.h"
#include "tests/report/reading.h"

static const char *drawn(const mse_selection *selection)
{
    return chart_text(NULL, selection);
}

static void assert_box(const char *strip, const char *title, double median, double spread)
{
    const char *box = after(strip, test_format("<title>%s:", title));
    const char *body = after(box, "<rect");
    const double left = attribute(body, "x");
    ASSERT_CLOSE(value_at(strip, attribute(box, "x1")), median - 4 * spread, 0.002);
    ASSERT_CLOSE(value_at(strip, left), median - spread, 0.002);
    ASSERT_CLOSE(value_at(strip, attribute(body, "x1")), median, 0.002);
    ASSERT_CLOSE(value_at(strip, left + attribute(body, "width")), median + 2 * spread, 0.002);
    ASSERT_CLOSE(value_at(strip, attribute(box, "x2")), median + 5 * spread, 0.002);
}

static void assert_baseline(const char *strip, double median)
{
    const char *line = after(strip, "class=\"baseline\"");
    ASSERT_CLOSE(value_at(strip, attribute(line, "x1")), median, 0.002);
    CU_ASSERT(strstr(line, "stroke-dasharray") < strstr(line, "</g>"));
}

static mse_selection *two_by_two(mse_measure measure, double unit)
{
    mse_selection *selection = made_up_selection(NAMES("base", "dear"), NAMES("now", "less"));
    set_usual_results(selection, 0.05);
    set_result(selection, (mse_summary_key){0, 0, 0, measure}, 60 * unit, 3 * unit);
    set_result(selection, (mse_summary_key){0, 1, 0, measure}, 45 * unit, 2 * unit);
    set_result(selection, (mse_summary_key){1, 0, 0, measure}, 70 * unit, 4 * unit);
    set_result(selection, (mse_summary_key){1, 1, 0, measure}, 50 * unit, 1 * unit);
    choose_one(&selection->measures, measure);
    return selection;
}

static void boxes_stand_at_their_quantiles_in_the_stated_unit(void)
{
    static const struct {
        mse_measure measure;
        double unit;
        const char *words;
    } cases[] = {{MSE_MEASURE_CATCH_RATE, 1, ">kg per night<"},
                 {MSE_MEASURE_PROFIT, 1e6, ">million AUD a year<"},
                 {MSE_MEASURE_SPAWNING_RATIO, 0.01, ">% of unfished<"}};
    for (size_t index = 0; index < MSE_COUNT(cases); index++) {
        const char *svg = drawn(two_by_two(cases[index].measure, cases[index].unit));
        ASSERT_CONTAINS(svg, cases[index].words);
        assert_box(svg, "now, base", 60, 3);
        assert_box(svg, "less, base", 45, 2);
        assert_baseline(svg, 60);
        const char *second_strip = after(svg, ">dear</text>");
        assert_box(second_strip, "now, dear", 70, 4);
        assert_box(second_strip, "less, dear", 50, 1);
        assert_baseline(second_strip, 70);
    }
}

static void a_box_is_level_with_its_name(void)
{
    const char *svg = drawn(two_by_two(MSE_MEASURE_CATCH, 1));
    const char *label = after(after(svg, ">now</text>"), "<text");
    CU_ASSERT_NSTRING_EQUAL(after(label, ">"), "less<", 5);
    CU_ASSERT(fabs(attribute(label, "y") - attribute(after(svg, "<title>less, dear"), "y1")) < 8);
}

static void the_baseline_stays_when_its_box_is_left_out(void)
{
    mse_selection *selection = two_by_two(MSE_MEASURE_CATCH, 1);
    choose_one(&selection->procedures, 1);
    choose_one(&selection->scenarios, 1);
    const char *svg = drawn(selection);
    CU_ASSERT_EQUAL(count_of(svg, "class=\"box\""), 1);
    assert_baseline(svg, 70);
    CU_ASSERT(attribute(after(svg, "class=\"baseline\""), "x1") < attribute(svg, "width"));
    ASSERT_CONTAINS(svg, "Median of the baseline (now)");
    ASSERT_CONTAINS(
        svg, "1,000 replicates, projected from 2021 to 2030 (run 3, seed 7). Scenario: dear");
}

static void every_size_of_study_stays_on_the_page(void)
{
    static const size_t sizes[][2] = {{1, 1}, {2, 10}, {3, 40}, {8, 3}};
    for (size_t index = 0; index < MSE_COUNT(sizes); index++) {
        mse_selection *selection = made_up_selection(
            numbered_names("a scenario with a long name ", sizes[index][0]),
            numbered_names("a_procedure_with_a_name_that_needs_a_second_line_", sizes[index][1]));
        set_usual_results(selection, 0.05);
        const char *svg = drawn(selection);
        CU_ASSERT_EQUAL(count_of(svg, "class=\"panel\""), 6);
        CU_ASSERT_EQUAL(count_of(svg, "class=\"box\""), 6 * sizes[index][0] * sizes[index][1]);
        const double width = attribute(svg, "width");
        for (const char *next = svg; *next != '\0'; next++) {
            if (*next == 'x' && strncmp(next, "x2=\"", 4) == 0) {
                const double x = strtod(test_format("%.12s", next + 4), NULL);
                CU_ASSERT(x > 0 && x < width);
            }
        }
    }
}

static void one_replicate_is_a_dot(void)
{
    mse_selection *selection = made_up_selection(NAMES("base"), NAMES("now"));
    selection->run.replicates = 1;
    selection->run.is_deterministic = true;
    set_result(selection, (mse_summary_key){.measure = MSE_MEASURE_CATCH}, 500, 0);
    const char *svg = drawn(selection);
    CU_ASSERT_EQUAL(count_of(svg, "class=\"panel\""), 1);
    ASSERT_CLOSE(value_at(svg, attribute(after(svg, "class=\"box\""), "cx")), 500, 0.002);
    ASSERT_CONTAINS(svg, "Central values with no noise");
    CU_ASSERT_PTR_NULL(strstr(svg, "97.5%"));
}

static void an_undefined_measure_says_so(void)
{
    const char *svg = drawn(two_by_two(MSE_MEASURE_PROFIT, NAN));
    CU_ASSERT_EQUAL(count_of(svg, ">no value<"), 4);
    CU_ASSERT_EQUAL(count_of(svg, "class=\"axis\""), 0);
}

static void users_text_stays_text(void)
{
    mse_selection *selection = made_up_selection(NAMES("<script>", "b"), NAMES("</svg><script>"));
    selection->run.fishery = "<script>&";
    selection->run.currency = "<script>";
    selection->descriptions = (const char *[]){"<script>%s"};
    set_usual_results(selection, 0.05);
    const char *svg = drawn(selection);
    CU_ASSERT_PTR_NULL(strstr(svg, "<script"));
    CU_ASSERT_EQUAL(count_of(svg, "</svg>"), 1);
    ASSERT_CONTAINS(svg, ">&lt;script&gt;&amp;</text>");
    ASSERT_CONTAINS(svg, ">&lt;script&gt;%s</text>");
}

static void an_unknown_chart_or_an_empty_run_is_refused(void)
{
    const mse_selection *empty = made_up_selection(NAMES("base"), (mse_names){0});
    mse_text svg = {0};
    mse_errors errors = {0};
    CU_ASSERT_EQUAL(mse_chart_draw("boxs", empty, &svg, &errors), MSE_BAD_INPUT);
    ASSERT_REPORTED(&errors, "did you mean \"boxes\"");
    CU_ASSERT_EQUAL(mse_chart_draw("boxes", empty, &svg, &errors), MSE_BAD_INPUT);
    ASSERT_REPORTED(&errors, "of run 3: it has no procedures");
    CU_ASSERT_EQUAL(svg.length, 0);
    mse_errors_free(&errors);
}

int main(void)
{
    return RUN_TESTS(TEST(boxes_stand_at_their_quantiles_in_the_stated_unit),
                     TEST(a_box_is_level_with_its_name),
                     TEST(the_baseline_stays_when_its_box_is_left_out),
                     TEST(every_size_of_study_stays_on_the_page), TEST(one_replicate_is_a_dot),
                     TEST(an_undefined_measure_says_so), TEST(users_text_stays_text),
                     TEST(an_unknown_chart_or_an_empty_run_is_refused));
}
