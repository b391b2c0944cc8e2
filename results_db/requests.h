/* What a workshop asked for, and what it has hidden. Both go by the name of the fishery. */
#ifndef MSE_REQUESTS_H
#define MSE_REQUESTS_H

#include "results_db/database.h"
#include "support/arena.h"
#include "support/names.h"

typedef enum { MSE_PROCEDURE_REQUEST, MSE_SCENARIO_REQUEST, MSE_REQUEST_KINDS } mse_request_kind;
typedef enum { MSE_PRICE_CHANGE, MSE_COST_CHANGE, MSE_RECRUITMENT_CHANGE, MSE_CHANGES } mse_change;

const char *mse_request_kind_name(mse_request_kind kind); /* "procedure" */

typedef struct {
    const char *name;
    const char *table;           /* of a procedure: procedures.csv with its one row */
    double changes[MSE_CHANGES]; /* of a scenario: in per cent */
} mse_saved_request;

/* Replaces any of the same name. */
MSE_CHECKED mse_status mse_requests_save(mse_database *database, const char *fishery,
                                         mse_request_kind kind, const mse_saved_request *request,
                                         mse_errors *errors);

/* The name may be that of a request, or one from the fishery's own tables. */
MSE_CHECKED mse_status mse_requests_hide(mse_database *database, const char *fishery,
                                         mse_request_kind kind, const char *name, bool is_hidden,
                                         mse_errors *errors);

typedef struct {
    const mse_saved_request *items; /* oldest first */
    size_t count;
    mse_names hidden;
} mse_saved_requests;

/* Everything is put in the arena. */
MSE_CHECKED mse_status mse_requests_load(mse_database *database, const char *fishery,
                                         mse_request_kind kind, mse_saved_requests *saved,
                                         mse_arena *arena, mse_errors *errors);

#endif
