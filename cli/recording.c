#include "cli/recording.h"

#include <string.h>

#include "cli/console.h"
#include "cli/options.h"
#include "cli/progress.h"

mse_status mse_simulate(mse_call *call, const mse_inputs *inputs, mse_database *database,
                        mse_run_outcome *outcome)
{
    mse_progress_bar bar;
    const mse_recording recording = {
        .procedures = inputs->procedures == NULL ? NULL : &inputs->procedures->file,
        .report = mse_progress_report,
        .context = &bar,
    };
    mse_show_messages(&call->errors);
    mse_progress_begin(&bar, mse_call_option(call, &mse_quiet_option).is_given);
    const mse_status status =
        mse_record_study(database, inputs->runner, recording, &outcome->recorded, &call->errors);
    outcome->was_stopped = mse_progress_end(&bar);
    return status;
}

mse_status mse_request_recall(mse_request *request, const char *path, int64_t run, mse_call *call)
{
    mse_database *database = NULL;
    MSE_TRY(mse_database_open(&database, path, MSE_READ, &call->errors));
    mse_stored_run stored;
    const mse_status status = mse_load_run(database, run, &stored, &call->arena, &call->errors);
    mse_database_close(database);
    MSE_TRY(status);
    if (strcmp(stored.version, MSE_VERSION) != 0) {
        mse_warn(&call->errors, "the run was made by version %s, and this is " MSE_VERSION,
                 stored.version);
    }
    *request =
        (mse_request){stored.folder, stored.procedures, stored.scenarios, stored.settings, 0};
    return MSE_OK;
}
