/* Small tables for the reader's tests. */
#ifndef MSE_TESTS_SUPPORT_TABLES_H
#define MSE_TESTS_SUPPORT_TABLES_H

#include "support/table.h"
#include "tests/harness.h"

enum { YEAR, FLEET, CATCH, CATCH_COLUMNS };

/* year, fleet and catch_t, of which fleet may be left out. */
mse_table_form catch_form(void);

/* Reads the text as history.csv, and ends the test unless that succeeds. */
mse_table *read_catches(const char *text, mse_errors *errors);

/* Reads a file that must be refused as bad input, with these words in a message. */
void assert_refused(mse_file file, const char *words);

mse_file file_of_bytes(const char *bytes, size_t size);
mse_file encoded_file(const char *text, const char *encoding);

#endif
