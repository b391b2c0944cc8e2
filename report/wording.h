/* The words and units that tables and charts share. Text lasts as long as the arena. */
#ifndef MSE_WORDING_H
#define MSE_WORDING_H

#include "report/extent.h"
#include "report/numerals.h"
#include "report/selection.h"

/* Text of the measures' table, with the fishery's own {effort} and {currency} filled in. */
const char *mse_in_own_units(const mse_run_facts *run, const char *text, mse_arena *arena);

/* How values that are seen together are written: shares as percentages, and millions as such. */
typedef struct {
    double factor;
    int decimals;
    const char *unit; /* "million AUD a year" */
} mse_notation;

mse_notation mse_notation_for(const mse_run_facts *run, const char *unit, mse_extent values,
                              mse_arena *arena);
mse_numeral mse_noted(mse_notation notation, double value);

/* Of a measure's quantiles, over the scenarios and procedures shown. */
mse_extent mse_measure_extent(const mse_selection *selection, size_t stock, mse_measure measure);

/* The fishery's name, with the stock if one was chosen. */
const char *mse_subject(const mse_selection *selection, mse_arena *arena);

/* "Scenario: base", with the stock where there are several. The indices are among all names. */
const char *mse_scenario_heading(const mse_selection *selection, size_t scenario, size_t stock,
                                 mse_arena *arena);

/* "1,000 replicates, projected from 2011 to 2020 (run 1, seed 1)" */
const char *mse_run_description(const mse_run_facts *run, mse_arena *arena);
const char *mse_replicates_in_words(const mse_run_facts *run, mse_arena *arena);

#endif
