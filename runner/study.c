#include "runner/study.h"

#include <omp.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <unistd.h>

#include "operating_model/history.h"
#include "operating_model/length/kernels.h"
#include "operating_model/snapshot.h"
#include "runner/delivery.h"
#include "runner/reference_points.h"
#include "runner/relay.h"
#include "runner/vetting.h"

/* Batches past this many bytes are not remembered, and have their history run again. */
enum { MEMORY_BUDGET = 1 << 30 };

struct mse_runner {
    mse_study study;
    mse_arena arena;
    mse_central *centrals; /* by the fishery's scenario */
    mse_worker *workers;
    size_t worker_count;
    mse_memory *memories; /* by batch and the study's scenario */
    size_t remembered;    /* the batches that have them */
};

static mse_status find_central(mse_runner *runner, size_t scenario, mse_errors *errors)
{
    const mse_fishery *fishery = runner->study.fishery;
    mse_worker *worker = &runner->workers[0];
    mse_batch *batch = &worker->batch;
    if (runner->centrals[scenario].reference.points != NULL) {
        return MSE_OK;
    }
    const bool is_same_past = scenario != 0 && fishery->scenarios[scenario].keeps_past &&
                              fishery->scenarios[batch->draw.scenario].keeps_past;
    if (is_same_past) {
        mse_batch_set_future(batch, scenario);
    } else {
        const mse_replicates central = {.count = 1, .deterministic = true};
        MSE_TRY(mse_batch_prepare(batch, scenario, central, errors));
        if (batch->supplied[0] < MSE_LEAST_SUPPLIED) {
            mse_warn(errors,
                     "history.csv: at the central values of scenario %s, %s can supply only "
                     "%.0f%% of the recorded catch",
                     fishery->scenario_names.items[scenario], mse_weakest_stock(batch, 0),
                     floor(100 * batch->supplied[0]));
        }
    }
    mse_yield_curve_trace(&worker->curve, true);
    return mse_find_central(&runner->centrals[scenario], &worker->curve, &runner->arena, errors);
}

/* Processes on one machine share its processors. */
static size_t usual_threads(const mse_study *study)
{
    const size_t allowed = (size_t)omp_get_max_threads();
    const size_t fair = study->relay != NULL
                            ? (size_t)sysconf(_SC_NPROCESSORS_ONLN) / study->relay->neighbours
                            : allowed;
    return fair < 1 ? 1 : fair < allowed ? fair : allowed;
}

/* Each on its own thread, since most of the time goes on touching new memory. */
static mse_status init_workers(mse_runner *runner, mse_errors *errors)
{
    _Atomic mse_status status = MSE_OK;
#pragma omp parallel for num_threads((int)runner->worker_count)
    for (size_t index = 0; index < runner->worker_count; index++) {
        mse_worker *worker = &runner->workers[index];
        const mse_status own = mse_worker_init(worker, &runner->study, &worker->errors);
        if (own != MSE_OK) {
            status = own;
        }
    }
    for (size_t index = 0; index < runner->worker_count; index++) {
        mse_errors_take(errors, &runner->workers[index].errors);
    }
    return status;
}

static mse_status set_up(mse_runner *runner, mse_errors *errors)
{
    const mse_study *study = &runner->study;
    const size_t threads = study->threads > 0 ? study->threads : usual_threads(study);
    runner->worker_count = threads < mse_batch_count(study) ? threads : mse_batch_count(study);
    runner->workers = MSE_NEW(&runner->arena, mse_worker, runner->worker_count);
    runner->centrals = MSE_NEW(&runner->arena, mse_central, study->fishery->scenario_names.count);
    if (runner->arena.failed) {
        return mse_out_of_memory(errors);
    }
    MSE_TRY(init_workers(runner, errors));
    MSE_TRY(find_central(runner, 0, errors));
    for (size_t index = 0; index < study->scenario_count; index++) {
        MSE_TRY(find_central(runner, study->scenarios[index], errors));
    }
    if (study->remembers) {
        const size_t each = mse_batch_past_size(&runner->workers[0].batch) * study->scenario_count;
        const size_t affordable = MEMORY_BUDGET / (each + 1);
        const size_t batches =
            affordable < mse_batch_count(study) ? affordable : mse_batch_count(study);
        runner->memories = MSE_NEW(&runner->arena, mse_memory, batches * study->scenario_count);
        runner->remembered = runner->memories == NULL ? 0 : batches;
    }
    return mse_runner_set_procedures(runner, study->procedures, study->procedure_count, errors);
}

