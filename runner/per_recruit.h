/* Yield and value per recruit, against fishing mortality and size at first capture. */
#ifndef MSE_PER_RECRUIT_H
#define MSE_PER_RECRUIT_H

#include "operating_model/fishery.h"

enum { MSE_MAX_CAPTURE_SIZES = 7, MSE_MORTALITY_STEPS = 40 };

typedef struct {
    size_t scenario, stock;
    double highest_mortality; /* NAN chooses one */
    const double *sizes;      /* each stands in for every selectivity_l50; none chooses some */
    size_t size_count;
} mse_per_recruit_request;

/* By fishing mortality, from 0. Value is NAN without prices. */
typedef struct {
    double size; /* NAN for the fleets' present selectivity */
    double grams[MSE_MORTALITY_STEPS + 1], value[MSE_MORTALITY_STEPS + 1];
    double spawning[MSE_MORTALITY_STEPS + 1]; /* over that of an unfished recruit */
} mse_per_recruit_curve;

typedef struct {
    const mse_fishery *fishery;
    size_t scenario, stock;
    double mortality[MSE_MORTALITY_STEPS +
                     1]; /* a year, on fully selected animals: the mean over regions */
    double effort[MSE_MORTALITY_STEPS + 1]; /* the fishery's; NAN where it has no unit */
    mse_per_recruit_curve curves[MSE_MAX_CAPTURE_SIZES + 1]; /* the present selectivity is first */
    size_t curve_count;
} mse_per_recruit;

/* At the central parameter values, with effort spread by the usual pattern. */
MSE_CHECKED mse_status mse_find_per_recruit(mse_per_recruit *found, const mse_fishery *fishery,
                                            mse_per_recruit_request request, mse_errors *errors);

#endif
