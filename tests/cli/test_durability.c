/* The program interrupted, crowded and given files that it must not touch. To stop it at a chosen
 * point on any machine, a test traces it and lets it go one system call at a time. */
#include <linux/securebits.h>
#include <signal.h>
#include <stdio.h>
#include <sys/prctl.h>
#include <sys/ptrace.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "tests/cli/program.h"
#include "tests/results_db/inspect.h"

#define DATABASE "results.sqlite"
#define JOURNAL "results.sqlite-journal"
#define STUDY "run", "bay", "--replicates=40", "--threads=1"
#define ROW_COUNTS                                                                                 \
    "SELECT (SELECT count(*) FROM measure_rows), (SELECT count(*) FROM year_rows), (SELECT "       \
    "count(*) FROM history_rows), (SELECT count(*) FROM point_rows)"

/* A database of one small run, and what it becomes when nothing disturbs STUDY. */
typedef struct {
    mse_file file;
    const char *views, *row_counts;
} state;

static state state_now(void)
{
    return (state){bytes_of(DATABASE), all_views_of(DATABASE), answer_of(DATABASE, ROW_COUNTS)};
}

static void prepare(state *before, state *after)
{
    save_bay(small_fishery());
    SUCCEED("run", "bay", "--replicates=2");
    *before = state_now();
    SUCCEED(STUDY);
    *after = state_now();
    save_bytes(DATABASE, before->file);
}

static void assert_sound_with(const char *views)
{
    ASSERT_TEXT(answer_of(DATABASE, "PRAGMA integrity_check"), "ok\n");
    ASSERT_TEXT(all_views_of(DATABASE), views);
}

/* The program is the first to open the file again, as it would be for a user. */
static void assert_recovers(const state *before, const state *after)
{
    ASSERT_CONTAINS(SUCCEED("summary", DATABASE).output, "(run 1, seed 1)");
    assert_sound_with(before->views);
    SUCCEED(STUDY);
    assert_sound_with(after->views);
    ASSERT_TEXT(answer_of(DATABASE, ROW_COUNTS), after->row_counts);
}

static bool be_traced(void)
{
    return ptrace(PTRACE_TRACEME, 0, NULL, NULL) == 0;
}

/* Leaves the program paused just after the system call that brings the file to that size. */
static void run_until(running_program running, const char *name, size_t size)
{
    const char *path = test_path(name);
    for (;;) {
        int event = 0;
        CU_ASSERT_FATAL(waitpid(running.process, &event, 0) > 0 && WIFSTOPPED(event));
        struct stat facts;
        if (stat(path, &facts) == 0 && (size_t)facts.st_size >= size) {
            return;
        }
        CU_ASSERT_FATAL(ptrace(PTRACE_SYSCALL, running.process, NULL, NULL) == 0);
    }
}

/* It has begun its transaction, and has yet to simulate. */
static running_program paused_writer(void)
{
    const running_program writer = START_PROGRAM(be_traced, STUDY);
    run_until(writer, JOURNAL, 1);
    return writer;
}

static program_result let_go(running_program running)
{
    CU_ASSERT_EQUAL(ptrace(PTRACE_DETACH, running.process, NULL, NULL), 0);
    return finish_program(running);
}

static void stop_after_one_batch(int signal)
{
    const running_program writer = paused_writer();
    kill(writer.process, signal);
    const program_result result = let_go(writer);
    CU_ASSERT_EQUAL(result.exit_code, MSE_FAILED);
    ASSERT_CONTAINS(result.messages, "the same command resumes");
}

static void ctrl_c_keeps_the_work_so_far(void)
{
    state before;
    state after;
    prepare(&before, &after);
    stop_after_one_batch(SIGINT);
    ASSERT_TEXT(answer_of(DATABASE, "SELECT max(held) FROM series"), "16\n");
    stop_after_one_batch(SIGTERM);
    ASSERT_TEXT(answer_of(DATABASE, "SELECT max(held) FROM series"), "32\n");
    assert_recovers(&before, &after);
}

