/* The folder as a whole: its files, settings, stocks and fleets, and the bundled examples. */
#include <string.h>

#include "operating_model/examples.h"
#include "support/input_limits.h"
#include "support/random.h"
#include "tests/operating_model/load_support.h"

static void every_bundled_example_loads_in_silence(void)
{
    const mse_names names = mse_example_names(test_arena());
    CU_ASSERT(mse_names_find(names, "eastern_king_prawn") != MSE_NONE);
    for (size_t example = 0; example < names.count; example++) {
        mse_errors errors = {0};
        mse_folder folder = {0};
        REQUIRE_OK(mse_example_open(&folder, names.items[example], test_arena(), &errors), &errors);
        CU_ASSERT_EQUAL(folder.count, test_example(names.items[example]).count);
        CU_ASSERT(LOAD(folder)->row_count > 0);
    }
}

static void a_fishery_is_a_folder_or_an_example(void)
{
    mse_errors errors = {0};
    mse_folder folder = {0};
    const char *path = test_save_folder(smallest_folder(), "spencer_gulf");
    REQUIRE_OK(mse_folder_open(&folder, path, test_arena(), &errors), &errors);
    ASSERT_TEXT(LOAD(folder)->layout.stocks.items[0], "prawn");
    REQUIRE_OK(mse_folder_open(&folder, "Spencer Gulf", test_arena(), &errors), &errors);
    ASSERT_TEXT(LOAD(folder)->layout.stocks.items[0], "western_king_prawn");

    CU_ASSERT_EQUAL(mse_folder_open(&folder, "spenser_gulf", test_arena(), &errors), MSE_BAD_INPUT);
    ASSERT_REPORTED(&errors, "no such folder or example; did you mean \"spencer_gulf\"?");
    path = test_format("%s/fishery.csv", path);
    CU_ASSERT_EQUAL(mse_folder_open(&folder, path, test_arena(), &errors), MSE_BAD_INPUT);
    ASSERT_REPORTED(&errors, "fishery.csv: this is a file");
    mse_errors_free(&errors);
}

static void the_king_prawn_layout_is_as_written(void)
{
    const mse_fishery *fishery = LOAD(test_example("eastern_king_prawn"));
    const mse_layout *layout = &fishery->layout;
    CU_ASSERT(layout->calendar.first_month == 10 && layout->calendar.steps == 12);
    CU_ASSERT(layout->first_year == 1958 && layout->history_years == 53);
    CU_ASSERT(layout->projection_years == 10 && layout->regions.count == 6);
    CU_ASSERT(layout->commercial == 077 && mse_layout_fleets(layout, "qld") == 070);
    CU_ASSERT(fishery->stocks[0].classes == 75 && fishery->has_prices);
    ASSERT_TEXT(fishery->currency, "AUD");
    ASSERT_TEXT(fishery->scenario_names.items[1], "rising_costs");
}

static void the_smallest_fishery_takes_every_default(void)
{
    const mse_fishery *fishery = LOAD(smallest_folder());
    const mse_stock_description *stock = &fishery->stocks[0];
    CU_ASSERT(fishery->layout.calendar.first_month == 0 && fishery->layout.calendar.steps == 12);
    CU_ASSERT(fishery->layout.regions.count == 1 && fishery->layout.fleet_group[0] == MSE_NONE);
    CU_ASSERT(stock->curve == MSE_BEVERTON_HOLT && !fishery->has_prices);
    CU_ASSERT(stock->movement[11] == 1 && stock->spawning_pattern[11] == 1);
    CU_ASSERT(stock->price[119] == 0 && stock->deviation_rows[2] == MSE_NONE);
    CU_ASSERT(fishery->history.catch_kg[35] == 0 && fishery->reallocation[0] == 0);
    CU_ASSERT(fishery->scenario_names.count == 1 && fishery->scenarios[0].keeps_past);
    CU_ASSERT(fishery->scenarios[0].trends[MSE_FUEL_TREND][4] == 1);
    ASSERT_CLOSE(fishery->usual_pattern[11], 1.0 / 12, 1e-15);
}

