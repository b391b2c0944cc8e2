/* Every command. Each file commands/NAME.c defines mse_NAME_command, and the build lists them. */
#ifndef MSE_COMMANDS_H
#define MSE_COMMANDS_H

#include <command_list.h>

#include "cli/command.h"

#define MSE_DECLARE_COMMAND(name) extern const mse_command mse_##name##_command;
MSE_EACH_COMMAND(MSE_DECLARE_COMMAND)

/* Ends with NULL. */
extern const mse_command *const mse_commands[];

/* Their names, in the same order. */
mse_names mse_command_names(mse_arena *arena);

#endif
