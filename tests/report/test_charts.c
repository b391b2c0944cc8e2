/* Each chart is read back from its SVG, and set beside what the public views hold. */
#include <stdlib.h>
#include <string.h>

#include "report/charts.h"
#include "report/charts/sheet.h"
#include "report/drawing/labels.h"
#include "report/drawing/plane.h"
#include "tests/report/made_up.h"
#include "tests/report/reading.h"
#include "tests/report/recorded.h"

/* A tenth of a pixel in each of two ticks and the mark. */
static const double READING_ERROR = 0.005;

/* Of 41 replicates, the 2.5%, 50% and 97.5% quantiles are exactly the 2nd, 21st and 40th. */
static mse_database *study(void)
{
    static mse_database *database;
    if (database == NULL) {
        database = record_run(
            NULL, two_stock_fishery(),
            "name,effort,tac,closures\nnow,600,,\nhard,1500,,offshore: Mar\nquota,600,380,\n",
            (mse_study){.seed = 5, .replicates = 41, .keeps_trajectories = true});
    }
    return database;
}

static const char *chart_of(mse_database *database, const char *name, mse_choice choice)
{
    mse_selection *selection = selection_of(database, choice);
    const char *svg = chart_text(name, selection);
    mse_selection_free(selection);
    return svg;
}

static double ranked(const char *rows, int rank)
{
    return number_from(study(), test_format("%s ORDER BY 1 LIMIT 1 OFFSET %d", rows, rank - 1));
}

static const char *yearly(const char *view, const char *quantity, int year, const char *procedure)
{
    return test_format(
        "SELECT value, replicate FROM %s WHERE scenario = 'base' AND stock = 'grooved' "
        "AND quantity = '%s' AND year = %d AND %s = '%s'",
        view, quantity, year, *procedure != '\0' ? "procedure" : "''", procedure);
}

static void fans_stand_at_the_quantiles_of_the_stored_years(void)
{
    const char *svg = chart_of(study(), "fans",
                               (mse_choice){.procedures = NAMES("now", "hard"),
                                            .measures = NAMES("catch_t"),
                                            .stock = "grooved"});
    const corner past = corner_of(after(svg, "class=\"median\""), 4);
    ASSERT_CLOSE(value_at(svg, past.x) - 2000, 5, READING_ERROR);
    ASSERT_CLOSE(height_at(svg, past.y), ranked(yearly("history", "catch_t", 2005, ""), 21),
                 READING_ERROR);

    const char *row = after(svg, ">hard</text>");
    const char *ahead = after(row, "class=\"median\"");
    const char *rows = yearly("trajectories", "catch_t", 2009, "hard");
    const corner median = corner_of(after(ahead, "class=\"median\""), 2);
    ASSERT_CLOSE(value_at(row, median.x) - 2000, 9, READING_ERROR);
    ASSERT_CLOSE(height_at(row, median.y), ranked(rows, 21), READING_ERROR);
    const char *band = after(ahead, "<polygon");
    ASSERT_CLOSE(height_at(row, corner_of(band, 2).y), ranked(rows, 2), READING_ERROR);
    ASSERT_CLOSE(height_at(row, corner_of(band, 7).y), ranked(rows, 40), READING_ERROR);
    ASSERT_CLOSE(height_at(row, corner_of(after(band, "<polyline"), 2).y),
                 number_from(study(), test_format("%s AND replicate = 1", rows)), READING_ERROR);
    ASSERT_CLOSE(height_at(row, corner_of(ahead, 4).y),
                 ranked(yearly("history", "catch_t", 2007, ""), 21), READING_ERROR);
    ASSERT_CONTAINS(svg, "Scenario: base, the first of 2");
}

