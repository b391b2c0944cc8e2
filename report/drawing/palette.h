/* The colours of every chart. */
#ifndef MSE_PALETTE_H
#define MSE_PALETTE_H

#include <stddef.h>

#define MSE_PAPER "#ffffff"
#define MSE_INK "#1a1a1a"
#define MSE_SOFT_INK "#505050"
#define MSE_WARNING_INK "#a84a00"
#define MSE_AXIS_GREY "#909090"
#define MSE_GRID_GREY "#dddddd"
#define MSE_STRIPE_GREY "#f4f4f4"

typedef struct {
    const char *line;
    const char *fill; /* a tint on which ink stands out */
} mse_colour;

/* Eight colours that stay distinct under colour blindness; then they repeat. */
mse_colour mse_series_colour(size_t series);
mse_colour mse_neutral_colour(void);

#endif
