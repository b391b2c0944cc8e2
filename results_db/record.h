/* Runs a study into the database, and reads back what is needed to run one again. */
#ifndef MSE_RECORD_H
#define MSE_RECORD_H

#include "results_db/database.h"
#include "runner/study.h"

typedef struct {
    const mse_file *procedures; /* the table that they came from; NULL for none */
    /* Told how many replicates are done, from any thread. False stops the run, which then fails,
     * and keeps what was finished for the same study to resume from. May be NULL. */
    bool (*report)(void *context, size_t done, size_t total);
    void *context;
} mse_recording;

typedef struct {
    int64_t run;
    size_t cases, reused_cases;
    size_t redrawn; /* replicates, in the scenario that had most */
    size_t undefined_amounts;
    size_t first_undefined; /* the first procedure that has any */
} mse_recorded;

/* Computes only what the database does not already hold for the very same inputs. */
MSE_CHECKED mse_status mse_record_study(mse_database *database, mse_runner *runner,
                                        mse_recording recording, mse_recorded *recorded,
                                        mse_errors *errors);

typedef struct {
    int64_t run;
    mse_folder folder;
    const mse_file *procedures; /* NULL for none */
    mse_names scenarios;
    mse_study settings; /* the seed, the replicates, deterministic and keeps_trajectories */
    const char *version;
} mse_stored_run;

/* Run 0 is the latest. Everything is put in the arena. */
MSE_CHECKED mse_status mse_load_run(mse_database *database, int64_t run, mse_stored_run *stored,
                                    mse_arena *arena, mse_errors *errors);

#endif
