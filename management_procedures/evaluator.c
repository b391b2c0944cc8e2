#include <muParserDLL.h>
#include <stdio.h>
#include <stdlib.h>

#include "management_procedures/formula.h"
#include "management_procedures/functions.h"

typedef struct {
    mse_evaluator *evaluator;
    const mse_term *term;
} binding;

struct mse_evaluator {
    muParserHandle_t parser;
    const mse_situation *situation;
    /* A comparison with NAN would choose a branch in silence, so each term is watched. */
    bool met_undefined;
    double zero;
    binding bindings[];
};

static double watched(const binding *bound, double value)
{
    bound->evaluator->met_undefined |= !isfinite(value);
    return value;
}

static double look_up(void *data, double unused)
{
    (void)unused;
    const binding *bound = data;
    return watched(bound, mse_term_value(bound->term, bound->evaluator->situation));
}

static double look_back(void *data, double years, double skipped)
{
    const binding *bound = data;
    return watched(bound,
                   mse_term_over_years(bound->term, bound->evaluator->situation, years, skipped));
}

mse_evaluator *mse_evaluator_create(const mse_formula *formula, const mse_situation *situation)
{
    mse_evaluator *evaluator = calloc(1, sizeof *evaluator + formula->term_count * sizeof(binding));
    if (evaluator == NULL) {
        return NULL;
    }
    evaluator->situation = situation;
    evaluator->parser = mupCreate(muBASETYPE_FLOAT);
    mupClearFun(evaluator->parser);
    mupDefineVar(evaluator->parser, "zero", &evaluator->zero);
    for (size_t index = 0; index < MSE_FUNCTIONS; index++) {
        mupDefineMultFun(evaluator->parser, mse_functions[index].name, mse_functions[index].apply,
                         false);
    }
    for (size_t index = 0; index < formula->term_count; index++) {
        char name[24];
        snprintf(name, sizeof name, "t%zu", index);
        evaluator->bindings[index] = (binding){evaluator, &formula->terms[index]};
        binding *bound = &evaluator->bindings[index];
        if (mse_term_fewest_years(bound->term->kind) > 0) {
            mupDefineFunUserData2(evaluator->parser, name, look_back, bound, false);
        } else {
            mupDefineFunUserData1(evaluator->parser, name, look_up, bound, false);
        }
    }
    mupSetExpr(evaluator->parser, formula->program);
    if (mupError(evaluator->parser)) {
        mse_evaluator_free(evaluator);
        return NULL;
    }
    return evaluator;
}

void mse_evaluator_free(mse_evaluator *evaluator)
{
    if (evaluator != NULL) {
        mupRelease(evaluator->parser);
        free(evaluator);
    }
}

double mse_evaluate(mse_evaluator *evaluator)
{
    evaluator->met_undefined = false;
    const double value = mupEval(evaluator->parser);
    const bool is_defined =
        !mupError(evaluator->parser) && !evaluator->met_undefined && isfinite(value);
    return is_defined ? value : NAN;
}

bool mse_formula_uses(const mse_formula *formula, mse_term_kind kind)
{
    bool uses = false;
    for (size_t index = 0; index < formula->term_count; index++) {
        uses |= formula->terms[index].kind == kind;
    }
    return uses;
}

bool mse_formula_is_observed(const mse_formula *formula)
{
    bool is_observed = false;
    for (size_t index = 0; index < formula->term_count; index++) {
        is_observed |= mse_term_is_observed(formula->terms[index]);
    }
    return is_observed;
}
