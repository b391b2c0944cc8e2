#include "tests/management_procedures/office.h"

#include <string.h>

static made_up fishery;
static mse_procedures *procedures;
static mse_manager *manager;

made_up *fresh_fishery(void)
{
    make_up(&fishery);
    return &fishery;
}

static void dismiss(void)
{
    mse_manager_free(manager);
    manager = NULL;
}

const char *messages_for(const char *csv)
{
    dismiss();
    mse_procedures_free(procedures);
    const mse_file file = {"p.csv", "p.csv", csv, strlen(csv)};
    mse_errors errors = {0};
    mse_status status = mse_procedures_load(&procedures, &file, &fishery.layout, &errors);
    CU_ASSERT((status == MSE_OK) == (procedures != NULL));
    for (size_t index = 0; status == MSE_OK && procedures != NULL && index < procedures->count;
         index++) {
        status = mse_procedure_check(&procedures->items[index], &fishery.layout, &fishery.reference,
                                     &errors);
    }
    CU_ASSERT(status == (errors.error_count > 0 ? MSE_BAD_INPUT : MSE_OK));
    const char *messages = "";
    for (size_t index = 0; index < errors.message_count; index++) {
        messages =
            test_format("%s%s%s\n", messages, errors.messages[index].is_warning ? "warning: " : "",
                        errors.messages[index].text);
    }
    mse_errors_free(&errors);
    return messages;
}

const char *one_cell(const char *column, const char *cell)
{
    return test_format("name,%s\nrule,\"%s\"\n", column, cell);
}

const mse_procedure *last_read(void)
{
    CU_ASSERT_FATAL(procedures != NULL);
    return procedures != NULL ? procedures->items : NULL;
}

const mse_procedure *read_procedures(const char *csv)
{
    ASSERT_TEXT(messages_for(csv), "");
    return last_read();
}

void hire(const mse_procedure *procedure)
{
    mse_errors errors = {0};
    dismiss();
    REQUIRE_OK(
        mse_manager_create(&manager, procedure, &fishery.layout, &fishery.reference, &errors),
        &errors);
}

const mse_advice *advise(size_t year, size_t step)
{
    return mse_manager_decide(manager, &fishery.observations, year, step);
}

double undefined_amounts(void)
{
    return mse_manager_undefined_amounts(manager)[0];
}

double first_decision(const mse_procedure *procedure)
{
    hire(procedure);
    double amount = NAN;
    for (size_t step = 0; step < STEPS; step++) {
        amount = advise(0, step)->amounts[0][0];
    }
    return undefined_amounts() > 0 ? NAN : amount;
}
