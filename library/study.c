/* Putting a study together. */
#include "library/study.h"

#include <inttypes.h>
#include <stdlib.h>

#include "operating_model/examples.h"

static const struct {
    const char *name;
    int64_t fallback, lowest, highest;
} SETTINGS[MSE_STUDY_SETTINGS] = {
    [MSE_SETTING_REPLICATES] = {"replicates", 1000, 1, MSE_MAX_REPLICATES},
    [MSE_SETTING_SEED] = {"seed", 1, 0, INT64_MAX},
    [MSE_SETTING_THREADS] = {"threads", 0, 0, MSE_MAX_THREADS},
    [MSE_SETTING_DETERMINISTIC] = {"deterministic", 0, 0, 1},
    [MSE_SETTING_TRAJECTORIES] = {"trajectories", 1, 0, 1},
};

const char *trawlmse_version(void)
{
    return MSE_VERSION;
}

trawlmse_study *trawlmse_create(void)
{
    trawlmse_study *study = calloc(1, sizeof *study);
    if (study == NULL) {
        return NULL;
    }
    study->plain_locale = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    if (study->plain_locale == (locale_t)0) {
        free(study);
        return NULL;
    }
    for (mse_study_setting setting = 0; setting < MSE_STUDY_SETTINGS; setting++) {
        study->settings[setting] = SETTINGS[setting].fallback;
    }
    return study;
}

void trawlmse_free(trawlmse_study *study)
{
    if (study == NULL) {
        return;
    }
    mse_last_run_free(&study->last_run);
    for (size_t index = 0; index < study->table_count; index++) {
        mse_procedures_free(study->tables[index]);
    }
    mse_fishery_free(study->fishery);
    mse_text_free(&study->messages);
    mse_arena_free(&study->arena);
    freelocale(study->plain_locale);
    free(study);
}

static mse_status load_fishery(trawlmse_study *study, const char *name)
{
    if (study->fishery != NULL) {
        return mse_bad_input(&study->errors, "this study has a fishery already; create another");
    }
    if (name == NULL) {
        return mse_bad_input(&study->errors, "expected a folder or an example, found NULL");
    }
    MSE_TRY(mse_folder_open(&study->folder, name, &study->arena, &study->errors));
    return mse_fishery_load(&study->fishery, &study->folder, &study->errors);
}

int trawlmse_load_fishery(trawlmse_study *study, const char *folder_or_example)
{
    return MSE_SERVE(study, load_fishery(study, folder_or_example));
}

mse_status mse_need_fishery(trawlmse_study *study)
{
    return study->fishery != NULL ? MSE_OK : mse_bad_input(&study->errors, "load a fishery first");
}

static mse_status check_room_and_names(trawlmse_study *study, const mse_procedures *table)
{
    if (study->procedure_count + table->count > MSE_MAX_PROCEDURES) {
        return mse_bad_input(&study->errors, "%s: a study has at most %d procedures",
                             table->file.path, MSE_MAX_PROCEDURES);
    }
    for (size_t row = 0; row < table->count; row++) {
        for (size_t index = 0; index < study->procedure_count; index++) {
            if (mse_same_name(table->items[row].name, study->procedures[index].name)) {
                return mse_bad_input(&study->errors, "%s: the study has a procedure \"%s\" already",
                                     table->file.path, study->procedures[index].name);
            }
        }
    }
    return MSE_OK;
}

mse_status mse_add_procedure_table(trawlmse_study *study, const mse_file *file)
{
    mse_procedures *table = NULL;
    MSE_TRY(mse_procedures_load(&table, file, &study->fishery->layout, &study->errors));
    const mse_status status = check_room_and_names(study, table);
    if (status != MSE_OK) {
        mse_procedures_free(table);
        return status;
    }
    study->tables[study->table_count++] = table;
    for (size_t row = 0; row < table->count; row++) {
        study->procedures[study->procedure_count++] = table->items[row];
    }
    return MSE_OK;
}

static mse_status add_procedures(trawlmse_study *study, const char *path)
{
    MSE_TRY(mse_need_fishery(study));
    if (path != NULL) {
        mse_file file;
        MSE_TRY(mse_file_read(&file, path, &study->arena, &study->errors));
        return mse_add_procedure_table(study, &file);
    }
    const mse_file *own = mse_folder_find(&study->folder, "procedures.csv");
    return own != NULL ? mse_add_procedure_table(study, own)
                       : mse_bad_input(&study->errors, "%s: there is no procedures.csv",
                                       study->folder.path);
}

int trawlmse_add_procedures(trawlmse_study *study, const char *path)
{
    return MSE_SERVE(study, add_procedures(study, path));
}

static mse_status set(trawlmse_study *study, const char *name, int64_t value)
{
    const char *names[MSE_STUDY_SETTINGS];
    for (mse_study_setting setting = 0; setting < MSE_STUDY_SETTINGS; setting++) {
        names[setting] = SETTINGS[setting].name;
    }
    size_t at = 0;
    MSE_TRY(mse_choose_name(&at, "setting", name, (mse_names){names, MSE_STUDY_SETTINGS},
                            &study->errors));
    if (value < SETTINGS[at].lowest || value > SETTINGS[at].highest) {
        return mse_bad_input(&study->errors,
                             "%s: expected from %" PRId64 " to %" PRId64 ", found %" PRId64,
                             names[at], SETTINGS[at].lowest, SETTINGS[at].highest, value);
    }
    study->settings[at] = value;
    return MSE_OK;
}

int trawlmse_set(trawlmse_study *study, const char *setting, int64_t value)
{
    return MSE_SERVE(study, set(study, setting, value));
}
