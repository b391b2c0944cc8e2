/* A command's section of the manual page, in roff. */
#include "cli/usage.h"
#include "packaging/generate.h"

/* Escaped so that roff prints them as typed, and an option can be copied from the page. */
static void add_words(mse_text *text, const char *words)
{
    mse_text_add(text, "\\&");
    for (const char *at = words; *at != '\0'; at++) {
        switch (*at) {
        case '\\':
            mse_text_add(text, "\\e");
            break;
        case '-':
            mse_text_add(text, "\\-");
            break;
        case '\'':
            mse_text_add(text, "\\(aq");
            break;
        case '\n':
            mse_text_add(text, "\n.br\n\\&");
            break;
        default:
            mse_text_add_span(text, at, 1);
        }
    }
}

static void add_line(mse_text *text, const char *before, const char *words, const char *after)
{
    mse_text_add(text, before);
    add_words(text, words);
    mse_text_printf(text, "%s\n", after);
}

static void add_option(const mse_option *option, mse_text *text)
{
    mse_text_add(text, ".TP\n\\fB");
    if (option->letter != 0) {
        mse_text_printf(text, "\\-%c, ", option->letter);
    }
    mse_text_add(text, "\\-\\-");
    add_words(text, option->name);
    if (option->kind != MSE_OPTION_FLAG) {
        mse_text_add(text, " \\fI");
        add_words(text, option->value_name);
    }
    mse_text help = {0};
    mse_usage_option_help(option, &help);
    add_line(text, "\\fR\n", mse_text_string(&help), "");
    text->failed |= help.failed;
    mse_text_free(&help);
}

void mse_write_manual(const mse_command *command, mse_text *text, mse_arena *arena)
{
    mse_text synopsis = {0};
    mse_usage_synopsis(command, &synopsis);
    add_line(text, ".SS ", mse_text_string(&synopsis), "");
    arena->failed |= synopsis.failed;
    mse_text_free(&synopsis);

    add_line(text, "", command->description, "");
    add_line(text, ".TP\n\\fI", command->argument.name, "\\fR");
    add_line(text, "", command->argument.help, "");
    for (const mse_option *const *option = command->options; *option != NULL; option++) {
        if (*option != &mse_help_option) {
            add_option(*option, text);
        }
    }
    mse_text_add(text, ".PP\nExamples:\n");
    for (const mse_example *example = command->examples; example->words != NULL; example++) {
        mse_text_printf(text, ".TP\ntrawlmse %s ", command->name);
        add_line(text, "", example->words, "");
        add_line(text, "", example->purpose, "");
    }
}
