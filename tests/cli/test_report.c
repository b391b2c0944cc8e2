#include <stdlib.h>
#include <string.h>

#include "report/charts.h"
#include "report/html/inputs.h"
#include "report/html_report.h"
#include "report/numerals.h"
#include "tests/cli/program.h"

#define REPORT(...) (SUCCEED("report", "results.sqlite", "-o", __VA_ARGS__), page_written())

static const char *page_written(void)
{
    return read_file(test_path("r.html")).bytes;
}

static size_t occurrences(const char *text, const char *part)
{
    size_t count = 0;
    for (text = strstr(text, part); text != NULL; text = strstr(text + 1, part)) {
        count++;
    }
    return count;
}

/* From the first `start` to the `end` that follows it. */
static const char *between(const char *text, const char *start, const char *end)
{
    ASSERT_CONTAINS(text, start);
    const char *from = strstr(text, start);
    const char *to = from != NULL ? strstr(from, end) : NULL;
    return to != NULL ? mse_arena_copy_span(test_arena(), from, (size_t)(to - from)) : "";
}

/* Of the first decision table. Column 0 is the catch. */
static const char *cell_of(const char *page, const char *procedure, size_t column)
{
    const char *row = between(page, test_format("\"row\"><span>%s<", procedure), "</tr>");
    for (; column > 0; column--) {
        row += strcspn(row, "\n");
        row = strstr(row, "</td>") != NULL ? strstr(row, "</td>") + 1 : "";
    }
    return between(row, "<td", "</td>");
}

static void run_procedures(const char *procedures, const char *replicates)
{
    save_bay(test_folder_with(small_fishery(), "procedures.csv", procedures));
    SUCCEED("run", "bay", "--replicates", replicates);
}

static void the_decision_table_ranks_and_tells_apart(void)
{
    run_procedures("name,effort\nsteady,300\nlight,100\ntwin,300.0\nheavy,600\n", "20");
    const char *page = REPORT("r.html");
    const csv_table summary =
        parse_csv(SUCCEED("summary", "results.sqlite", "--format", "csv").output);
    const char *const columns[] = {"median", "p2_5", "p97_5"};
    mse_numeral shown[3];
    for (size_t index = 0; index < MSE_COUNT(columns); index++) {
        shown[index] = mse_rounded(
            CSV_NUMBER(summary, columns[index], "procedure", "heavy", "measure", "catch_t"), 0);
    }
    ASSERT_TEXT(cell_of(page, "heavy", 0),
                test_format("<td class=\"number mse-shade-4 best\">%s<small>%s to %s</small>",
                            shown[0].text, shown[1].text, shown[2].text));
    ASSERT_CONTAINS(cell_of(page, "light", 0), "mse-shade-0");
    ASSERT_CONTAINS(cell_of(page, "steady", 0), "mse-shade-2\">");
    ASSERT_CONTAINS(cell_of(page, "twin", 0), "mse-shade-2\">\u2248 ");
    /* Neither more nor less effort is better, and less fishing leaves a higher catch rate. */
    ASSERT_TEXT(cell_of(page, "heavy", 1), "<td class=\"number\">600");
    ASSERT_CONTAINS(cell_of(page, "light", 2), "mse-shade-4 best");
    ASSERT_CONTAINS(page, "With 20 replicates, these cannot be told apart from steady:");
    ASSERT_CONTAINS(page, "On any of these measures: <strong>twin</strong>");
    ASSERT_CONTAINS(page, "fuel_cost = 4000 AUD per night");
    ASSERT_CONTAINS(page, "Largest profit (MEY)");
}

static void less_risk_is_better(void)
{
    save_bay(edited(
        test_folder_with(small_fishery(), "procedures.csv", "name,effort\nshut,0\nhard,3000\n"),
        "parameters.csv", "vessels,", "limit_spawning_ratio,0.45,,,\nvessels,"));
    SUCCEED("run", "bay", "--replicates", "10");
    const char *page = REPORT("r.html", "--measure", "catch_rate");
    ASSERT_TEXT(cell_of(page, "shut", 0), "<td class=\"number\">-");
    ASSERT_TEXT(cell_of(page, "shut", 1), "<td class=\"number mse-shade-4 best\">0");
    ASSERT_TEXT(cell_of(page, "hard", 1), "<td class=\"number mse-shade-0\">100");
    ASSERT_CONTAINS(page, "The limit is 45% of");
    /* The baseline has no catch rate, so nothing is claimed either way. */
    CU_ASSERT_EQUAL(occurrences(page, "With 10 replicates"), 0);
}

