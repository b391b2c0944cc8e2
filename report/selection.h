/* The part of a results database that a table or chart shows. */
#ifndef MSE_SELECTION_H
#define MSE_SELECTION_H

#include "results_db/queries.h"
#include "runner/measures.h"

/* What the user asked for. {0} is the latest finished run, and whatever each table or chart usually
 * shows. Names are shown in the order given. */
typedef struct {
    int64_t run;
    mse_names scenarios, procedures, measures;
    const char *stock;
    bool against_baseline; /* differences from the first procedure, in charts that can show them */
    bool is_captioned; /* for a page that names the fishery, chart and procedures: charts do not */
} mse_choice;

/* Some of a run's names, and where each stands among them all. */
typedef struct {
    mse_names all, shown;
    const size_t *index; /* by shown name */
    bool was_chosen;     /* if not, all are shown */
} mse_subset;

typedef struct mse_selection {
    mse_database *database;
    mse_run_facts run;
    mse_subset scenarios, procedures, stocks, measures;
    const char *const *descriptions;   /* of all procedures */
    const mse_summary_row **summaries; /* by scenario, procedure, stock and measure, of all */
    bool against_baseline, is_captioned;
    mse_arena arena;
} mse_selection;

/* An unknown run or name is bad input, with a hint. The database must outlive the selection. On
 * failure *selection is NULL. */
MSE_CHECKED mse_status mse_selection_create(mse_selection **selection, mse_database *database,
                                            mse_choice choice, mse_errors *errors);
void mse_selection_free(mse_selection *selection);

/* The whole fishery, unless a stock was chosen. */
static inline size_t mse_selection_stock(const mse_selection *selection)
{
    return selection->stocks.index[0];
}

/* Indices among all names. Procedure 0 is the baseline, shown or not. */
typedef struct {
    size_t scenario, procedure, stock, measure;
} mse_summary_key;

/* Never NULL: where the run holds no such row, the names are NULL and the values undefined. */
const mse_summary_row *mse_selection_summary(const mse_selection *selection, mse_summary_key key);

/* Turns a copy of a selection into one whose summaries are of each procedure less the baseline,
 * replicate by replicate. They last as long as the arena. */
MSE_CHECKED mse_status mse_selection_take_differences(mse_selection *copy, mse_arena *arena,
                                                      mse_errors *errors);

/* Whether any scenario and procedure has a value, shown or not. */
bool mse_selection_has(const mse_selection *selection, mse_measure measure);

/* The measures that were chosen, or else those of `usual` that have a value somewhere. `shown` has
 * room for MSE_MEASURES; the result is how many it holds. */
size_t mse_selection_measures(const mse_selection *selection, const mse_measure *usual,
                              size_t usual_count, mse_measure *shown);

/* Bad input for a run of reference points alone, or one that has no results yet. */
MSE_CHECKED mse_status mse_selection_require_results(const mse_selection *selection,
                                                     mse_errors *errors);

#endif
