#include "workshop/session.h"

#include <stdlib.h>

#include "runner/vetting.h"
#include "workshop/scenario_table.h"

static const mse_reference *central_reference(const mse_session *session)
{
    return &mse_runner_central(session->stage->runner, 0)->reference;
}

/* For steps whose warnings have been heard already, when the tables or the request were read. */
static mse_status without_warnings(mse_status status, mse_errors *heard, mse_errors *errors)
{
    if (status != MSE_OK) {
        mse_errors_take(errors, heard);
    }
    mse_errors_free(heard);
    return status;
}

static mse_status restage(const mse_session *session, mse_stage **stage, mse_errors *errors)
{
    mse_errors heard = {0};
    const mse_status status =
        mse_stage_create(stage, &session->study, session->entries[MSE_SCENARIO_REQUEST], &heard);
    if (status == MSE_OK && session->stage != NULL) {
        mse_runner_inherit((*stage)->runner, session->stage->runner);
        session->stage->warmed = 0;
    }
    return without_warnings(status, &heard, errors);
}

/* What the session becomes if a change succeeds. */
typedef struct {
    mse_stage *stage; /* NULL keeps the present one */
    mse_procedures *shown;
    mse_recorded recorded;
} successor;

static mse_status run_lineup(const mse_session *session, successor *next, mse_errors *errors)
{
    const mse_stage *stage = next->stage != NULL ? next->stage : session->stage;
    mse_errors heard = {0};
    mse_status status = mse_lineup_load_procedures(
        &next->shown, session->entries[MSE_PROCEDURE_REQUEST], &stage->fishery->layout, &heard);
    if (status == MSE_OK) {
        status = mse_runner_set_procedures(stage->runner, next->shown->items, next->shown->count,
                                           &heard);
    }
    MSE_TRY(without_warnings(status, &heard, errors));
    mse_recording recording = session->progress;
    recording.procedures = &next->shown->file;
    return mse_record_study(session->database, stage->runner, recording, &next->recorded, errors);
}

static mse_status conclude(mse_session *session, successor next, mse_status status)
{
    if (status != MSE_OK) {
        mse_stage_free(next.stage);
        mse_procedures_free(next.shown);
        return status;
    }
    if (next.stage != NULL) {
        mse_stage_free(session->stage);
        session->stage = next.stage;
    }
    mse_procedures_free(session->shown);
    session->shown = next.shown;
    session->latest = next.recorded;
    return MSE_OK;
}

/* An entry is saved only once it has run, so that none can keep the workshop from starting again.
 */
static mse_status apply(mse_session *session, mse_request_kind kind, const mse_entry *changed,
                        bool is_new, mse_errors *errors)
{
    const char *fishery = session->study.fishery->name;
    successor next = {0};
    mse_status status =
        kind == MSE_SCENARIO_REQUEST ? restage(session, &next.stage, errors) : MSE_OK;
    if (status == MSE_OK) {
        status = run_lineup(session, &next, errors);
    }
    if (status == MSE_OK) {
        status = mse_requests_hide(session->database, fishery, kind, changed->request.name,
                                   changed->is_hidden, errors);
    }
    if (status == MSE_OK && is_new) {
        status = mse_requests_save(session->database, fishery, kind, &changed->request, errors);
    }
    return conclude(session, next, status);
}

static mse_status check_room(const mse_session *session, mse_request_kind kind, const char *name,
                             mse_errors *errors)
{
    const mse_entries entries = session->entries[kind];
    const mse_entry *twin = mse_entries_find(entries, name);
    if (twin != NULL ||
        (kind == MSE_SCENARIO_REQUEST &&
         mse_names_find(session->study.fishery->scenario_names, name) != MSE_NONE)) {
        return mse_field_error(errors, "name", "there is already a %s%s of this name",
                               twin != NULL && twin->is_hidden ? "hidden " : "",
                               mse_request_kind_name(kind));
    }
    if (entries.count == entries.capacity) {
        return mse_bad_input(errors, "there is room for no more than %zu %ss", entries.capacity,
                             mse_request_kind_name(kind));
    }
    return MSE_OK;
}

static mse_status vet(const mse_session *session, const mse_procedure *procedure,
                      mse_errors *errors)
{
    const mse_status named = check_room(session, MSE_PROCEDURE_REQUEST, procedure->name, errors);
    MSE_TRY(
        mse_vet_procedure(procedure, session->study.fishery, central_reference(session), errors));
    return named;
}

