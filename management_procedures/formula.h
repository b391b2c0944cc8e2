/* An amount's formula: read as people type it, and evaluated by muParser. */
#ifndef MSE_FORMULA_H
#define MSE_FORMULA_H

#include "management_procedures/terms.h"
#include "support/numbers.h"

enum { MSE_MAX_FORMULA_BYTES = 2000, MSE_MAX_TERMS = 200, MSE_MAX_NESTING = 50 };

typedef struct {
    const char *written; /* the user's, with numbers in their plain form */
    const char *program; /* muParser's, in which term n is the function tn */
    const mse_term *terms;
    size_t term_count;
} mse_formula;

/* A part of a cell that is being read. */
typedef struct {
    mse_cell cell;
    const char *start, *end; /* within the cell's text */
    mse_number_style numbers;
    const mse_layout *layout;
    mse_arena *arena;
} mse_passage;

/* Records a mistake at a place in the cell, and gives false. */
bool mse_passage_error(const mse_passage *passage, const char *at, const char *format, ...)
    MSE_PRINTF(3, 4);

/* Narrows a scope to a stock, or to a fleet, group or region. False if the name is none of those.
 */
bool mse_scope_narrow(mse_scope *scope, const mse_layout *layout, const char *name);

bool mse_formula_read(mse_formula *formula, const mse_passage *passage, mse_scope scope);

bool mse_formula_uses(const mse_formula *formula, mse_term_kind kind);
bool mse_formula_is_observed(const mse_formula *formula);

/* For one thread at a time. It reads `situation` whenever it is evaluated. */
typedef struct mse_evaluator mse_evaluator;

/* NULL if memory ran out, or muParser refused the program. */
mse_evaluator *mse_evaluator_create(const mse_formula *formula, const mse_situation *situation);
void mse_evaluator_free(mse_evaluator *evaluator);

/* NAN unless the result, and every term that it asked for, is finite. */
double mse_evaluate(mse_evaluator *evaluator);

#endif
