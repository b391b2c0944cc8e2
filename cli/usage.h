/* Help, written from the commands' descriptions. */
#ifndef MSE_USAGE_H
#define MSE_USAGE_H

#include "cli/command.h"

void mse_usage_overview(mse_text *text, mse_arena *arena);
void mse_usage_command(const mse_command *command, mse_text *text);

/* Parts of a command's help, each without a line end. */
void mse_usage_synopsis(const mse_command *command, mse_text *text);
void mse_usage_option_help(const mse_option *option, mse_text *text);

#endif
