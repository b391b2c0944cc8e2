/* What a fit estimates, and from which data. */
#ifndef MSE_FIT_PROBLEM_H
#define MSE_FIT_PROBLEM_H

#include "operating_model/reach.h"

/* A row that the search moves. It works on z, in which 1 is a large change and 0 is the start. */
typedef struct {
    size_t row;
    bool is_log; /* the value is start * exp(z), or else start + scale * z */
    double scale;
    double lower, upper; /* of z */
    size_t stock, year;  /* of a deviation; the stock is MSE_NONE for any other row */
} mse_variable;

typedef struct {
    size_t stock;
    mse_fleets fleets;
    size_t count;
    double least_sd; /* 0, unless deviations could otherwise fit the series exactly */
    double steps;    /* that one of its values covers, on average */
} mse_index_series;

/* A catchability that follows from the rest: from recorded effort, or else from the series. */
typedef struct {
    size_t stock, fleet;
    size_t series; /* MSE_NONE if it has none */
    bool is_from_effort;
    const mse_parameter_row *prior; /* its row, if that is to be estimated; or NULL */
} mse_derived;

/* A stock's estimated deviations. Their spread is held between the two bounds. */
typedef struct {
    size_t count;
    double least_sd, most_sd;
} mse_deviations;

typedef struct {
    mse_arena arena;
    const mse_fishery *given;
    mse_fishery *fishery; /* the same, with a row for every deviation */
    mse_reach reach;
    double least_harvest;

    mse_variable *variables;
    size_t count;
    mse_deviations deviations[MSE_MAX_STOCKS];
    mse_index_series *series;
    size_t series_count;
    size_t *series_of;   /* by index */
    double *relative_sd; /* by index: with a geometric mean of 1 in each series */
    mse_derived *derived;
    size_t derived_count;
} mse_fit_problem;

/* `problem` starts as {0} but for `least_harvest`, and is to be freed whatever the result. */
MSE_CHECKED mse_status mse_problem_pose(mse_fit_problem *problem, const mse_fishery *given,
                                        bool has_deviations, mse_errors *errors);
void mse_problem_free(mse_fit_problem *problem);

double mse_variable_value(const mse_fit_problem *problem, size_t index, double z);

/* In units of z, but by the value there, so that a verdict does not depend on the start. */
double mse_large_change(const mse_fit_problem *problem, size_t index, double z);

/* Whether that is the end of the search's own reach, and no bound of the row's. */
bool mse_is_at_furthest(const mse_fit_problem *problem, size_t index, double z);

/* A place in the calendar, which wraps round. */
static inline bool mse_is_peak(mse_parameter parameter)
{
    return parameter == MSE_RECRUITMENT_PEAK || parameter == MSE_GROWTH_PEAK ||
           parameter == MSE_CATCHABILITY_PEAK;
}

/* Minus the log of the row's prior, less a constant; 0 without one. */
double mse_prior_cost(const mse_parameter_row *row, double value);

/* The log of how much of the prior's own scale a unit of z covers there, less a constant. */
double mse_prior_stretch(const mse_fit_problem *problem, size_t index, double z);

/* The parameter that holds the spread of a stock's deviations. */
static inline mse_parameter mse_spread_parameter(const mse_stock_description *stock)
{
    return stock->kind == MSE_PRODUCTION_STOCK ? MSE_PROCESS_SD : MSE_RECRUITMENT_SD;
}

/* The weights, by step and fleet, with which an observation averages over its occasion. */
typedef struct {
    const double *by_cell; /* NULL is even */
    mse_fleets fleets;
    double total;
} mse_blend;

mse_blend mse_blend_of(const mse_fit_problem *problem, const mse_occasion *occasion);

static inline double mse_blend_weight(const mse_blend *blend, size_t cell)
{
    return (blend->by_cell != NULL ? blend->by_cell[cell] : 1) / blend->total;
}

/* The parts of posing a problem. */
MSE_CHECKED mse_status mse_problem_list_series(mse_fit_problem *problem, mse_errors *errors);
void mse_problem_list_derived(mse_fit_problem *problem, mse_errors *errors);

#endif