static void kill_at(const char *name, size_t size)
{
    const running_program writer = START_PROGRAM(be_traced, STUDY);
    run_until(writer, name, size);
    kill(writer.process, SIGKILL);
    CU_ASSERT_EQUAL(finish_program(writer).exit_code, 128 + SIGKILL);
    CU_ASSERT(file_exists(JOURNAL));
}

static void a_kill_in_the_middle_of_a_write_loses_no_run(void)
{
    state before;
    state after;
    prepare(&before, &after);
    kill_at(JOURNAL, 1);
    assert_recovers(&before, &after);

    save_bytes(DATABASE, before.file);
    kill_at(DATABASE, before.file.size + 1);
    assert_recovers(&before, &after);

    save_bytes(DATABASE, before.file);
    stop_after_one_batch(SIGINT);
    kill_at(DATABASE, (bytes_of(DATABASE).size + after.file.size) / 2);
    assert_recovers(&before, &after);
}

static void a_kill_while_the_file_is_made_does_no_harm(void)
{
    save_bay(small_fishery());
    kill_at(DATABASE, 1);
    SUCCEED(STUDY);
    SUCCEED(STUDY, "--db=clean.sqlite");
    assert_sound_with(all_views_of("clean.sqlite"));
}

static rlim_t room_on_disk;

static bool limit_files(void)
{
    return setrlimit(RLIMIT_FSIZE, &(struct rlimit){room_on_disk, room_on_disk}) == 0;
}

static void a_full_disk_loses_no_run(void)
{
    state before;
    state after;
    prepare(&before, &after);
    /* Too little for the journal, for any growth, and for the last page. */
    const size_t rooms[] = {4096, before.file.size, after.file.size - 1};
    for (size_t index = 0; index < MSE_COUNT(rooms); index++) {
        save_bytes(DATABASE, before.file);
        room_on_disk = rooms[index];
        const program_result result = finish_program(START_PROGRAM(limit_files, STUDY));
        CU_ASSERT_EQUAL(result.exit_code, MSE_FAILED);
        ASSERT_CONTAINS(result.messages, "If the disk is full");
        ASSERT_TEXT(result.output, "");
        assert_recovers(&before, &after);
    }
}

static void an_output_file_appears_whole_or_not_at_all(void)
{
    save_bay(small_fishery());
    SUCCEED("run", "bay", "--replicates=2");
    SUCCEED("plot", DATABASE, "-o", "old.svg", "--measure=effort");
    const mse_file old = bytes_of("old.svg");
    room_on_disk = 1024;
    const char *const names[] = {"old.svg", "new.svg"};
    for (size_t index = 0; index < MSE_COUNT(names); index++) {
        CU_ASSERT_EQUAL(
            finish_program(START_PROGRAM(limit_files, "plot", DATABASE, "-o", names[index]))
                .exit_code,
            MSE_FAILED);
    }
    CU_ASSERT(is_unchanged("old.svg", old));
    CU_ASSERT_FALSE(file_exists("new.svg"));
}

static void a_new_row_alone_is_computed(void)
{
    save_bay(small_fishery());
    SUCCEED(STUDY);
    /* A mark that computing again would wipe out. */
    answer_of(DATABASE, "UPDATE measure_rows SET catch_t = -1");
    const mse_folder longer =
        edited(small_fishery(), "procedures.csv", "rest,", "more,,400,,\nrest,");
    save_bay(longer);
    ASSERT_CONTAINS(SUCCEED(STUDY).messages, "Reused 4 of 6 cases");
    static const char computed[] = "SELECT DISTINCT procedure FROM measures WHERE run = (SELECT "
                                   "max(run) FROM runs) AND measure = 'catch_t' AND value >= 0";
    ASSERT_TEXT(answer_of(DATABASE, computed), "more\n");
    ASSERT_TEXT(answer_of(DATABASE, "SELECT count(*) FROM measure_rows"), "240\n");

    save_bay(edited(longer, "history.csv", "80", "81"));
    CU_ASSERT_PTR_NULL(strstr(SUCCEED(STUDY).messages, "Reused"));
    ASSERT_TEXT(answer_of(DATABASE, computed), "steady\nmore\nrest\n");
}

