#include "runner/worker.h"

#include "runner/reference_points.h"
#include "runner/scoring.h"

mse_status mse_worker_init(mse_worker *worker, const mse_study *study, mse_errors *errors)
{
    mse_batch *batch = &worker->batch;
    worker->study = study;
    MSE_TRY(mse_batch_init(batch, study->fishery, errors));
    worker->managers = MSE_NEW(&batch->arena, mse_manager *, study->procedure_count);
    mse_parcel_init(&worker->parcel, study, &batch->arena);
    MSE_TRY(mse_projection_init(&worker->projection, batch, errors));
    return mse_yield_curve_init(&worker->curve, batch, errors);
}

mse_status mse_worker_hire(mse_worker *worker, const mse_reference *reference, mse_errors *errors)
{
    const mse_study *study = worker->study;
    for (size_t index = 0; index < study->procedure_count; index++) {
        if (worker->managers[index] == NULL) {
            MSE_TRY(mse_manager_create(&worker->managers[index], &study->procedures[index],
                                       &study->fishery->layout, reference, errors));
        }
    }
    return MSE_OK;
}

void mse_worker_free(mse_worker *worker)
{
    for (size_t index = 0; worker->managers != NULL && index < worker->study->procedure_count;
         index++) {
        mse_manager_free(worker->managers[index]);
    }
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

static void score_past(mse_worker *worker, mse_scenario_results *results)
{
    const mse_batch *batch = &worker->batch;
    mse_yield_curve_trace(&worker->curve, worker->study->deterministic);
    *results->redrawn = 0;
    for (size_t lane = 0; lane < batch->draw.replicates.count; lane++) {
        mse_find_points(&worker->curve, lane,
                        &results->points[lane * mse_slot_count(batch->layout)]);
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

mse_status mse_worker_fill(mse_worker *worker, mse_parcel *parcel)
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
        const size_t scenario = study->scenarios[index];
        const size_t past = study->fishery->scenarios[scenario].keeps_past ? 0 : scenario;
        if (past != prepared) {
            MSE_TRY(mse_batch_prepare(&worker->batch, past, replicates, &worker->errors));
            prepared = past;
        }
        mse_batch_set_future(&worker->batch, scenario);
        score_past(worker, results);
        run_cases(worker, results);
    }
    return MSE_OK;
}