static void the_fishery_keeps_its_own_tables(void)
{
    mse_folder folder = mixed_with("indices.csv", "year,value");
    folder = test_folder_with(folder, "Old Procedures.csv", "name\n");
    LOAD(folder);
    mse_errors errors = {0};
    mse_fishery *fishery = NULL;
    REQUIRE_OK(mse_fishery_load(&fishery, &folder, &errors), &errors);
    CU_ASSERT_EQUAL(fishery->folder.count, 5);
    const mse_file *indices = mse_folder_find(&fishery->folder, "indices.csv");
    ASSERT_TEXT(indices->bytes, "year,value");
    CU_ASSERT(indices->bytes != mse_folder_find(&folder, "indices.csv")->bytes);
    mse_fishery_free(fishery);
    mse_errors_free(&errors);
}

static void stray_and_missing_files_are_named(void)
{
    LOAD_WARNED(mixed_with("price.csv", ""), "so it is not read; did you mean \"prices.csv\"?");
    LOAD_WARNED(mixed_with("summary.csv", ""), "summary.csv: not one of a fishery's tables");
    ASSERT_REFUSED(mixed_with("fishery.csv", NULL), "there is no fishery.csv");
    ASSERT_REFUSED(mixed_with("stocks.csv", NULL), "there is no stocks.csv");
    ASSERT_REFUSED(test_folder_with(mixed_with("parameters.csv", NULL), "paramters.csv", ""),
                   "there is no parameters.csv; did you mean \"paramters.csv\"");
    ASSERT_REFUSED(test_folder_with(test_example("eastern_king_prawn"), "fleets.csv", NULL),
                   "there is no fleets.csv");
    ASSERT_REFUSED(mixed_with("prices.csv", "from_length\n1\n"),
                   "prices.csv, row 1: missing column \"price\"");
}

static mse_folder with_setting(const char *old, const char *new)
{
    return edited(test_example("eastern_king_prawn"), "fishery.csv", old, new);
}

static void a_bad_setting_is_reported_once(void)
{
    ASSERT_REFUSED(with_setting("first_year", "frist_year"),
                   "fishery.csv, row 6, column setting: unknown setting \"frist_year\"; did you "
                   "mean \"first_year\"?");
    ASSERT_REFUSED(with_setting("first_year,1958", ""),
                   "expected a row for the setting first_year");
    ASSERT_REFUSED(with_setting("2010\n", "1950\n"), "row 7, column value: expected a last_year");
    ASSERT_REFUSED(with_setting("2010\n", "2500\n"), "the limit is 500 years");
    ASSERT_REFUSED(with_setting("years,10", "years,201"), "a whole number from 1 to 200");
    ASSERT_REFUSED(with_setting("year,12", "year,5"), "row 5, column value: expected 1, 2, 3, 4,");
    ASSERT_REFUSED(with_setting("Nov", "Nob"), "row 4, column value: expected a month");
    ASSERT_REFUSED(with_setting("currency", "name"), "name is already set in row 2");
    ASSERT_REFUSED(with_setting("inshore: Oct", "inshor: Oct"), "did you mean \"qld_inshore\"?");
    ASSERT_REFUSED(with_setting("qld_inshore: Oct", "Jan-Dec"), "leave no month");
    ASSERT_REFUSED(with_setting("qld_north", "qld_north qld_north"), "is listed twice");
    ASSERT_REFUSED(with_setting("qld_north", "qld:north"), "a region cannot be called");
}

