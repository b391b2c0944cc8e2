/* The best path of effort, and what a recruit yields. */
#include "runner/optimisation.h"
#include "runner/per_recruit.h"
#include "tests/runner/simulation.h"

enum { YEARS = 3, FLEETS = 2 };

typedef struct {
    mse_folder folder;
    mse_fishery *fishery;
    mse_path_trial trial;
    mse_effort_path path;
    mse_status status;
    mse_errors errors;
} optimum;

/* Fished down by 3000 days a fleet, with dearer fuel offshore. */
static mse_folder costly_fishery(const char *rows)
{
    mse_folder folder = with_calendar(
        small_fishery(test_format(
            "fuel_cost,,,inshore,1500\nfuel_cost,,,offshore,2500\ninterest_rate,,,,0.1\n%s", rows)),
        4, 8);
    folder = test_folder_with(folder, "history.csv",
                              "year,catch_t,effort\n2004,1500,3000\n2005,1500,3000\n");
    return test_folder_with(folder, "prices.csv", "from_length,price\n1,10\n35,16\n");
}

static optimum *optimise(mse_folder folder, mse_optimisation wanted)
{
    optimum *found = MSE_NEW(test_arena(), optimum, 1);
    const mse_regulations open = {
        .closed_share = MSE_NEW(test_arena(), double, MSE_MAX_STEPS *FLEETS), .vessels = NAN};
    found->folder = folder;
    REQUIRE_OK(mse_fishery_load(&found->fishery, &folder, &found->errors), &found->errors);
    REQUIRE_OK(mse_path_trial_init(&found->trial, found->fishery, 0, &open, &found->errors),
               &found->errors);
    found->status =
        mse_optimise(&found->trial, &wanted, 3000, &found->path, test_arena(), &found->errors);
    return found;
}

static void forget(optimum *found)
{
    mse_path_trial_free(&found->trial);
    mse_fishery_free(found->fishery);
    mse_errors_free(&found->errors);
}

static const char *row_for(const optimum *found, const char *name)
{
    mse_text effort = {0};
    mse_text season = {0};
    mse_path_write_effort(&found->path, &found->fishery->layout, &effort);
    mse_path_write_season(&found->path, &found->fishery->layout, &season);
    return test_format("%s,%s,%s\n", name, mse_text_keep(&effort, test_arena()),
                       mse_text_keep(&season, test_arena()));
}

/* The path and its neighbours go through procedures.csv and the runner, as a user's would. */
static double check_no_change_gains(optimum *found, double least_effort)
{
    const char *procedures = test_format("name,effort,effort_pattern\n%s", row_for(found, "best"));
    const size_t count = YEARS * FLEETS + (found->path.season != NULL ? FLEETS * MSE_MONTHS : 0);
    for (size_t at = 0; at < 2 * count; at++) {
        const bool is_effort = at / 2 < (size_t)YEARS * FLEETS;
        double *value = is_effort ? &found->path.effort[at / 2]
                                  : &found->path.season[at / 2 - (size_t)YEARS * FLEETS];
        const double best = *value;
        *value =
            fmax(best + (at % 2 ? 1 : -1) * (is_effort ? 5 : 0.01), is_effort ? least_effort : 0);
        procedures = test_format("%s%s", procedures, row_for(found, test_format("near_%zu", at)));
        *value = best;
    }
    const simulation run = simulate(found->folder, procedures, DETERMINISTIC);
    const double best = measure(&run, 0, 0, MSE_MEASURE_NPV);
    ASSERT_CLOSE(best, mse_path_trial_run(&found->trial, &found->path, 1)[0], 1e-7);
    size_t worse = 0;
    for (size_t near = 1; near < run.procedures; near++) {
        CU_ASSERT(measure(&run, near, 0, MSE_MEASURE_NPV) <= best * (1 + 1e-12));
        worse += measure(&run, near, 0, MSE_MEASURE_NPV) < best;
    }
    CU_ASSERT(worse >= (size_t)YEARS * FLEETS);
    return best;
}

