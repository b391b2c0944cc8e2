#include "conditioning/standardise/levels.h"

enum { FIRST_SLOTS = 64 };

static size_t *slot_for(const mse_levels *levels, const char *name)
{
    size_t at = mse_name_hash(0, name) % levels->slot_count;
    while (levels->slots[at] != 0 && !mse_same_name(levels->names[levels->slots[at] - 1], name)) {
        at = (at + 1) % levels->slot_count;
    }
    return &levels->slots[at];
}

static bool grow(mse_levels *levels, mse_arena *arena)
{
    mse_levels larger = {.slot_count = 2 * levels->slot_count + FIRST_SLOTS - 1};
    larger.names = MSE_NEW(arena, const char *, larger.slot_count / 2);
    larger.slots = MSE_NEW(arena, size_t, larger.slot_count);
    if (arena->failed) {
        return false;
    }
    for (size_t level = 0; level < levels->count; level++) {
        larger.names[larger.count++] = levels->names[level];
        *slot_for(&larger, levels->names[level]) = larger.count;
    }
    *levels = larger;
    return true;
}

size_t mse_level_of(mse_levels *levels, const char *name, mse_arena *arena)
{
    if (levels->count == levels->slot_count / 2 && !grow(levels, arena)) {
        return 0;
    }
    size_t *slot = slot_for(levels, name);
    if (*slot == 0) {
        levels->names[levels->count++] = mse_arena_copy(arena, name);
        *slot = levels->count;
    }
    return *slot - 1;
}