static void changes_from_the_baseline_pair_the_replicates(void)
{
    const mse_choice choice = {.procedures = NAMES("hard"),
                               .measures = NAMES("catch_rate"),
                               .stock = "grooved",
                               .against_baseline = true};
    const char *fans = chart_of(study(), "fans", choice);
    const char *changes =
        test_format("SELECT a.value - b.value FROM (%s) a JOIN (%s) b USING (replicate)",
                    yearly("trajectories", "catch_rate", 2011, "hard"),
                    yearly("trajectories", "catch_rate", 2011, "now"));
    ASSERT_CLOSE(height_at(fans, corner_of(after(fans, "class=\"median\""), 3).y),
                 ranked(changes, 21), READING_ERROR);

    const char *boxes = chart_of(study(), "boxes", choice);
    ASSERT_CONTAINS(boxes, ">change in kg per night<");
    ASSERT_CLOSE(
        value_at(boxes, attribute(after(boxes, "<title>hard, base"), "x1")),
        number_from(study(),
                    "SELECT p2_5 FROM comparisons WHERE scenario = 'base' AND procedure = 'hard' "
                    "AND stock = 'grooved' AND measure = 'catch_rate'"),
        READING_ERROR);
    ASSERT_CLOSE(value_at(boxes, attribute(after(boxes, "class=\"baseline\""), "x1")), 0, 1);
}

static void kobe_uses_each_replicates_own_msy_levels(void)
{
    const char *svg = chart_of(study(), "kobe", (mse_choice){.procedures = NAMES("now", "hard")});
    CU_ASSERT_EQUAL(count_of(svg, "class=\"panel\""), 4);
    const char *panel = after(after(svg, ">Stock: grooved<"), ">hard</text>");
    const char *present = after(panel, "class=\"end\"");
    const char *last = after(present, "class=\"end\"");
    ASSERT_CLOSE(value_at(panel, attribute(present, "cx")),
                 ranked(yearly("history", "spawning_vs_msy", 2007, ""), 21), READING_ERROR);
    ASSERT_CLOSE(value_at(panel, attribute(last, "cx")),
                 ranked(yearly("trajectories", "spawning_vs_msy", 2011, "hard"), 21),
                 READING_ERROR);
    ASSERT_CLOSE(height_at(panel, attribute(last, "cy")),
                 ranked(yearly("trajectories", "fishing_vs_msy", 2011, "hard"), 21), READING_ERROR);
}

static void a_closure_is_under_its_month_and_beside_its_fleet(void)
{
    const char *svg = chart_of(study(), "closures", (mse_choice){.procedures = NAMES("hard")});
    CU_ASSERT_EQUAL(count_of(svg, "class=\"closure\""), 1);
    const char *cell = after(after(svg, "<title>offshore, Mar: closed in 100% of years"), "<text");
    ASSERT_CLOSE(attribute(cell, "x"), attribute(after(svg, ">Feb</text>"), "x"), 0.001);
    ASSERT_CLOSE(attribute(cell, "y"), attribute(after(svg, ">inshore in bay</text>"), "y"), 0.005);
}

static void the_yield_curve_peaks_at_msy(void)
{
    static const char point[] = "SELECT central FROM reference_points WHERE scenario = 'base' AND "
                                "stock = 'all' AND name = ";
    const char *svg = chart_of(study(), "curves", (mse_choice){0});
    corner peak = {.y = INFINITY};
    for (size_t index = 0; index < MSE_CURVE_POINTS; index++) {
        const corner next = corner_of(after(svg, "class=\"curve\""), index);
        peak = next.y < peak.y ? next : peak;
    }
    ASSERT_CLOSE(height_at(svg, peak.y), number_from(study(), test_format("%s'MSY'", point)),
                 READING_ERROR);
    ASSERT_CLOSE(value_at(svg, attribute(after(svg, "class=\"goal\""), "x1")),
                 number_from(study(), test_format("%s'E_MSY'", point)), READING_ERROR);
}

static void risk_bars_have_the_lengths_of_their_chances(void)
{
    const mse_choice choice = {.scenarios = NAMES("base"), .procedures = NAMES("hard", "quota")};
    const char *svg = chart_of(study(), "risks", choice);
    const char *track = after(after(svg, ">Green zone, last"), "<rect");
    const double green =
        number_from(study(), "SELECT probability FROM risks WHERE scenario = 'base' AND "
                             "procedure = 'hard' AND stock = 'all' AND risk = 'green_last'");
    const double quota =
        number_from(study(), "SELECT sum(probability) / 4 FROM stops WHERE scenario = 'base' AND "
                             "procedure = 'quota' AND stopped_by = 'tac'");
    CU_ASSERT(green > 0 && green < 1 && quota > 0 && quota < 1);
    ASSERT_CLOSE(attribute(after(track, "<rect"), "width") / attribute(track, "width"), green,
                 READING_ERROR);
    ASSERT_CLOSE(attribute(after(svg, "<title>Quota (TAC)"), "width") /
                     attribute(after(svg, "<title>Effort limit 100%"), "width"),
                 quota, READING_ERROR);
    ASSERT_TEXT(mse_percentage(0.001).text, "<1");
    ASSERT_TEXT(mse_percentage(0.999).text, ">99");
}

