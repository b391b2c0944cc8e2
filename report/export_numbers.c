#include "report/export_numbers.h"

#include <float.h>
#include <math.h>
#include <stdint.h>

__extension__ typedef unsigned __int128 wide;

/* The decimal `digits` / 10^places. */
typedef struct {
    uint64_t digits;
    int places;
} decimal;

/* The nearest decimal of 15, 16 or 17 figures that is closer to `size` than to any other double.
 * Everything is scaled by 2^shift * 10^places, which makes neighbouring doubles `gap` apart. */
static decimal shortest_decimal(double size)
{
    static const uint64_t least_of_17_figures = 10000000000000000;
    int exponent = 0;
    const double fraction = frexp(size, &exponent);
    const unsigned shift = (unsigned)(DBL_MANT_DIG - exponent);
    wide exact = (uint64_t)ldexp(fraction, DBL_MANT_DIG);
    wide gap = 1;
    int places = 0;
    for (; exact >> shift < least_of_17_figures; places++) {
        exact *= 10;
        gap *= 10;
    }
    for (uint64_t unit = 100;; unit /= 10) {
        const uint64_t units = (uint64_t)(exact >> shift) / unit;
        const wide over = exact - ((wide)units * unit << shift);
        const wide under = ((wide)unit << shift) - over;
        const bool rounds_up = under < over || (under == over && units % 2 == 1);
        /* Below a power of two, doubles are twice as dense. */
        const wide reach = rounds_up ? 2 * under : (fraction == 0.5 ? 4 : 2) * over;
        if (reach < gap || unit == 1) {
            return (decimal){(units + rounds_up) * unit, places};
        }
    }
}

void mse_add_exact_quickly(mse_text *text, double value)
{
    const double size = fabs(value);
    if (size != 0 && !(size >= 1e-4 && size < 1e15)) {
        mse_text_add_exact(text, value);
        return;
    }
    decimal number = size == 0 ? (decimal){0} : shortest_decimal(size);
    for (; number.places > 0 && number.digits % 10 == 0; number.places--) {
        number.digits /= 10;
    }
    char written[32];
    size_t start = sizeof written;
    for (int place = 0; number.digits > 0 || place <= number.places; place++) {
        if (place == number.places && place > 0) {
            written[--start] = '.';
        }
        written[--start] = (char)('0' + number.digits % 10);
        number.digits /= 10;
    }
    if (signbit(value)) {
        written[--start] = '-';
    }
    mse_text_add_span(text, &written[start], sizeof written - start);
}
