/* A selection of made-up results, with quantiles that a test sets as it likes. */
#ifndef MSE_TESTS_MADE_UP_H
#define MSE_TESTS_MADE_UP_H

#include "report/tables.h"
#include "tests/harness.h"

#define NAMES(...)                                                                                 \
    ((mse_names){(const char *[]){__VA_ARGS__}, MSE_COUNT(((const char *[]){__VA_ARGS__}))})

/* prefix1, prefix2 and so on. */
mse_names numbered_names(const char *prefix, size_t count);

/* 1000 replicates of one stock. Every measure is undefined until it is set. */
mse_selection *made_up_selection(mse_names scenarios, mse_names procedures);

/* The quantiles are the median plus -4, -1, 0, 2 and 5 times `spread`; the mean is one over. */
void set_result(mse_selection *selection, mse_summary_key key, double median, double spread);

/* Sets the usual measures of every case to sizes like a real fishery's. */
void set_usual_results(mse_selection *selection, double relative_spread);

void choose_one(mse_subset *subset, size_t index);

typedef mse_status table_writer(const mse_selection *, mse_format, mse_text *, mse_errors *);
const char *table_text(table_writer *write, const mse_selection *selection, mse_format format);
size_t longest_line(const char *text);

#endif
