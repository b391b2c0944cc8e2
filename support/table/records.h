/* CSV text cut into rows of tidy cells, one row at a time, without comments and empty rows. */
#ifndef MSE_TABLE_RECORDS_H
#define MSE_TABLE_RECORDS_H

#include <csv.h>

#include "support/input_limits.h"
#include "support/text.h"

typedef enum {
    MSE_RECORDS_SOUND,
    MSE_RECORDS_UNCLOSED_QUOTE,
    MSE_RECORDS_LONG_CELL,
    MSE_RECORDS_MANY_COLUMNS,
    MSE_RECORDS_NO_MEMORY
} mse_records_fault;

typedef struct {
    struct csv_parser parser;
    const char *rest; /* the text not yet read */
    mse_records_fault fault;
    bool row_ended;

    /* The current row. */
    const char *raw; /* where it starts in the text */
    size_t number;   /* as a spreadsheet shows it */
    size_t count;    /* of cells */
    size_t width;    /* cells up to the last that is not blank */
    mse_text cells;  /* each followed by a NUL */
    size_t *starts;  /* of each in `cells` */
} mse_records;

void mse_records_init(mse_records *records, const char *text, char separator);
void mse_records_free(mse_records *records);

/* False at the end of the text, or at a fault. */
bool mse_records_next(mse_records *records);

/* "" past the end of the row. */
static inline const char *mse_records_cell(const mse_records *records, size_t cell)
{
    return cell < records->width ? records->cells.data + records->starts[cell] : "";
}

/* Records the fault, if there is one. */
MSE_CHECKED mse_status mse_records_check(const mse_records *records, const char *path,
                                         mse_errors *errors);

#endif
