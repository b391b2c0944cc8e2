/* A grid as lines for a terminal. Each section repeats the headings, so that it reads alone. */
#include <string.h>

#include "report/grid_cells.h"
#include "report/letters.h"

enum { GAP = 2, MOST_HEADING_LINES = 4 };

typedef struct {
    size_t column, width;
    bool is_right_aligned;
    const char *heading[MOST_HEADING_LINES]; /* NULL after the last line */
} visible_column;

typedef struct {
    const mse_grid *grid;
    visible_column *columns;
    size_t count, heading_lines;
    size_t spaces_owed; /* written only when something follows, so no line ends in spaces */
    mse_text *output;
} aligned_table;

static size_t larger(size_t first, size_t second)
{
    return first > second ? first : second;
}

static void measure_column(aligned_table *table, size_t column, mse_arena *arena)
{
    visible_column *visible = &table->columns[table->count++];
    visible->column = column;
    const char *rest = table->grid->columns[column].heading;
    for (size_t line = 0; line < MOST_HEADING_LINES && *rest != '\0'; line++) {
        const size_t length = line + 1 < MOST_HEADING_LINES ? strcspn(rest, "\n") : strlen(rest);
        visible->heading[line] = mse_arena_copy_span(arena, rest, length);
        visible->width = larger(visible->width, mse_columns(visible->heading[line]));
        table->heading_lines = larger(table->heading_lines, line + 1);
        rest += length + (rest[length] == '\n');
    }
    for (size_t row = 0; row < mse_grid_rows(table->grid); row++) {
        const mse_grid_cell *cell = mse_grid_at(table->grid, row, column);
        visible->width = larger(visible->width, mse_columns(cell->shown));
        visible->is_right_aligned |= cell->is_number;
    }
}

static void write_field(aligned_table *table, size_t index, const char *text)
{
    const visible_column *visible = &table->columns[index];
    const size_t spare = visible->width - mse_columns(text);
    table->spaces_owed += visible->is_right_aligned ? spare : 0;
    if (*text != '\0') {
        mse_text_printf(table->output, "%*s", (int)table->spaces_owed, "");
        mse_add_harmless(table->output, text);
        table->spaces_owed = 0;
    }
    table->spaces_owed += GAP + (visible->is_right_aligned ? 0 : spare);
    if (index + 1 == table->count) {
        mse_text_add(table->output, "\n");
        table->spaces_owed = 0;
    }
}

static void write_headings(aligned_table *table)
{
    for (size_t line = 0; line < table->heading_lines; line++) {
        for (size_t index = 0; index < table->count; index++) {
            const char *text = table->columns[index].heading[line];
            write_field(table, index, text == NULL ? "" : text);
        }
    }
    for (size_t index = 0; index < table->count; index++) {
        for (size_t dash = 0; dash < table->columns[index].width; dash++) {
            mse_text_add(table->output, "-");
        }
        mse_text_add(table->output, index + 1 < table->count ? "  " : "\n");
    }
}

static void write_rows(aligned_table *table)
{
    for (size_t row = 0; row < mse_grid_rows(table->grid); row++) {
        const char *section = mse_grid_at(table->grid, row, 0)->section;
        if (section != NULL) {
            mse_text_add(table->output, row > 0 ? "\n" : "");
            mse_add_paragraph(table->output, section, MSE_PAGE_COLUMNS);
        }
        if (section != NULL || row == 0) {
            write_headings(table);
        }
        for (size_t index = 0; index < table->count; index++) {
            write_field(table, index,
                        mse_grid_at(table->grid, row, table->columns[index].column)->shown);
        }
    }
}

void mse_grid_write_aligned(const mse_grid *grid, mse_text *output)
{
    mse_arena arena = {0};
    aligned_table table = {.grid = grid, .output = output};
    table.columns = MSE_NEW(&arena, visible_column, grid->column_count);
    for (size_t column = 0; table.columns != NULL && column < grid->column_count; column++) {
        if (grid->columns[column].heading != NULL) {
            measure_column(&table, column, &arena);
        }
    }
    if (mse_grid_rows(grid) == 0) {
        write_headings(&table);
    }
    write_rows(&table);
    output->failed |= arena.failed;
    mse_arena_free(&arena);
}
