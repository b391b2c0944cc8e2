/* What the tests of the whole program share. */
#ifndef MSE_TESTS_PROGRAM_H
#define MSE_TESTS_PROGRAM_H

#include "support/table.h"
#include "tests/harness.h"

/* Runs the program, and ends the test unless it succeeds. */
#define SUCCEED(...) succeeded(RUN_PROGRAM(__VA_ARGS__), __FILE__, __LINE__)
program_result succeeded(program_result result, const char *file, unsigned line);

/* The program must exit 2, with no results and with a message that holds `part`. */
#define ASSERT_REFUSED(part, ...) assert_refused(RUN_PROGRAM(__VA_ARGS__), part, __FILE__, __LINE__)
void assert_refused(program_result result, const char *part, const char *file, unsigned line);

/* A quick fishery: one region, ten length classes, two scenarios and two procedures. */
mse_folder small_fishery(void);

/* Saves the folder as "bay" in the test's folder. */
void save_bay(mse_folder folder);

bool file_exists(const char *name);
mse_file read_file(const char *path);

/* A CSV table, as text that lasts until the test ends. */
typedef struct {
    mse_names columns;
    const char **cells; /* by row and column */
    size_t rows;
} csv_table;

csv_table parse_csv(const char *csv);
const char *csv_cell(csv_table table, size_t row, const char *column);

/* The number in that column of the first row that matches pairs of a column and its text. NAN if
 * the cell is blank or there is no such row. */
#define CSV_NUMBER(table, column, ...)                                                             \
    csv_number(table, column, (const char *[]){__VA_ARGS__, NULL})
double csv_number(csv_table table, const char *column, const char *const *pairs);

#endif
