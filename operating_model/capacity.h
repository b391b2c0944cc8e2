/* The vessels, and the most effort that they can make in a year and in a step. */
#ifndef MSE_CAPACITY_H
#define MSE_CAPACITY_H

#include "operating_model/season.h"

/* Sets the size effect, each fleet's vessels and capacity, and the pools. */
void mse_capacity_regulate(mse_season *season);

/* Moves the year's `planned_effort` out of steps that cannot hold it, into each fleet's other open
 * steps. What fits nowhere is lost. */
void mse_capacity_spread(mse_season *season);

/* Cuts this step's effort to what the vessels can make. Gives whether it cut any. */
bool mse_capacity_hold(mse_season *season);

#endif
