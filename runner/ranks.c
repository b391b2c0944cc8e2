#include "runner/ranks.h"

#include <stdlib.h>

/* Open MPI, MPICH and Slurm each say in their own way how many they started. */
static long launched(void)
{
    static const char *const names[] = {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS"};
    for (size_t index = 0; index < MSE_COUNT(names); index++) {
        const char *size = getenv(names[index]);
        const bool is_for_mpi = index + 1 < MSE_COUNT(names) || getenv("PMIX_RANK") != NULL;
        if (size != NULL && is_for_mpi) {
            return strtol(size, NULL, 10);
        }
    }
    return 1;
}

#ifdef MSE_HAS_MPI

#include <limits.h>
#include <mpi.h>
#include <string.h>
#include <time.h>

#include "support/random.h"

enum { LONGEST_COMPLAINT = 2048 };

/* A message's tag is its mse_status. MPI's own handler ends the job on any failure of a call. */

static void broadcast(size_t *numbers, size_t count)
{
    MPI_Bcast(numbers, (int)(count * sizeof *numbers), MPI_BYTE, 0, MPI_COMM_WORLD);
}

static void send_parcel(const mse_parcel *parcel, mse_status status, const mse_errors *errors)
{
    /* A synchronous send keeps a fast rank from filling the writer's memory. */
    if (status == MSE_OK && parcel->number_count <= INT_MAX) {
        MPI_Ssend(parcel->numbers, (int)parcel->number_count, MPI_DOUBLE, 0, MSE_OK,
                  MPI_COMM_WORLD);
        return;
    }
    const char *complaint = status == MSE_OK ? "a batch is too large to send" : "out of memory";
    for (size_t index = errors->message_count; index-- > 0;) {
        complaint = errors->messages[index].is_warning ? complaint : errors->messages[index].text;
    }
    MPI_Ssend(complaint, (int)strnlen(complaint, LONGEST_COMPLAINT), MPI_CHAR, 0,
              status == MSE_OK ? MSE_FAILED : (int)status, MPI_COMM_WORLD);
}

static mse_status may_go_on_waiting(mse_sink sink, mse_errors *errors)
{
    return sink.wait != NULL ? sink.wait(sink.context, errors) : MSE_OK;
}

static mse_status await_message(size_t rank, MPI_Status *message, mse_sink sink, mse_errors *errors)
{
    for (;;) {
        int has_message = 0;
        MPI_Iprobe((int)rank, MPI_ANY_TAG, MPI_COMM_WORLD, &has_message, message);
        if (has_message) {
            return MSE_OK;
        }
        nanosleep(&(struct timespec){.tv_nsec = 20000}, NULL);
        MSE_TRY(may_go_on_waiting(sink, errors));
    }
}

/* One that is given up stays unfinished, and the job can then only be aborted. */
static mse_status receive_numbers(size_t rank, mse_parcel *parcel, mse_sink sink,
                                  mse_errors *errors)
{
    MPI_Request request;
    MPI_Irecv(parcel->numbers, (int)parcel->number_count, MPI_DOUBLE, (int)rank, MSE_OK,
              MPI_COMM_WORLD, &request);
    for (;;) {
        int is_whole = 0;
        MPI_Test(&request, &is_whole, MPI_STATUS_IGNORE);
        if (is_whole) {
            return MSE_OK;
        }
        MSE_TRY(may_go_on_waiting(sink, errors));
    }
}

static mse_status receive_parcel(size_t rank, mse_parcel *parcel, mse_sink sink, mse_errors *errors)
{
    MPI_Status message;
    MSE_TRY(await_message(rank, &message, sink, errors));
    if (message.MPI_TAG == MSE_OK) {
        return receive_numbers(rank, parcel, sink, errors);
    }
    char complaint[LONGEST_COMPLAINT + 1] = "";
    MPI_Recv(complaint, LONGEST_COMPLAINT, MPI_CHAR, (int)rank, message.MPI_TAG, MPI_COMM_WORLD,
             MPI_STATUS_IGNORE);
    return (message.MPI_TAG == MSE_BAD_INPUT ? mse_bad_input : mse_fail)(
        errors, "rank %zu failed: %s", rank, complaint);
}

mse_status mse_ranks_join(mse_relay *relay, mse_errors *errors)
{
    *relay = (mse_relay){.count = 1, .neighbours = 1};
    if (launched() <= 1) {
        return MSE_OK;
    }
    int provided = 0;
    int rank = 0;
    int count = 0;
    int neighbours = 0;
    MPI_Comm machine;
    MPI_Init_thread(NULL, NULL, MPI_THREAD_SERIALIZED, &provided);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &count);
    MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
    MPI_Comm_size(machine, &neighbours);
    MPI_Comm_free(&machine);
    if (count == 1 || provided < MPI_THREAD_SERIALIZED) {
        MPI_Finalize();
        return mse_fail(errors, count == 1 ? "the ranks cannot find each other; start them with "
                                             "the mpirun of the MPI that trawlmse was built with"
                                           : "this MPI library does not allow threads");
    }
    *relay = (mse_relay){(size_t)rank, (size_t)count, (size_t)neighbours,
                         broadcast,    send_parcel,   receive_parcel};
    return MSE_OK;
}

