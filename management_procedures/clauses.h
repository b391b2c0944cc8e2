/* The cells that hold amounts: clauses such as `nsw Nov-Dec: 0.8*MSY`, parted by semicolons. */
#ifndef MSE_CLAUSES_H
#define MSE_CLAUSES_H

#include "management_procedures/formula.h"
#include "management_procedures/procedures.h"

/* In each cell. Three cells make limits, and they must fit MSE_MAX_LIMITS together. */
enum { MSE_MAX_CLAUSES = 80 };

typedef struct {
    mse_scope scope;
    mse_months months;
    mse_steps steps;
    const char *who; /* the names before the colon; "" for none */
    mse_formula amount;
} mse_clause;

typedef struct {
    const mse_clause *items;
    size_t count;
} mse_clauses;

/* What a procedure's cells say, beyond its regulations. */
typedef struct mse_rule {
    const mse_clause *const *limits; /* in the order of the regulations' limits */
    mse_clauses triggers;            /* of close_below */
    double max_change;               /* INFINITY for none */
    size_t interval;
    const double *pattern; /* by step and fleet; NULL for none */
} mse_rule;

static inline mse_procedure_cell mse_limit_cell(mse_limit_kind kind)
{
    static const mse_procedure_cell cells[] = {[MSE_EFFORT_LIMIT] = MSE_CELL_EFFORT,
                                               [MSE_TAC] = MSE_CELL_TAC,
                                               [MSE_CATCH_CAP] = MSE_CELL_CATCH_CAP};
    return cells[kind];
}

/* Reads the passage as the cell `which`. `plain` gets it back in a form that any table reads alike.
 */
bool mse_clauses_read(mse_clauses *clauses, const mse_passage *passage, mse_procedure_cell which,
                      mse_text *plain);

#endif
