/* The statistics by hand, what is stored and reused, the cost of queries, and the formats. */
#include "results_db/formats.h"
#include "results_db/spread.h"
#include "tests/results_db/studies.h"

static void quantiles_are_as_in_r(void)
{
    /* quantile(x, c(.025, .25, .5, .75, .975)) and sd(x) / sqrt(8), in R. */
    double values[] = {12, 3, 7, NAN, 41, 5, 9, 22, 1};
    const double wanted[MSE_QUANTILES] = {1.35, 4.5, 8, 14.5, 37.675};
    const mse_summary_row spread = mse_spread_of(values, MSE_COUNT(values));
    CU_ASSERT_EQUAL(spread.count, 8);
    ASSERT_CLOSE(spread.mean, 12.5, 1e-15);
    ASSERT_CLOSE(spread.mean_se, sqrt(1224.0 / 7 / 8), 1e-14);
    for (size_t quantile = 0; quantile < MSE_QUANTILES; quantile++) {
        ASSERT_CLOSE(spread.quantiles[quantile], wanted[quantile], 1e-14);
    }
    /* The median's 95% interval reaches this many places either side of place 3.5. */
    const double reach = 7 * 1.96 * sqrt(0.25 / 8);
    ASSERT_CLOSE(spread.median_se, (12 + 10 * (reach - 1.5) - (3 + 2 * (2.5 - reach))) / 3.92,
                 1e-14);
}

#define NUMBERS(...) ((const double[]){__VA_ARGS__})

static mse_comparison_row compared(const double *values, const double *baseline, size_t count,
                                   mse_preference preference)
{
    return mse_compare_pairs(values, baseline, MSE_NEW(test_arena(), double, count), count,
                             preference);
}

static void comparisons_are_paired(void)
{
    /* The differences are 2, -5, 0 and 11, and the ratios 1.2, 0.75, 1 and 1.275. */
    const double values[] = {12, 15, 30, 51, NAN, 9};
    const double baseline[] = {10, 20, 30, 40, 50, NAN};
    const mse_comparison_row row = compared(values, baseline, 6, MSE_LESS_IS_BETTER);
    CU_ASSERT_EQUAL(row.difference.count, 4);
    ASSERT_CLOSE(row.difference.mean, 2, 1e-15);
    ASSERT_CLOSE(row.difference.quantiles[MSE_MEDIAN], 1, 1e-15);
    CU_ASSERT(row.p_higher == 0.5 && row.p_lower == 0.25 && row.p_better == 0.25);
    ASSERT_CLOSE(row.p_better_se, sqrt(0.25 * 0.75 / 4), 1e-15);
    ASSERT_CLOSE(row.median_ratio, 1.1, 1e-15);
    ASSERT_CLOSE(row.distinguishable, 0, 0);
    ASSERT_CLOSE(compared(values, baseline, 6, MSE_MORE_IS_BETTER).p_better, 0.5, 0);
    CU_ASSERT(isnan(compared(values, baseline, 6, MSE_NEITHER).p_better));
    CU_ASSERT(isnan(compared(values, NUMBERS(10, 20, -1), 3, MSE_NEITHER).median_ratio));
    CU_ASSERT(isnan(compared(values, NUMBERS(10, 20, 0), 3, MSE_NEITHER).median_ratio));
}

static void chance_and_rounding_tell_nothing_apart(void)
{
    /* R's t.test gives p = 0.12 for differences of 1, 2 and 4, and 0.02 for 3, 4 and 5. */
    const double baseline[] = {100, 900, 500};
    ASSERT_CLOSE(compared(NUMBERS(101, 902, 504), baseline, 3, MSE_NEITHER).distinguishable, 0, 0);
    ASSERT_CLOSE(compared(NUMBERS(103, 904, 505), baseline, 3, MSE_NEITHER).distinguishable, 1, 0);
    CU_ASSERT(isnan(compared(NUMBERS(103), baseline, 1, MSE_NEITHER).distinguishable));
    const mse_comparison_row rounded =
        compared(NUMBERS(100 + 1e-11, 900 + 1e-11, 500 + 1e-11), baseline, 3, MSE_MORE_IS_BETTER);
    CU_ASSERT(rounded.p_better == 0 && rounded.distinguishable == 0);
}

static const char *spelt_out(const mse_comparison_row *rows, size_t count)
{
    const char *text = "";
    for (const mse_comparison_row *row = rows; row < rows + count; row++) {
        const mse_summary_row *of = &row->difference;
        text = test_format("%s%s %s %s %s %s %zu %a %a %a %a %a\n", text, of->scenario,
                           of->procedure, row->baseline, of->stock, of->measure, of->count,
                           fabs(of->mean_se), of->quantiles[MSE_P25], row->p_higher,
                           fabs(row->median_ratio), row->distinguishable);
    }
    return text;
}

