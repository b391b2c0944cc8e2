/* Growth and movement, on numbers placed by hand. */
#include <gsl/gsl_randist.h>
#include <string.h>

#include "operating_model/batch.h"
#include "operating_model/length/population.h"
#include "support/random.h"
#include "tests/runner/simulation.h"

enum { CLASSES = 20, SEA = MSE_SEXES * CLASSES };

typedef struct {
    mse_fishery *fishery;
    mse_batch batch;
    mse_stock *stock;
} empty_sea;

static void open_sea(empty_sea *sea, mse_folder folder)
{
    mse_errors errors = {0};
    REQUIRE_OK(mse_fishery_load(&sea->fishery, &folder, &errors), &errors);
    REQUIRE_OK(mse_batch_init(&sea->batch, sea->fishery, &errors), &errors);
    REQUIRE_OK(mse_batch_prepare(&sea->batch, 0, (mse_replicates){.count = MSE_LANES}, &errors),
               &errors);
    sea->stock = sea->batch.stocks;
    memset(sea->stock->state, 0, sea->stock->state_size * sizeof(mse_lanes));
    mse_stock_start_year(sea->stock, mse_fill(0));
    mse_errors_free(&errors);
}

static void close_sea(empty_sea *sea)
{
    mse_batch_free(&sea->batch);
    mse_fishery_free(sea->fishery);
}

static void take_step(mse_stock *stock, size_t step)
{
    mse_stock_arrive(stock, step);
    mse_stock_leave(stock, step);
}

static mse_lanes count(const mse_lanes *numbers, size_t size)
{
    mse_lanes total = {0};
    for (size_t at = 0; at < size; at++) {
        total += numbers[at];
    }
    return total;
}

static void growth_and_movement_conserve_numbers(void)
{
    static const int step_counts[] = {1, 4, 12, 52};
    mse_random random;
    gsl_rng *generator = mse_random_start(&random, 1, 0, 0);
    for (size_t trial = 0; trial < 12; trial++) {
        const int steps = step_counts[trial % MSE_COUNT(step_counts)];
        const char *rows =
            test_format("growth_k,,,,%g,%s\ngrowth_linf,,,,%g\ngrowth_sd,,,,%g\ngrowth_cv,,,,%g",
                        gsl_ran_flat(generator, 0.1, 4), trial % 3 ? "" : "lognormal,0.3",
                        gsl_ran_flat(generator, 20, 90), gsl_ran_flat(generator, 0, 4),
                        gsl_ran_flat(generator, 0, 0.5));
        const char *movement = test_format("from,to,share\nbay,sea,%g\nsea,bay,%g\n",
                                           gsl_rng_uniform(generator), gsl_rng_uniform(generator));
        empty_sea sea;
        open_sea(&sea, test_folder_with(with_calendar(small_fishery(rows), steps, 1),
                                        "movement.csv", movement));
        for (size_t at = 0; at < sea.stock->state_size; at++) {
            sea.stock->state[at] = mse_fill(gsl_rng_uniform(generator));
        }
        const mse_lanes before = count(sea.stock->state, sea.stock->state_size);
        for (size_t step = 0; step < (size_t)steps; step++) {
            take_step(sea.stock, step);
        }
        const mse_lanes after = count(sea.stock->state, sea.stock->state_size);
        MSE_EACH_LANE (lane) {
            ASSERT_CLOSE(after[lane], before[lane] * exp(-2), 1e-12);
        }
        close_sea(&sea);
    }
}

static double mean_length(const mse_lanes *numbers)
{
    double total = 0;
    for (size_t bin = 0; bin < CLASSES; bin++) {
        total += numbers[bin][0] * (12 + 2 * (double)bin);
    }
    return total / count(numbers, CLASSES)[0];
}

/* A week's increment is a fraction of a class, and must not be rounded away. */
static void the_mean_follows_von_bertalanffy_at_any_step(void)
{
    static const int step_counts[] = {1, 12, 52};
    for (size_t index = 0; index < MSE_COUNT(step_counts); index++) {
        empty_sea sea;
        open_sea(&sea, with_calendar(small_fishery("growth_sd,,,,0"), step_counts[index], 1));
        sea.stock->state[2] = mse_fill(1);
        for (size_t step = 0; step < (size_t)step_counts[index]; step++) {
            take_step(sea.stock, step);
        }
        ASSERT_CLOSE(mean_length(sea.stock->state), 48 - (48 - 16) * exp(-1.5), 1e-6);
        close_sea(&sea);
    }
}

