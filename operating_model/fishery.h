/* A fishery's description: its folder of tables, validated and read-only. */
#ifndef MSE_FISHERY_H
#define MSE_FISHERY_H

#include "operating_model/parameters.h"
#include "support/layout.h"

/* The largest fishery that is read; layout.h limits the regions, stocks and fleets. */
enum {
    MSE_MAX_CLASSES = 500,
    MSE_MAX_HISTORY_YEARS = 500,
    MSE_MAX_PROJECTION_YEARS = 200,
    MSE_MAX_SCENARIOS = 200,
    MSE_MAX_PARAMETER_ROWS = 20000,
    MSE_MAX_CORRELATED_ROWS = 500,
    MSE_MAX_NAME_BYTES = 64,
    MSE_MAX_HISTORY_CELLS = 10000000, /* years by steps by stocks by fleets */
    MSE_MAX_PRICE_CELLS = 10000000,   /* steps by fleets by the classes of all stocks */
    MSE_MAX_GROWTH_CELLS = 100000000  /* steps by regions by sexes by classes squared */
};

enum { MSE_MALE, MSE_FEMALE, MSE_SEXES };

typedef enum {
    MSE_LENGTH_STOCK,
    MSE_DELAY_DIFFERENCE_STOCK,
    MSE_PRODUCTION_STOCK,
    MSE_STOCK_KINDS
} mse_stock_kind;
typedef enum { MSE_BEVERTON_HOLT, MSE_RICKER } mse_recruitment_curve;
typedef enum {
    MSE_FIXED,
    MSE_NORMAL,
    MSE_LOGNORMAL,
    MSE_LOGITNORMAL,
    MSE_UNIFORM
} mse_distribution;
typedef enum { MSE_PRICE_TREND, MSE_FUEL_TREND, MSE_POWER_TREND, MSE_TRENDS } mse_trend;

/* A lookup ignores the qualifiers that its parameter does not take. */
typedef struct {
    size_t stock, region, sex, fleet;
} mse_where;

/* One random variable: a row of parameters.csv, scenarios.csv or recruitment.csv. */
typedef struct {
    mse_parameter parameter;
    mse_distribution distribution;
    double value, sd;
    double lower, upper; /* infinite where blank */
    mse_range valid;   /* a draw outside is drawn again: the parameter's range, within the row's */
    const char *id;    /* "" if none */
    const char *place; /* "parameters.csv, row 7", for messages */
    uint64_t stream;   /* hashes the id, or else the names that qualify the row, so that editing
                        * other rows leaves this one's luck alone */
    size_t draws_column; /* in draws.csv, or MSE_NONE */
    size_t scenario;     /* MSE_ALL for a row outside scenarios.csv */
    bool estimate;
} mse_parameter_row;

typedef struct {
    const char *name;
    bool keeps_past;                    /* all its rows are `is_future`, so base's history serves */
    const size_t *rows[MSE_PARAMETERS]; /* read through mse_fishery_row */
    const double *trends[MSE_TRENDS];   /* by projection year; 1 without trends.csv */
} mse_scenario;

typedef struct {
    mse_stock_kind kind;
    mse_recruitment_curve curve;
    size_t classes; /* of length; 1 for a stock without lengths */
    double first_length, length_step;
    const double *spawning_pattern; /* by step; all 1 without spawning_pattern.csv */
    const double *movement;         /* by step, from and to: shares, those that stay included */
    const double *price;            /* by step, fleet and class: per kg; 0 without one */
    const double *grade;            /* the same: from 1, among the rows of one overlay */
    const size_t *deviation_rows;   /* by history year; MSE_NONE for no deviation */
} mse_stock_description;

/* Yearly rows are already spread over steps. */
typedef struct {
    const double *catch_kg;        /* by year, step, stock and fleet */
    const double *effort;          /* by year, step and fleet; 0 where not recorded */
    const double *standard_effort; /* the same, times the recorded fishing power */
} mse_history;

/* The rows that correlations.csv names, and the lower Cholesky factor of their correlations. */
typedef struct {
    const size_t *rows;
    size_t count;
    const double *factor; /* count by count */
} mse_correlations;

typedef struct {
    const double *values; /* by sample and column */
    size_t samples, columns;
} mse_posterior;

typedef struct {
    const double *vessels, *fishing_power; /* by rising number of vessels */
    size_t count;
} mse_fleet_sizes;

/* When, where and of what an observation was made. */
typedef struct {
    size_t year; /* of the history, from 0 */
    mse_steps steps;
    size_t stock;
    mse_fleets fleets;
} mse_occasion;

typedef struct {
    mse_occasion occasion;
    double value, cv; /* the cv is NAN where blank */
    bool is_at_start;
} mse_index;

typedef struct {
    double from, to, count; /* `to` may be infinite */
} mse_length_bin;

typedef struct {
    mse_occasion occasion;
    size_t sex;                 /* or MSE_ALL */
    const mse_length_bin *bins; /* by rising length */
    size_t bin_count;
} mse_length_sample;

/* What `fit` fits to. Each list is in order of year. */
typedef struct {
    const mse_index *indices;
    const mse_length_sample *samples;
    size_t index_count, sample_count;
} mse_evidence;

typedef struct {
    mse_arena arena;
    mse_folder folder; /* the fishery's own copy of the tables it read, less procedures.csv */
    const char *name, *effort_unit, *currency;
    mse_layout layout;
    const mse_stock_description *stocks;
    const mse_parameter_row *rows;
    size_t row_count;
    const mse_scenario *scenarios; /* base is first */
    mse_names scenario_names;
    mse_correlations correlations;
    mse_posterior posterior;
    mse_history history;
    mse_evidence evidence;
    const char *usual_closures; /* as a procedure would write them; "" for none */
    /* By step and fleet. The commercial fleets' weights sum to 1; a survey has 1 where it is made.
     */
    const double *effort_pattern;
    const double *usual_pattern; /* the same, under the usual closures */
    const double *reallocation;  /* by fleet from and fleet to */
    mse_fleet_sizes fleet_sizes;
    bool has_prices;
} mse_fishery;

/* Records every mistake it can find, and then leaves *fishery NULL. */
MSE_CHECKED mse_status mse_fishery_load(mse_fishery **fishery, const mse_folder *folder,
                                        mse_errors *errors);

/* The same, with `horizon` years of projection in place of the folder's own, unless it is 0. */
MSE_CHECKED mse_status mse_fishery_load_for(mse_fishery **fishery, const mse_folder *folder,
                                            size_t horizon, mse_errors *errors);

/* Whether a file of that name is one of a fishery's tables, or its procedures. */
bool mse_is_table_name(const char *name);

/* A fishery with only its layout, so that procedures can be checked although other tables have
 * mistakes. NULL if the layout has one too. */
mse_fishery *mse_fishery_load_layout(const mse_folder *folder);
void mse_fishery_free(mse_fishery *fishery);

/* The row that sets a parameter there, or MSE_NONE. */
size_t mse_fishery_row(const mse_fishery *fishery, size_t scenario, mse_parameter parameter,
                       mse_where where);

/* That row's `value`, or else the parameter's fallback. */
double mse_fishery_central(const mse_fishery *fishery, size_t scenario, mse_parameter parameter,
                           mse_where where);

/* The effort pattern, by step and fleet, once each fleet's wholly closed steps have handed their
 * effort to its open ones. A fleet that is never open has none. Surveys ignore closures. */
void mse_fishery_plan(const mse_fishery *fishery, const double *closed_share, double *plan);

#endif
