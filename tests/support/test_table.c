/* The forms in which a table may be saved, and the faults that stop one being read. */
#include <string.h>

#include "support/input_limits.h"
#include "tests/support/tables.h"

static const char *text_at(const mse_table *table, size_t row, size_t column)
{
    return mse_cell_text((mse_cell){table, row, column, NULL});
}

static void assert_usual_catches(mse_file file)
{
    mse_errors errors = {0};
    mse_table *table = NULL;
    REQUIRE_OK(mse_table_read(&table, &file, catch_form(), &errors), &errors);
    mse_text found = {0};
    for (size_t row = 0; row < mse_table_rows(table); row++) {
        double tonnes = 0;
        mse_cell_number((mse_cell){table, row, CATCH, &errors}, MSE_POSITIVE, &tonnes);
        mse_text_printf(&found, "%s|%s|%g ", text_at(table, row, YEAR), text_at(table, row, FLEET),
                        tonnes);
    }
    ASSERT_TEXT(mse_text_string(&found), "2004|Nouméa|1200 2005||0.5 ");
    ASSERT_TEXT(errors.message_count > 0 ? errors.messages[0].text : "", "");
    mse_text_free(&found);
    mse_table_free(table);
    mse_errors_free(&errors);
}

static void every_form_gives_the_same_table(void)
{
    static const char *const forms[] = {
        "year,fleet,catch_t\n2004,Nouméa,1200\n2005,,0.5",
        "year,fleet,catch_t\r\n2004,Nouméa,\"1,200\"\r\n2005,NA,0.5\r\n",
        "year;fleet;catch_t\r2004;Nouméa;1.200\r2005;;0,5\r",
        "sep=;\nyear;fleet;catch_t\n2004;Nouméa;1\u00A0200\n2005;;,5\n",
        "Catch (t)\tYEAR\tFleet\n1,200.0\t2004\tNouméa\n0.5\t2005\t\n",
        "year|fleet|catch.t\n 2004 | Nouméa\u00A0| 1.2E+03\n2005||50%\n",
        "Landings, by year\nYear\n,,\nyear,fleet,Catch T,,\n2004,Nouméa,1200,,\n,,,,\n2005,,.5,,\n",
        "# a \"note\nyear,fleet,catch_t\n#2003,a,1\n2004,Nouméa,1200\n\"# a, b\",,\n2005,,0.5\n \n",
        "\"\",\"year\",\"fleet\",\"catch_t\"\n\"1\",2004,\"Nouméa\",1200\n\"2\",2005,NA,0.5\n",
        "\"year\"\t\"fleet\"\t\"catch_t\"\n\"1\"\t2004\t\"Nouméa\"\t1200\n\"2\"\t2005\tNA\t0.5\n",
        "X,year,fleet,catch_t,notes\n1,2004,Nouméa,1200,2\" mesh\n2,2005,,0.5,\"two\nlines\"\n",
        "year,fleet,catch_t,source\n2004,Nouméa,\"1,200\",\"0,5\"\n2005,,0.5\n,,,only a remark\n",
    };
    for (size_t form = 0; form < MSE_COUNT(forms); form++) {
        assert_usual_catches(test_file("history.csv", forms[form]));
    }
}

static void every_encoding_gives_the_same_table(void)
{
    static const char *const encodings[] = {"UTF-8", "UTF-16LE", "UTF-16BE"};
    const char *text = "year,fleet,catch_t\n2004,Nouméa,1200\n2005,,0.5\n";
    for (size_t index = 0; index < MSE_COUNT(encodings); index++) {
        assert_usual_catches(encoded_file(text, encodings[index]));
        assert_usual_catches(encoded_file(test_format("\uFEFF%s", text), encodings[index]));
    }
    assert_usual_catches(encoded_file(text, "Windows-1252"));
    assert_usual_catches(encoded_file(test_format("\uFEFF%s", text), "UTF-32LE"));
}

static void a_doubtful_encoding_gets_a_warning(void)
{
    static const char *const fleets[] = {"\xD1\xE5\xE2\xE5\xF0", "Nouméa \xE9"};
    for (size_t index = 0; index < MSE_COUNT(fleets); index++) {
        mse_errors errors = {0};
        const char *text = test_format("year,catch_t,fleet\n1,2,%s", fleets[index]);
        mse_table_free(read_catches(text, &errors));
        ASSERT_REPORTED(&errors, "line 2: the file is read as Windows-1252, but");
        mse_errors_free(&errors);
    }
}

