#include "report/letters.h"

#include <locale.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <wchar.h>

/* The length of the character that starts `text`, or 0 if it is not UTF-8. */
static size_t decode(const unsigned char *text, uint32_t *code)
{
    static const uint32_t lowest_of_length[] = {0, 0, 0x80, 0x800, 0x10000};
    *code = text[0];
    if (text[0] < 0x80) {
        return 1;
    }
    if (text[0] < 0xC0 || text[0] > 0xF4) {
        return 0;
    }
    const size_t length = 2U + (text[0] >= 0xE0) + (text[0] >= 0xF0);
    *code &= 0x7FU >> length;
    for (size_t byte = 1; byte < length; byte++) {
        if ((text[byte] & 0xC0U) != 0x80) {
            return 0;
        }
        *code = *code << 6U | (text[byte] & 0x3FU);
    }
    const bool is_surrogate = *code >= 0xD800 && *code <= 0xDFFF;
    return *code < lowest_of_length[length] || *code > 0x10FFFF || is_surrogate ? 0 : length;
}

static bool is_harmful(uint32_t code)
{
    const bool is_control = code < 0x20 || (code >= 0x7F && code < 0xA0);
    const bool reorders = (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
    const bool is_barred_from_xml = code == 0xFFFE || code == 0xFFFF;
    return is_control || reorders || is_barred_from_xml;
}

/* The program runs in the C locale, where wcwidth knows only ASCII. */
static size_t columns_of(uint32_t code)
{
    locale_t unicode = code < 0x300 ? NULL : newlocale(LC_CTYPE_MASK, "C.UTF-8", NULL);
    if (unicode == NULL) {
        return 1;
    }
    locale_t previous = uselocale(unicode);
    const int columns = wcwidth((wchar_t)code);
    uselocale(previous);
    freelocale(unicode);
    return columns < 0 ? 1 : (size_t)columns;
}

mse_letter mse_first_letter(const char *text)
{
    if (*text == '\0') {
        return (mse_letter){0};
    }
    if (strchr("\t\r\n", *text) != NULL) {
        return (mse_letter){1, " ", 1};
    }
    uint32_t code = 0;
    const size_t length = decode((const unsigned char *)text, &code);
    if (length == 0 || is_harmful(code)) {
        return (mse_letter){length == 0 ? 1 : length, "\uFFFD", 1};
    }
    mse_letter letter = {.length = length, .columns = columns_of(code)};
    memcpy(letter.shown, text, length);
    return letter;
}

static size_t columns_between(const char *start, const char *end)
{
    size_t columns = 0;
    while (start < end) {
        const mse_letter letter = mse_first_letter(start);
        columns += letter.columns;
        start += letter.length;
    }
    return columns;
}

static void add_between(mse_text *output, const char *start, const char *end)
{
    while (start < end) {
        const mse_letter letter = mse_first_letter(start);
        mse_text_add(output, letter.shown);
        start += letter.length;
    }
}

size_t mse_columns(const char *text)
{
    return columns_between(text, text + strlen(text));
}

void mse_add_harmless(mse_text *output, const char *text)
{
    add_between(output, text, text + strlen(text));
}

void mse_add_paragraph(mse_text *output, const char *text, size_t columns)
{
    size_t used = 0;
    while (*text != '\0') {
        const char *end = text + strcspn(text, " ");
        const size_t word = columns_between(text, end);
        if (used > 0) {
            const bool fits = used + 1 + word <= columns;
            mse_text_add(output, fits ? " " : "\n");
            used = fits ? used + 1 : 0;
        }
        add_between(output, text, end);
        used += word;
        text = end + strspn(end, " ");
    }
    mse_text_add(output, "\n");
}

const char *mse_phrase(mse_arena *arena, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    char *phrase = length < 0 ? NULL : MSE_NEW(arena, char, (size_t)length + 1);
    if (phrase == NULL) {
        return "";
    }
    va_start(arguments, format);
    vsnprintf(phrase, (size_t)length + 1, format, arguments);
    va_end(arguments);
    return phrase;
}