static void no_small_change_raises_the_value(void)
{
    optimum *unbound =
        optimise(costly_fishery(""), (mse_optimisation){.years = YEARS, .max_change = INFINITY});
    optimum *floored =
        optimise(costly_fishery(""),
                 (mse_optimisation){.years = YEARS, .least_effort = 500, .max_change = INFINITY});
    optimum *seasonal = optimise(
        costly_fishery(""),
        (mse_optimisation){.years = YEARS, .max_change = INFINITY, .chooses_season = true});
    const double value = check_no_change_gains(unbound, 0);
    CU_ASSERT(check_no_change_gains(floored, 500) < value);
    CU_ASSERT(check_no_change_gains(seasonal, 0) > value);
    CU_ASSERT(unbound->path.effort[1] < 500 && floored->path.effort[1] == 500);
    forget(unbound);
    forget(floored);
    forget(seasonal);
}

static void the_path_keeps_to_the_largest_change_and_the_vessels(void)
{
    optimum *gradual =
        optimise(costly_fishery(""), (mse_optimisation){.years = YEARS, .max_change = 0.1});
    for (size_t year = 0; year < YEARS; year++) {
        ASSERT_CLOSE(gradual->path.effort[year * FLEETS + 1], 1500 * pow(0.9, (double)year + 1),
                     1e-6);
    }
    forget(gradual);

    optimum *crowded = optimise(costly_fishery("vessels,,,,2\nmax_days_per_step,,,,25"),
                                (mse_optimisation){.years = YEARS, .max_change = INFINITY});
    for (size_t year = 0; year < YEARS; year++) {
        const mse_outcome *outcome = mse_batch_outcome(&crowded->trial.batch, 5 + year, 0);
        ASSERT_CLOSE(outcome->effort[0], 4 * 4 * 25, 1e-5);
    }
    forget(crowded);
}

static void limits_that_cannot_hold_together_are_refused(void)
{
    optimum *found =
        optimise(costly_fishery(""),
                 (mse_optimisation){.years = YEARS, .least_effort = 2000, .max_change = 0.1});
    CU_ASSERT_EQUAL(found->status, MSE_BAD_INPUT);
    ASSERT_REPORTED(&found->errors,
                    "fleet inshore must make an effort of at least 2000 and at most 1650");
    forget(found);
    found = optimise(small_fishery(""), (mse_optimisation){.years = YEARS, .max_change = INFINITY});
    ASSERT_REPORTED(&found->errors, "there is no profit to maximise");
    forget(found);
}

static mse_per_recruit *per_recruit(mse_folder folder, const double *sizes, size_t count)
{
    mse_errors errors = {0};
    mse_fishery *fishery = NULL;
    mse_per_recruit *found = MSE_NEW(test_arena(), mse_per_recruit, 1);
    REQUIRE_OK(mse_fishery_load(&fishery, &folder, &errors), &errors);
    REQUIRE_OK(mse_find_per_recruit(found, fishery,
                                    (mse_per_recruit_request){0, 0, 4, sizes, count}, &errors),
               &errors);
    mse_fishery_free(fishery);
    mse_errors_free(&errors);
    return found;
}

static void a_recruit_yields_what_a_stock_of_constant_recruitment_does(void)
{
    const double size = 34;
    const mse_per_recruit *found = per_recruit(costly_fishery(""), &size, 1);
    ASSERT_CLOSE(found->mortality[20], 2, 1e-12);
    ASSERT_CLOSE(found->effort[20], 2 * 2 / 0.001, 1e-12);
    for (size_t curve = 0; curve < 2; curve++) {
        const mse_folder folder = with_calendar(
            costly_fishery(curve == 0 ? "steepness,,,,1" : "steepness,,,,1\nselectivity_l50,,,,34"),
            4, 20);
        const simulation run = simulate(folder, "name,effort\nsteady,4000\n", DETERMINISTIC);
        ASSERT_CLOSE(found->curves[curve].grams[20],
                     yearly(&run, 0, 0, 19, MSE_YEARLY_CATCH) * 1e6 / 2e8, 1e-9);
        ASSERT_CLOSE(found->curves[curve].value[20],
                     yearly(&run, 0, 0, 19, MSE_YEARLY_REVENUE) / 2e8, 1e-9);
        ASSERT_CLOSE(found->curves[curve].spawning[20],
                     yearly(&run, 0, 0, 19, MSE_YEARLY_SPAWNING_RATIO), 1e-9);
    }
}

int main(void)
{
    return RUN_TESTS(TEST(no_small_change_raises_the_value),
                     TEST(the_path_keeps_to_the_largest_change_and_the_vessels),
                     TEST(limits_that_cannot_hold_together_are_refused),
                     TEST(a_recruit_yields_what_a_stock_of_constant_recruitment_does));
}
