/* Estimates of growth as tables of a fishery. */
#ifndef MSE_TAGGING_ROWS_H
#define MSE_TAGGING_ROWS_H

#include "conditioning/tagging/estimates.h"

typedef struct {
    const mse_growth_estimates *sexes;
    size_t sex_count;
    const char *stock; /* NULL for none */
    const char *file_name;
} mse_growth_rows;

void mse_write_growth_parameters(mse_growth_rows rows, mse_text *text);
void mse_write_growth_correlations(mse_growth_rows rows, mse_text *text);

#endif