/* On one thread the program sleeps only to wait for a lock. False if it ends instead. */
static bool comes_to_wait(running_program running)
{
    const char *path = test_format("/proc/%d/stat", (int)running.process);
    char line[256] = "";
    while (strstr(line, ") S ") == NULL && strstr(line, ") Z ") == NULL) {
        nanosleep(&(struct timespec){.tv_nsec = 1000000}, NULL);
        FILE *facts = fopen(path, "re");
        CU_ASSERT_FATAL(facts != NULL && fgets(line, sizeof line, facts) != NULL);
        fclose(facts);
    }
    return strstr(line, ") S ") != NULL;
}

static void a_second_writer_waits_its_turn(void)
{
    state before;
    state after;
    prepare(&before, &after);
    const running_program first = paused_writer();
    const running_program second = START_PROGRAM(NULL, STUDY);
    CU_ASSERT(comes_to_wait(second));
    succeeded(let_go(first), __FILE__, __LINE__);
    succeeded(finish_program(second), __FILE__, __LINE__);
    ASSERT_TEXT(answer_of(DATABASE, ROW_COUNTS), after.row_counts);
    const char *together = all_views_of(DATABASE);
    ASSERT_TEXT(answer_of(DATABASE, "PRAGMA integrity_check"), "ok\n");
    save_bytes(DATABASE, after.file);
    SUCCEED(STUDY);
    assert_sound_with(together);
}

static void a_reader_sees_only_finished_runs(void)
{
    state before;
    state after;
    prepare(&before, &after);
    running_program writer = paused_writer();
    ASSERT_CONTAINS(SUCCEED("summary", DATABASE).output, "(run 1, seed 1)");
    assert_sound_with(before.views);
    succeeded(let_go(writer), __FILE__, __LINE__);

    /* While the file is half written, a reader must wait. */
    save_bytes(DATABASE, before.file);
    writer = START_PROGRAM(be_traced, STUDY);
    run_until(writer, DATABASE, before.file.size + 1);
    const running_program reader = START_PROGRAM(NULL, "summary", DATABASE, "--run=1");
    CU_ASSERT(comes_to_wait(reader));
    succeeded(let_go(writer), __FILE__, __LINE__);
    ASSERT_CONTAINS(succeeded(finish_program(reader), __FILE__, __LINE__).output,
                    "(run 1, seed 1)");
    assert_sound_with(after.views);
}

/* Root could otherwise write to any file. */
static bool obey_permissions(void)
{
    return geteuid() != 0 || prctl(PR_SET_SECUREBITS, SECBIT_NOROOT) == 0;
}

static void a_read_only_file_is_read_and_not_written(void)
{
    save_bay(small_fishery());
    SUCCEED("run", "bay", "--replicates=2");
    const mse_file before = bytes_of(DATABASE);
    CU_ASSERT_EQUAL(chmod(test_path(DATABASE), 0444), 0);
    const program_result read =
        finish_program(START_PROGRAM(obey_permissions, "summary", DATABASE));
    ASSERT_CONTAINS(succeeded(read, __FILE__, __LINE__).output, "steady");
    assert_refused(finish_program(START_PROGRAM(obey_permissions, STUDY)), "is read-only", __FILE__,
                   __LINE__);
    CU_ASSERT(is_unchanged(DATABASE, before));
}

static void assert_left_alone(const char *reason)
{
    const mse_file before = bytes_of(DATABASE);
    ASSERT_REFUSED(reason, STUDY);
    ASSERT_REFUSED(reason, "summary", DATABASE);
    CU_ASSERT(is_unchanged(DATABASE, before));
    CU_ASSERT_FALSE(file_exists(JOURNAL));
    CU_ASSERT_EQUAL(remove(test_path(DATABASE)), 0);
}

