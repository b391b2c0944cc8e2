#include "support/observations.h"

const char *mse_point_name(mse_goal goal, mse_point_aspect aspect)
{
    static const char *const names[MSE_GOALS][MSE_POINT_ASPECTS] = {
        [MSE_MSY] = {"MSY", "E_MSY", "S_MSY", "CPUE_MSY", "H_MSY"},
        [MSE_MEY] = {"MEY", "E_MEY", "S_MEY", "CPUE_MEY", "H_MEY"},
        [MSE_MEYV] = {"MEYv", "E_MEYv", "S_MEYv", "CPUE_MEYv", "H_MEYv"},
        [MSE_TARGET] = {"C_target", "E_target", "S_target", "CPUE_target", "H_target"},
    };
    return names[goal][aspect];
}
