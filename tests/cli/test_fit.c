#include <string.h>
#include <sys/stat.h>

#include "tests/cli/program.h"

static const char *const INDICES = "year,value\n2001,100\n2002,81\n2003,64\n2004,58\n2005,66\n"
                                   "2006,75\n2007,86\n2008,88\n";

/* A stock that is fished down and recovers, with names that a browser or Excel might obey. */
static mse_folder fittable_fishery(void)
{
    const char *const files[][2] = {
        {"fishery.csv", "setting,value\nname,<script>alert(1)</script>\nfirst_year,2001\n"
                        "last_year,2008\nprojection_years,3\nsteps_per_year,1\n"},
        {"stocks.csv", "stock,model\n<script>,production\n"},
        {"fleets.csv", "fleet\n=1+1\n"},
        {"history.csv", "year,catch_t\n2001,200\n2002,250\n2003,200\n2004,60\n2005,40\n2006,30\n"
                        "2007,30\n2008,30\n"},
        {"parameters.csv", "parameter,value,estimate,id\ngrowth_r,0.4,yes,=2+2\n"
                           "carrying_capacity,1500,yes,\n"},
        {"indices.csv", INDICES}};
    return test_folder_of("bay", files, MSE_COUNT(files));
}

static mse_folder folder_at(const char *name)
{
    mse_folder folder = {0};
    mse_errors errors = {0};
    REQUIRE_OK(mse_folder_read(&folder, test_path(name), test_arena(), &errors), &errors);
    mse_errors_free(&errors);
    return folder;
}

static const char *text_of(const char *name)
{
    return read_file(test_path(name)).bytes;
}

static void the_fitted_folder_runs_and_its_names_stay_text(void)
{
    save_bay(fittable_fishery());
    const program_result fit = SUCCEED("fit", "bay", "-o", "fitted", "--mcmc", "--chains", "16",
                                       "--iterations", "600", "--format", "csv");
    ASSERT_TEXT(fit.output, text_of("fitted/fit_estimates.csv"));
    ASSERT_TEXT(text_of("fitted/indices.csv"), INDICES);
    CU_ASSERT_EQUAL(parse_csv(text_of("fitted/fit_residuals.csv")).rows, 8);
    ASSERT_CLOSE(
        CSV_NUMBER(parse_csv(text_of("fitted/parameters.csv")), "value", "id", "carrying_capacity"),
        CSV_NUMBER(parse_csv(fit.output), "value", "name", "carrying_capacity"), 1e-9);

    const char *report = text_of("fitted/fit_report.html");
    ASSERT_CONTAINS(report, "&lt;script&gt;alert(1)");
    ASSERT_CONTAINS(report, "=1+1");
    CU_ASSERT_PTR_NULL(strstr(report, "<script>"));
    static const char *const WRITTEN[] = {"parameters", "correlations", "draws", "fit_estimates",
                                          "fit_residuals"};
    for (size_t index = 0; index < MSE_COUNT(WRITTEN); index++) {
        const char *csv =
            test_format("\n%s", text_of(test_format("fitted/%s.csv", WRITTEN[index])));
        ASSERT_CONTAINS(csv, "'=");
        CU_ASSERT(!strstr(csv, "\n=") && !strstr(csv, ",=") && !strstr(csv, "\"="));
    }

    const program_result run = SUCCEED("run", "fitted", "--replicates", "16");
    ASSERT_CONTAINS(run.output, "four_fifths_of_msy");
    CU_ASSERT_PTR_NULL(strstr(run.messages, "warning"));
    const char *understood = SUCCEED("check", "fitted").output;
    ASSERT_CONTAINS(understood, "draws.csv holds 1000 samples");
}

static void a_failed_fit_leaves_the_report_alone(void)
{
    save_bay(test_folder_with(fittable_fishery(), "parameters.csv",
                              "parameter,value,estimate,upper\ngrowth_r,0.4,,\n"
                              "carrying_capacity,100,yes,150\n"));
    const program_result fit = RUN_PROGRAM("fit", "bay", "-o", "failed");
    CU_ASSERT_EQUAL(fit.exit_code, 1);
    ASSERT_CONTAINS(fit.output, "this is not a fit");
    ASSERT_CONTAINS(fit.messages, "failed/fit_report.html");
    ASSERT_CONTAINS(text_of("failed/fit_report.html"), "supply the recorded catch");
    CU_ASSERT(!file_exists("failed/parameters.csv") && !file_exists("failed/fishery.csv") &&
              !file_exists("failed/fit_estimates.csv"));
}

