/* Each view against the numbers that the runner gives when it is run again. */
#include "runner/risks.h"
#include "tests/results_db/studies.h"

/* Two batches, the second short. */
enum {
    COUNT = 19,
    SCENARIOS = 2,
    PROCEDURES = 4,
    YEARS = 3,
    MONTHS = 12,
    FLEETS = 2,
    MOST_SLOTS = 3
};

typedef struct {
    sqlite3 *connection;
    const ready_study *study;
    size_t slots;
    size_t measures, yearly, history, points; /* rows that were found to be right */
    struct {
        double stops[YEARS * MSE_STOPS], closed[MONTHS * FLEETS];
        double below_limit[YEARS * MOST_SLOTS], green[YEARS * MOST_SLOTS];
    } counts[SCENARIOS][PROCEDURES];
} audit;

static size_t place_among(const char *const *names, size_t count, const char *name)
{
    const size_t place = mse_names_find((mse_names){names, count}, name);
    CU_ASSERT_FATAL(place != MSE_NONE);
    return place;
}

#define PLACE(row, column, ...)                                                                    \
    place_among((const char *const[]){__VA_ARGS__},                                                \
                MSE_COUNT(((const char *const[]){__VA_ARGS__})), text_at(row, column))

/* The queries here start with these three columns. */
static size_t scenario_of(sqlite3_stmt *row)
{
    return PLACE(row, 0, "base", "poor");
}

static size_t procedure_of(sqlite3_stmt *row)
{
    return PLACE(row, 1, "steady", "hard", "quota", "shut");
}

static size_t slot_of(sqlite3_stmt *row)
{
    return PLACE(row, 2, "all", "tiger", "king");
}

static double point_named(const mse_points *points, const char *name)
{
    for (mse_goal goal = 0; goal < MSE_GOALS; goal++) {
        for (mse_point_aspect aspect = 0; aspect < MSE_POINT_ASPECTS; aspect++) {
            if (strcmp(mse_point_name(goal, aspect), name) == 0) {
                return points->value[goal][aspect];
            }
        }
    }
    return INFINITY;
}

static double quantity_named(const double *year, const mse_points *points, const char *name)
{
    for (mse_quantity quantity = 0; quantity < MSE_QUANTITIES; quantity++) {
        if (strcmp(mse_quantity_describe(quantity)->name, name) == 0) {
            return year[quantity];
        }
    }
    if (strcmp(name, "catch_rate") == 0) {
        return year[MSE_YEARLY_EFFORT] > 0 ? 1000 * year[MSE_YEARLY_CATCH] / year[MSE_YEARLY_EFFORT]
                                           : NAN;
    }
    return strcmp(name, "spawning_vs_msy") == 0
               ? year[MSE_YEARLY_SPAWNING_RATIO] / point_named(points, "S_MSY")
               : year[MSE_YEARLY_HARVEST_RATE] / point_named(points, "H_MSY");
}

static double measure_named(const double *measures, const char *name)
{
    for (mse_measure measure = 0; measure < MSE_MEASURES; measure++) {
        if (strcmp(mse_measure_describe(measure)->name, name) == 0) {
            return measures[measure];
        }
    }
    return INFINITY;
}

/* The last column, to the last bit. */
static bool holds(sqlite3_stmt *row, double wanted)
{
    const double found = mse_sql_real(row, sqlite3_column_count(row) - 1);
    return found == wanted || (isnan(found) && isnan(wanted));
}

static sqlite3_stmt *rows_of_batch(const audit *books, const mse_results *results,
                                   const char *procedure, const char *rest)
{
    return ask(books->connection,
               test_format("SELECT scenario, %s, stock, replicate - %zu AS place, %s WHERE run = 2 "
                           "AND place BETWEEN 0 AND %zu",
                           procedure, results->first_replicate + 1, rest, results->replicates - 1));
}

