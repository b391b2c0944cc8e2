#include <dirent.h>
#include <float.h>
#include <gsl/gsl_rng.h>
#include <sqlite3.h>
#include <stdlib.h>
#include <string.h>

#include "report/export.h"
#include "report/export_numbers.h"
#include "tests/cli/program.h"

static void run_two_stocks(void)
{
    mse_folder bay =
        test_folder_with(small_fishery(), "stocks.csv", "stock,model\nprawn,length\nbug,length\n");
    save_bay(test_folder_with(bay, "history.csv",
                              "year,stock,fleet,catch_t\n2001,prawn,trawl,50\n2001,bug,trawl,20\n"
                              "2003,prawn,trawl,60\n2003,bug,trawl,90\n"));
    SUCCEED("run", "bay", "--replicates", "3", "--seed", "7");
    SUCCEED("run", "bay", "--replicates", "18");
}

static const char *exported(const char *name)
{
    return read_file(test_path(test_format("out/%s.csv", name))).bytes;
}

/* The query has the same rows as the file, in the same order, to the last bit. */
static void assert_same(const char *name, const char *query)
{
    const csv_table table = parse_csv(exported(name));
    sqlite3 *database = NULL;
    sqlite3_stmt *rows = NULL;
    sqlite3_open(test_path("results.sqlite"), &database);
    CU_ASSERT_EQUAL(sqlite3_prepare_v2(database, query, -1, &rows, NULL), SQLITE_OK);
    size_t places[32] = {0};
    for (int column = 0; column < sqlite3_column_count(rows); column++) {
        places[column] = mse_names_find(table.columns, sqlite3_column_name(rows, column));
        CU_ASSERT_FATAL(places[column] != MSE_NONE);
    }
    size_t row = 0;
    size_t wrong = 0;
    for (; sqlite3_step(rows) == SQLITE_ROW; row++) {
        for (int column = 0; row < table.rows && column < sqlite3_column_count(rows); column++) {
            const char *cell = table.cells[row * table.columns.count + places[column]];
            if (sqlite3_column_type(rows, column) == SQLITE_FLOAT) {
                wrong += *cell == '\0' || strtod(cell, NULL) != sqlite3_column_double(rows, column);
            } else {
                const char *text = (const char *)sqlite3_column_text(rows, column);
                wrong += strcmp(cell, text != NULL ? text : "") != 0;
            }
        }
    }
    ASSERT_TEXT(
        test_format("%s: %zu by %zu, %zu wrong", name, table.rows, table.columns.count, wrong),
        test_format("%s: %zu by %d, 0 wrong", name, row, sqlite3_column_count(rows)));
    CU_ASSERT(row > 0);
    sqlite3_finalize(rows);
    sqlite3_close(database);
}

/* The view turned round, with a column for each quantity that it has. */
static void assert_same_years(const char *view, const char *keys, const char *order)
{
    const csv_table terms = parse_csv(exported("definitions"));
    const csv_table table = parse_csv(exported(view));
    const char *columns = "";
    for (size_t row = 0; row < terms.rows; row++) {
        const char *name = csv_cell(terms, row, "name");
        const bool is_wanted =
            strcmp(view, "trajectories") == 0 || mse_names_find(table.columns, name) != MSE_NONE;
        if (strcmp(csv_cell(terms, row, "kind"), "quantity") == 0 && is_wanted) {
            columns = test_format("%s, max(iif(quantity = '%s', value, NULL)) AS %s", columns, name,
                                  name);
        }
    }
    assert_same(view, test_format("SELECT %s, run%s FROM %s WHERE run = 2 GROUP BY %s ORDER BY %s",
                                  keys, columns, view, keys, order));
}

