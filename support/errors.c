#include "support/errors.h"

#include <stdlib.h>
#include <string.h>

#include "support/input_limits.h"
#include "support/text.h"

static void count_error(mse_errors *errors, mse_status status, size_t count)
{
    if (errors->status == MSE_OK) {
        errors->status = status;
    }
    errors->error_count += count;
}

/* A full list gives up its last warning for an error, so the reason for a failure is never lost. */
static void drop_last_warning(mse_errors *errors)
{
    for (size_t after = errors->message_count; after > 0; after--) {
        mse_message *message = &errors->messages[after - 1];
        if (message->is_warning) {
            free(message->text);
            memmove(message, message + 1, (errors->message_count - after) * sizeof *message);
            errors->message_count--;
            errors->omitted++;
            return;
        }
    }
}

/* Takes over the message's text. */
static void keep(mse_errors *errors, mse_message message)
{
    if (errors->messages == NULL) {
        errors->messages = calloc(MSE_MAX_MESSAGES, sizeof *errors->messages);
        errors->message_count = 0;
    }
    if (errors->message_count == MSE_MAX_MESSAGES && !message.is_warning) {
        drop_last_warning(errors);
    }
    if (errors->messages == NULL || errors->message_count == MSE_MAX_MESSAGES) {
        free(message.text);
        errors->omitted++;
        return;
    }
    errors->messages[errors->message_count++] = message;
}

MSE_PRINTF(3, 0)
static void record(mse_errors *errors, mse_status status, const char *format, va_list arguments)
{
    count_error(errors, status, status == MSE_OK ? 0 : 1);
    mse_text text = {0};
    mse_text_vprintf(&text, format, arguments);
    if (text.failed) {
        mse_text_free(&text);
        errors->omitted++;
        return;
    }
    /* Messages quote users' files, whose control codes must not reach a terminal. */
    for (size_t at = 0; at < text.length; at++) {
        if ((unsigned char)text.data[at] < ' ' && text.data[at] != '\n') {
            text.data[at] = ' ';
        }
    }
    keep(errors, (mse_message){.is_warning = status == MSE_OK, .text = text.data});
}

mse_status mse_bad_input(mse_errors *errors, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    record(errors, MSE_BAD_INPUT, format, arguments);
    va_end(arguments);
    return MSE_BAD_INPUT;
}

mse_status mse_fail(mse_errors *errors, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    record(errors, MSE_FAILED, format, arguments);
    va_end(arguments);
    return MSE_FAILED;
}

mse_status mse_out_of_memory(mse_errors *errors)
{
    return mse_fail(errors, "out of memory");
}

void mse_warn(mse_errors *errors, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    record(errors, MSE_OK, format, arguments);
    va_end(arguments);
}

void mse_errors_take(mse_errors *errors, mse_errors *from)
{
    count_error(errors, from->status, from->error_count);
    errors->omitted += from->omitted;
    for (size_t index = 0; index < from->message_count; index++) {
        keep(errors, from->messages[index]);
    }
    from->message_count = 0;
    mse_errors_free(from);
}

void mse_errors_free(mse_errors *errors)
{
    for (size_t index = 0; index < errors->message_count; index++) {
        free(errors->messages[index].text);
    }
    free(errors->messages);
    *errors = (mse_errors){0};
}
