/* What the printed tables share. */
#ifndef MSE_PAGE_H
#define MSE_PAGE_H

#include "report/grid.h"
#include "report/wording.h"

/* The title and subtitle may both be NULL, and so may the note. None is written in CSV. */
typedef struct {
    const char *title, *subtitle, *note;
} mse_captions;

/* Writes the grid among its captions, and frees it whatever the result. */
MSE_CHECKED mse_status mse_page_finish(mse_grid *grid, mse_captions captions, mse_format format,
                                       mse_text *output, mse_errors *errors);

/* Adds columns from pairs of a name and a heading. */
void mse_page_add_columns(mse_grid *grid, const char *const columns[][2], size_t count);

void mse_page_add_value(mse_grid *grid, mse_notation notation, double value);

/* "Scenario: base. Catch (catch_t), t a year" */
void mse_page_add_measure_section(mse_grid *grid, const mse_selection *selection,
                                  mse_summary_key key, mse_notation notation);

/* The run's own captions, with this note. */
mse_captions mse_page_captions(const mse_selection *selection, const char *note, mse_arena *arena);

/* How to write the standard errors of values in `notation`: a digit or two finer. */
mse_notation mse_error_notation(mse_notation notation, mse_extent errors);

/* The measures of a short table: those chosen, or else the usual few. `shown` has room for
 * MSE_MEASURES; the result is how many it holds. */
size_t mse_leading_measures(const mse_selection *selection, mse_measure *shown);

/* Numbers each scenario, procedure and stock of the run, so that rows can be looked up. */
size_t mse_case_count(const mse_selection *selection);
size_t mse_case_place(const mse_selection *selection, mse_summary_key key);
/* MSE_NONE if the run lacks one of the names. */
size_t mse_case_named(const mse_selection *selection, const char *scenario, const char *procedure,
                      const char *stock);

#endif
