#include "cli/inputs.h"

#include "cli/options.h"
#include "cli/standard_rules.h"
#include "operating_model/examples.h"

static mse_status find_procedures(mse_request *request, mse_call *call)
{
    const char *path = mse_call_option(call, &mse_procedures_option).text;
    if (path == NULL) {
        request->procedures = mse_folder_find(&request->folder, "procedures.csv");
        return request->procedures != NULL
                   ? MSE_OK
                   : mse_bad_input(&call->errors,
                                   "%s: there is no procedures.csv; add one, or name a file with "
                                   "--procedures",
                                   request->folder.path);
    }
    mse_file *file = MSE_NEW(&call->arena, mse_file, 1);
    if (file == NULL) {
        return mse_out_of_memory(&call->errors);
    }
    MSE_TRY(mse_means_standard_rules(path)
                ? mse_standard_rules_for(file, &request->folder, &call->arena, &call->errors)
                : mse_file_read(file, path, &call->arena, &call->errors));
    request->procedures = file;
    return MSE_OK;
}

mse_status mse_request_read(mse_request *request, mse_call *call)
{
    if (call->argument == NULL) {
        return mse_bad_input(&call->errors, "%s needs a FISHERY", call->command->name);
    }
    MSE_TRY(MSE_REFUSE_TOGETHER(call, &mse_deterministic_option, &mse_replicates_option));
    const bool is_deterministic = mse_call_option(call, &mse_deterministic_option).is_given;
    const mse_option_value replicates = mse_call_option(call, &mse_replicates_option);
    *request = (mse_request){
        .scenarios = mse_call_option(call, &mse_study_scenario_option).list,
        .settings = {.seed = mse_call_option(call, &mse_seed_option).number,
                     .replicates =
                         is_deterministic || replicates.text == NULL ? 1 : replicates.number,
                     .deterministic = is_deterministic,
                     .threads = mse_call_option(call, &mse_threads_option).number}};
    MSE_TRY(mse_folder_open(&request->folder, call->argument, &call->arena, &call->errors));
    /* Without procedures the study fails in mse_inputs_load, once the tables have been heard. */
    if (mse_command_find(call->command, &mse_procedures_option) != MSE_NONE &&
        find_procedures(request, call) == MSE_FAILED) {
        return MSE_FAILED;
    }
    return MSE_OK;
}

mse_status mse_request_one_scenario(mse_request *request, mse_call *call)
{
    static const char *const base[] = {"base"};
    if (request->scenarios.count == 0) {
        request->scenarios = (mse_names){base, 1};
    }
    return request->scenarios.count == 1
               ? MSE_OK
               : mse_bad_input(&call->errors, "%s takes one --scenario", call->command->name);
}

static mse_status choose_scenarios(mse_inputs *inputs, mse_names wanted, mse_call *call)
{
    const mse_names known = inputs->fishery->scenario_names;
    const mse_names names = wanted.count > 0 ? wanted : known;
    size_t *scenarios = MSE_NEW(&call->arena, size_t, names.count);
    if (scenarios == NULL) {
        return mse_out_of_memory(&call->errors);
    }
    mse_status status = MSE_OK;
    for (size_t index = 0; index < names.count; index++) {
        scenarios[index] = mse_names_find(known, names.items[index]);
        if (scenarios[index] == MSE_NONE) {
            status = mse_call_unknown(call, "scenario", names.items[index], known);
        }
    }
    inputs->study.scenarios = scenarios;
    inputs->study.scenario_count = names.count;
    return status;
}

static mse_status load_procedures(mse_inputs *inputs, const mse_file *file, mse_errors *errors)
{
    MSE_TRY(mse_procedures_load(&inputs->procedures, file, &inputs->fishery->layout, errors));
    inputs->study.procedures = inputs->procedures->items;
    inputs->study.procedure_count = inputs->procedures->count;
    return MSE_OK;
}

mse_status mse_inputs_load(mse_inputs *inputs, const mse_request *request, mse_call *call)
{
    mse_errors *errors = &call->errors;
    const mse_status tables =
        mse_fishery_load_for(&inputs->fishery, &request->folder, request->horizon, errors);
    if (tables != MSE_OK) {
        inputs->fishery = mse_fishery_load_layout(&request->folder);
        if (inputs->fishery != NULL && request->procedures != NULL) {
            load_procedures(inputs, request->procedures, errors);
        }
        if (inputs->fishery == NULL && request->procedures != NULL) {
            mse_warn(errors,
                     "%s: not checked, until fishery.csv, stocks.csv and fleets.csv are mended",
                     request->procedures->path);
        }
        return tables;
    }
    inputs->study = request->settings;
    inputs->study.fishery = inputs->fishery;
    const mse_status procedures =
        request->procedures != NULL ? load_procedures(inputs, request->procedures, errors) : MSE_OK;
    MSE_TRY(choose_scenarios(inputs, request->scenarios, call));
    /* Procedures that failed are left out, so the runner can still find the fishery's problems. */
    MSE_TRY(mse_runner_create(&inputs->runner, &inputs->study, errors));
    return procedures != MSE_OK ? procedures : errors->status;
}

void mse_inputs_free(mse_inputs *inputs)
{
    mse_runner_free(inputs->runner);
    mse_procedures_free(inputs->procedures);
    mse_fishery_free(inputs->fishery);
}