static mse_status vet_scenario(const mse_session *session, const mse_saved_request *request,
                               mse_errors *errors)
{
    const mse_status named = check_room(session, MSE_SCENARIO_REQUEST, request->name, errors);
    MSE_TRY(mse_scenario_check(session->study.fishery, request, errors));
    return named;
}

static mse_entry *append(mse_session *session, mse_request_kind kind, mse_entry entry)
{
    mse_entries *entries = &session->entries[kind];
    entries->items[entries->count] = entry;
    return &entries->items[entries->count++];
}

static mse_entry procedure_entry(mse_procedures *table)
{
    return (mse_entry){.request = {.name = table->items->name, .table = table->file.bytes},
                       .is_requested = true,
                       .procedure = table->items,
                       .own_table = table};
}

static mse_status add(mse_session *session, mse_request_kind kind, mse_entry entry,
                      mse_errors *errors)
{
    const mse_status status = apply(session, kind, append(session, kind, entry), true, errors);
    if (status != MSE_OK) {
        session->entries[kind].count--;
        mse_procedures_free(entry.own_table);
    }
    return status;
}

mse_status mse_session_check(const mse_session *session, const mse_procedure_form *form,
                             mse_procedures **checked, mse_errors *errors)
{
    *checked = NULL;
    const mse_entry *like = NULL;
    if (form->like != NULL && form->like[0] != '\0') {
        like = mse_entries_find(session->entries[MSE_PROCEDURE_REQUEST], form->like);
        if (like == NULL) {
            mse_field_error(errors, "like", "there is no procedure \"%s\"", form->like);
            return MSE_BAD_INPUT;
        }
    }
    MSE_TRY(mse_procedure_form_read(checked, form, like == NULL ? NULL : like->procedure,
                                    &session->study.fishery->layout, errors));
    const mse_status status = vet(session, (*checked)->items, errors);
    if (status != MSE_OK) {
        mse_procedures_free(*checked);
        *checked = NULL;
    }
    return status;
}

void mse_session_explain(const mse_session *session, const mse_procedure *procedure, mse_text *text)
{
    const mse_fishery *fishery = session->study.fishery;
    mse_procedure_explain(procedure, &fishery->layout, fishery->effort_unit,
                          central_reference(session), text);
}

mse_status mse_session_add_procedure(mse_session *session, const mse_procedure_form *form,
                                     mse_errors *errors)
{
    mse_procedures *table = NULL;
    MSE_TRY(mse_session_check(session, form, &table, errors));
    return add(session, MSE_PROCEDURE_REQUEST, procedure_entry(table), errors);
}

mse_status mse_session_add_scenario(mse_session *session, const mse_scenario_form *form,
                                    mse_errors *errors)
{
    mse_entry entry = {.is_requested = true};
    MSE_TRY(mse_scenario_form_read(&entry.request, form, &session->arena, errors));
    if (session->arena.failed) {
        return mse_out_of_memory(errors);
    }
    MSE_TRY(vet_scenario(session, &entry.request, errors));
    return add(session, MSE_SCENARIO_REQUEST, entry, errors);
}

mse_status mse_session_hide(mse_session *session, mse_request_kind kind, const char *name,
                            bool is_hidden, mse_errors *errors)
{
    mse_entry *entry = mse_entries_find(session->entries[kind], name);
    if (entry == NULL) {
        return mse_field_error(errors, "name", "there is no %s \"%s\"", mse_request_kind_name(kind),
                               name);
    }
    if (entry->is_hidden == is_hidden) {
        return MSE_OK;
    }
    if (entry == session->entries[kind].items) {
        return mse_field_error(errors, "name", "the others are compared with \"%s\", so it stays",
                               entry->request.name);
    }
    entry->is_hidden = is_hidden;
    const mse_status status = apply(session, kind, entry, false, errors);
    entry->is_hidden = status == MSE_OK ? is_hidden : !is_hidden;
    return status;
}

static mse_status take_up(mse_session *session, mse_request_kind kind,
                          const mse_saved_request *saved, mse_errors *why)
{
    if (kind == MSE_SCENARIO_REQUEST) {
        MSE_TRY(vet_scenario(session, saved, why));
        append(session, kind, (mse_entry){.request = *saved, .is_requested = true});
        return MSE_OK;
    }
    mse_procedures *table = NULL;
    MSE_TRY(mse_procedure_row_read(&table, saved->table, &session->study.fishery->layout, why));
    const mse_status status = vet(session, table->items, why);
    if (status == MSE_OK) {
        append(session, kind, procedure_entry(table));
    } else {
        mse_procedures_free(table);
    }
    return status;
}

