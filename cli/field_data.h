/* What the commands that read logbooks and tag files share. */
#ifndef MSE_FIELD_DATA_H
#define MSE_FIELD_DATA_H

#include "cli/command.h"
#include "support/dates.h"

extern const mse_option mse_dates_option, mse_column_option;

mse_date_order mse_chosen_date_order(const mse_call *call);

/* Writes the text to the file that the option names, and frees it. */
MSE_CHECKED mse_status mse_save_as(mse_call *call, const mse_option *output, mse_text *text);

#endif