static void regions_come_from_the_setting_or_the_fleets(void)
{
    const mse_layout *layout = &LOAD(mixed_folder())->layout;
    CU_ASSERT(layout->regions.count == 2 && layout->fleet_region[SMALL_SOUTH] == SOUTH);
    CU_ASSERT_EQUAL(layout->commercial, 7);
    layout = &LOAD(mixed_with_settings("regions,\"Far West, South , north\"\n"))->layout;
    CU_ASSERT(layout->regions.count == 3 && layout->fleet_region[BIG_NORTH] == 2);
    ASSERT_TEXT(layout->regions.items[0], "Far_West");
    ASSERT_REFUSED(mixed_with_settings(numbered_rows("regions,north south", " r", 63, "")),
                   "more than the limit of 64 regions");
}

static mse_folder with_fleet(const char *old, const char *new)
{
    return edited(mixed_with_settings("regions,north south\n"), "fleets.csv", old, new);
}

static void stocks_and_fleets_need_usable_names(void)
{
    ASSERT_TEXT(LOAD(with_fleet("big_north", "big north"))->layout.fleets.items[0], "big_north");
    CU_ASSERT_EQUAL(mse_layout_fleets(&LOAD(with_fleet("big_south", "south"))->layout, "south"), 2);
    ASSERT_REFUSED(with_fleet("big_north", "All"), "row 2, column fleet: a fleet cannot be called");
    ASSERT_REFUSED(with_fleet("big_north", "March"), "which reads as a month");
    ASSERT_REFUSED(with_fleet("big_north", "50%"), "may hold none of");
    ASSERT_REFUSED(with_fleet("big_north", ""), "expected the name of a fleet");
    ASSERT_REFUSED(with_fleet("big_north", "Big South"), "row 3, column fleet: the fleet");
    ASSERT_REFUSED(with_fleet("small,", "survey,"), "row 4, column group: a group cannot be");
    ASSERT_REFUSED(with_fleet(",north,", ",nroth,"),
                   "column region: unknown region \"nroth\"; did");
    ASSERT_REFUSED(with_fleet(",north,", ",,"), "expected the one region");
    ASSERT_REFUSED(with_fleet("commercial", "comercial"), "did you mean \"commercial\"?");
    ASSERT_REFUSED(mixed_with("fleets.csv", "fleet,kind\nlook,survey\n"), "one commercial fleet");
    ASSERT_REFUSED(mixed_with("stocks.csv", "stock\nking\nKing\n"), "row 3, column stock");
    ASSERT_REFUSED(mixed_with("stocks.csv", "stock,model\nking,lenght\n"), "column model: unknown");
    ASSERT_REFUSED(mixed_with("stocks.csv", "stock,recruitment\nking,riker\n"), "\"ricker\"?");
}

static void oversized_fisheries_are_refused(void)
{
    const char *stocks = numbered_rows("stock\n", "s", 32, "\n");
    const char *fleets = numbered_rows("fleet\n", "f", 64, "\n");
    ASSERT_REFUSED(mixed_with("stocks.csv", "stock\n"), "limit of 32 stocks, found 0");
    ASSERT_REFUSED(mixed_with("stocks.csv", test_format("%sx\n", stocks)), "stocks, found 33");
    ASSERT_REFUSED(mixed_with("fleets.csv", test_format("%sx\n", fleets)), "fleets, found 65");
    mse_folder large = test_folder_with(mixed_with("stocks.csv", stocks), "fleets.csv", fleets);
    CU_ASSERT_EQUAL(LOAD(large)->layout.commercial, UINT64_MAX);
    large = edited(large, "fishery.csv", "year_starts,Nov", "steps_per_year,52");
    ASSERT_REFUSED(edited(large, "fishery.csv", "2001", "1901"), "limit of 10000000");
    ASSERT_REFUSED(edited(large, "parameters.csv", "length,19", "length,120"),
                   "steps times fleets and the length classes of all stocks is 11821056");
    ASSERT_REFUSED(edited(test_folder_with(large, "fleets.csv", "fleet\nf\n"), "parameters.csv",
                          "length,19", "length,200"),
                   "over the limit of 100000000; use a wider length_step");
}

