#include "cli/commands.h"

#define ADDRESS_OF(name) &mse_##name##_command,
const mse_command *const mse_commands[] = {MSE_EACH_COMMAND(ADDRESS_OF) NULL};

mse_names mse_command_names(mse_arena *arena)
{
    const size_t count = MSE_COUNT(mse_commands) - 1;
    const char **names = MSE_NEW(arena, const char *, count);
    if (names == NULL) {
        return (mse_names){0};
    }
    for (size_t index = 0; index < count; index++) {
        names[index] = mse_commands[index]->name;
    }
    return (mse_names){names, count};
}
