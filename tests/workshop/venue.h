/* A workshop on a small fishery, for the tests. */
#ifndef MSE_TESTS_VENUE_H
#define MSE_TESTS_VENUE_H

#include "tests/harness.h"
#include "workshop/routes.h"

/* More than one batch, and the last is part empty. */
enum { VENUE_REPLICATES = 20 };

/* tests/workshop/bay: three fleets, the scenarios base and dear_fuel, and the procedures steady and
 * rest. */
mse_folder bay(void);

typedef struct {
    mse_fishery *fishery;
    mse_procedures *procedures;
    mse_study study; /* of every scenario */
    mse_database *database;
    mse_session *session;
    mse_errors messages;
} venue;

/* Each uses workshop.sqlite in the test's folder. The first makes no session. */
venue *load_venue(mse_folder folder);
venue *open_venue(mse_folder folder);
void close_venue(venue *place);

/* The text lasts until the test ends. `json` is written with ' for ". */
typedef struct {
    unsigned status;
    const char *body;
} heard;

heard get(const venue *place, const char *path, const char *argument, const char *value);
heard post(const venue *place, const char *path, const char *json);

/* A measure's mean in the session's latest run; NAN if it is not there. */
double mean_of(const venue *place, const char *scenario, const char *procedure,
               const char *measure);

#endif
