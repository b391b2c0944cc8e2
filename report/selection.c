#include "report/selection.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

static mse_status find_run(mse_selection *selection, int64_t wanted, mse_errors *errors)
{
    const mse_run_facts *runs = NULL;
    size_t count = 0;
    MSE_TRY(mse_query_runs(selection->database, &runs, &count, &selection->arena, errors));
    if (count == 0) {
        return mse_bad_input(errors,
                             "the database holds no finished run; make one with `trawlmse run`");
    }
    for (size_t index = count; index-- > 0;) {
        if (wanted == 0 || runs[index].number == wanted) {
            selection->run = runs[index];
            return MSE_OK;
        }
    }
    return mse_bad_input(errors, "the database has no run %" PRId64 "; its latest is run %" PRId64,
                         wanted, runs[count - 1].number);
}

static void report_unknown(const char *what, const char *name, mse_names known, mse_errors *errors)
{
    mse_text hint = {0};
    if (known.count > 0) {
        mse_names_hint(known, name, &hint);
    } else {
        mse_text_add(&hint, "it has none");
    }
    mse_bad_input(errors, "the run has no %s \"%s\"; %s", what, name, mse_text_string(&hint));
    mse_text_free(&hint);
}

/* False if a name is unknown. A name given twice is shown once. */
static bool choose(mse_subset *subset, const char *what, mse_names all, mse_names chosen,
                   mse_arena *arena, mse_errors *errors)
{
    const mse_names wanted = chosen.count > 0 ? chosen : all;
    const char **shown = MSE_NEW(arena, const char *, all.count);
    size_t *index = MSE_NEW(arena, size_t, all.count);
    *subset = (mse_subset){all, {shown, 0}, index, chosen.count > 0};
    bool are_known = true;
    for (size_t item = 0; !arena->failed && item < wanted.count; item++) {
        const size_t found = mse_names_find(all, wanted.items[item]);
        if (found >= all.count) {
            report_unknown(what, wanted.items[item], all, errors);
            are_known = false;
        } else if (mse_names_find(subset->shown, all.items[found]) == MSE_NONE) {
            index[subset->shown.count] = found;
            shown[subset->shown.count++] = all.items[found];
        }
    }
    return are_known;
}

static mse_names measure_names(mse_arena *arena)
{
    const char **names = MSE_NEW(arena, const char *, MSE_MEASURES);
    size_t count = 0;
    for (; names != NULL && count < MSE_MEASURES; count++) {
        names[count] = mse_measure_describe((mse_measure)count)->name;
    }
    return (mse_names){names, count};
}

static mse_status choose_names(mse_selection *selection, mse_choice choice, mse_errors *errors)
{
    mse_arena *arena = &selection->arena;
    mse_run_names names = {0};
    MSE_TRY(mse_query_names(selection->database, selection->run.number, &names, arena, errors));
    selection->descriptions = names.descriptions;
    const mse_names stock = {&choice.stock, choice.stock != NULL ? 1 : 0};
    bool are_known =
        choose(&selection->scenarios, "scenario", names.scenarios, choice.scenarios, arena, errors);
    are_known &= choose(&selection->procedures, "procedure", names.procedures, choice.procedures,
                        arena, errors);
    are_known &= choose(&selection->stocks, "stock", names.stocks, stock, arena, errors);
    are_known &= choose(&selection->measures, "measure", measure_names(arena), choice.measures,
                        arena, errors);
    if (arena->failed) {
        return mse_out_of_memory(errors);
    }
    return are_known ? MSE_OK : MSE_BAD_INPUT;
}

static size_t place_of(const mse_selection *selection, mse_summary_key key)
{
    const size_t of_case = key.scenario * selection->procedures.all.count + key.procedure;
    return (of_case * selection->stocks.all.count + key.stock) * MSE_MEASURES + key.measure;
}

static const mse_summary_row **new_index(const mse_selection *selection, mse_arena *arena)
{
    const mse_summary_key end = {.scenario = selection->scenarios.all.count};
    return MSE_NEW(arena, const mse_summary_row *, place_of(selection, end));
}

static void index_row(mse_selection *selection, const mse_summary_row *row)
{
    const mse_summary_key key = {mse_names_find(selection->scenarios.all, row->scenario),
                                 mse_names_find(selection->procedures.all, row->procedure),
                                 mse_names_find(selection->stocks.all, row->stock),
                                 mse_names_find(selection->measures.all, row->measure)};
    /* A later release may have recorded measures that this one does not know. */
    if (key.scenario != MSE_NONE && key.procedure != MSE_NONE && key.stock != MSE_NONE &&
        key.measure != MSE_NONE) {
        selection->summaries[place_of(selection, key)] = row;
    }
}

static mse_status index_summaries(mse_selection *selection, mse_errors *errors)
{
    const mse_summary_row *rows = NULL;
    size_t count = 0;
    MSE_TRY(mse_query_summary(selection->database, selection->run.number, &rows, &count,
                              &selection->arena, errors));
    selection->summaries = new_index(selection, &selection->arena);
    if (selection->summaries == NULL) {
        return mse_out_of_memory(errors);
    }
    for (size_t index = 0; index < count; index++) {
        index_row(selection, &rows[index]);
    }
    return MSE_OK;
}

