/* Finds the path of effort with the highest net present value. */
#ifndef MSE_OPTIMISATION_H
#define MSE_OPTIMISATION_H

#include "runner/effort_path.h"

enum { MSE_MAX_PATH_YEARS = 40, MSE_MAX_PATH_VARIABLES = 600 };

typedef struct {
    size_t years;
    double least_effort; /* of each fleet */
    double max_change;   /* of each fleet, from the last history year on; infinite for none */
    bool chooses_season;
    /* Told of each trial; false stops the search. May be NULL. */
    bool (*report)(void *context, size_t done, size_t total);
    void *context;
} mse_optimisation;

/* `usual_effort` is the fishery's, of about the right size, such as E_MSY. The path goes in the
 * arena, and its years are left in the first lane of the trial's outcomes. */
MSE_CHECKED mse_status mse_optimise(mse_path_trial *trial, const mse_optimisation *wanted,
                                    double usual_effort, mse_effort_path *best, mse_arena *arena,
                                    mse_errors *errors);

/* A fleet's effort in the last year of the history, as a path starts from it. */
double mse_last_effort(const mse_path_trial *trial, size_t fleet);

#endif
