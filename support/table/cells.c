/* A cell read as a number, a year, a month or a name, or else a complaint that says where it is. */
#include <stdlib.h>

#include "support/characters.h"
#include "support/table.h"

enum { LATEST_YEAR = 9999 };

MSE_PRINTF(3, 0)
static void complain(mse_cell cell, bool is_warning, const char *format, va_list arguments)
{
    mse_text text = {0};
    mse_text_printf(&text, "%s, row %zu, column %s: ", mse_table_path(cell.table),
                    mse_table_row_number(cell.table, cell.row),
                    mse_table_column_name(cell.table, cell.column));
    mse_text_vprintf(&text, format, arguments);
    if (is_warning) {
        mse_warn(cell.errors, "%s", mse_text_string(&text));
    } else {
        mse_bad_input(cell.errors, "%s", mse_text_string(&text));
    }
    mse_text_free(&text);
}

mse_status mse_cell_error(mse_cell cell, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    complain(cell, false, format, arguments);
    va_end(arguments);
    return MSE_BAD_INPUT;
}

void mse_cell_warn(mse_cell cell, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    complain(cell, true, format, arguments);
    va_end(arguments);
}

/* Records the complaint, frees it, and gives false. */
static bool reject(mse_cell cell, mse_text *complaint)
{
    mse_cell_error(cell, "%s", mse_text_string(complaint));
    mse_text_free(complaint);
    return false;
}

/* Ends a complaint that began "expected ..." with what the cell holds instead. */
static bool reject_as_found(mse_cell cell, mse_text *complaint)
{
    const char *text = mse_cell_text(cell);
    mse_text_add(complaint, ", found ");
    if (text[0] != '\0') {
        mse_text_add_quoted(complaint, text);
    } else {
        const bool present = mse_table_has(cell.table, cell.column);
        mse_text_add(complaint, present ? "a blank cell" : "no such column");
    }
    if (mse_looks_like_date(text)) {
        mse_text_add(complaint, "; Excel may have turned the cell into a date, so format the "
                                "column as text and type it again");
    } else if (text[0] == '#') {
        mse_text_add(complaint, "; that is how a spreadsheet shows a formula that failed");
    }
    return reject(cell, complaint);
}

static bool expect(mse_cell cell, const char *expected)
{
    mse_text complaint = {0};
    mse_text_printf(&complaint, "expected %s", expected);
    return reject_as_found(cell, &complaint);
}

static bool reject_as_ambiguous(mse_cell cell)
{
    const char *text = mse_cell_text(cell);
    const int before = (int)strcspn(text, ".,");
    const char *after = text + before + 1;
    mse_cell_error(cell,
                   "\"%s\" is ambiguous: its %s may mark thousands or decimals, and the file's "
                   "other numbers do not settle which; write %.*s%s or %.*s%.4s0%s",
                   text, text[before] == ',' ? "comma" : "point", before, text, after, before, text,
                   text + before, after + 3);
    return false;
}

bool mse_range_holds(mse_range range, double value)
{
    return (range.excludes_lower ? value > range.lower : value >= range.lower) &&
           (range.excludes_upper ? value < range.upper : value <= range.upper);
}

void mse_range_write(mse_range range, mse_text *text)
{
    if (isfinite(range.lower)) {
        mse_text_add(text, range.excludes_lower ? "above " : "at least ");
        mse_text_add_exact(text, range.lower);
    }
    if (isfinite(range.upper)) {
        mse_text_add(text, isfinite(range.lower) ? " and " : "");
        mse_text_add(text, range.excludes_upper ? "below " : "at most ");
        mse_text_add_exact(text, range.upper);
    }
}

static mse_number_outcome parse_number(mse_cell cell, double *value)
{
    return mse_number_parse(mse_cell_text(cell), mse_table_number_style(cell.table), value);
}

bool mse_cell_number(mse_cell cell, mse_range range, double *value)
{
    double found = NAN;
    if (parse_number(cell, &found) == MSE_NUMBER_AMBIGUOUS) {
        return reject_as_ambiguous(cell);
    }
    if (mse_range_holds(range, found)) {
        *value = found;
        return true;
    }
    mse_text complaint = {0};
    mse_text_add(&complaint, "expected a number");
    if (isfinite(range.lower) || isfinite(range.upper)) {
        const bool excludes = isfinite(range.lower) ? range.excludes_lower : range.excludes_upper;
        mse_text_add(&complaint, excludes ? " " : " of ");
        mse_range_write(range, &complaint);
    }
    return reject_as_found(cell, &complaint);
}

