/* Risks as bars, and beside them a divided bar of what ended each year's fishing. */
#include <string.h>

#include "report/charts/kinds.h"
#include "report/drawing/rows.h"

enum { PANEL_GAP = 24, HEADING_HEIGHT = 66, BAR_HEIGHT = 19, NUMBER_WIDTH = 50, NUMBER_GAP = 5 };
static const double share_for_stops = 0.36;

static const mse_risk shown_risks[] = {MSE_BELOW_LIMIT_ANY, MSE_BELOW_LIMIT_WORST, MSE_GREEN_LAST};

static const char *const stop_labels[MSE_STOPS] = {
    [MSE_STOPPED_BY_STOCK] = "No limit reached",    [MSE_STOPPED_BY_EFFORT] = "Effort limit",
    [MSE_STOPPED_BY_CATCH_CAP] = "Catch cap",       [MSE_STOPPED_BY_CATCH_RATE] = "Low catch rate",
    [MSE_STOPPED_BY_CAPACITY] = "Fleet's capacity", [MSE_STOPPED_BY_TAC] = "Quota (TAC)",
    [MSE_STOPPED_BY_CLOSURES] = "Closed all year",
};

typedef struct {
    double risks[MSE_COUNT(shown_risks)];
    double stops[MSE_STOPS]; /* shares of all years */
} risk_row;

static mse_colour stop_colour(mse_stop stop)
{
    static const size_t series[MSE_STOPS] = {7, 0, 3, 1, 6, 2, 5};
    return mse_series_colour(series[stop]);
}

typedef struct {
    const mse_risk_row *risks;
    const mse_stop_row *stops;
    size_t risk_count, stop_count;
} stored_rows;

static risk_row row_for(const mse_selection *selection, const stored_rows *stored, mse_case_key key)
{
    const double years =
        selection->run.last_projection_year - selection->run.first_projection_year + 1;
    risk_row row = {0};
    for (size_t risk = 0; risk < MSE_COUNT(shown_risks); risk++) {
        row.risks[risk] =
            mse_risk_among(selection, stored->risks, stored->risk_count, key, shown_risks[risk]);
    }
    for (size_t index = 0; index < stored->stop_count; index++) {
        const mse_stop_row *found = &stored->stops[index];
        if (strcmp(found->procedure, key.procedure) != 0 ||
            strcmp(found->scenario, key.scenario) != 0) {
            continue;
        }
        for (mse_stop stop = 0; stop < MSE_STOPS; stop++) {
            row.stops[stop] += strcmp(found->stopped_by, mse_stop_name(stop)) == 0
                                   ? found->probability / years
                                   : 0;
        }
    }
    return row;
}

static mse_area bar_in(mse_area row, double start, double share)
{
    return (mse_area){row.x + start * row.width, row.y + (row.height - BAR_HEIGHT) / 2,
                      share * row.width, BAR_HEIGHT};
}

static void draw_chance(mse_figure *figure, mse_area row, double chance, mse_colour colour)
{
    mse_text *svg = &figure->body;
    if (!isfinite(chance)) {
        mse_figure_label(figure, row, MSE_CENTRED, MSE_TICK_FONT, "no value");
        return;
    }
    const mse_area track = {row.x + NUMBER_WIDTH, row.y, row.width - NUMBER_WIDTH, row.height};
    mse_svg_open_group(svg, "risk", NULL);
    mse_svg_text(svg, (mse_xy){track.x - NUMBER_GAP, row.y + row.height / 2}, MSE_FROM_RIGHT,
                 MSE_LABEL_FONT, mse_phrase(&figure->arena, "%s%%", mse_percentage(chance).text));
    mse_svg_rectangle(svg, bar_in(track, 0, 1), MSE_PAPER,
                      (mse_stroke){.colour = MSE_GRID_GREY, .width = 1});
    mse_svg_rectangle(svg, bar_in(track, 0, chance), colour.line, MSE_NO_STROKE);
    mse_svg_close_group(svg);
}

/* A part is named as well as coloured, where it has the room. */
static void draw_stops(mse_figure *figure, mse_area row, const double *shares)
{
    double start = 0;
    for (mse_stop stop = 0; stop < MSE_STOPS; stop++) {
        if (shares[stop] <= 0) {
            continue;
        }
        const mse_area part = bar_in(row, start, shares[stop]);
        start += shares[stop];
        const char *number = mse_phrase(&figure->arena, "%s%%", mse_percentage(shares[stop]).text);
        const char *named = mse_phrase(&figure->arena, "%s %s", stop_labels[stop], number);
        const char *label = mse_type_width(MSE_TICK_FONT, named) < part.width ? named : number;
        mse_svg_open_group(&figure->body, "stop", named);
        mse_mark_box(&figure->body, part, stop_colour(stop));
        if (mse_type_width(MSE_TICK_FONT, label) < part.width) {
            mse_figure_label(figure, part, MSE_CENTRED,
                             (mse_font){MSE_TICK_FONT.size, false, MSE_INK}, label);
        }
        mse_svg_close_group(&figure->body);
    }
}

static void draw_heading(mse_figure *figure, mse_area column, const char *label, const char *unit)
{
    const double line = HEADING_HEIGHT / 3.0;
    const double top = column.y - HEADING_HEIGHT;
    mse_figure_label(figure, (mse_area){column.x, top, column.width, 2 * line}, MSE_FROM_LEFT,
                     (mse_font){MSE_LABEL_FONT.size, true, MSE_INK}, label);
    mse_figure_label(figure, (mse_area){column.x, top + 2 * line - 2, column.width, line},
                     MSE_FROM_LEFT, MSE_NOTE_FONT, unit);
}

