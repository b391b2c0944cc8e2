/* Numbers as readers see them. */
#ifndef MSE_NUMERALS_H
#define MSE_NUMERALS_H

typedef struct {
    char text[40];
} mse_numeral;

/* "-1,234.5". Never "-0"; "-" for an undefined value; an exponent for the very large or small. */
mse_numeral mse_rounded(double value, int decimals);

/* The decimals that show three figures of `value`; 0 from 100 up. */
int mse_decimals_for(double value);

/* Three figures, or the whole number if that has more. */
mse_numeral mse_readable(double value);

#endif