static void a_folder_in_use_is_refused_untouched(void)
{
    const mse_folder given = fittable_fishery();
    save_bay(given);
    ASSERT_REFUSED("bay", "fit", "bay", "-o", "bay");
    CU_ASSERT_EQUAL(folder_at("bay").count, given.count);
    CU_ASSERT(!file_exists("bay/fit_report.html"));
    for (size_t index = 0; index < given.count; index++) {
        ASSERT_TEXT(text_of(test_format("bay/%s", given.files[index].name)),
                    given.files[index].bytes);
    }
    CU_ASSERT_EQUAL(mkdir(test_path("empty"), 0777), 0);
    SUCCEED("fit", "bay", "-o", "empty");
    CU_ASSERT(file_exists("empty/fit_report.html"));
}

static void bad_cells_are_named(void)
{
    static const char *const CASES[][3] = {
        {"indices.csv", "year,value\n2001,5\n2002,-1\n", "row 3, column value"},
        {"indices.csv", "year,value\n1999,5\n", "row 2, column year"},
        {"indices.csv", "year,value,cv\n2001,5,high\n", "row 2, column cv"},
        {"indices.csv", "year,value,timing\n2001,5,end\n", "row 2, column timing"},
        {"indices.csv", "year,fleet,value\n2001,seine,5\n", "row 2, column fleet"},
        {"lengths.csv", "year,from_length,count\n2001,20,5\n2001,30,-2\n", "row 3, column count"},
        {"lengths.csv", "year,from_length,count\n2001,small,5\n", "row 2, column from_length"},
        {"lengths.csv", "year,from_length,to_length,count\n2001,30,20,5\n",
         "row 2, column to_length"},
        {"lengths.csv", "year,sex,from_length,count\n2001,x,20,5\n", "row 2, column sex"}};
    for (size_t index = 0; index < MSE_COUNT(CASES); index++) {
        const char *name = test_format("bay_%zu", index);
        test_save_folder(test_folder_with(small_fishery(), CASES[index][0], CASES[index][1]), name);
        ASSERT_REFUSED(test_format("%s, %s", CASES[index][0], CASES[index][2]), "fit", name, "-o",
                       "fitted");
        CU_ASSERT(!file_exists("fitted"));
    }
}

/* Its rows are no longer marked; one that is marked again has its estimate as a prior. */
static void a_fitted_folder_can_be_fitted_again(void)
{
    save_bay(fittable_fishery());
    const csv_table first =
        parse_csv(SUCCEED("fit", "bay", "-o", "first", "--format", "csv").output);
    ASSERT_REFUSED("estimate", "fit", "first", "-o", "second");
    mse_folder marked = edited(folder_at("first"), "parameters.csv", ",notes\n", ",estimate\n");
    marked = edited(marked, "parameters.csv", "carrying_capacity,estimated by fit,,",
                    "carrying_capacity,estimated by fit,,yes");
    test_save_folder(marked, "marked");
    const csv_table second =
        parse_csv(SUCCEED("fit", "marked", "-o", "second", "--format", "csv").output);
    ASSERT_CLOSE(CSV_NUMBER(second, "value", "name", "carrying_capacity"),
                 CSV_NUMBER(first, "value", "name", "carrying_capacity"), 1e-4);
    CU_ASSERT_EQUAL(parse_csv(text_of("second/parameters.csv")).rows,
                    parse_csv(text_of("first/parameters.csv")).rows);
    SUCCEED("run", "second", "--replicates", "16");
}

static void a_row_that_nothing_informs_keeps_its_value(void)
{
    save_bay(
        edited(fittable_fishery(), "parameters.csv", "growth_r,", "fuel_cost,100,yes,\ngrowth_r,"));
    const program_result fit = SUCCEED("fit", "bay", "-o", "fitted", "--starts=12");
    ASSERT_CONTAINS(fit.messages, "cannot inform fuel_cost: values far from 100 fit");
    ASSERT_CONTAINS(fit.messages, "its effort is catch in kg over the index");
}

int main(void)
{
    return RUN_TESTS(TEST(a_row_that_nothing_informs_keeps_its_value),
                     TEST(the_fitted_folder_runs_and_its_names_stay_text),
                     TEST(a_failed_fit_leaves_the_report_alone),
                     TEST(a_folder_in_use_is_refused_untouched), TEST(bad_cells_are_named),
                     TEST(a_fitted_folder_can_be_fitted_again));
}