/* Fowler, Noll and Vo's hash. */
static uint64_t mix(uint64_t hash, const void *bytes, size_t size)
{
    for (size_t at = 0; at < size; at++) {
        hash = (hash ^ ((const unsigned char *)bytes)[at]) * 0x100000001B3U;
    }
    return hash;
}

static uint64_t fingerprint(const mse_study *study)
{
    uint64_t hash = mse_name_hash(mse_name_hash(0, MSE_VERSION), mse_runner_instructions());
    const uint64_t settings[] = {study->seed, study->replicates, study->deterministic,
                                 study->keeps_trajectories};
    for (size_t index = 0; index < MSE_COUNT(settings); index++) {
        hash = mse_substream(hash, settings[index]);
    }
    hash = mix(hash, study->scenarios, study->scenario_count * sizeof *study->scenarios);
    for (size_t index = 0; index < study->fishery->folder.count; index++) {
        hash = mix(hash, study->fishery->folder.files[index].bytes,
                   study->fishery->folder.files[index].size);
    }
    for (size_t index = 0; index < study->procedure_count * MSE_PROCEDURE_CELLS; index++) {
        const char *cell =
            study->procedures[index / MSE_PROCEDURE_CELLS].cells[index % MSE_PROCEDURE_CELLS];
        hash = mix(hash, cell, strlen(cell) + 1);
    }
    return hash;
}

mse_status mse_ranks_agree(const mse_relay *relay, mse_status status, const mse_study *study,
                           mse_errors *errors)
{
    if (relay->count == 1) {
        return status;
    }
    uint64_t firsts = status == MSE_OK ? fingerprint(study) : 0;
    const uint64_t own = firsts;
    MPI_Bcast(&firsts, 1, MPI_UINT64_T, 0, MPI_COMM_WORLD);
    if (status == MSE_OK && own != firsts) {
        status = mse_bad_input(
            errors,
            "its tables, options, version or vector instructions (%s) are not those of rank 0. "
            "All ranks need the same; TRAWLMSE_INSTRUCTIONS=avx2 evens out processors",
            mse_runner_instructions());
    }
    int lowest[2] = {status == MSE_OK ? INT_MAX : (int)relay->rank, (int)status};
    MPI_Allreduce(MPI_IN_PLACE, lowest, 1, MPI_2INT, MPI_MINLOC, MPI_COMM_WORLD);
    const size_t speaker = lowest[0] == INT_MAX ? 0 : (size_t)lowest[0];
    if (relay->rank != speaker) {
        mse_errors_free(errors);
    } else if (speaker > 0) {
        mse_fail(errors, "rank %zu could not start, so nothing was run", speaker);
    }
    return (mse_status)lowest[1];
}

void mse_ranks_leave(const mse_relay *relay, mse_status status, bool is_unfinished)
{
    if (relay->count > 1 && is_unfinished) {
        MPI_Abort(MPI_COMM_WORLD, (int)status);
    } else if (relay->count > 1) {
        MPI_Finalize();
    }
}

#else

mse_status mse_ranks_join(mse_relay *relay, mse_errors *errors)
{
    *relay = (mse_relay){.count = 1, .neighbours = 1};
    return launched() <= 1
               ? MSE_OK
               : mse_bad_input(errors, "this build has no MPI, so each rank would run the whole "
                                       "study; install libopenmpi-dev and build again");
}

mse_status mse_ranks_agree(const mse_relay *relay, mse_status status, const mse_study *study,
                           mse_errors *errors)
{
    (void)relay;
    (void)study;
    (void)errors;
    return status;
}

void mse_ranks_leave(const mse_relay *relay, mse_status status, bool is_unfinished)
{
    (void)relay;
    (void)status;
    (void)is_unfinished;
}

#endif
