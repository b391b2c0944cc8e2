/* procedures.csv, read and checked. */
#ifndef MSE_PROCEDURES_H
#define MSE_PROCEDURES_H

#include "support/observations.h"
#include "support/regulations.h"

enum { MSE_MAX_PROCEDURES = 1000 };

/* The columns that decide what a procedure does. */
typedef enum {
    MSE_CELL_VESSELS,
    MSE_CELL_EFFORT,
    MSE_CELL_TAC,
    MSE_CELL_CATCH_CAP,
    MSE_CELL_CLOSURES,
    MSE_CELL_CLOSE_BELOW,
    MSE_CELL_WATCH,
    MSE_CELL_UPTAKE,
    MSE_CELL_UPTAKE_SD,
    MSE_CELL_MAX_CHANGE,
    MSE_CELL_INTERVAL,
    MSE_CELL_EFFORT_PATTERN,
    MSE_CELL_X, /* the value of `x` in the row's formulas */
    MSE_PROCEDURE_CELLS
} mse_procedure_cell;

const char *mse_procedure_cell_name(mse_procedure_cell cell);

struct mse_situation;

/* A rule written in C. It is asked for the amount of each limit of one kind that the row's cells
 * name, in place of their formulas: one replicate a call, from many threads at once. */
typedef struct {
    double (*decide)(const void *context, const struct mse_situation *situation,
                     const mse_limit *limit);
    const void *context;
    mse_limit_kind kind;
} mse_custom_rule;

typedef struct {
    const char *name;
    const char *description; /* the user's own; may be "" */
    /* With `like` and `none` resolved and decimal commas made points: two procedures whose cells
     * are equal give equal results, unless one is `custom`. */
    const char *cells[MSE_PROCEDURE_CELLS];
    const char *places[MSE_PROCEDURE_CELLS]; /* "FILE, row R, column C", where each was written */
    double x;                                /* NAN if the row gives none */
    mse_regulations regulations;
    const struct mse_rule *rule;   /* its formulas, for the manager */
    const mse_custom_rule *custom; /* NULL for an ordinary row */
} mse_procedure;

typedef struct {
    mse_arena arena;
    mse_file file; /* their own copy */
    const mse_procedure *items;
    size_t count;
} mse_procedures;

/* Records every mistake it can find, and then leaves *procedures NULL. */
MSE_CHECKED mse_status mse_procedures_load(mse_procedures **procedures, const mse_file *file,
                                           const mse_layout *layout, mse_errors *errors);
void mse_procedures_free(mse_procedures *procedures);

/* Adds a table that reads back as the same procedures, with no `like`. */
void mse_procedures_write(const mse_procedure *procedures, size_t count, mse_text *csv);

bool mse_procedure_uses_x(const mse_procedure *procedure);

/* Refuses a formula that names a reference point which this fishery does not have, or an `x` that
 * has no value. */
MSE_CHECKED mse_status mse_procedure_check(const mse_procedure *procedure, const mse_layout *layout,
                                           const mse_reference *reference, mse_errors *errors);

/* What a fishery cannot show its managers. */
typedef struct {
    mse_fleets unmeasured; /* their effort has no unit */
    bool has_lengths[MSE_MAX_STOCKS];
} mse_blind_spots;

/* Refuses an observation that can never have a value, and warns of catch rates with no unit. */
MSE_CHECKED mse_status mse_procedure_check_observations(const mse_procedure *procedure,
                                                        const mse_layout *layout,
                                                        const mse_blind_spots *blind,
                                                        mse_errors *errors);

/* Adds what the procedure does, in sentences for fishers and managers. */
void mse_procedure_explain(const mse_procedure *procedure, const mse_layout *layout,
                           const char *effort_unit, const mse_reference *reference, mse_text *text);

#endif
