/* Output files that must not be written, because something would be lost. */
#ifndef MSE_OUTPUTS_H
#define MSE_OUTPUTS_H

#include "cli/command.h"

/* Refuses an output file that is the database, under any of its names. */
MSE_CHECKED mse_status mse_spare_database(const char *database, const char *output,
                                          mse_errors *errors);

/* Refuses an output that is the command's input, under any of its names. */
MSE_CHECKED mse_status mse_spare_input(mse_call *call, const mse_option *output);

/* Refuses an output that would replace a table in a fishery's folder. */
MSE_CHECKED mse_status mse_spare_tables(mse_call *call, const mse_option *output);

#endif
