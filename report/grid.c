#include <math.h>
#include <string.h>

#include "report/grid_cells.h"
#include "report/numerals.h"

/* The array, moved if it needs room for one more item; NULL on failure. */
static void *with_room(mse_arena *arena, void *items, size_t count, size_t *capacity, size_t size)
{
    if (count < *capacity) {
        return items;
    }
    const size_t larger = 2 * count + 16;
    void *moved = mse_arena_alloc(arena, larger, size);
    if (moved != NULL) {
        *capacity = larger;
        if (count > 0) {
            memcpy(moved, items, count * size);
        }
    }
    return moved;
}

static const char *copy_or_null(mse_grid *grid, const char *text)
{
    return text == NULL ? NULL : mse_arena_copy(&grid->arena, text);
}

void mse_grid_add_column(mse_grid *grid, const char *name, const char *heading)
{
    mse_grid_column *columns = with_room(&grid->arena, grid->columns, grid->column_count,
                                         &grid->column_capacity, sizeof *columns);
    if (columns != NULL) {
        grid->columns = columns;
        columns[grid->column_count++] =
            (mse_grid_column){copy_or_null(grid, name), copy_or_null(grid, heading)};
    }
}

static void add_cell(mse_grid *grid, const char *shown, bool is_number, double value)
{
    mse_grid_cell *cells =
        with_room(&grid->arena, grid->cells, grid->cell_count, &grid->cell_capacity, sizeof *cells);
    if (cells != NULL) {
        grid->cells = cells;
        cells[grid->cell_count++] = (mse_grid_cell){mse_arena_copy(&grid->arena, shown),
                                                    grid->next_section, is_number, value};
        grid->next_section = NULL;
    }
}

void mse_grid_add_text(mse_grid *grid, const char *text)
{
    add_cell(grid, text, false, NAN);
}

void mse_grid_add_shown(mse_grid *grid, double value, const char *shown)
{
    add_cell(grid, shown, true, value);
}

void mse_grid_add_number(mse_grid *grid, double value)
{
    mse_grid_add_shown(grid, value, mse_readable(value).text);
}

void mse_grid_add_count(mse_grid *grid, size_t count)
{
    mse_grid_add_shown(grid, (double)count, mse_rounded((double)count, 0).text);
}

void mse_grid_add_section(mse_grid *grid, const char *title)
{
    grid->next_section = mse_arena_copy(&grid->arena, title);
}

/* Row 0 is the header. */
static void write_csv_row(const mse_grid *grid, size_t row, mse_text *output)
{
    const char *separator = "";
    for (size_t column = 0; column < grid->column_count; column++) {
        const char *name = grid->columns[column].name;
        if (name == NULL) {
            continue;
        }
        mse_text_add(output, separator);
        separator = ",";
        const mse_grid_cell cell =
            row == 0 ? (mse_grid_cell){.shown = name} : *mse_grid_at(grid, row - 1, column);
        if (!cell.is_number) {
            mse_text_add_csv(output, cell.shown);
        } else if (isfinite(cell.value)) {
            mse_text_add_exact(output, cell.value);
        }
    }
    mse_text_add(output, "\n");
}

mse_status mse_grid_write(const mse_grid *grid, mse_format format, mse_text *output,
                          mse_errors *errors)
{
    if (grid->arena.failed) {
        return mse_out_of_memory(errors);
    }
    if (format == MSE_FORMAT_CSV) {
        for (size_t row = 0; row <= mse_grid_rows(grid); row++) {
            write_csv_row(grid, row, output);
        }
    } else {
        mse_grid_write_aligned(grid, output);
    }
    return output->failed ? mse_out_of_memory(errors) : MSE_OK;
}

void mse_grid_free(mse_grid *grid)
{
    mse_arena_free(&grid->arena);
    *grid = (mse_grid){0};
}
