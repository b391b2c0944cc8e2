/* From spawning to recruits, for the stock models that have them. */
#ifndef MSE_RECRUITMENT_H
#define MSE_RECRUITMENT_H

#include "operating_model/stock.h"

/* The strength that last year's spawning ratio gives, before any deviation. */
mse_lanes mse_recruitment_strength(const mse_stock *stock);

/* Where the stock comes to rest if each recruit spawns this share of what an unfished one does. */
mse_level mse_recruitment_level(const mse_stock *stock, size_t lane, double spawning_per_recruit);

/* A region's recruits in each step, at a strength of 1. */
void mse_recruitment_by_step(const mse_draw *draw, mse_where where, mse_lanes *recruits);

#endif
