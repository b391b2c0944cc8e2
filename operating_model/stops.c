#include "operating_model/stops.h"

const char *mse_stop_name(mse_stop stop)
{
    static const char *const names[MSE_STOPS] = {
        [MSE_STOPPED_BY_STOCK] = "stock",         [MSE_STOPPED_BY_EFFORT] = "effort",
        [MSE_STOPPED_BY_CATCH_CAP] = "catch_cap", [MSE_STOPPED_BY_CATCH_RATE] = "close_below",
        [MSE_STOPPED_BY_CAPACITY] = "capacity",   [MSE_STOPPED_BY_TAC] = "tac",
        [MSE_STOPPED_BY_CLOSURES] = "closures",
    };
    return names[stop];
}