static void another_baseline_is_as_if_it_came_first(void)
{
    mse_database *database = open_to_write(NULL);
    const mse_folder bay = test_folder_with(bay_of(2), "scenarios.csv", NULL);
    record(database, test_folder_with(bay, "procedures.csv", "name,effort\na,300\nb,500\nc,900\n"),
           REPLICATES(18));
    record(database, test_folder_with(bay, "procedures.csv", "name,effort\nb,500\na,300\nc,900\n"),
           REPLICATES(18));
    const mse_comparison_row *rows = NULL;
    size_t count = 0;
    mse_errors errors = {0};
    REQUIRE_OK(mse_query_comparisons(database, 2, &rows, &count, test_arena(), &errors), &errors);
    CU_ASSERT(count > 2 * MSE_MEASURES);
    const char *stored = spelt_out(rows, count);
    REQUIRE_OK(mse_query_comparisons_with(database, 1, "b", &rows, &count, test_arena(), &errors),
               &errors);
    ASSERT_TEXT(spelt_out(rows, count), stored);
    CU_ASSERT_EQUAL(
        mse_query_comparisons_with(database, 1, "d", &rows, &count, test_arena(), &errors),
        MSE_BAD_INPUT);
    mse_errors_free(&errors);
    mse_database_close(database);
}

static void views_describe_the_run(void)
{
    static const char *const questions[][2] = {
        {"SELECT run, fishery, effort_unit, currency, seed, replicates, deterministic, "
         "trajectories, first_year, last_year, projection_years, scenarios, procedures FROM runs",
         "1|Bay|night|AUD|7|2|0|0|2001|2003|3|2|4\n"},
        {"SELECT position, procedure, description FROM procedures LIMIT 1", "1|steady|As now\n"},
        {"SELECT position, scenario, limit_spawning_ratio = 0.2, redrawn FROM scenarios",
         "1|base|1|0\n2|poor|1|0\n"},
        {"SELECT position, stock FROM stocks", "1|all\n2|tiger\n3|king\n"},
        {"SELECT position, fleet, kind FROM fleets", "1|survey|survey\n2|trawl|commercial\n"},
        {"SELECT count(*), sum(undefined_amounts) FROM cases", "8|0\n"},
        {"SELECT content FROM inputs WHERE file = 'prices.csv'",
         "from_length,price\n0,10\n35,20\n\n"},
        {"SELECT count(*), count(DISTINCT file) FROM inputs", "8|8\n"},
        {"SELECT kind, unit, preference FROM definitions WHERE name = 'effort'",
         "measure|nights a year|0\nquantity|nights|0\n"},
        {"SELECT DISTINCT n, mean, median FROM summary WHERE procedure = 'shut' AND measure = "
         "'catch_rate'",
         "0|NULL|NULL\n"},
        {"SELECT count(*) FROM trajectories UNION ALL SELECT count(*) FROM history", "0\n0\n"}};
    mse_database *database = open_to_write(NULL);
    record(database, bay_of(2), (mse_study){.seed = 7, .replicates = 2});
    for (size_t index = 0; index < MSE_COUNT(questions); index++) {
        ASSERT_TEXT(answer(database->connection, questions[index][0]), questions[index][1]);
    }
    mse_database_close(database);
}

/* SQLite's count of its own steps, which no busy machine can change. */
static int work_of(sqlite3 *connection, const char *query, int run)
{
    sqlite3_stmt *rows = ask(connection, test_format("SELECT * FROM %s AND run = %d", query, run));
    size_t count = 0;
    while (sqlite3_step(rows) == SQLITE_ROW) {
        count++;
    }
    CU_ASSERT(count > 0);
    CU_ASSERT_EQUAL(sqlite3_stmt_status(rows, SQLITE_STMTSTATUS_AUTOINDEX, 0), 0);
    const int steps = sqlite3_stmt_status(rows, SQLITE_STMTSTATUS_VM_STEP, 0);
    sqlite3_finalize(rows);
    return steps;
}