static void foreign_and_newer_files_are_refused_untouched(void)
{
    static const char foreign[] = "is not a trawlmse database";
    save_bay(small_fishery());
    save_bytes(DATABASE, bytes_of("bay/parameters.csv"));
    assert_left_alone(foreign);
    /* SQLite itself takes a file of one byte for an empty one. */
    save_bytes(DATABASE, test_file("", "x"));
    assert_left_alone(foreign);
    answer_of(DATABASE, "CREATE TABLE logbook (catch)");
    assert_left_alone(foreign);

    SUCCEED("run", "bay", "--deterministic");
    answer_of(DATABASE, "PRAGMA user_version = 999");
    assert_left_alone("is from a newer version of trawlmse: it has format 999");

    SUCCEED("run", "bay", "--deterministic");
    CU_ASSERT_EQUAL(truncate(test_path(DATABASE), 40000), 0);
    assert_left_alone("malformed");

    /* Merely to read this one would move its log into it. */
    sqlite3 *other = open_file(DATABASE);
    sqlite3_db_config(other, SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 1, NULL);
    answer(other, "PRAGMA journal_mode = WAL");
    answer(other, "CREATE TABLE logbook (catch)");
    sqlite3_close(other);
    assert_left_alone(foreign);
}

static void a_database_of_format_1_still_serves(void)
{
    const mse_file kept = read_file(MSE_SOURCE_DIR "/tests/results_db/format_1.sqlite");
    save_bytes(DATABASE, kept);
    ASSERT_TEXT(answer_of(DATABASE, "PRAGMA user_version"), "1\n");
    ASSERT_TEXT(answer_of(DATABASE, "PRAGMA integrity_check"), "ok\n");
    CU_ASSERT_PTR_NULL(strstr(all_views_of(DATABASE), " has 0 rows"));
    const char *const tables[] = {"measures", "risks", "comparison", "stops"};
    for (size_t table = 0; table < MSE_COUNT(tables); table++) {
        ASSERT_CONTAINS(SUCCEED("summary", DATABASE, "--table", tables[table]).output, "quota");
    }
    SUCCEED("run", "--repeat", DATABASE, "--db=again.sqlite");
    CU_ASSERT(is_unchanged(DATABASE, kept));

    /* Other vector instructions change the last digits. */
    const csv_table old = parse_csv(SUCCEED("summary", DATABASE, "--format=csv").output);
    const csv_table again = parse_csv(SUCCEED("summary", "again.sqlite", "--format=csv").output);
    const char *const measures[] = {"catch_t", "effort", "profit", "spawning_ratio", "survey_rate"};
    for (size_t index = 0; index < 2 * MSE_COUNT(measures); index++) {
        const char *const row[] = {"procedure", index % 2 ? "nights" : "quota", "measure",
                                   measures[index / 2], NULL};
        ASSERT_CLOSE(csv_number(again, "mean", row), csv_number(old, "mean", row), 1e-6);
    }

    /* This fails if format_1.sql or views.sql is edited, where a new format is needed. */
    static const char schema[] = "SELECT type, name, sql FROM sqlite_master ORDER BY name";
    SUCCEED("run", "--repeat", DATABASE);
    ASSERT_TEXT(answer_of(DATABASE, "SELECT count(*) FROM runs"), "2\n");
    ASSERT_TEXT(answer_of(DATABASE, schema), answer_of("again.sqlite", schema));
}

int main(void)
{
    return RUN_TESTS(
        TEST(ctrl_c_keeps_the_work_so_far), TEST(a_kill_in_the_middle_of_a_write_loses_no_run),
        TEST(a_kill_while_the_file_is_made_does_no_harm), TEST(a_full_disk_loses_no_run),
        TEST(an_output_file_appears_whole_or_not_at_all), TEST(a_new_row_alone_is_computed),
        TEST(a_second_writer_waits_its_turn), TEST(a_reader_sees_only_finished_runs),
        TEST(a_read_only_file_is_read_and_not_written),
        TEST(foreign_and_newer_files_are_refused_untouched),
        TEST(a_database_of_format_1_still_serves));
}
