/* Kobe plots: a panel for each procedure, with the median's path and the last year's replicates. */
#include <string.h>

#include "report/charts/kinds.h"
#include "report/charts/years.h"
#include "report/drawing/plane.h"
#include "support/statistics.h"

enum { MOST_DOTS = 100, PANEL_GAP = 20, NOTE_HEIGHT = 22, TALLEST_PANEL = 560, LONGEST_AXIS = 5 };
enum { SPAWNING, HARVEST, AXES };

/* Tints of hues that stay distinct under colour blindness. */
static const mse_colour green = {.fill = "#b3e2d5"}, yellow = {.fill = "#faf5bd"},
                        red = {.fill = "#eeb994"};

/* Multiples of the MSY levels. */
typedef struct {
    double *path[AXES]; /* medians, over the timeline */
    double dots[AXES][MOST_DOTS];
    double green; /* the chance, in the last year */
} kobe_panel;

/* One stock in one scenario. */
typedef struct {
    mse_sheet *sheet;
    mse_timeline timeline;
    const mse_risk_row *risks;
    size_t risk_count, dot_count;
    mse_msy_levels levels;
    kobe_panel *panels; /* by shown procedure */
    mse_extent extents[AXES];
    bool is_cut_off; /* in any section so far */
} kobe_section;

static void summarise(const kobe_section *section, const mse_yearly_values *yearly, size_t axis,
                      kobe_panel *panel, size_t first_year)
{
    const double *levels = axis == SPAWNING ? section->levels.spawning : section->levels.harvest;
    double *values =
        yearly->values[axis == SPAWNING ? MSE_YEARLY_SPAWNING_RATIO : MSE_YEARLY_HARVEST_RATE];
    for (size_t year = 0; year < yearly->years; year++, values += yearly->replicates) {
        for (size_t replicate = 0; replicate < yearly->replicates; replicate++) {
            values[replicate] = levels[replicate] > 0 ? values[replicate] / levels[replicate] : NAN;
        }
        memcpy(panel->dots[axis], values, section->dot_count * sizeof *values);
        panel->path[axis][first_year + year] =
            mse_quantile(values, mse_sort_defined(values, yearly->replicates), 0.5);
    }
}

static mse_status read_case(const kobe_section *section, mse_case_key key, kobe_panel *panel)
{
    mse_arena arena = {0};
    mse_yearly_values yearly = {
        .is_wanted = {[MSE_YEARLY_SPAWNING_RATIO] = true, [MSE_YEARLY_HARVEST_RATE] = true}};
    const mse_status status =
        mse_timeline_values(&section->timeline, section->sheet, key, &yearly, &arena);
    for (size_t axis = 0; status == MSE_OK && axis < AXES; axis++) {
        summarise(section, &yearly, axis, panel,
                  key.procedure != NULL ? section->timeline.past : 0);
    }
    mse_arena_free(&arena);
    return status;
}

static void widen_axes(kobe_section *section, const kobe_panel *panel)
{
    for (size_t axis = 0; axis < AXES; axis++) {
        mse_extent *extent = &section->extents[axis];
        for (size_t year = 0; year < section->timeline.past + section->timeline.ahead; year++) {
            mse_extent_include(extent, panel->path[axis][year]);
        }
        for (size_t dot = 0; dot < section->dot_count; dot++) {
            mse_extent_include(extent, panel->dots[axis][dot]);
        }
    }
}

static mse_status read_section(kobe_section *section, mse_case_key key)
{
    mse_sheet *sheet = section->sheet;
    const mse_names procedures = sheet->selection->procedures.shown;
    const size_t years = section->timeline.past + section->timeline.ahead;
    mse_arena *arena = &sheet->figure.arena;
    section->levels.replicates = sheet->replicates;
    section->panels = MSE_NEW(arena, kobe_panel, procedures.count);
    double *paths = MSE_NEW(arena, double, (procedures.count * AXES * years));
    MSE_TRY(mse_query_msy_levels(sheet->selection->database, key, &section->levels, arena,
                                 sheet->errors));
    section->extents[SPAWNING] = section->extents[HARVEST] = (mse_extent){0, 1.5};
    for (size_t procedure = 0; procedure < procedures.count; procedure++) {
        kobe_panel *panel = &section->panels[procedure];
        panel->path[SPAWNING] = &paths[procedure * AXES * years];
        panel->path[HARVEST] = panel->path[SPAWNING] + years;
        if (procedure == 0) {
            MSE_TRY(read_case(section, key, panel));
        } else {
            memcpy(panel->path[SPAWNING], paths, AXES * years * sizeof *paths);
        }
        key.procedure = procedures.items[procedure];
        MSE_TRY(read_case(section, key, panel));
        panel->green = mse_risk_among(sheet->selection, section->risks, section->risk_count, key,
                                      MSE_GREEN_LAST);
        widen_axes(section, panel);
    }
    /* A collapsing stock's harvest rate has no bound, and would squeeze all else into a line. */
    section->is_cut_off |= section->extents[HARVEST].high > LONGEST_AXIS;
    section->extents[HARVEST].high = fmin(section->extents[HARVEST].high, LONGEST_AXIS);
    return MSE_OK;
}

