#include <gsl/gsl_rng.h>

#include "tests/support/tables.h"

static void numbers_are_read_as_spelled(void)
{
    static const struct {
        const char *text;
        double value;
    } known[] = {
        {"12", 12},          {"+.5", 0.5},           {"5.", 5},
        {"0,125", 0.125},    {"1234,567", 1234.567}, {"1,234,567", 1234567},
        {"1,234.5", 1234.5}, {"1.234,5", 1234.5},    {"1 234,5", 1234.5},
        {"1'234", 1234},     {"1,234E-3", 1.234e-3}, {"\u22123", -3},
        {"-$8.24", -8.24},   {"$1,200", 1200},       {"($5.50)", -5.5},
        {"8,24 €", 8.24},    {"15%", 0.15},          {"0.7 %", 0.007},
    };
    for (size_t index = 0; index < MSE_COUNT(known); index++) {
        double value = NAN;
        mse_number_parse(known[index].text, MSE_PLAIN_NUMBERS, &value);
        ASSERT_CLOSE(value, known[index].value, 0);
    }
}

static void near_numbers_are_not_numbers(void)
{
    static const char *const texts[] = {"",     ".",     "-",   "1e",     "1e999",  "nan", "Inf",
                                        "0x10", "1.2.3", "1 2", "12 t",   "1,2,3",  "--1", "(-1)",
                                        "(1",   "5%%",   "1-2", "1,23.4", ",1,234", "$",   "e5"};
    for (size_t index = 0; index < MSE_COUNT(texts); index++) {
        double value = 7;
        CU_ASSERT_EQUAL(mse_number_parse(texts[index], MSE_PLAIN_NUMBERS, &value),
                        MSE_NOT_A_NUMBER);
        ASSERT_CLOSE(value, 7, 0);
    }
}

static void any_number_reads_back_exactly(void)
{
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    mse_text text = {0};
    for (int trial = 0; trial < 5000; trial++) {
        const double size = gsl_rng_uniform(random) - 0.5;
        const double value =
            trial % 2 ? size * pow(10, trial % 620 - 315) : round(size * 1e7) / 1e4;
        double found = NAN;
        mse_text_clear(&text);
        mse_text_add_exact(&text, value);
        mse_number_parse(text.data, MSE_PLAIN_NUMBERS, &found);
        ASSERT_CLOSE(found, value, 0);
    }
    mse_text_free(&text);
    gsl_rng_free(random);
}

static void the_file_settles_a_lone_mark(void)
{
    static const struct {
        char separator;
        const char *cell, *neighbour;
        double value; /* 0 where it is ambiguous */
    } cases[] = {
        {',', "1,200", "0.5", 1200}, {',', "1,200", "1,000,000", 1200}, {',', "1,200", "0,5", 1.2},
        {',', "1,200", "7", 0},      {',', "1.200", "7", 1.2},          {',', "1.200", "0,5", 0},
        {';', "1.200", "0,5", 1200}, {';', "1.200", "0.5", 1.2},        {';', "1.200", "7", 0},
        {';', "1,200", "7", 0},      {'\t', "1.200", "7", 1.2},
    };
    for (size_t index = 0; index < MSE_COUNT(cases); index++) {
        const char gap = cases[index].separator;
        mse_errors errors = {0};
        mse_table *table =
            read_catches(test_format("year%ccatch_t\n1%c\"%s\"\n2%c\"%s\"\n", gap, gap,
                                     cases[index].cell, gap, cases[index].neighbour),
                         &errors);
        double value = 0;
        if (!mse_cell_number((mse_cell){table, 0, CATCH, &errors}, MSE_POSITIVE, &value)) {
            ASSERT_REPORTED(&errors, "may mark thousands or decimals");
            ASSERT_REPORTED(&errors, test_format("write 1200 or %s0", cases[index].cell));
        }
        ASSERT_CLOSE(value, cases[index].value, 0);
        mse_table_free(table);
        mse_errors_free(&errors);
    }
}

