/* Results go to standard output, and messages to standard error. */
#ifndef MSE_CONSOLE_H
#define MSE_CONSOLE_H

#include "support/text.h"

/* Prints and frees the text. A failed write is found when the program ends. */
MSE_CHECKED mse_status mse_print(mse_text *text, mse_errors *errors);

/* Shows the errors and warnings so far, and forgets them. */
void mse_show_messages(mse_errors *errors);

/* Adds words to the last line, and goes on in lines that are indented by `indent`. The last line is
 * first padded to that indent, so a short term and its explanation make a two-column list. */
void mse_add_wrapped(mse_text *text, size_t indent, const char *words);

/* "" for one, and otherwise "s". */
const char *mse_plural(size_t count);

#endif
