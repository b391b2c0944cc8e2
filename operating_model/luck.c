#include "operating_model/luck.h"

#include <gsl/gsl_randist.h>

#include "support/random.h"

/* Streams go by names, so adding or reordering stocks and fleets leaves the others' luck alone. */
static uint64_t stock_stream(const mse_draw *draw, const char *purpose, size_t stock)
{
    return mse_name_hash(mse_name_hash(0, purpose), draw->fishery->layout.stocks.items[stock]);
}

/* Gives false, and leaves the factors 1, where there is no noise. */
static bool draw_normals(const mse_draw *draw, uint64_t stream, mse_lanes sd, mse_lanes *normals,
                         size_t count, size_t stride)
{
    if (draw->replicates.deterministic || !mse_any(sd)) {
        for (size_t i = 0; i < count; i++) {
            normals[i * stride] = mse_fill(1);
        }
        return false;
    }
    MSE_EACH_LANE (lane) {
        mse_random random;
        gsl_rng *generator = mse_random_start(&random, draw->replicates.seed,
                                              mse_replicate_in(draw->replicates, lane), stream);
        for (size_t i = 0; i < count; i++) {
            normals[i * stride][lane] = mse_random_normal(generator);
        }
    }
    return true;
}

/* exp(shift + a stationary AR(1) series). */
static void draw_series(const mse_draw *draw, uint64_t stream, mse_lanes sd,
                        mse_lanes autocorrelation, mse_lanes shift, mse_lanes *factors,
                        size_t years)
{
    if (draw_normals(draw, stream, sd, factors, years, 1)) {
        const mse_lanes novelty = mse_map(sqrt, 1 - autocorrelation * autocorrelation);
        mse_lanes series = factors[0];
        for (size_t year = 0; year < years; year++) {
            series = year == 0 ? series : autocorrelation * series + novelty * factors[year];
            factors[year] = mse_exp(sd * series + shift);
        }
    }
}

void mse_luck_recruitment(const mse_draw *draw, size_t stock, mse_lanes *factors)
{
    const mse_where where = {.stock = stock};
    const bool has_recruits = draw->fishery->stocks[stock].kind != MSE_PRODUCTION_STOCK;
    const mse_lanes sd =
        mse_draw_get(draw, has_recruits ? MSE_RECRUITMENT_SD : MSE_PROCESS_SD, where);
    draw_series(draw, stock_stream(draw, "recruitment", stock), sd,
                has_recruits ? mse_draw_get(draw, MSE_RECRUITMENT_AUTOCORRELATION, where)
                             : mse_fill(0),
                -sd * sd / 2, factors, draw->fishery->layout.projection_years);
}

void mse_luck_assessment(const mse_draw *draw, size_t stock, mse_lanes *factors)
{
    const mse_layout *layout = &draw->fishery->layout;
    const mse_where where = {.stock = stock};
    draw_series(draw, stock_stream(draw, "assessment", stock),
                mse_draw_get(draw, MSE_ASSESSMENT_SD, where),
                mse_draw_get(draw, MSE_ASSESSMENT_AUTOCORRELATION, where), mse_fill(0), factors,
                layout->history_years + layout->projection_years);
}

void mse_luck_catch_rates(const mse_draw *draw, size_t stock, size_t fleet, size_t year,
                          mse_lanes *factors, size_t stride)
{
    const mse_layout *layout = &draw->fishery->layout;
    const uint64_t stream =
        mse_name_hash(stock_stream(draw, "catch rate", stock), layout->fleets.items[fleet]);
    const mse_lanes sd =
        mse_draw_get(draw, MSE_CATCH_RATE_SD, mse_where_fleet(layout, stock, fleet));
    if (draw_normals(draw, mse_substream(stream, year), sd, factors, layout->calendar.steps,
                     stride)) {
        for (size_t step = 0; step < layout->calendar.steps; step++) {
            factors[step * stride] = mse_exp(sd * factors[step * stride]);
        }
    }
}

mse_lanes mse_luck_uptake(const mse_draw *draw, size_t year, double mean, double sd)
{
    mse_lanes uptake = mse_fill(mean);
    if (draw->replicates.deterministic || !(sd > 0)) {
        return uptake;
    }
    const uint64_t stream = mse_substream(mse_name_hash(0, "uptake"), year);
    const double size = mean * (1 - mean) / (sd * sd) - 1;
    MSE_EACH_LANE (lane) {
        mse_random random;
        gsl_rng *generator = mse_random_start(&random, draw->replicates.seed,
                                              mse_replicate_in(draw->replicates, lane), stream);
        uptake[lane] = gsl_ran_beta(generator, mean * size, (1 - mean) * size);
    }
    return uptake;
}
