#include "report/drawing/palette.h"

#include "support/errors.h"

/* Hues after Okabe and Ito (2008). The outlines of the two palest are darkened to show on white. */
mse_colour mse_series_colour(size_t series)
{
    static const mse_colour colours[] = {
        {"#0072b2", "#8cc0dc"}, {"#d55e00", "#ecb78c"}, {"#009e73", "#8cd3c0"},
        {"#cc79a7", "#e8c3d7"}, {"#e69f00", "#f4d48c"}, {"#3a9bd3", "#c9e7f8"},
        {"#8f8600", "#f0e442"}, {"#000000", "#b0b0b0"},
    };
    return colours[series % MSE_COUNT(colours)];
}

mse_colour mse_neutral_colour(void)
{
    return (mse_colour){MSE_SOFT_INK, "#d0d0d0"};
}
