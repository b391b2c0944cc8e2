#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include "support/input_limits.h"
#include "tests/harness.h"

static const char *save(const char *name, const char *content)
{
    mse_errors errors = {0};
    REQUIRE_OK(mse_file_write(test_path(name), content, strlen(content), &errors), &errors);
    return test_path(name);
}

static const char *load(const char *path)
{
    mse_errors errors = {0};
    mse_file file = {0};
    REQUIRE_OK(mse_file_read(&file, path, test_arena(), &errors), &errors);
    return file.bytes;
}

static void a_folder_holds_its_tables_in_order(void)
{
    static const char *const names[] = {"b.csv", "A.CSV", "notes.txt", "~$b.csv", "._b.csv"};
    for (size_t index = 0; index < MSE_COUNT(names); index++) {
        save(names[index], names[index]);
    }
    mse_errors errors = {0};
    mse_folder folder = {0};
    REQUIRE_OK(mse_folder_read(&folder, test_path(""), test_arena(), &errors), &errors);
    CU_ASSERT_EQUAL(folder.count, 2);
    CU_ASSERT_PTR_EQUAL(mse_folder_find(&folder, "a.csv"), &folder.files[0]);
    CU_ASSERT_PTR_NULL(mse_folder_find(&folder, "c.csv"));
    ASSERT_TEXT(folder.files[1].path, test_path("b.csv"));
    ASSERT_TEXT(folder.files[1].bytes, "b.csv");

    save("c d.csv", "");
    save("c_d.csv", "");
    CU_ASSERT_EQUAL(mse_folder_read(&folder, test_path(""), test_arena(), &errors), MSE_BAD_INPUT);
    ASSERT_REPORTED(&errors, "c d.csv and c_d.csv name the same table");
    mse_errors_free(&errors);
}

static void bad_paths_are_bad_input(void)
{
    mse_errors errors = {0};
    mse_file file = {0};
    mse_folder folder = {0};
    CU_ASSERT_EQUAL(mse_file_read(&file, test_path("no"), test_arena(), &errors), MSE_BAD_INPUT);
    CU_ASSERT_EQUAL(mse_file_read(&file, test_path(""), test_arena(), &errors), MSE_BAD_INPUT);
    CU_ASSERT_EQUAL(mse_folder_read(&folder, test_path("no"), test_arena(), &errors),
                    MSE_BAD_INPUT);
    CU_ASSERT_EQUAL(mse_file_write(test_path("no/a"), "", 0, &errors), MSE_BAD_INPUT);
    ASSERT_REPORTED(&errors, "no: cannot read the file: No such file or directory");

    const char *huge = save("huge.csv", "");
    CU_ASSERT_EQUAL(truncate(huge, (off_t)MSE_MAX_FILE_BYTES + 1), 0);
    CU_ASSERT_EQUAL(mse_file_read(&file, huge, test_arena(), &errors), MSE_BAD_INPUT);
    ASSERT_REPORTED(&errors, "larger than the limit of 256 MB");
    mse_errors_free(&errors);
}

static void a_pipe_is_written_and_read(void)
{
    int ends[2] = {0};
    CU_ASSERT_FATAL(pipe(ends) == 0);
    mse_errors errors = {0};
    REQUIRE_OK(mse_file_write(test_format("/dev/fd/%d", ends[1]), "piped", 5, &errors), &errors);
    close(ends[1]);
    ASSERT_TEXT(load(test_format("/dev/fd/%d", ends[0])), "piped");
    close(ends[0]);
}

static void replacing_keeps_links_and_permissions(void)
{
    const char *path = save("plot.svg", "old");
    CU_ASSERT(chmod(path, 0600) == 0 && symlink(path, test_path("link.svg")) == 0);
    save("link.svg", "new");
    ASSERT_TEXT(load(path), "new");
    struct stat facts;
    CU_ASSERT(stat(path, &facts) == 0 && (facts.st_mode & 0777U) == 0600);
}

static void a_failed_write_leaves_only_the_old_file(void)
{
    const char *path = save("plot.svg", "old");
    struct rlimit usual;
    CU_ASSERT_FATAL(getrlimit(RLIMIT_FSIZE, &usual) == 0);
    mse_errors errors = {0};
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){4, usual.rlim_max});
    const mse_status status = mse_file_write(path, "too long", 8, &errors);
    setrlimit(RLIMIT_FSIZE, &usual);
    CU_ASSERT_EQUAL(status, MSE_FAILED);
    ASSERT_TEXT(load(path), "old");
    CU_ASSERT(unlink(path) == 0 && rmdir(test_path("")) == 0);
    mse_errors_free(&errors);
}

int main(void)
{
    return RUN_TESTS(TEST(a_folder_holds_its_tables_in_order), TEST(bad_paths_are_bad_input),
                     TEST(a_pipe_is_written_and_read), TEST(replacing_keeps_links_and_permissions),
                     TEST(a_failed_write_leaves_only_the_old_file));
}
