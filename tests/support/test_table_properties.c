/* Random tables in random dialects read back as written, and damaged ones never do harm. */
#include <gsl/gsl_rng.h>

#include "tests/support/tables.h"

enum { ROWS = 6, TRIALS = 400 };

#define PICK(random, options) ((options)[gsl_rng_uniform_int(random, MSE_COUNT(options))])

typedef struct {
    const char *fleet[ROWS];
    double tonnes[ROWS];
    mse_text text;
} sample;

static bool by_chance(gsl_rng *random)
{
    return gsl_rng_uniform(random) < 0.5;
}

static const char *random_words(gsl_rng *random)
{
    static const char *const starts[] = {"a", "=", "'=", "-", "+", "@", "#", "\"", "é", "'"};
    static const char *const middles[] = {",", ";", "\t", "\"", "\n", " ", ":", "%", "–", "\n#"};
    const char *words = PICK(random, starts);
    for (size_t count = gsl_rng_uniform_int(random, 5); count > 0; count--) {
        words = test_format("%s%s", words, PICK(random, middles));
    }
    return test_format("%sz", words);
}

/* Two decimals, so that every number shows which mark is which. */
static const char *spell_hundredths(unsigned long hundredths, bool decimal_comma, bool grouped)
{
    const unsigned long whole = hundredths / 100;
    const char *digits =
        grouped && whole >= 1000
            ? test_format("%lu%c%03lu", whole / 1000, decimal_comma ? '.' : ',', whole % 1000)
            : test_format("%lu", whole);
    return test_format("%s%c%02lu", digits, decimal_comma ? ',' : '.', hundredths % 100);
}

static void write_row(mse_text *text, const char *const cells[CATCH_COLUMNS], size_t rotation,
                      const char *separator, const char *ending)
{
    for (size_t cell = 0; cell < CATCH_COLUMNS; cell++) {
        mse_text_add(text, cell > 0 ? separator : "");
        mse_text_add_csv(text, cells[(cell + rotation) % CATCH_COLUMNS]);
    }
    mse_text_add(text, ending);
}

static sample write_sample(gsl_rng *random)
{
    static const char *const separators[] = {",", ";", "\t"};
    static const char *const line_ends[] = {"\n", "\r\n", "\r"};
    static const char *const titles[] = {"", "Catch; by fleet, in tonnes\n\n", "# a \" note\n"};
    static const char *const headers[][CATCH_COLUMNS] = {
        {"year", "fleet", "catch_t"}, {"YEAR", "Fleet", "Catch T"}, {" Year", "fleet ", "catch.t"}};
    const char *separator = PICK(random, separators);
    const char *padding = by_chance(random) ? separator : "";
    const char *ending = test_format("%s%s", padding, PICK(random, line_ends));
    const size_t rotation = gsl_rng_uniform_int(random, CATCH_COLUMNS);
    const bool decimal_comma = by_chance(random);

    sample written = {0};
    mse_text_add(&written.text, PICK(random, titles));
    write_row(&written.text, PICK(random, headers), rotation, separator, ending);
    for (size_t row = 0; row < ROWS; row++) {
        const unsigned long hundredths = gsl_rng_uniform_int(random, 500000);
        written.fleet[row] = random_words(random);
        written.tonnes[row] = (double)hundredths / 100;
        const char *cells[] = {"2004/05", written.fleet[row],
                               spell_hundredths(hundredths, decimal_comma, by_chance(random))};
        write_row(&written.text, cells, rotation, separator, ending);
        mse_text_add(&written.text, by_chance(random) ? ending : "");
    }
    return written;
}

static mse_file save_sample(gsl_rng *random, const sample *written)
{
    static const char *const encodings[] = {"UTF-8", "UTF-16", "Windows-1252"};
    return encoded_file(written->text.data, PICK(random, encodings));
}

static void a_table_reads_back_from_any_dialect(void)
{
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    for (size_t trial = 0; trial < TRIALS; trial++) {
        sample written = write_sample(random);
        const mse_file file = save_sample(random, &written);
        mse_errors errors = {0};
        mse_table *table = NULL;
        REQUIRE_OK(mse_table_read(&table, &file, catch_form(), &errors), &errors);
        CU_ASSERT_EQUAL(mse_table_rows(table), ROWS);
        for (size_t row = 0; row < ROWS; row++) {
            double tonnes = NAN;
            mse_cell_number((mse_cell){table, row, CATCH, &errors}, MSE_ANY_NUMBER, &tonnes);
            ASSERT_CLOSE(tonnes, written.tonnes[row], 0);
            ASSERT_TEXT(mse_cell_text((mse_cell){table, row, FLEET, &errors}), written.fleet[row]);
        }
        CU_ASSERT_EQUAL(errors.message_count, 0);
        mse_table_free(table);
        mse_text_free(&written.text);
    }
    gsl_rng_free(random);
}

static void assert_read_or_reported(mse_cell cell)
{
    const size_t errors_before = cell.errors->error_count;
    double number = 0;
    int year = 0;
    mse_steps steps = 0;
    size_t failures = !mse_cell_number(cell, MSE_ANY_NUMBER, &number);
    failures += !mse_cell_year(cell, &year);
    failures += !mse_cell_steps(cell, (mse_calendar){0, 12}, &steps);
    CU_ASSERT_EQUAL(cell.errors->error_count - errors_before, failures);
}

static void a_damaged_table_is_read_or_refused_with_a_reason(void)
{
    static const char damage[] = "\",;\t\r\n#.-%$e0 '\xE2\xFF";
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    for (size_t trial = 0; trial < TRIALS; trial++) {
        sample written = write_sample(random);
        const mse_file file = save_sample(random, &written);
        for (size_t hit = 0; hit <= trial % 4; hit++) {
            ((char *)file.bytes)[gsl_rng_uniform_int(random, file.size)] = PICK(random, damage);
        }
        mse_errors errors = {0};
        mse_table *table = NULL;
        const mse_status status = mse_table_read(&table, &file, catch_form(), &errors);
        CU_ASSERT_EQUAL(status, table != NULL ? MSE_OK : MSE_BAD_INPUT);
        CU_ASSERT_EQUAL(status, errors.status);
        for (size_t cell = 0; cell < mse_table_rows(table) * CATCH_COLUMNS; cell++) {
            assert_read_or_reported(
                (mse_cell){table, cell / CATCH_COLUMNS, cell % CATCH_COLUMNS, &errors});
        }
        mse_errors_free(&errors);
        mse_table_free(table);
        mse_text_free(&written.text);
    }
    gsl_rng_free(random);
}

int main(void)
{
    return RUN_TESTS(TEST(a_table_reads_back_from_any_dialect),
                     TEST(a_damaged_table_is_read_or_refused_with_a_reason));
}
