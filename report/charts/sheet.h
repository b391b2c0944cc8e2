/* A chart of a run's results while it is being drawn, and the words around it. */
#ifndef MSE_SHEET_H
#define MSE_SHEET_H

#include "report/drawing/legend.h"
#include "report/letters.h"
#include "report/wording.h"
#include "results_db/chart_queries.h"
#include "runner/risks.h"

enum { MSE_SHEET_WIDTH = 1180, MSE_SECTION_GAP = 14, MSE_PANEL_HEADING_HEIGHT = 50 };

typedef struct mse_sheet {
    const mse_selection *selection; /* against the baseline, its summaries are the differences */
    const char *title;
    size_t replicates; /* those drawn, where a chart reads single replicates */
    mse_figure figure;
    mse_errors *errors;
} mse_sheet;

/* Starts the figure with the title, the fishery, the run and, if only one is shown, the scenario.
 */
void mse_sheet_start(mse_sheet *sheet, double width);

/* Heads a scenario's part of the sheet, unless it is the only one. The index is among those shown.
 */
void mse_sheet_add_scenario(mse_sheet *sheet, size_t scenario);

/* A measure's label and unit, in the MSE_PANEL_HEADING_HEIGHT pixels above the area. */
void mse_sheet_head_panel(mse_sheet *sheet, mse_area area, const char *label, const char *unit);

/* Writes a shown procedure's name at the top of its panel, and gives the rest of the area. Every
 * name takes the height that the longest needs. */
mse_area mse_sheet_name_panel(mse_sheet *sheet, size_t procedure, mse_area area);
double mse_sheet_name_height(const mse_sheet *sheet, double width);

/* `advice` follows "How to read it: ". */
void mse_sheet_add_advice(mse_sheet *sheet, const char *advice);

/* Lists the procedures that have a description, or a name too long for a row. */
void mse_sheet_explain_procedures(mse_sheet *sheet);
void mse_sheet_explain_measures(mse_sheet *sheet, const mse_measure *measures, size_t count);

/* Against the baseline, the unit is that of a change. */
mse_notation mse_sheet_notation(mse_sheet *sheet, const char *unit, mse_extent values);

/* "Catch (t a year)" */
const char *mse_sheet_axis_title(mse_sheet *sheet, const char *label, mse_notation notation);

/* The indices are among those shown; procedure MSE_NONE is the history. */
mse_case_key mse_case_shown(const mse_selection *selection, size_t scenario, size_t procedure);
const mse_summary_row *mse_summary_shown(const mse_selection *selection, size_t scenario,
                                         size_t procedure, mse_measure measure);

/* NAN if the rows do not have it. */
double mse_risk_among(const mse_selection *selection, const mse_risk_row *rows, size_t count,
                      mse_case_key key, mse_risk risk);

/* The spawning levels, which are undefined unless they are those of the stock shown. */
MSE_CHECKED mse_status mse_sheet_levels(mse_sheet *sheet, size_t scenario,
                                        mse_spawning_levels *levels);

/* A whole percentage, which never rounds a small chance to none or a large one to certainty. */
mse_numeral mse_percentage(double probability);

#endif