static void every_number_is_the_views(void)
{
    static const char *const views[] = {
        "summary",  "comparisons",  "risks",       "yearly_risks",     "measures", "stops",
        "closures", "yield_curves", "definitions", "reference_points", "runs"};
    ASSERT_CONTAINS(SUCCEED("export", "results.sqlite", "-o", "out").output, "out/measures.csv");
    for (size_t view = 0; view < MSE_COUNT(views); view++) {
        assert_same(views[view], test_format("SELECT * FROM %s WHERE run = 2", views[view]));
    }
    assert_same_years("trajectories", "scenario, procedure, stock, replicate, year",
                      "scenario, procedure DESC, stock <> 'all', stock DESC, replicate, year");
    assert_same_years("history", "scenario, stock, replicate, year",
                      "scenario, stock <> 'all', stock DESC, replicate, year");
    assert_same(
        "flr_performance",
        "SELECT scenario AS om, stock AS biol, scenario || '_trawlmse_' || procedure AS mp, "
        "2007 AS year, measure AS statistic, d.label AS name, replicate AS iter, "
        "value AS data, 'trawlmse' AS type, procedure AS run, procedure AS label, "
        "meaning AS desc FROM measures m CROSS JOIN definitions d WHERE m.run = 2 AND "
        "d.run = 2 AND kind = 'measure' AND d.name = measure");
    ASSERT_CONTAINS(exported("flr_performance"),
                    "om,biol,mp,year,statistic,name,iter,data,type,run,label,desc\n");
}

static void options_narrow_the_export(void)
{
    const program_result result =
        SUCCEED("export", "results.sqlite", "-o", "out/", "--run", "1", "--table", "measures",
                "--scenario", "dear_fuel", "--procedure", "rest", "--stock", "bug", "--measure",
                "revenue", "--format", "csv");
    ASSERT_CLOSE(CSV_NUMBER(parse_csv(result.output), "rows", "file", "out/measures.csv"), 3, 0);
    assert_same("measures", "SELECT * FROM measures WHERE run = 1 AND scenario = 'dear_fuel' AND "
                            "procedure = 'rest' AND stock = 'bug' AND measure = 'revenue'");
    CU_ASSERT_FALSE(file_exists("out/summary.csv"));
}

static void names_stay_text(void)
{
    save_bay(test_folder_with(small_fishery(), "procedures.csv",
                              "name,effort,description\n=1+1,300,\"@SUM(1,2)\"\n"
                              "\"<script>, \"\"x\"\"\",200,Caf\xc3\xa9\n"));
    SUCCEED("run", "bay", "--replicates", "2", "--seed", "9223372036854775807");
    SUCCEED("export", "results.sqlite", "-o", "out");
    ASSERT_CONTAINS(exported("summary"), "\nbase,'=1+1,all,catch_t,2,");
    ASSERT_CONTAINS(exported("summary"), "\nbase,\"<script>, \"\"x\"\"\",all,catch_t,2,");
    ASSERT_CONTAINS(exported("procedures"), "\n'=1+1,1,\"'@SUM(1,2)\",");
    ASSERT_CONTAINS(exported("flr_performance"), ",trawlmse,'=1+1,'=1+1,");
    ASSERT_CONTAINS(exported("runs"), ",9223372036854775807,");
    /* Only a file that needs the byte order mark has one. */
    ASSERT_CONTAINS(exported("procedures"), "\xef\xbb\xbfprocedure,");
    CU_ASSERT_EQUAL(exported("summary")[0], 's');
    SUCCEED("export", "results.sqlite", "-o", "out");
}

static void nothing_of_an_earlier_export_remains(void)
{
    save_bay(small_fishery());
    SUCCEED("run", "bay", "--replicates", "2");
    SUCCEED("export", "results.sqlite", "-o", "out");
    CU_ASSERT_EQUAL(parse_csv(exported("trajectories")).rows, 2 * 2 * 2 * 4);
    SUCCEED("run", "bay", "--replicates", "3", "--no-trajectories");
    SUCCEED("export", "results.sqlite", "-o", "out");
    ASSERT_TEXT(strchr(exported("trajectories"), '\n'), "\n");
}

