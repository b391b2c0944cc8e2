/* The growth kernel, on every band of the fishery in the order of a year. As in a run, the numbers
 * are in the first-level cache and the bands are not. */
#include <stdio.h>

#include "bench/bench.h"
#include "operating_model/batch.h"
#include "operating_model/length/population.h"
#include "support/clock.h"

enum { TRIALS = 100, YEARS = 200 };

/* Multiplying by a zero within the band is no work. */
static double useful_work(const mse_band *band)
{
    const size_t size = band->blocks[0].offset + (size_t)MSE_BLOCK * MSE_BLOCK;
    const float *shares = band->shares[MSE_SINGLE];
    double work = 0;
    for (size_t at = 0; at < size; at++) {
        work += shares[at] != 0 ? MSE_LANES : 0;
    }
    return work;
}

static void time_kernel(const mse_stock *stock, float *numbers)
{
    const mse_population *population = stock->own;
    const size_t rows = stock->layout->regions.count * MSE_SEXES;
    const size_t bands = rows * stock->layout->calendar.steps;
    const size_t size = population->classes * MSE_LANES;
    const mse_kernels *kernels = population->instructions->in[MSE_SINGLE];
    double work = 0;
    for (size_t at = 0; at < bands; at++) {
        work += YEARS * useful_work(&population->bands[at % rows][at / rows]);
    }
    for (size_t at = 0; at < size; at++) {
        numbers[at] = 1;
    }
    double peak = 0;
    double rate = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        peak = fmax(peak, bench_peak());
        const double start = mse_seconds_now();
        for (int year = 0; year < YEARS; year++) {
            for (size_t step = 0; step < stock->layout->calendar.steps; step++) {
                for (size_t row = 0; row < rows; row++) {
                    kernels->grow(&population->bands[row][step], numbers, &numbers[size]);
                }
            }
        }
        rate = fmax(rate, work / (mse_seconds_now() - start));
    }
    printf("peak %g\ngrowth %g\n", peak, rate);
}

mse_status bench_growth(const mse_study *study, mse_errors *errors)
{
    mse_batch batch = {0};
    mse_status status = mse_batch_init(&batch, study->fishery, errors);
    if (status == MSE_OK) {
        status =
            mse_batch_prepare(&batch, 0, (mse_replicates){.seed = 1, .count = MSE_LANES}, errors);
    }
    if (status == MSE_OK && batch.stocks->precision != MSE_SINGLE) {
        status = mse_fail(errors, "the kernel is timed in single precision");
    }
    float *numbers = MSE_NEW(&batch.arena, float, 2 * MSE_MAX_CLASSES * MSE_LANES);
    if (status == MSE_OK && numbers != NULL) {
        time_kernel(batch.stocks, numbers);
    }
    mse_batch_free(&batch);
    return status;
}
