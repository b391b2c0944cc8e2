/* From a file to a table in memory. */
#include <stdlib.h>

#include "support/characters.h"
#include "support/table/columns.h"
#include "support/table/decoding.h"
#include "support/table/dialect.h"
#include "support/table/storage.h"

enum { FIRST_ROW_CAPACITY = 16 };

typedef enum { NAMED, FREE_TEXT, UNNAMED } heading_kind;

typedef struct {
    mse_table *table;
    mse_records records;
    mse_errors *errors;
    heading_kind *headings;
    size_t heading_count;
    size_t needed_cells; /* up to the last heading that is kept and is not free text */
    size_t row_names;    /* 1 if each row starts with a name that has no cell in the header */
    bool warned_of_short_row;
} reader;

static mse_status read_header(reader *from, size_t header_row, mse_table_form form)
{
    mse_table *table = from->table;
    const mse_records *header = &from->records;
    bool found = false;
    do {
        found = mse_records_next(&from->records);
    } while (found && header->number < header_row);
    MSE_TRY(mse_records_check(header, table->path, from->errors));
    if (!found) {
        return mse_bad_input(from->errors, "%s: the file is empty; expected a row of column names",
                             table->path);
    }
    MSE_TRY(mse_columns_match(table, header, form, from->errors));
    from->heading_count = header->count;
    from->headings = MSE_NEW(&table->arena, heading_kind, header->count);
    if (table->arena.failed) {
        return mse_out_of_memory(from->errors);
    }
    for (size_t cell = 0; cell < header->count; cell++) {
        const char *heading = mse_records_cell(header, cell);
        if (heading[0] == '\0' && cell > 0) { /* the first column may hold R's row names */
            from->headings[cell] = UNNAMED;
        } else if (mse_heading_is_free_text(heading)) {
            from->headings[cell] = FREE_TEXT;
        }
    }
    for (size_t slot = 0; slot < table->slot_count; slot++) {
        if (from->headings[table->slot_cells[slot]] == NAMED) {
            from->needed_cells = table->slot_cells[slot] + 1;
        }
    }
    return MSE_OK;
}

/* False if the row has too many cells for its meaning to be known. */
static bool check_shape(reader *from)
{
    const mse_records *row = &from->records;
    const char *path = from->table->path;
    const size_t width = row->width - from->row_names;
    const size_t count = row->count - from->row_names;
    if (width > from->heading_count) {
        mse_bad_input(from->errors,
                      "%s, row %zu: the row has %zu cells but the header has %zu; a cell that "
                      "holds a \"%c\" needs double quotes round it",
                      path, row->number, width, from->heading_count, from->table->separator);
        return false;
    }
    if (count < from->needed_cells && !from->warned_of_short_row) {
        from->warned_of_short_row = true;
        mse_warn(from->errors,
                 "%s, row %zu: the row stops after %zu of the header's %zu cells; the rest are "
                 "read as blank, here and in any later short row",
                 path, row->number, count, from->heading_count);
    }
    for (size_t cell = 0; cell < width; cell++) {
        if (from->headings[cell] == UNNAMED &&
            *mse_records_cell(row, cell + from->row_names) != '\0') {
            from->headings[cell] = FREE_TEXT;
            mse_warn(from->errors, "%s, row %zu: column %zu has no name, so it is ignored", path,
                     row->number, cell + 1);
        }
    }
    return true;
}

static void weigh_decimal_mark(mse_decimal_evidence *evidence, const char *cell)
{
    const char *point = evidence->point ? NULL : strchr(cell, '.');
    if (point == NULL && (evidence->comma || strchr(cell, ',') == NULL)) {
        return;
    }
    const char mark = mse_number_decimal_mark(cell);
    evidence->point |= mark == '.';
    evidence->comma |= mark == ',';
    evidence->point_in_text |= point != NULL && mark == 0 && mse_is_digit(point[1]);
}

