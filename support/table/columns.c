#include "support/table/columns.h"

#include "support/characters.h"
#include "support/table/storage.h"

static const char *skip_punctuation(const char *text)
{
    while (*text != '\0' && strchr(" \t\n_.-()[]:*", *text) != NULL) {
        text++;
    }
    return text;
}

static bool is_same_month(const char *heading, const char *name)
{
    for (size_t month = 0; month < MSE_MONTHS; month++) {
        if (strcmp(name, mse_month_name(month)) == 0) {
            mse_skip(&heading, "X"); /* R's prefix for a heading that is a number */
            return mse_month_parse(heading) == month;
        }
    }
    return false;
}

bool mse_heading_is(const char *heading, const char *name)
{
    const char *found = skip_punctuation(heading);
    const char *wanted = skip_punctuation(name);
    while (*found != '\0' && mse_lower(*found) == mse_lower(*wanted)) {
        found = skip_punctuation(found + 1);
        wanted = skip_punctuation(wanted + 1);
    }
    return (*found == '\0' && *wanted == '\0') || is_same_month(heading, name);
}

bool mse_heading_is_free_text(const char *heading)
{
    return mse_heading_is(heading, "source") || mse_heading_is(heading, "description") ||
           mse_heading_is(heading, "notes");
}

/* What R and pandas call a column of row names once it has been read and saved again. */
static bool is_row_names(const char *heading)
{
    return strcmp(heading, "X") == 0 || strcmp(heading, "...1") == 0 ||
           strcmp(heading, "row.names") == 0 || strcmp(heading, "Unnamed: 0") == 0;
}

static size_t find_known(mse_table_form form, const char *heading)
{
    for (size_t column = 0; column < form.count; column++) {
        if (mse_heading_is(heading, form.columns[column].name)) {
            return column;
        }
    }
    return MSE_NONE;
}

static void keep(mse_table *table, size_t column, size_t cell)
{
    table->column_slots[column] = table->slot_count;
    table->slot_cells[table->slot_count++] = cell;
}

static void place_heading(mse_table *table, const mse_records *header, size_t cell, size_t column,
                          mse_errors *errors)
{
    if (table->column_slots[column] == MSE_NONE) {
        keep(table, column, cell);
        return;
    }
    mse_bad_input(errors, "%s, row %zu: column \"%s\" appears twice, as columns %zu and %zu",
                  table->path, header->number, table->column_names[column],
                  table->slot_cells[table->column_slots[column]] + 1, cell + 1);
}

/* The column for a heading that the form does not know: a new one, unless it is a repeat. */
static size_t other_column(mse_table *table, const char *heading, uint64_t *hashes)
{
    const uint64_t hash = mse_name_hash(0, heading);
    for (size_t column = 0; column < table->column_count; column++) {
        if (hashes[column] == hash && mse_same_name(table->column_names[column], heading)) {
            return column;
        }
    }
    hashes[table->column_count] = hash;
    table->column_names[table->column_count] = mse_arena_copy(&table->arena, heading);
    table->column_slots[table->column_count] = MSE_NONE;
    return table->column_count++;
}

static void report_missing(const mse_table *table, size_t row, const char *name, mse_names unknown,
                           mse_errors *errors)
{
    mse_text hint = {0};
    const size_t nearest = mse_names_nearest(unknown, name);
    if (nearest != MSE_NONE) {
        mse_text_printf(&hint, "; did you mean \"%s\" where the header has ", name);
        mse_text_add_quoted(&hint, unknown.items[nearest]);
        mse_text_add(&hint, "?");
    }
    mse_bad_input(errors, "%s, row %zu: missing column \"%s\"%s", table->path, row, name,
                  mse_text_string(&hint));
    mse_text_free(&hint);
}

static void report_unknown(const mse_table *table, size_t row, const char *heading, mse_names known,
                           mse_errors *errors)
{
    mse_text message = {0};
    mse_text_add_quoted(&message, heading);
    mse_text_add(&message, " is ignored; ");
    mse_names_hint(known, heading, &message);
    mse_warn(errors, "%s, row %zu: unknown column %s", table->path, row, mse_text_string(&message));
    mse_text_free(&message);
}

static void report_unmatched(const mse_table *table, size_t row, mse_table_form form,
                             mse_names unknown, mse_errors *errors)
{
    for (size_t column = 0; column < form.count; column++) {
        if (form.columns[column].required && table->column_slots[column] == MSE_NONE) {
            report_missing(table, row, form.columns[column].name, unknown, errors);
        }
    }
    const mse_names known = {table->column_names, form.count};
    for (size_t index = 0; index < unknown.count && !form.keeps_others; index++) {
        report_unknown(table, row, unknown.items[index], known, errors);
    }
}

mse_status mse_columns_match(mse_table *table, const mse_records *header, mse_table_form form,
                             mse_errors *errors)
{
    const size_t most = form.count + header->width;
    table->column_names = MSE_NEW(&table->arena, const char *, most);
    table->column_slots = MSE_NEW(&table->arena, size_t, most);
    table->slot_cells = MSE_NEW(&table->arena, size_t, header->width);
    uint64_t *hashes = MSE_NEW(&table->arena, uint64_t, most);
    const char **unknown = MSE_NEW(&table->arena, const char *, header->width);
    if (table->arena.failed) {
        return mse_out_of_memory(errors);
    }
    table->column_count = form.count;
    for (size_t column = 0; column < form.count; column++) {
        table->column_names[column] = mse_arena_copy(&table->arena, form.columns[column].name);
        table->column_slots[column] = MSE_NONE;
    }
    const size_t errors_before = errors->error_count;
    size_t unknown_count = 0;
    for (size_t cell = 0; cell < header->width; cell++) {
        const char *heading = mse_csv_undefused(mse_records_cell(header, cell));
        size_t column = find_known(form, heading);
        if (column == MSE_NONE && heading[0] != '\0' && !mse_heading_is_free_text(heading) &&
            !(cell == 0 && is_row_names(heading))) {
            unknown[unknown_count++] = heading;
            column = form.keeps_others ? other_column(table, heading, hashes) : MSE_NONE;
        }
        if (column != MSE_NONE) {
            place_heading(table, header, cell, column, errors);
        }
    }
    report_unmatched(table, header->number, form, (mse_names){unknown, unknown_count}, errors);
    return errors->error_count == errors_before ? MSE_OK : MSE_BAD_INPUT;
}