static void scenarios_are_marked_at_their_medians(void)
{
    mse_selection *selection = made_up_selection(NAMES("base", "dear"), NAMES("now"));
    set_result(selection, (mse_summary_key){0, 0, 0, MSE_MEASURE_CATCH}, 60, 3);
    set_result(selection, (mse_summary_key){1, 0, 0, MSE_MEASURE_CATCH}, 40, 2);
    const char *svg = chart_text("scenarios", selection);
    ASSERT_CLOSE(value_at(svg, attribute(after(svg, "<title>now, base"), "cx")), 60, READING_ERROR);
    ASSERT_CLOSE(value_at(svg, attribute(after(svg, "<title>now, dear"), "x2")), 44, READING_ERROR);
}

static void only_a_procedure_that_is_better_on_both_beats_another(void)
{
    static const double results[][2] = {{100, 0.1}, {200, 0.3}, {90, 0.2}, {200, 0.4}, {100, 0.1}};
    mse_selection *selection =
        made_up_selection(NAMES("base"), NAMES("safe", "bold", "poor", "rash", "twin"));
    for (size_t index = 0; index < MSE_COUNT(results); index++) {
        set_result(selection, (mse_summary_key){0, index, 0, MSE_MEASURE_CATCH}, results[index][0],
                   1);
        set_result(selection, (mse_summary_key){0, index, 0, MSE_MEASURE_LOSS_YEARS},
                   results[index][1], 0);
    }
    selection->measures.shown = NAMES("catch_t", "loss_years");
    selection->measures.index = (size_t[]){MSE_MEASURE_CATCH, MSE_MEASURE_LOSS_YEARS};
    selection->measures.was_chosen = true;
    const char *svg = chart_text("tradeoff", selection);
    CU_ASSERT_EQUAL(count_of(svg, "class=\"unbeaten\""), 3);
    ASSERT_CONTAINS(svg, "poor: 20.0 % of years and 90 t a year; beaten by safe");
    ASSERT_CONTAINS(svg, "rash: 40.0 % of years and 200 t a year; beaten by bold");
    ASSERT_CLOSE(value_at(svg, attribute(after(svg, "<title>bold"), "cx")), 200, READING_ERROR);
    ASSERT_CLOSE(height_at(svg, attribute(after(svg, "<title>bold"), "cy")), 30, READING_ERROR);
}

static void labels_of_one_place_do_not_overlap(void)
{
    mse_label labels[6];
    for (size_t index = 0; index < MSE_COUNT(labels); index++) {
        labels[index] = (mse_label){{300, 200}, .text = "a name"};
    }
    CU_ASSERT(mse_labels_place(labels, MSE_COUNT(labels), (mse_area){0, 0, 600, 400}));
    for (size_t index = 0; index < MSE_COUNT(labels); index++) {
        for (size_t other = 0; other < index; other++) {
            const mse_area own = labels[index].place;
            CU_ASSERT(fabs(own.x - labels[other].place.x) >= own.width ||
                      fabs(own.y - labels[other].place.y) >= own.height);
        }
    }
    CU_ASSERT_FALSE(mse_labels_place(labels, MSE_COUNT(labels), (mse_area){280, 190, 40, 20}));
}

static void an_undefined_value_breaks_a_line(void)
{
    const double x[] = {1, 2, 3, 4, 5, 6, 7};
    const double y[] = {1, 2, NAN, 4, NAN, 6, 7};
    mse_figure figure = {0};
    mse_figure_start(&figure, 500, "", "");
    const mse_plane plane = mse_plane_start(&figure, mse_figure_take(&figure, 300),
                                            (mse_plane_plan){.x = {1, 7}, .y = {1, 7}});
    mse_plane_line(&plane, (mse_series){x, y, MSE_COUNT(x)}, MSE_REFERENCE_STROKE);
    mse_plane_band(&plane, (mse_series){x, y, MSE_COUNT(x)}, x, MSE_INK, 1);
    CU_ASSERT_EQUAL(count_of(figure.body.data, "<polyline"), 2);
    CU_ASSERT_EQUAL(count_of(figure.body.data, "<circle"), 1);
    CU_ASSERT_EQUAL(count_of(figure.body.data, "<polygon"), 3);
    mse_figure_free(&figure);
}

