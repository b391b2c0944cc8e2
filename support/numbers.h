/* Numbers as spreadsheets write them: 1,200.5 or 1.200,5, $12, 15%. The locale plays no part. */
#ifndef MSE_NUMBERS_H
#define MSE_NUMBERS_H

/* What a lone mark before three digits stands for: all that a number's own spelling leaves open. */
typedef enum { MSE_MARK_UNSETTLED, MSE_MARK_DECIMAL, MSE_MARK_THOUSANDS } mse_mark_meaning;

typedef struct {
    mse_mark_meaning point; /* in 1.200 */
    mse_mark_meaning comma; /* in 1,200 */
} mse_number_style;

/* For text from outside any table: 1.200 is a decimal, and 1,200 could be either. */
#define MSE_PLAIN_NUMBERS ((mse_number_style){MSE_MARK_DECIMAL, MSE_MARK_UNSETTLED})

typedef enum { MSE_NUMBER_READ, MSE_NUMBER_AMBIGUOUS, MSE_NOT_A_NUMBER } mse_number_outcome;

/* Reads the whole text as a finite number, or leaves *value alone. */
mse_number_outcome mse_number_parse(const char *text, mse_number_style style, double *value);

/* The decimal mark, '.' or ',', that this number's spelling proves its writer uses; else 0. */
char mse_number_decimal_mark(const char *text);

#endif
