/* Writes the manual page and the shell completions from the commands' own descriptions.
 * Usage: generate man|bash|zsh TEMPLATE OUTPUT   fills in the template's line @COMMANDS@. */
#include <stdio.h>
#include <string.h>

#include "cli/commands.h"
#include "cli/console.h"
#include "packaging/generate.h"
#include "support/files.h"

static const char MARK[] = "@COMMANDS@\n";

static mse_status generate(mse_command_writer *add, const char *source, const char *target,
                           mse_arena *arena, mse_errors *errors)
{
    mse_file template;
    MSE_TRY(mse_file_read(&template, source, arena, errors));
    const char *mark = strstr(template.bytes, MARK);
    if (mark == NULL) {
        return mse_bad_input(errors, "%s: expected a line @COMMANDS@", source);
    }
    mse_text text = {0};
    mse_text_add_span(&text, template.bytes, (size_t)(mark - template.bytes));
    for (const mse_command *const *command = mse_commands; *command != NULL; command++) {
        add(*command, &text, arena);
    }
    mse_text_add(&text, mark + strlen(MARK));
    const mse_status status = text.failed || arena->failed
                                  ? mse_out_of_memory(errors)
                                  : mse_file_write(target, text.data, text.length, errors);
    mse_text_free(&text);
    return status;
}

int main(int count, char **words)
{
    static const char *const kinds[] = {"man", "bash", "zsh"};
    static mse_command_writer *const writers[] = {mse_write_manual, mse_write_bash, mse_write_zsh};
    const size_t kind =
        count == 4 ? mse_names_find((mse_names){kinds, MSE_COUNT(kinds)}, words[1]) : MSE_NONE;
    if (kind == MSE_NONE) {
        fputs("Usage: generate man|bash|zsh TEMPLATE OUTPUT\n", stderr);
        return MSE_BAD_INPUT;
    }
    mse_arena arena = {0};
    mse_errors errors = {0};
    const mse_status status = generate(writers[kind], words[2], words[3], &arena, &errors);
    mse_show_messages(&errors);
    mse_arena_free(&arena);
    return (int)status;
}