static void queries_read_only_what_they_need(void)
{
    static const char *const views[][2] = {{"measures", "measure = 'catch_t'"},
                                           {"trajectories", "quantity = 'catch_t'"},
                                           {"history", "quantity = 'catch_t'"},
                                           {"replicate_points", "name = 'MSY'"}};
    mse_database *database = open_to_write(NULL);
    record(database, bay_of(1), REPLICATES(16));
    record(database, bay_of(1), REPLICATES(64));
    sqlite3 *connection = database->connection;
    for (size_t index = 0; index < MSE_COUNT(views); index++) {
        const char *view = views[index][0];
        const char *one = test_format("%s WHERE replicate = 7", view);
        CU_ASSERT(work_of(connection, one, 2) < 1.1 * work_of(connection, one, 1));
        const int whole = work_of(connection, test_format("%s WHERE true", view), 2);
        CU_ASSERT(work_of(connection, test_format("%s WHERE %s", view, views[index][1]), 2) <
                  whole / 8);
        CU_ASSERT(work_of(connection, test_format("%s WHERE scenario = 'poor'", view), 2) <
                  0.6 * whole);
        /* Four times the replicates must not be sixteen times the work. */
        const char *joined =
            test_format("measures m JOIN %s v USING (run, scenario, replicate, stock) WHERE "
                        "m.procedure = 'hard' AND m.measure = 'profit' AND v.%s",
                        view, views[index][1]);
        CU_ASSERT(work_of(connection, joined, 2) < 4.1 * work_of(connection, joined, 1));
    }
    CU_ASSERT(work_of(connection, "measures WHERE procedure = 'hard'", 2) <
              0.3 * work_of(connection, "measures WHERE true", 2));
    mse_database_close(database);
}

static void names_stay_text(void)
{
    static const char name[] = "x'); DROP TABLE run_list; --";
    mse_folder bay = edited(bay_of(1), "procedures.csv", "hard", name);
    bay = edited(edited(bay, "fishery.csv", "Bay", name), "scenarios.csv", "poor", name);
    mse_database *database = open_to_write(NULL);
    record(database, edited(bay, "procedures.csv", "quota", "007"), REPLICATES(2));
    ASSERT_TEXT(answer(database->connection,
                       "SELECT fishery, scenario, procedure FROM runs JOIN cases USING (run) WHERE "
                       "scenario <> 'base' AND procedure NOT IN ('steady', 'shut')"),
                test_format("%s|%s|%s\n%s|%s|007\n", name, name, name, name, name));
    const mse_comparison_row *rows = NULL;
    size_t count = 0;
    mse_errors errors = {0};
    REQUIRE_OK(mse_query_comparisons_with(database, 1, name, &rows, &count, test_arena(), &errors),
               &errors);
    CU_ASSERT(count > 0 && strcmp(rows[0].baseline, name) == 0 && rows[0].difference.count == 2);
    mse_database_close(database);
}

/* Whatever was reused, the results must be those of a database that had nothing to reuse. */
static void assert_reuses(mse_database *database, mse_folder folder, mse_study settings,
                          size_t cases)
{
    static const char *const columns[] = {"scenario, procedure, measure, mean FROM summary",
                                          "scenario, procedure, baseline, mean FROM comparisons",
                                          "scenario, name, median FROM reference_points",
                                          "scenario, sum(value) FROM history"};
    const mse_recorded recorded = record(database, folder, settings);
    ASSERT_CLOSE((double)recorded.reused_cases, (double)cases, 0);
    mse_database *fresh = open_to_write(NULL);
    record(fresh, folder, settings);
    for (size_t index = 0; index < MSE_COUNT(columns); index++) {
        ASSERT_TEXT(answer(database->connection, test_format("SELECT %s WHERE run = %d",
                                                             columns[index], (int)recorded.run)),
                    answer(fresh->connection, test_format("SELECT %s", columns[index])));
    }
    mse_database_close(fresh);
}

static void only_the_very_same_inputs_are_reused(void)
{
    static const struct {
        const char *file, *old, *replacement;
        size_t reused; /* of 8 */
    } edits[] = {
        {"procedures.csv", "steady,300,,,As now", "renamed,300,,,Reworded", 8},
        {"procedures.csv", "steady,300", "steady,301", 6},
        {"procedures.csv", "Mar", "Apr", 6},
        {"procedures.csv", "1000,300", "1000,301", 6},
        {"procedures.csv", "description\n", "description\nfirst,77,,,\n", 8},
        {"scenarios.csv", "0.4", "0.41", 4},
        {"scenarios.csv", "poor,", "base,fuel_cost,9\npoor,", 0},
        {"parameters.csv", "growth_k,1.5", "growth_k,1.6", 0},
        {"history.csv", "40", "41", 0},
        {"prices.csv", "20", "21", 0},
        {"fishery.csv", "Nov", "Dec", 0},
    };
    mse_database *database = open_to_write(NULL);
    const mse_folder bay = bay_of(1);
    record(database, bay, REPLICATES(2));
    for (size_t index = 0; index < MSE_COUNT(edits); index++) {
        assert_reuses(database,
                      edited(bay, edits[index].file, edits[index].old, edits[index].replacement),
                      REPLICATES(2), edits[index].reused);
    }
    assert_reuses(database, test_folder_with(bay, "prices.csv", NULL), REPLICATES(2), 0);
    assert_reuses(database, test_folder_with(bay, "trends.csv", "year,quantity,index\n2,price,2\n"),
                  REPLICATES(2), 0);
    assert_reuses(database, bay,
                  (mse_study){.seed = 2, .replicates = 2, .keeps_trajectories = true}, 0);
    assert_reuses(database, bay, (mse_study){.seed = 1, .replicates = 1}, 0);
    assert_reuses(database, bay, (mse_study){.seed = 1, .replicates = 1, .deterministic = true}, 0);
    assert_reuses(database, bay, REPLICATES(1), 0);
    assert_reuses(database, bay, REPLICATES(2), 8);
    answer(database->connection, "UPDATE settings SET version = '0.9'");
    assert_reuses(database, bay, REPLICATES(2), 0);
    answer(database->connection, "UPDATE settings SET instructions = 'others'");
    assert_reuses(database, bay, REPLICATES(2), 0);
    mse_database_close(database);
}

