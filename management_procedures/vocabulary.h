/* The words of a formula, as a user spells them. */
#ifndef MSE_VOCABULARY_H
#define MSE_VOCABULARY_H

#include "management_procedures/functions.h"
#include "management_procedures/passage.h"
#include "management_procedures/terms.h"

typedef struct {
    const char *name;             /* in its proper spelling */
    const mse_function *function; /* NULL for a term */
    mse_term term;
} mse_word;

bool mse_is_in_word(char byte);

/* Narrows a scope to a stock, or else to a fleet, group or region. False for any other name. */
bool mse_scope_narrow(mse_scope *scope, const mse_layout *layout, const char *name);

/* Reads a word such as `year` or `nsw.catch_rate`, moves *at past it, and adds it to `written`.
 * `scope` is the clause's. On false the mistake has been recorded. */
bool mse_word_read(mse_word *word, const mse_passage *passage, const char **at, mse_scope scope,
                   mse_text *written);

#endif
