/* Which series in the database hold a study's results. The parts of recording share it. */
#ifndef MSE_LEDGER_H
#define MSE_LEDGER_H

#include "results_db/record.h"
#include "results_db/statements.h"

typedef struct {
    int64_t id;
    size_t held; /* replicates, when the run began */
} mse_series;

typedef struct {
    mse_series points, history;
    mse_series *cases; /* by procedure */
} mse_scenario_series;

typedef struct {
    mse_database *database;
    const mse_runner *runner;
    const mse_study *study;
    const mse_layout *layout;
    mse_arena arena;
    int64_t settings;
    mse_scenario_series *scenarios; /* in the study's order */
    const char **definitions;       /* by procedure */
    double *tallies;                /* room for one series' counts */
} mse_ledger;

/* Finds the series, and adds those that are new. The caller checks the database and the arena. */
void mse_ledger_open(mse_ledger *ledger);

/* Adds the run that names them, and gives its number. */
int64_t mse_ledger_add_run(const mse_ledger *ledger, const mse_file *procedures,
                           mse_text *workspace);

/* A case's counts lie in this order. Points have one count, of redrawn replicates. */
typedef struct {
    size_t below_limit, green, stops, closed, undefined_amounts, count;
} mse_tally_places;

mse_tally_places mse_ledger_tally_places(const mse_layout *layout);

typedef struct {
    size_t held;
    bool is_summarised;
} mse_series_state;

/* Reads a series as it now stands, and its counts into `tallies`. */
mse_series_state mse_ledger_read(const mse_ledger *ledger, int64_t series);

/* Stores the part of a batch that the database lacks. */
void mse_ledger_write(const mse_ledger *ledger, const mse_results *results);

/* Summarises the series of one scenario, now whole, and compares its cases with the first. */
MSE_CHECKED mse_status mse_ledger_summarise(const mse_ledger *ledger, size_t scenario,
                                            mse_errors *errors);

#endif
