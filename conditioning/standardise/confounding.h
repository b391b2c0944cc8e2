/* What the records cannot tell apart. */
#ifndef MSE_STANDARDISE_CONFOUNDING_H
#define MSE_STANDARDISE_CONFOUNDING_H

#include "conditioning/standardise/regression.h"

/* Warns of each term with aliased columns, and names what it is confounded with. A term that has no
 * other columns is simply out of the model. For the rest, `freedom` becomes a change of the
 * coefficients that would fit as well, so a result that it would move is not determined. */
MSE_CHECKED mse_status mse_find_confounding(const mse_regression *fit, double *freedom,
                                            mse_errors *errors);

/* Whether a result that `freedom` moves by this much stays where it is, but for rounding. */
static inline bool mse_is_determined(double movement)
{
    return fabs(movement) < 1e-7;
}

#endif
