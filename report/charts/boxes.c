/* Box plots: a panel for each measure, with its scenarios side by side on one scale. */
#include "report/charts/kinds.h"
#include "report/drawing/rows.h"
#include "report/drawing/scale.h"

enum { NARROWEST_STRIP = 170, PANEL_GAP = 54, STRIP_GAP = 36, BOX_HEIGHT = 15 };
enum { SCENARIO_LINES = 2 };

/* A panel holds one strip of boxes for each scenario. */
typedef struct {
    const mse_selection *selection;
    mse_sheet *sheet;
    mse_figure *figure;
    mse_rows rows;
    size_t panels_across;
    double scenario_height; /* of the names over the strips */
    bool has_spread;
} box_plot;

typedef struct {
    mse_summary_key key;
    mse_notation notation;
    mse_scale scale;
    mse_colour colour;
    mse_area area;
} box_strip;

static const mse_summary_row *summary_of(const box_plot *plot, mse_summary_key key,
                                         size_t procedure)
{
    key.procedure = procedure;
    return mse_selection_summary(plot->selection, key);
}

/* The part of a band that lies between two values. */
static mse_area between(const box_strip *strip, mse_area band, double low, double high)
{
    const double left = mse_scale_x(&strip->scale, band, strip->notation.factor * low);
    const double right = mse_scale_x(&strip->scale, band, strip->notation.factor * high);
    return (mse_area){left, band.y, right - left, band.height};
}

static const char *tip_for(box_plot *plot, const box_strip *strip, const mse_summary_row *row)
{
    mse_arena *arena = &plot->figure->arena;
    const char *median = mse_phrase(arena, "%s, %s: %s %s", row->procedure, row->scenario,
                                    mse_noted(strip->notation, row->quantiles[MSE_MEDIAN]).text,
                                    strip->notation.unit);
    if (!plot->has_spread) {
        return median;
    }
    return mse_phrase(arena, "%s (95%% from %s to %s)", median,
                      mse_noted(strip->notation, row->quantiles[MSE_P2_5]).text,
                      mse_noted(strip->notation, row->quantiles[MSE_P97_5]).text);
}

static void draw_box(box_plot *plot, const box_strip *strip, size_t procedure)
{
    mse_text *svg = &plot->figure->body;
    const mse_summary_row *row =
        summary_of(plot, strip->key, plot->selection->procedures.index[procedure]);
    const double *quantiles = row->quantiles;
    const mse_area whole = mse_rows_at(&plot->rows, strip->area, procedure);
    const double middle = whole.y + whole.height / 2;
    if (!isfinite(quantiles[MSE_P97_5] - quantiles[MSE_P2_5])) {
        mse_svg_text(svg, (mse_xy){whole.x + whole.width / 2, middle}, MSE_CENTRED, MSE_TICK_FONT,
                     "no value");
        return;
    }
    const mse_area band = {whole.x, middle - BOX_HEIGHT / 2.0, whole.width, BOX_HEIGHT};
    const mse_area median = between(strip, band, quantiles[MSE_MEDIAN], quantiles[MSE_MEDIAN]);
    mse_svg_open_group(svg, "box", tip_for(plot, strip, row));
    if (plot->has_spread) {
        mse_mark_whiskers(svg, between(strip, band, quantiles[MSE_P2_5], quantiles[MSE_P97_5]),
                          strip->colour);
        mse_mark_box(svg, between(strip, band, quantiles[MSE_P25], quantiles[MSE_P75]),
                     strip->colour);
        mse_mark_median(svg, median, strip->colour);
    } else {
        mse_mark_dot(svg, median, strip->colour);
    }
    mse_svg_close_group(svg);
}

static void draw_strip(box_plot *plot, const box_strip *strip)
{
    mse_text *svg = &plot->figure->body;
    const double baseline = summary_of(plot, strip->key, 0)->quantiles[MSE_MEDIAN];
    for (size_t procedure = 0; procedure < plot->rows.names.count; procedure++) {
        draw_box(plot, strip, procedure);
    }
    if (isfinite(baseline)) {
        mse_svg_open_group(svg, "baseline", NULL);
        mse_mark_baseline(svg, between(strip, strip->area, baseline, baseline), strip->colour);
        mse_svg_close_group(svg);
    }
}

