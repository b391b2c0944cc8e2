/* A fishery that exists only as a manager sees it, in numbers that are easy to work with by hand.
 *
 * The year starts in October. Stocks are tiger (3/4 of every catch and index) and brown (1/4).
 *
 *   fleet        group  region  effort  catch, last year  catch rate or index
 *   nsw_south    nsw    south   100     50 t              2.5 I
 *   nsw_north    nsw    north   200     100 t             1 I
 *   qld                 reef    300     150 t             0.5 I
 *   south_survey        south                             0.5 S, and latest 100
 *   reef_survey         reef                              1.5 S, and latest 300
 *
 *   year               1    2    3    4    5
 *   I                  100  120  150  200  160
 *   S                  20   40   80   160  320
 *   mean length        40   40   39   38   37     tiger's is 2 more, and brown's 6 less
 *   status of tiger    0.7  0.6  0.5  0.45 0.4
 *   status of brown    0.8  0.8  0.8  0.3  0.5
 *
 *   goal               MSY   MEY   MEYv  target
 *   catch              1000  900   800   700
 *   effort             5000  4000  3000  2000
 *   spawning ratio     0.3   0.4   0.5   0.6
 *   catch rate         100   120   140   160      by step and fleet: that + 10 step + fleet
 *   harvest rate       0.5   0.4   0.3   0.2
 *
 * Those are the first replicate's. Replicate r, from 1, has r times the catches and catch rates. */
#ifndef MSE_TESTS_MADE_UP_H
#define MSE_TESTS_MADE_UP_H

#include "support/observations.h"

enum { NSW_SOUTH, NSW_NORTH, QLD, SOUTH_SURVEY, REEF_SURVEY, FLEETS };
enum { TIGER, BROWN, STOCKS };
enum { YEARS = 5, STEPS = 12 };

/* It points into itself, so it must stay where it is. A test may change any of it. */
typedef struct {
    mse_layout layout;
    mse_reference reference;
    mse_observations observations;
    mse_points points[1 + STOCKS];
    double catch_rates[MSE_GOALS][STEPS * FLEETS];
    mse_observed_catch catches[YEARS * STOCKS * FLEETS];
    mse_observed_effort efforts[YEARS * FLEETS];
    mse_lanes status[YEARS * STOCKS];
    mse_lanes last_survey[STOCKS * FLEETS];
} made_up;

void make_up(made_up *fishery);

/* Takes away the commercial fishing of one year, from 0. */
void close_year(made_up *fishery, size_t year);

#endif
