/* A session as JSON, for the page. Each gives a new reference, or NULL without the memory. */
#ifndef MSE_STATE_H
#define MSE_STATE_H

#include <jansson.h>

#include "report/selection.h"
#include "workshop/session.h"

/* `selection` is the whole of the session's latest run. */
json_t *mse_state_json(const mse_session *session, const mse_selection *selection);

/* The closure grid: a row for each commercial fleet, and a share of the stock for each period.
 * `closed_share` is by step and fleet. */
json_t *mse_closures_json(const mse_layout *layout, const double *closed_share);

/* The warnings, or else the errors, each with its field. */
json_t *mse_messages_json(const mse_errors *errors, bool are_warnings);

#endif
