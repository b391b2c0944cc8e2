/* A run's results as CSV files, written in pieces so that any size fits in memory. */
#ifndef MSE_EXPORT_H
#define MSE_EXPORT_H

#include "report/selection.h"

typedef struct {
    const char *name;  /* of the file, without .csv */
    const char *query; /* in results_db/sql/export.sql */
    unsigned keys;     /* the names by which the query goes */
    const char *content;
    const char *first_column; /* only where a fishery has an input table of the same name */
} mse_export_table;

size_t mse_export_count(void);
const mse_export_table *mse_export_at(size_t index);

/* Asked after each piece, unless it is NULL, whether to go on. */
typedef struct {
    bool (*may_go_on)(void *context);
    void *context;
} mse_export_watch;

/* Replaces `path` whole, or leaves it as it was. `rows` leaves out the headings. */
MSE_CHECKED mse_status mse_export_write(const mse_export_table *table,
                                        const mse_selection *selection, const char *path,
                                        mse_export_watch watch, size_t *rows, mse_errors *errors);

#endif
