/* Results read back for reports. Everything is put in the caller's arena, and NAN is undefined. */
#ifndef MSE_QUERIES_H
#define MSE_QUERIES_H

#include "results_db/database.h"
#include "support/arena.h"
#include "support/names.h"

typedef struct {
    int64_t number;
    const char *finished, *version;
    const char *fishery, *effort_unit, *currency;
    uint64_t seed;
    size_t replicates, scenario_count, procedure_count;
    int first_projection_year, last_projection_year;
    bool is_deterministic;
} mse_run_facts;

/* Oldest first. */
MSE_CHECKED mse_status mse_query_runs(mse_database *database, const mse_run_facts **runs,
                                      size_t *count, mse_arena *arena, mse_errors *errors);

/* Each in the run's order, so the baseline is the first procedure and `all` the first stock. */
typedef struct {
    mse_names scenarios, procedures, stocks;
    const char *const *descriptions; /* by procedure; "" for none */
} mse_run_names;

MSE_CHECKED mse_status mse_query_names(mse_database *database, int64_t run, mse_run_names *names,
                                       mse_arena *arena, mse_errors *errors);

typedef enum { MSE_P2_5, MSE_P25, MSE_MEDIAN, MSE_P75, MSE_P97_5, MSE_QUANTILES } mse_box_quantile;

/* A row of the summary view. */
typedef struct {
    const char *scenario, *procedure, *stock, *measure;
    size_t count; /* of replicates where the measure is defined */
    double mean, quantiles[MSE_QUANTILES];
    double mean_se, median_se; /* Monte Carlo standard errors */
} mse_summary_row;

MSE_CHECKED mse_status mse_query_summary(mse_database *database, int64_t run,
                                         const mse_summary_row **rows, size_t *count,
                                         mse_arena *arena, mse_errors *errors);

/* A row of the risks view. `risk` is a name of runner/risks.h. */
typedef struct {
    const char *scenario, *procedure, *stock, *risk;
    double probability, se;
} mse_risk_row;

MSE_CHECKED mse_status mse_query_risks(mse_database *database, int64_t run,
                                       const mse_risk_row **rows, size_t *count, mse_arena *arena,
                                       mse_errors *errors);

/* A row of the comparisons view. The baseline has none. */
typedef struct {
    mse_summary_row difference; /* the procedure less the baseline, replicate by replicate */
    const char *baseline;
    double p_higher, p_lower;     /* a tie is neither */
    double p_better, p_better_se; /* NAN for a measure of which neither more nor less is better */
    double median_ratio;          /* NAN unless the baseline is positive in every replicate */
    double distinguishable;       /* 1 if the mean difference is beyond chance, 0 if not, or NAN */
} mse_comparison_row;

MSE_CHECKED mse_status mse_query_comparisons(mse_database *database, int64_t run,
                                             const mse_comparison_row **rows, size_t *count,
                                             mse_arena *arena, mse_errors *errors);

/* The same rows for any of the run's procedures as the baseline, computed from the replicates. */
MSE_CHECKED mse_status mse_query_comparisons_with(mse_database *database, int64_t run,
                                                  const char *baseline,
                                                  const mse_comparison_row **rows, size_t *count,
                                                  mse_arena *arena, mse_errors *errors);

/* A row of the stops view. `stopped_by` is a name of operating_model/stops.h; one that stopped no
 * replicate in a year has no row. */
typedef struct {
    const char *scenario, *procedure, *stopped_by;
    int year;
    double probability;
} mse_stop_row;

MSE_CHECKED mse_status mse_query_stops(mse_database *database, int64_t run,
                                       const mse_stop_row **rows, size_t *count, mse_arena *arena,
                                       mse_errors *errors);

/* A row of the reference_points view. */
typedef struct {
    const char *scenario, *stock, *name;
    double central, median, lower, upper;
} mse_point_row;

MSE_CHECKED mse_status mse_query_points(mse_database *database, int64_t run,
                                        const mse_point_row **rows, size_t *count, mse_arena *arena,
                                        mse_errors *errors);

#endif
