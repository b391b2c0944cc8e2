#include "report/per_recruit.h"

#include "report/drawing/legend.h"
#include "report/drawing/plane.h"
#include "report/letters.h"
#include "report/tables/page.h"

enum { POINTS = MSE_MORTALITY_STEPS + 1, SHOWN_EVERY = 4, WIDTH = 1300, HEIGHT = 430 };
typedef enum { YIELD, VALUE, SPAWNING, ASPECTS } aspect;

static const char *const MORTALITY_NOTE =
    "Fishing mortality is a year's, on fully selected animals, spread by the usual pattern and "
    "averaged over regions. "
    "Recruitment is held at its unfished level, so the highest yield can leave too little "
    "spawning.";

static double shown(const mse_per_recruit_curve *curve, aspect which, size_t at)
{
    const double values[ASPECTS] = {curve->grams[at], 1000 * curve->value[at],
                                    100 * curve->spawning[at]};
    return values[which];
}

static const char *title_of(const mse_per_recruit *found, aspect which, mse_arena *arena)
{
    if (which == VALUE) {
        return mse_phrase(arena, "Value (%s per 1,000 recruits)", found->fishery->currency);
    }
    return which == YIELD ? "Yield (g per recruit)" : "Spawning per recruit (% of unfished)";
}

static const char *name_of(const mse_per_recruit_curve *curve, mse_arena *arena)
{
    return isnan(curve->size) ? "As now" : mse_phrase(arena, "%g mm", curve->size);
}

static const char *subject_of(const mse_per_recruit *found, mse_arena *arena)
{
    return mse_phrase(arena, "Stock %s in scenario %s, at the central parameter values",
                      found->fishery->layout.stocks.items[found->stock],
                      found->fishery->scenario_names.items[found->scenario]);
}

static bool has(const mse_per_recruit *found, aspect which)
{
    return which != VALUE || found->fishery->has_prices;
}

static void fill_tidy(const mse_per_recruit *found, mse_grid *grid)
{
    static const char *const columns[][2] = {
        {"scenario"}, {"stock"},   {"first_capture"}, {"fishing_mortality"},
        {"effort"},   {"yield_g"}, {"value"},         {"spawning_ratio"}};
    mse_page_add_columns(grid, columns, MSE_COUNT(columns));
    for (size_t cell = 0; cell < found->curve_count * POINTS; cell++) {
        const mse_per_recruit_curve *curve = &found->curves[cell / POINTS];
        const size_t at = cell % POINTS;
        const double numbers[] = {curve->size,      found->mortality[at], found->effort[at],
                                  curve->grams[at], curve->value[at],     curve->spawning[at]};
        mse_grid_add_text(grid, found->fishery->scenario_names.items[found->scenario]);
        mse_grid_add_text(grid, found->fishery->layout.stocks.items[found->stock]);
        for (size_t index = 0; index < MSE_COUNT(numbers); index++) {
            mse_grid_add_number(grid, numbers[index]);
        }
    }
}

static void fill_wide(const mse_per_recruit *found, mse_grid *grid, mse_arena *arena)
{
    mse_grid_add_column(grid, NULL, "Fishing mortality\n(a year)");
    mse_grid_add_column(grid, NULL, mse_phrase(arena, "Effort\n(%s)", found->fishery->effort_unit));
    for (size_t index = 0; index < found->curve_count; index++) {
        mse_grid_add_column(grid, NULL, name_of(&found->curves[index], arena));
    }
    for (aspect which = YIELD; which < ASPECTS; which++) {
        if (!has(found, which)) {
            continue;
        }
        mse_grid_add_section(
            grid, mse_phrase(arena, "%s, by size at first capture", title_of(found, which, arena)));
        for (size_t at = SHOWN_EVERY; at < POINTS; at += SHOWN_EVERY) {
            mse_grid_add_number(grid, found->mortality[at]);
            mse_grid_add_number(grid, found->effort[at]);
            for (size_t index = 0; index < found->curve_count; index++) {
                mse_grid_add_number(grid, shown(&found->curves[index], which, at));
            }
        }
    }
}

