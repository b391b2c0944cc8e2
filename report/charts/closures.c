/* Closures: a calendar of chances, with a row for each procedure and fleet. */
#include <string.h>

#include "report/charts/kinds.h"
#include "report/drawing/rows.h"

enum { MONTH_HEIGHT = 24, PANEL_GAP = 36, NARROWEST_NUMBERED_CELL = 30 };

static const struct {
    double highest;
    const char *fill, *ink, *label;
} shades[] = {{0, MSE_STRIPE_GREY, MSE_INK, "Never closed"},
              {0.1, "#dcebf5", MSE_INK, "Up to 10% of years"},
              {0.5, "#a5cce3", MSE_INK, "10 to 50%"},
              {0.9, "#5ea6ce", MSE_INK, "50 to 90%"},
              {1 - 1e-9, "#0f6aa6", MSE_PAPER, "Over 90%"},
              {INFINITY, "#08355a", MSE_PAPER, "Always closed"}};

/* One procedure's cells, by fleet and step. */
typedef struct {
    const mse_closure_cell *cells;
    size_t fleets, steps;
    bool has_closure;
} calendar;

static mse_status read_calendar(calendar *read, const mse_selection *selection, mse_case_key key,
                                mse_arena *arena, mse_errors *errors)
{
    size_t count = 0;
    const mse_closure_cell *cells = NULL;
    MSE_TRY(mse_query_closure_cells(selection->database, key, &cells, &count, arena, errors));
    *read = (calendar){cells, .steps = 1};
    for (size_t cell = 0; cell < count; cell++) {
        read->has_closure |= read->cells[cell].probability > 0;
    }
    while (read->steps < count && read->cells[read->steps].step > 0) {
        read->steps++;
    }
    read->fleets = count / read->steps;
    return MSE_OK;
}

const char *mse_without_closures(const mse_selection *selection)
{
    const size_t procedures = selection->procedures.shown.count;
    const size_t cases = selection->scenarios.shown.count * procedures;
    mse_arena arena = {0};
    mse_errors errors = {0};
    bool may_close = false;
    for (size_t index = 0; index < cases && !may_close; index++) {
        const mse_case_key key = mse_case_shown(selection, index / procedures, index % procedures);
        calendar read;
        may_close =
            read_calendar(&read, selection, key, &arena, &errors) != MSE_OK || read.has_closure;
    }
    mse_arena_free(&arena);
    mse_errors_free(&errors);
    return may_close ? NULL : "none of the procedures ever closes a fleet";
}

static void draw_months(mse_figure *figure, const calendar *of, mse_area band)
{
    const double width = band.width / (double)of->steps;
    for (size_t first = 0, end = 0; of->fleets > 0 && first < of->steps; first = end) {
        const char *month = of->cells[first].month;
        while (end < of->steps && strcmp(of->cells[end].month, month) == 0) {
            end++;
        }
        const mse_xy at = {band.x + width * (double)(first + end) / 2, band.y + band.height / 2};
        mse_svg_text(&figure->body, at, MSE_CENTRED, MSE_TICK_FONT, month);
        if (end - first > 1) {
            const double x = band.x + width * (double)first;
            mse_svg_line(&figure->body, (mse_xy){x, band.y}, (mse_xy){x, band.y + band.height},
                         (mse_stroke){.colour = MSE_AXIS_GREY, .width = 1});
        }
    }
}

static void draw_cell(mse_figure *figure, const mse_closure_cell *cell, mse_area area)
{
    size_t shade = 0;
    while (cell->probability > shades[shade].highest) {
        shade++;
    }
    const mse_numeral chance = mse_percentage(cell->probability);
    mse_text *svg = &figure->body;
    if (shade > 0) {
        mse_svg_open_group(svg, "closure",
                           mse_phrase(&figure->arena, "%s, %s: closed in %s%% of years",
                                      cell->fleet, cell->month, chance.text));
    }
    mse_svg_rectangle(svg, area, shades[shade].fill, (mse_stroke){.colour = MSE_PAPER, .width = 2});
    if (shade > 0) {
        if (area.width >= NARROWEST_NUMBERED_CELL) {
            mse_svg_text(svg, (mse_xy){area.x + area.width / 2, area.y + area.height / 2},
                         MSE_CENTRED, (mse_font){MSE_TICK_FONT.size, false, shades[shade].ink},
                         chance.text);
        }
        mse_svg_close_group(svg);
    }
}

