#include "tests/report/recorded.h"

#include "results_db/record.h"
#include "results_db/statements.h"

mse_folder two_stock_fishery(void)
{
    static const char *const files[][2] = {
        {"fishery.csv", "setting,value\nname,Two Bays\nregions,bay\nfirst_year,2001\n"
                        "last_year,2007\nprojection_years,4\neffort_unit,night\ncurrency,AUD\n"},
        {"stocks.csv", "stock,model\nbrown,length\ngrooved,length\n"},
        {"fleets.csv", "fleet,region\ninshore,bay\noffshore,bay\n"},
        {"prices.csv", "from_length,price\n0,12\n"},
        {"scenarios.csv", "scenario,parameter,value\ndear_fuel,fuel_cost,9000\n"},
        {"parameters.csv",
         "parameter,stock,value,distribution,sd,id\nr0,brown,4e7,,,\nr0,grooved,2e7,,,\n"
         "steepness,,0.6,normal,0.04,steepness\nnatural_mortality,,2,,,\nmin_length,,12,,,\n"
         "max_length,,52,,,\nlength_step,,8,,,\nrecruit_length,,18,,,\nrecruit_length_sd,,4,,,\n"
         "recruitment_peak,,2,,,\nrecruitment_concentration,,1,,,\nrecruitment_sd,,0.3,,,\n"
         "growth_linf,,50,,,\ngrowth_k,,1.8,,,\ngrowth_cv,,0.3,,,\nweight_a,,0.002,,,\n"
         "weight_b,,2.7,,,\nmaturity_l50,,34,,,\nmaturity_slope,,0.4,,,\nfecundity_power,,3,,,\n"
         "selectivity_l50,,30,,,\nselectivity_slope,,0.4,,,\ncatchability,,0.001,,,\n"
         "fuel_cost,,3000,,,\nvessels,,10,,,\ninterest_rate,,0.05,,,\n"}};
    const mse_folder folder = test_folder_of("bays", files, MSE_COUNT(files));
    return test_folder_with(
        folder, "history.csv",
        "year,stock,fleet,catch_t\n2001,grooved,inshore,6\n2002,grooved,inshore,12\n"
        "2003,grooved,inshore,18\n2004,grooved,inshore,24\n2005,grooved,inshore,30\n"
        "2006,grooved,inshore,36\n2007,grooved,inshore,42\n");
}

mse_database *record_run(mse_database *database, mse_folder folder, const char *procedures,
                         mse_study settings)
{
    static const size_t scenarios[] = {0, 1};
    const mse_file file = test_file("procedures.csv", procedures);
    mse_errors errors = {0};
    mse_fishery *fishery = NULL;
    mse_procedures *loaded = NULL;
    mse_runner *runner = NULL;
    mse_recorded recorded = {0};
    if (database == NULL) {
        REQUIRE_OK(mse_database_open(&database, NULL, MSE_WRITE, &errors), &errors);
    }
    REQUIRE_OK(mse_fishery_load(&fishery, &folder, &errors), &errors);
    REQUIRE_OK(mse_procedures_load(&loaded, &file, &fishery->layout, &errors), &errors);
    settings.fishery = fishery;
    settings.procedures = loaded->items;
    settings.procedure_count = loaded->count;
    settings.scenarios = scenarios;
    settings.scenario_count = mse_folder_find(&folder, "scenarios.csv") != NULL ? 2 : 1;
    settings.threads = 1;
    REQUIRE_OK(mse_runner_create(&runner, &settings, &errors), &errors);
    REQUIRE_OK(mse_record_study(database, runner, (mse_recording){0}, &recorded, &errors), &errors);
    mse_runner_free(runner);
    mse_procedures_free(loaded);
    mse_fishery_free(fishery);
    mse_errors_free(&errors);
    return database;
}

mse_selection *selection_of(mse_database *database, mse_choice choice)
{
    mse_selection *selection = NULL;
    mse_errors errors = {0};
    REQUIRE_OK(mse_selection_create(&selection, database, choice, &errors), &errors);
    return selection;
}

double number_from(mse_database *database, const char *sql)
{
    sqlite3_stmt *row = NULL;
    CU_ASSERT_EQUAL(sqlite3_prepare_v2(database->connection, sql, -1, &row, NULL), SQLITE_OK);
    CU_ASSERT_EQUAL(sqlite3_step(row), SQLITE_ROW);
    const double number = mse_sql_real(row, 0);
    sqlite3_finalize(row);
    return number;
}
