/* Comparisons that are not stored: those with a procedure other than the run's first. */
#include <stdlib.h>
#include <string.h>

#include "results_db/spread.h"
#include "results_db/statements.h"

/* Every measure of one case and stock, by measure and replicate. */
typedef struct {
    const char *scenario, *procedure, *stock;
    double *values;
} loaded_case;

typedef struct {
    mse_database *database;
    int64_t run;
    size_t replicates;
    loaded_case compared, baseline;
    double *scratch;
} pairing;

static const double *values_of(const pairing *work, loaded_case *loaded, const mse_summary_row *row,
                               const char *procedure, mse_measure measure)
{
    if (loaded->scenario == NULL || strcmp(loaded->scenario, row->scenario) != 0 ||
        strcmp(loaded->procedure, procedure) != 0 || strcmp(loaded->stock, row->stock) != 0) {
        *loaded = (loaded_case){row->scenario, procedure, row->stock, loaded->values};
        mse_sql_columns(work->database, "case_measures",
                        MSE_VALUES(MSE_INT(work->run), MSE_TEXT(row->scenario), MSE_TEXT(procedure),
                                   MSE_TEXT(row->stock)),
                        loaded->values, work->replicates, MSE_MEASURES);
    }
    return &loaded->values[measure * work->replicates];
}

static mse_measure measure_named(const char *name)
{
    mse_measure measure = 0;
    while (measure < MSE_MEASURES && strcmp(mse_measure_describe(measure)->name, name) != 0) {
        measure++;
    }
    return measure;
}

static mse_comparison_row compare(pairing *work, const mse_summary_row *row, const char *baseline,
                                  mse_measure measure)
{
    mse_comparison_row comparison =
        mse_compare_pairs(values_of(work, &work->compared, row, row->procedure, measure),
                          values_of(work, &work->baseline, row, baseline, measure), work->scratch,
                          work->replicates, mse_measure_describe(measure)->preference);
    comparison.baseline = baseline;
    comparison.difference.scenario = row->scenario;
    comparison.difference.procedure = row->procedure;
    comparison.difference.stock = row->stock;
    comparison.difference.measure = row->measure;
    return comparison;
}

mse_status mse_query_comparisons_with(mse_database *database, int64_t run, const char *baseline,
                                      const mse_comparison_row **rows, size_t *count,
                                      mse_arena *arena, mse_errors *errors)
{
    const size_t replicates = (size_t)mse_sql_run(database, "replicates_of_procedure",
                                                  MSE_VALUES(MSE_INT(run), MSE_TEXT(baseline)));
    const mse_summary_row *summaries = NULL;
    size_t summary_count = 0;
    MSE_TRY(mse_query_summary(database, run, &summaries, &summary_count, arena, errors));
    if (replicates == 0) {
        return mse_bad_input(errors, "the run has no procedure \"%s\"", baseline);
    }
    mse_comparison_row *comparisons = MSE_NEW(arena, mse_comparison_row, summary_count);
    const char *kept_name = mse_arena_copy(arena, baseline);
    double *room = arena->failed ? NULL : calloc(replicates, (2 * MSE_MEASURES + 1) * sizeof *room);
    if (room == NULL) {
        return mse_out_of_memory(errors);
    }
    pairing work = {.database = database,
                    .run = run,
                    .replicates = replicates,
                    .scratch = room,
                    .compared.values = room + replicates,
                    .baseline.values = room + replicates * (1 + MSE_MEASURES)};
    *rows = comparisons;
    *count = 0;
    for (size_t index = 0; index < summary_count; index++) {
        const mse_measure measure = measure_named(summaries[index].measure);
        if (measure < MSE_MEASURES && strcmp(summaries[index].procedure, baseline) != 0) {
            comparisons[(*count)++] = compare(&work, &summaries[index], kept_name, measure);
        }
    }
    free(room);
    return mse_sql_check(database, errors);
}
