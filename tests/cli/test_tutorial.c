/* Follows docs/tutorial.md: its commands are run as written, and its tables are the answers. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "tests/cli/program.h"

enum { MOST_WORDS = 24 };

/* The share by which a figure from random draws may move with the draws. */
static const double SAMPLING_ERROR = 0.1;

static char *copy_of_line(const char *start)
{
    const size_t length = strcspn(start, "\n");
    char *line = MSE_NEW(test_arena(), char, length + 1);
    return memcpy(line, start, length);
}

static const char *after(const char *text, const char *part)
{
    ASSERT_CONTAINS(text, part);
    const char *found = strstr(text, part);
    CU_ASSERT_PTR_NOT_NULL_FATAL(found);
    return found != NULL ? found + strlen(part) : "";
}

/* The cells of a line of a table, with commas between them and none within. */
static const char *as_csv(const char *start)
{
    char *line = copy_of_line(start);
    size_t length = 0;
    for (const char *letter = line + 1; letter[1] != '\0'; letter++) {
        if (*letter == '|') {
            line[length++] = ',';
        } else if (*letter != ',' && *letter != ' ') {
            line[length++] = *letter;
        }
    }
    line[length] = '\0';
    return line;
}

static const char *without_commas_or_spaces(const char *text)
{
    return as_csv(test_format("|%s|", text));
}

/* The page's table whose first heading is given. Its first row is the rule under the headings. */
static csv_table table_of(const char *page, const char *heading)
{
    const char *start = test_format("\n| %s |", heading);
    const char *csv = "";
    for (const char *line = after(page, start) - strlen(start) + 1; *line == '|';
         line = strchr(line, '\n') + 1) {
        csv = test_format("%s%s\n", csv, as_csv(line));
    }
    return parse_csv(csv);
}

/* The figure must be `found` rounded to the digits shown, give or take a share of it. */
static void assert_quoted(csv_table table, size_t row, const char *column, double found,
                          double share)
{
    const char *quoted = csv_cell(table, row, without_commas_or_spaces(column));
    if (quoted[0] == '<') {
        CU_ASSERT(found < strtod(quoted + 1, NULL));
        return;
    }
    const double figure = strtod(quoted, NULL);
    const char *point = strchr(quoted, '.');
    double unit = point != NULL ? pow(10, -(double)strlen(point + 1)) : 1;
    while (point == NULL && figure >= 100 * unit && fmod(figure, 10 * unit) == 0) {
        unit *= 10;
    }
    if (!(fabs(found - figure) <= unit / 2 + share * figure)) {
        ASSERT_TEXT(test_format("%g", found), quoted);
    }
}

static void run_commands(const char *page)
{
    static const char *const PROMPT = "\n    trawlmse ";
    size_t commands = 0;
    for (const char *at = strstr(page, PROMPT); at != NULL; at = strstr(at + 1, PROMPT)) {
        const char *words[MOST_WORDS + 1] = {0};
        char *rest = NULL;
        const char *line = copy_of_line(at + strlen(PROMPT));
        /* Results do not depend on the threads, and other tests need the other processors. */
        const char *threads = strncmp(line, "fit ", 4) == 0 ? " --threads 1" : "";
        words[0] = strtok_r(copy_of_line(test_format("%s%s", line, threads)), " ", &rest);
        for (size_t count = 1; count < MOST_WORDS && words[count - 1] != NULL; count++) {
            words[count] = strtok_r(NULL, " ", &rest);
        }
        const program_result result = succeeded(run_program(words), __FILE__, __LINE__);
        if (commands++ == 0) {
            ASSERT_CONTAINS(result.output, copy_of_line(after(page, "\n> ")));
        }
    }
    CU_ASSERT(commands > 0);
}

/* Every row that the page shows of a file is in it. Gives the page beyond the table's start. */
static const char *assert_shown(const char *page, const char *heading, const char *name)
{
    const csv_table shown = table_of(page, heading);
    const csv_table file =
        parse_csv(read_file(test_path(test_format("brown_tiger/%s", name))).bytes);
    for (size_t row = 1; row < shown.rows; row++) {
        bool is_found = strcmp(csv_cell(shown, row, heading), "…") == 0;
        for (size_t own = 0; own < file.rows && !is_found; own++) {
            is_found = true;
            for (size_t column = 0; column < shown.columns.count; column++) {
                const char *title = shown.columns.items[column];
                is_found &= strcmp(csv_cell(shown, row, title),
                                   without_commas_or_spaces(csv_cell(file, own, title))) == 0;
            }
        }
        CU_ASSERT(is_found);
    }
    return after(page, test_format("\n| %s |", heading));
}

