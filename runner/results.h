/* What a batch of replicates hands to the writer. NAN is an undefined value. */
#ifndef MSE_RESULTS_H
#define MSE_RESULTS_H

#include "operating_model/stops.h"
#include "runner/measures.h"
#include "support/observations.h"

/* One scenario under one procedure. The counts are sums over the batch's replicates. */
typedef struct {
    bool is_present;           /* false if the writer already had this batch */
    double *measures;          /* by replicate, slot and mse_measure */
    double *yearly;            /* by replicate, year, slot and mse_quantity; NULL if not kept */
    double *below_limit;       /* counts by year and slot */
    double *green;             /* counts by year and slot: in the Kobe plot's green zone */
    double *stops;             /* counts by year and mse_stop */
    double *closed;            /* counts of years, by step and fleet */
    double *undefined_amounts; /* one count */
} mse_case_results;

typedef struct {
    bool is_present;         /* false if the writer already had all of this scenario's batch */
    double *redrawn;         /* one count: replicates that were drawn again to supply the history */
    mse_points *points;      /* by replicate and slot */
    double *history;         /* by replicate, history year, slot and quantity; NULL if not kept */
    mse_case_results *cases; /* by procedure */
} mse_scenario_results;

typedef struct {
    size_t first_replicate; /* from 0 */
    size_t replicates;
    mse_scenario_results *scenarios; /* in the study's order */
} mse_results;

#endif
