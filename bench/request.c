/* A workshop: the whole study, and then requests, with the database included. */
#include <stdio.h>

#include "bench/bench.h"
#include "support/clock.h"
#include "workshop/session.h"

static mse_status time_requests(mse_session *session, mse_errors *errors)
{
    static const char *const months[] = {"Mar", "Apr", "May"};
    double quickest = INFINITY;
    mse_session_warm(session, NULL, NULL);
    for (size_t index = 0; index < MSE_COUNT(months); index++) {
        const mse_procedure_form form = {
            .name = months[index], .like = "status_quo", .cells[MSE_CELL_CLOSURES] = months[index]};
        const double start = mse_seconds_now();
        MSE_TRY(mse_session_add_procedure(session, &form, errors));
        quickest = fmin(quickest, mse_seconds_now() - start);
    }
    printf("request %g\n", quickest);
    return MSE_OK;
}

mse_status bench_request(const mse_study *study, mse_errors *errors)
{
    mse_database *database = NULL;
    mse_session *session = NULL;
    MSE_TRY(mse_database_open(&database, "workshop.sqlite", MSE_WRITE, errors));
    mse_status status = mse_session_open(&session, study, database, (mse_recording){0}, errors);
    if (status == MSE_OK) {
        status = time_requests(session, errors);
    }
    mse_session_close(session);
    mse_database_close(database);
    return status;
}
