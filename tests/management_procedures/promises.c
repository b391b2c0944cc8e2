#include "tests/management_procedures/promises.h"

#include <string.h>

#include "management_procedures/manager.h"
#include "tests/management_procedures/made_up.h"

static made_up fishery;

static bool are_sound_and_same(const mse_lanes *first, const mse_lanes *second, size_t count)
{
    bool is_sound = true;
    for (size_t index = 0; index < count; index++) {
        MSE_EACH_LANE (lane) {
            const double amount = first[index][lane];
            is_sound &= isfinite(amount) && amount >= 0 && amount == second[index][lane];
        }
    }
    return is_sound;
}

static bool decide_alike(const mse_procedure *first, const mse_procedure *second)
{
    mse_errors errors = {0};
    mse_manager *one = NULL;
    mse_manager *other = NULL;
    bool is_sound =
        mse_manager_create(&one, first, &fishery.layout, &fishery.reference, &errors) == MSE_OK &&
        mse_manager_create(&other, second, &fishery.layout, &fishery.reference, &errors) == MSE_OK;
    for (size_t time = 0; is_sound && time <= STEPS; time++) {
        const mse_advice *said =
            mse_manager_decide(one, &fishery.observations, time / STEPS, time % STEPS);
        const mse_advice *again =
            mse_manager_decide(other, &fishery.observations, time / STEPS, time % STEPS);
        is_sound =
            are_sound_and_same(said->amounts, again->amounts, first->regulations.limit_count) &&
            are_sound_and_same(said->close_below, again->close_below, (size_t)STEPS * FLEETS);
    }
    mse_manager_free(one);
    mse_manager_free(other);
    mse_errors_free(&errors);
    return is_sound;
}

static bool regulate_alike(const mse_regulations *first, const mse_regulations *second)
{
    bool is_same = first->limit_count == second->limit_count && first->watched == second->watched;
    for (size_t index = 0; is_same && index < first->limit_count; index++) {
        const mse_limit one = first->limits[index];
        const mse_limit other = second->limits[index];
        is_same = one.kind == other.kind && one.stock == other.stock &&
                  one.fleets == other.fleets && one.steps == other.steps;
    }
    for (size_t cell = 0; cell < (size_t)STEPS * FLEETS; cell++) {
        is_same &= first->closed_share[cell] == second->closed_share[cell];
    }
    return is_same;
}

static const char *compare(const mse_procedure *first, const mse_procedure *second)
{
    for (size_t cell = 0; cell < MSE_PROCEDURE_CELLS; cell++) {
        if (strcmp(first->cells[cell], second->cells[cell]) != 0) {
            return "a cell changed when it was written and read back";
        }
    }
    if (!regulate_alike(&first->regulations, &second->regulations)) {
        return "the regulations changed when they were written and read back";
    }
    mse_text words = {0};
    mse_procedure_explain(first, &fishery.layout, "boat-day", &fishery.reference, &words);
    const bool is_explained = words.length > 0 && words.data[words.length - 1] == '.';
    mse_text_free(&words);
    if (!is_explained) {
        return "the explanation is not in sentences";
    }
    return decide_alike(first, second) ? NULL
                                       : "an amount is not finite, or changed when read back";
}

static const char *read_back(const mse_procedures *procedures)
{
    mse_text csv = {0};
    mse_procedures_write(procedures->items, procedures->count, &csv);
    const mse_file file = {"again.csv", "again.csv", mse_text_string(&csv), csv.length};
    mse_errors errors = {0};
    mse_procedures *again = NULL;
    const bool is_read = mse_procedures_load(&again, &file, &fishery.layout, &errors) == MSE_OK &&
                         again->count == procedures->count;
    const char *broken = is_read ? NULL : "what was written does not read back";
    for (size_t index = 0; broken == NULL && index < procedures->count; index++) {
        broken = compare(&procedures->items[index], &again->items[index]);
    }
    mse_procedures_free(again);
    mse_errors_free(&errors);
    mse_text_free(&csv);
    return broken;
}

const char *broken_promise(const mse_file *file, bool *is_accepted)
{
    if (fishery.observations.years == 0) {
        make_up(&fishery);
    }
    mse_errors errors = {0};
    mse_procedures *procedures = NULL;
    const mse_status status = mse_procedures_load(&procedures, file, &fishery.layout, &errors);
    *is_accepted = status == MSE_OK;
    const char *broken = *is_accepted ? read_back(procedures) : NULL;
    if (!*is_accepted && (status != MSE_BAD_INPUT || errors.error_count == 0)) {
        broken = "it failed, and not as bad input";
    }
    for (size_t index = 0; index < errors.message_count; index++) {
        if (strncmp(errors.messages[index].text, file->path, strlen(file->path)) != 0) {
            broken = "a message does not start with the file's name";
        }
    }
    mse_procedures_free(procedures);
    mse_errors_free(&errors);
    return broken;
}
