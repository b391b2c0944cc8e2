#include "tests/harness.h"

#include <CUnit/Basic.h>
#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/names.h"

enum { OPEN_FOLDERS = 16, CANNOT_START = 127, KILLED_BY_SIGNAL = 128 };

/* CUnit passes nothing to a test, so what lasts for one has to live here. */
static mse_arena arena;
static const char *scratch_folder;

static int remove_entry(const char *path, const struct stat *facts, int kind, struct FTW *place)
{
    (void)facts;
    (void)kind;
    (void)place;
    return remove(path);
}

static void end_test(void)
{
    if (scratch_folder != NULL) {
        nftw(scratch_folder, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
    }
    scratch_folder = NULL;
    mse_arena_free(&arena);
}

int run_tests(const char *suite, CU_TestInfo *tests)
{
    CU_SuiteInfo suites[] = {{.pName = suite, .pTearDownFunc = end_test, .pTests = tests},
                             CU_SUITE_INFO_NULL};
    if (CU_initialize_registry() != CUE_SUCCESS || CU_register_suites(suites) != CUE_SUCCESS) {
        fprintf(stderr, "%s: %s\n", suite, CU_get_error_msg());
        return EXIT_FAILURE;
    }
    CU_basic_set_mode(CU_BRM_VERBOSE);
    const bool passed = CU_basic_run_tests() == CUE_SUCCESS && CU_get_number_of_failures() == 0 &&
                        CU_get_number_of_asserts() > 0;
    CU_cleanup_registry();
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}

static void record(bool holds, const char *complaint, const char *file, unsigned line)
{
    CU_assertImplementation(holds, line, complaint, file, "", CU_FALSE);
}

void assert_close(double found, double wanted, double tolerance, const char *what, const char *file,
                  unsigned line)
{
    const double allowed = wanted == 0 ? tolerance : tolerance * fabs(wanted);
    const bool holds = found == wanted || (isfinite(wanted) && fabs(found - wanted) <= allowed);
    record(holds,
           holds ? ""
                 : test_format("%s is %.17g, not %.17g within %g", what, found, wanted, tolerance),
           file, line);
}

static const char *shown(const char *text)
{
    return text != NULL ? text : "(null)";
}

void assert_text(const char *found, const char *wanted, const char *file, unsigned line)
{
    const bool holds = found != NULL && strcmp(found, wanted) == 0;
    record(holds, holds ? "" : test_format("found \"%s\", not \"%s\"", shown(found), wanted), file,
           line);
}

void assert_contains(const char *text, const char *part, const char *file, unsigned line)
{
    const bool holds = text != NULL && strstr(text, part) != NULL;
    record(holds, holds ? "" : test_format("\"%s\" is not in \"%s\"", part, shown(text)), file,
           line);
}

static const char *keep_text(mse_text *text)
{
    const char *kept = mse_arena_copy(&arena, mse_text_string(text));
    mse_text_free(text);
    return kept;
}

static const char *all_messages(const mse_errors *errors)
{
    mse_text text = {0};
    for (size_t index = 0; errors != NULL && index < errors->message_count; index++) {
        mse_text_printf(&text, "%s\n", errors->messages[index].text);
    }
    return keep_text(&text);
}

void assert_reported(const mse_errors *errors, const char *part, const char *file, unsigned line)
{
    assert_contains(all_messages(errors), part, file, line);
}

void require_ok(mse_status status, const mse_errors *errors, const char *file, unsigned line)
{
    const bool holds = status == MSE_OK;
    const char *complaint = holds ? "" : test_format("status %d: %s", status, all_messages(errors));
    CU_assertImplementation(holds, line, complaint, file, "", CU_TRUE);
}

/* Ends the test if a call to the system failed. */
static void require_system(bool succeeded, const char *what)
{
    if (!succeeded) {
        const char *complaint = test_format("%s: %s", what, strerror(errno));
        CU_assertImplementation(CU_FALSE, __LINE__, complaint, __FILE__, "", CU_TRUE);
    }
}

mse_arena *test_arena(void)
{
    return &arena;
}

const char *test_format(const char *format, ...)
{
    mse_text text = {0};
    va_list arguments;
    va_start(arguments, format);
    mse_text_vprintf(&text, format, arguments);
    va_end(arguments);
    return keep_text(&text);
}

const char *test_path(const char *name)
{
    if (scratch_folder == NULL) {
        const char *parent = getenv("TMPDIR");
        mse_text path = {0};
        mse_text_printf(&path, "%s/trawlmse-test-XXXXXX", parent != NULL ? parent : "/tmp");
        require_system(!path.failed && mkdtemp(path.data) != NULL, "making a scratch folder");
        scratch_folder = keep_text(&path);
    }
    return test_format("%s/%s", scratch_folder, name);
}

mse_file test_file(const char *name, const char *content)
{
    const char *kept_name = mse_arena_copy(&arena, name);
    return (mse_file){kept_name, kept_name, mse_arena_copy(&arena, content), strlen(content)};
}

mse_folder test_example(const char *name)
{
    mse_folder folder = {0};
    mse_errors errors = {0};
    const char *path = test_format("%s/fisheries/%s", MSE_SOURCE_DIR, name);
    REQUIRE_OK(mse_folder_read(&folder, path, &arena, &errors), &errors);
    mse_errors_free(&errors);
    return folder;
}

static int by_name(const void *first, const void *second)
{
    return strcmp(((const mse_file *)first)->name, ((const mse_file *)second)->name);
}

mse_folder test_folder_with(mse_folder folder, const char *name, const char *content)
{
    mse_file *files = MSE_NEW(&arena, mse_file, folder.count + 1);
    size_t count = 0;
    for (size_t index = 0; index < folder.count; index++) {
        if (!mse_same_name(folder.files[index].name, name)) {
            files[count++] = folder.files[index];
        }
    }
    if (content != NULL) {
        files[count++] = test_file(name, content);
    }
    qsort(files, count, sizeof *files, by_name);
    return (mse_folder){folder.path, files, count};
}

mse_folder test_folder_of(const char *path, const char *const files[][2], size_t count)
{
    mse_folder folder = {.path = path};
    for (size_t index = 0; index < count; index++) {
        folder = test_folder_with(folder, files[index][0], files[index][1]);
    }
    return folder;
}

mse_folder edited(mse_folder folder, const char *name, const char *old, const char *replacement)
{
    const char *content = mse_folder_find(&folder, name)->bytes;
    const char *place = strstr(content, old);
    CU_ASSERT_PTR_NOT_NULL_FATAL(place);
    const int before = (int)(place - content);
    return test_folder_with(
        folder, name,
        test_format("%.*s%s%s", before, content, replacement, content + before + strlen(old)));
}

const char *test_save_folder(mse_folder folder, const char *name)
{
    const char *path = test_path(name);
    require_system(mkdir(path, 0777) == 0 || errno == EEXIST, path);
    mse_errors errors = {0};
    for (size_t index = 0; index < folder.count; index++) {
        const mse_file *file = &folder.files[index];
        const char *target = test_format("%s/%s", path, file->name);
        REQUIRE_OK(mse_file_write(target, file->bytes, file->size, &errors), &errors);
    }
    return path;
}

static const char *read_whole(const char *path)
{
    mse_file file = {0};
    mse_errors errors = {0};
    REQUIRE_OK(mse_file_read(&file, path, &arena, &errors), &errors);
    return file.bytes;
}

static bool redirect(int stream, const char *path, int flags)
{
    const int descriptor = open(path, flags | O_CLOEXEC, 0666);
    return descriptor >= 0 && dup2(descriptor, stream) >= 0;
}

/* CTest names the program. Run by hand, a test finds it in the build folder above its own. */
static const char *program_path(void)
{
    const char *named = getenv("TRAWLMSE");
    char *found = realpath(named != NULL ? named : "/proc/self/exe", NULL);
    require_system(found != NULL, "finding the program that TRAWLMSE names");
    const char *path = mse_arena_copy(&arena, shown(found));
    free(found);
    const int folder_length = (int)(strrchr(path, '/') - path);
    return named != NULL ? path : test_format("%.*s/../trawlmse", folder_length, path);
}

running_program start_program(bool (*prepare)(void), const char *const *arguments)
{
    static unsigned started;
    size_t count = 0;
    while (arguments[count] != NULL) {
        count++;
    }
    const char **command = MSE_NEW(&arena, const char *, count + 2);
    command[0] = program_path();
    memcpy(command + 1, arguments, count * sizeof *arguments);
    const char *output = test_path(test_format(".output%u", ++started));
    const char *messages = test_path(test_format(".messages%u", started));

    const pid_t child = fork();
    if (child == 0) {
        const int writing = O_WRONLY | O_CREAT | O_TRUNC;
        if (redirect(STDIN_FILENO, "/dev/null", O_RDONLY) &&
            redirect(STDOUT_FILENO, output, writing) &&
            redirect(STDERR_FILENO, messages, writing) && chdir(scratch_folder) == 0 &&
            (prepare == NULL || prepare())) {
            execv(command[0], (char *const *)command);
        }
        _exit(CANNOT_START);
    }
    require_system(child > 0, command[0]);
    return (running_program){child, output, messages};
}

program_result finish_program(running_program running)
{
    int ending = 0;
    require_system(waitpid(running.process, &ending, 0) == running.process,
                   "waiting for the program");
    const int code = WIFEXITED(ending) ? WEXITSTATUS(ending) : KILLED_BY_SIGNAL + WTERMSIG(ending);
    const program_result result = {code, read_whole(running.output_path),
                                   read_whole(running.messages_path)};
    remove(running.output_path);
    remove(running.messages_path);
    return result;
}

program_result run_program(const char *const *arguments)
{
    return finish_program(start_program(NULL, arguments));
}
