/* A Cholesky factor that passes over each column which earlier ones explain, as R's lm does. GSL's
 * either fail on such a matrix or reorder it. */
#ifndef MSE_STANDARDISE_CHOLESKY_H
#define MSE_STANDARDISE_CHOLESKY_H

#include <stdbool.h>
#include <stddef.h>

/* A lower triangle, packed by rows. */
typedef struct {
    size_t size;
    double *entries;
} mse_triangle;

static inline double *mse_triangle_row(mse_triangle triangle, size_t row)
{
    return triangle.entries + row * (row + 1) / 2;
}

static inline bool mse_is_aliased(mse_triangle factor, size_t column)
{
    return mse_triangle_row(factor, column)[column] == 0;
}

double mse_dot_product(const double *first, const double *second, size_t count);

/* Replaces a symmetric matrix with its factor L. What is left of a column is judged against its
 * entry in `scales`. */
void mse_triangle_factor(mse_triangle matrix, const double *scales);

/* In place: L z = v, with z = 0 at aliased columns. */
void mse_triangle_forward(mse_triangle factor, double *vector);

/* In place: L' x = v, where x at aliased columns keeps what v holds there. */
void mse_triangle_backward(mse_triangle factor, double *vector);

#endif
