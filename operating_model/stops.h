/* What ended a year's fishing. Where several did, the last in this list counts. */
#ifndef MSE_STOPS_H
#define MSE_STOPS_H

typedef enum {
    MSE_STOPPED_BY_STOCK, /* no limit was reached: the fleets took all that they could */
    MSE_STOPPED_BY_EFFORT,
    MSE_STOPPED_BY_CATCH_CAP,
    MSE_STOPPED_BY_CATCH_RATE,
    MSE_STOPPED_BY_CAPACITY,
    MSE_STOPPED_BY_TAC,
    MSE_STOPPED_BY_CLOSURES, /* no step was open */
    MSE_STOPS
} mse_stop;

/* "stock", "effort", "catch_cap", "close_below", "capacity", "tac" or "closures". */
const char *mse_stop_name(mse_stop stop);

#endif
