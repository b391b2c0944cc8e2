#include <dirent.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include "operating_model/examples.h"
#include "tests/cli/program.h"

static size_t entries_in(const char *name)
{
    DIR *folder = opendir(test_path(name));
    CU_ASSERT_PTR_NOT_NULL_FATAL(folder);
    size_t count = 0;
    while (folder != NULL && readdir(folder) != NULL) {
        count++;
    }
    if (folder != NULL) {
        closedir(folder);
    }
    return count - 2;
}

/* Running the program may leave files of the harness in the test's folder, so copies go below it.
 */
static void make_home(void)
{
    CU_ASSERT_EQUAL_FATAL(mkdir(test_path("home"), 0777), 0);
}

static void every_example_is_copied_exactly(void)
{
    const mse_names names = mse_example_names(test_arena());
    CU_ASSERT(names.count >= 3);
    for (size_t index = 0; index < names.count; index++) {
        const char *copy = test_format("copy_%zu", index);
        ASSERT_CONTAINS(SUCCEED("new", copy, "--from", names.items[index]).output,
                        test_format("trawlmse run %s\n", copy));
        const mse_folder original = test_example(names.items[index]);
        CU_ASSERT_EQUAL(entries_in(copy), original.count);
        for (size_t at = 0; at < original.count; at++) {
            const char *path = test_path(test_format("%s/%s", copy, original.files[at].name));
            ASSERT_TEXT(read_file(path).bytes, original.files[at].bytes);
        }
    }
}

static void an_empty_folder_becomes_a_fishery_that_passes_its_check(void)
{
    CU_ASSERT_EQUAL(mkdir(test_path("my bay"), 0700), 0);
    ASSERT_CONTAINS(SUCCEED("new", "my bay/", "--from", "Spencer Gulf").output, "run \"my bay\"");
    ASSERT_CONTAINS(SUCCEED("check", "my bay").output, "No errors were found");
    struct stat facts;
    CU_ASSERT(stat(test_path("my bay"), &facts) == 0 && (facts.st_mode & 0777U) == 0700);
}

static void nothing_is_overwritten(void)
{
    make_home();
    mse_errors errors = {0};
    CU_ASSERT_EQUAL(mkdir(test_path("home/bay"), 0777), 0);
    REQUIRE_OK(mse_file_write(test_path("home/bay/fishery.csv"), "mine", 4, &errors), &errors);
    CU_ASSERT_EQUAL(symlink("nowhere", test_path("home/link")), 0);
    ASSERT_REFUSED("there already", "new", "home/bay", "--from", "spencer_gulf");
    ASSERT_REFUSED("there already", "new", "home/bay/fishery.csv", "--from", "spencer_gulf");
    ASSERT_REFUSED("there already", "new", "home/link", "--from", "spencer_gulf");
    ASSERT_REFUSED("current folder", "new", ".", "--from", "spencer_gulf");
    ASSERT_TEXT(read_file(test_path("home/bay/fishery.csv")).bytes, "mine");
    CU_ASSERT_EQUAL(entries_in("home/bay"), 1);
    CU_ASSERT_EQUAL(entries_in("home"), 2);
}

static void mistakes_make_nothing(void)
{
    make_home();
    ASSERT_REFUSED("did you mean \"spencer_gulf\"", "new", "home/bay", "--from", "spenser_gulf");
    ASSERT_REFUSED("--from", "new", "home/bay");
    ASSERT_REFUSED("cannot make the folder", "new", "home/no/bay", "--from", "spencer_gulf");
    CU_ASSERT_EQUAL(entries_in("home"), 0);
}

static void a_full_disk_leaves_no_part_of_the_folder(void)
{
    make_home();
    struct rlimit usual;
    CU_ASSERT_EQUAL_FATAL(getrlimit(RLIMIT_FSIZE, &usual), 0);
    /* Room for the first few tables, and not for the history. */
    const struct rlimit tight = {4096, usual.rlim_max};
    CU_ASSERT_EQUAL_FATAL(setrlimit(RLIMIT_FSIZE, &tight), 0);
    const program_result result = RUN_PROGRAM("new", "home/bay", "--from", "eastern_king_prawn");
    CU_ASSERT_EQUAL(setrlimit(RLIMIT_FSIZE, &usual), 0);
    CU_ASSERT_NOT_EQUAL(result.exit_code, 0);
    ASSERT_CONTAINS(result.messages, "history.csv");
    CU_ASSERT_EQUAL(entries_in("home"), 0);
}

int main(void)
{
    return RUN_TESTS(TEST(every_example_is_copied_exactly),
                     TEST(an_empty_folder_becomes_a_fishery_that_passes_its_check),
                     TEST(nothing_is_overwritten), TEST(mistakes_make_nothing),
                     TEST(a_full_disk_leaves_no_part_of_the_folder));
}
