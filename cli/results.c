#include "cli/results.h"

#include "cli/console.h"
#include "cli/options.h"

mse_status mse_print_table(mse_call *call, mse_database *database, mse_choice choice,
                           mse_table_writer *write_table)
{
    mse_selection *selection = NULL;
    MSE_TRY(mse_selection_create(&selection, database, choice, &call->errors));
    mse_text table = {0};
    mse_status status = write_table(selection, mse_chosen_format(call), &table, &call->errors);
    if (status == MSE_OK) {
        status = mse_print(&table, &call->errors);
    }
    mse_text_free(&table);
    mse_selection_free(selection);
    return status;
}
