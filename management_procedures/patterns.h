/* The effort_pattern cell: clauses such as `nsw: 0 1 3 3 2 1 1 1 1 0 0 0`, January first. */
#ifndef MSE_PROCEDURE_PATTERNS_H
#define MSE_PROCEDURE_PATTERNS_H

#include "support/layout.h"

/* Gives weights by step and fleet, or NULL after a mistake. `plain` gets the cell back in a form
 * that any table reads alike. */
const double *mse_pattern_read(mse_cell cell, const mse_layout *layout, mse_arena *arena,
                               mse_text *plain);

#endif
