/* Runs a study in memory, and a small fishery to run it on. */
#ifndef MSE_TESTS_SIMULATION_H
#define MSE_TESTS_SIMULATION_H

#include "runner/study.h"
#include "tests/harness.h"

/* Fleets `inshore` and `offshore` (group `trawl`) in regions `bay` and `sea`, on 20 length classes,
 * with no history, movement, prices or noise. Rows for parameters.csv, with the columns
 * parameter,region,sex,fleet,value,distribution,sd,lower,upper,id, replace those of the same name.
 */
mse_folder small_fishery(const char *parameter_rows);
mse_folder with_calendar(mse_folder folder, int steps, int projection_years);

typedef struct {
    size_t replicates; /* 0 is deterministic */
    size_t threads;
    uint64_t seed;
} settings;

/* For a test of an equation: from here on, replicates too are in double precision. */
void use_double_precision(void);

#define DETERMINISTIC ((settings){0})

/* All scenarios; a case is scenario * procedures + procedure. It lasts until the test ends. */
typedef struct {
    mse_status status;
    const char *messages;
    size_t replicates, procedures, slots, years, history_years, cells;
    mse_points *central; /* of base, by slot */
    mse_points *points;  /* of base, by replicate and slot */
    double *history;     /* of base */
    double redrawn;      /* of base */
    mse_case_results *cases;
} simulation;

simulation try_simulation(mse_folder folder, const char *procedures, settings how);

/* The same, but a failure ends the test. */
simulation simulate(mse_folder folder, const char *procedures, settings how);

/* For the whole fishery. */
double measure(const simulation *run, size_t case_index, size_t replicate, mse_measure which);
double yearly(const simulation *run, size_t case_index, size_t replicate, size_t year,
              mse_quantity which);

double stock_measure(const simulation *run, size_t case_index, size_t stock, mse_measure which);

/* Whether two replicates of two cases agree to the last bit, in every measure and year. */
bool is_identical(const simulation *first, size_t first_case, const simulation *second,
                  size_t second_case, size_t replicate);

#endif