static void inputs_are_never_replaced(void)
{
    save_bay(small_fishery());
    SUCCEED("run", "bay", "--deterministic");
    const char *own = "name,effort\nmine,1\n";
    test_save_folder(test_folder_with((mse_folder){0}, "procedures.csv", own), "out");
    ASSERT_REFUSED("out/procedures.csv is not from an export", "export", "results.sqlite", "-o",
                   "out");
    ASSERT_TEXT(exported("procedures"), own);
    CU_ASSERT_FALSE(file_exists("out/summary.csv"));
    ASSERT_REFUSED("holds a fishery's tables", "export", "results.sqlite", "-o", "bay");
    ASSERT_REFUSED("cannot make the folder", "export", "results.sqlite", "-o", "results.sqlite");
    ASSERT_REFUSED("\"summary\"", "export", "results.sqlite", "-o", "new", "--table", "sumary");
    ASSERT_REFUSED("no procedure", "export", "results.sqlite", "-o", "new", "--procedure", "x");
    CU_ASSERT_FALSE(file_exists("new"));
    SUCCEED("export", "results.sqlite", "-o", "new/and/deep");
    CU_ASSERT(file_exists("new/and/deep/summary.csv"));
}

static bool allows_one_piece(void *pieces)
{
    return (*(int *)pieces)++ == 0;
}

static size_t count_entries(const char *path)
{
    DIR *folder = opendir(path);
    size_t count = 0;
    while (folder != NULL && readdir(folder) != NULL) {
        count++;
    }
    CU_ASSERT(folder != NULL && closedir(folder) == 0);
    return count;
}

static void a_stopped_file_leaves_the_old_one(void)
{
    test_save_folder(test_folder_with((mse_folder){0}, "last.csv", "old\n"), "out");
    mse_errors errors = {0};
    mse_database *database = NULL;
    mse_selection *selection = NULL;
    REQUIRE_OK(mse_database_open(&database, test_path("results.sqlite"), MSE_READ, &errors),
               &errors);
    REQUIRE_OK(mse_selection_create(&selection, database, (mse_choice){0}, &errors), &errors);
    int pieces = 0;
    size_t rows = 0;
    CU_ASSERT_EQUAL(mse_export_write(mse_export_at(mse_export_count() - 1), selection,
                                     test_path("out/last.csv"),
                                     (mse_export_watch){allows_one_piece, &pieces}, &rows, &errors),
                    MSE_FAILED);
    CU_ASSERT_EQUAL(pieces, 2);
    ASSERT_TEXT(exported("last"), "old\n");
    CU_ASSERT_EQUAL(count_entries(test_path("out")), 3);
    mse_errors_free(&errors);
    mse_selection_free(selection);
    mse_database_close(database);
}

/* These share a database, which takes longer to make than they take to check. */
static void a_study_of_two_stocks_is_exported(void)
{
    run_two_stocks();
    a_stopped_file_leaves_the_old_one();
    options_narrow_the_export();
    every_number_is_the_views();
}

static void assert_written_alike(double value)
{
    mse_text quick = {0};
    mse_text slow = {0};
    mse_add_exact_quickly(&quick, value);
    mse_text_add_exact(&slow, value);
    ASSERT_TEXT(mse_text_string(&quick), mse_text_string(&slow));
    mse_text_free(&quick);
    mse_text_free(&slow);
}

static void assert_neighbours_written_alike(double value)
{
    assert_written_alike(nextafter(value, 0));
    assert_written_alike(value);
    assert_written_alike(-nextafter(value, DBL_MAX));
}

static void quick_numbers_are_the_exact_ones(void)
{
    assert_neighbours_written_alike(0);
    for (int power = -60; power <= 60; power++) {
        assert_neighbours_written_alike(ldexp(1, power));
        assert_neighbours_written_alike(pow(10, power));
    }
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    for (int trial = 0; trial < 2000; trial++) {
        const double value = pow(10, 22 * gsl_rng_uniform(random) - 6);
        assert_neighbours_written_alike(value);
        assert_written_alike(round(value) / 1000);
        assert_written_alike(round(value) / 1024);
    }
    gsl_rng_free(random);
}

int main(void)
{
    return RUN_TESTS(TEST(a_study_of_two_stocks_is_exported), TEST(names_stay_text),
                     TEST(nothing_of_an_earlier_export_remains), TEST(inputs_are_never_replaced),
                     TEST(quick_numbers_are_the_exact_ones));
}