static void growth_is_fastest_at_its_peak_and_nothing_shrinks(void)
{
    for (size_t step = 0; step < 12; step += 6) {
        empty_sea sea;
        open_sea(&sea, small_fishery("growth_sd,,,,0\ngrowth_amplitude,,,,3\ngrowth_peak,,,,1"));
        sea.stock->state[4] = mse_fill(1);
        take_step(sea.stock, step);
        const double rate = step == 0 ? 1.5 / 12 + 3 * sin(M_PI / 12) / M_PI : 0;
        ASSERT_CLOSE(mean_length(sea.stock->state), 48 - 28 * exp(-rate), 1e-6);
        CU_ASSERT(count(sea.stock->state, 4)[0] == 0);
        close_sea(&sea);
    }
}

static void animals_move_at_the_end_of_their_months(void)
{
    empty_sea sea;
    open_sea(&sea, test_folder_with(small_fishery(""), "movement.csv",
                                    "months,from,to,share\nFeb,bay,sea,0.25\n"));
    sea.stock->state[9] = mse_fill(1);
    for (size_t step = 0; step < 4; step++) {
        take_step(sea.stock, step);
        const double at_sea = sea.stock->exposed[1].animals[0];
        ASSERT_CLOSE(at_sea / (at_sea + sea.stock->exposed[0].animals[0]), step < 2 ? 0 : 0.25,
                     1e-12);
    }
    close_sea(&sea);
}

static void the_direct_steady_state_is_the_one_that_years_settle_to(void)
{
    empty_sea sea;
    open_sea(&sea,
             test_folder_with(small_fishery("growth_k,bay,,,1.5,normal,0.2\ngrowth_k,sea,,,1"),
                              "movement.csv", "months,from,to,share\nOct-Feb,sea,bay,0.3\n"));
    mse_stock *stock = sea.stock;
    for (size_t cell = 0; cell < 24; cell++) {
        stock->steady_rates[cell] = mse_fill(0.02 * (double)(cell % 7));
    }
    stock->model->settle(stock);
    mse_lanes *direct = MSE_NEW(test_arena(), mse_lanes, stock->state_size);
    memcpy(direct, stock->state, stock->state_size * sizeof *direct);
    mse_stock_settle_slowly(stock);
    for (size_t year = 0; year < 15; year++) {
        mse_stock_run_year(stock, mse_fill(1), NULL);
    }
    for (size_t at = 0; at < stock->state_size; at++) {
        ASSERT_CLOSE(direct[at][at % MSE_LANES], stock->state[at][at % MSE_LANES], 1e-10);
    }
    CU_ASSERT(count(&direct[SEA], SEA)[0] > 1e6);
    close_sea(&sea);
}

static void a_dome_peaks_at_one(void)
{
    empty_sea sea;
    open_sea(&sea, small_fishery("selectivity_falling_l50,,,,36"));
    const mse_lanes *selectivity =
        ((const mse_population *)sea.stock->own)->habitats[MSE_DOUBLE]->selectivity;
    ASSERT_CLOSE(selectivity[10][0], 1, 1e-12);
    ASSERT_CLOSE(selectivity[4][0], selectivity[16][0], 1e-12);
    CU_ASSERT(selectivity[16][0] < 0.01);
    close_sea(&sea);
}

int main(void)
{
    use_double_precision();
    return RUN_TESTS(TEST(growth_and_movement_conserve_numbers),
                     TEST(the_mean_follows_von_bertalanffy_at_any_step),
                     TEST(growth_is_fastest_at_its_peak_and_nothing_shrinks),
                     TEST(animals_move_at_the_end_of_their_months),
                     TEST(the_direct_steady_state_is_the_one_that_years_settle_to),
                     TEST(a_dome_peaks_at_one));
}
