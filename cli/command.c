#include "cli/command.h"

#include <errno.h>
#include <getopt.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "support/numbers.h"

/* What getopt_long gives for a word that is no option, and for the first long option. */
enum { PLAIN_WORD = 1, FIRST_LONG_OPTION = 256 };

const mse_option mse_help_option = {.name = "help", .letter = 'h', .help = "Show this help"};

static size_t count_options(const mse_command *command)
{
    size_t count = 0;
    while (command->options[count] != NULL) {
        count++;
    }
    return count;
}

size_t mse_command_find(const mse_command *command, const mse_option *option)
{
    for (size_t index = 0; command->options[index] != NULL; index++) {
        if (command->options[index] == option) {
            return index;
        }
    }
    return MSE_NONE;
}

mse_option_value mse_call_option(const mse_call *call, const mse_option *option)
{
    const size_t index = mse_command_find(call->command, option);
    return index != MSE_NONE ? call->values[index] : (mse_option_value){0};
}

mse_status mse_call_unknown(mse_call *call, const char *what, const char *name, mse_names known)
{
    mse_text hint = {0};
    mse_names_hint(known, name, &hint);
    mse_bad_input(&call->errors, "unknown %s \"%s\"; %s", what, name, mse_text_string(&hint));
    mse_text_free(&hint);
    return MSE_BAD_INPUT;
}

static void read_whole_number(mse_call *call, const mse_option *option, mse_option_value *value)
{
    /* strtoumax alone would take "-1" for a large number. */
    const bool is_digits = strspn(value->text, "0123456789") == strlen(value->text);
    errno = 0;
    value->number = strtoumax(value->text, NULL, 10);
    if (!is_digits || errno != 0 || value->number < option->lowest ||
        value->number > option->highest) {
        mse_bad_input(&call->errors,
                      "--%s: expected a whole number from %" PRIu64 " to %" PRIu64 ", not \"%s\"",
                      option->name, option->lowest, option->highest, value->text);
    }
}

static void add_to_list(mse_call *call, mse_names *list, const char *item)
{
    const char **items = MSE_NEW(&call->arena, const char *, list->count + 1);
    if (items == NULL) {
        mse_out_of_memory(&call->errors);
        return;
    }
    for (size_t index = 0; index < list->count; index++) {
        items[index] = list->items[index];
    }
    items[list->count] = item;
    *list = (mse_names){items, list->count + 1};
}

static void set_value(mse_call *call, size_t index, const char *text)
{
    const mse_option *option = call->command->options[index];
    mse_option_value *value = &call->values[index];
    if (text == NULL || text[0] == '\0' || strncmp(text, "--", 2) == 0) {
        mse_bad_input(&call->errors, "--%s needs a value, as in --%s %s", option->name,
                      option->name, option->value_name);
        return;
    }
    value->text = text;
    if (option->kind == MSE_OPTION_WHOLE_NUMBER) {
        read_whole_number(call, option, value);
    } else if (option->kind == MSE_OPTION_NUMBER) {
        if (mse_number_parse(text, MSE_PLAIN_NUMBERS, &value->real) != MSE_NUMBER_READ) {
            mse_bad_input(&call->errors, "--%s: expected a number, found \"%s\"", option->name,
                          text);
        }
    } else if (option->kind == MSE_OPTION_LIST && mse_names_find(value->list, text) == MSE_NONE) {
        add_to_list(call, &value->list, text);
    } else if (option->kind == MSE_OPTION_CHOICE) {
        value->number = mse_names_find(option->choices, text);
        if (value->number == MSE_NONE) {
            mse_call_unknown(call, option->name, text, option->choices);
        }
    }
}

static void refuse_option(mse_call *call, const char *typed)
{
    mse_names known = {0};
    mse_text name = {0};
    for (const mse_option *const *option = call->command->options; *option != NULL; option++) {
        mse_text_clear(&name);
        mse_text_printf(&name, "--%s", (*option)->name);
        add_to_list(call, &known, mse_arena_copy(&call->arena, mse_text_string(&name)));
    }
    mse_text_free(&name);
    mse_call_unknown(call, "option", typed, known);
}

