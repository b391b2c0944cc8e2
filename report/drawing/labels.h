/* Labels for scattered points, kept clear of the points and of each other. */
#ifndef MSE_LABELS_H
#define MSE_LABELS_H

#include "report/drawing/svg.h"

typedef struct {
    mse_xy point;
    const char *text; /* NULL for a point that is not drawn */
    const char *colour;
    mse_area place; /* of the text, once it has been found */
} mse_label;

/* Finds each label the nearest free place in the area. False if one had to overlap something. */
bool mse_labels_place(mse_label *labels, size_t count, mse_area area);

/* A label that is not beside its point is joined to it by a line. */
void mse_labels_draw(mse_text *svg, const mse_label *labels, size_t count);

#endif