static void rows_are_numbered_as_in_a_spreadsheet(void)
{
    mse_errors errors = {0};
    mse_table *table = read_catches(
        "sep=,\r\nTitle\r\n\r\nyear,fleet,catch_t\r\n1,\"a\r\nb\",1\r\n# note\r\n#N/A,c,2",
        &errors);
    CU_ASSERT_EQUAL(mse_table_row_number(table, 0), 4);
    CU_ASSERT_EQUAL(mse_table_row_number(table, 1), 6);
    ASSERT_TEXT(text_at(table, 0, FLEET), "a\nb");
    ASSERT_TEXT(text_at(table, 1, YEAR), "#N/A");
    mse_table_free(table);
}

static void separators_in_free_text_do_not_mislead(void)
{
    mse_errors errors = {0};
    mse_table *table = read_catches("year,catch_t,fleet\n1,2,a: 1; b: 2; 40%: 3; c; d\n", &errors);
    ASSERT_TEXT(text_at(table, 0, FLEET), "a: 1; b: 2; 40%: 3; c; d");
    CU_ASSERT_FALSE(mse_table_has_decimal_commas(table));
    mse_table_free(table);
    table = read_catches("year;catch_t;fleet\n1;2;ramp(x, 0.2, 0.6), a, b\n", &errors);
    ASSERT_TEXT(text_at(table, 0, FLEET), "ramp(x, 0.2, 0.6), a, b");
    CU_ASSERT_FALSE(mse_table_has_decimal_commas(table));
    mse_table_free(table);
    table = read_catches("year;catch_t;fleet\n1;2;0,8*E_MSY\n", &errors);
    CU_ASSERT_TRUE(mse_table_has_decimal_commas(table));
    mse_table_free(table);
}

static mse_table *read_open_form(const char *text, mse_table_form form)
{
    const mse_file file = test_file("draws.csv", text);
    mse_errors errors = {0};
    mse_table *table = NULL;
    form.keeps_others = true;
    REQUIRE_OK(mse_table_read(&table, &file, form, &errors), &errors);
    CU_ASSERT_EQUAL(errors.message_count, 0);
    return table;
}

static void other_columns_follow_the_known_ones(void)
{
    mse_table *table = read_open_form("depth,catch_t,notes,year\n30,2,x,1\n", catch_form());
    CU_ASSERT_EQUAL(mse_table_columns(table), CATCH_COLUMNS + 1);
    CU_ASSERT_FALSE(mse_table_has(table, FLEET));
    ASSERT_TEXT(mse_table_column_name(table, CATCH_COLUMNS), "depth");
    ASSERT_TEXT(text_at(table, 0, CATCH_COLUMNS), "30");
    mse_table_free(table);
}

static void a_header_is_found_without_known_columns(void)
{
    static const char *const forms[] = {
        "m\n0.5\n0.25\n",
        "Posterior draws\n\nm\n0.5\n0.25\n",
        "Draws, thinned, from the fit\nm,h\n0.5,1\n0.25,2\n",
        "Draws, thinned, from the fit\nm;h\n0,5;0,1\n0,25;0,2\n",
        "Chain,2\n\"\",\"m\",\"h\"\n\"1\",0.5,1\n\"2\",0.25,2\n",
    };
    for (size_t form = 0; form < MSE_COUNT(forms); form++) {
        mse_table *table = read_open_form(forms[form], (mse_table_form){0});
        ASSERT_TEXT(mse_table_column_name(table, 0), "m");
        CU_ASSERT_EQUAL(mse_table_rows(table), 2);
        mse_table_free(table);
    }
}

static void month_columns_take_any_spelling(void)
{
    static const mse_column months[] = {{"Jan", true}, {"Feb", true}, {"Mar", true}};
    mse_table *table = read_open_form("3,X2,January\n1,2,3\n", (mse_table_form){months, 3, false});
    ASSERT_TEXT(text_at(table, 0, 0), "3");
    ASSERT_TEXT(text_at(table, 0, 2), "1");
    mse_table_free(table);
}

