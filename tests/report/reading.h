/* Reads a chart as a person would: by the labels on its axes. */
#ifndef MSE_TESTS_READING_H
#define MSE_TESTS_READING_H

#include "report/selection.h"
#include "tests/harness.h"

/* The chart, after checking that it is well formed and that every place in it is a number. */
const char *chart_text(const char *name, const mse_selection *selection);

/* What follows the first `mark`. */
const char *after(const char *svg, const char *mark);
double attribute(const char *svg, const char *name);
size_t count_of(const char *svg, const char *mark);

/* The value at a place on the next x axis, or the next y axis. */
double value_at(const char *svg, double x);
double height_at(const char *svg, double y);

/* A corner, from 0, of the next line or band. */
typedef struct {
    double x, y;
} corner;
corner corner_of(const char *svg, size_t index);

#endif