static csv_table written(const char *name)
{
    return parse_csv(read_file(test_path(name)).bytes);
}

static void assert_first_fit(const char *page)
{
    const csv_table quoted = table_of(page, "Estimate");
    const csv_table fit = written("smooth/fit_estimates.csv");
    for (size_t row = 1; row < quoted.rows; row++) {
        const char *name = csv_cell(quoted, row, "Estimate");
        assert_quoted(quoted, row, "Best fit", CSV_NUMBER(fit, "value", "name", name), 0);
        assert_quoted(quoted, row, "2.5%", CSV_NUMBER(fit, "lower", "name", name), SAMPLING_ERROR);
        assert_quoted(quoted, row, "97.5%", CSV_NUMBER(fit, "upper", "name", name), SAMPLING_ERROR);
        CU_ASSERT(CSV_NUMBER(fit, "r_hat", "name", name) < 1.05);
        CU_ASSERT(CSV_NUMBER(fit, "effective_size", "name", name) > 400);
    }
    const csv_table residuals = written("smooth/fit_residuals.csv");
    for (int year = 2017; year <= 2021; year++) {
        CU_ASSERT(CSV_NUMBER(residuals, "log_residual", "year", test_format("%d", year)) < 0);
    }
}

static void assert_comparison(const char *page, const char *folder, bool has_intervals)
{
    static const char *const STATUS = "spawning_ratio (brown_tiger)";
    const csv_table quoted = table_of(page, "Result");
    const csv_table fit = written(test_format("%s/fit_estimates.csv", folder));
    const csv_table points = parse_csv(SUCCEED("refpoints", folder, "--format", "csv").output);
    const double status = CSV_NUMBER(fit, "value", "name", STATUS);
    assert_quoted(quoted, 1, folder, CSV_NUMBER(points, "central", "name", "MSY"), 0);
    assert_quoted(quoted, 2, folder, CSV_NUMBER(points, "central", "name", "E_MSY"), 0);
    assert_quoted(quoted, 3, folder, status, 0);
    assert_quoted(quoted, 4, folder, status / CSV_NUMBER(points, "central", "name", "S_MSY"), 0);
    static const char *const ENDS[][2] = {{"2.5%", "lower"}, {"97.5%", "upper"}};
    for (size_t end = 0; end < MSE_COUNT(ENDS) && has_intervals; end++) {
        const csv_table intervals = table_of(page, test_format("Interval of %s", folder));
        assert_quoted(intervals, 1, ENDS[end][0], CSV_NUMBER(points, ENDS[end][1], "name", "MSY"),
                      SAMPLING_ERROR);
        assert_quoted(intervals, 2, ENDS[end][0], CSV_NUMBER(fit, ENDS[end][1], "name", STATUS),
                      SAMPLING_ERROR);
    }
}

static void assert_procedures(const char *page)
{
    static const struct {
        const char *heading, *column;
        double scale;
    } MEASURES[] = {{"Catch, t a year", "catch_t", 1},
                    {"Spawning in 2036, %", "spawning_ratio", 100},
                    {"Risk, % of years", "years_below_limit", 100}};
    const csv_table quoted = table_of(page, "Procedure");
    /* The database holds this run already, so it is only printed. */
    const csv_table run = parse_csv(SUCCEED("run", "noisy", "--format", "csv").output);
    const char *report = read_file(test_path("report.html")).bytes;
    CU_ASSERT_EQUAL(quoted.rows - 1, run.rows);
    for (size_t row = 1; row < quoted.rows; row++) {
        const char *name = csv_cell(quoted, row, "Procedure");
        for (size_t at = 0; at < MSE_COUNT(MEASURES); at++) {
            const double found = CSV_NUMBER(run, MEASURES[at].column, "procedure", name);
            assert_quoted(quoted, row, MEASURES[at].heading, MEASURES[at].scale * found,
                          SAMPLING_ERROR);
        }
        ASSERT_CONTAINS(report, name);
    }
}

static void the_tutorial_gives_the_figures_that_it_quotes(void)
{
    const char *page = read_file(MSE_SOURCE_DIR "/docs/tutorial.md").bytes;
    test_save_folder(test_example("../docs/tutorial/brown_tiger"), "brown_tiger");
    assert_shown(assert_shown(page, "year", "history.csv"), "year", "indices.csv");
    assert_shown(page, "parameter", "parameters.csv");
    assert_shown(page, "name", "procedures.csv");
    run_commands(page);
    assert_first_fit(page);
    assert_comparison(page, "smooth", false);
    assert_comparison(page, "noisy", true);
    assert_procedures(page);
}

int main(void)
{
    return RUN_TESTS(TEST(the_tutorial_gives_the_figures_that_it_quotes));
}