static void what_is_ignored_gets_a_warning(void)
{
    mse_errors errors = {0};
    mse_table_free(read_catches("year,fleat,,catch_t\n1,a,b,2\n2\n3\n", &errors));
    ASSERT_REPORTED(&errors, "row 1: unknown column \"fleat\" is ignored; did you mean \"fleet\"?");
    ASSERT_REPORTED(&errors, "row 2: column 3 has no name");
    ASSERT_REPORTED(&errors, "row 3: the row stops after 1 of the header's 4 cells");
    CU_ASSERT_EQUAL(errors.message_count, 3);
    CU_ASSERT_EQUAL(errors.status, MSE_OK);
    mse_errors_free(&errors);
}

static void faults_are_named(void)
{
    static const char *const faults[][2] = {
        {"", "history.csv: the file is empty"},
        {"# nothing\n,,\n", "the file is empty"},
        {"year,cacth_t\n", "row 1: missing column \"catch_t\"; did you mean"},
        {"2004,12\n2005,13\n", "missing column \"year\""},
        {"year,catch_t,Year\n", "column \"year\" appears twice, as columns 1 and 3"},
        {"year,catch_t\n1,2\n2,0,5\n", "row 3: the row has 3 cells but the header has 2"},
        {"year,catch_t\n1,\"2\n3,4\n", "row 2: a quote (\") opens a cell and is never closed"},
        {"year,catch_t\n1,\"2\n3,\"4\"\n", "row 2: a quote"},
        {"PK\x03\x04", "an Excel workbook (.xlsx)"},
        {"\uFEFFyear,catch_t\n\xE9,1", "line 2: the text is not valid UTF-8"},
        {"year,catch_t\n\x81,1", "line 2: the text is not valid Windows-1252"},
        {"\xFF\xFEy", "not valid UTF-16LE"},
    };
    for (size_t fault = 0; fault < MSE_COUNT(faults); fault++) {
        assert_refused(test_file("history.csv", faults[fault][0]), faults[fault][1]);
    }
    assert_refused(file_of_bytes("year,catch_t\n1,\0\n", 17), "line 2: found a NUL byte");
}

static const char *repeated(const char *start, const char *piece, size_t count)
{
    mse_text text = {0};
    mse_text_add(&text, start);
    for (size_t index = 0; index < count; index++) {
        mse_text_add(&text, piece);
    }
    const char *kept = mse_arena_copy(test_arena(), text.data);
    mse_text_free(&text);
    return kept;
}

static void limits_are_kept(void)
{
    const char *start = "year,catch_t\n1,";
    mse_errors errors = {0};
    mse_table *table = read_catches(repeated(start, "x", MSE_MAX_CELL_BYTES), &errors);
    CU_ASSERT_EQUAL(strlen(text_at(table, 0, CATCH)), MSE_MAX_CELL_BYTES);
    mse_table_free(table);

    const char *too_long = "row 2: a cell is longer than the limit";
    assert_refused(test_file("a", repeated(start, "x", MSE_MAX_CELL_BYTES + 1)), too_long);
    assert_refused(test_file("a", repeated(start, "xxxxxxxx", MSE_MAX_CELL_BYTES)), too_long);
    assert_refused(test_file("a", repeated("year,catch_t\n1,\"", "2,3\n", 50000)), "never closed");
    assert_refused(test_file("a", repeated(start, ",", MSE_MAX_COLUMNS)), "limit of 16384 columns");
    assert_refused(test_file("a", repeated("year,catch_t\n", "1\n", MSE_MAX_ROWS + 1)),
                   "row 5000002: the table passes the limit of 5000000 rows");
    assert_refused((mse_file){"a", "a", "", (size_t)MSE_MAX_FILE_BYTES + 1}, "limit of 256 MB");
}

int main(void)
{
    return RUN_TESTS(
        TEST(every_form_gives_the_same_table), TEST(every_encoding_gives_the_same_table),
        TEST(rows_are_numbered_as_in_a_spreadsheet), TEST(separators_in_free_text_do_not_mislead),
        TEST(other_columns_follow_the_known_ones), TEST(a_header_is_found_without_known_columns),
        TEST(month_columns_take_any_spelling), TEST(what_is_ignored_gets_a_warning),
        TEST(a_doubtful_encoding_gets_a_warning), TEST(faults_are_named), TEST(limits_are_kept));
}
