/* What lies behind the public header. */
#ifndef MSE_LIBRARY_STUDY_H
#define MSE_LIBRARY_STUDY_H

#include <locale.h>
#include <stdatomic.h>

#include "library/trawlmse.h"
#include "results_db/queries.h"
#include "runner/study.h"

typedef enum {
    MSE_SETTING_REPLICATES,
    MSE_SETTING_SEED,
    MSE_SETTING_THREADS,
    MSE_SETTING_DETERMINISTIC,
    MSE_SETTING_TRAJECTORIES,
    MSE_STUDY_SETTINGS
} mse_study_setting;

/* Starts as {0}, which is no run. */
typedef struct {
    mse_database *database;
    mse_arena arena;
    int64_t number;
    size_t replicates;
    mse_run_names names;
    const mse_summary_row *summary;
    size_t summary_rows;
} mse_last_run;

struct trawlmse_study {
    mse_arena arena;
    mse_folder folder;
    mse_fishery *fishery;
    mse_procedure procedures[MSE_MAX_PROCEDURES];
    size_t procedure_count;
    mse_procedures *tables[MSE_MAX_PROCEDURES]; /* that hold what the procedures point to */
    size_t table_count;
    int64_t settings[MSE_STUDY_SETTINGS];
    mse_last_run last_run;

    /* Only the first rule to ask for something unknown writes its mistake. */
    atomic_bool has_rule_mistake;
    mse_errors rule_mistake;

    mse_errors errors;
    mse_text messages;
    locale_t plain_locale, callers_locale;
};

/* The body of a public function: does the work, and keeps its messages. */
#define MSE_SERVE(study, work)                                                                     \
    ((study) == NULL ? TRAWLMSE_FAILED : (mse_call_begin(study), mse_call_end(study, work)))
void mse_call_begin(trawlmse_study *study);
int mse_call_end(trawlmse_study *study, mse_status status);

/* Finds a name that the caller gave, which may be NULL, or else says which were expected. */
MSE_CHECKED mse_status mse_choose_name(size_t *index, const char *what, const char *name,
                                       mse_names known, mse_errors *errors);

MSE_CHECKED mse_status mse_need_fishery(trawlmse_study *study);

/* Adds all of a table's procedures to the study, or none. */
MSE_CHECKED mse_status mse_add_procedure_table(trawlmse_study *study, const mse_file *file);

void mse_last_run_free(mse_last_run *run);

#endif
