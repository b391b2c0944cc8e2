#include "cli/outputs.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "operating_model/fishery.h"
#include "report/letters.h"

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

mse_status mse_spare_input(mse_call *call, const mse_option *output)
{
    const char *path = mse_call_option(call, output).text;
    mse_errors about_a_database = {0};
    const bool is_input =
        path != NULL && mse_spare_database(call->argument, path, &about_a_database) != MSE_OK;
    mse_errors_free(&about_a_database);
    return is_input
               ? mse_bad_input(&call->errors, "--%s: %s is the input itself; name another file",
                               output->name, path)
               : MSE_OK;
}

mse_status mse_spare_tables(mse_call *call, const mse_option *output)
{
    const char *path = mse_call_option(call, output).text;
    if (path == NULL || access(path, F_OK) != 0) {
        return MSE_OK;
    }
    const char *slash = strrchr(path, '/');
    const char *name = slash != NULL ? slash + 1 : path;
    const char *beside = mse_phrase(&call->arena, "%.*sfishery.csv", (int)(name - path), path);
    return mse_is_table_name(name) && access(beside, F_OK) == 0
               ? mse_bad_input(&call->errors,
                               "--%s: %s is one of a fishery's tables, and its rows would be lost; "
                               "name another file",
                               output->name, path)
               : MSE_OK;
}
