/* What a procedure sees, and when. A TAC far too large to bind shows what its formula was told. */
#include <gsl/gsl_statistics_double.h>

#include "tests/runner/simulation.h"

static const char NOISE[] = "recruitment_sd,,,,0.5\ncatch_rate_sd,,,,0.2\nassessment_sd,,,,0.25\n"
                            "assessment_autocorrelation,,,,0.6\nsteepness,,,,0.6,normal,0.05";

/* With five years of history, and a survey each November. */
static mse_folder surveyed_fishery(const char *parameter_rows)
{
    mse_folder folder =
        test_folder_with(small_fishery(parameter_rows), "fleets.csv",
                         "fleet,region,kind\ninshore,bay,\noffshore,sea,\nsurvey,bay,survey\n");
    folder = test_folder_with(
        folder, "effort_pattern.csv",
        "fleet,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec\nsurvey,0,0,0,0,0,0,0,0,0,0,1,0\n");
    return test_folder_with(
        folder, "history.csv",
        "year,fleet,catch_t\n2003,inshore,100\n2004,inshore,150\n2005,inshore,200\n");
}

static double seen(const simulation *run, size_t case_index, size_t replicate, size_t year)
{
    return yearly(run, case_index, replicate, year, MSE_YEARLY_TAC) / 1e6;
}

static bool is_same_year(const simulation *run, size_t replicate, size_t year)
{
    bool is_same = true;
    for (mse_quantity which = 0; which < MSE_QUANTITIES; which++) {
        const double first = yearly(run, 0, replicate, year, which);
        const double second = yearly(run, 1, replicate, year, which);
        is_same &= first == second || (isnan(first) && isnan(second));
    }
    return is_same;
}

static void procedures_give_identical_years_until_their_decisions_differ(void)
{
    const simulation run = simulate(surveyed_fishery(NOISE),
                                    "name,effort,uptake,uptake_sd,close_below\n"
                                    "steady,2000,0.8,0.1,0.5*CPUE_MSY\n"
                                    "wary,status(1) < 0.6 ? 1000 : 2000,0.8,0.1,0.5*CPUE_MSY\n",
                                    (settings){40, 1, 5});
    unsigned parting_years = 0;
    for (size_t replicate = 0; replicate < run.replicates; replicate++) {
        size_t year = 0;
        for (;
             year < run.years && yearly(&run, 1, replicate, year, MSE_YEARLY_EFFORT_LIMIT) == 2000;
             year++) {
            CU_ASSERT(is_same_year(&run, replicate, year));
        }
        if (year < run.years) {
            parting_years |= 1U << year;
            CU_ASSERT(yearly(&run, 1, replicate, year, MSE_YEARLY_CATCH) !=
                      yearly(&run, 0, replicate, year, MSE_YEARLY_CATCH));
            CU_ASSERT(yearly(&run, 1, replicate, year, MSE_YEARLY_RECRUITMENT) ==
                      yearly(&run, 0, replicate, year, MSE_YEARLY_RECRUITMENT));
        }
    }
    CU_ASSERT(__builtin_popcount(parting_years) >= 3);
}

static void a_decision_sees_the_year_that_has_just_ended(void)
{
    const simulation run =
        simulate(surveyed_fishery("recruitment_sd,,,,0.5\nfishing_power_growth,,,,0.1"),
                 "name,like,effort,tac\ncatch,,1000 + "
                 "100*year,1e6*last_catch\neffort,catch,,1e6*last_effort\n"
                 "status,catch,,1e6*status(1)\nlength,catch,,1e6*mean_length(1)\nsurvey,catch,,1e6*"
                 "survey(1)\n"
                 "rate,catch,,1e6*catch_rate(1)\n",
                 (settings){3, 1, 5});
    const mse_quantity truths[] = {MSE_YEARLY_CATCH, MSE_YEARLY_EFFORT, MSE_YEARLY_SPAWNING_RATIO,
                                   MSE_YEARLY_MEAN_LENGTH, MSE_YEARLY_SURVEY_RATE};
    for (size_t replicate = 0; replicate < run.replicates; replicate++) {
        const double *last_of_history =
            &run.history[((replicate + 1) * run.history_years - 1) * MSE_HISTORY_QUANTITIES];
        ASSERT_CLOSE(seen(&run, 0, replicate, 0), 200, 1e-9);
        ASSERT_CLOSE(seen(&run, 2, replicate, 0), last_of_history[MSE_YEARLY_SPAWNING_RATIO],
                     1e-12);
        for (size_t year = 1; year < run.years; year++) {
            for (size_t index = 0; index < MSE_COUNT(truths); index++) {
                ASSERT_CLOSE(seen(&run, index, replicate, year),
                             yearly(&run, index, replicate, year - 1, truths[index]), 1e-12);
            }
            const double standard_effort = (1000 + 100 * (double)year) * pow(1.1, (double)year);
            ASSERT_CLOSE(seen(&run, 5, replicate, year),
                         1000 * yearly(&run, 5, replicate, year - 1, MSE_YEARLY_CATCH) /
                             standard_effort,
                         1e-10);
        }
    }
}