static void all_mistakes_are_reported_together(void)
{
    mse_folder folder = with_setting("years,10", "years,ten");
    folder = edited(folder, "parameters.csv", "steepness,,,,0.362", "steepness,,,,0.1");
    folder = edited(folder, "parameters.csv", "growth_linf", "growth_inf");
    folder = edited(folder, "history.csv", "nsw_south", "nsw_sout");
    folder = edited(folder, "movement.csv", "0.12", "12");
    ASSERT_REFUSED(folder, "fishery.csv, row 8, column value",
                   "parameters.csv, row 5, column value", "did you mean \"growth_linf\"?",
                   "history.csv, row 2, column fleet", "movement.csv, row 2, column share");
}

static void a_flood_of_mistakes_is_cut_short(void)
{
    const mse_folder folder = mixed_with("prices.csv", numbered_rows("price\n", "x", 5000, "\n"));
    mse_errors errors = {0};
    mse_fishery *fishery = NULL;
    CU_ASSERT_EQUAL(mse_fishery_load(&fishery, &folder, &errors), MSE_BAD_INPUT);
    CU_ASSERT_EQUAL(errors.error_count, MSE_MAX_MESSAGES + 1);
    mse_errors_free(&errors);
}

/* One of the file's cells, emptied or replaced by something that belongs elsewhere. */
static const char *with_cell_replaced(const mse_file *file, gsl_rng *generator)
{
    static const char *const cells[] = {"",   "0",      "-1",   "1e308",   "all",    "52",
                                        "r0", "survey", "male", "uniform", "Nov-Dec"};
    const char *start = file->bytes + gsl_rng_uniform_int(generator, file->size);
    while (start > file->bytes && strchr(",\n", start[-1]) == NULL) {
        start--;
    }
    return test_format("%.*s%s%s", (int)(start - file->bytes), file->bytes,
                       cells[gsl_rng_uniform_int(generator, MSE_COUNT(cells))],
                       start + strcspn(start, ",\n"));
}

static void damaged_folders_load_or_are_refused_with_a_reason(void)
{
    const mse_folder examples[] = {test_example("spencer_gulf"), mixed_folder()};
    size_t refused = 0;
    enum { TRIALS = 400 };
    for (size_t trial = 0; trial < TRIALS; trial++) {
        mse_random random;
        gsl_rng *generator = mse_random_start(&random, 1, trial, 0);
        mse_folder folder = examples[trial % 2];
        for (size_t edit = 0; edit <= trial % 3; edit++) {
            const mse_file *file = &folder.files[gsl_rng_uniform_int(generator, folder.count)];
            folder = test_folder_with(folder, file->name, with_cell_replaced(file, generator));
        }
        mse_errors errors = {0};
        mse_fishery *fishery = NULL;
        const mse_status status = mse_fishery_load(&fishery, &folder, &errors);
        CU_ASSERT_EQUAL(status, fishery != NULL ? MSE_OK : MSE_BAD_INPUT);
        CU_ASSERT_EQUAL(errors.error_count == 0, fishery != NULL);
        refused += fishery == NULL;
        mse_fishery_free(fishery);
        mse_errors_free(&errors);
    }
    CU_ASSERT(refused > 0 && refused < TRIALS);
}

int main(void)
{
    return RUN_TESTS(
        TEST(every_bundled_example_loads_in_silence), TEST(a_fishery_is_a_folder_or_an_example),
        TEST(the_king_prawn_layout_is_as_written), TEST(the_smallest_fishery_takes_every_default),
        TEST(the_fishery_keeps_its_own_tables), TEST(stray_and_missing_files_are_named),
        TEST(a_bad_setting_is_reported_once), TEST(regions_come_from_the_setting_or_the_fleets),
        TEST(stocks_and_fleets_need_usable_names), TEST(oversized_fisheries_are_refused),
        TEST(all_mistakes_are_reported_together), TEST(a_flood_of_mistakes_is_cut_short),
        TEST(damaged_folders_load_or_are_refused_with_a_reason));
}
