/* Columns that the user's file has under other headings. */
#include <string.h>

#include "support/table.h"
#include "support/table/columns.h"

/* The column that a request such as "vessel=Boat" is about, or MSE_NONE after a complaint. */
static size_t find_requested(const char *request, mse_names known, mse_errors *errors)
{
    const size_t length = strcspn(request, "=");
    if (request[length] == '\0' || request[length + 1] == '\0') {
        mse_bad_input(errors, "--column: expected NAME=HEADING, found \"%s\"", request);
        return MSE_NONE;
    }
    mse_text name = {0};
    mse_text_add_span(&name, request, length);
    const size_t column = mse_names_find(known, mse_text_string(&name));
    if (column == MSE_NONE) {
        mse_text hint = {0};
        mse_names_hint(known, mse_text_string(&name), &hint);
        mse_bad_input(errors, "--column: unknown column \"%s\"; %s", mse_text_string(&name),
                      mse_text_string(&hint));
        mse_text_free(&hint);
    }
    mse_text_free(&name);
    return column;
}

mse_status mse_columns_rename(mse_column *columns, size_t count, mse_names requests,
                              mse_errors *errors)
{
    mse_arena arena = {0};
    const char **usual = MSE_NEW(&arena, const char *, count);
    if (usual == NULL) {
        return mse_out_of_memory(errors);
    }
    for (size_t column = 0; column < count; column++) {
        usual[column] = columns[column].name;
    }
    mse_status status = MSE_OK;
    for (size_t index = 0; index < requests.count; index++) {
        const size_t column =
            find_requested(requests.items[index], (mse_names){usual, count}, errors);
        if (column == MSE_NONE) {
            status = MSE_BAD_INPUT;
            continue;
        }
        const char *heading = strchr(requests.items[index], '=') + 1;
        /* A column that usually has this heading gives it up, for one that no file will have. */
        for (size_t other = 0; other < count; other++) {
            if (columns[other].name == usual[other] && mse_heading_is(heading, usual[other]) &&
                !columns[other].required) {
                columns[other].name = "(renamed column)";
            }
        }
        columns[column] = (mse_column){heading, true};
    }
    mse_arena_free(&arena);
    return status;
}
