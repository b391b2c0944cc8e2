/* A workshop, apart from HTTP: a study that stays ready, and the requests that are added to it.
 * Each change ends as a run in the database, of all that is shown. For one thread at a time. */
#ifndef MSE_SESSION_H
#define MSE_SESSION_H

#include "results_db/record.h"
#include "workshop/forms.h"
#include "workshop/lineup.h"

/* Others may read it. */
typedef struct {
    mse_study study; /* as it was given */
    mse_database *database;
    mse_recording progress;
    mse_entries entries[MSE_REQUEST_KINDS];
    mse_stage *stage;
    mse_procedures *shown;
    mse_recorded latest;
    mse_arena arena;
} mse_session;

/* Takes up the requests that the database has for this fishery, and runs what it lacks. One that no
 * longer fits the tables is left out with a warning. The study, which needs a procedure, and the
 * database must outlive the session. Every run is told to `progress`, whose `procedures` is not
 * used. On failure *session is NULL. */
MSE_CHECKED mse_status mse_session_open(mse_session **session, const mse_study *study,
                                        mse_database *database, mse_recording progress,
                                        mse_errors *errors);
void mse_session_close(mse_session *session);

/* Runs the histories that no run has yet needed, so that no request has to. `goes_on` is asked now
 * and then, from any thread, and may be NULL; after a false, a later call resumes. True once there
 * is nothing left to do. */
bool mse_session_warm(mse_session *session, bool (*goes_on)(void *context), void *context);

/* Reads and checks a procedure without running it. The caller frees *checked, a table of one. */
MSE_CHECKED mse_status mse_session_check(const mse_session *session, const mse_procedure_form *form,
                                         mse_procedures **checked, mse_errors *errors);

/* Adds what a procedure does, in sentences. */
void mse_session_explain(const mse_session *session, const mse_procedure *procedure,
                         mse_text *text);

/* Each of these three runs what is new, and is saved. A failure changes nothing. */
MSE_CHECKED mse_status mse_session_add_procedure(mse_session *session,
                                                 const mse_procedure_form *form,
                                                 mse_errors *errors);
MSE_CHECKED mse_status mse_session_add_scenario(mse_session *session, const mse_scenario_form *form,
                                                mse_errors *errors);
MSE_CHECKED mse_status mse_session_hide(mse_session *session, mse_request_kind kind,
                                        const char *name, bool is_hidden, mse_errors *errors);

#endif