/* The baseline's line is drawn even when its box is not. */
static mse_extent panel_extent(const box_plot *plot, mse_summary_key key)
{
    const mse_subset *scenarios = &plot->selection->scenarios;
    mse_extent extent = mse_measure_extent(plot->selection, key.stock, (mse_measure)key.measure);
    for (size_t scenario = 0; scenario < scenarios->shown.count; scenario++) {
        key.scenario = scenarios->index[scenario];
        mse_extent_include(&extent, summary_of(plot, key, 0)->quantiles[MSE_MEDIAN]);
    }
    return extent;
}

/* The area is that of the boxes; headings go above it and the axis below. */
static void draw_panel(box_plot *plot, mse_measure measure, mse_area area)
{
    const mse_subset *scenarios = &plot->selection->scenarios;
    const mse_measure_info *info = mse_measure_describe(measure);
    mse_figure *figure = plot->figure;
    box_strip strip = {.key = {.stock = mse_selection_stock(plot->selection), .measure = measure}};
    const mse_extent extent = panel_extent(plot, strip.key);
    strip.notation = mse_sheet_notation(plot->sheet, info->unit, extent);
    strip.scale =
        mse_scale_across(mse_extent_times(extent, strip.notation.factor),
                         mse_area_column(area, 0, scenarios->shown.count, STRIP_GAP).width);

    mse_svg_open_group(&figure->body, "panel", NULL);
    const double top = area.y - plot->scenario_height;
    mse_sheet_head_panel(plot->sheet, (mse_area){area.x, top, area.width, 0}, info->label,
                         strip.notation.unit);
    for (size_t scenario = 0; scenario < scenarios->shown.count; scenario++) {
        strip.key.scenario = scenarios->index[scenario];
        strip.colour = mse_series_colour(strip.key.scenario);
        strip.area = mse_area_column(area, scenario, scenarios->shown.count, STRIP_GAP);
        if (plot->scenario_height > 0) {
            const mse_area tab = {strip.area.x, top, strip.area.width, plot->scenario_height - 4};
            mse_svg_rectangle(&figure->body, tab, strip.colour.fill, MSE_NO_STROKE);
            mse_figure_label(figure, tab, MSE_CENTRED, MSE_LABEL_FONT,
                             scenarios->shown.items[scenario]);
        }
        if (!mse_extent_is_empty(extent)) {
            mse_draw_x_axis(&figure->body, &strip.scale, strip.area);
        }
        draw_strip(plot, &strip);
    }
    mse_svg_close_group(&figure->body);
}

static mse_area panel_area(const box_plot *plot, mse_area band, size_t panel)
{
    band.x += plot->rows.label_width;
    band.width -= plot->rows.label_width;
    return mse_area_column(band, panel, plot->panels_across, PANEL_GAP);
}

static void draw_panel_row(box_plot *plot, const mse_measure *measures, size_t count)
{
    mse_figure *figure = plot->figure;
    mse_figure_take(figure, MSE_SECTION_GAP + MSE_PANEL_HEADING_HEIGHT + plot->scenario_height);
    const mse_area band = mse_figure_take(figure, plot->rows.height);
    mse_figure_take(figure, MSE_AXIS_HEIGHT);
    const mse_area last = panel_area(plot, band, count - 1);
    mse_draw_rows(&figure->body, &plot->rows,
                  (mse_area){band.x, band.y, last.x + last.width - band.x, band.height},
                  &figure->arena);
    for (size_t panel = 0; panel < count; panel++) {
        draw_panel(plot, measures[panel], panel_area(plot, band, panel));
    }
}

