/* A header row matched with the columns that a caller knows. */
#ifndef MSE_TABLE_COLUMNS_H
#define MSE_TABLE_COLUMNS_H

#include "support/table.h"
#include "support/table/records.h"

/* Only letters, digits and % count, so "Catch (t)" is catch_t; and "January" or "1" is Jan. */
bool mse_heading_is(const char *heading, const char *name);

bool mse_heading_is_free_text(const char *heading);

/* Sets the table's columns from the current row, and reports those unknown, repeated or missing. */
MSE_CHECKED mse_status mse_columns_match(mse_table *table, const mse_records *header,
                                         mse_table_form form, mse_errors *errors);

#endif