static void names_stay_text_and_nothing_is_fetched(void)
{
    mse_folder bay = test_folder_with(small_fishery(), "procedures.csv",
                                      "name,effort,description\n=1+1,300,<script>a</script>\n"
                                      "<script>,300,\"\"\"&\"\n");
    bay = edited(bay, "fishery.csv", "Small bay", "</title><script>");
    bay = edited(bay, "fishery.csv", "AUD", "<script>");
    bay = edited(bay, "scenarios.csv", "dear_fuel", "<script>");
    save_bay(
        test_folder_with(bay, "prices.csv", "from_length,price,source\n0,10,assumed <script>\n"));
    SUCCEED("run", "bay", "--replicates", "5");
    const char *page = REPORT("r.html");
    static const char *const unwanted[] = {"<script", "src=", "url(", "@import", "href=\"http"};
    for (size_t index = 0; index < MSE_COUNT(unwanted); index++) {
        CU_ASSERT_EQUAL(occurrences(page, unwanted[index]), 0);
    }
    ASSERT_CONTAINS(page, "<title>&lt;/title&gt;&lt;script&gt;</title>");
    ASSERT_CONTAINS(page, "<span>=1+1</span>");
    ASSERT_CONTAINS(page, "<strong>&lt;script&gt;</strong>");
    ASSERT_CONTAINS(page, "assumed &lt;script&gt;");
    CU_ASSERT_EQUAL(occurrences(page, "<table"), occurrences(page, "</table>"));
    CU_ASSERT_EQUAL(occurrences(page, "<div"), occurrences(page, "</div>"));
}

static void inputs_are_marked_by_their_sources(void)
{
    CU_ASSERT_EQUAL(mse_basis_of("Smith 2001; split Assumed"), MSE_ASSUMED);
    CU_ASSERT_EQUAL(mse_basis_of("calibrated: to an assumed catch"), MSE_CALIBRATED);
    CU_ASSERT_EQUAL(mse_basis_of("uncalibrated logbooks"), MSE_SOURCED);
    mse_folder bay = edited(small_fishery(), "parameters.csv", ",id\n", ",source\n");
    bay = edited(bay, "parameters.csv", "fuel_cost,2000,,,",
                 "fuel_cost,2000,,,calibrated: to profit");
    save_bay(test_folder_with(bay, "history.csv",
                              "year,fleet,catch_t,source\n2001,trawl,50,assumed: a guess\n"
                              "2002,trawl,80,assumed: a guess\n2003,trawl,60,Logbooks\n"));
    SUCCEED("run", "bay", "--replicates", "2");
    const char *page = REPORT("r.html");
    ASSERT_CONTAINS(page, "Some inputs were assumed or calibrated");
    ASSERT_CONTAINS(between(page, "<h3>Assumed", "</table>"),
                    "<td>history.csv</td>\n<td>rows 2 to 3</td>\n<td>assumed: a guess</td>");
    ASSERT_CONTAINS(between(page, "<h3>Calibrated", "</table>"), "fuel_cost = 2000 AUD per night");
    ASSERT_CONTAINS(between(page, "<h3>Inputs with no", "</table>"), "<td>prices.csv</td>");
    ASSERT_CONTAINS(between(page, "<h3>Inputs from a", "</table>"), "<td>row 4</td>\n<td>Logbooks");
}

static void the_barest_run_has_a_report(void)
{
    const mse_folder bay = test_folder_with(small_fishery(), "prices.csv", NULL);
    save_bay(test_folder_with(test_folder_with(bay, "scenarios.csv", NULL), "procedures.csv",
                              "name,effort\nonly,300\n"));
    SUCCEED("run", "bay", "--deterministic", "--no-trajectories");
    const char *page = REPORT("r.html");
    ASSERT_CONTAINS(page, "played out only once");
    ASSERT_CONTAINS(between(page, "Charts left out", "<h2"), "no yearly values");
    CU_ASSERT_EQUAL(occurrences(page, "told apart") + occurrences(page, "<span>Profit<") +
                        occurrences(page, "(MEY)") + occurrences(page, ">nan"),
                    0);
    CU_ASSERT_EQUAL(occurrences(cell_of(page, "only", 0), "shade"), 0);
}

