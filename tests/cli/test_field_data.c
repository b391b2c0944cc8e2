/* standardise and growth, as a user runs them. */
#include <string.h>

#include "tests/cli/program.h"

static const char LOGBOOK[] = MSE_SOURCE_DIR "/tests/conditioning/logbook.csv";
static const char TAGS[] = MSE_SOURCE_DIR "/tests/conditioning/tags.csv";

static void save(const char *name, const char *content)
{
    mse_errors errors = {0};
    REQUIRE_OK(mse_file_write(test_path(name), content, strlen(content), &errors), &errors);
}

static const char *saved(const char *name)
{
    return read_file(test_path(name)).bytes;
}

/* The values are lm's, from tests/conditioning/logbook.R. */
static void standardise_writes_the_index_the_power_and_the_coefficients(void)
{
    const program_result run = SUCCEED("standardise", LOGBOOK, "--year-starts", "Nov", "--gear",
                                       "log(hp)", "--gear", "net", "--term", "cloud", "--stock",
                                       "king", "--coefficients", "terms.csv", "--format", "csv");
    ASSERT_CONTAINS(run.messages, "87 used, 3 zero catches left out");
    const csv_table indices = parse_csv(saved("indices.csv"));
    CU_ASSERT_EQUAL(indices.rows, 6);
    ASSERT_CLOSE(CSV_NUMBER(indices, "value", "year", "2004", "month", "Nov", "fleet", "south"),
                 8.244208249, 1e-8);
    ASSERT_CLOSE(CSV_NUMBER(indices, "cv", "month", "Oct", "stock", "king", "fleet", "north"),
                 0.09239062903, 1e-8);
    ASSERT_CLOSE(
        CSV_NUMBER(parse_csv(run.output), "fishing_power", "year", "2005", "fleet", "south"),
        0.9469851741, 1e-8);
    ASSERT_CLOSE(CSV_NUMBER(parse_csv(saved("terms.csv")), "se", "term", "net", "level", "quad"),
                 0.06857430018, 1e-8);

    ASSERT_REFUSED("indices.csv exists", "standardise", LOGBOOK);
    SUCCEED("standardise", LOGBOOK, "-o", "indices.csv", "--yearly", "--without", "region");
    CU_ASSERT_EQUAL(parse_csv(saved("indices.csv")).rows, 2);
}

static void a_logbook_may_have_its_own_headings_and_dates(void)
{
    save("log.csv", "Night;Tiger\n03/04/2020;1,5\n03/04/2020;1,5\n03/04/2020;0\n");
    ASSERT_REFUSED("--dates dmy or --dates mdy", "standardise", "log.csv", "--column", "date=night",
                   "--column", "catch_t=tiger");
    CU_ASSERT_FALSE(file_exists("indices.csv"));
    const program_result run = SUCCEED("standardise", "log.csv", "--column", "date=night",
                                       "--column", "catch_t=tiger", "--dates", "mdy");
    ASSERT_CONTAINS(run.messages, "33% of the catches are 0");
    ASSERT_CONTAINS(saved("indices.csv"), "2020,Mar,,,1500,0,");
    ASSERT_REFUSED("is the input itself", "standardise", "log.csv", "-o", "./log.csv");
    ASSERT_REFUSED("--year-starts: expected a month", "standardise", "log.csv", "--year-starts",
                   "13");
}

static void year_is_the_fishing_year_unless_it_is_named_the_calendar_year(void)
{
    save("log.csv", "year,month,catch_kg\n2004,Dec,2\n2004,Dec,2\n");
    ASSERT_CONTAINS(SUCCEED("standardise", "log.csv", "--year-starts", "Nov").messages,
                    "year is read as the fishing year");
    ASSERT_CONTAINS(saved("indices.csv"), "\n2004,Dec,");
    SUCCEED("standardise", "log.csv", "--year-starts", "Nov", "--column", "calendar_year=year",
            "-o", "indices.csv");
    ASSERT_CONTAINS(saved("indices.csv"), "\n2005,Dec,");
}