mse_status mse_selection_take_differences(mse_selection *copy, mse_arena *arena, mse_errors *errors)
{
    const mse_comparison_row *rows = NULL;
    size_t count = 0;
    MSE_TRY(mse_query_comparisons(copy->database, copy->run.number, &rows, &count, arena, errors));
    const mse_summary_row **absolute = copy->summaries;
    const size_t in_a_case = copy->stocks.all.count * MSE_MEASURES;
    mse_summary_row *zeros = MSE_NEW(arena, mse_summary_row, copy->scenarios.all.count * in_a_case);
    copy->summaries = new_index(copy, arena);
    if (arena->failed) {
        return mse_out_of_memory(errors);
    }
    for (size_t index = 0; index < count; index++) {
        index_row(copy, &rows[index].difference);
    }
    for (size_t index = 0; index < copy->scenarios.all.count * in_a_case; index++) {
        const size_t place =
            place_of(copy, (mse_summary_key){.scenario = index / in_a_case}) + index % in_a_case;
        const mse_summary_row *own = absolute[place];
        if (own != NULL && own->count > 0) {
            zeros[index] = (mse_summary_row){own->scenario, own->procedure, own->stock,
                                             own->measure, .count = own->count};
            copy->summaries[place] = &zeros[index];
        }
    }
    return MSE_OK;
}

/* Profit and the like are the whole fishery's, so one stock would have nothing to show. */
static mse_status require_stock_values(const mse_selection *selection, mse_errors *errors)
{
    const mse_subset *measures = &selection->measures;
    if (!measures->was_chosen || mse_selection_stock(selection) == 0) {
        return MSE_OK;
    }
    for (size_t shown = 0; shown < measures->shown.count; shown++) {
        if (mse_selection_has(selection, (mse_measure)measures->index[shown])) {
            return MSE_OK;
        }
    }
    return mse_bad_input(
        errors, "%s has no value for stock %s alone; choose another measure, or the whole fishery",
        measures->shown.items[0], selection->stocks.shown.items[0]);
}

static mse_status fill(mse_selection *selection, mse_choice choice, mse_errors *errors)
{
    MSE_TRY(find_run(selection, choice.run, errors));
    MSE_TRY(choose_names(selection, choice, errors));
    MSE_TRY(index_summaries(selection, errors));
    return require_stock_values(selection, errors);
}

mse_status mse_selection_create(mse_selection **selection, mse_database *database,
                                mse_choice choice, mse_errors *errors)
{
    *selection = calloc(1, sizeof **selection);
    if (*selection == NULL) {
        return mse_out_of_memory(errors);
    }
    (*selection)->database = database;
    (*selection)->against_baseline = choice.against_baseline;
    (*selection)->is_captioned = choice.is_captioned;
    const mse_status status = fill(*selection, choice, errors);
    if (status != MSE_OK) {
        mse_selection_free(*selection);
        *selection = NULL;
    }
    return status;
}

void mse_selection_free(mse_selection *selection)
{
    if (selection != NULL) {
        mse_arena_free(&selection->arena);
        free(selection);
    }
}

const mse_summary_row *mse_selection_summary(const mse_selection *selection, mse_summary_key key)
{
    static const mse_summary_row absent = {
        .mean = NAN, .quantiles = {NAN, NAN, NAN, NAN, NAN}, .mean_se = NAN, .median_se = NAN};
    const mse_summary_row *row = selection->summaries[place_of(selection, key)];
    return row != NULL ? row : &absent;
}

bool mse_selection_has(const mse_selection *selection, mse_measure measure)
{
    mse_summary_key key = {.stock = mse_selection_stock(selection), .measure = measure};
    for (key.scenario = 0; key.scenario < selection->scenarios.all.count; key.scenario++) {
        for (key.procedure = 0; key.procedure < selection->procedures.all.count; key.procedure++) {
            if (mse_selection_summary(selection, key)->count > 0) {
                return true;
            }
        }
    }
    return false;
}

size_t mse_selection_measures(const mse_selection *selection, const mse_measure *usual,
                              size_t usual_count, mse_measure *shown)
{
    size_t count = 0;
    if (selection->measures.was_chosen) {
        for (; count < selection->measures.shown.count; count++) {
            shown[count] = (mse_measure)selection->measures.index[count];
        }
        return count;
    }
    for (size_t index = 0; index < usual_count; index++) {
        if (mse_selection_has(selection, usual[index])) {
            shown[count++] = usual[index];
        }
    }
    return count;
}

mse_status mse_selection_require_results(const mse_selection *selection, mse_errors *errors)
{
    if (mse_selection_has(selection, MSE_MEASURE_CATCH)) {
        return MSE_OK;
    }
    return mse_bad_input(errors, "run %" PRId64 " has no results to compare: it has no procedures",
                         selection->run.number);
}
