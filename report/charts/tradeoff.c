/* Trade-offs: the procedures' medians of one measure against those of another. */
#include "report/charts/kinds.h"
#include "report/drawing/labels.h"
#include "report/drawing/plane.h"

enum { PANEL_HEIGHT = 540, MOST_NAMED = 20, WIDEST_NAME = 280, DOT_RADIUS = 7 };
enum { ACROSS, UP, AXES };
static const double room_for_labels = 0.08;

typedef struct {
    mse_sheet *sheet;
    size_t scenario, count; /* of procedures */
    mse_measure measures[AXES];
    mse_notation notations[AXES];
    bool uses_numbers; /* somewhere, in place of names */
} tradeoff;

/* The first measure runs across, and each of the others up a panel of its own. */
static size_t measures_for(const mse_selection *selection, mse_measure measures[MSE_MEASURES])
{
    const mse_measure usual[] = {MSE_MEASURE_CATCH, MSE_MEASURE_PROFIT, MSE_MEASURE_SPAWNING_RATIO};
    size_t count = mse_selection_measures(selection, usual, MSE_COUNT(usual), measures);
    if (count == 1) {
        measures[count++] = measures[0] == MSE_MEASURE_SPAWNING_RATIO ? MSE_MEASURE_CATCH
                                                                      : MSE_MEASURE_SPAWNING_RATIO;
    }
    return count;
}

const char *mse_without_tradeoff(const mse_selection *selection)
{
    mse_measure measures[MSE_MEASURES];
    const char *obstacle = mse_without_results(selection);
    for (size_t count = measures_for(selection, measures); obstacle == NULL && count-- > 0;) {
        if (!mse_selection_has(selection, measures[count])) {
            obstacle = "one of the measures has no value in this fishery";
        }
    }
    return obstacle;
}

static double median_of(const tradeoff *chart, size_t procedure, size_t axis)
{
    return mse_summary_shown(chart->sheet->selection, chart->scenario, procedure,
                             chart->measures[axis])
        ->quantiles[MSE_MEDIAN];
}

static bool can_rank(const tradeoff *chart)
{
    return mse_measure_describe(chart->measures[UP])->preference != MSE_NEITHER &&
           mse_measure_describe(chart->measures[ACROSS])->preference != MSE_NEITHER;
}

/* Medians that differ only by rounding, as under a quota that is always caught, are a tie. */
static double lead_of(const tradeoff *chart, size_t rival, size_t procedure, size_t axis)
{
    const double own = median_of(chart, procedure, axis);
    const double lead = median_of(chart, rival, axis) - own;
    return fabs(lead) <= 1e-9 * fabs(own)
               ? 0
               : lead * mse_measure_describe(chart->measures[axis])->preference;
}

/* A procedure that is no worse on either measure and better on one, or MSE_NONE. */
static size_t beaten_by(const tradeoff *chart, size_t procedure)
{
    for (size_t rival = 0; can_rank(chart) && rival < chart->count; rival++) {
        const double up = lead_of(chart, rival, procedure, UP);
        const double across = lead_of(chart, rival, procedure, ACROSS);
        if (up >= 0 && across >= 0 && up + across > 0) {
            return rival;
        }
    }
    return MSE_NONE;
}

