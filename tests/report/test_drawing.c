#include "report/drawing/scale.h"
#include "support/random.h"
#include "tests/harness.h"

static const char *labels_over(double low, double high, size_t most_ticks)
{
    const mse_scale scale = mse_scale_over((mse_extent){low, high}, most_ticks);
    const char *labels = "";
    for (size_t tick = 0; tick < scale.tick_count; tick++) {
        labels =
            test_format("%s%s%s", labels, tick > 0 ? " " : "", mse_scale_label(&scale, tick).text);
    }
    return labels;
}

static void ticks_fall_on_round_numbers(void)
{
    ASSERT_TEXT(labels_over(0, 100, 6), "0 20 40 60 80 100");
    ASSERT_TEXT(labels_over(0, 100, 5), "0 50 100");
    ASSERT_TEXT(labels_over(1830, 4120, 6), "2,000 2,500 3,000 3,500 4,000");
    ASSERT_TEXT(labels_over(-0.31, 0.22, 6), "-0.3 -0.2 -0.1 0.0 0.1 0.2");
}

static void a_constant_or_missing_value_still_has_an_axis(void)
{
    ASSERT_TEXT(labels_over(2500, 2500, 4), "0 1,000 2,000");
    ASSERT_TEXT(labels_over(-2500, -2500 + 1e-9, 4), "-2,000 -1,000 0");
    ASSERT_TEXT(labels_over(0, 0, 3), "0.0 0.5 1.0");
    ASSERT_TEXT(labels_over(INFINITY, -INFINITY, 3), "0.0 0.5 1.0");
}

static void any_axis_covers_its_values_with_distinct_labels(void)
{
    mse_random random;
    gsl_rng *generator = mse_random_start(&random, 1, 0, 0);
    for (size_t trial = 0; trial < 3000; trial++) {
        const double size = pow(10, 14 * gsl_rng_uniform(generator) - 5);
        const double low = size * mse_random_normal(generator);
        const double high = low + size * pow(10, 1 - 8 * gsl_rng_uniform(generator));
        const size_t most_ticks = 2 + trial % 6;
        const mse_scale scale = mse_scale_over((mse_extent){low, high}, most_ticks);
        CU_ASSERT(scale.shown.low < low && scale.shown.high > high);
        CU_ASSERT(scale.tick_count >= 2 && scale.tick_count <= most_ticks);
        const double slack = 1e-6 * scale.step;
        CU_ASSERT(scale.first_tick >= scale.shown.low - slack);
        CU_ASSERT(mse_scale_tick(&scale, scale.tick_count - 1) <= scale.shown.high + slack);
        CU_ASSERT_STRING_NOT_EQUAL(mse_scale_label(&scale, 0).text,
                                   mse_scale_label(&scale, 1).text);
    }
}

static void a_narrow_axis_has_fewer_labels(void)
{
    const mse_extent effort = {10000, 40000};
    CU_ASSERT_EQUAL(mse_scale_across(effort, 600).tick_count, 7);
    CU_ASSERT_EQUAL(mse_scale_across(effort, 250).tick_count, 4);
    CU_ASSERT_EQUAL(mse_scale_across(effort, 120).tick_count, 2);
}

static void long_text_wraps_and_keeps_its_end(void)
{
    const mse_font font = MSE_LABEL_FONT;
    const mse_names two = mse_type_wrap(font, "close_the_north in March", 170, 2, test_arena());
    CU_ASSERT_EQUAL_FATAL(two.count, 2);
    ASSERT_TEXT(two.items[0], "close_the_north in");
    ASSERT_TEXT(two.items[1], "March");

    const char *name = "a_procedure_whose_name_goes_on_and_on_until_its_number_17";
    const mse_names cut = mse_type_wrap(font, name, 150, 2, test_arena());
    CU_ASSERT_EQUAL_FATAL(cut.count, 2);
    ASSERT_TEXT(cut.items[0], "a_procedure_");
    ASSERT_CONTAINS(cut.items[1], "\u2026");
    ASSERT_CONTAINS(cut.items[1], "number_17");
    CU_ASSERT(mse_widest(font, cut) <= 150);
}

/* Arial's published advances, in thousandths of the font's size. */
static void widths_are_not_under_those_of_the_font(void)
{
    static const struct {
        const char *letter;
        double advance;
    } arial[] = {{"i", 222}, {" ", 278}, {"r", 333}, {"n", 556}, {"0", 556},
                 {"_", 556}, {"N", 722}, {"m", 833}, {"W", 944}, {"%", 889}};
    for (size_t index = 0; index < MSE_COUNT(arial); index++) {
        const double width = mse_type_width((mse_font){.size = 1000}, arial[index].letter);
        CU_ASSERT(width >= arial[index].advance && width < 1.4 * arial[index].advance);
    }
}

static void markup_stays_text(void)
{
    mse_text markup = {0};
    mse_add_markup_text(&markup, "<script a=\"1\" b='2'>&\x01\xef\xbf\xbf\u00e9");
    ASSERT_TEXT(mse_text_string(&markup),
                "&lt;script a=&quot;1&quot; b=&#39;2&#39;&gt;&amp;\uFFFD\uFFFD\u00e9");
    mse_text_free(&markup);
}

int main(void)
{
    return RUN_TESTS(TEST(ticks_fall_on_round_numbers),
                     TEST(a_constant_or_missing_value_still_has_an_axis),
                     TEST(any_axis_covers_its_values_with_distinct_labels),
                     TEST(a_narrow_axis_has_fewer_labels), TEST(long_text_wraps_and_keeps_its_end),
                     TEST(widths_are_not_under_those_of_the_font), TEST(markup_stays_text));
}
