/* The one reader of CSV tables. Every complaint names the file, the row and the column. */
#ifndef MSE_TABLE_H
#define MSE_TABLE_H

#include <math.h>

#include "support/calendar.h"
#include "support/files.h"
#include "support/names.h"
#include "support/numbers.h"

typedef struct mse_table mse_table;

typedef struct {
    const char *name;
    bool required;
} mse_column;

/* The columns a caller knows. It then addresses each by its index here, wherever the file has it.
 * `source`, `description` and `notes` are free text that any table may carry. */
typedef struct {
    const mse_column *columns;
    size_t count;
    bool keeps_others; /* other columns follow the known ones, where they would get a warning */
} mse_table_form;

/* Follows requests such as "vessel=Boat name": that column is then required, under that heading.
 * The columns refer to the requests' text. */
MSE_CHECKED mse_status mse_columns_rename(mse_column *columns, size_t count, mse_names requests,
                                          mse_errors *errors);

/* On failure *table is NULL. */
MSE_CHECKED mse_status mse_table_read(mse_table **table, const mse_file *file, mse_table_form form,
                                      mse_errors *errors);
void mse_table_free(mse_table *table);

size_t mse_table_rows(const mse_table *table); /* 0 for NULL, an optional table that is absent */
size_t mse_table_columns(const mse_table *table);
bool mse_table_has(const mse_table *table, size_t column);
const char *mse_table_column_name(const mse_table *table, size_t column);
const char *mse_table_path(const mse_table *table);

/* The row's number as a spreadsheet shows it. */
size_t mse_table_row_number(const mse_table *table, size_t row);

typedef struct {
    const mse_table *table;
    size_t row;
    size_t column;
    mse_errors *errors; /* where complaints about the cell go */
} mse_cell;

typedef struct {
    double lower, upper;
    bool excludes_lower, excludes_upper;
} mse_range;

#define MSE_ANY_NUMBER ((mse_range){-INFINITY, INFINITY, true, true})
#define MSE_POSITIVE ((mse_range){0, INFINITY, true, true})
#define MSE_NOT_NEGATIVE ((mse_range){0, INFINITY, false, true})
#define MSE_SHARE ((mse_range){0, 1, false, false})

bool mse_range_holds(mse_range range, double value);
void mse_range_write(mse_range range, mse_text *text); /* "above 0 and at most 1" */

/* Trimmed UTF-8, valid as long as the table; "" for a blank cell, NA or a missing column. */
const char *mse_cell_text(mse_cell cell);
bool mse_cell_is_blank(mse_cell cell);

/* Whether the file writes 0,5 for a half: for cells that hold numbers among other text. */
bool mse_table_has_decimal_commas(const mse_table *table);

/* How the file's own numbers settle 1,200 and 1.200, for mse_number_parse. */
mse_number_style mse_table_number_style(const mse_table *table);

/* Records `FILE, row R, column C: ...` as bad input. */
mse_status mse_cell_error(mse_cell cell, const char *format, ...) MSE_PRINTF(2, 3);
void mse_cell_warn(mse_cell cell, const char *format, ...) MSE_PRINTF(2, 3);

/* Each gives true, or records what was expected and leaves the result alone, so a reader can go on
 * and find a table's other mistakes. A blank cell is a mistake, except as a list of months. */
bool mse_cell_number(mse_cell cell, mse_range range, double *value);
bool mse_cell_integer(mse_cell cell, int lowest, int highest, int *value);
bool mse_cell_year(mse_cell cell, int *year); /* 2004/05 is 2005 */
bool mse_cell_yes_no(mse_cell cell, bool *yes);
bool mse_cell_month(mse_cell cell, size_t *month);
bool mse_cell_steps(mse_cell cell, mse_calendar calendar, mse_steps *steps);
bool mse_cell_choice(mse_cell cell, const char *what, mse_names names, size_t *index);

/* As mse_cell_number, but a blank cell gives true and leaves *value alone. */
bool mse_cell_optional_number(mse_cell cell, mse_range range, double *value);

#endif
