/* The reference points, a row for each aim. */
#include <string.h>

#include "report/html/results_table.h"
#include "report/html/sections.h"
#include "report/letters.h"
#include "report/wording.h"
#include "support/observations.h"

static const char *const AIMS[MSE_GOALS] = {
    [MSE_MSY] = "Largest catch (MSY)",
    [MSE_MEY] = "Largest profit (MEY)",
    [MSE_MEYV] = "Largest profit before fixed costs (MEYv)",
    [MSE_TARGET] = "Spawning at its target",
};

static const struct {
    mse_point_aspect aspect;
    const char *label, *unit;
} COLUMNS[] = {
    {MSE_POINT_CATCH, "Catch", "t a year"},
    {MSE_POINT_EFFORT, "Effort", "{effort}s a year"},
    {MSE_POINT_CATCH_RATE, "Catch rate", "kg per {effort}"},
    {MSE_POINT_SPAWNING, "Spawning", "share of unfished"},
};

/* The points of one scenario and stock; NULL where there is none, such as MEY without prices. */
typedef struct {
    const mse_point_row *at[MSE_GOALS][MSE_COUNT(COLUMNS)];
} point_block;

static void place(point_block *block, const mse_point_row *row)
{
    for (mse_goal goal = 0; goal < MSE_GOALS; goal++) {
        for (size_t column = 0; column < MSE_COUNT(COLUMNS); column++) {
            if (strcmp(row->name, mse_point_name(goal, COLUMNS[column].aspect)) == 0) {
                block->at[goal][column] = row;
            }
        }
    }
}

static void add_block(mse_html_page *page, const mse_run_facts *run, const point_block *block,
                      const char *caption)
{
    mse_notation notations[MSE_COUNT(COLUMNS)];
    mse_results_table_open(page, "Aim", caption);
    for (size_t column = 0; column < MSE_COUNT(COLUMNS); column++) {
        mse_extent extent = MSE_EMPTY_EXTENT;
        for (size_t goal = 0; goal < MSE_GOALS; goal++) {
            const mse_point_row *row = block->at[goal][column];
            mse_extent_include(&extent, row != NULL ? row->central : NAN);
        }
        notations[column] = mse_notation_for(run, COLUMNS[column].unit, extent, &page->arena);
        mse_results_table_heading(page, COLUMNS[column].label, notations[column].unit);
    }
    mse_results_table_begin_rows(page);
    for (size_t goal = 0; goal < MSE_GOALS; goal++) {
        if (block->at[goal][0] == NULL) {
            continue;
        }
        mse_results_table_row(page, AIMS[goal], NULL);
        for (size_t column = 0; column < MSE_COUNT(COLUMNS); column++) {
            const mse_point_row *row = block->at[goal][column];
            mse_ranked_cell cell = {.value = NAN, .low = NAN, .high = NAN, .shade = MSE_UNSHADED};
            if (row != NULL) {
                cell = (mse_ranked_cell){.value = row->central,
                                         .low = row->lower,
                                         .high = row->upper,
                                         .shade = MSE_UNSHADED};
            }
            mse_results_table_cell(page, &cell, notations[column]);
        }
        mse_results_table_end_row(page);
    }
    mse_results_table_close(page);
}

mse_status mse_html_add_reference_points(mse_html_page *page, const mse_selection *selection,
                                         mse_errors *errors)
{
    const mse_point_row *rows = NULL;
    size_t count = 0;
    MSE_TRY(mse_query_points(selection->database, selection->run.number, &rows, &count,
                             &page->arena, errors));
    mse_html_section(page, "Reference points");
    mse_html_paragraph(page, "These are yardsticks. Each row is where the fishery would settle if "
                             "the effort that meets one aim were kept up year after year.");
    mse_html_note(
        page,
        mse_phrase(&page->arena, "%sCatch rates are standardised for fishing power.",
                   selection->run.replicates > 1
                       ? "The large figure comes from the central value of each input, and is the "
                         "one that procedures use. 95 in 100 replicates lie in the range under it. "
                       : ""));
    for (size_t shown = 0; shown < selection->scenarios.shown.count; shown++) {
        for (size_t stock = 0; stock < selection->stocks.shown.count; stock++) {
            point_block block = {0};
            for (size_t index = 0; index < count; index++) {
                if (strcmp(rows[index].scenario, selection->scenarios.shown.items[shown]) == 0 &&
                    strcmp(rows[index].stock, selection->stocks.shown.items[stock]) == 0) {
                    place(&block, &rows[index]);
                }
            }
            add_block(page, &selection->run, &block,
                      mse_scenario_heading(selection, selection->scenarios.index[shown],
                                           selection->stocks.index[stock], &page->arena));
        }
    }
    return MSE_OK;
}
