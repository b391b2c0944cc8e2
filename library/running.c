/* Running a study into its database. */
#include "library/study.h"
#include "results_db/record.h"

void mse_last_run_free(mse_last_run *run)
{
    mse_database_close(run->database);
    mse_arena_free(&run->arena);
    *run = (mse_last_run){0};
}

static bool rules_are_sound(void *context, size_t done, size_t total)
{
    (void)done;
    (void)total;
    const trawlmse_study *study = context;
    return !study->has_rule_mistake;
}

static mse_status record(trawlmse_study *study, mse_runner *runner)
{
    mse_text csv = {0};
    mse_procedures_write(study->procedures, study->procedure_count, &csv);
    const mse_file table = {"procedures.csv", "procedures.csv", mse_text_string(&csv), csv.length};
    const mse_recording recording = {
        .procedures = &table, .report = rules_are_sound, .context = study};
    mse_recorded recorded = {0};
    mse_errors *errors = &study->errors;
    mse_status status = csv.failed ? mse_out_of_memory(errors)
                                   : mse_record_study(study->last_run.database, runner, recording,
                                                      &recorded, errors);
    mse_text_free(&csv);
    if (atomic_exchange(&study->has_rule_mistake, false)) {
        mse_errors_take(errors, &study->rule_mistake);
        status = MSE_BAD_INPUT;
    }
    if (recorded.undefined_amounts > 0) {
        mse_warn(errors, "amounts that were not a number, and kept the last limit: %zu",
                 recorded.undefined_amounts);
    }
    study->last_run.number = recorded.run;
    return status;
}

static mse_status simulate(trawlmse_study *study, mse_runner *runner, const char *path)
{
    mse_last_run *run = &study->last_run;
    mse_errors *errors = &study->errors;
    MSE_TRY(mse_database_open(&run->database, path, MSE_WRITE, errors));
    MSE_TRY(record(study, runner));
    if (path != NULL) {
        /* The file is then complete, and free for other writers, while the study lives on. */
        mse_database_close(run->database);
        MSE_TRY(mse_database_open(&run->database, path, MSE_READ, errors));
    }
    run->replicates = mse_runner_study(runner)->replicates;
    MSE_TRY(mse_query_names(run->database, run->number, &run->names, &run->arena, errors));
    return mse_query_summary(run->database, run->number, &run->summary, &run->summary_rows,
                             &run->arena, errors);
}

static mse_status run_study(trawlmse_study *study, const char *path)
{
    MSE_TRY(mse_need_fishery(study));
    if (study->procedure_count == 0) {
        return mse_bad_input(&study->errors, "add a procedure first");
    }
    const size_t scenario_count = study->fishery->scenario_names.count;
    size_t *scenarios = MSE_NEW(&study->last_run.arena, size_t, scenario_count);
    if (scenarios == NULL) {
        return mse_out_of_memory(&study->errors);
    }
    for (size_t index = 0; index < scenario_count; index++) {
        scenarios[index] = index;
    }
    const int64_t *settings = study->settings;
    const bool is_deterministic = settings[MSE_SETTING_DETERMINISTIC] != 0;
    const mse_study plan = {
        .fishery = study->fishery,
        .procedures = study->procedures,
        .procedure_count = study->procedure_count,
        .scenarios = scenarios,
        .scenario_count = scenario_count,
        .seed = (uint64_t)settings[MSE_SETTING_SEED],
        .replicates = is_deterministic ? 1 : (size_t)settings[MSE_SETTING_REPLICATES],
        .deterministic = is_deterministic,
        .keeps_trajectories = path != NULL && settings[MSE_SETTING_TRAJECTORIES] != 0,
        .threads = (size_t)settings[MSE_SETTING_THREADS],
    };
    mse_runner *runner = NULL;
    MSE_TRY(mse_runner_create(&runner, &plan, &study->errors));
    const mse_status status = simulate(study, runner, path);
    mse_runner_free(runner);
    return status;
}

static mse_status replace_last_run(trawlmse_study *study, const char *path)
{
    mse_last_run_free(&study->last_run);
    const mse_status status = run_study(study, path);
    if (status != MSE_OK) {
        mse_last_run_free(&study->last_run);
    }
    return status;
}

int trawlmse_run(trawlmse_study *study, const char *database_path)
{
    return MSE_SERVE(study, replace_last_run(study, database_path));
}