static void every_chart_keeps_names_as_text_in_an_awkward_study(void)
{
    mse_folder folder = test_folder_with(two_stock_fishery(), "history.csv", NULL);
    folder = test_folder_with(folder, "prices.csv", NULL);
    folder = test_folder_with(folder, "scenarios.csv",
                              "scenario,parameter,value\n<script>,natural_mortality,3\n");
    folder = test_folder_with(
        folder, "fishery.csv",
        "setting,value\nname,<script>&\nregions,bay\nfirst_year,2001\nlast_year,2001\n"
        "projection_years,1\nsteps_per_year,52\neffort_unit,<script>\n");
    const char *procedures = "name,effort,closures,description\n<script>,0,Mar,<script>%s\n";
    for (int more = 1; more < 22; more++) {
        procedures =
            test_format("%s<script>_and_a_name_long_enough_to_need_a_second_line_%d,%d,,\n",
                        procedures, more, 400 * more);
    }
    mse_database *database =
        record_run(NULL, folder, procedures,
                   (mse_study){.replicates = 1, .deterministic = true, .keeps_trajectories = true});
    for (size_t index = 0; index < mse_chart_count(); index++) {
        const char *name = mse_chart_at(index)->name;
        const char *all = chart_of(database, name, (mse_choice){0});
        const char *one =
            chart_of(database, name,
                     (mse_choice){.procedures = NAMES("<script>"), .against_baseline = true});
        CU_ASSERT(strstr(all, "<script") == NULL && strstr(one, "<script") == NULL);
        ASSERT_CONTAINS(all, ">&lt;script&gt;&amp;</text>");
        ASSERT_CONTAINS(one, "How to read it: ");
    }
    mse_database_close(database);
}

static void assert_obstacle(mse_database *database, const char *name, mse_choice choice,
                            const char *reason)
{
    mse_selection *selection = selection_of(database, choice);
    mse_text svg = {0};
    mse_errors errors = {0};
    CU_ASSERT_FALSE(mse_chart_applies(name, selection));
    CU_ASSERT_EQUAL(mse_chart_draw(name, selection, &svg, &errors), MSE_BAD_INPUT);
    ASSERT_REPORTED(&errors, reason);
    CU_ASSERT(mse_chart_applies("boxes", selection));
    mse_errors_free(&errors);
    mse_selection_free(selection);
}

static void a_chart_with_nothing_to_show_says_why(void)
{
    mse_database *lean = record_run(NULL, two_stock_fishery(), "name,effort\nnow,600\n",
                                    (mse_study){.replicates = 1});
    assert_obstacle(lean, "fans", (mse_choice){0}, "--no-trajectories");
    assert_obstacle(lean, "kobe", (mse_choice){0}, "--no-trajectories");
    assert_obstacle(lean, "closures", (mse_choice){0}, "ever closes");
    assert_obstacle(lean, "scenarios", (mse_choice){.scenarios = NAMES("base")}, "two scenarios");
    assert_obstacle(lean, "curves", (mse_choice){.stock = "brown"}, "whole fishery");
    assert_obstacle(lean, "tradeoff", (mse_choice){.measures = NAMES("survey_rate")}, "no value");
    assert_obstacle(study(), "fans", (mse_choice){.measures = NAMES("npv")}, "have yearly values");
    mse_database_close(lean);
}

int main(void)
{
    const int status = RUN_TESTS(
        TEST(fans_stand_at_the_quantiles_of_the_stored_years),
        TEST(changes_from_the_baseline_pair_the_replicates),
        TEST(kobe_uses_each_replicates_own_msy_levels),
        TEST(a_closure_is_under_its_month_and_beside_its_fleet), TEST(the_yield_curve_peaks_at_msy),
        TEST(risk_bars_have_the_lengths_of_their_chances),
        TEST(scenarios_are_marked_at_their_medians),
        TEST(only_a_procedure_that_is_better_on_both_beats_another),
        TEST(labels_of_one_place_do_not_overlap), TEST(an_undefined_value_breaks_a_line),
        TEST(every_chart_keeps_names_as_text_in_an_awkward_study),
        TEST(a_chart_with_nothing_to_show_says_why));
    mse_database_close(study());
    return status;
}
