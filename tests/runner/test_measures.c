/* Each measure, risk and stop, against a value worked out here from the yearly results. */
#include "runner/risks.h"
#include "tests/runner/simulation.h"

enum { YEARS = 8, REPLICATES = 21 };

/* All animals weigh the same, so numbers follow weight; each length class is a grade, and fetches
 * half its length a kg. Then the yearly results are enough to give every measure. */
static mse_folder plain_fishery(void)
{
    mse_folder folder = small_fishery(
        "weight_a,,,,20\nweight_b,,,,1e-12\nrecruitment_sd,,,,0.5\nsteepness,,,,0.5,normal,0.04\n"
        "limit_spawning_ratio,,,,0.25\nlabour_share,,,,0.3\nfuel_cost,,,,700\nvessels,,,,10\n"
        "vessel_cost,,,,1e5\ninterest_rate,,,,0.05\ncatch_rate_sd,,,,0.2");
    const char *prices = "from_length,price\n";
    for (int length = 12; length <= 50; length += 2) {
        prices = test_format("%s%d,%d\n", prices, length - 1, length / 2);
    }
    folder = test_folder_with(folder, "prices.csv", prices);
    folder =
        test_folder_with(folder, "fleets.csv",
                         "fleet,region,kind\ninshore,bay,\noffshore,sea,\nsurvey,bay,survey\n");
    folder = test_folder_with(folder, "history.csv",
                              "year,fleet,catch_t\n2004,inshore,250\n2005,offshore,300\n");
    return with_calendar(folder, 12, YEARS);
}

/* Too much fishing, a closed year, and then a little under a quota that binds at times. */
static simulation boom_and_bust(void)
{
    return simulate(
        plain_fishery(),
        "name,effort,tac\nbust,year < 6 ? 2*E_MSY : (year - 6) * 0.4*E_MSY,year < 6 ? 1e4 : 300\n",
        (settings){REPLICATES, 1, 3});
}

typedef struct {
    const simulation *run;
    size_t replicate;
} life;

static double in(life one, size_t year, mse_quantity which)
{
    return yearly(one.run, 0, one.replicate, year, which);
}

static double total(life one, mse_quantity which)
{
    double sum = 0;
    for (size_t year = 0; year < YEARS; year++) {
        sum += in(one, year, which);
    }
    return sum;
}

static void work_out_catch(life one, double *wanted)
{
    const double catch_t = total(one, MSE_YEARLY_CATCH);
    double used = 0;
    for (size_t year = 0; year < YEARS; year++) {
        const double caught = in(one, year, MSE_YEARLY_CATCH);
        const double effort_limit = in(one, year, MSE_YEARLY_EFFORT_LIMIT);
        wanted[MSE_MEASURE_MEAN_LENGTH] +=
            caught > 0 ? in(one, year, MSE_YEARLY_MEAN_LENGTH) * caught / catch_t : 0;
        wanted[MSE_MEASURE_CATCH_VARIATION] +=
            year > 0 ? fabs(caught - in(one, year - 1, MSE_YEARLY_CATCH)) / catch_t : 0;
        used += fmax(effort_limit > 0 ? in(one, year, MSE_YEARLY_EFFORT) / effort_limit : 0,
                     caught / in(one, year, MSE_YEARLY_TAC));
    }
    wanted[MSE_MEASURE_CATCH] = catch_t / YEARS;
    wanted[MSE_MEASURE_EFFORT] = total(one, MSE_YEARLY_EFFORT) / YEARS;
    wanted[MSE_MEASURE_CATCH_RATE] = 1000 * catch_t / total(one, MSE_YEARLY_EFFORT);
    wanted[MSE_MEASURE_MEAN_GRADE] = 1 + (wanted[MSE_MEASURE_MEAN_LENGTH] - 12) / 2;
    wanted[MSE_MEASURE_SURVEY_RATE] = total(one, MSE_YEARLY_SURVEY_RATE) / YEARS;
    wanted[MSE_MEASURE_LIMIT_USED] = used / YEARS;
    wanted[MSE_MEASURE_SEASON_CLOSED] = 0;
}

static void work_out_money(life one, double *wanted)
{
    for (size_t year = 0; year < YEARS; year++) {
        const double kg = 1000 * in(one, year, MSE_YEARLY_CATCH);
        const double revenue = kg > 0 ? kg * in(one, year, MSE_YEARLY_MEAN_LENGTH) / 2 : 0;
        const double variable = 0.7 * revenue - 700 * in(one, year, MSE_YEARLY_EFFORT);
        const double profit = variable - 2 * 10 * 1e5;
        const double weight =
            year + 1 < YEARS ? pow(1.05, -(double)year - 1) : pow(1.05, 1 - YEARS) / 0.05;
        wanted[MSE_MEASURE_REVENUE] += revenue / YEARS;
        wanted[MSE_MEASURE_PROFIT] += profit / YEARS;
        wanted[MSE_MEASURE_PROFIT_VARIABLE] += variable / YEARS;
        wanted[MSE_MEASURE_NPV] += weight * profit;
        wanted[MSE_MEASURE_NPV_VARIABLE] += weight * variable;
        wanted[MSE_MEASURE_LOSS_YEARS] += profit < 0 ? 1.0 / YEARS : 0;
    }
}

