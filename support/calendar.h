/* A fishing year cut into equal steps. Months count from 0, January. */
#ifndef MSE_CALENDAR_H
#define MSE_CALENDAR_H

#include <stdint.h>

#include "support/text.h"

enum { MSE_MONTHS = 12, MSE_MAX_STEPS = 52 };

typedef uint16_t mse_months; /* bit m is month m */
typedef uint64_t mse_steps;  /* bit s is step s of the fishing year */

enum { MSE_EVERY_MONTH = (1 << MSE_MONTHS) - 1 };

typedef struct {
    size_t first_month;
    size_t steps; /* 1, 2, 3, 4, 6, 12 or 52 */
} mse_calendar;

static inline bool mse_has_step(mse_steps steps, size_t step)
{
    return (steps >> step & 1U) != 0;
}

static inline bool mse_has_month(mse_months months, size_t month)
{
    return ((unsigned)months >> month & 1U) != 0;
}

static inline mse_months mse_only_month(size_t month)
{
    return (mse_months)(1U << month);
}

/* From `first` to `last`, round the end of the year if need be. */
mse_months mse_month_range(size_t first, size_t last);

/* Whether text such as "3-Jan", "May-04" or "1/03/2020" is a date as spreadsheets write them. */
bool mse_looks_like_date(const char *text);

const char *mse_month_name(size_t month); /* "Jan" */

/* "Jan", "January" or "1"; MSE_NONE for anything else. */
size_t mse_month_parse(const char *word);

/* Reads a list such as "Nov-Dec Mar"; a blank one is every month. On false, `why` says what is
 * wrong, ready to follow a cell's place in a message. */
MSE_CHECKED bool mse_months_parse(const char *list, mse_months *months, mse_text *why);

/* Adds the shortest such list, in the order of the fishing year. */
void mse_months_write(mse_calendar calendar, mse_months months, mse_text *text);

/* The step's midpoint in months: 1 is mid-January. It runs past 12 when the year does. */
double mse_calendar_place(mse_calendar calendar, size_t step);

/* The month that holds the step's midpoint. */
size_t mse_calendar_month(mse_calendar calendar, size_t step);

/* The months that a step covers; a week has the one that holds its midpoint. */
mse_months mse_calendar_months(mse_calendar calendar, size_t step);

/* The steps in those months. False, with the reason, if the months split a step. */
MSE_CHECKED bool mse_calendar_steps(mse_calendar calendar, mse_months months, mse_steps *steps,
                                    mse_text *why);

/* Monthly weights as weights by step: summed over long steps, shared among a month's weeks. */
void mse_calendar_spread(mse_calendar calendar, const double by_month[MSE_MONTHS], double *by_step);

#endif
