/* The rows of history.csv, before they are spread over steps and fleets. */
#ifndef MSE_HISTORY_RECORDS_H
#define MSE_HISTORY_RECORDS_H

#include "operating_model/tables/loader.h"

typedef struct {
    size_t row, year;
    size_t month; /* tells apart the months of one long step; MSE_ALL if none is named */
    mse_steps steps;
    mse_fleets fleets;
    size_t stock; /* MSE_ALL on a row of effort alone */
    double catch_kg, effort, standard_effort;
    bool has_catch, has_effort; /* a 0 counts, and a blank does not */
} mse_history_record;

/* The columns that a warning can point at. */
typedef struct {
    mse_cell caught, effort, power;
} mse_history_cells;

/* Of what can be read, but is probably not meant. The records are in order of year. */
void mse_warn_of_history(const mse_loader *loader, const mse_history_record *records, size_t count,
                         mse_history_cells cells);

#endif
