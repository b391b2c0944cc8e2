#include "management_procedures/functions.h"

#include <math.h>

static double smallest(const double *values, int count)
{
    double least = values[0];
    for (int index = 1; index < count; index++) {
        least = values[index] < least || isnan(values[index]) ? values[index] : least;
    }
    return least;
}

static double largest(const double *values, int count)
{
    double most = values[0];
    for (int index = 1; index < count; index++) {
        most = values[index] > most || isnan(values[index]) ? values[index] : most;
    }
    return most;
}

static double ramp(const double *arguments, int count)
{
    (void)count;
    const double value = arguments[0];
    const double limit = arguments[1];
    const double target = arguments[2];
    if (isnan(value + limit + target)) {
        return NAN;
    }
    return limit == target ? (double)(value >= target)
                           : fmax(0, fmin(1, (value - limit) / (target - limit)));
}

#define OF_ONE(name, function)                                                                     \
    static double name(const double *arguments, int count)                                         \
    {                                                                                              \
        (void)count;                                                                               \
        return function(arguments[0]);                                                             \
    }

OF_ONE(absolute, fabs)
OF_ONE(square_root, sqrt)
OF_ONE(exponential, exp)
OF_ONE(logarithm, log)
OF_ONE(nearest, round)
OF_ONE(rounded_down, floor)

const mse_function mse_functions[MSE_FUNCTIONS] = {
    {"ramp", 3, ramp},          {"min", 0, smallest},     {"max", 0, largest},
    {"abs", 1, absolute},       {"sqrt", 1, square_root}, {"exp", 1, exponential},
    {"log", 1, logarithm},      {"ln", 1, logarithm},     {"round", 1, nearest},
    {"floor", 1, rounded_down},
};
