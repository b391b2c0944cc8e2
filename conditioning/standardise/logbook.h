/* A logbook, read into the terms of a log-linear model of catch. */
#ifndef MSE_LOGBOOK_H
#define MSE_LOGBOOK_H

#include "conditioning/standardise/levels.h"
#include "support/dates.h"

enum {
    MSE_MAX_CHOSEN_TERMS = 40,
    MSE_MAX_MODEL_TERMS = MSE_MAX_CHOSEN_TERMS + 6, /* with those that need no naming */
    MSE_LOGBOOK_YEARS = 400                         /* the most fishing years that it can span */
};

typedef struct {
    mse_names gear;     /* "net", "log(hp)", "factor(ted)": terms that are part of fishing power */
    mse_names others;   /* further terms, that are not */
    mse_names without;  /* of region, vessel, area and effort */
    mse_names headings; /* "vessel=Boat name" */
    const char *stock;  /* NULL for none */
    size_t first_month;
    mse_date_order date_order;
    bool is_yearly, has_lunar, is_proportional; /* the last: catch to effort */
} mse_logbook_choices;

/* A factor has levels, and a covariate has values. Both are by record. */
typedef struct {
    const char *name;
    bool is_power;
    mse_levels names;
    uint32_t *levels;
    double *values;
} mse_model_term;

/* When and where a record was made. */
typedef struct {
    int16_t year; /* the fishing year */
    uint8_t step; /* months into it; 0 in a yearly index */
    uint8_t region;
} mse_period;

typedef struct {
    mse_arena arena;
    const char *path, *stock;
    size_t first_month;
    bool is_yearly;
    mse_levels regions; /* one, with a blank name, if the logbook has none */

    size_t count; /* of the records that are used */
    mse_period *periods;
    double *log_catch;  /* kg; over the effort where catch is proportional to that */
    double *log_effort; /* NULL unless it is a term */
    bool has_effort;
    mse_model_term terms[MSE_MAX_MODEL_TERMS];
    size_t term_count;

    size_t zero_count;
    mse_period *zero_periods;
    size_t incomplete_count;
} mse_logbook;

/* Free the logbook whether or not this succeeds. */
MSE_CHECKED mse_status mse_logbook_read(mse_logbook *logbook, const mse_file *file,
                                        const mse_logbook_choices *choices, mse_errors *errors);
void mse_logbook_free(mse_logbook *logbook);

#endif
