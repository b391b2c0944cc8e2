#include "cli/results.h"

#include <sys/stat.h>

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

mse_status mse_spare_database(const char *database, const char *output, mse_errors *errors)
{
    struct stat kept;
    struct stat written;
    if (stat(database, &kept) == 0 && stat(output, &written) == 0 &&
        kept.st_dev == written.st_dev && kept.st_ino == written.st_ino) {
        return mse_bad_input(errors, "%s is the database itself; name another file", output);
    }
    return MSE_OK;
}