/* Gives the page's width, which grows where many scenarios would leave the strips too narrow. */
static double lay_out(box_plot *plot, size_t measure_count)
{
    const mse_names scenarios = plot->selection->scenarios.shown;
    const size_t most_across = scenarios.count == 1 ? 3 : scenarios.count == 2 ? 2 : 1;
    const size_t panel_rows = (measure_count + most_across - 1) / most_across;
    plot->panels_across = (measure_count + panel_rows - 1) / panel_rows;
    plot->rows = mse_rows_for(plot->selection->procedures.shown);

    const double panel = (double)scenarios.count * (NARROWEST_STRIP + STRIP_GAP) - STRIP_GAP;
    const double width =
        fmax(MSE_SHEET_WIDTH, plot->rows.label_width - PANEL_GAP +
                                  (double)plot->panels_across * (panel + PANEL_GAP));
    if (scenarios.count > 1) {
        const mse_area first = panel_area(plot, (mse_area){.width = width}, 0);
        const double room = mse_area_column(first, 0, scenarios.count, STRIP_GAP).width;
        const double lines = mse_widest(MSE_LABEL_FONT, scenarios) > room ? SCENARIO_LINES : 1;
        plot->scenario_height = lines * mse_line_height(MSE_LABEL_FONT) + 8;
    }
    return width;
}

static void add_legend(box_plot *plot)
{
    const mse_colour grey = mse_neutral_colour();
    const char *baseline = mse_phrase(&plot->figure->arena, "%s the baseline (%s)",
                                      plot->selection->against_baseline ? "The same as"
                                      : plot->has_spread                ? "Median of"
                                                                        : "Result of",
                                      plot->selection->procedures.all.items[0]);
    const mse_legend_entry of_spread[] = {{mse_mark_median, grey, "Median"},
                                          {mse_mark_box, grey, "Middle half of replicates"},
                                          {mse_mark_whiskers, grey, "2.5% to 97.5% of replicates"},
                                          {mse_mark_baseline, grey, baseline}};
    const mse_legend_entry of_one[] = {{mse_mark_dot, grey, "Result of a procedure"},
                                       {mse_mark_baseline, grey, baseline}};
    mse_figure_add_legend(plot->figure, plot->has_spread ? of_spread : of_one,
                          plot->has_spread ? MSE_COUNT(of_spread) : MSE_COUNT(of_one));
}

static void add_reading_note(box_plot *plot)
{
    const char *marks = plot->has_spread
                            ? "A box right of the dotted line tends to give more than the "
                              "baseline, and a wider one is less certain."
                            : "A dot right of the dotted line is more than the baseline gives. One "
                              "replicate says nothing about uncertainty.";
    if (plot->has_spread && plot->selection->against_baseline) {
        marks = "Where a box and its whiskers are right of the dotted line, the procedure gives "
                "more than the baseline in nearly every replicate; where they cross it, it may "
                "give more or less.";
    }
    const char *columns = plot->scenario_height > 0 ? ", and each coloured column a scenario" : "";
    mse_sheet_add_advice(plot->sheet, mse_phrase(&plot->figure->arena,
                                                 "each row is a procedure%s. %s", columns, marks));
}

mse_status mse_draw_boxes(mse_sheet *sheet)
{
    static const mse_measure usual[] = {MSE_MEASURE_CATCH,          MSE_MEASURE_EFFORT,
                                        MSE_MEASURE_CATCH_RATE,     MSE_MEASURE_PROFIT,
                                        MSE_MEASURE_SPAWNING_RATIO, MSE_MEASURE_BIOMASS_RATIO};
    const mse_selection *selection = sheet->selection;
    mse_measure measures[MSE_MEASURES];
    const size_t count = mse_selection_measures(selection, usual, MSE_COUNT(usual), measures);

    box_plot plot = {.selection = selection,
                     .sheet = sheet,
                     .figure = &sheet->figure,
                     .has_spread = selection->run.replicates > 1};
    mse_sheet_start(sheet, lay_out(&plot, count));
    add_legend(&plot);
    for (size_t first = 0; first < count; first += plot.panels_across) {
        const size_t left = count - first;
        draw_panel_row(&plot, measures + first,
                       left < plot.panels_across ? left : plot.panels_across);
    }
    add_reading_note(&plot);
    mse_sheet_explain_procedures(sheet);
    mse_sheet_explain_measures(sheet, measures, count);
    return MSE_OK;
}
