#include "report/wording.h"

#include <inttypes.h>
#include <string.h>

#include "report/letters.h"

static const char *replaced(const char *text, const char *mark, const char *word, mse_arena *arena)
{
    const char *found = strstr(text, mark);
    if (found == NULL) {
        return text;
    }
    return mse_phrase(arena, "%.*s%s%s", (int)(found - text), text, word,
                      replaced(found + strlen(mark), mark, word, arena));
}

const char *mse_in_own_units(const mse_run_facts *run, const char *text, mse_arena *arena)
{
    const size_t length = strlen(run->effort_unit);
    if (length > 0 && run->effort_unit[length - 1] == 's') {
        text = replaced(text, "{effort}s", "{effort}", arena);
    }
    text = replaced(text, "{effort}", run->effort_unit, arena);
    return replaced(text, "{currency}", run->currency, arena);
}

mse_notation mse_notation_for(const mse_run_facts *run, const char *unit, mse_extent values,
                              mse_arena *arena)
{
    static const char share[] = "share";
    const double magnitude = mse_extent_magnitude(values);
    const char *own = mse_in_own_units(run, unit, arena);
    if (strncmp(unit, share, strlen(share)) == 0) {
        const int decimals = mse_decimals_for(100 * magnitude);
        return (mse_notation){100, decimals > 2 ? 2 : decimals,
                              mse_phrase(arena, "%%%s", own + strlen(share))};
    }
    if (magnitude >= 1e6) {
        return (mse_notation){1e-6, mse_decimals_for(magnitude / 1e6),
                              mse_phrase(arena, "million %s", own)};
    }
    return (mse_notation){1, mse_decimals_for(magnitude), own};
}

mse_numeral mse_noted(mse_notation notation, double value)
{
    return mse_rounded(notation.factor * value, notation.decimals);
}

mse_extent mse_measure_extent(const mse_selection *selection, size_t stock, mse_measure measure)
{
    mse_extent extent = MSE_EMPTY_EXTENT;
    for (size_t scenario = 0; scenario < selection->scenarios.shown.count; scenario++) {
        for (size_t procedure = 0; procedure < selection->procedures.shown.count; procedure++) {
            const mse_summary_key key = {selection->scenarios.index[scenario],
                                         selection->procedures.index[procedure], stock, measure};
            const mse_summary_row *row = mse_selection_summary(selection, key);
            mse_extent_include(&extent, row->quantiles[MSE_P2_5]);
            mse_extent_include(&extent, row->quantiles[MSE_P97_5]);
        }
    }
    return extent;
}

const char *mse_subject(const mse_selection *selection, mse_arena *arena)
{
    if (mse_selection_stock(selection) == 0) {
        return selection->run.fishery;
    }
    return mse_phrase(arena, "%s: %s", selection->run.fishery, selection->stocks.shown.items[0]);
}

const char *mse_scenario_heading(const mse_selection *selection, size_t scenario, size_t stock,
                                 mse_arena *arena)
{
    const char *name = selection->scenarios.all.items[scenario];
    if (selection->stocks.all.count == 1) {
        return mse_phrase(arena, "Scenario: %s", name);
    }
    return mse_phrase(arena, "Scenario: %s. Stock: %s", name, selection->stocks.all.items[stock]);
}

const char *mse_replicates_in_words(const mse_run_facts *run, mse_arena *arena)
{
    if (run->is_deterministic) {
        return "Central values with no noise";
    }
    return mse_phrase(arena, "%s replicate%s", mse_rounded((double)run->replicates, 0).text,
                      run->replicates == 1 ? "" : "s");
}

const char *mse_run_description(const mse_run_facts *run, mse_arena *arena)
{
    const char *seed = run->is_deterministic ? "" : mse_phrase(arena, ", seed %" PRIu64, run->seed);
    return mse_phrase(arena, "%s, projected from %d to %d (run %" PRId64 "%s)",
                      mse_replicates_in_words(run, arena), run->first_projection_year,
                      run->last_projection_year, run->number, seed);
}
