/* From a results database to what a command shows. */
#ifndef MSE_CLI_RESULTS_H
#define MSE_CLI_RESULTS_H

#include "cli/command.h"
#include "report/tables.h"

typedef mse_status mse_table_writer(const mse_selection *selection, mse_format format,
                                    mse_text *output, mse_errors *errors);

/* Prints the table in the format that the call asks for. */
MSE_CHECKED mse_status mse_print_table(mse_call *call, mse_database *database, mse_choice choice,
                                       mse_table_writer *write_table);

#endif
