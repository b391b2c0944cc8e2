/* Exact numbers by the million. */
#ifndef MSE_EXPORT_NUMBERS_H
#define MSE_EXPORT_NUMBERS_H

#include "support/text.h"

/* Adds just what mse_text_add_exact does. Numbers that need no exponent are worked out in integers,
 * since printing each and reading it back would take most of an export's time. */
void mse_add_exact_quickly(mse_text *text, double value);

#endif
