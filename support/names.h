/* Names as people type them: letter case does not matter, and a space or a dot is an underscore. */
#ifndef MSE_NAMES_H
#define MSE_NAMES_H

#include <stdint.h>

#include "support/text.h"

/* An index that is not there, and a qualifier that covers everything. */
#define MSE_NONE SIZE_MAX
#define MSE_ALL SIZE_MAX

typedef struct {
    const char *const *items;
    size_t count;
} mse_names;

bool mse_same_name(const char *first, const char *second);

/* Equal for names that are the same, on every machine and in every release. */
uint64_t mse_name_hash(uint64_t previous, const char *name);

/* The index of `name`, or MSE_NONE. */
size_t mse_names_find(mse_names names, const char *name);

/* The index of the name that `name` is most likely a slip for, or MSE_NONE if none is near. */
size_t mse_names_nearest(mse_names names, const char *name);

/* Adds `did you mean "x"?` for a near name, or else `expected one of a, b, c`. */
void mse_names_hint(mse_names names, const char *name, mse_text *hint);

#endif