mse_status mse_runner_set_procedures(mse_runner *runner, const mse_procedure *procedures,
                                     size_t count, mse_errors *errors)
{
    mse_status status = MSE_OK;
    for (size_t index = 0; index < count; index++) {
        const mse_status vetted = mse_vet_procedure(&procedures[index], runner->study.fishery,
                                                    &runner->centrals[0].reference, errors);
        status = status == MSE_OK ? vetted : status;
    }
    runner->study.procedures = procedures;
    runner->study.procedure_count = status == MSE_OK ? count : 0;
    return status;
}

mse_status mse_runner_create(mse_runner **runner, const mse_study *study, mse_errors *errors)
{
    *runner = NULL;
    if (study->replicates == 0 || study->replicates > MSE_MAX_REPLICATES) {
        return mse_bad_input(errors, "expected from 1 to %d replicates, found %zu",
                             MSE_MAX_REPLICATES, study->replicates);
    }
    mse_runner *created = calloc(1, sizeof *created);
    if (created == NULL) {
        return mse_out_of_memory(errors);
    }
    created->study = *study;
    const mse_status status = set_up(created, errors);
    if (status == MSE_OK) {
        *runner = created;
    } else {
        mse_runner_free(created);
    }
    return status;
}

void mse_runner_free(mse_runner *runner)
{
    if (runner != NULL) {
        for (size_t index = 0; runner->workers != NULL && index < runner->worker_count; index++) {
            mse_worker_free(&runner->workers[index]);
        }
        for (size_t index = 0; index < runner->remembered * runner->study.scenario_count; index++) {
            free(runner->memories[index].past);
            free(runner->memories[index].points);
        }
        mse_arena_free(&runner->arena);
        free(runner);
    }
}

static const char *scenario_name(const mse_study *study, size_t index)
{
    return study->fishery->scenario_names.items[study->scenarios[index]];
}

void mse_runner_inherit(mse_runner *runner, mse_runner *donor)
{
    const size_t own = runner->study.scenario_count;
    const size_t given = donor->study.scenario_count;
    for (size_t batch = 0; batch < runner->remembered && batch < donor->remembered; batch++) {
        for (size_t to = 0; to < own; to++) {
            for (size_t from = 0; from < given; from++) {
                if (mse_same_name(scenario_name(&runner->study, to),
                                  scenario_name(&donor->study, from))) {
                    runner->memories[batch * own + to] = donor->memories[batch * given + from];
                    donor->memories[batch * given + from] = (mse_memory){0};
                }
            }
        }
    }
}

const mse_study *mse_runner_study(const mse_runner *runner)
{
    return &runner->study;
}

size_t mse_runner_threads(const mse_runner *runner)
{
    return runner->worker_count;
}

const mse_central *mse_runner_central(const mse_runner *runner, size_t scenario)
{
    return &runner->centrals[scenario];
}

const char *mse_runner_instructions(void)
{
    return mse_instructions_choose()->name;
}

mse_status mse_runner_run(mse_runner *runner, mse_sink sink, mse_errors *errors)
{
    for (size_t index = 0; index < runner->worker_count; index++) {
        MSE_TRY(mse_worker_hire(&runner->workers[index], &runner->centrals[0].reference, errors));
    }
    const mse_crew crew = {&runner->study, runner->workers, runner->worker_count, runner->memories,
                           runner->remembered};
    return mse_deliver_study(crew, sink, errors);
}
