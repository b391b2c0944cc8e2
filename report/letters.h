/* Users' text, made safe to show and measured. */
#ifndef MSE_LETTERS_H
#define MSE_LETTERS_H

#include "support/arena.h"
#include "support/text.h"

typedef struct {
    size_t length;  /* bytes of the original; 0 at its end */
    char shown[5];  /* valid UTF-8 that cannot steer a terminal or break XML */
    size_t columns; /* on a terminal: 0 for an accent, 2 for a wide character */
} mse_letter;

/* The first character. A line break or tab is shown as a space; any other control character, or a
 * byte that is not UTF-8, as U+FFFD. */
mse_letter mse_first_letter(const char *text);

/* The width on a terminal of what mse_add_harmless adds. */
size_t mse_columns(const char *text);
void mse_add_harmless(mse_text *output, const char *text);

/* Adds harmless lines of at most `columns`, broken between words. */
void mse_add_paragraph(mse_text *output, const char *text, size_t columns);

/* Formatted text that lasts as long as the arena; "" on failure. */
const char *mse_phrase(mse_arena *arena, const char *format, ...) MSE_PRINTF(2, 3);

#endif
