/* A libFuzzer target for the table reader: any bytes, then every cell in every way. See run.sh. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support/table.h"
#include "tests/fuzz/target.h"

/* More cells would find nothing new, and slow the search. */
enum { MOST_ROWS = 8, MOST_COLUMNS = 8 };

static void require(bool holds, const char *promise)
{
    if (!holds) {
        fprintf(stderr, "Broken promise: %s\n", promise);
        abort();
    }
}

static void read_every_way(const mse_table *table, size_t row, size_t column)
{
    static const char *const choices[] = {"commercial", "survey"};
    mse_errors errors = {0};
    const mse_cell cell = {table, row, column, &errors};
    double number = 0;
    int whole = 0;
    int year = 0;
    bool yes = false;
    size_t month = 0;
    size_t choice = 0;
    mse_steps steps = 0;
    size_t refused = !mse_cell_number(cell, MSE_ANY_NUMBER, &number);
    refused += !mse_cell_integer(cell, -9, 9, &whole);
    refused += !mse_cell_year(cell, &year);
    refused += !mse_cell_yes_no(cell, &yes);
    refused += !mse_cell_month(cell, &month);
    refused += !mse_cell_steps(cell, (mse_calendar){9, 4}, &steps);
    refused += !mse_cell_choice(cell, "kind", (mse_names){choices, 2}, &choice);
    require(refused == errors.error_count, "each refusal has one message");
    require(isfinite(number) && abs(whole) <= 9 && month < MSE_MONTHS && steps < 16 && choice < 2,
            "what is read is in its range");
    require(mse_cell_is_blank(cell) == (*mse_cell_text(cell) == '\0'), "a blank cell has no text");
    mse_errors_free(&errors);
}

static void read_as(const mse_file *file, mse_table_form form)
{
    mse_errors errors = {0};
    mse_table *table = NULL;
    const mse_status status = mse_table_read(&table, file, form, &errors);
    require(status == MSE_OK ? table != NULL
                             : status == MSE_BAD_INPUT && table == NULL && errors.error_count > 0,
            "a table is read, or refused as bad input");
    for (size_t index = 0; index < errors.message_count; index++) {
        require(strncmp(errors.messages[index].text, file->path, strlen(file->path)) == 0,
                "a message starts with the file's name");
    }
    for (size_t row = 0; row < mse_table_rows(table) && row < MOST_ROWS; row++) {
        require(row == 0 || mse_table_row_number(table, row) > mse_table_row_number(table, row - 1),
                "rows keep their order");
        for (size_t column = 0; column < mse_table_columns(table) && column < MOST_COLUMNS;
             column++) {
            read_every_way(table, row, column);
        }
    }
    mse_table_free(table);
    mse_errors_free(&errors);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const mse_column columns[] = {{"year", true}, {"fleet", false}, {"catch_t", false}};
    mse_arena arena = {0};
    const mse_file file = {"t.csv", "t.csv", mse_arena_copy_span(&arena, (const char *)data, size),
                           size};
    read_as(&file, (mse_table_form){columns, MSE_COUNT(columns), size % 2 == 0});
    mse_arena_free(&arena);
    return 0;
}
