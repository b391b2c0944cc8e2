/* Which separator a table uses, and which of its rows is the header. */
#ifndef MSE_TABLE_DIALECT_H
#define MSE_TABLE_DIALECT_H

#include "support/table.h"

typedef struct {
    const char *text; /* after any sep= line, which a spreadsheet does not show as a row */
    char separator;
    size_t header_row; /* 0 if there are no rows */
} mse_dialect;

mse_dialect mse_dialect_find(const char *text, mse_table_form form);

#endif
