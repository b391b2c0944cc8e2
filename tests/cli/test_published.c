/* Holds the program to fisheries/published.csv, and docs/validation.md to the program. */
#include <stdlib.h>
#include <string.h>

#include "tests/cli/program.h"

enum { MOST_WORDS = 16 };

static const double documented_tolerance = 0.005;

typedef struct {
    const char *fishery, *scenario, *procedure, *stock, *year, *quantity, *published, *tolerance,
        *role;
} figure;

/* What the program gives for one fishery. */
typedef struct {
    csv_table points, summary, history, trajectories;
} results;

static figure figure_at(csv_table figures, size_t row)
{
    return (figure){csv_cell(figures, row, "fishery"),   csv_cell(figures, row, "scenario"),
                    csv_cell(figures, row, "procedure"), csv_cell(figures, row, "stock"),
                    csv_cell(figures, row, "year"),      csv_cell(figures, row, "quantity"),
                    csv_cell(figures, row, "published"), csv_cell(figures, row, "tolerance"),
                    csv_cell(figures, row, "role")};
}

static bool is_simulated(figure item, const char *fishery)
{
    return strcmp(item.fishery, fishery) == 0 && item.procedure[0] != '\0' && item.year[0] == '\0';
}

static void mark_needed(csv_table procedures, const char *name, bool *needed)
{
    for (size_t row = 0; row < procedures.rows; row++) {
        if (strcmp(csv_cell(procedures, row, "name"), name) == 0) {
            needed[row] = true;
            mark_needed(procedures, csv_cell(procedures, row, "like"), needed);
        }
    }
}

/* No result depends on its neighbours, so procedures without a figure need not be run. */
static void save_needed_procedures(csv_table figures, const char *fishery)
{
    const mse_folder folder = test_example(fishery);
    const csv_table procedures = parse_csv(mse_folder_find(&folder, "procedures.csv")->bytes);
    bool *needed = MSE_NEW(test_arena(), bool, procedures.rows);
    for (size_t row = 0; row < figures.rows; row++) {
        if (is_simulated(figure_at(figures, row), fishery)) {
            mark_needed(procedures, figure_at(figures, row).procedure, needed);
        }
    }
    mse_text csv = {0};
    const mse_names columns = procedures.columns;
    for (size_t line = 0; line <= procedures.rows; line++) {
        for (size_t index = 0; (line == 0 || needed[line - 1]) && index < columns.count; index++) {
            const char *column = columns.items[index];
            mse_text_add_csv(&csv, line == 0 ? column : csv_cell(procedures, line - 1, column));
            mse_text_add(&csv, index + 1 < columns.count ? "," : "\n");
        }
    }
    test_save_folder(test_folder_with((mse_folder){0}, "needed.csv", mse_text_string(&csv)), ".");
    mse_text_free(&csv);
}

static csv_table simulate(csv_table figures, const char *fishery)
{
    const char *words[MOST_WORDS] = {"run", fishery, "--procedures=needed.csv",
                                     "--no-trajectories"};
    const size_t usual_words = 4;
    size_t count = usual_words;
    for (size_t row = 0; row < figures.rows; row++) {
        const figure item = figure_at(figures, row);
        const char *word = test_format("--scenario=%s", item.scenario);
        if (is_simulated(item, fishery) &&
            mse_names_find((mse_names){words, count}, word) == MSE_NONE) {
            CU_ASSERT_FATAL(count + 1 < MOST_WORDS);
            words[count++] = word;
        }
    }
    if (count == usual_words) {
        return (csv_table){0};
    }
    save_needed_procedures(figures, fishery);
    succeeded(run_program(words), __FILE__, __LINE__);
    return parse_csv(SUCCEED("summary", "results.sqlite", "--format", "csv").output);
}

static bool names_a_year(csv_table figures, const char *fishery)
{
    for (size_t row = 0; row < figures.rows; row++) {
        const figure item = figure_at(figures, row);
        if (strcmp(item.fishery, fishery) == 0 && item.year[0] != '\0') {
            return true;
        }
    }
    return false;
}

