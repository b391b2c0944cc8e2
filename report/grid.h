/* A printed table of text and numbers. */
#ifndef MSE_GRID_H
#define MSE_GRID_H

#include "support/arena.h"
#include "support/text.h"

enum { MSE_PAGE_COLUMNS = 100 };

typedef enum { MSE_FORMAT_TEXT, MSE_FORMAT_CSV } mse_format;

/* Starts as {0}. Add the columns, then the cells row by row. Text is copied. A failed allocation
 * is reported once, by mse_grid_write. */
typedef struct {
    mse_arena arena;
    struct mse_grid_column *columns;
    struct mse_grid_cell *cells;
    size_t column_count, cell_count;
    size_t column_capacity, cell_capacity;
    const char *next_section;
} mse_grid;

/* `name` heads the column in CSV, and `heading` for readers, where "\n" starts another line. A
 * column whose name or heading is NULL is left out of that form. */
void mse_grid_add_column(mse_grid *grid, const char *name, const char *heading);

void mse_grid_add_text(mse_grid *grid, const char *text);

/* CSV has every digit, and a blank for NAN. Readers see it as mse_readable gives it. */
void mse_grid_add_number(mse_grid *grid, double value);
void mse_grid_add_count(mse_grid *grid, size_t count);

/* For a number that readers should see in a form of the caller's, such as "12%". */
void mse_grid_add_shown(mse_grid *grid, double value, const char *shown);

/* Between rows: a line for readers that stands over the rows that follow. */
void mse_grid_add_section(mse_grid *grid, const char *title);

MSE_CHECKED mse_status mse_grid_write(const mse_grid *grid, mse_format format, mse_text *output,
                                      mse_errors *errors);
void mse_grid_free(mse_grid *grid);

#endif
