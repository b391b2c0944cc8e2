#include "cli/account.h"
#include "cli/commands.h"
#include "cli/console.h"
#include "cli/inputs.h"
#include "cli/options.h"

static mse_status check(mse_call *call)
{
    mse_request request = {0};
    MSE_TRY(mse_request_read(&request, call));
    mse_inputs inputs = {0};
    mse_status status = mse_inputs_load(&inputs, &request, call);
    if (status == MSE_OK) {
        mse_text account = {0};
        mse_account_write(inputs.runner, &account);
        mse_text_add(&account, "\nNo errors were found.\n");
        status = mse_print(&account, &call->errors);
    }
    mse_inputs_free(&inputs);
    return status;
}

const mse_command mse_check_command = {
    .name = "check",
    .group = MSE_PREPARING,
    .summary = "List a fishery's problems, or say what was understood",
    .description = "Reads the fishery and its procedures as \"run\" would, and lists their "
                   "problems by file, row and column. If there are none, it says in plain words "
                   "what it understood. Nothing is stored.",
    .argument = {"FISHERY", MSE_FISHERY_HELP},
    .options = MSE_OPTIONS(&mse_procedures_option),
    .examples = MSE_EXAMPLES({"spencer_gulf", "Read about a bundled example."},
                             {"my_fishery --procedures ideas.csv",
                              "Check a folder together with another list of procedures."}),
    .perform = check};
