#include "support/statistics.h"

#include <gsl/gsl_sort_double.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { BYTE_VALUES = 256, FEWEST_FOR_RADIX = 128 };

/* One byte of an integer that sorts as the value does. */
static size_t key_byte(double value, size_t byte)
{
    const uint64_t sign = UINT64_C(1) << 63U;
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    const uint64_t key = (bits & sign) != 0 ? ~bits : bits | sign;
    return key >> (8 * byte) & 0xFFU;
}

/* Several times faster than GSL's heapsort. An even number of passes ends in `values`. */
static void radix_sort(double *values, double *spare, size_t count)
{
    size_t places[sizeof(double)][BYTE_VALUES] = {{0}};
    for (size_t index = 0; index < count; index++) {
        for (size_t byte = 0; byte < sizeof(double); byte++) {
            places[byte][key_byte(values[index], byte)]++;
        }
    }
    for (size_t byte = 0; byte < sizeof(double); byte++) {
        size_t before = 0;
        for (size_t digit = 0; digit < BYTE_VALUES; digit++) {
            const size_t tally = places[byte][digit];
            places[byte][digit] = before;
            before += tally;
        }
        const double *from = byte % 2 == 0 ? values : spare;
        double *to = byte % 2 == 0 ? spare : values;
        for (size_t index = 0; index < count; index++) {
            to[places[byte][key_byte(from[index], byte)]++] = from[index];
        }
    }
}

size_t mse_sort_defined(double *values, size_t count)
{
    size_t defined = 0;
    for (size_t index = 0; index < count; index++) {
        if (!isnan(values[index])) {
            values[defined++] = values[index];
        }
    }
    double *spare = defined >= FEWEST_FOR_RADIX ? calloc(defined, sizeof *spare) : NULL;
    if (spare != NULL) {
        radix_sort(values, spare, defined);
    } else {
        gsl_sort(values, 1, defined);
    }
    free(spare);
    return defined;
}

double mse_quantile(const double *sorted, size_t count, double probability)
{
    if (count == 0 || !(probability >= 0 && probability <= 1)) {
        return NAN;
    }
    /* Interpolation would blur a tie by rounding, and make NaN of 0 times an infinite neighbour. */
    const double place = probability * (double)(count - 1);
    const double below = sorted[(size_t)floor(place)];
    if (below == sorted[(size_t)ceil(place)]) {
        return below;
    }
    return gsl_stats_quantile_from_sorted_data(sorted, 1, count, probability);
}

/* The count below a quantile is binomial, which gives a 95% interval whatever the distribution. */
double mse_quantile_error(const double *sorted, size_t count, double probability)
{
    if (count < 2) {
        return NAN;
    }
    const double z = 1.96;
    const double reach = z * mse_chance_error(probability, count);
    return (mse_quantile(sorted, count, fmin(probability + reach, 1)) -
            mse_quantile(sorted, count, fmax(probability - reach, 0))) /
           (2 * z);
}

/* GSL divides at every value, which took as long as the sorting. Measuring from the first value
 * keeps the mean of equal values exact. */
double mse_mean(const double *values, size_t count)
{
    double total = 0;
    for (size_t index = 0; index < count; index++) {
        total += values[index] - values[0];
    }
    return count == 0 ? NAN : values[0] + total / (double)count;
}

double mse_mean_error(const double *values, size_t count)
{
    const double mean = mse_mean(values, count);
    return count < 2 ? NAN
                     : sqrt(gsl_stats_tss_m(values, 1, count, mean) /
                            ((double)count * (double)(count - 1)));
}

double mse_chance_error(double chance, size_t count)
{
    return count < 2 ? NAN : sqrt(chance * (1 - chance) / (double)count);
}
