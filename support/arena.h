/* Memory that is freed all at once. */
#ifndef MSE_ARENA_H
#define MSE_ARENA_H

#include <stdbool.h>
#include <stddef.h>

/* Starts as {0}. `failed` stays set, so a run of allocations needs one check. */
typedef struct {
    struct mse_arena_block *blocks;
    bool failed;
} mse_arena;

/* Zeroed and aligned for vector loads. NULL only on failure, even for a count of 0. */
void *mse_arena_alloc(mse_arena *arena, size_t count, size_t size);
#define MSE_NEW(arena, type, count) ((type *)mse_arena_alloc(arena, count, sizeof(type)))

/* On failure these give "", so the result is always safe to read. */
const char *mse_arena_copy(mse_arena *arena, const char *text);
const char *mse_arena_copy_span(mse_arena *arena, const char *text, size_t length);

void mse_arena_free(mse_arena *arena);

#endif