static void follow_central_years(csv_table figures, const char *fishery, results *found)
{
    if (!names_a_year(figures, fishery)) {
        return;
    }
    SUCCEED("run", fishery, "--deterministic", "--scenario=base");
    SUCCEED("export", "results.sqlite", "--output=.", "--table=history", "--table=trajectories");
    found->history = parse_csv(read_file(test_path("history.csv")).bytes);
    found->trajectories = parse_csv(read_file(test_path("trajectories.csv")).bytes);
}

static double computed_value(const results *found, figure item)
{
    const char *stock = item.stock[0] != '\0' ? item.stock : "all";
    const bool is_projected = item.procedure[0] != '\0';
    if (item.year[0] == '\0') {
        return is_projected
                   ? CSV_NUMBER(found->summary, "median", "scenario", item.scenario, "procedure",
                                item.procedure, "stock", stock, "measure", item.quantity)
                   : CSV_NUMBER(found->points, "central", "scenario", item.scenario, "stock", stock,
                                "name", item.quantity);
    }
    return is_projected ? CSV_NUMBER(found->trajectories, item.quantity, "scenario", item.scenario,
                                     "procedure", item.procedure, "stock", stock, "year", item.year)
                        : CSV_NUMBER(found->history, item.quantity, "scenario", item.scenario,
                                     "stock", stock, "year", item.year);
}

/* Such as "catch_t of brown_tiger in 2022". */
static const char *label_of(figure item)
{
    return test_format("%s%s%s%s%s", item.quantity, item.stock[0] != '\0' ? " of " : "", item.stock,
                       item.year[0] != '\0' ? " in " : "", item.year);
}

static void assert_documented(const char *document, figure item, double computed)
{
    const char *section = strstr(document, test_format("\n## %s\n", item.fishery));
    const char *start = test_format("\n| %s | %s | %s | %s | ", item.scenario,
                                    item.procedure[0] != '\0' ? item.procedure : "-",
                                    label_of(item), item.published);
    ASSERT_CONTAINS(section, start);
    const char *row = section != NULL ? strstr(section, start) : NULL;
    if (row == NULL) {
        return;
    }
    char *rest = NULL;
    const double documented = strtod(row + strlen(start), &rest);
    assert_close(documented, computed, documented_tolerance, start + 1, __FILE__, __LINE__);
    const double percent = 100 * (documented / strtod(item.published, NULL) - 1);
    const char *allowed =
        item.tolerance[0] != '\0' ? test_format("%g%%", 100 * strtod(item.tolerance, NULL)) : "-";
    ASSERT_TEXT(mse_arena_copy_span(test_arena(), rest, strcspn(rest, "\n")),
                test_format(" | %+.1f%% | %s | %s |", percent, allowed, item.role));
}

static void hold_fishery(csv_table figures, const char *fishery, const char *document)
{
    results found = {0};
    found.points =
        parse_csv(SUCCEED("refpoints", fishery, "--deterministic", "--format", "csv").output);
    found.summary = simulate(figures, fishery);
    follow_central_years(figures, fishery, &found);
    for (size_t row = 0; row < figures.rows; row++) {
        const figure item = figure_at(figures, row);
        if (strcmp(item.fishery, fishery) != 0) {
            continue;
        }
        const double computed = computed_value(&found, item);
        if (item.tolerance[0] != '\0') {
            assert_close(
                computed, strtod(item.published, NULL), strtod(item.tolerance, NULL),
                test_format("%s %s %s %s", fishery, item.scenario, item.procedure, label_of(item)),
                __FILE__, __LINE__);
        }
        assert_documented(document, item, computed);
    }
}

static void published_figures_are_met_and_documented(void)
{
    const csv_table figures = parse_csv(read_file(MSE_SOURCE_DIR "/fisheries/published.csv").bytes);
    const char *document = read_file(MSE_SOURCE_DIR "/docs/validation.md").bytes;
    const char **fisheries = MSE_NEW(test_arena(), const char *, figures.rows);
    size_t count = 0;
    for (size_t row = 0; row < figures.rows; row++) {
        const char *fishery = figure_at(figures, row).fishery;
        if (mse_names_find((mse_names){fisheries, count}, fishery) == MSE_NONE) {
            fisheries[count++] = fishery;
            hold_fishery(figures, fishery, document);
        }
    }
    CU_ASSERT(count > 0);
}

int main(void)
{
    return RUN_TESTS(TEST(published_figures_are_met_and_documented));
}
