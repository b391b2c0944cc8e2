#include "results_db/record.h"

#include "results_db/ledger.h"
#include "support/clock.h"

/* The most work that a kill can lose. */
static const double SECONDS_BETWEEN_COMMITS = 2;

/* A rank that is this late may be dead, and the launcher will soon kill this one. */
static const double SECONDS_OF_PATIENCE = 0.1;

typedef struct {
    mse_ledger ledger;
    mse_recording recording;
    double last_commit, last_batch;
    size_t done; /* replicates */
} recorder;

static size_t held(void *context, size_t scenario, size_t procedure)
{
    const mse_scenario_series *series = &((const recorder *)context)->ledger.scenarios[scenario];
    return procedure == MSE_NONE ? series->points.held : series->cases[procedure].held;
}

static void commit_and_go_on(recorder *self)
{
    mse_sql_run(self->ledger.database, "commit", NULL);
    mse_sql_run(self->ledger.database, "begin", NULL);
    self->last_commit = mse_seconds_now();
}

static mse_status report(const recorder *self, mse_errors *errors)
{
    const size_t total = self->ledger.study->replicates;
    if (self->recording.report != NULL &&
        !self->recording.report(self->recording.context, self->done, total)) {
        return mse_fail(errors, "stopped after %zu of %zu replicates", self->done, total);
    }
    return MSE_OK;
}

static mse_status take(void *context, const mse_results *results, mse_errors *errors)
{
    recorder *self = context;
    mse_ledger_write(&self->ledger, results);
    self->last_batch = mse_seconds_now();
    if (self->last_batch - self->last_commit > SECONDS_BETWEEN_COMMITS) {
        commit_and_go_on(self);
    }
    MSE_TRY(mse_sql_check(self->ledger.database, errors));
    self->done = results->first_replicate + results->replicates;
    return report(self, errors);
}

static mse_status wait_for_rank(void *context, mse_errors *errors)
{
    recorder *self = context;
    if (self->last_batch > self->last_commit &&
        mse_seconds_now() - self->last_batch > SECONDS_OF_PATIENCE) {
        commit_and_go_on(self);
        MSE_TRY(mse_sql_check(self->ledger.database, errors));
    }
    return report(self, errors);
}

static mse_status finish(const recorder *self, mse_recorded *recorded, mse_errors *errors)
{
    const mse_ledger *ledger = &self->ledger;
    const mse_study *study = ledger->study;
    for (size_t scenario = 0; scenario < study->scenario_count; scenario++) {
        MSE_TRY(mse_ledger_summarise(ledger, scenario, errors));
        for (size_t procedure = 0; procedure < study->procedure_count; procedure++) {
            recorded->cases++;
            recorded->reused_cases +=
                ledger->scenarios[scenario].cases[procedure].held == study->replicates;
        }
    }
    mse_text workspace = {0};
    recorded->run = mse_ledger_add_run(ledger, self->recording.procedures, &workspace);
    mse_text_free(&workspace);
    sqlite3_stmt *row =
        mse_sql_rows(ledger->database, "run_oddities", MSE_VALUES(MSE_INT(recorded->run)));
    while (mse_sql_next(ledger->database, row)) {
        recorded->redrawn = mse_sql_size(row, 0);
        recorded->undefined_amounts = mse_sql_size(row, 1);
        recorded->first_undefined = mse_sql_size(row, 2);
    }
    return MSE_OK;
}

mse_status mse_record_study(mse_database *database, mse_runner *runner, mse_recording recording,
                            mse_recorded *recorded, mse_errors *errors)
{
    const mse_study *study = mse_runner_study(runner);
    recorder self = {
        .ledger = {.database = database,
                   .runner = runner,
                   .study = study,
                   .layout = &study->fishery->layout},
        .recording = recording,
    };
    *recorded = (mse_recorded){0};
    mse_sql_run(database, "begin", NULL);
    self.last_commit = mse_seconds_now();
    mse_ledger_open(&self.ledger);
    mse_status status = mse_sql_check(database, errors);
    if (status == MSE_OK) {
        status = self.ledger.arena.failed
                     ? mse_out_of_memory(errors)
                     : mse_runner_run(runner, (mse_sink){&self, held, take, wait_for_rank}, errors);
    }
    if (status == MSE_OK) {
        status = finish(&self, recorded, errors);
    }
    /* Batches are written whole, so those of a run that was stopped are worth keeping. */
    if (!sqlite3_get_autocommit(database->connection)) {
        mse_sql_run(database, "commit", NULL);
    }
    const mse_status committed = mse_sql_check(database, errors);
    mse_arena_free(&self.ledger.arena);
    return status == MSE_OK ? committed : status;
}
