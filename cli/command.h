/* A command is described once. Parsing and help both read the description. */
#ifndef MSE_COMMAND_H
#define MSE_COMMAND_H

#include "support/arena.h"
#include "support/names.h"

typedef enum {
    MSE_OPTION_FLAG,
    MSE_OPTION_TEXT,
    MSE_OPTION_PATH,
    MSE_OPTION_LIST, /* may be given several times */
    MSE_OPTION_WHOLE_NUMBER,
    MSE_OPTION_NUMBER,
    MSE_OPTION_CHOICE
} mse_option_kind;

typedef struct {
    const char *name; /* without its dashes */
    char letter;      /* 0 for none */
    mse_option_kind kind;
    const char *value_name; /* "FILE" */
    const char *fallback;   /* as it would be typed; NULL for none */
    const char *help;
    bool is_required;
    uint64_t lowest, highest; /* of a whole number */
    mse_names choices;
} mse_option;

typedef struct {
    const char *name; /* "FISHERY" */
    const char *help;
    bool is_optional;
} mse_argument;

typedef struct {
    const char *words; /* what follows the command's name */
    const char *purpose;
} mse_example;

/* Help lists the commands under these headings. */
typedef enum { MSE_SIMULATING, MSE_READING, MSE_PREPARING, MSE_COMMAND_GROUPS } mse_command_group;

typedef struct mse_call mse_call;

typedef struct {
    const char *name;
    mse_command_group group;
    const char *summary; /* one line */
    const char *description;
    mse_argument argument;
    const mse_option *const *options; /* MSE_OPTIONS(&first, &second) */
    const mse_example *examples;      /* MSE_EXAMPLES({"words", "purpose"}) */
    mse_status (*perform)(mse_call *call);
} mse_command;

#define MSE_OPTIONS(...) ((const mse_option *const[]){__VA_ARGS__, &mse_help_option, NULL})
#define MSE_NO_OPTIONS ((const mse_option *const[]){&mse_help_option, NULL})
#define MSE_EXAMPLES(...) ((const mse_example[]){__VA_ARGS__, {NULL, NULL}})

extern const mse_option mse_help_option;

/* An option as it was typed, or else its fallback. */
typedef struct {
    bool is_given;
    const char *text; /* NULL if there is neither */
    uint64_t number;  /* a whole number, or the index of a choice */
    double real;      /* any other number; NAN if there is none */
    mse_names list;
} mse_option_value;

/* One use of a command. Starts as {0}. */
struct mse_call {
    const mse_command *command;
    const char *argument;     /* NULL if it was left out */
    mse_option_value *values; /* in the order of the command's options */
    mse_arena arena;
    mse_errors errors;
};

/* `words` starts with the command's name. Records every mistake it can find. */
MSE_CHECKED mse_status mse_call_parse(mse_call *call, const mse_command *command, int count,
                                      char **words);
void mse_call_free(mse_call *call);

/* An option that the command does not have reads as not given. */
mse_option_value mse_call_option(const mse_call *call, const mse_option *option);

/* Records `unknown WHAT "name"`, with the nearest of the known names. */
mse_status mse_call_unknown(mse_call *call, const char *what, const char *name, mse_names known);

/* The option's place among the command's, or MSE_NONE. */
size_t mse_command_find(const mse_command *command, const mse_option *option);

#endif
