#include "cli/usage.h"

#include "cli/commands.h"
#include "cli/console.h"
#include "operating_model/examples.h"

enum { COMMAND_INDENT = 15, OPTION_INDENT = 26, EXAMPLE_INDENT = 6 };

static const char *const HEADINGS[MSE_COMMAND_GROUPS] = {
    [MSE_SIMULATING] = "Simulate",
    [MSE_READING] = "Read the results",
    [MSE_PREPARING] = "Prepare a fishery",
};

void mse_usage_overview(mse_text *text, mse_arena *arena)
{
    mse_text_add(text, "Management strategy evaluation for prawn trawl fisheries.\n\n"
                       "Usage: trawlmse COMMAND [OPTION]...\n"
                       "       trawlmse --version\n");
    for (mse_command_group group = 0; group < MSE_COMMAND_GROUPS; group++) {
        mse_text_printf(text, "\n%s:\n", HEADINGS[group]);
        for (const mse_command *const *command = mse_commands; *command != NULL; command++) {
            if ((*command)->group == group) {
                mse_text_printf(text, "  %s", (*command)->name);
                mse_add_wrapped(text, COMMAND_INDENT, (*command)->summary);
            }
        }
    }
    mse_text_add(text, "\nBundled example fisheries:\n");
    const mse_names examples = mse_example_names(arena);
    for (size_t index = 0; index < examples.count; index++) {
        mse_text_printf(text, "  %s\n", examples.items[index]);
    }
    mse_text_add(text, "\nStart with \"trawlmse run eastern_king_prawn\".\n"
                       "\"trawlmse help COMMAND\" gives a command's options and examples.\n");
}

void mse_usage_synopsis(const mse_command *command, mse_text *text)
{
    mse_text_printf(text, command->argument.is_optional ? "trawlmse %s [%s]" : "trawlmse %s %s",
                    command->name, command->argument.name);
    for (const mse_option *const *option = command->options; *option != NULL; option++) {
        if ((*option)->is_required) {
            mse_text_printf(text, " --%s %s", (*option)->name, (*option)->value_name);
        }
    }
    mse_text_add(text, " [OPTION]...");
}

void mse_usage_option_help(const mse_option *option, mse_text *text)
{
    mse_text_add(text, option->help);
    for (size_t index = 0; index < option->choices.count; index++) {
        const char *separator = index + 1 == option->choices.count ? " or " : ", ";
        mse_text_printf(text, "%s%s", index == 0 ? ": " : separator, option->choices.items[index]);
    }
    if (option->kind == MSE_OPTION_LIST) {
        mse_text_add(text, "; may be repeated");
    }
    if (option->fallback != NULL) {
        mse_text_printf(text, " (default: %s)", option->fallback);
    }
}

static void add_option(const mse_option *option, mse_text *text)
{
    if (option->letter != 0) {
        mse_text_printf(text, "  -%c, --%s", option->letter, option->name);
    } else {
        mse_text_printf(text, "      --%s", option->name);
    }
    if (option->kind != MSE_OPTION_FLAG) {
        mse_text_printf(text, " %s", option->value_name);
    }
    mse_text help = {0};
    mse_usage_option_help(option, &help);
    mse_add_wrapped(text, OPTION_INDENT, mse_text_string(&help));
    mse_text_free(&help);
}

void mse_usage_command(const mse_command *command, mse_text *text)
{
    mse_text_add(text, "Usage: ");
    mse_usage_synopsis(command, text);
    mse_text_add(text, "\n\n");
    mse_add_wrapped(text, 0, command->description);
    mse_text_printf(text, "\n  %s", command->argument.name);
    mse_add_wrapped(text, OPTION_INDENT, command->argument.help);
    mse_text_add(text, "\nOptions:\n");
    for (const mse_option *const *option = command->options; *option != NULL; option++) {
        add_option(*option, text);
    }
    mse_text_add(text, "\nExamples:\n");
    for (const mse_example *example = command->examples; example->words != NULL; example++) {
        mse_text_printf(text, "  trawlmse %s %s\n", command->name, example->words);
        mse_add_wrapped(text, EXAMPLE_INDENT, example->purpose);
    }
}
