/* Scenarios compared: a panel for each measure, and in each procedure's row a mark for each. */
#include "report/charts/kinds.h"
#include "report/drawing/rows.h"
#include "report/drawing/scale.h"

enum { MOST_ACROSS = 3, PANEL_GAP = 58, MARK_PITCH = 12, ROW_MARGIN = 10 };

const char *mse_without_scenarios(const mse_selection *selection)
{
    return selection->scenarios.shown.count < 2 ? "it takes at least two scenarios"
                                                : mse_without_results(selection);
}

static mse_extent middle_halves(const mse_selection *selection, mse_measure measure)
{
    mse_extent extent = MSE_EMPTY_EXTENT;
    for (size_t scenario = 0; scenario < selection->scenarios.shown.count; scenario++) {
        for (size_t procedure = 0; procedure < selection->procedures.shown.count; procedure++) {
            const double *quantiles =
                mse_summary_shown(selection, scenario, procedure, measure)->quantiles;
            mse_extent_include(&extent, quantiles[MSE_P25]);
            mse_extent_include(&extent, quantiles[MSE_P75]);
        }
    }
    return extent;
}

typedef struct {
    mse_measure measure;
    mse_notation notation;
    mse_scale scale;
} scenario_panel;

static void draw_row(mse_sheet *sheet, const scenario_panel *panel, size_t procedure, mse_area row)
{
    const mse_subset *scenarios = &sheet->selection->scenarios;
    mse_text *svg = &sheet->figure.body;
    for (size_t scenario = 0; scenario < scenarios->shown.count; scenario++) {
        const mse_summary_row *summary =
            mse_summary_shown(sheet->selection, scenario, procedure, panel->measure);
        const double offset = (double)scenario - (double)(scenarios->shown.count - 1) / 2;
        const mse_colour colour = mse_series_colour(scenarios->index[scenario]);
        mse_xy at[MSE_QUANTILES];
        for (size_t quantile = 0; quantile < MSE_QUANTILES; quantile++) {
            at[quantile] =
                (mse_xy){mse_scale_x(&panel->scale, row,
                                     panel->notation.factor * summary->quantiles[quantile]),
                         row.y + row.height / 2 + offset * MARK_PITCH};
        }
        if (!isfinite(at[MSE_P75].x - at[MSE_P25].x)) {
            continue;
        }
        mse_svg_open_group(
            svg, "result",
            mse_phrase(&sheet->figure.arena, "%s, %s: %s %s", summary->procedure, summary->scenario,
                       mse_noted(panel->notation, summary->quantiles[MSE_MEDIAN]).text,
                       panel->notation.unit));
        mse_svg_line(svg, at[MSE_P25], at[MSE_P75],
                     (mse_stroke){.colour = colour.line, .width = 2});
        mse_series_mark(scenarios->index[scenario])(
            svg, (mse_area){.x = at[MSE_MEDIAN].x, .y = at[MSE_MEDIAN].y}, colour);
        mse_svg_close_group(svg);
    }
}

static void draw_panel(mse_sheet *sheet, const mse_rows *rows, mse_measure measure, mse_area area)
{
    const mse_measure_info *info = mse_measure_describe(measure);
    const mse_extent extent = middle_halves(sheet->selection, measure);
    mse_figure *figure = &sheet->figure;
    scenario_panel panel = {measure, .notation = mse_sheet_notation(sheet, info->unit, extent)};
    panel.scale = mse_scale_across(mse_extent_times(extent, panel.notation.factor), area.width);
    mse_svg_open_group(&figure->body, "panel", NULL);
    mse_sheet_head_panel(sheet, area, info->label, panel.notation.unit);
    if (mse_extent_is_empty(extent)) {
        mse_figure_label(figure, area, MSE_CENTRED, MSE_TICK_FONT, "no value");
    } else {
        mse_draw_x_axis(&figure->body, &panel.scale, area);
    }
    for (size_t procedure = 0; procedure < rows->names.count; procedure++) {
        draw_row(sheet, &panel, procedure, mse_rows_at(rows, area, procedure));
    }
    mse_svg_close_group(&figure->body);
}

static void add_legend(mse_sheet *sheet)
{
    const mse_subset *scenarios = &sheet->selection->scenarios;
    mse_legend_entry *entries =
        MSE_NEW(&sheet->figure.arena, mse_legend_entry, scenarios->shown.count);
    size_t count = 0;
    for (; entries != NULL && count < scenarios->shown.count; count++) {
        const size_t series = scenarios->index[count];
        entries[count] = (mse_legend_entry){mse_series_mark(series), mse_series_colour(series),
                                            scenarios->shown.items[count]};
    }
    mse_figure_add_legend(&sheet->figure, entries, count);
}

mse_status mse_draw_scenarios(mse_sheet *sheet)
{
    const mse_selection *selection = sheet->selection;
    const mse_measure usual[] = {MSE_MEASURE_CATCH,
                                 mse_selection_has(selection, MSE_MEASURE_PROFIT)
                                     ? MSE_MEASURE_PROFIT
                                     : MSE_MEASURE_CATCH_RATE,
                                 MSE_MEASURE_SPAWNING_RATIO};
    mse_measure measures[MSE_MEASURES];
    const size_t count = mse_selection_measures(selection, usual, MSE_COUNT(usual), measures);
    const size_t across = count < MOST_ACROSS ? count : count == 4 ? 2 : MOST_ACROSS;
    mse_figure *figure = &sheet->figure;
    mse_rows rows = mse_rows_for(selection->procedures.shown);
    rows.row_height =
        fmax(rows.row_height, (double)selection->scenarios.shown.count * MARK_PITCH + ROW_MARGIN);
    rows.height = rows.row_height * (double)rows.names.count;

    mse_sheet_start(sheet, MSE_SHEET_WIDTH);
    add_legend(sheet);
    mse_area band = {0};
    for (size_t panel = 0; panel < count; panel++) {
        if (panel % across == 0) {
            mse_figure_take(figure, MSE_SECTION_GAP + MSE_PANEL_HEADING_HEIGHT);
            band = mse_figure_take(figure, rows.height);
            mse_figure_take(figure, MSE_AXIS_HEIGHT);
            mse_draw_rows(&figure->body, &rows, band, &figure->arena);
            band.x += rows.label_width;
            band.width -= rows.label_width;
        }
        draw_panel(sheet, &rows, measures[panel],
                   mse_area_column(band, panel % across, across, PANEL_GAP));
    }
    mse_sheet_add_advice(
        sheet,
        mse_phrase(
            &figure->arena,
            "each row is a procedure, and each mark its %s. Where a row's marks line up, the "
            "result hardly depends on which scenario comes true.",
            selection->run.replicates > 1
                ? "median in one scenario, on a line that covers the middle half of replicates"
                : "result in one scenario"));
    mse_sheet_explain_procedures(sheet);
    mse_sheet_explain_measures(sheet, measures, count);
    return MSE_OK;
}
