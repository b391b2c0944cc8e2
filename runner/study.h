/* A study runs every chosen scenario under every procedure. */
#ifndef MSE_STUDY_H
#define MSE_STUDY_H

#include "management_procedures/procedures.h"
#include "operating_model/fishery.h"
#include "runner/results.h"

enum { MSE_MAX_REPLICATES = 10000000, MSE_MAX_THREADS = 1024, MSE_CURVE_POINTS = 61 };

typedef struct {
    const mse_fishery *fishery;
    const mse_procedure *procedures; /* none, for reference points alone */
    size_t procedure_count;
    const size_t *scenarios; /* indices into the fishery's */
    size_t scenario_count;
    uint64_t seed;
    size_t replicates; /* 1 if deterministic */
    bool deterministic;
    bool keeps_trajectories;
    bool remembers; /* keeps each replicate's history and reference points, for further runs */
    size_t threads; /* 0 is one for each processor */
    const struct mse_relay *relay; /* NULL, unless the study is shared among processes */
} mse_study;

/* A steady state of the whole fishery. */
typedef struct {
    double effort, catch_t, profit, profit_variable, spawning_ratio;
} mse_curve_point;

/* What follows from one scenario's central values. */
typedef struct {
    mse_reference reference;
    mse_curve_point curve[MSE_CURVE_POINTS];            /* from no effort to well past MSY */
    double limit_spawning_ratio, target_spawning_ratio; /* of the first stock */
} mse_central;

/* A study that has been checked and is ready to run. */
typedef struct mse_runner mse_runner;

/* Finds the central reference points, and refuses procedures that this fishery cannot follow.
 * What the study points to must outlive the runner. */
MSE_CHECKED mse_status mse_runner_create(mse_runner **runner, const mse_study *study,
                                         mse_errors *errors);
void mse_runner_free(mse_runner *runner);

/* Turns to other procedures, which are checked in the same way. On failure the study has none. */
MSE_CHECKED mse_status mse_runner_set_procedures(mse_runner *runner,
                                                 const mse_procedure *procedures, size_t count,
                                                 mse_errors *errors);

/* Takes over what `donor` remembers of the scenarios that both have, before the runner's first run.
 * The two must have the same seed and replicates, and fisheries that differ only in whole scenarios
 * of fixed values. */
void mse_runner_inherit(mse_runner *runner, mse_runner *donor);

const mse_study *mse_runner_study(const mse_runner *runner);
size_t mse_runner_threads(const mse_runner *runner);

/* By the fishery's index: there for base and for each of the study's scenarios. */
const mse_central *mse_runner_central(const mse_runner *runner, size_t scenario);

/* Where results go. Calls come one at a time, from any thread, in the order of the replicates. */
typedef struct {
    void *context;
    /* Asked before the run: how many replicates of a case are already held, and can be skipped. It
     * is 0 or the end of a batch. `scenario` is in the study's order; `procedure` MSE_NONE asks
     * about the scenario's reference points and history. May be NULL. */
    size_t (*held)(void *context, size_t scenario, size_t procedure);
    /* Anything but MSE_OK stops the run. NULL drops the results: a run that only remembers. */
    mse_status (*take)(void *context, const mse_results *results, mse_errors *errors);
    /* Asked while another process is waited for; anything but MSE_OK stops the run. May be NULL. */
    mse_status (*wait)(void *context, mse_errors *errors);
} mse_sink;

/* In a shared study, the sink of process 0 gets all the results, and the others' get none. */
MSE_CHECKED mse_status mse_runner_run(mse_runner *runner, mse_sink sink, mse_errors *errors);

/* Refuses a scenario, in the study's order, most of whose replicates had to be drawn again: what is
 * left is not the distribution that the user gave. A run checks those that it computes. */
MSE_CHECKED mse_status mse_check_redrawn(const mse_study *study, size_t scenario, double redrawn,
                                         mse_errors *errors);

/* The vector instructions in use: "avx512", "avx2" or "portable", perhaps with "-double". Results
 * can differ among them in the last digits. */
const char *mse_runner_instructions(void);

#endif
