#include "conditioning/standardise/cholesky.h"

#include <math.h>

/* Of a column's sum of squares. Rounding in sums over millions of records stays well under it. */
static const double LEAST_NEW_SHARE = 1e-9;

enum { PARTIAL_SUMS = 8, ROWS_TOGETHER = 16 };

/* Sums side by side vectorise, and give the same result on every processor. */
double mse_dot_product(const double *first, const double *second, size_t count)
{
    double sums[PARTIAL_SUMS] = {0};
    size_t at = 0;
    for (; at + PARTIAL_SUMS <= count; at += PARTIAL_SUMS) {
        for (size_t part = 0; part < PARTIAL_SUMS; part++) {
            sums[part] += first[at + part] * second[at + part];
        }
    }
    double total = 0;
    for (; at < count; at++) {
        total += first[at] * second[at];
    }
    for (size_t part = 0; part < PARTIAL_SUMS; part++) {
        total += sums[part];
    }
    return total;
}

/* Solves for one entry, given those from `first` up to it, and zeros before that. */
static void substitute(mse_triangle factor, double *vector, size_t first, size_t column)
{
    const double *row = mse_triangle_row(factor, column);
    const double known = mse_dot_product(row + first, vector + first, column - first);
    vector[column] = row[column] == 0 ? 0 : (vector[column] - known) / row[column];
}

void mse_triangle_factor(mse_triangle matrix, const double *scales)
{
    /* Several rows share each pass over the finished ones, which may not fit in the cache. */
    for (size_t start = 0; start < matrix.size; start += ROWS_TOGETHER) {
        const size_t end =
            start + ROWS_TOGETHER < matrix.size ? start + ROWS_TOGETHER : matrix.size;
        for (size_t column = 0; column < end; column++) {
            if (column >= start) {
                double *row = mse_triangle_row(matrix, column);
                const double left = row[column] - mse_dot_product(row, row, column);
                row[column] = left > LEAST_NEW_SHARE * scales[column] ? sqrt(left) : 0;
            }
            for (size_t row = column < start ? start : column + 1; row < end; row++) {
                substitute(matrix, mse_triangle_row(matrix, row), 0, column);
            }
        }
    }
}

void mse_triangle_forward(mse_triangle factor, double *vector)
{
    size_t first = 0;
    while (first < factor.size && vector[first] == 0) {
        first++;
    }
    for (size_t column = first; column < factor.size; column++) {
        substitute(factor, vector, first, column);
    }
}

void mse_triangle_backward(mse_triangle factor, double *vector)
{
    for (size_t column = factor.size; column-- > 0;) {
        const double *row = mse_triangle_row(factor, column);
        const bool is_aliased = row[column] == 0;
        vector[column] /= is_aliased ? 1 : row[column];
        for (size_t earlier = 0; earlier < column; earlier++) {
            vector[earlier] -= row[earlier] * vector[column];
        }
    }
}
