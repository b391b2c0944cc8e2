/* Usage: bench growth|request|writer|lean-writer THREADS   on the eastern king prawn study. It
 * leaves databases in the current folder. */
#include <stdio.h>
#include <stdlib.h>

#include "bench/bench.h"
#include "operating_model/examples.h"

enum { GROWTH, REQUEST, WRITER, LEAN_WRITER };
static const char *const NAMES[] = {"growth", "request", "writer", "lean-writer"};
static mse_status (*const PARTS[])(const mse_study *, mse_errors *) = {bench_growth, bench_request,
                                                                       bench_writer, bench_writer};

typedef struct {
    mse_arena arena;
    mse_fishery *fishery;
    mse_procedures *procedures;
} inputs;

static mse_status measure(inputs *loaded, size_t part, size_t threads, mse_errors *errors)
{
    static const size_t scenarios[] = {0, 1};
    mse_folder folder;
    MSE_TRY(mse_example_open(&folder, "eastern_king_prawn", &loaded->arena, errors));
    MSE_TRY(mse_fishery_load(&loaded->fishery, &folder, errors));
    MSE_TRY(mse_procedures_load(&loaded->procedures, mse_folder_find(&folder, "procedures.csv"),
                                &loaded->fishery->layout, errors));
    const mse_study study = {loaded->fishery,           loaded->procedures->items,
                             loaded->procedures->count, scenarios,
                             MSE_COUNT(scenarios),      .seed = 1,
                             .replicates = 1000,        .keeps_trajectories = part != LEAN_WRITER,
                             .threads = threads};
    return PARTS[part](&study, errors);
}

int main(int count, char **words)
{
    const size_t part =
        count == 3 ? mse_names_find((mse_names){NAMES, MSE_COUNT(NAMES)}, words[1]) : MSE_NONE;
    if (part == MSE_NONE) {
        fputs("Usage: bench growth|request|writer|lean-writer THREADS\n", stderr);
        return MSE_BAD_INPUT;
    }
    inputs loaded = {0};
    mse_errors errors = {0};
    const mse_status status = measure(&loaded, part, strtoul(words[2], NULL, 10), &errors);
    for (size_t index = 0; index < errors.message_count; index++) {
        fprintf(stderr, "%s\n", errors.messages[index].text);
    }
    mse_errors_free(&errors);
    mse_procedures_free(loaded.procedures);
    mse_fishery_free(loaded.fishery);
    mse_arena_free(&loaded.arena);
    return (int)status;
}
