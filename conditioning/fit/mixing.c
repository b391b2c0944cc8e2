#include "conditioning/fit/chains.h"

/* One less the mean squared step at this lag, over twice the variance. */
static double autocorrelation(const double *draws, size_t halves, size_t length, size_t lag,
                              double variance)
{
    double squares = 0;
    for (size_t half = 0; half < halves; half++) {
        for (const double *draw = &draws[half * length + lag]; draw < &draws[(half + 1) * length];
             draw++) {
            squares += (*draw - *(draw - lag)) * (*draw - *(draw - lag));
        }
    }
    return 1 - squares / (double)(halves * (length - lag)) / (2 * variance);
}

mse_mixing mse_judge_mixing(const double *draws, size_t chains, size_t length)
{
    const size_t halves = 2 * chains;
    length /= 2;
    double within = 0;
    double mean_sum = 0;
    double mean_squares = 0;
    for (size_t half = 0; half < halves; half++) {
        const double *own = &draws[half * length];
        double mean = 0;
        for (size_t at = 0; at < length; at++) {
            mean += (own[at] - draws[0]) / (double)length;
        }
        for (size_t at = 0; at < length; at++) {
            within += pow(own[at] - draws[0] - mean, 2) / (double)(halves * (length - 1));
        }
        mean_sum += mean;
        mean_squares += mean * mean;
    }
    const double between =
        (mean_squares - mean_sum * mean_sum / (double)halves) / (double)(halves - 1);
    const double variance = within * (double)(length - 1) / (double)length + between;
    /* Lags count in pairs, until a pair is no more than noise. */
    double time = -1;
    for (size_t lag = 0; lag + 1 < length; lag += 2) {
        const double pair = autocorrelation(draws, halves, length, lag, variance) +
                            autocorrelation(draws, halves, length, lag + 1, variance);
        if (!(pair > 0)) {
            break;
        }
        time += 2 * pair;
    }
    return (mse_mixing){within > 0 ? sqrt(variance / within) : INFINITY,
                        within > 0 ? (double)(halves * length) / fmax(time, 1) : 0};
}
