#include "runner/worker.h"

#include <stdlib.h>
#include <string.h>

#include "operating_model/snapshot.h"
#include "runner/reference_points.h"
#include "runner/scoring.h"

mse_status mse_worker_init(mse_worker *worker, const mse_study *study, mse_errors *errors)
{
    worker->study = study;
    MSE_TRY(mse_batch_init(&worker->batch, study->fishery, errors));
    MSE_TRY(mse_projection_init(&worker->projection, &worker->batch, errors));
    return mse_yield_curve_init(&worker->curve, &worker->batch, errors);
}

static void dismiss(mse_worker *worker)
{
    while (worker->manager_count > 0) {
        mse_manager_free(worker->managers[--worker->manager_count]);
    }
    mse_arena_free(&worker->hired);
}

mse_status mse_worker_hire(mse_worker *worker, const mse_reference *reference, mse_errors *errors)
{
    const mse_study *study = worker->study;
    dismiss(worker);
    worker->managers = MSE_NEW(&worker->hired, mse_manager *, study->procedure_count);
    if (worker->hired.failed) {
        return mse_out_of_memory(errors);
    }
    for (size_t *count = &worker->manager_count; *count < study->procedure_count; (*count)++) {
        MSE_TRY(mse_manager_create(&worker->managers[*count], &study->procedures[*count],
                                   &study->fishery->layout, reference, errors));
    }
    return MSE_OK;
}

void mse_worker_free(mse_worker *worker)
{
    dismiss(worker);
    mse_batch_free(&worker->batch);
    mse_errors_free(&worker->errors);
    *worker = (mse_worker){0};
}

void mse_project(mse_projection *projection, const mse_regulations *regulations,
                 mse_manager *manager)
{
    const mse_layout *layout = projection->batch->layout;
    const mse_observations *known = &projection->batch->observer.record;
    mse_projection_start(projection, regulations);
    for (size_t year = 0; year < layout->projection_years; year++) {
        for (size_t step = 0; step < layout->calendar.steps; step++) {
            mse_projection_step(projection, mse_manager_decide(manager, known, year, step), year,
                                step);
        }
    }
}

/* Without memory to keep them in, the points are only found again next time. */
static void find_points(mse_worker *worker, mse_memory *memory, mse_points *points)
{
    const size_t slots = mse_slot_count(worker->batch.layout);
    const size_t replicates = worker->batch.draw.replicates.count;
    const size_t size = replicates * slots * sizeof *points;
    if (memory != NULL && memory->points != NULL) {
        memcpy(points, memory->points, size);
        return;
    }
    mse_yield_curve_trace(&worker->curve, worker->study->deterministic);
    for (size_t lane = 0; lane < replicates; lane++) {
        mse_find_points(&worker->curve, lane, &points[lane * slots]);
    }
    if (memory != NULL) {
        memory->points = malloc(size);
        if (memory->points != NULL) {
            memcpy(memory->points, points, size);
        }
    }
}

static void score_past(const mse_batch *batch, mse_scenario_results *results)
{
    *results->redrawn = 0;
    for (size_t lane = 0; lane < batch->draw.replicates.count; lane++) {
        *results->redrawn += batch->draw.attempts[lane] > 0;
    }
    if (results->history != NULL) {
        mse_score_history(batch, results->history);
    }
}

static void run_cases(mse_worker *worker, mse_scenario_results *results)
{
    for (size_t index = 0; index < worker->study->procedure_count; index++) {
        mse_case_results *scored = &results->cases[index];
        if (scored->is_present) {
            mse_manager *manager = worker->managers[index];
            mse_project(&worker->projection, &worker->study->procedures[index].regulations,
                        manager);
            mse_score_projection(&worker->projection, results->points, scored);
            *scored->undefined_amounts =
                mse_count_replicates(&worker->batch, mse_manager_undefined_amounts(manager));
        }
    }
}

/* The fishery's scenario whose past serves one of the study's. */
static size_t past_of(const mse_study *study, size_t index)
{
    const size_t scenario = study->scenarios[index];
    return study->fishery->scenarios[scenario].keeps_past ? 0 : scenario;
}

static mse_status prepare(mse_worker *worker, size_t past, mse_replicates replicates,
                          mse_memory *memories)
{
    mse_batch *batch = &worker->batch;
    if (memories == NULL) {
        return mse_batch_prepare(batch, past, replicates, &worker->errors);
    }
    size_t first = 0;
    while (past_of(worker->study, first) != past) {
        first++;
    }
    void **kept = &memories[first].past;
    if (*kept != NULL) {
        return mse_batch_recall(batch, past, replicates, *kept, &worker->errors);
    }
    MSE_TRY(mse_batch_prepare(batch, past, replicates, &worker->errors));
    *kept = malloc(mse_batch_past_size(batch));
    if (*kept != NULL) {
        mse_batch_save_past(batch, *kept);
    }
    return MSE_OK;
}

mse_status mse_worker_fill(mse_worker *worker, mse_parcel *parcel, mse_memory *memories)
{
    const mse_study *study = worker->study;
    const mse_replicates replicates = {study->seed, parcel->results.first_replicate,
                                       parcel->results.replicates, study->deterministic};
    size_t prepared = MSE_NONE;
    for (size_t index = 0; index < study->scenario_count; index++) {
        mse_scenario_results *results = &parcel->results.scenarios[index];
        if (!results->is_present) {
            continue;
        }
        if (past_of(study, index) != prepared) {
            prepared = past_of(study, index);
            MSE_TRY(prepare(worker, prepared, replicates, memories));
        }
        mse_batch_set_future(&worker->batch, study->scenarios[index]);
        find_points(worker, memories == NULL ? NULL : &memories[index], results->points);
        score_past(&worker->batch, results);
        run_cases(worker, results);
    }
    return MSE_OK;
}