static void check_rows(audit *books, const mse_results *results)
{
    sqlite3_stmt *row = rows_of_batch(books, results, "procedure", "measure, value FROM measures");
    while (has_row(row)) {
        const double *measures =
            results->scenarios[scenario_of(row)].cases[procedure_of(row)].measures;
        const size_t place = mse_sql_size(row, 3) * books->slots + slot_of(row);
        books->measures +=
            holds(row, measure_named(&measures[place * MSE_MEASURES], text_at(row, 4)));
    }
    row = rows_of_batch(books, results, "NULL", "name, value FROM replicate_points");
    while (has_row(row)) {
        const mse_points *points = results->scenarios[scenario_of(row)].points;
        books->points +=
            holds(row, point_named(&points[mse_sql_size(row, 3) * books->slots + slot_of(row)],
                                   text_at(row, 4)));
    }
    const char *const views[] = {"year - 2001, quantity, value FROM history",
                                 "year - 2004, quantity, value FROM trajectories"};
    for (size_t is_future = 0; is_future < 2; is_future++) {
        row = rows_of_batch(books, results, is_future ? "procedure" : "NULL", views[is_future]);
        while (has_row(row)) {
            const mse_scenario_results *scenario = &results->scenarios[scenario_of(row)];
            const size_t replicate = mse_sql_size(row, 3);
            const size_t place =
                (replicate * YEARS + mse_sql_size(row, 4)) * books->slots + slot_of(row);
            const double *year =
                is_future ? &scenario->cases[procedure_of(row)].yearly[place * MSE_QUANTITIES]
                          : &scenario->history[place * MSE_HISTORY_QUANTITIES];
            const mse_points *points = &scenario->points[replicate * books->slots + slot_of(row)];
            *(is_future ? &books->yearly : &books->history) +=
                holds(row, quantity_named(year, points, text_at(row, 5)));
        }
    }
}

static void add_up(double *totals, const double *counts, size_t count)
{
    while (count-- > 0) {
        totals[count] += counts[count];
    }
}

static mse_status take_batch(void *context, const mse_results *results, mse_errors *errors)
{
    (void)errors;
    audit *books = context;
    check_rows(books, results);
    for (size_t scenario = 0; scenario < SCENARIOS; scenario++) {
        for (size_t procedure = 0; procedure < PROCEDURES; procedure++) {
            const mse_case_results *scored = &results->scenarios[scenario].cases[procedure];
            add_up(books->counts[scenario][procedure].stops, scored->stops, YEARS * MSE_STOPS);
            add_up(books->counts[scenario][procedure].closed, scored->closed, MONTHS * FLEETS);
            add_up(books->counts[scenario][procedure].below_limit, scored->below_limit,
                   YEARS * books->slots);
            add_up(books->counts[scenario][procedure].green, scored->green, YEARS * books->slots);
        }
    }
    return MSE_OK;
}

static void assert_count(const audit *books, const char *rows, size_t wanted)
{
    ASSERT_TEXT(answer(books->connection, test_format("SELECT count(*) FROM %s", rows)),
                test_format("%zu\n", wanted));
}

static void check_counts(const audit *books)
{
    const size_t cases = SCENARIOS * PROCEDURES;
    sqlite3_stmt *row =
        ask(books->connection, "SELECT scenario, procedure, stock, year - 2004, below_limit, green "
                               "FROM yearly_risks WHERE run = 2");
    while (has_row(row)) {
        const size_t place = mse_sql_size(row, 3) * books->slots + slot_of(row);
        ASSERT_CLOSE(mse_sql_real(row, 4),
                     books->counts[scenario_of(row)][procedure_of(row)].below_limit[place] / COUNT,
                     0);
        CU_ASSERT(
            holds(row, books->counts[scenario_of(row)][procedure_of(row)].green[place] / COUNT));
    }
    assert_count(books, "yearly_risks WHERE run = 2", cases * YEARS * books->slots);

    row = ask(books->connection, "SELECT scenario, procedure, year - 2004, stopped_by, probability "
                                 "FROM stops WHERE run = 2");
    while (has_row(row)) {
        const size_t stop = PLACE(row, 3, "stock", "effort", "catch_cap", "close_below", "capacity",
                                  "tac", "closures");
        CU_ASSERT(holds(row, books->counts[scenario_of(row)][procedure_of(row)]
                                     .stops[mse_sql_size(row, 2) * MSE_STOPS + stop] /
                                 COUNT));
    }
    assert_count(books,
                 "(SELECT 1 FROM stops WHERE run = 2 GROUP BY scenario, procedure, year HAVING "
                 "abs(sum(probability) - 1) < 1e-12)",
                 cases * YEARS);

    row =
        ask(books->connection,
            "SELECT scenario, procedure, fleet, step - 1, probability FROM closures WHERE run = 2");
    while (has_row(row)) {
        const size_t place = mse_sql_size(row, 3) * FLEETS + PLACE(row, 2, "survey", "trawl");
        CU_ASSERT(holds(row, books->counts[scenario_of(row)][procedure_of(row)].closed[place] /
                                 (COUNT * YEARS)));
    }
    assert_count(books, "closures WHERE run = 2", cases * MONTHS);
    ASSERT_TEXT(answer(books->connection, "SELECT DISTINCT fleet, step, month FROM closures WHERE "
                                          "run = 2 AND procedure = 'hard' AND probability > 0"),
                "trawl|5|Mar\n");
}

