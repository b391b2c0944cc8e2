/* The procedures and scenarios that a workshop shows, made into a study that can be run. */
#ifndef MSE_LINEUP_H
#define MSE_LINEUP_H

#include "results_db/requests.h"
#include "runner/study.h"

/* A procedure or scenario, from the fishery's tables or from a request. */
typedef struct {
    mse_saved_request request; /* only the name, unless it was requested */
    bool is_requested, is_hidden;
    const mse_procedure *procedure; /* NULL for a scenario */
    mse_procedures *own_table;      /* holds a requested procedure */
} mse_entry;

/* The first is the baseline, and is never hidden. */
typedef struct {
    mse_entry *items;
    size_t count, capacity;
} mse_entries;

/* NULL if there is none of that name. */
mse_entry *mse_entries_find(mse_entries entries, const char *name);

/* Adds procedures.csv with the procedures that are shown. */
void mse_lineup_write_procedures(mse_entries procedures, mse_text *csv);

/* Loads that very text, so that `run` on the downloaded file has the same inputs. */
MSE_CHECKED mse_status mse_lineup_load_procedures(mse_procedures **loaded, mse_entries procedures,
                                                  const mse_layout *layout, mse_errors *errors);

/* Adds scenarios.csv with the fishery's own scenarios, and the requested ones that are shown. */
MSE_CHECKED mse_status mse_lineup_write_scenarios(const mse_fishery *fishery, mse_entries scenarios,
                                                  mse_text *csv, mse_errors *errors);

/* A runner for the scenarios that are shown. It lasts until they change. */
typedef struct {
    mse_fishery *fishery; /* with the requested scenarios */
    size_t scenarios[MSE_MAX_SCENARIOS];
    mse_runner *runner;
    size_t warmed; /* replicates whose history it is known to remember */
} mse_stage;

/* Takes the fishery and the settings from `study`. On failure *stage is NULL. */
MSE_CHECKED mse_status mse_stage_create(mse_stage **stage, const mse_study *study,
                                        mse_entries scenarios, mse_errors *errors);
void mse_stage_free(mse_stage *stage);

/* As mse_session_warm. It leaves the runner with no procedures. */
bool mse_stage_warm(mse_stage *stage, bool (*goes_on)(void *context), void *context);

#endif
