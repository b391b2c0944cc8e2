#include "support/names.h"

#include "support/characters.h"

enum { LONGEST_COMPARED = 64, MOST_LISTED = 20 };

/* The byte at `at` in the one spelling that all forms of a name share. */
static unsigned char folded(const char *name, size_t at)
{
    const unsigned char byte = (unsigned char)name[at];
    if (byte == ' ' || byte == '.') {
        return '_';
    }
    /* In UTF-8 the accented capitals of Western Europe are C3 80 to C3 9E, but for a times sign. */
    if (byte >= 0x80 && byte <= 0x9E && byte != 0x97 && at > 0 && name[at - 1] == '\xC3') {
        return (unsigned char)(byte + 0x20);
    }
    return (unsigned char)mse_lower(name[at]);
}

bool mse_same_name(const char *first, const char *second)
{
    for (size_t at = 0; folded(first, at) == folded(second, at); at++) {
        if (first[at] == '\0') {
            return true;
        }
    }
    return false;
}

/* FNV-1a. The closing NUL counts, so "ab" then "c" differs from "a" then "bc". */
uint64_t mse_name_hash(uint64_t previous, const char *name)
{
    uint64_t hash = previous ^ UINT64_C(0xCBF29CE484222325);
    const size_t length = strlen(name);
    for (size_t at = 0; at <= length; at++) {
        hash = (hash ^ folded(name, at)) * UINT64_C(0x100000001B3);
    }
    return hash;
}

size_t mse_names_find(mse_names names, const char *name)
{
    for (size_t index = 0; index < names.count; index++) {
        if (mse_same_name(names.items[index], name)) {
            return index;
        }
    }
    return MSE_NONE;
}

static size_t smaller(size_t first, size_t second)
{
    return first < second ? first : second;
}

/* The letters added, dropped, changed or swapped with a neighbour between two short names. */
static size_t count_edits(const char *first, size_t rows, const char *second, size_t columns)
{
    size_t edits[LONGEST_COMPARED + 1][LONGEST_COMPARED + 1];
    for (size_t row = 0; row <= rows; row++) {
        for (size_t column = 0; column <= columns; column++) {
            if (row == 0 || column == 0) {
                edits[row][column] = row + column;
                continue;
            }
            const bool same = folded(first, row - 1) == folded(second, column - 1);
            size_t fewest = smaller(edits[row - 1][column], edits[row][column - 1]) + 1;
            fewest = smaller(fewest, edits[row - 1][column - 1] + (same ? 0 : 1));
            if (row > 1 && column > 1 && folded(first, row - 1) == folded(second, column - 2) &&
                folded(first, row - 2) == folded(second, column - 1)) {
                fewest = smaller(fewest, edits[row - 2][column - 2] + 1);
            }
            edits[row][column] = fewest;
        }
    }
    return edits[rows][columns];
}

/* How far `name` is from `known`, or MSE_NONE if too far to be a slip. */
static size_t slip_distance(const char *known, const char *name)
{
    const size_t known_length = strnlen(known, LONGEST_COMPARED + 1);
    const size_t length = strnlen(name, LONGEST_COMPARED + 1);
    if (known_length > LONGEST_COMPARED || length > LONGEST_COMPARED || length == 0) {
        return MSE_NONE;
    }
    const size_t shorter = smaller(known_length, length);
    const size_t longer = known_length + length - shorter;
    const size_t edits = count_edits(known, known_length, name, length);
    if (edits <= longer / 3) {
        return edits;
    }
    /* One name within the other, as "mortality" is in "natural_mortality", ranks after a typo. */
    const bool is_part = shorter >= 4 && edits == longer - shorter && 3 * shorter >= longer;
    return is_part ? LONGEST_COMPARED + edits : MSE_NONE;
}

size_t mse_names_nearest(mse_names names, const char *name)
{
    size_t nearest = MSE_NONE;
    size_t shortest = MSE_NONE;
    for (size_t index = 0; index < names.count; index++) {
        const size_t distance = slip_distance(names.items[index], name);
        if (distance < shortest) {
            shortest = distance;
            nearest = index;
        }
    }
    return nearest;
}

void mse_names_hint(mse_names names, const char *name, mse_text *hint)
{
    const size_t nearest = mse_names_nearest(names, name);
    if (nearest != MSE_NONE) {
        mse_text_printf(hint, "did you mean \"%s\"?", names.items[nearest]);
        return;
    }
    if (names.count == 0) {
        mse_text_add(hint, "none is defined");
        return;
    }
    mse_text_add(hint, names.count == 1 ? "expected " : "expected one of ");
    for (size_t index = 0; index < smaller(names.count, MOST_LISTED); index++) {
        mse_text_printf(hint, "%s%s", index > 0 ? ", " : "", names.items[index]);
    }
    if (names.count > MOST_LISTED) {
        mse_text_printf(hint, " and %zu more", names.count - MOST_LISTED);
    }
}
