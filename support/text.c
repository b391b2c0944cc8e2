#include "support/text.h"

#include <float.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support/characters.h"

enum { FIRST_CAPACITY = 64, LONGEST_QUOTATION = 60 };

/* Makes room for `extra` more bytes and a NUL. */
static bool reserve(mse_text *text, size_t extra)
{
    if (text->failed || extra > SIZE_MAX / 4 - text->length) {
        text->failed = true;
        return false;
    }
    const size_t needed = text->length + extra + 1;
    if (needed <= text->capacity) {
        return true;
    }
    const size_t grown = text->capacity == 0 ? FIRST_CAPACITY : 2 * text->capacity;
    const size_t capacity = grown > needed ? grown : needed;
    char *data = realloc(text->data, capacity);
    if (data == NULL) {
        text->failed = true;
        return false;
    }
    text->data = data;
    text->capacity = capacity;
    return true;
}

void mse_text_add(mse_text *text, const char *addition)
{
    mse_text_add_span(text, addition, strlen(addition));
}

void mse_text_add_span(mse_text *text, const char *addition, size_t length)
{
    if (!reserve(text, length)) {
        return;
    }
    if (length > 0) {
        memcpy(text->data + text->length, addition, length);
    }
    text->length += length;
    text->data[text->length] = '\0';
}

void mse_text_vprintf(mse_text *text, const char *format, va_list arguments)
{
    if (!reserve(text, 0)) {
        return;
    }
    va_list again;
    va_copy(again, arguments);
    const size_t room = text->capacity - text->length;
    const int length = vsnprintf(text->data + text->length, room, format, arguments);
    text->failed = length < 0;
    if (!text->failed && (size_t)length >= room && reserve(text, (size_t)length)) {
        vsnprintf(text->data + text->length, (size_t)length + 1, format, again);
    }
    va_end(again);
    text->length += text->failed ? 0 : (size_t)length;
    text->data[text->length] = '\0';
}

void mse_text_printf(mse_text *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    mse_text_vprintf(text, format, arguments);
    va_end(arguments);
}

void mse_text_add_quoted(mse_text *text, const char *words)
{
    size_t length = strcspn(words, "\r\n");
    if (length > LONGEST_QUOTATION) {
        length = LONGEST_QUOTATION;
        while (length > 0 && mse_continues_character(words[length])) {
            length--;
        }
    }
    mse_text_printf(text, "\"%.*s%s\"", (int)length, words, words[length] == '\0' ? "" : "...");
}

void mse_text_add_exact(mse_text *text, double value)
{
    char written[64];
    /* %g drops trailing zeros, so only a subnormal number can be shorter than at DBL_DIG. */
    for (int digits = isnormal(value) ? DBL_DIG : 1; digits <= DBL_DECIMAL_DIG; digits++) {
        snprintf(written, sizeof written, "%.*g", digits, value);
        if (strtod(written, NULL) == value) {
            break;
        }
    }
    /* A program that links this library may have chosen a locale with another decimal mark. */
    const size_t whole = strspn(written, "+-0123456789einfa");
    mse_text_add_span(text, written, whole);
    if (written[whole] != '\0') {
        mse_text_add(text, ".");
        mse_text_add(text, written + whole + strcspn(written + whole, "0123456789"));
    }
}

/* Apostrophes are skipped so that a field that only looks defused comes back whole. */
static bool starts_formula(const char *field)
{
    const char first = field[strspn(field, "'")];
    return first != '\0' && strchr("=+-@\t\r", first) != NULL;
}

static bool is_negative_number(const char *field)
{
    if (field[0] != '-' || !mse_is_digit(field[1])) {
        return false;
    }
    const char *rest = field + 1 + strspn(field + 1, "0123456789.");
    if ((rest[0] == 'e' || rest[0] == 'E') && (rest[1] == '-' || rest[1] == '+')) {
        rest += 2 + strspn(rest + 2, "0123456789");
    }
    return *rest == '\0';
}

void mse_text_add_csv(mse_text *text, const char *field)
{
    const bool quoted = field[0] == '#' || strpbrk(field, "\",;\t\r\n") != NULL;
    mse_text_add(text, quoted ? "\"" : "");
    mse_text_add(text, starts_formula(field) && !is_negative_number(field) ? "'" : "");
    for (const char *quote = strchr(field, '"'); quote != NULL; quote = strchr(field, '"')) {
        mse_text_add_span(text, field, (size_t)(quote - field));
        mse_text_add(text, "\"\"");
        field = quote + 1;
    }
    mse_text_add(text, field);
    mse_text_add(text, quoted ? "\"" : "");
}

const char *mse_csv_undefused(const char *field)
{
    return field[0] == '\'' && starts_formula(field) ? field + 1 : field;
}

const char *mse_text_string(const mse_text *text)
{
    return text->data != NULL ? text->data : "";
}

void mse_text_clear(mse_text *text)
{
    text->length = 0;
    if (text->data != NULL) {
        text->data[0] = '\0';
    }
}

const char *mse_text_keep(mse_text *text, mse_arena *arena)
{
    const char *kept = mse_arena_copy_span(arena, mse_text_string(text), text->length);
    arena->failed |= text->failed;
    mse_text_free(text);
    return kept;
}

void mse_text_free(mse_text *text)
{
    free(text->data);
    *text = (mse_text){0};
}