mse_status mse_per_recruit_table(const mse_per_recruit *found, mse_format format, mse_text *output,
                                 mse_errors *errors)
{
    mse_grid grid = {0};
    mse_arena arena = {0};
    if (format == MSE_FORMAT_CSV) {
        fill_tidy(found, &grid);
    } else {
        fill_wide(found, &grid, &arena);
    }
    const mse_captions captions = {found->fishery->name, subject_of(found, &arena), MORTALITY_NOTE};
    grid.arena.failed |= arena.failed;
    const mse_status status = mse_page_finish(&grid, captions, format, output, errors);
    mse_arena_free(&arena);
    return status;
}

static mse_colour colour_of(size_t curve)
{
    return curve == 0 ? (mse_colour){MSE_INK, MSE_INK} : mse_series_colour(curve - 1);
}

static void draw_panel(const mse_per_recruit *found, aspect which, mse_figure *figure,
                       mse_area area)
{
    double values[MSE_MAX_CAPTURE_SIZES + 1][POINTS];
    mse_extent heights = {0, 0};
    for (size_t cell = 0; cell < found->curve_count * POINTS; cell++) {
        values[cell / POINTS][cell % POINTS] =
            shown(&found->curves[cell / POINTS], which, cell % POINTS);
        mse_extent_include(&heights, values[cell / POINTS][cell % POINTS]);
    }
    const mse_plane plane =
        mse_plane_start(figure, area,
                        (mse_plane_plan){.x_title = "Fishing mortality (a year)",
                                         .y_title = title_of(found, which, &figure->arena),
                                         .x = {0, found->mortality[POINTS - 1]},
                                         .y = heights});
    for (size_t index = found->curve_count; index-- > 0;) {
        const mse_stroke stroke = {
            .colour = colour_of(index).line, .width = 2.5, .is_dashed = index == 0};
        mse_plane_line(&plane, (mse_series){found->mortality, values[index], POINTS}, stroke);
        size_t peak = 0;
        for (size_t at = 0; at < POINTS; at++) {
            peak = values[index][at] > values[index][peak] ? at : peak;
        }
        const bool has_peak = peak > 0 && peak + 1 < POINTS;
        mse_plane_points(&plane,
                         (mse_series){&found->mortality[peak], &values[index][peak], has_peak},
                         colour_of(index));
    }
}

mse_status mse_per_recruit_chart(const mse_per_recruit *found, mse_text *svg, mse_errors *errors)
{
    mse_figure figure = {0};
    mse_arena *arena = &figure.arena;
    mse_figure_start(&figure, WIDTH,
                     mse_phrase(arena, "%s: what a recruit yields", found->fishery->name),
                     subject_of(found, arena));
    mse_legend_entry legend[MSE_MAX_CAPTURE_SIZES + 1];
    for (size_t index = 0; index < found->curve_count; index++) {
        legend[index] = (mse_legend_entry){index == 0 ? mse_mark_dashed_line : mse_mark_line,
                                           colour_of(index), name_of(&found->curves[index], arena)};
    }
    mse_figure_add_legend(&figure, legend, found->curve_count);
    const mse_area band = mse_figure_take(&figure, HEIGHT);
    size_t column = 0;
    for (aspect which = YIELD; which < ASPECTS; which++) {
        if (has(found, which)) {
            draw_panel(found, which, &figure,
                       mse_area_column(band, column++, ASPECTS - !has(found, VALUE), 20));
        }
    }
    mse_figure_add_paragraph(
        &figure, MSE_NOTE_FONT,
        mse_phrase(arena,
                   "How to read it: each line is a size at first capture, at which the gear holds "
                   "half of the animals. "
                   "A dot marks its peak; fishing harder than that gains nothing. %s",
                   MORTALITY_NOTE));
    return mse_figure_finish(&figure, svg, errors);
}
