/* Each adds one command's part of a generated file. */
#ifndef MSE_GENERATE_H
#define MSE_GENERATE_H

#include "cli/command.h"

typedef void mse_command_writer(const mse_command *command, mse_text *text, mse_arena *arena);

mse_command_writer mse_write_manual, mse_write_bash, mse_write_zsh;

#endif
