/* Least squares for log catch = an effect for each period and region + the logbook's terms. The
 * periods are absorbed, so the equations that are solved have only the terms' coefficients. */
#ifndef MSE_STANDARDISE_REGRESSION_H
#define MSE_STANDARDISE_REGRESSION_H

#include "conditioning/standardise/cholesky.h"
#include "conditioning/standardise/logbook.h"

enum { MSE_MAX_COEFFICIENTS = 5000 };

/* The records of one period and region, which lie together. */
typedef struct {
    mse_period period;
    size_t first, count;
    double effect; /* the fitted log catch where every column is 0 */
} mse_period_group;

/* A term's columns. A factor has one for each level but its commonest. */
typedef struct {
    size_t first, end;
    size_t baseline;
    double centre;         /* a covariate's mean, which its column is measured from */
    size_t rank;           /* columns that are not aliased */
    double sum_of_squares; /* explained after the periods and the terms before it */
} mse_term_columns;

typedef struct {
    mse_arena arena;
    const mse_logbook *logbook;
    mse_period_group *groups; /* by region and then by time */
    size_t group_count;
    mse_term_columns terms[MSE_MAX_MODEL_TERMS];
    mse_triangle factor;
    double *scales;       /* each column's sum of squares */
    double *coefficients; /* 0 where aliased */
    double total_squares, residual_squares;
    size_t residual_df;
    double variance;
} mse_regression;

/* Free the regression whether or not this succeeds. It sorts the logbook's records into
 * groups, and refers to them. */
MSE_CHECKED mse_status mse_regress(mse_regression *fit, mse_logbook *logbook, mse_errors *errors);
void mse_regression_free(mse_regression *fit);

/* MSE_NONE for the baseline. */
size_t mse_level_column(const mse_term_columns *term, size_t level);

/* Adds `weight` times each of the group's rows of the design to `sums`. */
void mse_group_add_rows(const mse_regression *fit, const mse_period_group *group, double weight,
                        double *sums);

/* The mean over the group of each row of the design times `vector`. */
double mse_group_mean(const mse_regression *fit, const mse_period_group *group,
                      const double *vector);

/* The variance of a weighted sum of the coefficients. It spoils `weights`. */
double mse_contrast_variance(const mse_regression *fit, double *weights);

#endif
