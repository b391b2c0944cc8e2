#include "cli/field_data.h"

#include <string.h>
#include <unistd.h>

#include "cli/results.h"
#include "operating_model/fishery.h"
#include "report/letters.h"

const mse_option mse_dates_option = {
    .name = "dates",
    .kind = MSE_OPTION_CHOICE,
    .value_name = "ORDER",
    .help = "The order of day, month and year, where the dates do not show it",
    .choices = {mse_date_order_names, MSE_ORDER_UNSETTLED}};

const mse_option mse_column_option = {.name = "column",
                                      .kind = MSE_OPTION_LIST,
                                      .value_name = "NAME=HEADING",
                                      .help = "Find this column under a heading of your own"};

mse_date_order mse_chosen_date_order(const mse_call *call)
{
    const mse_option_value order = mse_call_option(call, &mse_dates_option);
    return order.is_given ? (mse_date_order)order.number : MSE_ORDER_UNSETTLED;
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

mse_status mse_save_as(mse_call *call, const mse_option *output, mse_text *text)
{
    const mse_status status =
        text->failed ? mse_out_of_memory(&call->errors)
                     : mse_file_write(mse_call_option(call, output).text, mse_text_string(text),
                                      text->length, &call->errors);
    mse_text_free(text);
    return status;
}
