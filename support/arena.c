#include "support/arena.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "support/lanes.h"

/* Each allocation is a block of its own, so that AddressSanitizer sees an overrun. */
struct mse_arena_block {
    struct mse_arena_block *next;
    _Alignas(MSE_ALIGNMENT) unsigned char bytes[];
};

void *mse_arena_alloc(mse_arena *arena, size_t count, size_t size)
{
    const size_t header = sizeof(struct mse_arena_block);
    const bool too_large = size != 0 && count > (PTRDIFF_MAX - header) / size;
    void *memory = NULL;
    if (too_large || posix_memalign(&memory, MSE_ALIGNMENT, header + count * size) != 0) {
        arena->failed = true;
        return NULL;
    }
    struct mse_arena_block *block = memory;
    block->next = arena->blocks;
    arena->blocks = block;
    return memset(block->bytes, 0, count * size);
}

const char *mse_arena_copy(mse_arena *arena, const char *text)
{
    return mse_arena_copy_span(arena, text, strlen(text));
}

const char *mse_arena_copy_span(mse_arena *arena, const char *text, size_t length)
{
    char *copy = MSE_NEW(arena, char, length + 1);
    if (copy == NULL || length == 0) {
        return "";
    }
    return memcpy(copy, text, length);
}

void mse_arena_free(mse_arena *arena)
{
    while (arena->blocks != NULL) {
        struct mse_arena_block *next = arena->blocks->next;
        free(arena->blocks);
        arena->blocks = next;
    }
    arena->failed = false;
}
