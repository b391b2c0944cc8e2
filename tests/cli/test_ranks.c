/* A run shared among MPI ranks on this machine. */
#include <string.h>
#include <unistd.h>

#include "tests/cli/program.h"
#include "tests/results_db/inspect.h"

#define STUDY "run bay --replicates=100"

static const char *launch_line;

/* Takes the place of the program. */
static bool launch(void)
{
    execl("/bin/sh", "sh", "-c", launch_line, (char *)NULL);
    return false;
}

static program_result shell(const char *line)
{
    launch_line = line;
    return finish_program(START_PROGRAM(launch, "unused"));
}

#ifdef MSE_HAS_MPI

/* The ranks talk through shared memory, and Open MPI's own leaks are not looked for. */
static program_result mpirun(const char *words)
{
    return shell(test_format("ASAN_OPTIONS=detect_leaks=0 exec mpirun --allow-run-as-root "
                             "--oversubscribe --mca btl self,vader --mca pml ob1 "
                             "--mca oob_tcp_if_include lo %s",
                             words));
}

static void one_two_and_three_ranks_give_the_same_bits(void)
{
    save_bay(small_fishery());
    const program_result alone = SUCCEED("run", "bay", "--replicates=100", "--db=alone.sqlite");
    for (int ranks = 1; ranks <= 3; ranks++) {
        const program_result shared = mpirun(test_format(
            "-n %d \"$TRAWLMSE\" " STUDY " --threads=%d --db=%d.sqlite", ranks, 4 - ranks, ranks));
        CU_ASSERT_EQUAL(shared.exit_code, 0);
        ASSERT_TEXT(shared.output, alone.output);
        ASSERT_TEXT(all_views_of(test_format("%d.sqlite", ranks)), all_views_of("alone.sqlite"));
    }
}

static void ranks_compute_only_what_the_database_lacks(void)
{
    save_bay(small_fishery());
    SUCCEED("run", "bay", "--replicates=100", "--scenario=base");
    save_bytes("alone.sqlite", bytes_of("results.sqlite"));
    SUCCEED("run", "bay", "--replicates=100", "--db=alone.sqlite");
    ASSERT_CONTAINS(mpirun("-n 2 \"$TRAWLMSE\" " STUDY).messages, "Reused 2 of 4 cases");
    ASSERT_TEXT(all_views_of("results.sqlite"), all_views_of("alone.sqlite"));
}

static void a_mistake_is_told_once(void)
{
    save_bay(small_fishery());
    program_result result = mpirun("-n 3 \"$TRAWLMSE\" " STUDY " --scenario=bass");
    const char *first = strstr(result.messages, "unknown scenario");
    CU_ASSERT_EQUAL(result.exit_code, MSE_BAD_INPUT);
    CU_ASSERT(first != NULL && strstr(first + 1, "unknown scenario") == NULL);

    result = mpirun("-n 1 \"$TRAWLMSE\" " STUDY " : -n 1 \"$TRAWLMSE\" " STUDY " --seed=2");
    CU_ASSERT_EQUAL(result.exit_code, MSE_BAD_INPUT);
    ASSERT_CONTAINS(result.messages, "rank 1 could not start");
    CU_ASSERT(!file_exists("results.sqlite"));
}

#define ENDLESS "\"$TRAWLMSE\" run bay --replicates=10000000 --threads=1 --no-trajectories"

/* A rank that gets a signal some seconds after the writing has begun, before the first commit. */
#define SIGNALLED(signal, seconds)                                                                 \
    "-n 1 sh -c '(until [ -e results.sqlite-journal ]; do sleep 0.1; done; sleep " seconds         \
    "; kill -" signal " $$) & exec " ENDLESS "'"

static void a_rank_that_dies_fails_the_job_and_loses_no_work(void)
{
    save_bay(small_fishery());
    SUCCEED("run", "bay", "--replicates=2");
    const char *before = all_views_of("results.sqlite");
    const program_result result = mpirun("-n 1 " ENDLESS " : " SIGNALLED("KILL", "1"));
    CU_ASSERT_NOT_EQUAL(result.exit_code, 0);
    ASSERT_CONTAINS(result.messages, "rank 1");
    SUCCEED("summary", "results.sqlite");
    ASSERT_TEXT(answer_of("results.sqlite", "PRAGMA integrity_check"), "ok\n");
    ASSERT_TEXT(answer_of("results.sqlite", "SELECT max(held) >= 16 FROM series"), "1\n");
    ASSERT_TEXT(all_views_of("results.sqlite"), before);
}

/* As a launcher does. Rank 1 is told first, and must last until rank 0 has saved. */
static void a_signal_to_every_rank_keeps_the_work(void)
{
    save_bay(small_fishery());
    const program_result result = mpirun(SIGNALLED("TERM", "1.3") " : " SIGNALLED("TERM", "1"));
    CU_ASSERT_EQUAL(result.exit_code, MSE_FAILED);
    ASSERT_CONTAINS(result.messages, "the same command resumes");
    ASSERT_TEXT(answer_of("results.sqlite", "SELECT max(held) >= 16 FROM series"), "1\n");
}

int main(void)
{
    return RUN_TESTS(TEST(one_two_and_three_ranks_give_the_same_bits),
                     TEST(ranks_compute_only_what_the_database_lacks), TEST(a_mistake_is_told_once),
                     TEST(a_rank_that_dies_fails_the_job_and_loses_no_work),
                     TEST(a_signal_to_every_rank_keeps_the_work));
}

#else

static void a_build_without_mpi_refuses_several_ranks(void)
{
    save_bay(small_fishery());
    const program_result result = shell("OMPI_COMM_WORLD_SIZE=2 \"$TRAWLMSE\" " STUDY);
    CU_ASSERT_EQUAL(result.exit_code, MSE_BAD_INPUT);
    ASSERT_CONTAINS(result.messages, "this build has no MPI");
}

int main(void)
{
    return RUN_TESTS(TEST(a_build_without_mpi_refuses_several_ranks));
}

#endif
