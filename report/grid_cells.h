/* The inside of a grid, for the files that write it out. */
#ifndef MSE_GRID_CELLS_H
#define MSE_GRID_CELLS_H

#include "report/grid.h"

typedef struct mse_grid_column {
    const char *name, *heading;
} mse_grid_column;

typedef struct mse_grid_cell {
    const char *shown;
    const char *section; /* in a row's first cell; NULL if the row starts none */
    bool is_number;
    double value;
} mse_grid_cell;

static inline size_t mse_grid_rows(const mse_grid *grid)
{
    return grid->column_count == 0 ? 0 : grid->cell_count / grid->column_count;
}

static inline const mse_grid_cell *mse_grid_at(const mse_grid *grid, size_t row, size_t column)
{
    return &grid->cells[row * grid->column_count + column];
}

/* Aligned for a terminal. A failed allocation marks `output` as failed. */
void mse_grid_write_aligned(const mse_grid *grid, mse_text *output);

#endif