/* By year from the start of the history. */
static double spawning_in(life one, size_t year)
{
    const size_t past = one.run->history_years;
    return year >= past ? in(one, year - past, MSE_YEARLY_SPAWNING_RATIO)
                        : one.run->history[(one.replicate * past + year) * MSE_HISTORY_QUANTITIES +
                                           MSE_YEARLY_SPAWNING_RATIO];
}

static double at_own_msy(life one, mse_point_aspect aspect)
{
    return one.run->points[one.replicate].value[MSE_MSY][aspect];
}

static bool is_below_limit(life one, size_t year)
{
    return in(one, year, MSE_YEARLY_SPAWNING_RATIO) < 0.25;
}

static bool is_green(life one, size_t year)
{
    return in(one, year, MSE_YEARLY_SPAWNING_RATIO) >= at_own_msy(one, MSE_POINT_SPAWNING) &&
           in(one, year, MSE_YEARLY_HARVEST_RATE) <= at_own_msy(one, MSE_POINT_HARVEST);
}

static void work_out_stock(life one, double *wanted)
{
    const double msy_level = at_own_msy(one, MSE_POINT_SPAWNING);
    double lowest = INFINITY;
    for (size_t year = 0; year < YEARS; year++) {
        const double spawning = in(one, year, MSE_YEARLY_SPAWNING_RATIO);
        double five_years = 0;
        for (size_t back = 0; back < 5; back++) {
            five_years += spawning_in(one, one.run->history_years + year - back) / 5;
        }
        lowest = fmin(lowest, spawning);
        wanted[MSE_MEASURE_YEARS_BELOW_LIMIT] += is_below_limit(one, year) ? 1.0 / YEARS : 0;
        wanted[MSE_MEASURE_YEARS_BELOW_MSY] += spawning < msy_level ? 1.0 / YEARS : 0;
        wanted[MSE_MEASURE_YEARS_OVERFISHED] += five_years < msy_level / 2 ? 1.0 / YEARS : 0;
        wanted[MSE_MEASURE_YEARS_GREEN] += is_green(one, year) ? 1.0 / YEARS : 0;
    }
    wanted[MSE_MEASURE_SPAWNING_RATIO] = in(one, YEARS - 1, MSE_YEARLY_SPAWNING_RATIO);
    wanted[MSE_MEASURE_LOWEST_SPAWNING_RATIO] = lowest;
    /* Catch over harvest rate is biomass, which the first year's ratio puts on its scale. */
    wanted[MSE_MEASURE_BIOMASS_RATIO] =
        in(one, 0, MSE_YEARLY_BIOMASS_RATIO) *
        (in(one, YEARS - 1, MSE_YEARLY_CATCH) / in(one, YEARS - 1, MSE_YEARLY_HARVEST_RATE)) /
        (in(one, 0, MSE_YEARLY_CATCH) / in(one, 0, MSE_YEARLY_HARVEST_RATE));
}

static void every_measure_follows_from_the_years(void)
{
    const simulation run = boom_and_bust();
    bool varies[MSE_MEASURES] = {false};
    for (life one = {&run, 0}; one.replicate < REPLICATES; one.replicate++) {
        double wanted[MSE_MEASURES] = {0};
        work_out_catch(one, wanted);
        work_out_money(one, wanted);
        work_out_stock(one, wanted);
        for (mse_measure which = 0; which < MSE_MEASURES; which++) {
            const double found = measure(&run, 0, one.replicate, which);
            assert_close(found, wanted[which], 1e-8, mse_measure_describe(which)->name, __FILE__,
                         __LINE__);
            varies[which] |= found != measure(&run, 0, 0, which);
        }
    }
    /* A measure that is the same in every replicate is shown little: the last test has these two.
     */
    varies[MSE_MEASURE_SEASON_CLOSED] = varies[MSE_MEASURE_LIMIT_USED] = true;
    for (mse_measure which = 0; which < MSE_MEASURES; which++) {
        ASSERT_TEXT(varies[which] ? "" : mse_measure_describe(which)->name, "");
    }
}

