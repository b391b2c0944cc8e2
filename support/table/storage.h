/* How a table is held in memory. */
#ifndef MSE_TABLE_STORAGE_H
#define MSE_TABLE_STORAGE_H

#include "support/numbers.h"
#include "support/table.h"

/* What the cells show of the decimal mark that the file's writer uses. */
typedef struct {
    bool point, comma;  /* some number proves it */
    bool point_in_text; /* as in the formula 0.8*E_MSY */
} mse_decimal_evidence;

struct mse_table {
    mse_arena arena;
    const char *path;
    char separator;

    size_t column_count; /* the form's, then any others that are kept */
    const char **column_names;
    size_t *column_slots; /* MSE_NONE for a column that the file lacks */

    size_t slot_count;  /* a slot is a column of the file that is kept */
    size_t *slot_cells; /* its place in the header */

    size_t row_count, row_capacity;
    uint32_t *rows; /* for each row its number, then by slot where the cell starts in `pool` */
    mse_text pool;  /* the cells, each followed by a NUL; all blank ones are at 0 */

    mse_decimal_evidence evidence;
};

static inline uint32_t *mse_stored_row(const mse_table *table, size_t row)
{
    return table->rows + row * (table->slot_count + 1);
}

#endif
