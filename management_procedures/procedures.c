#include "management_procedures/procedures.h"

#include <stdlib.h>
#include <string.h>

#include "management_procedures/cells.h"

enum { NAME = MSE_PROCEDURE_CELLS, LIKE, DESCRIPTION, COLUMNS };

static const mse_column FORM[COLUMNS] = {
    [MSE_CELL_VESSELS] = {"vessels", false},
    [MSE_CELL_EFFORT] = {"effort", false},
    [MSE_CELL_TAC] = {"tac", false},
    [MSE_CELL_CATCH_CAP] = {"catch_cap", false},
    [MSE_CELL_CLOSURES] = {"closures", false},
    [MSE_CELL_CLOSE_BELOW] = {"close_below", false},
    [MSE_CELL_WATCH] = {"watch", false},
    [MSE_CELL_UPTAKE] = {"uptake", false},
    [MSE_CELL_UPTAKE_SD] = {"uptake_sd", false},
    [MSE_CELL_MAX_CHANGE] = {"max_change", false},
    [MSE_CELL_INTERVAL] = {"interval", false},
    [MSE_CELL_EFFORT_PATTERN] = {"effort_pattern", false},
    [MSE_CELL_X] = {"x", false},
    [NAME] = {"name", true},
    [LIKE] = {"like", false},
    [DESCRIPTION] = {"description", false},
};

const char *mse_procedure_cell_name(mse_procedure_cell cell)
{
    return FORM[cell].name;
}

typedef struct {
    const mse_table *table;
    size_t rows;
    const char **names;
    size_t *parents;       /* by row: the one that it is like, or MSE_NONE */
    mse_setting *settings; /* by row and cell */
    mse_errors *errors;
} sheet;

static mse_cell cell_at(const sheet *read, size_t row, size_t column)
{
    return (mse_cell){read->table, row, column, read->errors};
}

static void read_names(const sheet *read, mse_arena *arena)
{
    for (size_t row = 0; row < read->rows; row++) {
        const mse_cell cell = cell_at(read, row, NAME);
        read->names[row] = mse_arena_copy(arena, mse_cell_text(cell));
        const size_t twin = mse_names_find((mse_names){read->names, row}, read->names[row]);
        if (mse_cell_is_blank(cell)) {
            mse_cell_error(cell, "expected a name for the procedure");
        } else if (twin != MSE_NONE) {
            mse_cell_error(cell, "expected a name of its own; row %zu is \"%s\" too",
                           mse_table_row_number(read->table, twin), read->names[twin]);
        }
    }
}

/* A loop is reported at its first row, and cut there. */
static void read_parents(const sheet *read)
{
    for (size_t row = 0; row < read->rows; row++) {
        const mse_cell cell = cell_at(read, row, LIKE);
        const mse_names names = {read->names, read->rows};
        const bool is_none =
            mse_same_name(mse_cell_text(cell), "none") && mse_names_find(names, "none") == MSE_NONE;
        read->parents[row] = MSE_NONE;
        if (!mse_cell_is_blank(cell) && !is_none) {
            mse_cell_choice(cell, "procedure", names, &read->parents[row]);
        }
    }
    for (size_t row = 0; row < read->rows; row++) {
        size_t ancestor = read->parents[row];
        for (size_t hops = 0; hops < read->rows && ancestor != MSE_NONE && ancestor != row;
             hops++) {
            ancestor = read->parents[ancestor];
        }
        if (ancestor == row) {
            mse_cell_error(cell_at(read, row, LIKE),
                           "following `like` from \"%s\" makes a loop back to it; expected a row "
                           "that stands on its own",
                           read->names[row]);
            read->parents[row] = MSE_NONE;
        }
    }
}

static const mse_setting *inherited(const sheet *read, size_t row, mse_procedure_cell which)
{
    for (size_t from = row; from != MSE_NONE; from = read->parents[from]) {
        if (read->settings[from * MSE_PROCEDURE_CELLS + which].is_given) {
            return &read->settings[from * MSE_PROCEDURE_CELLS + which];
        }
    }
    return &read->settings[row * MSE_PROCEDURE_CELLS + which];
}