static void check_central(const audit *books)
{
    const mse_runner *runner = books->study->runner;
    sqlite3_stmt *row =
        ask(books->connection,
            "SELECT scenario, name, stock, central FROM reference_points WHERE run = 2");
    while (has_row(row)) {
        const mse_points *points = mse_runner_central(runner, scenario_of(row))->reference.points;
        CU_ASSERT(holds(row, point_named(&points[slot_of(row)], text_at(row, 1))));
    }
    assert_count(books, "reference_points WHERE run = 2 AND name = 'MSY'",
                 SCENARIOS * books->slots);

    row = ask(books->connection,
              "SELECT scenario, name, step - 1, value FROM reference_catch_rates WHERE run = 2");
    while (has_row(row)) {
        const size_t goal = PLACE(row, 1, "CPUE_MSY", "CPUE_MEY", "CPUE_MEYv", "CPUE_target");
        const double *rates =
            mse_runner_central(runner, scenario_of(row))->reference.catch_rates[goal];
        CU_ASSERT(holds(row, rates[mse_sql_size(row, 2) * FLEETS + 1]));
    }
    assert_count(books, "reference_catch_rates WHERE run = 2 AND fleet = 'trawl'",
                 SCENARIOS * MSE_GOALS * MONTHS);

    row = ask(books->connection,
              "SELECT * FROM yield_curves WHERE run = 2 ORDER BY scenario, effort");
    for (size_t index = 0; has_row(row); index++) {
        const mse_curve_point point =
            mse_runner_central(runner, scenario_of(row))->curve[index % MSE_CURVE_POINTS];
        const double wanted[] = {point.effort, point.catch_t, point.profit, point.profit_variable,
                                 point.spawning_ratio};
        for (int column = 0; column < (int)MSE_COUNT(wanted); column++) {
            ASSERT_CLOSE(mse_sql_real(row, column + 1), wanted[column], 0);
        }
    }
    assert_count(books, "yield_curves WHERE run = 2", SCENARIOS * MSE_CURVE_POINTS);
}

