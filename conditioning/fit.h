/* Fits a fishery's model to its indices and lengths. */
#ifndef MSE_FIT_H
#define MSE_FIT_H

#include "conditioning/fit/chains.h"

typedef struct {
    bool has_deviations;
    double least_harvest;
    size_t starts;
    uint64_t seed;
    size_t threads;    /* 0 is one for each processor */
    size_t chains;     /* 0 for no MCMC */
    size_t iterations; /* 0 suits the number of variables */
    mse_fit_watcher watcher;
} mse_fit_options;

/* A parameter, deviation or catchability. */
typedef struct {
    const char *id;
    double value;
    bool is_log;
    double sd;           /* on the log scale if so; NAN for one that was held */
    double lower, upper; /* of the 95% interval, from the chains if there are any */
    mse_verdict verdict;
    mse_mixing mixing; /* NAN without chains */
} mse_fitted;

typedef enum { MSE_LOWER, MSE_MIDDLE, MSE_UPPER, MSE_BAND_EDGES } mse_band_edge;

/* A stock's history over draws from the fitted fishery. The arrays are by year. */
typedef struct {
    double *spawning_ratio[MSE_BAND_EDGES], *biomass_t[MSE_BAND_EDGES];
} mse_fitted_history;

enum { MSE_MAX_FINDINGS = 100, MSE_DRAWS = 1000 };

/* Starts as {0}, must stay where it is, and is to be freed whatever happens. */
typedef struct {
    mse_arena arena;
    mse_fit_options options;
    mse_fit_problem problem;
    mse_objective objective;
    mse_mode mode;
    mse_chains chains;
    const mse_likelihood *best; /* its first lane holds the best fit */

    mse_fitted *fitted; /* the variables, and then the catchabilities */
    size_t count;
    double *correlations;          /* count by count */
    mse_folder folder;             /* the fitted fishery; empty if the search did not converge */
    mse_fitted_history *histories; /* by stock; NULL if that fishery cannot be run */

    double redrawn_share; /* of that fishery's replicates */

    bool has_converged, has_mixed;
    const char *failure;                    /* why this is no fit; NULL if it is one */
    const char *findings[MSE_MAX_FINDINGS]; /* what else a user must know, in plain words */
    size_t finding_count;
} mse_fit;

/* `tables` is the whole folder that `fishery` came from. A fit that fails to converge is still
 * MSE_OK, with a `failure`. */
MSE_CHECKED mse_status mse_fit_fishery(mse_fit *fit, const mse_fishery *fishery,
                                       const mse_folder *tables, mse_fit_options options,
                                       mse_errors *errors);
void mse_fit_free(mse_fit *fit);

/* What the best fit says that an index should have been. */
double mse_fit_prediction(const mse_fit *fit, size_t index);

/* The value of one of the chains' kept draws, counted through all chains. */
double mse_fit_draw(const mse_fit *fit, size_t fitted, size_t draw);

/* "tiger, trawl", without the stock if it is the only one, or MSE_ALL. */
const char *mse_fit_place(const mse_fit *fit, size_t stock, mse_fleets fleets, mse_arena *arena);

#endif