/* The folder with these rows in place of the growth of its parameters.csv. */
static mse_folder with_growth(mse_folder folder, const char *rows)
{
    mse_text table = {0};
    mse_text_add(&table, rows);
    const char *line = strchr(mse_folder_find(&folder, "parameters.csv")->bytes, '\n') + 1;
    for (size_t length = 0; *line != '\0'; line += length) {
        length = strcspn(line, "\n") + 1;
        if (strncmp(line, "growth_", strlen("growth_")) != 0) {
            mse_text_add_span(&table, line, length);
        }
    }
    folder = test_folder_with(folder, "parameters.csv", test_format("%s", mse_text_string(&table)));
    mse_text_free(&table);
    return folder;
}

static void growth_gives_rows_that_a_fishery_takes(void)
{
    const program_result run = SUCCEED("growth", TAGS, "--correlations", "pairs.csv", "--latitude",
                                       "nsw_south=-32", "--latitude", "nsw_central=29.5",
                                       "--latitude", "nsw_north=28.5", "--latitude", "26.5");
    const csv_table rows = parse_csv(run.output);
    /* What tags.R grew them with. */
    static const struct {
        const char *id;
        double value;
    } truths[] = {{"growth_linf_male", 46.7},  {"growth_linf_female", 61.1},
                  {"growth_k_male", 1.3946},   {"growth_k_nsw_south_female", 1.0708},
                  {"growth_peak_male", 1.307}, {"growth_amplitude_female", 0.7695},
                  {"growth_sd_female", 1}};
    for (size_t index = 0; index < MSE_COUNT(truths); index++) {
        const double error = CSV_NUMBER(rows, "sd", "id", truths[index].id);
        const double miss = CSV_NUMBER(rows, "value", "id", truths[index].id) - truths[index].value;
        CU_ASSERT(fabs(miss) < 3 * error);
    }
    ASSERT_CONTAINS(run.output, "recaptures in tags.csv");
    CU_ASSERT(CSV_NUMBER(parse_csv(saved("pairs.csv")), "correlation", "first", "growth_linf_male",
                         "second", "growth_k_male") < -0.5);
    save_bay(test_folder_with(with_growth(test_example("eastern_king_prawn"), run.output),
                              "correlations.csv", saved("pairs.csv")));
    ASSERT_TEXT(SUCCEED("check", "bay").messages, "");
}

static void growth_refuses_mistakes_and_gives_no_rows_without_a_fit(void)
{
    const char *header = "sex,release_date,recapture_date,release_length,recapture_length\n";
    save("tags.csv",
         test_format("%sM,2020-05-01,2020-04-01,20,25\n2,1 Jan 20,1 May 20,20,25\n", header));
    ASSERT_REFUSED("row 2, column recapture_date: expected a date after", "growth", "tags.csv");
    ASSERT_REFUSED("row 3, column sex: unknown sex", "growth", "tags.csv");
    ASSERT_REFUSED("missing column \"release_latitude\"", "growth", "tags.csv", "--latitude", "27");
    ASSERT_REFUSED("--latitude: expected a region", "growth", "tags.csv", "--latitude", "north");
    save("tags.csv", test_format("%sM,2020-05-01,,20,\nF,2020-05-01,2020-05-09,20,21\n", header));
    ASSERT_REFUSED("incomplete rows: 1; under 14 days at liberty: 1", "growth", "tags.csv");

    const char *one_trip = header;
    for (int length = 20; length < 32; length++) {
        one_trip = test_format("%sF,1/2/2020,13/5/2020,%d,%d\n", one_trip, length, 20 + length / 2);
    }
    save("tags.csv", one_trip);
    const program_result run = RUN_PROGRAM("growth", "tags.csv");
    CU_ASSERT_EQUAL(run.exit_code, 1);
    ASSERT_TEXT(run.output, "");
    ASSERT_CONTAINS(run.messages, "female: the recaptures cannot inform the season");
    ASSERT_CONTAINS(SUCCEED("growth", "tags.csv", "--no-season", "--stock", "king").output,
                    "growth_linf,king,,female,,39.");
}

int main(void)
{
    return RUN_TESTS(TEST(standardise_writes_the_index_the_power_and_the_coefficients),
                     TEST(a_logbook_may_have_its_own_headings_and_dates),
                     TEST(year_is_the_fishing_year_unless_it_is_named_the_calendar_year),
                     TEST(growth_gives_rows_that_a_fishery_takes),
                     TEST(growth_refuses_mistakes_and_gives_no_rows_without_a_fit));
}