bool mse_cell_optional_number(mse_cell cell, mse_range range, double *value)
{
    return mse_cell_is_blank(cell) || mse_cell_number(cell, range, value);
}

static bool is_whole_within(double value, int lowest, int highest)
{
    return value >= lowest && value <= highest && value == floor(value);
}

bool mse_cell_integer(mse_cell cell, int lowest, int highest, int *value)
{
    double found = NAN;
    if (parse_number(cell, &found) == MSE_NUMBER_AMBIGUOUS) {
        return reject_as_ambiguous(cell);
    }
    if (is_whole_within(found, lowest, highest)) {
        *value = (int)found;
        return true;
    }
    mse_text complaint = {0};
    mse_text_printf(&complaint, "expected a whole number from %d to %d", lowest, highest);
    return reject_as_found(cell, &complaint);
}

/* The later year of 2004/05, 2004-2005 or 2004/5; NAN for anything else. */
static double split_year(const char *text)
{
    if (strspn(text, "0123456789") != 4) {
        return NAN;
    }
    const long later = strtol(text, NULL, 10) + 1;
    text = mse_skip_spaces(text + 4);
    if (!mse_skip(&text, "/") && !mse_skip_dash(&text)) {
        return NAN;
    }
    text = mse_skip_spaces(text);
    const size_t digits = strspn(text, "0123456789");
    const long wanted = digits == 1 ? later % 10 : digits == 2 ? later % 100 : later;
    const bool follows = digits > 0 && text[digits] == '\0' && strtol(text, NULL, 10) == wanted;
    return follows ? (double)later : NAN;
}

bool mse_cell_year(mse_cell cell, int *year)
{
    double found = NAN;
    const mse_number_outcome outcome = parse_number(cell, &found);
    if (outcome == MSE_NUMBER_AMBIGUOUS) {
        return reject_as_ambiguous(cell);
    }
    if (outcome == MSE_NOT_A_NUMBER) {
        found = split_year(mse_cell_text(cell));
    }
    if (!is_whole_within(found, 0, LATEST_YEAR)) {
        return expect(cell, "a year such as 2005 or 2004/05");
    }
    *year = (int)found;
    return true;
}

bool mse_cell_yes_no(mse_cell cell, bool *yes)
{
    static const char *const pairs[] = {"no", "yes", "n", "y", "false", "true", "f", "t", "0", "1"};
    const size_t index = mse_names_find((mse_names){pairs, MSE_COUNT(pairs)}, mse_cell_text(cell));
    if (index == MSE_NONE) {
        return expect(cell, "yes or no");
    }
    *yes = index % 2 == 1;
    return true;
}

bool mse_cell_month(mse_cell cell, size_t *month)
{
    const size_t found = mse_month_parse(mse_cell_text(cell));
    if (found == MSE_NONE) {
        return expect(cell, "a month such as Jan, January or 1");
    }
    *month = found;
    return true;
}

bool mse_cell_steps(mse_cell cell, mse_calendar calendar, mse_steps *steps)
{
    mse_text why = {0};
    mse_months months = 0;
    const bool sound = mse_months_parse(mse_cell_text(cell), &months, &why) &&
                       mse_calendar_steps(calendar, months, steps, &why);
    return sound || reject(cell, &why);
}

bool mse_cell_choice(mse_cell cell, const char *what, mse_names names, size_t *index)
{
    const char *text = mse_cell_text(cell);
    const size_t found = mse_names_find(names, text);
    if (found != MSE_NONE) {
        *index = found;
        return true;
    }
    mse_text complaint = {0};
    if (text[0] == '\0') {
        mse_text_printf(&complaint, "the %s is blank", what);
    } else {
        mse_text_printf(&complaint, "unknown %s ", what);
        mse_text_add_quoted(&complaint, text);
    }
    mse_text_add(&complaint, "; ");
    mse_names_hint(names, text, &complaint);
    return reject(cell, &complaint);
}
