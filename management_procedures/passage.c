#include "management_procedures/passage.h"

#include <stdarg.h>

#include "support/characters.h"

bool mse_passage_error(const mse_passage *passage, const char *at, const char *format, ...)
{
    size_t character = 1;
    for (const char *byte = mse_cell_text(passage->cell); byte < at; byte++) {
        character += !mse_continues_character(*byte);
    }
    mse_text message = {0};
    va_list arguments;
    va_start(arguments, format);
    mse_text_vprintf(&message, format, arguments);
    va_end(arguments);
    mse_text_printf(&message, " (character %zu, at ", character);
    if (*at == '\0') {
        mse_text_add(&message, "the end");
    } else {
        mse_text_add_quoted(&message, at);
    }
    mse_cell_error(passage->cell, "%s)", mse_text_string(&message));
    mse_text_free(&message);
    return false;
}
