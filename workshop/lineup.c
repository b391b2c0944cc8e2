#include "workshop/lineup.h"

#include <stdlib.h>

#include "workshop/scenario_table.h"

mse_entry *mse_entries_find(mse_entries entries, const char *name)
{
    for (size_t index = 0; index < entries.count; index++) {
        if (mse_same_name(entries.items[index].request.name, name)) {
            return &entries.items[index];
        }
    }
    return NULL;
}

void mse_lineup_write_procedures(mse_entries procedures, mse_text *csv)
{
    mse_procedure *shown = calloc(procedures.count + 1, sizeof *shown);
    size_t count = 0;
    for (size_t index = 0; shown != NULL && index < procedures.count; index++) {
        if (!procedures.items[index].is_hidden) {
            shown[count++] = *procedures.items[index].procedure;
        }
    }
    mse_procedures_write(shown, count, csv);
    csv->failed |= shown == NULL;
    free(shown);
}

mse_status mse_lineup_load_procedures(mse_procedures **loaded, mse_entries procedures,
                                      const mse_layout *layout, mse_errors *errors)
{
    mse_text csv = {0};
    mse_lineup_write_procedures(procedures, &csv);
    const mse_file file = {"procedures.csv", "procedures.csv", csv.data, csv.length};
    const mse_status status =
        csv.failed ? mse_out_of_memory(errors) : mse_procedures_load(loaded, &file, layout, errors);
    mse_text_free(&csv);
    return status;
}

static size_t list_requests(mse_entries scenarios, mse_saved_request shown[MSE_MAX_SCENARIOS])
{
    size_t count = 0;
    for (size_t index = 0; index < scenarios.count; index++) {
        if (scenarios.items[index].is_requested && !scenarios.items[index].is_hidden) {
            shown[count++] = scenarios.items[index].request;
        }
    }
    return count;
}

mse_status mse_lineup_write_scenarios(const mse_fishery *fishery, mse_entries scenarios,
                                      mse_text *csv, mse_errors *errors)
{
    mse_saved_request shown[MSE_MAX_SCENARIOS];
    return mse_scenario_table_write(fishery, shown, list_requests(scenarios, shown), csv, errors);
}

static mse_status set_stage(mse_stage *stage, mse_study study, mse_entries scenarios,
                            mse_errors *errors)
{
    mse_saved_request shown[MSE_MAX_SCENARIOS];
    MSE_TRY(mse_fishery_with_scenarios(&stage->fishery, study.fishery, shown,
                                       list_requests(scenarios, shown), errors));
    study.fishery = stage->fishery;
    study.procedure_count = 0;
    study.scenarios = stage->scenarios;
    study.scenario_count = 0;
    study.keeps_trajectories = true;
    study.remembers = true;
    for (const mse_entry *entry = scenarios.items; entry < scenarios.items + scenarios.count;
         entry++) {
        const size_t found = mse_names_find(stage->fishery->scenario_names, entry->request.name);
        if (!entry->is_hidden && found != MSE_NONE) {
            stage->scenarios[study.scenario_count++] = found;
        }
    }
    return mse_runner_create(&stage->runner, &study, errors);
}

mse_status mse_stage_create(mse_stage **stage, const mse_study *study, mse_entries scenarios,
                            mse_errors *errors)
{
    *stage = calloc(1, sizeof **stage);
    if (*stage == NULL) {
        return mse_out_of_memory(errors);
    }
    const mse_status status = set_stage(*stage, *study, scenarios, errors);
    if (status != MSE_OK) {
        mse_stage_free(*stage);
        *stage = NULL;
    }
    return status;
}

void mse_stage_free(mse_stage *stage)
{
    if (stage != NULL) {
        mse_runner_free(stage->runner);
        mse_fishery_free(stage->fishery);
        free(stage);
    }
}

typedef struct {
    mse_stage *stage;
    bool (*goes_on)(void *context);
    void *context;
    bool was_stopped;
} warming;

static size_t already_warm(void *context, size_t scenario, size_t procedure)
{
    (void)scenario;
    (void)procedure;
    return ((const warming *)context)->stage->warmed;
}

static mse_status note_warmed(void *context, const mse_results *results, mse_errors *errors)
{
    (void)errors;
    warming *work = context;
    work->stage->warmed = results->first_replicate + results->replicates;
    work->was_stopped = work->goes_on != NULL && !work->goes_on(work->context);
    return work->was_stopped ? MSE_FAILED : MSE_OK;
}

bool mse_stage_warm(mse_stage *stage, bool (*goes_on)(void *context), void *context)
{
    const size_t replicates = mse_runner_study(stage->runner)->replicates;
    if (stage->warmed < replicates) {
        warming work = {stage, goes_on, context, false};
        /* Whatever fails here is given up, and is reported by the first request that meets it. */
        mse_errors unheard = {0};
        if (mse_runner_set_procedures(stage->runner, NULL, 0, &unheard) != MSE_OK ||
            (mse_runner_run(stage->runner, (mse_sink){&work, already_warm, note_warmed, NULL},
                            &unheard) != MSE_OK &&
             !work.was_stopped)) {
            stage->warmed = replicates;
        }
        mse_errors_free(&unheard);
    }
    return stage->warmed == replicates;
}
