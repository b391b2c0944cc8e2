/* The one table of charts. */
#ifndef MSE_CHARTS_H
#define MSE_CHARTS_H

#include "report/selection.h"

struct mse_sheet;
typedef mse_status mse_chart_drawer(struct mse_sheet *sheet);

/* Why a chart has nothing to show for a selection; NULL if it has. */
typedef const char *mse_chart_obstacle(const mse_selection *selection);

typedef struct {
    const char *name;    /* "boxes" */
    const char *title;   /* a heading in plain words */
    const char *purpose; /* one line, for --help */
    mse_chart_drawer *draw;
    mse_chart_obstacle *obstacle;
    bool has_measures;       /* if not, it ignores a choice of measures */
    bool has_differences;    /* if not, it ignores against_baseline */
    bool shows_one_scenario; /* the first, unless scenarios were chosen */
} mse_chart;

/* The first is the default. */
size_t mse_chart_count(void);
const mse_chart *mse_chart_at(size_t index);

/* NULL if there is no such chart. */
const mse_chart *mse_chart_named(const char *name);

/* The same, but an unknown name is bad input, with a hint. */
MSE_CHECKED mse_status mse_chart_find(const mse_chart **chart, const char *name,
                                      mse_errors *errors);

/* False for an unknown chart, and for one with nothing to show, such as `scenarios` with only one
 * scenario. Drawing such a chart is bad input. */
bool mse_chart_applies(const char *name, const mse_selection *selection);

/* Adds a whole SVG document. A NULL name is the default chart; an unknown one is bad input. */
MSE_CHECKED mse_status mse_chart_draw(const char *name, const mse_selection *selection,
                                      mse_text *svg, mse_errors *errors);

#endif
