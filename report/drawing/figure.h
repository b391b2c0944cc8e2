/* A chart's page, filled from the top down: title, legend, panels, notes. */
#ifndef MSE_FIGURE_H
#define MSE_FIGURE_H

#include "report/drawing/svg.h"

typedef struct {
    mse_text body;
    mse_arena arena; /* for anything that the chart needs until it is finished */
    const char *title;
    double width; /* inside the margins */
    double used;  /* the height filled so far */
} mse_figure;

/* A figure starts as {0}, and its arena can be used before this. */
void mse_figure_start(mse_figure *figure, double width, const char *title, const char *subtitle);

/* The next band across the page. */
mse_area mse_figure_take(mse_figure *figure, double height);

void mse_figure_add_paragraph(mse_figure *figure, mse_font font, const char *text);

/* A heading on a tinted band across the page. */
void mse_figure_add_banner(mse_figure *figure, const char *fill, const char *text);

/* Text that stays within an area, on as many lines as it has room for. */
void mse_figure_label(mse_figure *figure, mse_area area, mse_anchor anchor, mse_font font,
                      const char *text);

/* Adds the document to `svg`, and frees the figure whatever the result. */
MSE_CHECKED mse_status mse_figure_finish(mse_figure *figure, mse_text *svg, mse_errors *errors);

/* For a figure that is given up. */
void mse_figure_free(mse_figure *figure);

/* The `index`th of `count` equal columns of an area. */
mse_area mse_area_column(mse_area area, size_t index, size_t count, double gap);

#endif
