#include "report/letters.h"
#include "report/tables.h"
#include "report/tables/page.h"
#include "report/tables/pairs.h"

enum { HEADING_COLUMNS = 10 };

/* The median of a rare event is 0, so a risk is shown by its mean: the chance in any one year. */
static bool is_risk(mse_measure measure)
{
    return measure == MSE_MEASURE_YEARS_BELOW_LIMIT;
}

static const char *short_label(mse_measure measure)
{
    if (measure == MSE_MEASURE_SPAWNING_RATIO) {
        return "Spawning";
    }
    return is_risk(measure) ? "Risk" : mse_measure_describe(measure)->label;
}

static double typical_value(const mse_selection *selection, size_t scenario, size_t procedure,
                            mse_measure measure)
{
    const mse_summary_key key = {selection->scenarios.index[scenario],
                                 selection->procedures.index[procedure],
                                 mse_selection_stock(selection), measure};
    const mse_summary_row *row = mse_selection_summary(selection, key);
    return is_risk(measure) ? row->mean : row->quantiles[MSE_MEDIAN];
}

static mse_notation add_measure_column(mse_grid *grid, const mse_selection *selection,
                                       mse_measure measure)
{
    mse_extent extent = MSE_EMPTY_EXTENT;
    for (size_t scenario = 0; scenario < selection->scenarios.shown.count; scenario++) {
        for (size_t procedure = 0; procedure < selection->procedures.shown.count; procedure++) {
            mse_extent_include(&extent, typical_value(selection, scenario, procedure, measure));
        }
    }
    const mse_measure_info *info = mse_measure_describe(measure);
    const mse_notation notation =
        mse_notation_for(&selection->run, info->unit, extent, &grid->arena);
    mse_text heading = {0};
    mse_add_paragraph(&heading, short_label(measure), MSE_PAGE_COLUMNS);
    mse_add_paragraph(&heading, notation.unit, HEADING_COLUMNS);
    mse_grid_add_column(grid, info->name, mse_text_string(&heading));
    grid->arena.failed |= heading.failed;
    mse_text_free(&heading);
    return notation;
}

static const char *note_for(const mse_selection *selection, const mse_measure *measures,
                            size_t count, mse_arena *arena)
{
    const char *note =
        selection->run.replicates > 1 ? "Figures are medians of the replicates. " : "";
    for (size_t index = 0; index < count; index++) {
        const char *more = "";
        if (measures[index] == MSE_MEASURE_SPAWNING_RATIO) {
            more = "Spawning is that of the last year. ";
        } else if (is_risk(measures[index])) {
            more = "Risk is the mean share of years with spawning under its limit. ";
        }
        note = mse_phrase(arena, "%s%s", note, more);
    }
    return *note != '\0' ? note : NULL;
}

mse_status mse_comparison_table(const mse_selection *selection, mse_format format, mse_text *output,
                                mse_errors *errors)
{
    MSE_TRY(mse_selection_require_results(selection, errors));
    mse_measure measures[MSE_MEASURES];
    mse_notation notations[MSE_MEASURES];
    const size_t count = mse_leading_measures(selection, measures);

    mse_grid grid = {0};
    mse_grid_add_column(&grid, "scenario", NULL);
    mse_grid_add_column(&grid, "procedure", "Procedure");
    for (size_t index = 0; index < count; index++) {
        notations[index] = add_measure_column(&grid, selection, measures[index]);
    }
    for (size_t scenario = 0; scenario < selection->scenarios.shown.count; scenario++) {
        const char *name = selection->scenarios.shown.items[scenario];
        mse_grid_add_section(&grid, mse_phrase(&grid.arena, "Scenario: %s", name));
        for (size_t procedure = 0; procedure < selection->procedures.shown.count; procedure++) {
            mse_grid_add_text(&grid, name);
            mse_grid_add_text(&grid, selection->procedures.shown.items[procedure]);
            for (size_t index = 0; index < count; index++) {
                mse_page_add_value(&grid, notations[index],
                                   typical_value(selection, scenario, procedure, measures[index]));
            }
        }
    }
    const char *note = note_for(selection, measures, count, &grid.arena);
    MSE_TRY(mse_page_finish(&grid, mse_page_captions(selection, note, &grid.arena), format, output,
                            errors));
    if (format == MSE_FORMAT_CSV) {
        return MSE_OK;
    }
    mse_pairs pairs = {0};
    mse_status status = mse_pairs_load(&pairs, selection, 0, errors);
    if (status == MSE_OK) {
        status = mse_pairs_tell_apart(&pairs, 1, output, errors);
    }
    mse_pairs_free(&pairs);
    return status;
}