/* Row r is the rth fleet of the first calendar or, where there is one fleet, the rth calendar. */
static void draw_grid(mse_figure *figure, const calendar *calendars, const mse_rows *rows,
                      mse_area area)
{
    const mse_area months = {area.x + rows->label_width, area.y, area.width - rows->label_width,
                             MONTH_HEIGHT};
    draw_months(figure, calendars, months);
    mse_draw_rows(&figure->body, rows,
                  (mse_area){area.x, area.y + MONTH_HEIGHT, rows->label_width, rows->height},
                  &figure->arena);
    const mse_area grid = {months.x, area.y + MONTH_HEIGHT, months.width, rows->height};
    for (size_t row = 0; row < rows->names.count; row++) {
        const calendar *of = calendars->fleets > 1 ? calendars : &calendars[row];
        const size_t fleet = calendars->fleets > 1 ? row : 0;
        for (size_t step = 0; fleet < of->fleets && step < of->steps; step++) {
            draw_cell(figure, &of->cells[fleet * of->steps + step],
                      mse_area_column(mse_rows_at(rows, grid, row), step, of->steps, 0));
        }
    }
}

static mse_names fleet_labels(const calendar *of, mse_arena *arena)
{
    const char **labels = MSE_NEW(arena, const char *, of->fleets);
    for (size_t fleet = 0; labels != NULL && fleet < of->fleets; fleet++) {
        const mse_closure_cell *cell = &of->cells[fleet * of->steps];
        labels[fleet] = *cell->region == '\0' || mse_same_name(cell->fleet, cell->region)
                            ? cell->fleet
                            : mse_phrase(arena, "%s in %s", cell->fleet, cell->region);
    }
    return (mse_names){labels, labels != NULL ? of->fleets : 0};
}

static void draw_each_procedure(mse_sheet *sheet, const calendar *calendars)
{
    mse_figure *figure = &sheet->figure;
    const mse_names procedures = sheet->selection->procedures.shown;
    const mse_rows rows = mse_rows_for(fleet_labels(calendars, &figure->arena));
    const double needed = rows.label_width + (double)calendars->steps * NARROWEST_NUMBERED_CELL;
    const size_t across = procedures.count > 1 && 2 * needed + PANEL_GAP <= figure->width ? 2 : 1;
    const double heading =
        mse_sheet_name_height(sheet, (figure->width - PANEL_GAP) / (double)across);
    mse_area band = {0};
    for (size_t procedure = 0; procedure < procedures.count; procedure++) {
        if (procedure % across == 0) {
            band = mse_figure_take(figure, heading + MONTH_HEIGHT + rows.height);
            mse_figure_take(figure, MSE_SECTION_GAP);
        }
        const mse_area panel = mse_area_column(band, procedure % across, across, PANEL_GAP);
        draw_grid(figure, &calendars[procedure], &rows,
                  mse_sheet_name_panel(sheet, procedure, panel));
    }
}

static mse_status draw_scenario(mse_sheet *sheet, size_t scenario)
{
    const mse_selection *selection = sheet->selection;
    mse_figure *figure = &sheet->figure;
    calendar *calendars = MSE_NEW(&figure->arena, calendar, selection->procedures.shown.count);
    if (calendars == NULL) {
        return mse_out_of_memory(sheet->errors);
    }
    for (size_t procedure = 0; procedure < selection->procedures.shown.count; procedure++) {
        MSE_TRY(read_calendar(&calendars[procedure], selection,
                              mse_case_shown(selection, scenario, procedure), &figure->arena,
                              sheet->errors));
    }
    mse_sheet_add_scenario(sheet, scenario);
    if (calendars->fleets > 1) {
        draw_each_procedure(sheet, calendars);
    } else {
        const mse_rows rows = mse_rows_for(selection->procedures.shown);
        draw_grid(figure, calendars, &rows, mse_figure_take(figure, MONTH_HEIGHT + rows.height));
    }
    return MSE_OK;
}

mse_status mse_draw_closures(mse_sheet *sheet)
{
    mse_legend_entry entries[MSE_COUNT(shades)];
    for (size_t shade = 0; shade < MSE_COUNT(shades); shade++) {
        entries[shade] =
            (mse_legend_entry){mse_mark_band, {.fill = shades[shade].fill}, shades[shade].label};
    }
    mse_sheet_start(sheet, MSE_SHEET_WIDTH);
    mse_figure_add_legend(&sheet->figure, entries, MSE_COUNT(entries));
    for (size_t scenario = 0; scenario < sheet->selection->scenarios.shown.count; scenario++) {
        MSE_TRY(draw_scenario(sheet, scenario));
    }
    mse_sheet_add_advice(
        sheet,
        "the darker a cell, the more often fishing is closed then; a number is the percentage "
        "of years. Fixed closures count, and so do those set off by a low catch rate or a "
        "limit that is used up. Closing only part of a fleet's grounds does not.");
    mse_sheet_explain_procedures(sheet);
    return MSE_OK;
}
