/* Looks into a database as any SQLite client would. The program's own tests use it too. */
#ifndef MSE_TESTS_INSPECT_H
#define MSE_TESTS_INSPECT_H

#include <inttypes.h>
#include <math.h>
#include <sqlite3.h>
#include <string.h>

#include "tests/harness.h"

static inline sqlite3_stmt *ask(sqlite3 *connection, const char *sql)
{
    sqlite3_stmt *rows = NULL;
    if (sqlite3_prepare_v2(connection, sql, -1, &rows, NULL) != SQLITE_OK) {
        ASSERT_TEXT(sqlite3_errmsg(connection), sql);
        CU_FAIL_FATAL("a query was refused");
    }
    return rows;
}

/* Frees the statement after its last row. */
static inline bool has_row(sqlite3_stmt *rows)
{
    const int code = sqlite3_step(rows);
    if (code != SQLITE_ROW) {
        ASSERT_TEXT(sqlite3_errstr(code), sqlite3_errstr(SQLITE_DONE));
        sqlite3_finalize(rows);
    }
    return code == SQLITE_ROW;
}

static inline const char *text_at(sqlite3_stmt *row, int column)
{
    const unsigned char *text = sqlite3_column_text(row, column);
    return text != NULL ? (const char *)text : "NULL";
}

/* Rows as "a|b\n", with every bit of a real number. */
static inline const char *answer(sqlite3 *connection, const char *sql)
{
    mse_text text = {0};
    for (sqlite3_stmt *row = ask(connection, sql); has_row(row);) {
        for (int column = 0; column < sqlite3_column_count(row); column++) {
            if (sqlite3_column_type(row, column) == SQLITE_FLOAT) {
                mse_text_printf(&text, "%a", sqlite3_column_double(row, column));
            } else {
                mse_text_add(&text, text_at(row, column));
            }
            mse_text_add(&text, column + 1 < sqlite3_column_count(row) ? "|" : "\n");
        }
    }
    const char *kept = mse_arena_copy(test_arena(), mse_text_string(&text));
    mse_text_free(&text);
    return kept;
}

static inline sqlite3 *open_file(const char *name)
{
    sqlite3 *connection = NULL;
    CU_ASSERT_EQUAL_FATAL(
        sqlite3_open_v2(test_path(name), &connection,
                        SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE | SQLITE_OPEN_NOMUTEX, NULL),
        SQLITE_OK);
    return connection;
}

/* One question to a file in the test's folder. */
static inline const char *answer_of(const char *name, const char *sql)
{
    sqlite3 *connection = open_file(name);
    const char *text = answer(connection, sql);
    sqlite3_close(connection);
    return text;
}

/* FNV-1a, over every bit of every value. */
static inline uint64_t hash_row(uint64_t hash, sqlite3_stmt *row)
{
    for (int column = 0; column < sqlite3_column_count(row); column++) {
        const int type = sqlite3_column_type(row, column);
        const bool is_number = type == SQLITE_FLOAT || type == SQLITE_INTEGER;
        const double number = is_number ? sqlite3_column_double(row, column) : 0;
        const unsigned char *bytes = is_number ? (const void *)&number : text_at(row, column);
        const size_t size = is_number ? sizeof number : strlen((const char *)bytes) + 1;
        for (size_t byte = 0; byte < size; byte++) {
            hash = (hash ^ bytes[byte]) * UINT64_C(0x100000001b3);
        }
    }
    return hash;
}

/* The size and a hash of every public view, leaving out the time at which a run finished. */
static inline const char *all_views_of(const char *name)
{
    sqlite3 *connection = open_file(name);
    const char *all = answer(connection, "SELECT run, fishery, seed, replicates FROM runs");
    sqlite3_stmt *view =
        ask(connection, "SELECT name FROM sqlite_master WHERE type = 'view' AND "
                        "name NOT LIKE 'private%' AND name <> 'runs' ORDER BY name");
    while (has_row(view)) {
        uint64_t hash = UINT64_C(0xcbf29ce484222325);
        size_t count = 0;
        sqlite3_stmt *row = ask(connection, test_format("SELECT * FROM %s", text_at(view, 0)));
        for (; has_row(row); count++) {
            hash = hash_row(hash, row);
        }
        all = test_format("%s%s has %zu rows: %" PRIx64 "\n", all, text_at(view, 0), count, hash);
    }
    sqlite3_close(connection);
    return all;
}

static inline mse_file bytes_of(const char *name)
{
    mse_file file = {0};
    mse_errors errors = {0};
    REQUIRE_OK(mse_file_read(&file, test_path(name), test_arena(), &errors), &errors);
    return file;
}

static inline void save_bytes(const char *name, mse_file file)
{
    mse_errors errors = {0};
    REQUIRE_OK(mse_file_write(test_path(name), file.bytes, file.size, &errors), &errors);
}

static inline bool is_unchanged(const char *name, mse_file before)
{
    const mse_file now = bytes_of(name);
    return now.size == before.size && memcmp(now.bytes, before.bytes, now.size) == 0;
}

#endif
