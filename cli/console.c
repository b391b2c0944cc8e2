#include "cli/console.h"

#include <stdio.h>
#include <string.h>

enum { LINE_WIDTH = 80 };

mse_status mse_print(mse_text *text, mse_errors *errors)
{
    const mse_status status = text->failed ? mse_out_of_memory(errors) : MSE_OK;
    if (status == MSE_OK) {
        fputs(mse_text_string(text), stdout);
    }
    mse_text_free(text);
    return status;
}

void mse_show_messages(mse_errors *errors)
{
    for (size_t index = 0; index < errors->message_count; index++) {
        const mse_message *message = &errors->messages[index];
        fprintf(stderr, "%s: %s\n", message->is_warning ? "warning" : "error", message->text);
    }
    if (errors->omitted > 0) {
        fprintf(stderr, "... and %zu more\n", errors->omitted);
    }
    mse_errors_free(errors);
    *errors = (mse_errors){0};
}

static size_t last_line_length(const mse_text *text)
{
    size_t length = 0;
    while (length < text->length && text->data[text->length - length - 1] != '\n') {
        length++;
    }
    return length;
}

void mse_add_wrapped(mse_text *text, size_t indent, const char *words)
{
    bool starts_line = true;
    for (words += strspn(words, " \n"); *words != '\0'; words += strspn(words, " \n")) {
        const size_t length = strcspn(words, " \n");
        size_t column = last_line_length(text);
        if (column > 0 && (starts_line ? column >= indent : column + 1 + length > LINE_WIDTH)) {
            mse_text_add(text, "\n");
            column = 0;
            starts_line = true;
        }
        mse_text_printf(text, "%*s", starts_line ? (int)(indent - column) : 1, "");
        mse_text_add_span(text, words, length);
        words += length;
        starts_line = false;
    }
    mse_text_add(text, "\n");
}

const char *mse_plural(size_t count)
{
    return count == 1 ? "" : "s";
}
