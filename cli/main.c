#include <errno.h>
#include <gsl/gsl_errno.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>

#include "cli/commands.h"
#include "cli/console.h"
#include "cli/usage.h"

static mse_status perform(mse_call *call, const mse_command *command, int count, char **words)
{
    const mse_status parsed = mse_call_parse(call, command, count, words);
    if (parsed != MSE_OK) {
        mse_show_messages(&call->errors);
        fprintf(stderr, "See \"trawlmse help %s\".\n", command->name);
        return parsed;
    }
    if (mse_call_option(call, &mse_help_option).is_given) {
        mse_text help = {0};
        mse_usage_command(command, &help);
        return mse_print(&help, &call->errors);
    }
    return command->perform(call);
}

/* `words` starts after the program's name. */
static mse_status dispatch(mse_call *call, int count, char **words)
{
    if (count < 1) {
        mse_text overview = {0};
        mse_usage_overview(&overview, &call->arena);
        fputs(mse_text_string(&overview), stderr);
        mse_text_free(&overview);
        return MSE_BAD_INPUT;
    }
    if (strcmp(words[0], "--version") == 0) {
        puts("trawlmse " MSE_VERSION);
        return MSE_OK;
    }
    if (strcmp(words[0], "--help") == 0 || strcmp(words[0], "-h") == 0) {
        return perform(call, &mse_help_command, count, words);
    }
    if (words[0][0] == '-') {
        static const char *const options[] = {"--help", "--version"};
        return mse_call_unknown(call, "option before a command", words[0],
                                (mse_names){options, MSE_COUNT(options)});
    }
    const mse_names names = mse_command_names(&call->arena);
    const size_t index = mse_names_find(names, words[0]);
    if (index == MSE_NONE) {
        return mse_call_unknown(call, "command", words[0], names);
    }
    return perform(call, mse_commands[index], count, words);
}

int main(int count, char **words)
{
    gsl_set_error_handler_off();
    /* A file that outgrows its limit is then a failed write, which is reported and undone. */
    signal(SIGXFSZ, SIG_IGN);

    mse_call call = {0};
    mse_status status = dispatch(&call, count - 1, words + 1);
    if ((fflush(stdout) != 0 || ferror(stdout)) && status == MSE_OK) {
        status = mse_fail(&call.errors, "cannot write to standard output: %s", strerror(errno));
    }
    mse_show_messages(&call.errors);
    mse_call_free(&call);
    return (int)status;
}
