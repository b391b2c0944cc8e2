#include "tests/results_db/studies.h"

mse_folder bay_of(size_t stocks)
{
    static const char *const files[][2] = {
        {"fishery.csv", "setting,value\nname,Bay\nfirst_year,2001\nlast_year,2003\n"
                        "projection_years,3\nyear_starts,Nov\neffort_unit,night\ncurrency,AUD\n"},
        {"fleets.csv", "fleet,kind\nsurvey,survey\ntrawl,commercial\n"},
        {"history.csv", "year,stock,catch_t\n2001,tiger,20\n2002,tiger,40\n2003,tiger,30\n"},
        {"prices.csv", "from_length,price\n0,10\n35,20\n"},
        {"parameters.csv", "parameter,value,distribution,sd\nnatural_mortality,1.5,lognormal,0.1\n"
                           "steepness,0.6,,\nr0,5e7,lognormal,0.1\nrecruitment_sd,0.3,,\n"
                           "min_length,15,,\nmax_length,55,,\nlength_step,8,,\n"
                           "recruit_length,20,,\nrecruit_length_sd,4,,\ngrowth_linf,52,,\n"
                           "growth_k,1.5,,\ngrowth_sd,3,,\nweight_a,0.0015,,\nweight_b,2.7,,\n"
                           "maturity_l50,36,,\nmaturity_slope,0.3,,\nselectivity_l50,32,,\n"
                           "selectivity_slope,0.3,,\ncatchability,0.001,,\nfuel_cost,2000,,\n"
                           "interest_rate,0.05,,\n"},
        {"scenarios.csv", "scenario,parameter,value\npoor,steepness,0.4\n"},
        {"procedures.csv", "name,effort,tac,closures,description\nsteady,300,,,As now\n"
                           "hard,3000,,Mar,\nquota,1000,300,,\nshut,300,,Jan-Dec,\n"}};
    return test_folder_with(test_folder_of("bay", files, MSE_COUNT(files)), "stocks.csv",
                            stocks == 1 ? "stock,recruitment\ntiger,\n"
                                        : "stock,recruitment\ntiger,\nking,ricker\n");
}

ready_study make_ready(mse_folder folder, mse_study settings)
{
    static const size_t in_order[] = {0, 1, 2, 3};
    mse_errors errors = {0};
    ready_study study = {0};
    REQUIRE_OK(mse_fishery_load(&study.fishery, &folder, &errors), &errors);
    REQUIRE_OK(mse_procedures_load(&study.procedures, mse_folder_find(&folder, "procedures.csv"),
                                   &study.fishery->layout, &errors),
               &errors);
    settings.fishery = study.fishery;
    settings.procedures = study.procedures->items;
    settings.procedure_count = study.procedures->count;
    settings.scenarios = in_order;
    settings.scenario_count = study.fishery->scenario_names.count;
    /* CUnit's assertions are for one thread. */
    settings.threads = 1;
    REQUIRE_OK(mse_runner_create(&study.runner, &settings, &errors), &errors);
    mse_errors_free(&errors);
    return study;
}

void put_away(ready_study *study)
{
    mse_runner_free(study->runner);
    mse_procedures_free(study->procedures);
    mse_fishery_free(study->fishery);
}

mse_recorded record(mse_database *database, mse_folder folder, mse_study settings)
{
    ready_study study = make_ready(folder, settings);
    mse_errors errors = {0};
    mse_recorded recorded = {0};
    REQUIRE_OK(mse_record_study(database, study.runner,
                                (mse_recording){.procedures = &study.procedures->file}, &recorded,
                                &errors),
               &errors);
    put_away(&study);
    return recorded;
}

mse_database *open_to_write(const char *name)
{
    mse_database *database = NULL;
    mse_errors errors = {0};
    REQUIRE_OK(
        mse_database_open(&database, name == NULL ? NULL : test_path(name), MSE_WRITE, &errors),
        &errors);
    return database;
}
