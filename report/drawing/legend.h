/* What a chart's marks and names mean. */
#ifndef MSE_LEGEND_H
#define MSE_LEGEND_H

#include "report/drawing/figure.h"
#include "report/drawing/marks.h"

typedef struct {
    mse_mark *mark;
    mse_colour colour;
    const char *label;
} mse_legend_entry;

/* The entries run across the page, on as many lines as they need. */
void mse_figure_add_legend(mse_figure *figure, const mse_legend_entry *entries, size_t count);

typedef struct {
    const char *name, *meaning;
} mse_term;

/* A line for each term, with its meaning beside it. Without terms it adds nothing. */
void mse_figure_add_glossary(mse_figure *figure, const char *heading, const mse_term *terms,
                             size_t count);

#endif