static const char *first_error(const mse_errors *errors, mse_arena *arena)
{
    for (size_t index = 0; index < errors->message_count; index++) {
        if (!errors->messages[index].is_warning) {
            return mse_field_message_of(errors->messages[index].text, arena).text;
        }
    }
    return "out of memory";
}

static mse_status restore(mse_session *session, mse_request_kind kind, mse_errors *errors)
{
    mse_saved_requests saved = {0};
    MSE_TRY(mse_requests_load(session->database, session->study.fishery->name, kind, &saved,
                              &session->arena, errors));
    for (size_t index = 0; index < saved.count; index++) {
        mse_errors why = {0};
        if (take_up(session, kind, &saved.items[index], &why) != MSE_OK) {
            mse_warn(errors, "the saved %s \"%s\" is left out: %s", mse_request_kind_name(kind),
                     saved.items[index].name, first_error(&why, &session->arena));
        }
        mse_errors_free(&why);
    }
    const mse_entries entries = session->entries[kind];
    for (size_t index = 1; index < entries.count; index++) {
        entries.items[index].is_hidden =
            mse_names_find(saved.hidden, entries.items[index].request.name) != MSE_NONE;
    }
    return MSE_OK;
}

static mse_status begin(mse_session *session, mse_errors *errors)
{
    static const size_t capacities[MSE_REQUEST_KINDS] = {
        [MSE_PROCEDURE_REQUEST] = MSE_MAX_PROCEDURES, [MSE_SCENARIO_REQUEST] = MSE_MAX_SCENARIOS};
    const mse_study *study = &session->study;
    for (size_t kind = 0; kind < MSE_REQUEST_KINDS; kind++) {
        session->entries[kind] = (mse_entries){
            MSE_NEW(&session->arena, mse_entry, capacities[kind]), 0, capacities[kind]};
    }
    if (session->arena.failed) {
        return mse_out_of_memory(errors);
    }
    if (study->procedure_count == 0 || study->procedure_count > MSE_MAX_PROCEDURES) {
        return mse_bad_input(errors, "a workshop needs from 1 to %d procedures to start from",
                             MSE_MAX_PROCEDURES);
    }
    for (size_t index = 0; index < study->procedure_count; index++) {
        const mse_procedure *procedure = &study->procedures[index];
        append(session, MSE_PROCEDURE_REQUEST,
               (mse_entry){.request.name = procedure->name, .procedure = procedure});
    }
    for (size_t index = 0; index < study->scenario_count; index++) {
        const char *name = study->fishery->scenario_names.items[study->scenarios[index]];
        if (mse_entries_find(session->entries[MSE_SCENARIO_REQUEST], name) == NULL) {
            append(session, MSE_SCENARIO_REQUEST, (mse_entry){.request.name = name});
        }
    }
    MSE_TRY(restore(session, MSE_SCENARIO_REQUEST, errors));
    MSE_TRY(restage(session, &session->stage, errors));
    MSE_TRY(restore(session, MSE_PROCEDURE_REQUEST, errors));
    successor next = {0};
    const mse_status status = run_lineup(session, &next, errors);
    return conclude(session, next, status);
}

mse_status mse_session_open(mse_session **session, const mse_study *study, mse_database *database,
                            mse_recording progress, mse_errors *errors)
{
    *session = calloc(1, sizeof **session);
    if (*session == NULL) {
        return mse_out_of_memory(errors);
    }
    **session = (mse_session){.study = *study, .database = database, .progress = progress};
    const mse_status status = begin(*session, errors);
    if (status != MSE_OK) {
        mse_session_close(*session);
        *session = NULL;
    }
    return status;
}

void mse_session_close(mse_session *session)
{
    if (session != NULL) {
        const mse_entries procedures = session->entries[MSE_PROCEDURE_REQUEST];
        for (size_t index = 0; index < procedures.count; index++) {
            mse_procedures_free(procedures.items[index].own_table);
        }
        mse_stage_free(session->stage);
        mse_procedures_free(session->shown);
        mse_arena_free(&session->arena);
        free(session);
    }
}

bool mse_session_warm(mse_session *session, bool (*goes_on)(void *context), void *context)
{
    return mse_stage_warm(session->stage, goes_on, context);
}
