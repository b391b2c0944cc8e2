/* An amount's formula: read as people type it, and evaluated by muParser. */
#ifndef MSE_FORMULA_H
#define MSE_FORMULA_H

#include "management_procedures/passage.h"
#include "management_procedures/terms.h"

enum { MSE_MAX_FORMULA_BYTES = 2000, MSE_MAX_TERMS = 200, MSE_MAX_NESTING = 50 };

typedef struct {
    const char *written; /* the user's, with numbers in their plain form */
    const char *program; /* muParser's: term n is the function tn, and zero a variable */
    const mse_term *terms;
    size_t term_count;
} mse_formula;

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
