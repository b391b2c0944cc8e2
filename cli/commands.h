/* Every command, in the order in which help lists them. */
#ifndef MSE_COMMANDS_H
#define MSE_COMMANDS_H

#include "cli/command.h"

/* COMMAND(name) stands for mse_name_command, which commands/name.c defines. */
#define MSE_EACH_COMMAND(COMMAND)                                                                  \
    COMMAND(run)                                                                                   \
    COMMAND(check)                                                                                 \
    COMMAND(refpoints)                                                                             \
    COMMAND(tune)                                                                                  \
    COMMAND(summary)                                                                               \
    COMMAND(plot)                                                                                  \
    COMMAND(help)

#define MSE_DECLARE_COMMAND(name) extern const mse_command mse_##name##_command;
MSE_EACH_COMMAND(MSE_DECLARE_COMMAND)

/* Ends with NULL. */
extern const mse_command *const mse_commands[];

/* Their names, in the same order. */
mse_names mse_command_names(mse_arena *arena);

#endif
