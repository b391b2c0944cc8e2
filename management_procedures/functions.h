/* The arithmetic functions of formulas. Each passes on a NAN, and so never hides one. */
#ifndef MSE_FUNCTIONS_H
#define MSE_FUNCTIONS_H

#include <stddef.h>

typedef struct {
    const char *name;
    size_t arguments; /* 0 for two or more */
    double (*apply)(const double *arguments, int count);
} mse_function;

enum { MSE_FUNCTIONS = 10 };
extern const mse_function mse_functions[MSE_FUNCTIONS];

#endif
