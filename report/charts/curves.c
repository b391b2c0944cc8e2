/* Steady states of the whole fishery against effort, with the reference points. */
#include <string.h>

#include "report/charts/kinds.h"
#include "report/drawing/plane.h"

enum { PANEL_HEIGHT = 380, PANEL_GAP = 24 };
typedef enum { EFFORT, CATCH, PROFIT, VARIABLE_PROFIT, SPAWNING, COLUMNS } curve_column;

static const struct {
    const char *label, *meaning;
} goals[MSE_GOALS] = {
    [MSE_MSY] = {"Most catch", "Maximum sustainable yield, MSY"},
    [MSE_MEY] = {"Most profit", "Maximum economic yield, MEY"},
    [MSE_MEYV] = {"Most variable profit", "Most profit before fixed costs, MEYv"},
    [MSE_TARGET] = {"Target", "The target level of spawning"},
};

typedef struct {
    double columns[COLUMNS][MSE_CURVE_POINTS];
    double points[MSE_GOALS][MSE_POINT_ASPECTS];
} curve;

const char *mse_without_curves(const mse_selection *selection)
{
    return mse_selection_stock(selection) == 0
               ? NULL
               : "the curves are of the whole fishery, and not of one stock";
}

static void take_points(curve *read, const mse_point_row *row)
{
    for (mse_goal goal = 0; goal < MSE_GOALS; goal++) {
        for (mse_point_aspect aspect = 0; aspect < MSE_POINT_ASPECTS; aspect++) {
            if (strcmp(row->name, mse_point_name(goal, aspect)) == 0) {
                read->points[goal][aspect] = row->central;
            }
        }
    }
}

static mse_status read_curve(mse_sheet *sheet, size_t scenario, curve *read)
{
    const mse_selection *selection = sheet->selection;
    const mse_case_key key = mse_case_shown(selection, scenario, MSE_NONE);
    mse_arena *arena = &sheet->figure.arena;
    const mse_curve_point *steps = NULL;
    size_t count = 0;
    MSE_TRY(mse_query_curve_points(selection->database, key, &steps, &count, arena, sheet->errors));
    for (size_t index = 0; index < MSE_CURVE_POINTS; index++) {
        const mse_curve_point step =
            index < count ? steps[index] : (mse_curve_point){NAN, NAN, NAN, NAN, NAN};
        read->columns[EFFORT][index] = step.effort;
        read->columns[CATCH][index] = step.catch_t;
        read->columns[PROFIT][index] = step.profit;
        read->columns[VARIABLE_PROFIT][index] = step.profit_variable;
        read->columns[SPAWNING][index] = step.spawning_ratio;
    }
    for (size_t index = 0; index < (size_t)MSE_GOALS * MSE_POINT_ASPECTS; index++) {
        read->points[index / MSE_POINT_ASPECTS][index % MSE_POINT_ASPECTS] = NAN;
    }
    const mse_point_row *rows = NULL;
    MSE_TRY(mse_query_points(selection->database, key.run, &rows, &count, arena, sheet->errors));
    for (size_t index = 0; index < count; index++) {
        if (strcmp(rows[index].scenario, key.scenario) == 0 &&
            strcmp(rows[index].stock, selection->stocks.all.items[0]) == 0) {
            take_points(read, &rows[index]);
        }
    }
    return MSE_OK;
}

static mse_extent extent_of(const curve *of, curve_column column)
{
    mse_extent extent = MSE_EMPTY_EXTENT;
    for (size_t index = 0; index < MSE_CURVE_POINTS; index++) {
        mse_extent_include(&extent, of->columns[column][index]);
    }
    return extent;
}

typedef struct {
    curve_column column;
    mse_extent extent;
    mse_notation notation;
    const char *title;
} curve_axis;

static curve_axis axis_for(mse_sheet *sheet, const curve *of, curve_column column)
{
    static const mse_measure measures[COLUMNS] = {MSE_MEASURE_EFFORT, MSE_MEASURE_CATCH,
                                                  MSE_MEASURE_PROFIT, MSE_MEASURE_PROFIT_VARIABLE,
                                                  MSE_MEASURE_SPAWNING_RATIO};
    const mse_measure_info *info = mse_measure_describe(measures[column]);
    mse_extent extent = extent_of(of, column);
    if (column == PROFIT) {
        /* The deep losses of far too much fishing would flatten the peak. */
        extent.high = fmax(extent.high, extent_of(of, VARIABLE_PROFIT).high);
        extent.low = extent.high > 0 ? fmax(extent.low, -extent.high) : extent.low;
    }
    mse_extent_include(&extent, 0);
    const mse_notation notation = mse_sheet_notation(sheet, info->unit, extent);
    return (curve_axis){
        column, mse_extent_times(extent, notation.factor), notation,
        mse_sheet_axis_title(sheet, column == SPAWNING ? "Spawning" : info->label, notation)};
}

static void draw_line(const mse_plane *plane, const curve *of, curve_axis x, curve_axis y,
                      mse_stroke stroke)
{
    double across[MSE_CURVE_POINTS];
    double up[MSE_CURVE_POINTS];
    for (size_t index = 0; index < MSE_CURVE_POINTS; index++) {
        across[index] = x.notation.factor * of->columns[x.column][index];
        up[index] = y.notation.factor * of->columns[y.column][index];
        up[index] = up[index] < plane->y.shown.low ? NAN : up[index];
    }
    mse_svg_open_group(&plane->figure->body, "curve", NULL);
    mse_plane_line(plane, (mse_series){across, up, MSE_CURVE_POINTS}, stroke);
    mse_svg_close_group(&plane->figure->body);
}