static void draw_zones(const mse_plane *plane)
{
    const mse_area area = plane->area;
    const mse_xy cross = mse_plane_at(plane, 1, 1);
    const double right = area.x + area.width - cross.x;
    const double below = area.y + area.height - cross.y;
    mse_text *svg = &plane->figure->body;
    mse_svg_rectangle(svg, area, yellow.fill, MSE_NO_STROKE);
    mse_svg_rectangle(svg, (mse_area){area.x, area.y, cross.x - area.x, cross.y - area.y}, red.fill,
                      MSE_NO_STROKE);
    mse_svg_rectangle(svg, (mse_area){cross.x, cross.y, right, below}, green.fill, MSE_NO_STROKE);
    mse_plane_level(plane, 1, NULL, 0);
    mse_plane_upright(plane, 1, NULL, 0);
}

static void mark_end(mse_text *svg, mse_area area, mse_colour colour)
{
    mse_svg_circle(svg, mse_area_centre(area), 6, colour.fill,
                   (mse_stroke){.colour = MSE_INK, .width = 2});
}

static const mse_colour today = {.fill = MSE_PAPER}, at_last = {.fill = MSE_INK};

static void draw_end(const mse_plane *plane, const kobe_panel *panel, size_t year,
                     mse_colour colour)
{
    const double spawning = panel->path[SPAWNING][year];
    const double harvest = panel->path[HARVEST][year];
    if (isfinite(spawning + harvest)) {
        const mse_xy at = mse_plane_at(plane, spawning, harvest);
        mse_svg_open_group(&plane->figure->body, "end",
                           mse_phrase(&plane->figure->arena,
                                      "Spawning %.2f and harvest rate %.2f times their MSY levels",
                                      spawning, harvest));
        mark_end(&plane->figure->body, (mse_area){.x = at.x, .y = at.y}, colour);
        mse_svg_close_group(&plane->figure->body);
    }
}

static const char *outcome_of(mse_sheet *sheet, const kobe_panel *panel)
{
    const int year = sheet->selection->run.last_projection_year;
    mse_arena *arena = &sheet->figure.arena;
    if (sheet->replicates == 1) {
        return mse_phrase(arena, "%s the green zone in %d", panel->green > 0 ? "In" : "Not in",
                          year);
    }
    return mse_phrase(arena, "%s%% chance of green in %d", mse_percentage(panel->green).text, year);
}

static void draw_panel(const kobe_section *section, size_t procedure, mse_area area)
{
    const kobe_panel *panel = &section->panels[procedure];
    const size_t past = section->timeline.past;
    const size_t years = past + section->timeline.ahead;
    mse_sheet *sheet = section->sheet;
    mse_figure *figure = &sheet->figure;
    mse_svg_open_group(&figure->body, "panel", NULL);
    area = mse_sheet_name_panel(sheet, procedure, area);
    mse_figure_label(figure, (mse_area){area.x, area.y, area.width, NOTE_HEIGHT}, MSE_FROM_LEFT,
                     MSE_NOTE_FONT, outcome_of(sheet, panel));
    const mse_plane plane = mse_plane_start(
        figure, (mse_area){area.x, area.y + NOTE_HEIGHT, area.width, area.height - NOTE_HEIGHT},
        (mse_plane_plan){.x_title = "Spawning (1 = MSY level)",
                         .y_title = "Harvest rate (1 = MSY level)",
                         .x = section->extents[SPAWNING],
                         .y = section->extents[HARVEST]});
    draw_zones(&plane);
    double *const *path = panel->path;
    const size_t join = past > 0 ? past - 1 : 0;
    mse_plane_line(&plane, (mse_series){path[SPAWNING], path[HARVEST], past},
                   (mse_stroke){.colour = MSE_SOFT_INK, .width = 1});
    if (sheet->replicates > 1) {
        mse_plane_points(
            &plane, (mse_series){panel->dots[SPAWNING], panel->dots[HARVEST], section->dot_count},
            mse_series_colour(0));
    }
    mse_plane_line(&plane, (mse_series){path[SPAWNING] + join, path[HARVEST] + join, years - join},
                   (mse_stroke){.colour = MSE_INK, .width = 2.5});
    if (past > 0) {
        draw_end(&plane, panel, join, today);
    }
    draw_end(&plane, panel, years - 1, at_last);
    mse_svg_close_group(&figure->body);
}

