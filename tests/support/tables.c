#include "tests/support/tables.h"

#include <iconv.h>
#include <string.h>

mse_table_form catch_form(void)
{
    static const mse_column columns[] = {{"year", true}, {"fleet", false}, {"catch_t", true}};
    return (mse_table_form){columns, CATCH_COLUMNS, false};
}

mse_table *read_catches(const char *text, mse_errors *errors)
{
    const mse_file file = test_file("history.csv", text);
    mse_table *table = NULL;
    REQUIRE_OK(mse_table_read(&table, &file, catch_form(), errors), errors);
    return table;
}

void assert_refused(mse_file file, const char *words)
{
    mse_errors errors = {0};
    mse_table *table = NULL;
    CU_ASSERT_EQUAL(mse_table_read(&table, &file, catch_form(), &errors), MSE_BAD_INPUT);
    CU_ASSERT_PTR_NULL(table);
    ASSERT_REPORTED(&errors, words);
    mse_errors_free(&errors);
}

mse_file file_of_bytes(const char *bytes, size_t size)
{
    return (mse_file){"history.csv", "history.csv", mse_arena_copy_span(test_arena(), bytes, size),
                      size};
}

mse_file encoded_file(const char *text, const char *encoding)
{
    size_t unread = strlen(text);
    size_t room = 4 * unread;
    char *bytes = MSE_NEW(test_arena(), char, room + 1);
    char *from = (char *)text;
    char *to = bytes;
    iconv_t converter = iconv_open(encoding, "UTF-8");
    iconv(converter, &from, &unread, &to, &room);
    iconv_close(converter);
    CU_ASSERT_EQUAL(unread, 0);
    return file_of_bytes(bytes, (size_t)(to - bytes));
}
