#include <string.h>

#include "report/letters.h"
#include "report/tables.h"
#include "report/tables/page.h"
#include "report/wording.h"
#include "support/observations.h"

static const char *const goals[MSE_GOALS] = {
    [MSE_MSY] = "at peak catch",
    [MSE_MEY] = "at peak profit",
    [MSE_MEYV] = "at peak variable profit",
    [MSE_TARGET] = "at the target",
};

static const struct {
    const char *meaning, *unit;
} aspects[MSE_POINT_ASPECTS] = {
    [MSE_POINT_CATCH] = {"Yield", "t a year"},
    [MSE_POINT_EFFORT] = {"Effort", "{effort}s a year"},
    [MSE_POINT_SPAWNING] = {"Spawning", "share of unfished"},
    [MSE_POINT_CATCH_RATE] = {"Catch rate", "kg per {effort}"},
    [MSE_POINT_HARVEST] = {"Harvest rate", "catch / biomass"},
};

static void add_columns(mse_grid *grid, bool has_spread)
{
    mse_grid_add_column(grid, "scenario", NULL);
    mse_grid_add_column(grid, "stock", NULL);
    mse_grid_add_column(grid, "name", "Name");
    mse_grid_add_column(grid, "central", "Central");
    mse_grid_add_column(grid, "median", has_spread ? "Median" : NULL);
    mse_grid_add_column(grid, "lower", has_spread ? "2.5%" : NULL);
    mse_grid_add_column(grid, "upper", has_spread ? "97.5%" : NULL);
    mse_grid_add_column(grid, NULL, "Unit");
    mse_grid_add_column(grid, NULL, "Meaning");
}

static void add_row(mse_grid *grid, const mse_run_facts *run, const mse_point_row *row, size_t goal,
                    size_t aspect)
{
    const double values[] = {row->central, row->median, row->lower, row->upper};
    const int decimals = mse_decimals_for(fmax(row->central, row->median));
    mse_grid_add_text(grid, row->scenario);
    mse_grid_add_text(grid, row->stock);
    mse_grid_add_text(grid, row->name);
    for (size_t index = 0; index < MSE_COUNT(values); index++) {
        mse_grid_add_shown(grid, values[index], mse_rounded(values[index], decimals).text);
    }
    mse_grid_add_text(grid, mse_in_own_units(run, aspects[aspect].unit, &grid->arena));
    mse_grid_add_text(grid,
                      mse_phrase(&grid->arena, "%s %s", aspects[aspect].meaning, goals[goal]));
}

typedef struct {
    const mse_point_row *rows;
    size_t count;
} point_list;

static const mse_point_row *find_point(point_list points, const char *scenario, const char *stock,
                                       const char *name)
{
    for (const mse_point_row *row = points.rows; row < points.rows + points.count; row++) {
        if (strcmp(row->name, name) == 0 && strcmp(row->scenario, scenario) == 0 &&
            strcmp(row->stock, stock) == 0) {
            return row;
        }
    }
    return NULL;
}

/* Readers are spared the points that do not exist, such as MEY without prices. */
static void add_block(mse_grid *grid, const mse_selection *selection, point_list points,
                      size_t scenario, size_t stock, mse_format format)
{
    mse_grid_add_section(grid, mse_scenario_heading(selection, scenario, stock, &grid->arena));
    for (size_t goal = 0; goal < MSE_GOALS; goal++) {
        for (size_t aspect = 0; aspect < MSE_POINT_ASPECTS; aspect++) {
            const mse_point_row *row =
                find_point(points, selection->scenarios.all.items[scenario],
                           selection->stocks.all.items[stock],
                           mse_point_name((mse_goal)goal, (mse_point_aspect)aspect));
            if (row != NULL &&
                (format == MSE_FORMAT_CSV || !isnan(row->central) || !isnan(row->median))) {
                add_row(grid, &selection->run, row, goal, aspect);
            }
        }
    }
}

mse_status mse_reference_points_table(const mse_selection *selection, mse_format format,
                                      mse_text *output, mse_errors *errors)
{
    mse_grid grid = {0};
    point_list points = {0};
    const mse_status status = mse_query_points(selection->database, selection->run.number,
                                               &points.rows, &points.count, &grid.arena, errors);
    if (status != MSE_OK) {
        mse_grid_free(&grid);
        return status;
    }
    const bool has_spread = !selection->run.is_deterministic;
    add_columns(&grid, has_spread);
    for (size_t scenario = 0; scenario < selection->scenarios.shown.count; scenario++) {
        for (size_t stock = 0; stock < selection->stocks.shown.count; stock++) {
            add_block(&grid, selection, points, selection->scenarios.index[scenario],
                      selection->stocks.index[stock], format);
        }
    }
    const mse_captions captions = {
        mse_phrase(&grid.arena, "Reference points: %s", mse_subject(selection, &grid.arena)),
        mse_replicates_in_words(&selection->run, &grid.arena),
        mse_phrase(&grid.arena,
                   "Each is a steady state under constant effort: where catch peaks (MSY), profit "
                   "peaks (MEY), profit before fixed costs peaks (MEYv), or the spawning ratio is "
                   "at its target. Catch rates are standardised for fishing power. Central uses "
                   "each parameter's own value%s.",
                   has_spread ? "; the median and 95% interval are over the replicates" : "")};
    return mse_page_finish(&grid, captions, format, output, errors);
}
