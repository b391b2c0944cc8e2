#include <stdio.h>
#include <time.h>

#include "support/dates.h"
#include "tests/harness.h"

static const char *shown(mse_date date)
{
    return test_format("%04d-%02zu-%02d", date.year, date.month + 1, date.day);
}

/* The first date of a column as it is read, or else the first message. */
static const char *first_of(const char *cells, mse_date_order order)
{
    static const mse_column columns[] = {{"date", true}, {"n", false}};
    const mse_file file = test_file("log.csv", test_format("date\tn\n%s\n", cells));
    mse_errors errors = {0};
    mse_table *table = NULL;
    REQUIRE_OK(mse_table_read(&table, &file, (mse_table_form){columns, 2, false}, &errors),
               &errors);
    mse_errors_free(&errors);
    const size_t column = 0;
    mse_date date = {0};
    const bool sound = mse_dates_settle(table, &column, 1, &order, &errors) == MSE_OK &&
                       mse_cell_date((mse_cell){table, 0, column, &errors}, order, &date);
    const char *result = sound ? shown(date) : test_format("%s", errors.messages[0].text);
    mse_table_free(table);
    mse_errors_free(&errors);
    return result;
}

#define FIRST_OF(cells) first_of(cells, MSE_ORDER_UNSETTLED)

static void plain_spellings_need_no_order(void)
{
    static const char *const spellings[] = {"2020-04-03",
                                            "2020/4/3",
                                            "2020.04.03",
                                            "2020\u201304\u201303",
                                            "2020-04-03 21:30",
                                            "2020-04-03T21:30:00+10:00",
                                            "2020-Apr-03",
                                            "20200403",
                                            "43924",
                                            "43924.9",
                                            "43924,9",
                                            "3 Apr 2020",
                                            "03-APR-20",
                                            "03APR2020:00:00:00",
                                            "3rd of April, 2020",
                                            "April 3, 2020",
                                            "Apr. 3rd 20",
                                            "Friday, 3 April 2020",
                                            "3 April 2020 9:30 PM"};
    for (size_t index = 0; index < MSE_COUNT(spellings); index++) {
        ASSERT_TEXT(FIRST_OF(spellings[index]), "2020-04-03");
        ASSERT_TEXT(first_of(spellings[index], MSE_MDY), "2020-04-03");
    }
}

static void the_column_settles_the_order(void)
{
    ASSERT_TEXT(FIRST_OF("03/04/2020\n13/04/2020"), "2020-04-03");
    ASSERT_TEXT(FIRST_OF("03/04/2020\n04/13/2020"), "2020-03-04");
    ASSERT_TEXT(FIRST_OF("3.4.20 0:00\n2020-05-01\n25.4.20"), "2020-04-03");
    ASSERT_TEXT(FIRST_OF("98-04-03\n99-01-02"), "1998-04-03");
    ASSERT_TEXT(FIRST_OF("03/03/2020"), "2020-03-03");
    ASSERT_TEXT(FIRST_OF("31/12/49"), "2049-12-31");
    ASSERT_TEXT(FIRST_OF("31/12/50"), "1950-12-31");
}

static void what_stays_open_names_its_cause_and_the_option(void)
{
    ASSERT_CONTAINS(FIRST_OF("03/03/2020\n03/04/2020"),
                    "log.csv, row 3, column date: \"03/04/2020\" is ambiguous");
    ASSERT_CONTAINS(FIRST_OF("03/04/2020\n31/31/2020"), "--dates dmy or --dates mdy");
    ASSERT_TEXT(first_of("03/04/2020", MSE_DMY), "2020-04-03");
    ASSERT_TEXT(first_of("03/04/2020", MSE_MDY), "2020-03-04");
    ASSERT_CONTAINS(FIRST_OF("20-04-03\n20-04-28"), "--dates ymd or --dates dmy");
    ASSERT_TEXT(first_of("20-04-03\n20-04-28", MSE_YMD), "2020-04-03");
    ASSERT_CONTAINS(FIRST_OF("13/04/2020\n04/14/2020"),
                    "\"04/14/2020\" has its day and month in another order than \"13/04/2020\" in "
                    "row 2");
}

static void other_text_is_refused(void)
{
    static const char *const mistakes[] = {"2019-02-29",   "1900-02-29",
                                           "2020-13-01",   "2020",
                                           "Apr-20",       "2020-04",
                                           "3 Avril 2020", "202004031",
                                           "03042020",     "99999",
                                           "2020-04-03x",  "Apr May 2020",
                                           "1/2/3",        "13/4/2020 - 15/4/2020",
                                           "0202-04-03"};
    for (size_t index = 0; index < MSE_COUNT(mistakes); index++) {
        ASSERT_CONTAINS(FIRST_OF(mistakes[index]), "row 2, column date: expected a date");
    }
    ASSERT_CONTAINS(first_of("13/04/2020", MSE_MDY), "no day from 1900 to 2099 in the order mdy");
    ASSERT_CONTAINS(FIRST_OF("17600"), "R and Excel count days from different years");
    ASSERT_CONTAINS(FIRST_OF("\t1"), "a blank cell");
}

static void days_agree_with_the_c_library(void)
{
    size_t wrong = 0;
    for (mse_day day = -15000; day < 47400; day += 3) {
        const time_t moment = (time_t)day * 86400;
        struct tm parts;
        gmtime_r(&moment, &parts);
        char texts[3][32];
        strftime(texts[0], sizeof texts[0], "%m/%d/%Y", &parts);
        strftime(texts[1], sizeof texts[1], "%A, %d %B %Y", &parts);
        snprintf(texts[2], sizeof texts[2], "%d", day + 25569);
        for (size_t form = 0; form < MSE_COUNT(texts); form++) {
            mse_date date;
            const bool is_read = mse_date_parse(texts[form], MSE_MDY, &date);
            const bool could_be_from_r = form == 2 && parts.tm_year < 60;
            wrong += could_be_from_r ? is_read : !is_read || mse_day_of(date) != day;
        }
    }
    CU_ASSERT_EQUAL(wrong, 0);
}

static void a_fishing_year_is_named_for_its_end(void)
{
    CU_ASSERT_EQUAL(mse_fishing_year(2004, 11, 0), 2004);
    CU_ASSERT_EQUAL(mse_fishing_year(2004, 9, 10), 2004);
    CU_ASSERT_EQUAL(mse_fishing_year(2004, 10, 10), 2005);
}

int main(void)
{
    return RUN_TESTS(TEST(plain_spellings_need_no_order), TEST(the_column_settles_the_order),
                     TEST(what_stays_open_names_its_cause_and_the_option),
                     TEST(other_text_is_refused), TEST(days_agree_with_the_c_library),
                     TEST(a_fishing_year_is_named_for_its_end));
}
