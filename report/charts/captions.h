/* The words around a chart of a run's results. */
#ifndef MSE_CAPTIONS_H
#define MSE_CAPTIONS_H

#include "report/drawing/figure.h"
#include "report/selection.h"

/* Starts the figure with the fishery, the replicates and, if only one is shown, the scenario. */
void mse_chart_start(mse_figure *figure, const mse_selection *selection, double width);

/* `advice` follows "How to read it: ". */
void mse_chart_add_advice(mse_figure *figure, const char *advice);

/* Lists the procedures that have a description, or a name too long for a row. */
void mse_chart_explain_procedures(mse_figure *figure, const mse_selection *selection);
void mse_chart_explain_measures(mse_figure *figure, const mse_selection *selection,
                                const mse_measure *measures, size_t count);

#endif
