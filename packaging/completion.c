/* A command's lines in the completion scripts. Both shells are told the same of each value: whether
 * it may be a file or a folder, and which words it may be. */
#include <string.h>

#include "cli/commands.h"
#include "operating_model/examples.h"
#include "packaging/generate.h"
#include "runner/measures.h"

static void add_names(mse_text *text, mse_names names)
{
    for (size_t index = 0; index < names.count; index++) {
        mse_text_printf(text, " %s", names.items[index]);
    }
}

static void add_quoted(mse_text *text, const char *words)
{
    mse_text_add(text, "'");
    for (const char *at = words; *at != '\0'; at++) {
        mse_text_add_span(text, *at == '\'' ? "'\\''" : at, *at == '\'' ? 4 : 1);
    }
    mse_text_add(text, "'");
}

/* Adds "files", "folders" or "words", and then the words. */
static void add_offer(mse_text *text, const char *value_name, bool is_path, mse_arena *arena)
{
    const bool is_fishery = strcmp(value_name, "FISHERY") == 0;
    if (is_fishery || strcmp(value_name, "EXAMPLE") == 0) {
        mse_text_add(text, is_fishery ? "folders" : "words");
        add_names(text, mse_example_names(arena));
    } else if (strcmp(value_name, "TOPIC") == 0) {
        mse_text_add(text, "words parameters measures");
        add_names(text, mse_command_names(arena));
    } else if (strcmp(value_name, "DIR") == 0) {
        mse_text_add(text, "folders");
    } else {
        mse_text_add(text, is_path ? "files" : "words");
    }
}

static void add_option_offer(mse_text *text, const mse_option *option, mse_arena *arena)
{
    add_offer(text, option->value_name, option->kind == MSE_OPTION_PATH, arena);
    add_names(text, option->choices);
    if (strcmp(option->name, "measure") == 0) {
        for (mse_measure measure = 0; measure < MSE_MEASURES; measure++) {
            mse_text_printf(text, " %s", mse_measure_describe(measure)->name);
        }
    }
}

void mse_write_bash(const mse_command *command, mse_text *text, mse_arena *arena)
{
    mse_text_printf(text, "    commands+=' %s'\n    offers['%s']='", command->name, command->name);
    add_offer(text, command->argument.name, true, arena);
    mse_text_printf(text, "'\n    options['%s']='", command->name);
    for (const mse_option *const *option = command->options; *option != NULL; option++) {
        mse_text_printf(text, " --%s", (*option)->name);
    }
    mse_text_add(text, "'\n");
    for (const mse_option *const *each = command->options; *each != NULL; each++) {
        const mse_option *option = *each;
        if (option->kind == MSE_OPTION_FLAG) {
            continue;
        }
        mse_text_printf(text, "    offers['%s --%s']='", command->name, option->name);
        add_option_offer(text, option, arena);
        mse_text_add(text, "'\n");
        if (option->letter != 0) {
            mse_text_printf(text, "    offers['%s -%c']=${offers['%s --%s']}\n", command->name,
                            option->letter, command->name, option->name);
        }
    }
}

/* In the form that zsh's _arguments takes. */
static void add_zsh_option(mse_text *text, const mse_option *option, const char *spelling,
                           mse_arena *arena)
{
    mse_text spec = {0};
    mse_text_printf(&spec, "%s%s[", option->kind == MSE_OPTION_LIST ? "*" : "", spelling);
    for (const char *at = option->help; *at != '\0'; at++) {
        mse_text_printf(&spec, "%s%c", strchr("[]:\\", *at) != NULL ? "\\" : "", *at);
    }
    mse_text_add(&spec, "]");
    if (option->kind != MSE_OPTION_FLAG) {
        mse_text_add(&spec, ":value:{_trawlmse_offer ");
        add_option_offer(&spec, option, arena);
        mse_text_add(&spec, "}");
    }
    mse_text_add(text, "\n    ");
    add_quoted(text, mse_text_string(&spec));
    text->failed |= spec.failed;
    mse_text_free(&spec);
}

void mse_write_zsh(const mse_command *command, mse_text *text, mse_arena *arena)
{
    mse_text_printf(text, "commands+=(%s:", command->name);
    add_quoted(text, command->summary);
    mse_text_printf(text, ")\n[[ ${words[2]} == %s ]] && specs=(\n    '1:%s:{_trawlmse_offer ",
                    command->name, command->argument.name);
    add_offer(text, command->argument.name, true, arena);
    mse_text_add(text, "}'");
    mse_text spelling = {0};
    for (const mse_option *const *each = command->options; *each != NULL; each++) {
        const mse_option *option = *each;
        mse_text_clear(&spelling);
        mse_text_printf(&spelling, "--%s%s", option->name,
                        option->kind == MSE_OPTION_FLAG ? "" : "=");
        add_zsh_option(text, option, mse_text_string(&spelling), arena);
        if (option->letter != 0) {
            add_zsh_option(text, option, (const char[]){'-', option->letter, '\0'}, arena);
        }
    }
    mse_text_add(text, "\n)\n");
    text->failed |= spelling.failed;
    mse_text_free(&spelling);
}