static mse_plane start_plane(tradeoff *chart, mse_area area)
{
    static const char *const directions[] = {": less is better", "", ": more is better"};
    mse_sheet *sheet = chart->sheet;
    mse_extent extents[AXES] = {MSE_EMPTY_EXTENT, MSE_EMPTY_EXTENT};
    const char *titles[AXES];
    for (size_t axis = 0; axis < AXES; axis++) {
        const mse_measure_info *info = mse_measure_describe(chart->measures[axis]);
        for (size_t procedure = 0; procedure < chart->count; procedure++) {
            mse_extent_include(&extents[axis], median_of(chart, procedure, axis));
        }
        chart->notations[axis] = mse_sheet_notation(sheet, info->unit, extents[axis]);
        const double room = room_for_labels * fmax(0, extents[axis].high - extents[axis].low);
        extents[axis] =
            mse_extent_times((mse_extent){extents[axis].low - room, extents[axis].high + room},
                             chart->notations[axis].factor);
        titles[axis] = mse_phrase(&sheet->figure.arena, "%s%s",
                                  mse_sheet_axis_title(sheet, info->label, chart->notations[axis]),
                                  directions[info->preference - MSE_LESS_IS_BETTER]);
    }
    return mse_plane_start(&sheet->figure, area,
                           (mse_plane_plan){.x_title = titles[ACROSS],
                                            .y_title = titles[UP],
                                            .x = extents[ACROSS],
                                            .y = extents[UP]});
}

static void mark_unbeaten(mse_text *svg, mse_area area, mse_colour colour)
{
    mse_svg_circle(svg, mse_area_centre(area), DOT_RADIUS, colour.line,
                   (mse_stroke){.colour = MSE_PAPER, .width = 1});
}

static void mark_beaten(mse_text *svg, mse_area area, mse_colour colour)
{
    mse_svg_circle(svg, mse_area_centre(area), DOT_RADIUS - 1.5, MSE_PAPER,
                   (mse_stroke){.colour = colour.line, .width = 2});
}

static void draw_dot(const tradeoff *chart, size_t procedure, mse_xy at)
{
    const char *const *names = chart->sheet->selection->procedures.shown.items;
    const size_t rival = beaten_by(chart, procedure);
    const mse_notation *notations = chart->notations;
    mse_figure *figure = &chart->sheet->figure;
    const char *tip = mse_phrase(
        &figure->arena, "%s: %s %s and %s %s%s%s", names[procedure],
        mse_noted(notations[UP], median_of(chart, procedure, UP)).text, notations[UP].unit,
        mse_noted(notations[ACROSS], median_of(chart, procedure, ACROSS)).text,
        notations[ACROSS].unit, rival != MSE_NONE ? "; beaten by " : "",
        rival != MSE_NONE ? names[rival] : "");
    mse_svg_open_group(&figure->body, rival != MSE_NONE ? "beaten" : "unbeaten", tip);
    (rival != MSE_NONE ? mark_beaten : mark_unbeaten)(
        &figure->body, (mse_area){.x = at.x, .y = at.y}, mse_series_colour(rival != MSE_NONE));
    mse_svg_close_group(&figure->body);
}

static void place_labels(tradeoff *chart, mse_label *labels, mse_area area)
{
    const mse_names names = chart->sheet->selection->procedures.shown;
    if (names.count <= MOST_NAMED && mse_widest(MSE_LABEL_FONT, names) <= WIDEST_NAME &&
        mse_labels_place(labels, names.count, area)) {
        return;
    }
    for (size_t procedure = 0; procedure < names.count; procedure++) {
        if (labels[procedure].text != NULL) {
            labels[procedure].text = mse_phrase(&chart->sheet->figure.arena, "%zu", procedure + 1);
        }
    }
    mse_labels_place(labels, names.count, area);
    chart->uses_numbers = true;
}

static void draw_panel(tradeoff *chart)
{
    mse_figure *figure = &chart->sheet->figure;
    mse_label *labels = MSE_NEW(&figure->arena, mse_label, chart->count);
    if (labels == NULL) {
        return;
    }
    mse_svg_open_group(&figure->body, "panel", NULL);
    const mse_plane plane = start_plane(chart, mse_figure_take(figure, PANEL_HEIGHT));
    for (size_t procedure = 0; procedure < chart->count; procedure++) {
        const double x = chart->notations[ACROSS].factor * median_of(chart, procedure, ACROSS);
        const double y = chart->notations[UP].factor * median_of(chart, procedure, UP);
        if (isfinite(x + y)) {
            labels[procedure].point = mse_plane_at(&plane, x, y);
            labels[procedure].colour =
                beaten_by(chart, procedure) == MSE_NONE ? MSE_INK : MSE_WARNING_INK;
            labels[procedure].text = chart->sheet->selection->procedures.shown.items[procedure];
        }
    }
    place_labels(chart, labels, plane.area);
    mse_labels_draw(&figure->body, labels, chart->count);
    /* The unbeaten go on top. */
    for (size_t index = 0; index < 2 * chart->count; index++) {
        const size_t procedure = index % chart->count;
        if (labels[procedure].text != NULL &&
            (beaten_by(chart, procedure) == MSE_NONE) == (index >= chart->count)) {
            draw_dot(chart, procedure, labels[procedure].point);
        }
    }
    mse_svg_close_group(&figure->body);
}