static void a_writer_that_waits_in_vain_says_so(void)
{
    mse_database *database = open_to_write("shared.sqlite");
    sqlite3_busy_timeout(database->connection, 1);
    sqlite3 *other = open_file("shared.sqlite");
    answer(other, "BEGIN IMMEDIATE");
    ready_study study = make_ready(bay_of(1), REPLICATES(2));
    mse_errors errors = {0};
    mse_recorded recorded = {0};
    CU_ASSERT_EQUAL(
        mse_record_study(database, study.runner, (mse_recording){0}, &recorded, &errors),
        MSE_FAILED);
    ASSERT_REPORTED(&errors, "shared.sqlite is in use by another program; try again");
    mse_errors_free(&errors);
    put_away(&study);
    sqlite3_close(other);
    CU_ASSERT_EQUAL(record(database, bay_of(1), REPLICATES(2)).run, 1);
    mse_database_close(database);
}

/* The SQL of a later release, with two more formats. The first step would be refused while a view
 * still used the column that it drops. */
static mse_folder later_release(const char *last_step)
{
    mse_database *database = open_to_write(NULL);
    const size_t format = mse_newest_format(database);
    mse_database_close(database);
    mse_folder sql = edited(mse_sql_files, "views.sql", "r.finished,", "r.note AS finished,");
    sql = test_folder_with(sql, test_format("format_%zu.sql", format + 1),
                           test_format("ALTER TABLE run_list DROP COLUMN finished; ALTER TABLE "
                                       "run_list ADD note; PRAGMA user_version = %zu;",
                                       format + 1));
    return test_folder_with(sql, test_format("format_%zu.sql", format + 2),
                            test_format("%s; PRAGMA user_version = %zu;", last_step, format + 2));
}

static void old_formats_are_migrated_whole_or_not_at_all(void)
{
    mse_database *database = open_to_write("old.sqlite");
    record(database, bay_of(1), REPLICATES(2));
    answer(database->connection, "CREATE VIEW mine AS SELECT count(*) FROM run_procedures");
    mse_database_close(database);
    const mse_file before = bytes_of("old.sqlite");
    const char *views = all_views_of("old.sqlite");
    const char *path = test_path("old.sqlite");
    mse_errors errors = {0};

    const mse_folder broken = later_release("UPDATE nowhere SET note = 1");
    CU_ASSERT_EQUAL(mse_database_open_with(&database, path, MSE_WRITE, &broken, &errors),
                    MSE_FAILED);
    CU_ASSERT(is_unchanged("old.sqlite", before));

    /* A reader leaves the file alone, and a writer brings it up to date once. */
    const mse_folder later =
        later_release("UPDATE run_list SET note = coalesce(note, '') || 'moved'");
    const mse_access visits[] = {MSE_READ, MSE_WRITE, MSE_WRITE, MSE_READ};
    for (size_t visit = 0; visit < MSE_COUNT(visits); visit++) {
        REQUIRE_OK(mse_database_open_with(&database, path, visits[visit], &later, &errors),
                   &errors);
        ASSERT_TEXT(answer(database->connection, "SELECT finished, mine.* FROM runs, mine"),
                    "moved|4\n");
        mse_database_close(database);
        CU_ASSERT_EQUAL(is_unchanged("old.sqlite", before), visit == 0);
    }
    ASSERT_TEXT(all_views_of("old.sqlite"), views);
    CU_ASSERT_EQUAL(mse_database_open(&database, path, MSE_READ, &errors), MSE_BAD_INPUT);
    ASSERT_REPORTED(&errors, "from a newer version");
    mse_errors_free(&errors);
}

int main(void)
{
    return RUN_TESTS(
        TEST(quantiles_are_as_in_r), TEST(comparisons_are_paired),
        TEST(chance_and_rounding_tell_nothing_apart), TEST(another_baseline_is_as_if_it_came_first),
        TEST(views_describe_the_run), TEST(queries_read_only_what_they_need), TEST(names_stay_text),
        TEST(only_the_very_same_inputs_are_reused), TEST(a_writer_that_waits_in_vain_says_so),
        TEST(old_formats_are_migrated_whole_or_not_at_all));
}
