/* The seconds that only the one writer can spend: storing batches, and summarising them. */
#include <stdio.h>

#include "bench/bench.h"
#include "results_db/ledger.h"
#include "runner/parcel.h"
#include "support/clock.h"

typedef struct {
    mse_ledger ledger;
    double seconds;
} stopwatch;

static mse_status take(void *context, const mse_results *results, mse_errors *errors)
{
    stopwatch *watch = context;
    const double start = mse_seconds_now();
    mse_ledger_write(&watch->ledger, results);
    watch->seconds += mse_seconds_now() - start;
    return mse_sql_check(watch->ledger.database, errors);
}

static mse_status time_writing(stopwatch *watch, mse_runner *runner, mse_errors *errors)
{
    mse_ledger *ledger = &watch->ledger;
    mse_parcel parcel;
    mse_parcel_init(&parcel, ledger->study, &ledger->arena);
    mse_sql_run(ledger->database, "begin", NULL);
    mse_ledger_open(ledger);
    MSE_TRY(ledger->arena.failed ? mse_out_of_memory(errors)
                                 : mse_sql_check(ledger->database, errors));
    const double first = mse_seconds_now();
    MSE_TRY(mse_runner_run(runner, (mse_sink){.context = watch, .take = take}, errors));
    const double start = mse_seconds_now();
    for (size_t scenario = 0; scenario < ledger->study->scenario_count; scenario++) {
        MSE_TRY(mse_ledger_summarise(ledger, scenario, errors));
    }
    mse_sql_run(ledger->database, "commit", NULL);
    const double end = mse_seconds_now();
    printf("whole %g\nwriting %g\nsent %zu\n", end - first, watch->seconds + end - start,
           parcel.number_count * sizeof(double) / MSE_LANES);
    return mse_sql_check(ledger->database, errors);
}

mse_status bench_writer(const mse_study *study, mse_errors *errors)
{
    stopwatch watch = {.ledger = {.study = study, .layout = &study->fishery->layout}};
    mse_runner *runner = NULL;
    MSE_TRY(mse_database_open(&watch.ledger.database, "writer.sqlite", MSE_WRITE, errors));
    mse_status status = mse_runner_create(&runner, study, errors);
    if (status == MSE_OK) {
        watch.ledger.runner = runner;
        status = time_writing(&watch, runner, errors);
    }
    mse_runner_free(runner);
    mse_arena_free(&watch.ledger.arena);
    mse_database_close(watch.ledger.database);
    return status;
}
