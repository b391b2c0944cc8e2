#include "cli/field_data.h"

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

mse_status mse_save_as(mse_call *call, const mse_option *output, mse_text *text)
{
    const mse_status status =
        text->failed ? mse_out_of_memory(&call->errors)
                     : mse_file_write(mse_call_option(call, output).text, mse_text_string(text),
                                      text->length, &call->errors);
    mse_text_free(text);
    return status;
}
