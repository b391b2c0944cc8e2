/* draws.csv: posterior samples, one column for each id. */
#include "operating_model/tables/loader.h"

/* The row that a column's heading names, or MSE_NONE after a mistake. */
static size_t claim_row(mse_loader *loader, const mse_table *table, size_t column)
{
    const char *id = mse_table_column_name(table, column);
    mse_text why = {0};
    size_t row = mse_find_id(loader, id, &why);
    if (row != MSE_NONE) {
        const mse_parameter_info *info = mse_parameter_describe(loader->rows[row].parameter);
        if (info->is_fixed) {
            mse_text_printf(&why, "%s is the same in every replicate", info->name);
        } else if (loader->rows[row].draws_column != MSE_NONE) {
            mse_text_add(&why, "another column has the same id");
        } else {
            loader->rows[row].draws_column = column;
        }
    }
    if (why.length > 0) {
        mse_bad_input(loader->errors, "%s, column %s: %s", mse_table_path(table), id, why.data);
        row = MSE_NONE;
    }
    loader->scratch.failed |= why.failed;
    mse_text_free(&why);
    return row;
}

void mse_read_draws(mse_loader *loader)
{
    mse_cell cell = mse_open_table(loader, MSE_DRAWS_CSV, (mse_table_form){.keeps_others = true});
    if (cell.table == NULL) {
        return;
    }
    const size_t samples = mse_table_rows(cell.table);
    const size_t columns = mse_table_columns(cell.table);
    if (samples == 0 || columns == 0) {
        mse_table_error(loader, MSE_DRAWS_CSV, "expected a row of ids, and samples under it");
        return;
    }
    size_t *rows = mse_new_indices(&loader->scratch, columns);
    double *values = mse_arena_alloc(loader->arena, samples * columns, sizeof *values);
    if (!mse_has_memory(loader)) {
        return;
    }
    for (size_t column = 0; column < columns && mse_has_room(loader->errors); column++) {
        rows[column] = claim_row(loader, cell.table, column);
    }
    for (; mse_has_row(cell); cell.row++) {
        for (cell.column = 0; cell.column < columns; cell.column++) {
            if (rows[cell.column] != MSE_NONE) {
                mse_cell_number(cell, loader->rows[rows[cell.column]].valid,
                                &values[cell.row * columns + cell.column]);
            }
        }
    }
    loader->fishery->posterior = (mse_posterior){values, samples, columns};
}