static void years_may_span_two(void)
{
    static const int years[] = {2005, 2005, 2005, 2000, 2005, 0, 0, 0};
    mse_errors errors = {0};
    mse_table *table = read_catches("year,catch_t\n2005,\n2004/05,\n2004–2005,\n1999-00,\n2005.0,\n"
                                    "2004/06,\n2004.5,\nMay-04,\n",
                                    &errors);
    for (size_t row = 0; row < MSE_COUNT(years); row++) {
        int year = 0;
        CU_ASSERT_EQUAL(mse_cell_year((mse_cell){table, row, YEAR, &errors}, &year),
                        years[row] > 0);
        CU_ASSERT_EQUAL(year, years[row]);
    }
    ASSERT_REPORTED(&errors, "found \"May-04\"; Excel may have turned the cell into a date");
    mse_table_free(table);
    mse_errors_free(&errors);
}

static void words_are_read_in_any_case(void)
{
    static const char *const fleets[] = {"qld_north", "qld_south"};
    mse_errors errors = {0};
    mse_table *table = read_catches("year,fleet,catch_t\nMARCH,Qld South,TRUE\n", &errors);
    size_t index = 0;
    bool yes = false;
    CU_ASSERT(mse_cell_month((mse_cell){table, 0, YEAR, &errors}, &index) && index == 2);
    CU_ASSERT(mse_cell_yes_no((mse_cell){table, 0, CATCH, &errors}, &yes) && yes);
    mse_cell_choice((mse_cell){table, 0, FLEET, &errors}, "fleet", (mse_names){fleets, 2}, &index);
    CU_ASSERT_EQUAL(index, 1);
    mse_table_free(table);
}

static void complaints_say_where_and_what(void)
{
    static const char *const names[] = {"abcd"};
    mse_errors errors = {0};
    mse_table *table = read_catches("year,catch_t\n2.5,abc\n,#DIV/0!\n", &errors);
    const mse_cell words = {table, 0, CATCH, &errors};
    const mse_cell blank = {table, 1, YEAR, &errors};
    double value = 7;
    int whole = 7;
    size_t index = 7;
    CU_ASSERT_TRUE(mse_cell_optional_number(blank, MSE_SHARE, &value));
    CU_ASSERT_FALSE(mse_cell_optional_number(words, MSE_POSITIVE, &value));
    ASSERT_TEXT(errors.messages[0].text,
                "history.csv, row 2, column catch_t: expected a number above 0, found \"abc\"");
    mse_cell_number(blank, MSE_SHARE, &value);
    ASSERT_REPORTED(&errors, "a number of at least 0 and at most 1, found a blank cell");
    mse_cell_number((mse_cell){table, 1, CATCH, &errors}, MSE_ANY_NUMBER, &value);
    ASSERT_REPORTED(&errors, "expected a number, found \"#DIV/0!\"; that is how a spreadsheet");
    mse_cell_integer((mse_cell){table, 0, YEAR, &errors}, 1, 9, &whole);
    ASSERT_REPORTED(&errors, "expected a whole number from 1 to 9, found \"2.5\"");
    mse_cell_month((mse_cell){table, 0, FLEET, &errors}, &index);
    ASSERT_REPORTED(&errors, "found no such column");
    mse_cell_choice(words, "stock", (mse_names){names, 1}, &index);
    ASSERT_REPORTED(&errors, "unknown stock \"abc\"; did you mean \"abcd\"?");
    CU_ASSERT(value == 7 && whole == 7 && index == 7);
    mse_table_free(table);
    mse_errors_free(&errors);
}

int main(void)
{
    return RUN_TESTS(TEST(numbers_are_read_as_spelled), TEST(near_numbers_are_not_numbers),
                     TEST(any_number_reads_back_exactly), TEST(the_file_settles_a_lone_mark),
                     TEST(years_may_span_two), TEST(words_are_read_in_any_case),
                     TEST(complaints_say_where_and_what));
}