static void every_chart_that_applies_is_there(void)
{
    mse_text procedures = {0};
    mse_text_add(&procedures, "name,effort,closures\n");
    for (int index = 1; index <= 40; index++) {
        mse_text_printf(&procedures, "rule_%d,%d,Mar\n", index, 20 * index);
    }
    run_procedures(mse_text_string(&procedures), "3");
    mse_text_free(&procedures);
    const char *page = REPORT("r.html");
    for (size_t index = 0; index < mse_chart_count(); index++) {
        const char *title = test_format("%s</h2>", mse_chart_at(index)->title);
        ASSERT_CONTAINS(between(page, title, "<h2"), "<svg");
    }
    ASSERT_CONTAINS(cell_of(page, "rule_40", 0), "mse-shade-4");
    /* On paper the fans are in parts, which between them have every procedure once. */
    const char *title = test_format("%s</h2>", mse_chart_named("fans")->title);
    const char *parts = between(between(page, title, "<h2"), "\"on-paper\"", "<details");
    CU_ASSERT(occurrences(parts, "<svg") > 1);
    for (int index = 1; index <= 40; index++) {
        CU_ASSERT_EQUAL(occurrences(parts, test_format(">rule_%d</text>", index)), 1);
    }
}

static void each_stock_has_its_own_results(void)
{
    const mse_folder bay =
        test_folder_with(small_fishery(), "stocks.csv", "stock,model\nprawn,length\nbug,length\n");
    save_bay(test_folder_with(
        bay, "history.csv", "year,stock,fleet,catch_t\n2003,prawn,trawl,5\n2003,bug,trawl,150\n"));
    SUCCEED("run", "bay", "--replicates", "3", "--scenario", "base");
    const char *page = REPORT("r.html");
    const char *bug = between(page, "Scenario: base. Stock: bug", "</table>");
    const char *prawn = between(page, "Scenario: base. Stock: prawn", "</table>");
    CU_ASSERT_STRING_NOT_EQUAL(cell_of(bug, "steady", 0), cell_of(prawn, "steady", 0));
    const char *title = test_format("%s</h2>", mse_chart_named("boxes")->title);
    CU_ASSERT_EQUAL(occurrences(between(page, title, "<h2"), "<svg"), 3);
    const char *boxes = between(strstr(page, "<h3>Stock: bug"), "<svg", "</svg>");

    page = REPORT("r.html", "--stock", "bug");
    ASSERT_CONTAINS(page, bug);
    ASSERT_CONTAINS(page, boxes);
    CU_ASSERT_EQUAL(occurrences(page, "Stock: prawn"), 0);
}

static void the_fragment_is_the_reports_table(void)
{
    run_procedures("name,effort\nsteady,300\nlight,100\n", "4");
    mse_errors errors = {0};
    mse_database *database = NULL;
    mse_selection *selection = NULL;
    mse_text fragment = {0};
    REQUIRE_OK(mse_database_open(&database, test_path("results.sqlite"), MSE_READ, &errors),
               &errors);
    REQUIRE_OK(mse_selection_create(&selection, database, (mse_choice){0}, &errors), &errors);
    REQUIRE_OK(mse_html_decision_table(selection, &fragment, &errors), &errors);
    CU_ASSERT_EQUAL(occurrences(fragment.data, "<table"), 2);
    ASSERT_CONTAINS(REPORT("r.html"), fragment.data);
    ASSERT_CONTAINS(fragment.data, "With 4 replicates, ");
    mse_text_free(&fragment);
    mse_selection_free(selection);
    mse_database_close(database);

    ASSERT_REFUSED("should end in .html", "report", "results.sqlite", "-o", "r.pdf");
    ASSERT_REFUSED("database itself", "report", "results.sqlite", "-o", "results.sqlite");
    ASSERT_REFUSED("no scenario", "report", "results.sqlite", "-o", "x.html", "--scenario", "x");
    CU_ASSERT_FALSE(file_exists("x.html"));
}

int main(void)
{
    return RUN_TESTS(TEST(the_decision_table_ranks_and_tells_apart), TEST(less_risk_is_better),
                     TEST(names_stay_text_and_nothing_is_fetched),
                     TEST(inputs_are_marked_by_their_sources), TEST(the_barest_run_has_a_report),
                     TEST(every_chart_that_applies_is_there), TEST(each_stock_has_its_own_results),
                     TEST(the_fragment_is_the_reports_table));
}
