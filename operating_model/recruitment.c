#include "operating_model/recruitment.h"

mse_lanes mse_recruitment_strength(const mse_stock *stock)
{
    const mse_lanes steepness = stock->steepness;
    const mse_lanes ratio = stock->spawning_ratio;
    if (stock->description->curve == MSE_RICKER) {
        return stock->recruitment_multiplier * ratio *
               mse_exp(1.25 * (1 - ratio) * mse_log(5 * steepness));
    }
    return stock->recruitment_multiplier * 4 * steepness * ratio /
           (1 - steepness + ratio * (5 * steepness - 1) + MSE_TINY);
}

mse_level mse_recruitment_level(const mse_stock *stock, size_t lane, double spawning_per_recruit)
{
    const double steepness = stock->steepness[lane];
    const double replacement = spawning_per_recruit * stock->recruitment_multiplier[lane];
    if (!(replacement > 0)) {
        return (mse_level){0, 0};
    }
    const double ratio =
        stock->description->curve == MSE_RICKER
            ? 1 + log(replacement) / (1.25 * log(5 * steepness))
            : (4 * steepness * replacement - (1 - steepness)) / (5 * steepness - 1);
    return ratio > 0 ? (mse_level){ratio / spawning_per_recruit, ratio} : (mse_level){0, 0};
}

void mse_recruitment_by_step(const mse_draw *draw, mse_where where, mse_lanes *recruits)
{
    const mse_calendar calendar = draw->fishery->layout.calendar;
    mse_seasonal_factors(calendar, mse_draw_get(draw, MSE_RECRUITMENT_CONCENTRATION, where),
                         mse_draw_get(draw, MSE_RECRUITMENT_PEAK, where), recruits, 1);
    mse_lanes total = {0};
    for (size_t step = 0; step < calendar.steps; step++) {
        total += recruits[step];
    }
    const mse_lanes unfished = mse_draw_get(draw, MSE_R0, where);
    for (size_t step = 0; step < calendar.steps; step++) {
        recruits[step] = recruits[step] / total * unfished;
    }
}
