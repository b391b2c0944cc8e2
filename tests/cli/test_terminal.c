/* The program with its streams on a terminal or a full device. */
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tests/cli/program.h"

typedef struct {
    pid_t process;
    int terminal;
    mse_text shown;
} session;

/* Standard error goes to a new terminal. The words start with the program's own name. */
static session start(const char *output, const char *const *words)
{
    const char *program = getenv("TRAWLMSE");
    CU_ASSERT_PTR_NOT_NULL_FATAL(program);
    session started = {.terminal = posix_openpt(O_RDWR | O_NOCTTY)};
    CU_ASSERT_FATAL(grantpt(started.terminal) == 0 && unlockpt(started.terminal) == 0);
    const int messages = open(ptsname(started.terminal), O_WRONLY | O_NOCTTY);
    const int results = open(output, O_WRONLY);
    const char *folder = test_path(".");
    started.process = fork();
    if (started.process == 0) {
        if (program != NULL && dup2(messages, STDERR_FILENO) >= 0 &&
            dup2(results, STDOUT_FILENO) >= 0 && chdir(folder) == 0) {
            execv(program, (char *const *)words);
        }
        _exit(127);
    }
    close(messages);
    close(results);
    CU_ASSERT_FATAL(started.process > 0);
    return started;
}

/* Reads until `part` has been shown or, for NULL, until the program ends. */
static void read_until(session *running, const char *part)
{
    char bytes[256];
    while (part == NULL || strstr(mse_text_string(&running->shown), part) == NULL) {
        const ssize_t count = read(running->terminal, bytes, sizeof bytes);
        if (count <= 0) {
            return;
        }
        mse_text_add_span(&running->shown, bytes, (size_t)count);
    }
}

static program_result finish(session *running)
{
    read_until(running, NULL);
    int ending = 0;
    CU_ASSERT_EQUAL(waitpid(running->process, &ending, 0), running->process);
    close(running->terminal);
    const char *shown = mse_arena_copy(test_arena(), mse_text_string(&running->shown));
    mse_text_free(&running->shown);
    return (program_result){WIFEXITED(ending) ? WEXITSTATUS(ending) : -1, "", shown};
}

static void failed_write_is_a_failure(void)
{
    session running = start("/dev/full", (const char *[]){"trawlmse", "help", "parameters", NULL});
    const program_result result = finish(&running);
    CU_ASSERT_EQUAL(result.exit_code, MSE_FAILED);
    ASSERT_CONTAINS(result.messages, "cannot write to standard output");
}

static void signals_stop_a_run_cleanly(void)
{
    save_bay(small_fishery());
    const int signals[] = {SIGINT, SIGTERM};
    for (size_t index = 0; index < MSE_COUNT(signals); index++) {
        session running = start(
            "/dev/null", (const char *[]){"trawlmse", "run", "bay", "--replicates=1000000", NULL});
        read_until(&running, " left");
        kill(running.process, signals[index]);
        const program_result result = finish(&running);
        CU_ASSERT_EQUAL(result.exit_code, MSE_FAILED);
        ASSERT_CONTAINS(result.messages, " of 1000000 replicates, ");
        ASSERT_CONTAINS(result.messages, "the same command resumes");
    }
    SUCCEED("run", "bay", "--replicates=20");
    SUCCEED("run", "bay", "--replicates=20", "--db=fresh.sqlite");
    ASSERT_TEXT(SUCCEED("summary", "results.sqlite", "--format=csv").output,
                SUCCEED("summary", "fresh.sqlite", "--format=csv").output);
}

static void quiet_shows_no_bar(void)
{
    save_bay(small_fishery());
    session running = start(
        "/dev/null", (const char *[]){"trawlmse", "run", "bay", "-q", "--replicates=40", NULL});
    ASSERT_TEXT(succeeded(finish(&running), __FILE__, __LINE__).messages, "");
}

int main(void)
{
    return RUN_TESTS(TEST(failed_write_is_a_failure), TEST(signals_stop_a_run_cleanly),
                     TEST(quiet_shows_no_bar));
}
