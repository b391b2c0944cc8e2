/* Small studies, recorded into a database. */
#ifndef MSE_TESTS_STUDIES_H
#define MSE_TESTS_STUDIES_H

#include "results_db/record.h"
#include "results_db/statements.h"
#include "tests/results_db/inspect.h"

/* One stock or two, with a survey, three years of history and three of projection. The scenarios
 * are base and poor, and the procedures steady, hard, quota and shut. */
mse_folder bay_of(size_t stocks);

typedef struct {
    mse_fishery *fishery;
    mse_procedures *procedures;
    mse_runner *runner;
} ready_study;

/* Every scenario, with the seed, replicates and so on of `settings`. */
ready_study make_ready(mse_folder folder, mse_study settings);
void put_away(ready_study *study);

#define REPLICATES(count)                                                                          \
    ((mse_study){.seed = 1, .replicates = (count), .keeps_trajectories = true})

mse_recorded record(mse_database *database, mse_folder folder, mse_study settings);

/* NULL is in memory, and any other name is in the test's folder. */
mse_database *open_to_write(const char *name);

#endif