static void read_rows(mse_procedures *procedures, sheet *read, const mse_layout *layout)
{
    mse_arena *arena = &procedures->arena;
    mse_procedure *items = MSE_NEW(arena, mse_procedure, read->rows);
    read->names = MSE_NEW(arena, const char *, read->rows);
    read->parents = MSE_NEW(arena, size_t, read->rows);
    read->settings = MSE_NEW(arena, mse_setting, read->rows * MSE_PROCEDURE_CELLS);
    if (arena->failed) {
        return;
    }
    read_names(read, arena);
    read_parents(read);
    for (size_t at = 0; at < read->rows * MSE_PROCEDURE_CELLS; at++) {
        const mse_procedure_cell which = (mse_procedure_cell)(at % MSE_PROCEDURE_CELLS);
        read->settings[at] =
            mse_setting_read(cell_at(read, at / MSE_PROCEDURE_CELLS, which), which, layout, arena);
    }
    for (size_t row = 0; row < read->rows; row++) {
        const mse_setting *settings[MSE_PROCEDURE_CELLS];
        for (mse_procedure_cell which = 0; which < MSE_PROCEDURE_CELLS; which++) {
            settings[which] = inherited(read, row, which);
        }
        items[row].name = read->names[row];
        items[row].description =
            mse_arena_copy(arena, mse_cell_text(cell_at(read, row, DESCRIPTION)));
        mse_procedure_assemble(&items[row], settings, row, layout, arena);
    }
    procedures->items = items;
    procedures->count = read->rows;
}

mse_status mse_procedures_load(mse_procedures **procedures, const mse_file *file,
                               const mse_layout *layout, mse_errors *errors)
{
    *procedures = NULL;
    mse_table *table = NULL;
    MSE_TRY(mse_table_read(&table, file, (mse_table_form){FORM, COLUMNS, false}, errors));
    mse_errors found = {0};
    sheet read = {.table = table, .rows = mse_table_rows(table), .errors = &found};
    mse_procedures *loaded = calloc(1, sizeof *loaded);
    if (read.rows == 0 || read.rows > MSE_MAX_PROCEDURES) {
        mse_bad_input(&found, "%s: expected from 1 to %d procedures, found %zu", file->path,
                      MSE_MAX_PROCEDURES, read.rows);
    } else if (loaded != NULL) {
        mse_arena *arena = &loaded->arena;
        loaded->file =
            (mse_file){mse_arena_copy(arena, file->name), mse_arena_copy(arena, file->path),
                       mse_arena_copy_span(arena, file->bytes, file->size), file->size};
        read_rows(loaded, &read, layout);
    }
    const mse_status status =
        loaded == NULL || loaded->arena.failed ? mse_out_of_memory(&found) : found.status;
    mse_errors_take(errors, &found);
    mse_table_free(table);
    if (status == MSE_OK) {
        *procedures = loaded;
    } else {
        mse_procedures_free(loaded);
    }
    return status;
}

void mse_procedures_free(mse_procedures *procedures)
{
    if (procedures != NULL) {
        mse_arena_free(&procedures->arena);
        free(procedures);
    }
}

void mse_procedures_write(const mse_procedure *procedures, size_t count, mse_text *csv)
{
    mse_text_add(csv, FORM[NAME].name);
    for (mse_procedure_cell which = 0; which < MSE_PROCEDURE_CELLS; which++) {
        mse_text_printf(csv, ",%s", FORM[which].name);
    }
    mse_text_printf(csv, ",%s\n", FORM[DESCRIPTION].name);
    for (const mse_procedure *procedure = procedures; procedure < procedures + count; procedure++) {
        mse_text_add_csv(csv, procedure->name);
        for (mse_procedure_cell which = 0; which < MSE_CELL_X; which++) {
            mse_text_add(csv, ",");
            mse_text_add_csv(csv, procedure->cells[which]);
        }
        mse_text_add(csv, ",");
        if (!isnan(procedure->x)) {
            mse_text_add_exact(csv, procedure->x);
        }
        mse_text_add(csv, ",");
        mse_text_add_csv(csv, procedure->description);
        mse_text_add(csv, "\n");
    }
}
