/* The different names in a column, numbered in order of appearance. */
#ifndef MSE_LEVELS_H
#define MSE_LEVELS_H

#include "support/arena.h"
#include "support/names.h"

/* Starts as {0}. */
typedef struct {
    const char **names;
    size_t count;
    size_t *slots; /* a hash table of levels, from 1 */
    size_t slot_count;
} mse_levels;

/* The level of `name`, which is copied if it is new. 0 if the arena fails. */
size_t mse_level_of(mse_levels *levels, const char *name, mse_arena *arena);

#endif
