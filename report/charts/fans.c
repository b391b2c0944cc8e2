/* Fans: a column for each measure; a row for the history, and one for each procedure. */
#include "report/charts/fan_values.h"
#include "report/charts/kinds.h"
#include "report/drawing/plane.h"

enum { NARROWEST_PANEL = 300, PANEL_GAP = 20, LOW_PANEL = 200, TALL_PANEL = 290, FEW_ROWS = 3 };
enum { RECENT_YEARS = 5 };
static const double outer_opacity = 0.4;

typedef struct {
    mse_notation notation;
    const char *title;
} fan_column;

typedef struct {
    mse_sheet *sheet;
    mse_fans values;
    size_t case_count;
    fan_column columns[MSE_MEASURES];
    mse_spawning_levels levels;
} fan_chart;

/* Places along the timeline. */
typedef struct {
    size_t first, end;
} year_span;

const char *mse_without_fans(const mse_selection *selection)
{
    mse_measure measures[MSE_MEASURES];
    const size_t count = mse_fan_measures(selection, measures);
    const char *obstacle = mse_without_years(selection);
    if (obstacle == NULL && count == 0) {
        return "only catch_t, effort, catch_rate, spawning_ratio, biomass_ratio, revenue, profit, "
               "profit_variable, mean_length and survey_rate have yearly values";
    }
    return obstacle;
}

static mse_fan *fan_of(const fan_chart *chart, size_t of_case, size_t column)
{
    return &chart->values.fans[of_case * chart->values.count + column];
}

/* Over every case, so that a column's rows share a scale. */
static mse_extent column_extent(const fan_chart *chart, size_t column, year_span span)
{
    mse_extent extent = MSE_EMPTY_EXTENT;
    for (size_t of_case = 0; of_case < chart->case_count; of_case++) {
        for (size_t line = 0; line < MSE_FAN_LINES; line++) {
            for (size_t year = span.first; year < span.end; year++) {
                mse_extent_include(&extent, fan_of(chart, of_case, column)->lines[line][year]);
            }
        }
    }
    return extent;
}

/* Turns the column's values into the unit that its title gives. */
static void set_unit(fan_chart *chart, size_t column)
{
    const size_t years = chart->values.timeline.past + chart->values.timeline.ahead;
    const mse_measure_info *info = mse_fan_describe(chart->values.measures[column]);
    const mse_notation notation = mse_sheet_notation(
        chart->sheet, info->unit, column_extent(chart, column, (year_span){0, years}));
    chart->columns[column] =
        (fan_column){notation, mse_sheet_axis_title(chart->sheet, info->label, notation)};
    for (size_t of_case = 0; of_case < chart->case_count; of_case++) {
        for (size_t line = 0; line < MSE_FAN_LINES; line++) {
            for (size_t year = 0; year < years; year++) {
                fan_of(chart, of_case, column)->lines[line][year] *= notation.factor;
            }
        }
    }
}

static mse_series line_of(const fan_chart *chart, const mse_fan *fan, size_t line, year_span span)
{
    return (mse_series){chart->values.timeline.years + span.first, fan->lines[line] + span.first,
                        span.end - span.first};
}

static void draw_fan(const fan_chart *chart, const mse_plane *plane, const mse_fan *fan,
                     year_span span, mse_colour colour)
{
    if (chart->sheet->replicates > 1) {
        mse_plane_band(plane, line_of(chart, fan, MSE_P2_5, span),
                       fan->lines[MSE_P97_5] + span.first, colour.fill, outer_opacity);
        mse_plane_band(plane, line_of(chart, fan, MSE_P25, span), fan->lines[MSE_P75] + span.first,
                       colour.fill, 1);
        for (size_t line = MSE_QUANTILES; line < MSE_FAN_LINES; line++) {
            mse_plane_line(plane, line_of(chart, fan, line, span),
                           (mse_stroke){.colour = MSE_SOFT_INK, .width = 0.7});
        }
    }
    mse_svg_open_group(&plane->figure->body, "median", NULL);
    mse_plane_line(plane, line_of(chart, fan, MSE_MEDIAN, span),
                   (mse_stroke){.colour = colour.line, .width = 2.5});
    mse_svg_close_group(&plane->figure->body);
}

static void draw_panel(const fan_chart *chart, size_t of_case, size_t column, year_span span,
                       mse_area area)
{
    const mse_timeline *timeline = &chart->values.timeline;
    mse_figure *figure = &chart->sheet->figure;
    mse_plane_plan plan = {.y_title = chart->columns[column].title,
                           .x = {timeline->years[span.first], timeline->years[span.end - 1]},
                           .y = column_extent(chart, column, span),
                           .x_is_years = true};
    if (mse_extent_is_empty(plan.y)) {
        mse_figure_label(figure, area, MSE_CENTRED, MSE_NOTE_FONT,
                         mse_phrase(&figure->arena, "%s is not known for these years",
                                    mse_fan_describe(chart->values.measures[column])->label));
        return;
    }
    const bool has_limit = chart->values.measures[column] == MSE_MEASURE_SPAWNING_RATIO &&
                           !chart->sheet->selection->against_baseline;
    const double limit =
        has_limit ? chart->columns[column].notation.factor * chart->levels.limit : NAN;
    mse_extent_include(&plan.y, 0);
    mse_extent_include(&plan.y, limit);
    mse_svg_open_group(&figure->body, "panel", NULL);
    const mse_plane plane = mse_plane_start(figure, area, plan);
    const mse_fan *fan = fan_of(chart, of_case, column);
    if (span.first < timeline->past) {
        draw_fan(chart, &plane, fan, (year_span){span.first, timeline->past}, mse_neutral_colour());
    }
    if (span.end > timeline->past) {
        const size_t join = timeline->past > 0 ? timeline->past - 1 : 0;
        draw_fan(chart, &plane, fan, (year_span){join, span.end}, mse_series_colour(0));
    }
    mse_plane_level(&plane, limit, "Limit", 0);
    mse_svg_close_group(&figure->body);
}