static void draw_scenario(mse_sheet *sheet, const risk_row *results)
{
    mse_figure *figure = &sheet->figure;
    const mse_rows rows = mse_rows_for(sheet->selection->procedures.shown);
    mse_figure_take(figure, HEADING_HEIGHT);
    const mse_area band = mse_figure_take(figure, rows.height);
    const double room = band.width - rows.label_width;
    const mse_area chances = {band.x + rows.label_width, band.y,
                              (1 - share_for_stops) * room - PANEL_GAP, band.height};
    const mse_area stops = {chances.x + chances.width + PANEL_GAP, band.y, share_for_stops * room,
                            band.height};
    mse_draw_rows(&figure->body, &rows, band, &figure->arena);
    for (size_t risk = 0; risk < MSE_COUNT(shown_risks); risk++) {
        const mse_measure_info *info = mse_risk_describe(shown_risks[risk]);
        const mse_area column = mse_area_column(chances, risk, MSE_COUNT(shown_risks), PANEL_GAP);
        const bool is_danger = info->preference == MSE_LESS_IS_BETTER;
        draw_heading(figure, column, info->label, is_danger ? "less is safer" : "more is safer");
        for (size_t row = 0; row < rows.names.count; row++) {
            draw_chance(figure, mse_rows_at(&rows, column, row), results[row].risks[risk],
                        mse_series_colour(is_danger ? 1 : 2));
        }
    }
    draw_heading(figure, stops, "What stopped the fishing", "% of years");
    for (size_t row = 0; row < rows.names.count; row++) {
        draw_stops(figure, mse_rows_at(&rows, stops, row), results[row].stops);
    }
}

static void add_legend(mse_sheet *sheet, const risk_row *results, size_t count)
{
    mse_legend_entry entries[MSE_STOPS];
    size_t used = 0;
    for (mse_stop stop = 0; stop < MSE_STOPS; stop++) {
        bool occurs = false;
        for (size_t row = 0; row < count; row++) {
            occurs |= results[row].stops[stop] > 0;
        }
        if (occurs) {
            entries[used++] =
                (mse_legend_entry){mse_mark_box, stop_colour(stop), stop_labels[stop]};
        }
    }
    mse_figure_take(&sheet->figure, MSE_SECTION_GAP);
    mse_figure_add_legend(&sheet->figure, entries, used);
}

/* The limit is given only if it is the same in every scenario shown. */
static mse_status explain_risks(mse_sheet *sheet)
{
    const mse_selection *selection = sheet->selection;
    mse_term terms[MSE_COUNT(shown_risks) + 1];
    size_t count = 0;
    for (; count < MSE_COUNT(shown_risks); count++) {
        const mse_measure_info *info = mse_risk_describe(shown_risks[count]);
        terms[count] = (mse_term){info->label, info->meaning};
    }
    mse_extent limits = MSE_EMPTY_EXTENT;
    for (size_t scenario = 0; scenario < selection->scenarios.shown.count; scenario++) {
        mse_spawning_levels levels;
        MSE_TRY(mse_sheet_levels(sheet, scenario, &levels));
        mse_extent_include(&limits, levels.limit);
    }
    if (limits.low == limits.high) {
        terms[count++] = (mse_term){
            "The limit", mse_phrase(&sheet->figure.arena, "Spawning at %g%% of its unfished level.",
                                    100 * limits.low)};
    } else if (selection->stocks.all.count > 1 && mse_selection_stock(selection) == 0) {
        terms[count++] =
            (mse_term){"Several stocks",
                       "A year is under the limit if any stock is, and green only if all are."};
    }
    mse_figure_add_glossary(&sheet->figure, "Risks", terms, count);
    return MSE_OK;
}

mse_status mse_draw_risks(mse_sheet *sheet)
{
    const mse_selection *selection = sheet->selection;
    const size_t procedures = selection->procedures.shown.count;
    const size_t cases = selection->scenarios.shown.count * procedures;
    mse_arena *arena = &sheet->figure.arena;
    stored_rows stored = {0};
    MSE_TRY(mse_query_risks(selection->database, selection->run.number, &stored.risks,
                            &stored.risk_count, arena, sheet->errors));
    MSE_TRY(mse_query_stops(selection->database, selection->run.number, &stored.stops,
                            &stored.stop_count, arena, sheet->errors));
    risk_row *results = MSE_NEW(arena, risk_row, cases);
    if (results == NULL) {
        return mse_out_of_memory(sheet->errors);
    }
    for (size_t index = 0; index < cases; index++) {
        results[index] = row_for(selection, &stored,
                                 mse_case_shown(selection, index / procedures, index % procedures));
    }
    mse_sheet_start(sheet, MSE_SHEET_WIDTH);
    for (size_t scenario = 0; scenario < selection->scenarios.shown.count; scenario++) {
        mse_sheet_add_scenario(sheet, scenario);
        draw_scenario(sheet, &results[scenario * procedures]);
    }
    add_legend(sheet, results, cases);
    mse_sheet_add_advice(
        sheet,
        "each row is a procedure. The first three bars are chances, from none to certain. The "
        "green zone is where there is enough spawning, and light enough fishing, for the "
        "largest lasting catch. The last bar divides the years by the rule that ended their "
        "fishing.");
    mse_sheet_explain_procedures(sheet);
    return explain_risks(sheet);
}
