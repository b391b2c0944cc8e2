#include "report/drawing/type.h"

#include <math.h>
#include <string.h>

#include "report/letters.h"

#define ELLIPSIS "\u2026"

/* As a share of the font's size. */
static double letter_breadth(mse_letter letter)
{
    const char first = letter.shown[0];
    if (letter.shown[1] != '\0') {
        const bool is_alphabetic = letter.shown[2] == '\0';
        return letter.columns == 0 ? 0 : is_alphabetic ? 0.8 : 1.1;
    }
    if (strchr("ijl'|.,:; ", first) != NULL) {
        return 0.31;
    }
    if (strchr("frtI!()[]/-", first) != NULL) {
        return 0.39;
    }
    if (strchr("mwMW@%", first) != NULL) {
        return 0.98;
    }
    return (first >= 'A' && first <= 'Z') || strchr("&<>=+#", first) != NULL ? 0.77 : 0.62;
}

static double letter_width(mse_font font, mse_letter letter)
{
    return letter_breadth(letter) * font.size * (font.is_bold ? 1.1 : 1);
}

double mse_type_width(mse_font font, const char *text)
{
    double width = 0;
    while (*text != '\0') {
        const mse_letter letter = mse_first_letter(text);
        width += letter_width(font, letter);
        text += letter.length;
    }
    return width;
}

double mse_widest(mse_font font, mse_names texts)
{
    double widest = 0;
    for (size_t index = 0; index < texts.count; index++) {
        widest = fmax(widest, mse_type_width(font, texts.items[index]));
    }
    return widest;
}

double mse_line_height(mse_font font)
{
    return 1.25 * font.size;
}

/* The bytes of `text` for its first line: at least one letter, however narrow the space. */
static size_t first_line_length(mse_font font, const char *text, double width)
{
    size_t length = 0;
    size_t last_break = 0;
    double used = 0;
    while (text[length] != '\0') {
        const mse_letter letter = mse_first_letter(text + length);
        used += letter_width(font, letter);
        if (used > width && length > 0) {
            return last_break > 0 && letter.shown[0] != ' ' ? last_break : length;
        }
        length += letter.length;
        if (strchr(" _-", letter.shown[0]) != NULL && used > width / 3) {
            last_break = length;
        }
    }
    return length;
}

/* An ellipsis, and as much of the end of `text` as fits. */
static const char *ending(mse_font font, const char *text, double width, mse_arena *arena)
{
    double excess = mse_type_width(font, text) + mse_type_width(font, ELLIPSIS) - width;
    while (excess > 0 && *text != '\0') {
        const mse_letter letter = mse_first_letter(text);
        excess -= letter_width(font, letter);
        text += letter.length;
    }
    return mse_phrase(arena, ELLIPSIS "%s", text);
}

mse_names mse_type_wrap(mse_font font, const char *text, double width, size_t most_lines,
                        mse_arena *arena)
{
    const char **lines = MSE_NEW(arena, const char *, most_lines);
    size_t count = 0;
    while (lines != NULL && *text != '\0' && count < most_lines) {
        const size_t length = first_line_length(font, text, width);
        if (count + 1 == most_lines && text[length] != '\0') {
            lines[count++] = ending(font, text, width, arena);
            break;
        }
        lines[count++] = mse_arena_copy_span(arena, text, length - (text[length - 1] == ' '));
        text += length + strspn(text + length, " ");
    }
    return (mse_names){lines, count};
}
