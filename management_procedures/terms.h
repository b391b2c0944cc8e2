/* The names that a formula may use for what a manager knows, and their values. */
#ifndef MSE_TERMS_H
#define MSE_TERMS_H

#include "support/observations.h"
#include "support/regulations.h"

typedef enum {
    MSE_TERM_X,
    MSE_TERM_YEAR,
    /* From here on, each replicate has its own value. */
    MSE_TERM_LAST_LIMIT,
    MSE_TERM_LAST_EFFORT,
    MSE_TERM_LAST_CATCH,
    MSE_TERM_LAST_SURVEY,
    /* From here on, each takes a number of years. */
    MSE_TERM_SURVEY,
    MSE_TERM_SURVEY_SLOPE,
    MSE_TERM_CATCH_RATE,
    MSE_TERM_CATCH_RATE_SLOPE,
    MSE_TERM_MEAN_LENGTH,
    MSE_TERM_STATUS,
    MSE_NAMED_TERMS,
    MSE_TERM_POINT = MSE_NAMED_TERMS
} mse_term_kind;

const char *mse_term_name(mse_term_kind kind);

/* The fewest years that give it a value; 0 if it takes no number of years. */
int mse_term_fewest_years(mse_term_kind kind);

/* The part of the fishery that a clause, or one name in it, is about. */
typedef struct {
    size_t stock; /* or MSE_ALL */
    mse_fleets fleets;
} mse_scope;

static inline bool mse_scope_has_stock(mse_scope scope, size_t stock)
{
    return scope.stock == MSE_ALL || scope.stock == stock;
}

typedef struct {
    mse_term_kind kind;
    mse_scope scope;
    mse_goal goal; /* these two for a reference point */
    mse_point_aspect aspect;
} mse_term;

static inline bool mse_term_is_observed(mse_term term)
{
    return term.kind >= MSE_TERM_LAST_LIMIT && term.kind != MSE_TERM_POINT;
}

/* One decision for one replicate. */
typedef struct mse_situation {
    const mse_layout *layout;
    const mse_reference *reference;
    const mse_observations *observations;
    size_t lane;
    size_t year; /* of the projection, from 0 */
    size_t cell; /* the step and fleet of a catch-rate trigger; else MSE_NONE */
    double x, last_limit;
} mse_situation;

/* NAN where it is undefined, such as the catch rate of years without fishing. */
double mse_term_value(const mse_term *term, const mse_situation *situation);

/* For a term that takes years: over that many, before the latest `skipped`. */
double mse_term_over_years(const mse_term *term, const mse_situation *at, double years,
                           double skipped);

#endif
