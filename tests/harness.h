/* What every test program shares. */
#ifndef MSE_TESTS_HARNESS_H
#define MSE_TESTS_HARNESS_H

#include <CUnit/CUnit.h>
#include <sys/types.h>

#include "support/files.h"
#include "support/text.h"

/* int main(void) { return RUN_TESTS(TEST(first), TEST(second)); } */
#define TEST(function)                                                                             \
    {                                                                                              \
#function, function                                                                        \
    }
#define RUN_TESTS(...) run_tests(__FILE__, (CU_TestInfo[]){__VA_ARGS__, CU_TEST_INFO_NULL})
int run_tests(const char *suite, CU_TestInfo *tests);

/* Each shows both sides when it fails. The tolerance is relative, or absolute where 0 is wanted. */
#define ASSERT_CLOSE(found, wanted, tolerance)                                                     \
    assert_close(found, wanted, tolerance, #found, __FILE__, __LINE__)
#define ASSERT_TEXT(found, wanted) assert_text(found, wanted, __FILE__, __LINE__)
#define ASSERT_CONTAINS(text, part) assert_contains(text, part, __FILE__, __LINE__)
#define ASSERT_REPORTED(errors, part) assert_reported(errors, part, __FILE__, __LINE__)

/* Ends the test, showing the messages, unless the call gives MSE_OK. */
#define REQUIRE_OK(call, errors) require_ok(call, errors, __FILE__, __LINE__)

void assert_close(double found, double wanted, double tolerance, const char *what, const char *file,
                  unsigned line);
void assert_text(const char *found, const char *wanted, const char *file, unsigned line);
void assert_contains(const char *text, const char *part, const char *file, unsigned line);
void assert_reported(const mse_errors *errors, const char *part, const char *file, unsigned line);
void require_ok(mse_status status, const mse_errors *errors, const char *file, unsigned line);

/* Memory, and paths in an empty folder, that last until the test ends. */
mse_arena *test_arena(void);
const char *test_format(const char *format, ...) MSE_PRINTF(1, 2);
const char *test_path(const char *name);

mse_file test_file(const char *name, const char *content);

/* The project's fisheries/NAME, and a copy of a folder with one file replaced, added or (for NULL)
 * left out. */
mse_folder test_example(const char *name);
mse_folder test_folder_with(mse_folder folder, const char *name, const char *content);

/* A folder from pairs of a file's name and its content. */
mse_folder test_folder_of(const char *path, const char *const files[][2], size_t count);

/* A copy of the folder in which the first `old` in one file has become `replacement`. */
mse_folder edited(mse_folder folder, const char *name, const char *old, const char *replacement);

/* Writes the folder under test_path(name), and gives that path. */
const char *test_save_folder(mse_folder folder, const char *name);

/* Runs the built program inside the test's folder. The arguments end with NULL. */
typedef struct {
    int exit_code;
    const char *output, *messages;
} program_result;
#define RUN_PROGRAM(...) run_program((const char *[]){__VA_ARGS__, NULL})
program_result run_program(const char *const *arguments);

/* The same in two halves. `prepare`, unless NULL, is called in the new process before the program
 * starts, and says whether it went well. */
typedef struct {
    pid_t process;
    const char *output_path, *messages_path;
} running_program;
#define START_PROGRAM(prepare, ...) start_program(prepare, (const char *[]){__VA_ARGS__, NULL})
running_program start_program(bool (*prepare)(void), const char *const *arguments);
program_result finish_program(running_program running);

#endif
