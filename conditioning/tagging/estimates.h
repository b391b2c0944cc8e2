/* A fitted curve as the operating model's parameters, with a plain word on any that is in doubt. */
#ifndef MSE_TAGGING_ESTIMATES_H
#define MSE_TAGGING_ESTIMATES_H

#include "conditioning/tagging/fitting.h"

enum { MSE_MAX_GROWTH_PLACES = 64 };

/* A region, and the latitude at which it takes growth_k. */
typedef struct {
    const char *region; /* "" for all */
    double latitude;
} mse_growth_place;

typedef struct {
    bool has_season;
    const mse_growth_place *places; /* with none, there is no latitude effect */
    size_t place_count;
} mse_growth_request;

typedef struct {
    const char *parameter, *region;
    double value, error;
    double gradient[MSE_CURVE_TERMS]; /* by the curve's terms; 0 for growth_sd */
} mse_growth_estimate;

typedef struct {
    const mse_recaptures *animals;
    mse_growth_fit fit;
    mse_growth_estimate items[MSE_MAX_GROWTH_PLACES + 4];
    size_t count;
} mse_growth_estimates;

/* Fails, saying why, unless the curve can be used. Lesser doubts are warnings. */
MSE_CHECKED mse_status mse_estimate_growth(mse_growth_estimates *estimates,
                                           const mse_recaptures *animals,
                                           mse_growth_request request, mse_errors *errors);

double mse_growth_correlation(const mse_growth_estimates *estimates, size_t first, size_t second);

#endif