/* An abbreviation is not taken: a script that used one would break when an option is added. */
static size_t find_option(const mse_command *command, int code, const char *typed)
{
    const bool is_long = strncmp(typed, "--", 2) == 0;
    for (size_t index = 0; command->options[index] != NULL; index++) {
        const mse_option *option = command->options[index];
        if (is_long ? strcmp(typed + 2, option->name) == 0 : option->letter == code) {
            return index;
        }
    }
    return MSE_NONE;
}

/* False if the words that follow can no longer be told from one another. */
static bool take_option(mse_call *call, int code, const char *word)
{
    const char *typed = mse_arena_copy_span(&call->arena, word, strcspn(word, "="));
    const bool is_refused = code == '?' || code == ':';
    const size_t index = find_option(call->command, is_refused ? optopt : code, typed);
    if (index == MSE_NONE) {
        refuse_option(call, typed);
        return false;
    }
    call->values[index].is_given = true;
    if (call->command->options[index]->kind != MSE_OPTION_FLAG) {
        set_value(call, index, is_refused ? NULL : optarg);
    } else if (is_refused) {
        mse_bad_input(&call->errors, "%s takes no value", typed);
    }
    return true;
}

static void take_argument(mse_call *call, const char *word)
{
    if (call->argument == NULL) {
        call->argument = word;
    } else {
        mse_bad_input(&call->errors, "unexpected \"%s\": %s takes one %s, and has \"%s\"", word,
                      call->command->name, call->command->argument.name, call->argument);
    }
}

static void read_words(mse_call *call, int count, char **words, const char *letters,
                       const struct option *long_options)
{
    optind = 1;
    while (optind < count) {
        const char *word = words[optind];
        const int code = getopt_long(count, words, letters, long_options, NULL);
        if (code == -1) {
            break;
        }
        if (code == PLAIN_WORD) {
            take_argument(call, word);
        } else if (!take_option(call, code, word)) {
            return;
        }
    }
    for (int index = optind; index < count; index++) {
        take_argument(call, words[index]);
    }
}

static void require_the_rest(mse_call *call)
{
    const mse_command *command = call->command;
    if (call->argument == NULL && !command->argument.is_optional) {
        mse_bad_input(&call->errors, "%s needs a %s", command->name, command->argument.name);
    }
    for (size_t index = 0; command->options[index] != NULL; index++) {
        const mse_option *option = command->options[index];
        if (option->is_required && !call->values[index].is_given) {
            mse_bad_input(&call->errors, "%s needs --%s %s", command->name, option->name,
                          option->value_name);
        }
    }
}

mse_status mse_call_parse(mse_call *call, const mse_command *command, int count, char **words)
{
    const size_t option_count = count_options(command);
    struct option *long_options = MSE_NEW(&call->arena, struct option, option_count + 1);
    char *letters = MSE_NEW(&call->arena, char, 2 * option_count + sizeof "-:");
    call->command = command;
    call->values = MSE_NEW(&call->arena, mse_option_value, option_count);
    if (call->arena.failed) {
        return mse_out_of_memory(&call->errors);
    }
    /* The dash keeps the words in order, and the colon leaves the complaining to us. */
    char *next_letter = stpcpy(letters, "-:");
    for (size_t index = 0; index < option_count; index++) {
        const mse_option *option = command->options[index];
        const bool is_flag = option->kind == MSE_OPTION_FLAG;
        call->values[index].real = NAN;
        long_options[index] = (struct option){.name = option->name,
                                              .has_arg = is_flag ? no_argument : required_argument,
                                              .val = FIRST_LONG_OPTION + (int)index};
        if (option->letter != 0) {
            *next_letter = option->letter;
            next_letter = stpcpy(next_letter + 1, is_flag ? "" : ":");
        }
        if (option->fallback != NULL) {
            set_value(call, index, option->fallback);
        }
    }
    read_words(call, count, words, letters, long_options);
    if (call->errors.status == MSE_OK && !mse_call_option(call, &mse_help_option).is_given) {
        require_the_rest(call);
    }
    return call->arena.failed ? mse_out_of_memory(&call->errors) : call->errors.status;
}

void mse_call_free(mse_call *call)
{
    mse_errors_free(&call->errors);
    mse_arena_free(&call->arena);
}