static mse_status make_room_for_row(reader *from)
{
    mse_table *table = from->table;
    if (table->row_count == MSE_MAX_ROWS ||
        (table->row_count + 1) * table->slot_count > MSE_MAX_CELLS) {
        return mse_bad_input(from->errors,
                             "%s, row %zu: the table passes the limit of %d rows or %d cells",
                             table->path, from->records.number, MSE_MAX_ROWS, MSE_MAX_CELLS);
    }
    if (table->row_count < table->row_capacity) {
        return MSE_OK;
    }
    const size_t capacity = table->row_capacity == 0 ? FIRST_ROW_CAPACITY : 2 * table->row_capacity;
    uint32_t *rows = realloc(table->rows, capacity * (table->slot_count + 1) * sizeof *rows);
    if (rows == NULL) {
        return mse_out_of_memory(from->errors);
    }
    table->rows = rows;
    table->row_capacity = capacity;
    return MSE_OK;
}

/* A row with nothing in the columns that are kept counts as empty. */
static mse_status store_row(reader *from)
{
    mse_table *table = from->table;
    MSE_TRY(make_room_for_row(from));
    uint32_t *stored = mse_stored_row(table, table->row_count);
    stored[0] = (uint32_t)from->records.number;
    const size_t pool_before = table->pool.length;
    for (size_t slot = 0; slot < table->slot_count; slot++) {
        const size_t place = table->slot_cells[slot];
        const char *cell = mse_records_cell(&from->records, place + from->row_names);
        if (cell[0] == '\0' || strcmp(cell, "NA") == 0) {
            stored[1 + slot] = 0;
            continue;
        }
        cell = mse_csv_undefused(cell);
        stored[1 + slot] = (uint32_t)table->pool.length;
        mse_text_add_span(&table->pool, cell, strlen(cell) + 1);
        if (from->headings[place] == NAMED) {
            weigh_decimal_mark(&table->evidence, cell);
        }
    }
    table->row_count += table->pool.length > pool_before;
    return table->pool.failed ? mse_out_of_memory(from->errors) : MSE_OK;
}

/* R's write.table numbers the rows in quotes, and leaves that column out of the header. */
static bool starts_with_row_name(const reader *from)
{
    const mse_records *row = &from->records;
    return row->count == from->heading_count + 1 && strncmp(row->raw, "\"1\"", 3) == 0 &&
           row->width == row->count;
}

static mse_status read_rows(reader *from)
{
    size_t ragged_rows = 0;
    mse_text_add_span(&from->table->pool, "", 1);
    for (bool first = true; ragged_rows < MSE_MAX_MESSAGES && mse_records_next(&from->records);
         first = false) {
        if (first && starts_with_row_name(from)) {
            from->row_names = 1;
        }
        if (check_shape(from)) {
            MSE_TRY(store_row(from));
        } else {
            ragged_rows++;
        }
    }
    MSE_TRY(mse_records_check(&from->records, from->table->path, from->errors));
    return ragged_rows == 0 ? MSE_OK : MSE_BAD_INPUT;
}

static mse_status read_text(mse_table *table, const char *text, mse_table_form form,
                            mse_errors *errors)
{
    const mse_dialect dialect = mse_dialect_find(text, form);
    table->separator = dialect.separator;
    reader from = {.table = table, .errors = errors};
    mse_records_init(&from.records, dialect.text, dialect.separator);
    mse_status status = read_header(&from, dialect.header_row, form);
    if (status == MSE_OK) {
        status = read_rows(&from);
    }
    mse_records_free(&from.records);
    return status;
}

mse_status mse_table_read(mse_table **table, const mse_file *file, mse_table_form form,
                          mse_errors *errors)
{
    *table = NULL;
    MSE_TRY(mse_file_check_size(file->path, file->size, errors));
    mse_table *fresh = calloc(1, sizeof *fresh);
    if (fresh == NULL) {
        return mse_out_of_memory(errors);
    }
    fresh->path = mse_arena_copy(&fresh->arena, file->path);
    mse_arena scratch = {0};
    const char *text = "";
    mse_status status = mse_decode(&text, file, &scratch, errors);
    if (status == MSE_OK) {
        status = read_text(fresh, text, form, errors);
    }
    mse_arena_free(&scratch);
    if (status == MSE_OK) {
        *table = fresh;
    } else {
        mse_table_free(fresh);
    }
    return status;
}
