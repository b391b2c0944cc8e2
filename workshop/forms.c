#include "workshop/forms.h"

#include <string.h>

#include "operating_model/fishery.h"
#include "support/characters.h"

/* A form is read as a table of one row, so it takes what procedures.csv takes, and its messages
 * begin as the table reader's do. */
#define FORM_PATH "request"
#define FIELD_PREFIX FORM_PATH ", row 2, column "

static const mse_column SCENARIO_COLUMNS[MSE_CHANGES + 1] = {
    [MSE_PRICE_CHANGE] = {"price_change", false},
    [MSE_COST_CHANGE] = {"cost_change", false},
    [MSE_RECRUITMENT_CHANGE] = {"recruitment_change", false},
    [MSE_CHANGES] = {"name", false},
};

static const mse_range CHANGE_RANGE = {-100, 1000, true, false};

const char *mse_change_name(mse_change change)
{
    return SCENARIO_COLUMNS[change].name;
}

mse_status mse_field_error(mse_errors *errors, const char *field, const char *format, ...)
{
    mse_text text = {0};
    va_list arguments;
    va_start(arguments, format);
    mse_text_vprintf(&text, format, arguments);
    va_end(arguments);
    mse_bad_input(errors, FIELD_PREFIX "%s: %s", field, mse_text_string(&text));
    mse_text_free(&text);
    return MSE_BAD_INPUT;
}

mse_field_message mse_field_message_of(const char *message, mse_arena *arena)
{
    const char *colon = strstr(message, ": ");
    if (colon == NULL || strncmp(message, FIELD_PREFIX, strlen(FIELD_PREFIX)) != 0) {
        return (mse_field_message){"", message};
    }
    const char *field = message + strlen(FIELD_PREFIX);
    return (mse_field_message){mse_arena_copy_span(arena, field, (size_t)(colon - field)),
                               colon + 2};
}

/* Every field is on one line, so that the form is one row whatever was typed. */
static void add_field(mse_text *csv, const char *typed)
{
    const size_t start = csv->length;
    mse_text_add_csv(csv, typed == NULL ? "" : typed);
    for (size_t at = start; at < csv->length; at++) {
        if ((unsigned char)csv->data[at] < ' ') {
            csv->data[at] = ' ';
        }
    }
    mse_text_add(csv, ",");
}

static void end_row(mse_text *csv)
{
    if (!csv->failed) {
        csv->data[csv->length - 1] = '\n';
    }
}

static mse_file form_file(const char *table)
{
    return (mse_file){FORM_PATH, FORM_PATH, table, strlen(table)};
}

static mse_status check_name(const char *name, mse_errors *errors)
{
    if (name == NULL || *mse_skip_spaces(name) == '\0') {
        return mse_field_error(errors, "name", "expected a name");
    }
    if (strlen(name) > MSE_MAX_NAME_BYTES) {
        return mse_field_error(errors, "name", "expected a shorter name, of up to %d letters",
                               MSE_MAX_NAME_BYTES);
    }
    return MSE_OK;
}

mse_status mse_procedure_row_read(mse_procedures **read, const char *table,
                                  const mse_layout *layout, mse_errors *errors)
{
    const mse_file file = form_file(table);
    return mse_procedures_load(read, &file, layout, errors);
}

mse_status mse_procedure_form_read(mse_procedures **read, const mse_procedure_form *form,
                                   const mse_procedure *like, const mse_layout *layout,
                                   mse_errors *errors)
{
    *read = NULL;
    MSE_TRY(check_name(form->name, errors));
    mse_text csv = {0};
    mse_text_add(&csv, "name,description,");
    for (mse_procedure_cell cell = 0; cell < MSE_PROCEDURE_CELLS; cell++) {
        add_field(&csv, mse_procedure_cell_name(cell));
    }
    end_row(&csv);
    add_field(&csv, form->name);
    add_field(&csv, form->description);
    for (mse_procedure_cell cell = 0; cell < MSE_PROCEDURE_CELLS; cell++) {
        const bool is_inherited = form->cells[cell] == NULL && like != NULL;
        add_field(&csv, is_inherited ? like->cells[cell] : form->cells[cell]);
    }
    end_row(&csv);
    const mse_status status = csv.failed ? mse_out_of_memory(errors)
                                         : mse_procedure_row_read(read, csv.data, layout, errors);
    mse_text_free(&csv);
    return status;
}

/* "-20" and "-20%" are the same change. */
static bool read_change(mse_cell cell, double *change, mse_arena *arena)
{
    const char *typed = mse_cell_text(cell);
    const size_t length = strlen(typed);
    const bool has_sign = length > 0 && typed[length - 1] == '%';
    const char *number = mse_arena_copy_span(arena, typed, has_sign ? length - 1 : length);
    *change = 0;
    if (length == 0 || (mse_number_parse(number, MSE_PLAIN_NUMBERS, change) == MSE_NUMBER_READ &&
                        mse_range_holds(CHANGE_RANGE, *change))) {
        return true;
    }
    mse_cell_error(cell,
                   "expected a change in per cent, above %g and at most %g: -20 is a fifth less",
                   CHANGE_RANGE.lower, CHANGE_RANGE.upper);
    return false;
}

static mse_status read_scenario(mse_saved_request *read, const mse_table *table, mse_arena *arena,
                                mse_errors *errors)
{
    const mse_cell name = {table, 0, MSE_CHANGES, errors};
    if (mse_table_rows(table) == 0 || mse_cell_is_blank(name) ||
        mse_same_name(mse_cell_text(name), "all")) {
        return mse_field_error(errors, "name", "expected a name other than \"all\" or \"NA\"");
    }
    *read = (mse_saved_request){.name = mse_arena_copy(arena, mse_cell_text(name))};
    bool is_sound = true;
    bool changes_something = false;
    for (size_t change = 0; change < MSE_CHANGES; change++) {
        is_sound &=
            read_change((mse_cell){table, 0, change, errors}, &read->changes[change], arena);
        changes_something |= read->changes[change] != 0;
    }
    if (is_sound && !changes_something) {
        return mse_field_error(errors, mse_change_name(MSE_PRICE_CHANGE),
                               "expected a change in price, cost or recruitment");
    }
    return is_sound ? MSE_OK : MSE_BAD_INPUT;
}

mse_status mse_scenario_form_read(mse_saved_request *read, const mse_scenario_form *form,
                                  mse_arena *arena, mse_errors *errors)
{
    MSE_TRY(check_name(form->name, errors));
    mse_text csv = {0};
    for (size_t column = 0; column < MSE_COUNT(SCENARIO_COLUMNS); column++) {
        add_field(&csv, SCENARIO_COLUMNS[column].name);
    }
    end_row(&csv);
    for (size_t change = 0; change < MSE_CHANGES; change++) {
        add_field(&csv, form->changes[change]);
    }
    add_field(&csv, form->name);
    end_row(&csv);
    const mse_file file = form_file(mse_text_string(&csv));
    const mse_table_form columns = {SCENARIO_COLUMNS, MSE_COUNT(SCENARIO_COLUMNS), false};
    mse_table *table = NULL;
    mse_status status =
        csv.failed ? mse_out_of_memory(errors) : mse_table_read(&table, &file, columns, errors);
    if (status == MSE_OK) {
        status = read_scenario(read, table, arena, errors);
    }
    mse_table_free(table);
    mse_text_free(&csv);
    return status;
}
