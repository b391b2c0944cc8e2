#include "report/numerals.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { MOST_DECIMALS = 12 };

mse_numeral mse_rounded(double value, int decimals)
{
    mse_numeral numeral = {0};
    if (!isfinite(value)) {
        return (mse_numeral){"-"};
    }
    if (fabs(value) >= 1e15 || decimals > MOST_DECIMALS) {
        snprintf(numeral.text, sizeof numeral.text, "%.3g", value == 0 ? 0 : value);
        return numeral;
    }
    char digits[sizeof numeral.text];
    snprintf(digits, sizeof digits, "%.*f", decimals, fabs(value));
    const size_t whole = strcspn(digits, ".");
    char *next = numeral.text;
    if (value < 0 && strpbrk(digits, "123456789") != NULL) {
        *next++ = '-';
    }
    for (size_t digit = 0; digits[digit] != '\0'; digit++) {
        if (digit > 0 && digit < whole && (whole - digit) % 3 == 0) {
            *next++ = ',';
        }
        *next++ = digits[digit];
    }
    return numeral;
}

int mse_decimals_for(double value)
{
    if (value == 0 || !isfinite(value)) {
        return 0;
    }
    /* 9.996 rounds up to 10.0, which needs one decimal fewer. */
    return (int)fmax(0, 2 - floor(log10(fabs(value) / 0.9995)));
}

mse_numeral mse_readable(double value)
{
    return mse_rounded(value, mse_decimals_for(value));
}