static void draw_row(const fan_chart *chart, const char *heading, size_t of_case, year_span span)
{
    mse_figure *figure = &chart->sheet->figure;
    mse_figure_add_paragraph(figure, MSE_HEADING_FONT, heading);
    const mse_area band =
        mse_figure_take(figure, chart->case_count > FEW_ROWS ? LOW_PANEL : TALL_PANEL);
    for (size_t column = 0; column < chart->values.count; column++) {
        draw_panel(chart, of_case, column, span,
                   mse_area_column(band, column, chart->values.count, PANEL_GAP));
    }
    mse_figure_take(figure, MSE_SECTION_GAP);
}

static void draw_scenario(const fan_chart *chart, size_t scenario)
{
    const mse_selection *selection = chart->sheet->selection;
    const mse_subset *procedures = &selection->procedures;
    const size_t past = chart->values.timeline.past;
    const size_t first_case = scenario * procedures->shown.count;
    const year_span ahead = {past > RECENT_YEARS ? past - RECENT_YEARS : 0,
                             past + chart->values.timeline.ahead};
    if (ahead.first > 0) {
        draw_row(chart, "The past, which all procedures share", first_case, (year_span){0, past});
    }
    for (size_t procedure = 0; procedure < procedures->shown.count; procedure++) {
        const bool is_all_zero = selection->against_baseline && procedures->index[procedure] == 0;
        if (!is_all_zero || procedures->shown.count == 1) {
            draw_row(chart, procedures->shown.items[procedure], first_case + procedure, ahead);
        }
    }
}

static void mark_outer_band(mse_text *svg, mse_area area, mse_colour colour)
{
    const double right = area.x + area.width;
    const double bottom = area.y + area.height;
    const mse_xy corners[] = {{area.x, area.y}, {right, area.y}, {right, bottom}, {area.x, bottom}};
    mse_svg_polygon(svg, corners, MSE_COUNT(corners), colour.fill, outer_opacity);
}

static void add_legend(const fan_chart *chart)
{
    const bool has_spread = chart->sheet->replicates > 1;
    const mse_colour ahead = mse_series_colour(0);
    const mse_legend_entry entries[] = {
        {mse_mark_line, mse_neutral_colour(), "Past"},
        {mse_mark_line, ahead, has_spread ? "Years ahead: median" : "Years ahead"},
        {mse_mark_band, ahead, "Middle half of replicates"},
        {mark_outer_band, ahead, "95% of replicates"},
        {mse_mark_thin_line, mse_neutral_colour(), "Single replicates"}};
    const size_t first = chart->values.timeline.past > 0 ? 0 : 1;
    mse_figure_add_legend(&chart->sheet->figure, entries + first,
                          (has_spread ? MSE_COUNT(entries) : 2) - first);
}

static void add_advice(mse_sheet *sheet)
{
    const char *rows = sheet->selection->against_baseline
                           ? "above zero, a procedure gives more than the baseline in that year."
                           : "each procedure has a row, and all procedures share the same scales.";
    const char *marks =
        sheet->replicates > 1
            ? "The wider the shading, the less certain the result. A real future will be as bumpy "
              "as the thin lines, which have the same luck in every row."
            : "One replicate says nothing about uncertainty.";
    mse_sheet_add_advice(sheet, mse_phrase(&sheet->figure.arena, "%s %s", rows, marks));
}

mse_status mse_draw_fans(mse_sheet *sheet)
{
    const mse_selection *selection = sheet->selection;
    const size_t scenarios = selection->scenarios.shown.count;
    fan_chart chart = {sheet, .case_count = scenarios * selection->procedures.shown.count};
    MSE_TRY(mse_fans_read(&chart.values, sheet));
    for (size_t column = 0; column < chart.values.count; column++) {
        set_unit(&chart, column);
    }
    mse_sheet_start(sheet, fmax(MSE_SHEET_WIDTH, (double)chart.values.count * NARROWEST_PANEL));
    add_legend(&chart);
    for (size_t scenario = 0; scenario < scenarios; scenario++) {
        MSE_TRY(mse_sheet_levels(sheet, scenario, &chart.levels));
        mse_sheet_add_scenario(sheet, scenario);
        draw_scenario(&chart, scenario);
    }
    add_advice(sheet);
    mse_sheet_explain_procedures(sheet);
    return MSE_OK;
}
