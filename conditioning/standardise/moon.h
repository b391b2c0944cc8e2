/* The moon's light, from the date. */
#ifndef MSE_MOON_H
#define MSE_MOON_H

/* The lit share of the disc, from 0 (new) to 1 (full), `days` after 1970 began in Greenwich. */
double mse_moon_luminance(double days);

#endif
