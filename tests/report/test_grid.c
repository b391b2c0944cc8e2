#include <math.h>

#include "report/grid.h"
#include "report/letters.h"
#include "report/numerals.h"
#include "tests/harness.h"

static const char *written(const mse_grid *grid, mse_format format)
{
    mse_text output = {0};
    mse_errors errors = {0};
    REQUIRE_OK(mse_grid_write(grid, format, &output, &errors), &errors);
    const char *copy = test_format("%s", mse_text_string(&output));
    mse_text_free(&output);
    return copy;
}

static void numbers_are_rounded_and_grouped(void)
{
    static const struct {
        double value;
        const char *wanted;
    } cases[] = {{0, "0"},
                 {-0.0, "0"},
                 {0.41234, "0.412"},
                 {0.001234, "0.00123"},
                 {9.996, "10.0"},
                 {99.96, "100"},
                 {999.6, "1,000"},
                 {-123456.7, "-123,457"},
                 {1234567, "1,234,567"},
                 {2.5e20, "2.5e+20"},
                 {1e-30, "1e-30"},
                 {NAN, "-"},
                 {INFINITY, "-"}};
    for (size_t index = 0; index < MSE_COUNT(cases); index++) {
        ASSERT_TEXT(mse_readable(cases[index].value).text, cases[index].wanted);
    }
    ASSERT_TEXT(mse_rounded(-0.004, 2).text, "0.00");
    ASSERT_TEXT(mse_rounded(1234.56789, 4).text, "1,234.5679");
    ASSERT_TEXT(mse_rounded(-999999999999999.0, 12).text, "-999,999,999,999,999.000000000000");
}

static void widths_count_what_a_terminal_shows(void)
{
    CU_ASSERT_EQUAL(mse_columns("camar\u00e3o"), 7);
    CU_ASSERT_EQUAL(mse_columns("camara\u0303o"), 7);
    CU_ASSERT_EQUAL(mse_columns("\u8eca\u6d77\u8001"), 6);
}

static void control_characters_and_broken_bytes_are_replaced(void)
{
    mse_text text = {0};
    mse_add_harmless(&text, "a\x1b[2J\n\xc2\x9b\xff\xc0\xaf\xed\xa0\x80z\xe2\x82");
    ASSERT_TEXT(mse_text_string(&text),
                "a\uFFFD[2J \uFFFD\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD\uFFFDz\uFFFD\uFFFD");
    mse_text_free(&text);
}

static void paragraphs_break_between_words(void)
{
    mse_text text = {0};
    mse_add_paragraph(&text, "one two three unbreakable a ", 7);
    ASSERT_TEXT(mse_text_string(&text), "one two\nthree\nunbreakable\na\n");
    mse_text_free(&text);
}

static void a_grid_has_a_form_for_readers_and_one_for_programs(void)
{
    mse_grid grid = {0};
    mse_grid_add_column(&grid, "name", "Name");
    mse_grid_add_column(&grid, "value", "Catch\nt");
    mse_grid_add_column(&grid, "n", NULL);
    mse_grid_add_column(&grid, NULL, "Note");
    const char *const names[] = {"\u8eca\u6d77\u8001", "a,\"b\"", "c"};
    const double values[] = {12345.678901, -0.1, NAN};
    for (size_t row = 0; row < MSE_COUNT(names); row++) {
        if (row == 2) {
            mse_grid_add_section(&grid, "Later");
        }
        mse_grid_add_text(&grid, names[row]);
        mse_grid_add_number(&grid, values[row]);
        mse_grid_add_count(&grid, 1000 * row);
        mse_grid_add_text(&grid, row == 0 ? "x" : "");
    }
    ASSERT_TEXT(written(&grid, MSE_FORMAT_TEXT), "Name     Catch  Note\n"
                                                 "             t\n"
                                                 "------  ------  ----\n"
                                                 "\u8eca\u6d77\u8001  12,346  x\n"
                                                 "a,\"b\"   -0.100\n"
                                                 "\nLater\n"
                                                 "Name     Catch  Note\n"
                                                 "             t\n"
                                                 "------  ------  ----\n"
                                                 "c            -\n");
    ASSERT_TEXT(written(&grid, MSE_FORMAT_CSV), "name,value,n\n"
                                                "\u8eca\u6d77\u8001,12345.678901,0\n"
                                                "\"a,\"\"b\"\"\",-0.1,1000\n"
                                                "c,,2000\n");
    mse_grid_free(&grid);
}

static void a_formula_stays_text_in_csv(void)
{
    mse_grid grid = {0};
    mse_grid_add_column(&grid, "name", "Name");
    ASSERT_TEXT(written(&grid, MSE_FORMAT_TEXT), "Name\n----\n");
    mse_grid_add_text(&grid, "=1+1");
    ASSERT_CONTAINS(written(&grid, MSE_FORMAT_CSV), "'=1+1");
    mse_grid_free(&grid);
}

int main(void)
{
    return RUN_TESTS(TEST(numbers_are_rounded_and_grouped),
                     TEST(widths_count_what_a_terminal_shows),
                     TEST(control_characters_and_broken_bytes_are_replaced),
                     TEST(paragraphs_break_between_words),
                     TEST(a_grid_has_a_form_for_readers_and_one_for_programs),
                     TEST(a_formula_stays_text_in_csv));
}
