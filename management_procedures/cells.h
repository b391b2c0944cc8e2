/* One cell of procedures.csv, read where it was written. Rows that are `like` that one share it. */
#ifndef MSE_CELLS_H
#define MSE_CELLS_H

#include "management_procedures/clauses.h"

typedef struct {
    mse_cell cell;
    bool is_given;     /* false for a blank cell; `none` is given, and empty */
    const char *plain; /* as mse_procedure has it */
    double number;     /* NAN if it is empty */
    mse_clauses clauses;
    const double *closed_share; /* NULL if it is empty */
    const double *pattern;      /* the same */
    mse_steps steps;
} mse_setting;

/* Mistakes are recorded, and leave the setting empty. */
mse_setting mse_setting_read(mse_cell cell, mse_procedure_cell which, const mse_layout *layout,
                             mse_arena *arena);

/* Fills all of a procedure but its name and description. */
void mse_procedure_assemble(mse_procedure *procedure,
                            const mse_setting *const settings[MSE_PROCEDURE_CELLS], size_t row,
                            const mse_layout *layout, mse_arena *arena);

#endif