/* The second procedure and scenario run in memory that the first has filled with later years. */
static void a_change_in_the_future_cannot_reach_an_earlier_decision(void)
{
    const mse_folder folder =
        test_folder_with(surveyed_fishery(NOISE), "scenarios.csv",
                         "scenario,parameter,value\npoor,recruitment_multiplier,0.3\n");
    const simulation run =
        simulate(folder,
                 "name,like,effort,tac\nlight,,500,1e6*(last_survey + survey(9) + catch_rate(9) + "
                 "status(9) + mean_length(9) + survey_slope(9))\nheavy,light,4000,\n",
                 (settings){3, 1, 5});
    for (size_t replicate = 0; replicate < run.replicates; replicate++) {
        for (size_t other = 1; other < 4; other++) {
            CU_ASSERT(seen(&run, other, replicate, 0) == seen(&run, 0, replicate, 0));
            CU_ASSERT(seen(&run, other, replicate, 1) < seen(&run, 0, replicate, 1));
        }
    }
    CU_ASSERT(*run.cases[0].undefined_amounts == 0);
}

/* One month is open, and the cap is small enough to be its catch. */
static void a_catch_cap_sees_the_surveys_of_earlier_months_only(void)
{
    const simulation run = simulate(surveyed_fishery(NOISE),
                                    "name,effort,catch_cap,closures\n"
                                    "december,3000,Dec: 1e-4*last_survey,Jan-Nov\n"
                                    "november,3000,Nov: 1e-4*last_survey,Dec-Oct\n",
                                    (settings){3, 1, 5});
    for (size_t replicate = 0; replicate < run.replicates; replicate++) {
        for (size_t year = 1; year < run.years; year++) {
            ASSERT_CLOSE(yearly(&run, 0, replicate, year, MSE_YEARLY_CATCH),
                         1e-4 * yearly(&run, 0, replicate, year, MSE_YEARLY_SURVEY_RATE), 1e-8);
            ASSERT_CLOSE(yearly(&run, 1, replicate, year, MSE_YEARLY_CATCH),
                         1e-4 * yearly(&run, 1, replicate, year - 1, MSE_YEARLY_SURVEY_RATE), 1e-8);
        }
    }
}

/* Tolerances are four standard errors. */
static void the_status_that_is_seen_has_the_stated_error(void)
{
    enum { REPLICATES = 1000 };
    static double errors[3][REPLICATES];
    const simulation run =
        simulate(with_calendar(small_fishery(NOISE), 1, 4),
                 "name,effort,tac\nlook,1000,1e6*status(1)\n", (settings){REPLICATES, 1, 5});
    for (size_t year = 0; year < MSE_COUNT(errors); year++) {
        for (size_t replicate = 0; replicate < REPLICATES; replicate++) {
            errors[year][replicate] =
                log(seen(&run, 0, replicate, year + 1) /
                    yearly(&run, 0, replicate, year, MSE_YEARLY_SPAWNING_RATIO));
        }
        const double correlation = pow(0.6, (double)year);
        ASSERT_CLOSE(gsl_stats_mean(errors[year], 1, REPLICATES), 0, 4 * 0.25 / sqrt(REPLICATES));
        ASSERT_CLOSE(gsl_stats_sd(errors[year], 1, REPLICATES), 0.25, 4 / sqrt(2 * REPLICATES));
        if (year > 0) {
            ASSERT_CLOSE(gsl_stats_correlation(errors[0], 1, errors[year], 1, REPLICATES) -
                             correlation,
                         0, 4 * (1 - correlation * correlation) / sqrt(REPLICATES));
        }
    }
}

/* A closed year has no catch rate, so the limit of 0 is kept in each of the three years after it.
 */
static void amounts_that_are_not_numbers_are_counted(void)
{
    const simulation run =
        simulate(surveyed_fishery(NOISE), "name,effort\nstuck,year == 3 ? 0 : catch_rate(1)\n",
                 (settings){5, 1, 5});
    CU_ASSERT(*run.cases[0].undefined_amounts == 3 * 5);
    CU_ASSERT(yearly(&run, 0, 4, 1, MSE_YEARLY_EFFORT) > 0 &&
              yearly(&run, 0, 4, 5, MSE_YEARLY_EFFORT) == 0);
}

int main(void)
{
    return RUN_TESTS(TEST(procedures_give_identical_years_until_their_decisions_differ),
                     TEST(a_decision_sees_the_year_that_has_just_ended),
                     TEST(a_change_in_the_future_cannot_reach_an_earlier_decision),
                     TEST(a_catch_cap_sees_the_surveys_of_earlier_months_only),
                     TEST(the_status_that_is_seen_has_the_stated_error),
                     TEST(amounts_that_are_not_numbers_are_counted));
}