/* Each is worked out again from the views that were checked above. */
static void check_summaries(const audit *books)
{
    static const char *const risks[MSE_RISKS] = {
        [MSE_BELOW_LIMIT_MEAN] = "avg(below_limit) FROM yearly_risks y WHERE",
        [MSE_BELOW_LIMIT_ANY] =
            "avg(value < 0.2) FROM measures y WHERE measure = 'lowest_spawning_ratio' AND",
        [MSE_BELOW_LIMIT_WORST] = "max(below_limit) FROM yearly_risks y WHERE",
        [MSE_GREEN_MEAN] = "avg(green) FROM yearly_risks y WHERE",
        [MSE_GREEN_LAST] = "green FROM yearly_risks y WHERE year = 2006 AND"};
    static const char same_case[] =
        "(y.run, y.scenario, y.procedure, y.stock) = (2, x.scenario, x.procedure, x.stock)";
    /* The whole of a mixed fishery is under the limit when any of its stocks is. */
    const size_t judged = books->slots == 1 ? 1 : books->slots - 1;
    for (mse_risk risk = 0; risk < MSE_RISKS; risk++) {
        assert_count(books,
                     test_format("risks x WHERE run = 2 AND risk = '%s' AND (%d OR stock <> 'all') "
                                 "AND abs(probability - (SELECT %s %s)) < 1e-12",
                                 mse_risk_describe(risk)->name, books->slots == 1, risks[risk],
                                 same_case),
                     SCENARIOS * PROCEDURES * judged);
    }
    ASSERT_TEXT(
        answer(
            books->connection,
            "SELECT count(*) > 0 FROM risks WHERE run = 2 AND risk = 'below_limit_any' AND se > 0"),
        "1\n");
    assert_count(books,
                 "risks WHERE risk IN ('below_limit_any', 'green_last') AND run = 2 AND NOT abs(se "
                 "* se * 19 - probability * (1 - probability)) < 1e-12",
                 0);

    /* Of 19 values the median is the 10th, and the quartile halfway from the 5th to the 6th. */
    const char *ranked =
        "(SELECT *, row_number() OVER (PARTITION BY scenario, procedure, stock, measure ORDER BY "
        "value) AS rank FROM measures WHERE run = 2 AND measure IN ('catch_t', 'spawning_ratio'))";
    assert_count(
        books,
        test_format("(SELECT scenario, procedure, stock, measure, run, avg(value) AS average, "
                    "sum(value * (rank = 10)) AS middle, sum(value * (rank IN (5, 6))) / 2 AS "
                    "quartile FROM %s GROUP BY 1, 2, 3, 4) JOIN summary USING (scenario, "
                    "procedure, stock, measure, run) WHERE n = 19 AND median = middle AND abs(mean "
                    "- average) < 1e-9 AND abs(p25 - quartile) < 1e-9",
                    ranked),
        2 * SCENARIOS * PROCEDURES * books->slots);
    assert_count(
        books,
        "reference_points x WHERE run = 2 AND name = 'MSY' AND (SELECT sum(value < median) = 9 AND "
        "sum(value < lower) = 1 AND sum(value > upper) = 1 FROM replicate_points y WHERE (y.run, "
        "y.scenario, y.stock, y.name) = (2, x.scenario, x.stock, 'MSY'))",
        SCENARIOS * books->slots);
    assert_count(
        books,
        test_format(
            "comparisons x WHERE run = 2 AND measure = 'catch_t' AND baseline = 'steady' AND "
            "(SELECT abs(avg(y.value - b.value) - mean) < 1e-9 AND avg(y.value > b.value) = "
            "p_better FROM measures y JOIN measures b USING (run, scenario, replicate, stock, "
            "measure) WHERE %s AND y.measure = 'catch_t' AND b.procedure = 'steady')",
            same_case),
        SCENARIOS * (PROCEDURES - 1) * books->slots);
}

static void check_every_view(size_t stocks)
{
    /* A run of another shape comes first, so that no rows start at 1. */
    mse_database *database = open_to_write(NULL);
    record(database, bay_of(3 - stocks), REPLICATES(2));
    record(database, bay_of(stocks), REPLICATES(COUNT));
    ready_study study = make_ready(bay_of(stocks), REPLICATES(COUNT));
    audit books = {
        .connection = database->connection, .study = &study, .slots = stocks == 1 ? 1 : 3};
    mse_errors errors = {0};
    REQUIRE_OK(
        mse_runner_run(study.runner, (mse_sink){.context = &books, .take = take_batch}, &errors),
        &errors);

    /* A stock has no profit, present value, losses or season of its own. */
    const size_t measures = MSE_MEASURES + (books.slots - 1) * (MSE_MEASURES - 6);
    const size_t years = SCENARIOS * COUNT * YEARS * books.slots;
    CU_ASSERT_EQUAL(books.measures, SCENARIOS * PROCEDURES * COUNT * measures);
    CU_ASSERT_EQUAL(books.yearly, years * PROCEDURES * (MSE_QUANTITIES + 3));
    CU_ASSERT_EQUAL(books.history, years * (MSE_HISTORY_QUANTITIES + 3));
    assert_count(&books, "measures WHERE run = 2", books.measures);
    assert_count(&books, "trajectories WHERE run = 2", books.yearly);
    assert_count(&books, "history WHERE run = 2", books.history);
    assert_count(&books, "replicate_points WHERE run = 2", books.points);
    assert_count(&books, "reference_points WHERE run = 2", books.points / COUNT);
    assert_count(&books, "summary WHERE run = 2", books.measures / COUNT);
    check_counts(&books);
    check_central(&books);
    check_summaries(&books);
    put_away(&study);
    mse_database_close(database);
}

static void views_hold_the_results_of_one_stock(void)
{
    check_every_view(1);
}

static void views_hold_the_results_of_several_stocks(void)
{
    check_every_view(2);
}

int main(void)
{
    return RUN_TESTS(TEST(views_hold_the_results_of_one_stock),
                     TEST(views_hold_the_results_of_several_stocks));
}
