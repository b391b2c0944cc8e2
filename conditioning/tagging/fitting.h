/* A growth curve fitted to one sex's recaptures, by least squares weighted for time at liberty. */
#ifndef MSE_TAGGING_FITTING_H
#define MSE_TAGGING_FITTING_H

#include "conditioning/tagging/curve.h"

typedef struct {
    bool has_season, has_latitude;
} mse_growth_model;

typedef enum {
    MSE_GROWTH_FITTED,
    MSE_GROWTH_TOO_FEW,
    MSE_GROWTH_NOT_CONVERGED,
    MSE_GROWTH_SINGULAR, /* the recaptures say nothing of `culprit` */
    MSE_GROWTH_NO_MEMORY
} mse_growth_outcome;

typedef struct {
    mse_growth_model model;
    mse_growth_curve curve;
    double covariance[MSE_CURVE_TERMS][MSE_CURVE_TERMS]; /* 0 for terms that are not fitted */
    double sd, sd_error;                                 /* of one month's growth */
    size_t culprit;
} mse_growth_fit;

enum { MSE_LEAST_RECAPTURES = 10 };

mse_growth_outcome mse_growth_fit_curve(mse_growth_fit *fit, const mse_recaptures *animals,
                                        mse_growth_model model);

/* Observed less expected length, in mm, scaled to the spread of one month. */
double mse_growth_residual(const mse_growth_curve *curve, const mse_recapture *animal);

#endif