/* The lines rise only to a row of labels above the curve, the leftmost highest, so that no line
 * crosses a label. */
static void draw_goals(const mse_plane *plane, const curve *of, curve_axis x)
{
    const mse_point_aspect aspect = x.column == EFFORT ? MSE_POINT_EFFORT : MSE_POINT_SPAWNING;
    const double line = mse_line_height(MSE_TICK_FONT);
    const mse_area area = plane->area;
    for (mse_goal goal = 0; goal < MSE_GOALS; goal++) {
        const double value = of->points[goal][aspect];
        double rank = 0;
        for (mse_goal other = 0; other < MSE_GOALS; other++) {
            const double rival = of->points[other][aspect];
            rank += rival < value || (rival == value && other < goal);
        }
        if (isfinite(value)) {
            const mse_xy top = {mse_plane_at(plane, x.notation.factor * value, 0).x,
                                area.y + rank * line};
            mse_svg_open_group(&plane->figure->body, "goal", NULL);
            mse_svg_line(&plane->figure->body, top, (mse_xy){top.x, area.y + area.height},
                         MSE_REFERENCE_STROKE);
            const bool fits = top.x + mse_type_width(MSE_TICK_FONT, goals[goal].label) <
                              area.x + area.width + PANEL_GAP;
            mse_svg_outlined_text(
                &plane->figure->body, (mse_xy){top.x + (fits ? 4 : -4), top.y + line / 2},
                fits ? MSE_FROM_LEFT : MSE_FROM_RIGHT, MSE_TICK_FONT, goals[goal].label);
            mse_svg_close_group(&plane->figure->body);
        }
    }
}

static void draw_panel(mse_sheet *sheet, const curve *of, curve_axis x, curve_column column,
                       mse_area area)
{
    static const double room_for_labels = 0.33;
    curve_axis y = axis_for(sheet, of, column);
    y.extent.high += room_for_labels * (y.extent.high - y.extent.low);
    const mse_plane plane = mse_plane_start(
        &sheet->figure, area,
        (mse_plane_plan){.x_title = x.title, .y_title = y.title, .x = x.extent, .y = y.extent});
    draw_goals(&plane, of, x);
    draw_line(&plane, of, x, y, (mse_stroke){.colour = mse_series_colour(0).line, .width = 3});
    if (column == PROFIT) {
        y.column = VARIABLE_PROFIT;
        draw_line(&plane, of, x, y,
                  (mse_stroke){.colour = mse_series_colour(1).line, .width = 2, .is_dashed = true});
    }
}

static void list_goals(mse_sheet *sheet, const curve *of)
{
    mse_arena *arena = &sheet->figure.arena;
    const char *unit = mse_in_own_units(&sheet->selection->run, "{effort}s", arena);
    mse_term terms[MSE_GOALS];
    size_t count = 0;
    for (mse_goal goal = 0; goal < MSE_GOALS; goal++) {
        const double *point = of->points[goal];
        const char *effort =
            isfinite(point[MSE_POINT_EFFORT])
                ? mse_phrase(arena, " from %s %s", mse_readable(point[MSE_POINT_EFFORT]).text, unit)
                : "";
        if (isfinite(point[MSE_POINT_CATCH])) {
            terms[count++] = (mse_term){
                goals[goal].label,
                mse_phrase(arena, "%s: %s t a year%s, with spawning at %s%% of unfished",
                           goals[goal].meaning, mse_readable(point[MSE_POINT_CATCH]).text, effort,
                           mse_percentage(point[MSE_POINT_SPAWNING]).text)};
        }
    }
    mse_figure_add_glossary(&sheet->figure, "Reference points", terms, count);
}

static bool has(const curve *of, curve_column column)
{
    return mse_extent_magnitude(extent_of(of, column)) > 0;
}

/* Without catchability there is no effort, and spawning takes its place. */
static void draw_curve(mse_sheet *sheet, const curve *of)
{
    const curve_axis x = axis_for(sheet, of, has(of, EFFORT) ? EFFORT : SPAWNING);
    curve_column shown[COLUMNS] = {CATCH};
    size_t count = 1;
    if (has(of, PROFIT)) {
        const mse_legend_entry entries[] = {
            {mse_mark_line, mse_series_colour(0), "Catch, profit after all costs, and spawning"},
            {mse_mark_dashed_line, mse_series_colour(1), "Profit before fixed costs"}};
        mse_figure_add_legend(&sheet->figure, entries, MSE_COUNT(entries));
        shown[count++] = PROFIT;
    }
    if (x.column == EFFORT) {
        shown[count++] = SPAWNING;
    }
    const mse_area band = mse_figure_take(&sheet->figure, PANEL_HEIGHT);
    for (size_t panel = 0; panel < count; panel++) {
        draw_panel(sheet, of, x, shown[panel], mse_area_column(band, panel, count, PANEL_GAP));
    }
    list_goals(sheet, of);
}

mse_status mse_draw_curves(mse_sheet *sheet)
{
    mse_sheet_start(sheet, MSE_SHEET_WIDTH);
    for (size_t scenario = 0; scenario < sheet->selection->scenarios.shown.count; scenario++) {
        curve read;
        MSE_TRY(read_curve(sheet, scenario, &read));
        mse_sheet_add_scenario(sheet, scenario);
        draw_curve(sheet, &read);
    }
    mse_sheet_add_advice(
        sheet,
        "each curve shows where the fishery would settle if it were fished the same way year "
        "after year, at central values and with the last year's prices, costs and fishing "
        "power. Past a curve's peak, harder fishing gives less.");
    return MSE_OK;
}
