/* Dates as logbooks and tag files spell them. A time of day is allowed, and ignored. */
#ifndef MSE_DATES_H
#define MSE_DATES_H

#include "support/table.h"

typedef int32_t mse_day; /* since 1 January 1970 */

typedef struct {
    int year;
    size_t month; /* from 0, January */
    int day;      /* from 1 */
} mse_date;

mse_day mse_day_of(mse_date date);

/* Named for the calendar year in which it ends. */
int mse_fishing_year(int calendar_year, size_t month, size_t first_month);

/* The order of the numbers in 03/04/20: all that a date's own spelling leaves open. */
typedef enum { MSE_DMY, MSE_MDY, MSE_YMD, MSE_ORDER_UNSETTLED } mse_date_order;

extern const char *const mse_date_order_names[MSE_ORDER_UNSETTLED]; /* "dmy" */

/* Reads the whole text as a date that exists, or leaves *date alone. */
bool mse_date_parse(const char *text, mse_date_order order, mse_date *date);

/* Keeps an order that is settled already. Otherwise finds the one that the dates in these columns
 * prove, or records why there is none. */
MSE_CHECKED mse_status mse_dates_settle(const mse_table *table, const size_t *columns, size_t count,
                                        mse_date_order *order, mse_errors *errors);

/* As the other mse_cell functions. */
bool mse_cell_date(mse_cell cell, mse_date_order order, mse_date *date);

#endif