static void every_risk_follows_from_the_years(void)
{
    const simulation run = boom_and_bust();
    double wanted[MSE_RISKS] = {0};
    double years_below[REPLICATES];
    double years_green[REPLICATES];
    bool was_below[REPLICATES] = {false};
    for (size_t year = 0; year < YEARS; year++) {
        double below = 0;
        double green = 0;
        for (life one = {&run, 0}; one.replicate < REPLICATES; one.replicate++) {
            below += is_below_limit(one, year);
            green += is_green(one, year);
            was_below[one.replicate] |= is_below_limit(one, year);
        }
        CU_ASSERT(run.cases->below_limit[year] == below && run.cases->green[year] == green);
        wanted[MSE_BELOW_LIMIT_MEAN] += below / REPLICATES / YEARS;
        wanted[MSE_BELOW_LIMIT_WORST] = fmax(wanted[MSE_BELOW_LIMIT_WORST], below / REPLICATES);
        wanted[MSE_GREEN_MEAN] += green / REPLICATES / YEARS;
        wanted[MSE_GREEN_LAST] = green / REPLICATES;
    }
    for (size_t replicate = 0; replicate < REPLICATES; replicate++) {
        wanted[MSE_BELOW_LIMIT_ANY] += was_below[replicate] ? 1.0 / REPLICATES : 0;
        years_below[replicate] = measure(&run, 0, replicate, MSE_MEASURE_YEARS_BELOW_LIMIT);
        years_green[replicate] = measure(&run, 0, replicate, MSE_MEASURE_YEARS_GREEN);
    }
    const mse_risk_evidence evidence = {
        REPLICATES, YEARS, years_below, years_green, run.cases->below_limit, run.cases->green, 1};
    for (mse_risk risk = 0; risk < MSE_RISKS; risk++) {
        assert_close(mse_risk_estimate(risk, &evidence).value, wanted[risk], 1e-12,
                     mse_risk_describe(risk)->name, __FILE__, __LINE__);
    }
    CU_ASSERT(wanted[MSE_BELOW_LIMIT_MEAN] < wanted[MSE_BELOW_LIMIT_WORST] &&
              wanted[MSE_BELOW_LIMIT_WORST] < wanted[MSE_BELOW_LIMIT_ANY]);
    CU_ASSERT(wanted[MSE_GREEN_MEAN] > 0 && wanted[MSE_GREEN_LAST] > 0);
}

static void a_year_is_stopped_by_the_limit_that_it_used_up(void)
{
    const simulation run = boom_and_bust();
    for (size_t year = 0; year < YEARS; year++) {
        double quotas_met = 0;
        for (life one = {&run, 0}; one.replicate < REPLICATES; one.replicate++) {
            quotas_met +=
                in(one, year, MSE_YEARLY_CATCH) > in(one, year, MSE_YEARLY_TAC) * (1 - 1e-8);
        }
        const double *stops = &run.cases->stops[year * MSE_STOPS];
        CU_ASSERT(stops[MSE_STOPPED_BY_TAC] == quotas_met &&
                  stops[MSE_STOPPED_BY_EFFORT] == REPLICATES - quotas_met);
        CU_ASSERT(year + 1 < YEARS || (quotas_met > 0 && quotas_met < REPLICATES));
    }
}

static void each_kind_of_stop_is_told_apart(void)
{
    /* In the order of mse_stop. */
    const simulation run =
        simulate(small_fishery("vessels,,,,1e6\nmax_days_per_vessel,,,,100"),
                 "name,effort,tac,catch_cap,close_below,vessels,closures\n"
                 "stock,,1e9\neffort,1000,1e9\ncap,1000,,Mar: 1\nrate,1000,,,1e9\n"
                 "capacity,1000,,,,2\ntac,1000,10\nclosed,1000,,,,,Jan-Dec\n",
                 DETERMINISTIC);
    for (mse_stop stop = 0; stop < MSE_STOPS; stop++) {
        assert_close(run.cases[stop].stops[stop], 1, 0, mse_stop_name(stop), __FILE__, __LINE__);
    }
    CU_ASSERT(isnan(measure(&run, MSE_STOPPED_BY_CLOSURES, 0, MSE_MEASURE_CATCH_RATE)));
    CU_ASSERT(measure(&run, MSE_STOPPED_BY_CLOSURES, 0, MSE_MEASURE_CATCH_VARIATION) == 0);
    CU_ASSERT(isnan(measure(&run, 0, 0, MSE_MEASURE_PROFIT)) &&
              isnan(measure(&run, 0, 0, MSE_MEASURE_SURVEY_RATE)));
}

/* With no reallocation, the effort that was planned and not used is what the rule shut. */
static void the_season_closed_is_the_effort_that_the_rule_took(void)
{
    const simulation run = simulate(
        plain_fishery(), "name,effort,close_below\nrule,3000,0.8*CPUE_MSY\n", (settings){5, 1, 3});
    for (life one = {&run, 0}; one.replicate < run.replicates; one.replicate++) {
        const double lost = 1 - total(one, MSE_YEARLY_EFFORT) / (3000 * YEARS);
        CU_ASSERT(lost > 0.01);
        ASSERT_CLOSE(measure(&run, 0, one.replicate, MSE_MEASURE_SEASON_CLOSED), lost, 1e-10);
        ASSERT_CLOSE(measure(&run, 0, one.replicate, MSE_MEASURE_LIMIT_USED), 1 - lost, 1e-10);
    }
}

int main(void)
{
    use_double_precision();
    return RUN_TESTS(
        TEST(every_measure_follows_from_the_years), TEST(every_risk_follows_from_the_years),
        TEST(a_year_is_stopped_by_the_limit_that_it_used_up), TEST(each_kind_of_stop_is_told_apart),
        TEST(the_season_closed_is_the_effort_that_the_rule_took));
}
