/* Each fleet's effort year by year, and what it comes to at the central parameter values. */
#ifndef MSE_EFFORT_PATH_H
#define MSE_EFFORT_PATH_H

#include "operating_model/projection.h"

typedef struct {
    size_t years;   /* the last year's effort holds from then on */
    double *effort; /* by year and fleet */
    double *season; /* by fleet and month: shares of its year's effort; NULL keeps the pattern */
} mse_effort_path;

/* Projects up to MSE_LANES paths at once. Starts as {0}, and must stay where it is. */
typedef struct {
    mse_batch batch;
    mse_projection projection;
    mse_regulations regulations; /* with one effort limit for each commercial fleet */
    mse_limit limits[MSE_MAX_FLEETS];
    mse_advice advice;
    mse_lanes *weights;
} mse_path_trial;

/* Only the closures and vessels of `setting` are used, and they must outlive the trial. */
MSE_CHECKED mse_status mse_path_trial_init(mse_path_trial *trial, const mse_fishery *fishery,
                                           size_t scenario, const mse_regulations *setting,
                                           mse_errors *errors);
void mse_path_trial_free(mse_path_trial *trial);

/* Gives each path's net present value, and leaves its years in the batch's outcomes. */
mse_lanes mse_path_trial_run(mse_path_trial *trial, const mse_effort_path *paths, size_t count);

/* Adds the cells of a procedure that follows the path: `effort`, and `effort_pattern`. */
void mse_path_write_effort(const mse_effort_path *path, const mse_layout *layout, mse_text *cell);
void mse_path_write_season(const mse_effort_path *path, const mse_layout *layout, mse_text *cell);

/* Net present value carries the last year's profit on for ever, so that year should be a steady
 * one. The path is the one that was last run in the first lane. */
bool mse_path_has_settled(const mse_path_trial *trial, const mse_effort_path *path);

#endif