static void draw_section(const kobe_section *section)
{
    mse_figure *figure = &section->sheet->figure;
    const size_t count = section->sheet->selection->procedures.shown.count;
    const size_t across = count <= 2 ? count : count == 4 ? 2 : count <= 9 ? 3 : 4;
    const double width =
        mse_area_column((mse_area){.width = figure->width}, 0, across, PANEL_GAP).width;
    const double height =
        fmin(TALLEST_PANEL, width + 2 * NOTE_HEIGHT) + mse_sheet_name_height(section->sheet, width);
    mse_area band = {0};
    for (size_t procedure = 0; procedure < count; procedure++) {
        if (procedure % across == 0) {
            band = mse_figure_take(figure, height);
            mse_figure_take(figure, MSE_SECTION_GAP);
        }
        draw_panel(section, procedure,
                   mse_area_column(band, procedure % across, across, PANEL_GAP));
    }
}

static void add_legend(const kobe_section *section)
{
    mse_figure *figure = &section->sheet->figure;
    const int last = section->sheet->selection->run.last_projection_year;
    const int present = section->sheet->selection->run.first_projection_year - 1;
    const mse_legend_entry zones[] = {
        {mse_mark_band, green, "Green: enough spawning, and not fished too hard"},
        {mse_mark_band, yellow, "Yellow: one of the two"},
        {mse_mark_band, red, "Red: neither"}};
    const mse_legend_entry marks[] = {
        {mse_mark_thin_line, mse_neutral_colour(), "The past"},
        {mark_end, today, mse_phrase(&figure->arena, "%d", present)},
        {mse_mark_line, {.line = MSE_INK}, "The years ahead"},
        {mark_end, at_last, mse_phrase(&figure->arena, "%d", last)},
        {mse_mark_point, mse_series_colour(0),
         mse_phrase(&figure->arena, "%zu single replicates in %d", section->dot_count, last)}};
    const size_t first = section->timeline.past > 0 ? 0 : 2;
    mse_figure_add_legend(figure, zones, MSE_COUNT(zones));
    mse_figure_add_legend(figure, marks + first,
                          MSE_COUNT(marks) - first - (section->dot_count == 1));
}

/* Each stock has its own MSY levels, so the whole of several is shown stock by stock. */
static mse_status draw_scenario(kobe_section *section, size_t scenario)
{
    mse_sheet *sheet = section->sheet;
    const mse_names stocks = sheet->selection->stocks.all;
    mse_case_key key = mse_case_shown(sheet->selection, scenario, MSE_NONE);
    const bool is_each = key.stock == 0 && stocks.count > 1;
    const size_t end = is_each ? stocks.count : key.stock + 1;
    mse_sheet_add_scenario(sheet, scenario);
    for (key.stock += is_each; key.stock < end; key.stock++) {
        if (is_each) {
            mse_figure_add_banner(
                &sheet->figure, MSE_GRID_GREY,
                mse_phrase(&sheet->figure.arena, "Stock: %s", stocks.items[key.stock]));
        }
        MSE_TRY(read_section(section, key));
        draw_section(section);
    }
    return MSE_OK;
}

mse_status mse_draw_kobe(mse_sheet *sheet)
{
    const mse_selection *selection = sheet->selection;
    kobe_section section = {.sheet = sheet};
    MSE_TRY(mse_timeline_read(&section.timeline, sheet));
    MSE_TRY(mse_query_risks(selection->database, selection->run.number, &section.risks,
                            &section.risk_count, &sheet->figure.arena, sheet->errors));
    section.dot_count = sheet->replicates < MOST_DOTS ? sheet->replicates : MOST_DOTS;
    mse_sheet_start(sheet, MSE_SHEET_WIDTH);
    add_legend(&section);
    for (size_t scenario = 0; scenario < selection->scenarios.shown.count; scenario++) {
        MSE_TRY(draw_scenario(&section, scenario));
    }
    mse_sheet_add_advice(
        sheet,
        mse_phrase(
            &sheet->figure.arena,
            "further right is more spawning, and higher up is harder fishing, so the green corner "
            "at the lower right is the safe one. The lines follow the %s from year to year. MSY is "
            "the maximum sustainable yield: the largest catch that can be kept up.%s",
            sheet->replicates > 1 ? "median" : "stock",
            section.is_cut_off ? " Harvest rates off the scale are drawn at its top." : ""));
    mse_sheet_explain_procedures(sheet);
    return MSE_OK;
}
