/* What a table in memory can be asked. */
#include <stdlib.h>

#include "support/table/storage.h"

void mse_table_free(mse_table *table)
{
    if (table != NULL) {
        mse_arena_free(&table->arena);
        mse_text_free(&table->pool);
        free(table->rows);
        free(table);
    }
}

size_t mse_table_rows(const mse_table *table)
{
    return table != NULL ? table->row_count : 0;
}

size_t mse_table_columns(const mse_table *table)
{
    return table != NULL ? table->column_count : 0;
}

bool mse_table_has(const mse_table *table, size_t column)
{
    return column < mse_table_columns(table) && table->column_slots[column] != MSE_NONE;
}

const char *mse_table_column_name(const mse_table *table, size_t column)
{
    return column < mse_table_columns(table) ? table->column_names[column] : "";
}

const char *mse_table_path(const mse_table *table)
{
    return table != NULL ? table->path : "";
}

size_t mse_table_row_number(const mse_table *table, size_t row)
{
    return row < mse_table_rows(table) ? mse_stored_row(table, row)[0] : 0;
}

const char *mse_cell_text(mse_cell cell)
{
    const mse_table *table = cell.table;
    if (cell.row >= mse_table_rows(table) || !mse_table_has(table, cell.column)) {
        return "";
    }
    return table->pool.data + mse_stored_row(table, cell.row)[1 + table->column_slots[cell.column]];
}

bool mse_cell_is_blank(mse_cell cell)
{
    return mse_cell_text(cell)[0] == '\0';
}

/* Spreadsheets part cells with semicolons where the comma is taken as the decimal mark. */
bool mse_table_has_decimal_commas(const mse_table *table)
{
    if (table == NULL || table->evidence.point) {
        return false;
    }
    return table->evidence.comma || (table->separator == ';' && !table->evidence.point_in_text);
}

mse_number_style mse_table_number_style(const mse_table *table)
{
    if (table == NULL) {
        return MSE_PLAIN_NUMBERS;
    }
    const mse_decimal_evidence evidence = table->evidence;
    if (evidence.point && !evidence.comma) {
        return (mse_number_style){.point = MSE_MARK_DECIMAL, .comma = MSE_MARK_THOUSANDS};
    }
    if (evidence.comma && !evidence.point) {
        /* Among commas that part cells, one "0,5" is too little to make 1.125 a thousand. */
        const bool trusted = table->separator != ',';
        return (mse_number_style){.point = trusted ? MSE_MARK_THOUSANDS : MSE_MARK_UNSETTLED,
                                  .comma = MSE_MARK_DECIMAL};
    }
    if (table->separator == ';') {
        return (mse_number_style){.point = MSE_MARK_UNSETTLED, .comma = MSE_MARK_UNSETTLED};
    }
    return MSE_PLAIN_NUMBERS;
}