static void add_key(mse_sheet *sheet)
{
    enum { COLUMNS = 3, COLUMN_GAP = 16, NUMBER_WIDTH = 40 };
    const mse_names names = sheet->selection->procedures.shown;
    mse_figure *figure = &sheet->figure;
    const size_t rows = (names.count + COLUMNS - 1) / COLUMNS;
    const double room = figure->width / COLUMNS - COLUMN_GAP - NUMBER_WIDTH;
    const double height =
        (mse_widest(MSE_LABEL_FONT, names) > room ? 2 : 1) * mse_line_height(MSE_LABEL_FONT) + 3;
    mse_figure_take(figure, MSE_SECTION_GAP);
    const mse_area band = mse_figure_take(figure, (double)rows * height);
    for (size_t procedure = 0; procedure < names.count; procedure++) {
        const double x = mse_area_column(band, procedure / rows, COLUMNS, COLUMN_GAP).x;
        const double y = band.y + (double)(procedure % rows) * height;
        mse_figure_label(figure, (mse_area){x, y, NUMBER_WIDTH, height}, MSE_FROM_LEFT,
                         (mse_font){MSE_LABEL_FONT.size, true, MSE_INK},
                         mse_phrase(&figure->arena, "%zu", procedure + 1));
        mse_figure_label(figure, (mse_area){x + NUMBER_WIDTH, y, room, height}, MSE_FROM_LEFT,
                         MSE_LABEL_FONT, names.items[procedure]);
    }
}

mse_status mse_draw_tradeoff(mse_sheet *sheet)
{
    const mse_selection *selection = sheet->selection;
    mse_measure measures[MSE_MEASURES];
    const size_t count = measures_for(selection, measures);
    const mse_legend_entry entries[] = {
        {mark_unbeaten, mse_series_colour(0), "Not beaten"},
        {mark_beaten, mse_series_colour(1),
         "Beaten: another procedure is better on one measure, and no worse on the other"}};
    tradeoff chart = {sheet, .count = selection->procedures.shown.count, .measures = {measures[0]}};
    bool ranks_all = true;
    mse_sheet_start(sheet, MSE_SHEET_WIDTH);
    mse_figure_add_legend(&sheet->figure, entries, MSE_COUNT(entries));
    for (; chart.scenario < selection->scenarios.shown.count; chart.scenario++) {
        mse_sheet_add_scenario(sheet, chart.scenario);
        for (size_t other = 1; other < count; other++) {
            chart.measures[UP] = measures[other];
            ranks_all &= can_rank(&chart);
            draw_panel(&chart);
        }
    }
    if (chart.uses_numbers) {
        add_key(sheet);
    }
    mse_sheet_add_advice(
        sheet,
        mse_phrase(&sheet->figure.arena,
                   "each dot is a procedure's %s. Among the solid dots, gaining on one measure "
                   "means giving up some of the other. A hollow one may still be better in ways "
                   "not shown here.%s",
                   selection->run.replicates > 1 ? "median" : "result",
                   ranks_all
                       ? ""
                       : " None is beaten on a measure of which neither more nor less is better."));
    mse_sheet_explain_procedures(sheet);
    mse_sheet_explain_measures(sheet, measures, count);
    return MSE_OK;
}
