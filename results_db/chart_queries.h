/* Results read back for charts, one case at a time. Everything is put in the caller's arena, and
 * NAN is undefined. */
#ifndef MSE_CHART_QUERIES_H
#define MSE_CHART_QUERIES_H

#include "results_db/queries.h"
#include "runner/study.h"

typedef struct {
    int64_t run;
    const char *scenario;
    const char *procedure; /* NULL for the scenario's history */
    size_t stock;          /* among the run's stocks; 0 is the whole fishery */
} mse_case_key;

typedef struct {
    bool has_trajectories;
    int first_year; /* of the history */
} mse_run_years;

MSE_CHECKED mse_status mse_query_run_years(mse_database *database, int64_t run,
                                           mse_run_years *years, mse_errors *errors);

/* Spawning ratios, of the first stock. */
typedef struct {
    double limit, target;
} mse_spawning_levels;

MSE_CHECKED mse_status mse_query_spawning_levels(mse_database *database, mse_case_key key,
                                                 mse_spawning_levels *levels, mse_errors *errors);

/* The caller sets the sizes, and which quantities it wants. */
typedef struct {
    size_t replicates, years; /* the first of each */
    bool is_wanted[MSE_QUANTITIES];
    double *values[MSE_QUANTITIES]; /* by year and replicate */
} mse_yearly_values;

MSE_CHECKED mse_status mse_query_yearly_values(mse_database *database, mse_case_key key,
                                               mse_yearly_values *yearly, mse_arena *arena,
                                               mse_errors *errors);

/* Each replicate's own spawning ratio and harvest rate at maximum sustainable yield. */
typedef struct {
    size_t replicates; /* set by the caller */
    double *spawning, *harvest;
} mse_msy_levels;

MSE_CHECKED mse_status mse_query_msy_levels(mse_database *database, mse_case_key key,
                                            mse_msy_levels *levels, mse_arena *arena,
                                            mse_errors *errors);

typedef struct {
    const char *fleet, *region, *month;
    size_t step;
    double probability;
} mse_closure_cell;

/* By commercial fleet and step. */
MSE_CHECKED mse_status mse_query_closure_cells(mse_database *database, mse_case_key key,
                                               const mse_closure_cell **cells, size_t *count,
                                               mse_arena *arena, mse_errors *errors);

/* From no fishing upwards. */
MSE_CHECKED mse_status mse_query_curve_points(mse_database *database, mse_case_key key,
                                              const mse_curve_point **points, size_t *count,
                                              mse_arena *arena, mse_errors *errors);

#endif
