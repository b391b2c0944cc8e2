#include "conditioning/tagging/curve.h"

static const double TURN = 2 * M_PI;

/* The rate for one animal, which is above 0 within `reach` years of the peak. */
typedef struct {
    double mean, amplitude;
    double peak, reach; /* years */
} growth_rate;

/* Integrals, over the time in which the animal grows, of 1 and of the cosine and the sine of the
 * season's angle from the peak. */
typedef struct {
    double time, along, across;
} exposure;

static growth_rate rate_for(const mse_growth_curve *curve, const mse_recapture *animal)
{
    const double *terms = curve->terms;
    growth_rate rate = {.mean = terms[MSE_CURVE_K] +
                                terms[MSE_CURVE_SLOPE] * (animal->latitude - curve->latitude),
                        .amplitude = hypot(terms[MSE_CURVE_COSINE], terms[MSE_CURVE_SINE]),
                        .peak = atan2(terms[MSE_CURVE_SINE], terms[MSE_CURVE_COSINE]) / TURN};
    if (fabs(rate.mean) < rate.amplitude) {
        rate.reach = acos(-rate.mean / rate.amplitude) / TURN;
    } else {
        rate.reach = rate.mean < 0 ? 0 : 0.5;
    }
    return rate;
}

static exposure exposure_between(growth_rate rate, double start, double end)
{
    const double first_cycle = round(start - rate.peak);
    const double last_cycle = round(end - rate.peak);
    const double cycles = last_cycle - first_cycle;
    const double from = fmin(fmax(start - rate.peak - first_cycle, -rate.reach), rate.reach);
    const double to = fmin(fmax(end - rate.peak - last_cycle, -rate.reach), rate.reach);
    return (exposure){
        .time = 2 * cycles * rate.reach + to - from,
        .along = (2 * cycles * sin(TURN * rate.reach) + sin(TURN * to) - sin(TURN * from)) / TURN,
        .across = (cos(TURN * from) - cos(TURN * to)) / TURN};
}

/* The share of the gap to the asymptote that is left. */
static double gap_left(growth_rate rate, exposure exposed)
{
    return exp(-rate.mean * exposed.time - rate.amplitude * exposed.along);
}

double mse_expected_length(const mse_growth_curve *curve, const mse_recapture *animal,
                           double gradient[MSE_CURVE_TERMS])
{
    const growth_rate rate = rate_for(curve, animal);
    const exposure exposed = exposure_between(rate, animal->released, animal->recaptured);
    const double left = gap_left(rate, exposed);
    const double gap = (curve->terms[MSE_CURVE_LINF] - animal->release_length) * left;
    const double cosine = cos(TURN * rate.peak);
    const double sine = sin(TURN * rate.peak);
    gradient[MSE_CURVE_LINF] = 1 - left;
    gradient[MSE_CURVE_K] = gap * exposed.time;
    gradient[MSE_CURVE_COSINE] = gap * (cosine * exposed.along - sine * exposed.across);
    gradient[MSE_CURVE_SINE] = gap * (sine * exposed.along + cosine * exposed.across);
    gradient[MSE_CURVE_SLOPE] = gradient[MSE_CURVE_K] * (animal->latitude - curve->latitude);
    return curve->terms[MSE_CURVE_LINF] - gap;
}

double mse_length_variance(const mse_growth_curve *curve, const mse_recapture *animal)
{
    const growth_rate rate = rate_for(curve, animal);
    const double months = (animal->recaptured - animal->released) * MSE_MONTHS;
    double variance = 0;
    for (int back = 0; back < months; back++) {
        const double since = animal->recaptured - (double)back / MSE_MONTHS;
        const double left = gap_left(rate, exposure_between(rate, since, animal->recaptured));
        variance += fmin(1, months - back) * left * left;
    }
    return variance;
}
