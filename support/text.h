/* A string that grows. */
#ifndef MSE_TEXT_H
#define MSE_TEXT_H

#include <stdarg.h>

#include "support/arena.h"
#include "support/errors.h"

/* Starts as {0}. After a failed allocation `failed` stays set and additions do nothing. */
typedef struct {
    char *data;
    size_t length;
    size_t capacity;
    bool failed;
} mse_text;

void mse_text_add(mse_text *text, const char *addition);
void mse_text_add_span(mse_text *text, const char *addition, size_t length);
void mse_text_printf(mse_text *text, const char *format, ...) MSE_PRINTF(2, 3);
void mse_text_vprintf(mse_text *text, const char *format, va_list arguments) MSE_PRINTF(2, 0);

/* Adds a user's words in double quotes for a message: on one line, and cut short if long. */
void mse_text_add_quoted(mse_text *text, const char *words);

/* Adds the shortest decimal that reads back as `value`. */
void mse_text_add_exact(mse_text *text, double value);

/* Adds one CSV field, quoted as needed, and defused if a spreadsheet would run it as a formula.
 * The table reader undoes both. */
void mse_text_add_csv(mse_text *text, const char *field);

/* The field without the apostrophe that defused it, if it has one. */
const char *mse_csv_undefused(const char *field);

/* Moves the string into the arena, which inherits a failure, and leaves the text empty. */
const char *mse_text_keep(mse_text *text, mse_arena *arena);

/* Never NULL. */
const char *mse_text_string(const mse_text *text);
void mse_text_clear(mse_text *text);
void mse_text_free(mse_text *text);

#endif
