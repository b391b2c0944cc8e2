/* A request as it was typed, and how it is read. Each mistake names the field that it is in. */
#ifndef MSE_FORMS_H
#define MSE_FORMS_H

#include "management_procedures/procedures.h"
#include "results_db/requests.h"

/* The cells are as in procedures.csv. A NULL one is taken from `like`, and a blank one is clear. */
typedef struct {
    const char *name, *like, *description;
    const char *cells[MSE_PROCEDURE_CELLS];
} mse_procedure_form;

/* The changes are in per cent, such as "-20". A NULL or blank one is no change. */
typedef struct {
    const char *name;
    const char *changes[MSE_CHANGES];
} mse_scenario_form;

const char *mse_change_name(mse_change change); /* "price_change" */

/* Gives a table of one procedure. `like` is the one that the form names, or NULL. */
MSE_CHECKED mse_status mse_procedure_form_read(mse_procedures **read,
                                               const mse_procedure_form *form,
                                               const mse_procedure *like, const mse_layout *layout,
                                               mse_errors *errors);

/* The same, from a row that was saved with its header. */
MSE_CHECKED mse_status mse_procedure_row_read(mse_procedures **read, const char *table,
                                              const mse_layout *layout, mse_errors *errors);

/* The name is put in the arena. */
MSE_CHECKED mse_status mse_scenario_form_read(mse_saved_request *read,
                                              const mse_scenario_form *form, mse_arena *arena,
                                              mse_errors *errors);

mse_status mse_field_error(mse_errors *errors, const char *field, const char *format, ...)
    MSE_PRINTF(3, 4);

typedef struct {
    const char *field; /* "" for a message about no one field */
    const char *text;
} mse_field_message;

mse_field_message mse_field_message_of(const char *message, mse_arena *arena);

#endif
