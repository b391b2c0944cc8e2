#include "conditioning/standardise/moon.h"

#include <math.h>

/* The short series for the phase angle in Meeus 1998, Astronomical Algorithms, chapter 48. */
double mse_moon_luminance(double days)
{
    const double degree = M_PI / 180;
    const double centuries = (days - 10957.5) / 36525; /* from noon on 1 January 2000 */
    const double elongation = (297.8501921 + 445267.1114034 * centuries) * degree;
    const double sun_anomaly = (357.5291092 + 35999.0502909 * centuries) * degree;
    const double moon_anomaly = (134.9633964 + 477198.8675055 * centuries) * degree;
    const double correction = 6.289 * sin(moon_anomaly) - 2.100 * sin(sun_anomaly) +
                              1.274 * sin(2 * elongation - moon_anomaly) +
                              0.658 * sin(2 * elongation) + 0.214 * sin(2 * moon_anomaly) +
                              0.110 * sin(elongation);
    return (1 - cos(elongation + correction * degree)) / 2;
}
