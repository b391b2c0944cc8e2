/* Kinds of character in UTF-8 text. Unlike <ctype.h>, these do not depend on the locale. */
#ifndef MSE_CHARACTERS_H
#define MSE_CHARACTERS_H

#include <stdbool.h>
#include <string.h>

static inline bool mse_is_digit(char byte)
{
    return byte >= '0' && byte <= '9';
}

static inline bool mse_is_space(char byte)
{
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

static inline bool mse_is_ascii(char byte)
{
    return (unsigned char)byte < 0x80;
}

static inline bool mse_continues_character(char byte)
{
    return ((unsigned char)byte & 0xC0U) == 0x80;
}

static inline char mse_lower(char byte)
{
    return (char)(byte >= 'A' && byte <= 'Z' ? byte - 'A' + 'a' : byte);
}

static inline const char *mse_skip_spaces(const char *text)
{
    while (mse_is_space(*text)) {
        text++;
    }
    return text;
}

/* Moves *text past `prefix`, if it starts with it. */
static inline bool mse_skip(const char **text, const char *prefix)
{
    const size_t length = strlen(prefix);
    if (**text != *prefix || strncmp(*text, prefix, length) != 0) {
        return false;
    }
    *text += length;
    return true;
}

/* A hyphen, or one of the dashes and minus signs that word processors put in its place. */
static inline bool mse_skip_dash(const char **text)
{
    return mse_skip(text, "-") || mse_skip(text, "\u2010") || mse_skip(text, "\u2011") ||
           mse_skip(text, "\u2013") || mse_skip(text, "\u2014") || mse_skip(text, "\u2212");
}

#endif
