#include "results_db/requests.h"

#include "results_db/statements.h"

const char *mse_request_kind_name(mse_request_kind kind)
{
    return kind == MSE_PROCEDURE_REQUEST ? "procedure" : "scenario";
}

mse_status mse_requests_save(mse_database *database, const char *fishery, mse_request_kind kind,
                             const mse_saved_request *request, mse_errors *errors)
{
    mse_sql_run(database, "save_request",
                MSE_VALUES(MSE_TEXT(fishery), MSE_TEXT(mse_request_kind_name(kind)),
                           MSE_TEXT(request->name), MSE_TEXT(request->table),
                           MSE_REAL(request->changes[MSE_PRICE_CHANGE]),
                           MSE_REAL(request->changes[MSE_COST_CHANGE]),
                           MSE_REAL(request->changes[MSE_RECRUITMENT_CHANGE])));
    return mse_sql_check(database, errors);
}

mse_status mse_requests_hide(mse_database *database, const char *fishery, mse_request_kind kind,
                             const char *name, bool is_hidden, mse_errors *errors)
{
    mse_sql_run(
        database, is_hidden ? "hide_name" : "show_name",
        MSE_VALUES(MSE_TEXT(fishery), MSE_TEXT(mse_request_kind_name(kind)), MSE_TEXT(name)));
    return mse_sql_check(database, errors);
}

static void read_request(void *item, sqlite3_stmt *row, mse_arena *arena)
{
    mse_saved_request *request = item;
    request->name = mse_sql_text(row, 0, arena);
    request->table = mse_sql_text(row, 1, arena);
    for (int change = 0; change < MSE_CHANGES; change++) {
        request->changes[change] = mse_sql_real(row, 2 + change);
    }
}

static void read_hidden(void *item, sqlite3_stmt *row, mse_arena *arena)
{
    *(const char **)item = mse_sql_text(row, 0, arena);
}

mse_status mse_requests_load(mse_database *database, const char *fishery, mse_request_kind kind,
                             mse_saved_requests *saved, mse_arena *arena, mse_errors *errors)
{
    const mse_sql_value *key = MSE_VALUES(MSE_TEXT(fishery), MSE_TEXT(mse_request_kind_name(kind)));
    saved->items =
        mse_sql_list(database, "saved_requests", key,
                     (mse_row_form){sizeof *saved->items, read_request}, &saved->count, arena);
    saved->hidden.items = mse_sql_list(database, "hidden_names", key,
                                       (mse_row_form){sizeof *saved->hidden.items, read_hidden},
                                       &saved->hidden.count, arena);
    return mse_sql_check(database, errors);
}
