/* The part of a results database that a table or chart shows. */
#ifndef MSE_SELECTION_H
#define MSE_SELECTION_H

#include "results_db/database.h"
#include "support/names.h"

/* What the user asked for. {0} is the latest run, and whatever each table or chart usually shows.
 * Names are shown in the order given. */
typedef struct {
    int64_t run;
    mse_names scenarios, procedures, measures;
    const char *stock;
} mse_choice;

typedef struct mse_selection mse_selection;

/* An unknown run or name is bad input, with a hint. The database must outlive the selection. On
 * failure *selection is NULL. */
MSE_CHECKED mse_status mse_selection_create(mse_selection **selection, mse_database *database,
                                            mse_choice choice, mse_errors *errors);
void mse_selection_free(mse_selection *selection);

#endif
