#include "support/numbers.h"

#include <float.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#include "support/characters.h"
#include "support/errors.h"

enum { MOST_DIGITS = 400, GROUP = 3, LARGEST_EXPONENT = 99999 };

/* A number taken apart. Marks are whatever stands between its digits. */
typedef struct {
    const char *start, *end; /* of the digits and marks */
    const char *last_mark;   /* NULL if there is none */
    size_t marks;
    char first_mark;
    bool negative, in_dollars, has_exponent;
    long exponent;
} spelling;

static bool skip_currency(const char **text)
{
    static const char *const symbols[] = {"$", "A$", "AU$", "NZ$", "US$", "\u20AC", "\u00A3"};
    for (size_t index = 0; index < MSE_COUNT(symbols); index++) {
        if (mse_skip(text, symbols[index])) {
            return true;
        }
    }
    return false;
}

/* A sign and a currency symbol, in either order. */
static const char *read_prefix(const char *text, spelling *number)
{
    number->negative = mse_skip_dash(&text);
    const bool has_sign = number->negative || mse_skip(&text, "+");
    if (skip_currency(&text)) {
        number->in_dollars = text[-1] == '$';
        text = mse_skip_spaces(text);
        number->negative |= !has_sign && mse_skip_dash(&text);
    }
    return text;
}

static const char *read_digits(const char *text, spelling *number)
{
    for (number->start = text;; text++) {
        if (mse_is_digit(*text)) {
            continue;
        }
        const bool groups = (*text == ' ' || *text == '\'') && mse_is_digit(text[1]);
        if (*text != '.' && *text != ',' && !groups) {
            break;
        }
        if (number->marks++ == 0) {
            number->first_mark = *text;
        }
        number->last_mark = text;
    }
    number->end = text;
    return text;
}

static const char *read_exponent(const char *text, spelling *number)
{
    if (mse_lower(*text) != 'e') {
        return text;
    }
    const char *digits = text + 1;
    const bool negative = !mse_skip(&digits, "+") && mse_skip_dash(&digits);
    long exponent = 0;
    for (; mse_is_digit(*digits); text = ++digits) {
        number->has_exponent = true;
        exponent = exponent > LARGEST_EXPONENT ? exponent : 10 * exponent + (*digits - '0');
    }
    number->exponent = negative ? -exponent : exponent;
    return text;
}

static bool take_apart(const char *text, spelling *number)
{
    *number = (spelling){0};
    text = mse_skip_spaces(text);
    const bool bracketed = mse_skip(&text, "("); /* an accountant's minus sign */
    if (!mse_is_digit(*text)) {
        text = read_prefix(text, number);
    }
    text = mse_skip_spaces(read_exponent(read_digits(text, number), number));
    if (mse_skip(&text, "%")) {
        number->exponent -= 2;
    } else if (*text != '\0') {
        skip_currency(&text);
    }
    if (bracketed && (number->negative || !mse_skip(&text, ")"))) {
        return false;
    }
    number->negative |= bracketed;
    const size_t digits = (size_t)(number->end - number->start) - number->marks;
    return *mse_skip_spaces(text) == '\0' && digits > 0 && digits <= MOST_DIGITS;
}

/* Whether the text up to `end` is in thousands, as 12,345,678 is, with one mark throughout. */
static bool is_grouped(const spelling *number, const char *end)
{
    const size_t length = (size_t)(end - number->start);
    if (length <= GROUP || length % (GROUP + 1) == 0 || number->start[0] == '0') {
        return false;
    }
    for (const char *at = number->start; at < end; at++) {
        const bool mark_is_due = (end - at) % (GROUP + 1) == 0;
        if (mark_is_due ? *at != number->first_mark : !mse_is_digit(*at)) {
            return false;
        }
    }
    return true;
}

/* What the last mark stands for, by the spelling alone. False if the marks make no sense. */
static bool read_marks(const spelling *number, mse_mark_meaning *meaning)
{
    *meaning = MSE_MARK_THOUSANDS;
    if (number->marks == 0) {
        return true;
    }
    const char last = *number->last_mark;
    const bool may_group = !number->has_exponent && is_grouped(number, number->end);
    const bool may_be_decimal = (last == '.' || last == ',') &&
                                (number->marks == 1 || (last != number->first_mark &&
                                                        is_grouped(number, number->last_mark)));
    if (may_be_decimal) {
        *meaning = may_group ? MSE_MARK_UNSETTLED : MSE_MARK_DECIMAL;
    }
    return may_group || may_be_decimal;
}

static double value_of(const spelling *number, long exponent)
{
    /* Doubles hold these powers and 15 digits exactly, so one operation rounds correctly. */
    static const double powers[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                    1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                    1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    char digits[MOST_DIGITS + 32];
    size_t count = 0;
    uint64_t whole = 0;
    for (const char *at = number->start; at < number->end; at++) {
        if (mse_is_digit(*at)) {
            digits[count++] = *at;
            whole = 10 * whole + (uint64_t)(*at - '0');
        }
    }
    if (count <= DBL_DIG && (size_t)labs(exponent) < MSE_COUNT(powers)) {
        return exponent < 0 ? (double)whole / powers[-exponent] : (double)whole * powers[exponent];
    }
    /* With no decimal mark in the text, strtod reads it alike in every locale. */
    snprintf(digits + count, sizeof digits - count, "e%ld", exponent);
    return strtod(digits, NULL);
}

mse_number_outcome mse_number_parse(const char *text, mse_number_style style, double *value)
{
    spelling number;
    mse_mark_meaning meaning = MSE_MARK_UNSETTLED;
    if (!take_apart(text, &number) || !read_marks(&number, &meaning)) {
        return MSE_NOT_A_NUMBER;
    }
    if (meaning == MSE_MARK_UNSETTLED) {
        meaning = number.first_mark == '.' ? style.point : style.comma;
    }
    if (meaning == MSE_MARK_UNSETTLED && number.in_dollars && number.first_mark == ',') {
        meaning = MSE_MARK_THOUSANDS;
    }
    if (meaning == MSE_MARK_UNSETTLED) {
        return MSE_NUMBER_AMBIGUOUS;
    }
    const long decimals = meaning == MSE_MARK_DECIMAL ? number.end - number.last_mark - 1 : 0;
    const double size = value_of(&number, number.exponent - decimals);
    if (!isfinite(size)) {
        return MSE_NOT_A_NUMBER;
    }
    *value = number.negative ? -size : size;
    return MSE_NUMBER_READ;
}

char mse_number_decimal_mark(const char *text)
{
    spelling number;
    mse_mark_meaning meaning = MSE_MARK_UNSETTLED;
    if (!take_apart(text, &number) || number.last_mark == NULL || !read_marks(&number, &meaning)) {
        return 0;
    }
    if (meaning == MSE_MARK_DECIMAL) {
        return *number.last_mark;
    }
    if (meaning == MSE_MARK_THOUSANDS && number.first_mark == ',') {
        return '.';
    }
    return meaning == MSE_MARK_THOUSANDS && number.first_mark == '.' ? ',' : 0;
}
