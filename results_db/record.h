/* Runs a study into a database, and gives a stored run's inputs back. */
#ifndef MSE_RECORD_H
#define MSE_RECORD_H

#include "results_db/database.h"
#include "runner/study.h"

typedef struct {
    const mse_file *procedures; /* the file that the study's procedures came from; may be NULL */
    /* Told after each batch, from any thread, how many replicates are done, of those that had to be
     * computed. False stops the run. May be NULL. */
    bool (*report)(void *context, size_t done, size_t total);
    void *context;
} mse_recording;

typedef struct {
    int64_t run;         /* 0 unless it finished */
    size_t reused_cases; /* that the database already held in full */
    size_t redrawn_replicates, undefined_amounts;
    bool was_stopped; /* by `report`: the status is MSE_FAILED, with no message */
} mse_recorded;

/* Computes only what the database lacks. After a stop or a failure there is no new run, but the
 * replicates so far are kept for the next attempt. */
MSE_CHECKED mse_status mse_record_study(mse_database *database, mse_runner *runner,
                                        mse_recording recording, mse_recorded *recorded,
                                        mse_errors *errors);

/* All that is needed to repeat a run. */
typedef struct {
    mse_folder folder;
    const mse_file *procedures; /* NULL if it had none */
    mse_names scenarios;
    mse_study settings; /* only seed, replicates, deterministic and keeps_trajectories are set */
    const char *version, *instructions; /* of the program that made it */
} mse_stored_run;

/* Run 0 is the latest. Everything is put in the arena. */
MSE_CHECKED mse_status mse_recall_run(mse_database *database, int64_t run, mse_stored_run *stored,
                                      mse_arena *arena, mse_errors *errors);

#endif
