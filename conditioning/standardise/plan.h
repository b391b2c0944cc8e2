/* From the user's choices to the columns of a logbook that the model needs. */
#ifndef MSE_STANDARDISE_PLAN_H
#define MSE_STANDARDISE_PLAN_H

#include "conditioning/standardise/logbook.h"

enum {
    MSE_LOG_DATE,
    MSE_LOG_YEAR,
    MSE_LOG_CALENDAR_YEAR,
    MSE_LOG_CATCH_KG,
    MSE_LOG_CATCH_T,
    MSE_LOG_STOCK,
    MSE_LOG_REGION,
    MSE_LOG_VESSEL,
    MSE_LOG_AREA,
    MSE_LOG_EFFORT,
    MSE_LOG_MONTH,
    MSE_LOG_COLUMNS
};

typedef enum {
    MSE_TERM_AS_FOUND, /* a covariate if the column holds numbers, or else a factor */
    MSE_TERM_FACTOR,
    MSE_TERM_MONTH,
    MSE_TERM_NUMBER,
    MSE_TERM_LOG,
    MSE_TERM_MOON,
    MSE_TERM_MOON_AHEAD
} mse_term_kind;

typedef struct {
    const char *name;
    mse_term_kind kind;
    size_t column;
    bool is_power;
} mse_planned_term;

typedef struct {
    mse_table *table;
    bool uses[MSE_LOG_COLUMNS];
    size_t catch_column;
    mse_planned_term terms[MSE_MAX_MODEL_TERMS];
    size_t term_count;
} mse_logbook_plan;

/* The caller frees plan->table, whether or not this succeeds. */
MSE_CHECKED mse_status mse_logbook_open(mse_logbook_plan *plan, const mse_file *file,
                                        const mse_logbook_choices *choices, mse_arena *arena,
                                        mse_errors *errors);

#endif
