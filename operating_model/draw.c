#include "operating_model/draw.h"

#include <gsl/gsl_cdf.h>

#include "support/random.h"

/* A distribution that misses its valid range this often lies almost wholly outside it. */
enum { MAX_TRIES = 10000 };

void mse_draw_init(mse_draw *draw, const mse_fishery *fishery, mse_arena *arena)
{
    *draw = (mse_draw){
        .fishery = fishery,
        .values = MSE_NEW(arena, mse_lanes, fishery->row_count),
        .normals = MSE_NEW(arena, double, fishery->correlations.count),
    };
}

static double from_normal(const mse_parameter_row *row, double normal)
{
    const double span = row->upper - row->lower;
    switch (row->distribution) {
    case MSE_NORMAL:
        return row->value + row->sd * normal;
    case MSE_LOGNORMAL:
        return row->value * exp(row->sd * normal);
    case MSE_LOGITNORMAL: {
        const double odds_against = (row->upper - row->value) / (row->value - row->lower);
        return row->lower + span / (1 + odds_against * exp(-row->sd * normal));
    }
    case MSE_UNIFORM:
        return row->lower + span * gsl_cdf_ugaussian_P(normal);
    case MSE_FIXED:
        break;
    }
    return row->value;
}

static gsl_rng *start_stream(const mse_draw *draw, size_t lane, uint64_t stream, mse_random *random)
{
    return mse_random_start(random, draw->replicates.seed, mse_replicate_in(draw->replicates, lane),
                            mse_substream(stream, draw->attempts[lane]));
}

/* Draws `count` rows together, all again while any is out of range. */
static mse_status draw_rows(mse_draw *draw, size_t lane, mse_correlations rows, double *normals,
                            mse_errors *errors)
{
    const mse_parameter_row *outside = NULL;
    for (size_t tries = 0; tries < MAX_TRIES; tries++) {
        outside = NULL;
        for (size_t i = 0; i < rows.count; i++) {
            const mse_parameter_row *row = &draw->fishery->rows[rows.rows[i]];
            mse_random random;
            normals[i] = mse_random_normal(
                start_stream(draw, lane, mse_substream(row->stream, tries), &random));
            double correlated = 0;
            for (size_t j = 0; j <= i; j++) {
                correlated += rows.factor[i * rows.count + j] * normals[j];
            }
            const double value = from_normal(row, correlated);
            draw->values[rows.rows[i]][lane] = value;
            outside = mse_range_holds(row->valid, value) ? outside : row;
        }
        if (outside == NULL) {
            return MSE_OK;
        }
    }
    return mse_bad_input(errors,
                         "%s, column sd: expected a distribution that falls within the parameter's "
                         "range, but none of %d draws did",
                         outside->place, MAX_TRIES);
}

static size_t common_divisor(size_t first, size_t second)
{
    return second == 0 ? first : common_divisor(second, first % second);
}

/* Replicates stride through the samples by the golden section: each is used once before any is
 * used twice, and a few replicates spread over the whole chain. A redraw takes any. */
static size_t choose_sample(const mse_draw *draw, size_t lane)
{
    const size_t samples = draw->fishery->posterior.samples;
    const uint64_t stream = mse_name_hash(0, "draws");
    mse_random random;
    if (draw->attempts[lane] > 0) {
        return gsl_rng_uniform_int(start_stream(draw, lane, stream, &random), samples);
    }
    size_t stride = (size_t)(0.618 * (double)samples) + 1;
    while (common_divisor(stride, samples) != 1) {
        stride++;
    }
    const size_t start =
        gsl_rng_uniform_int(mse_random_start(&random, draw->replicates.seed, 0, stream), samples);
    return (start + stride * mse_replicate_in(draw->replicates, lane)) % samples;
}

static mse_status draw_lane(mse_draw *draw, size_t lane, mse_errors *errors)
{
    const mse_fishery *fishery = draw->fishery;
    const mse_posterior *posterior = &fishery->posterior;
    const double uncorrelated = 1;
    for (size_t row = 0; row < fishery->row_count; row++) {
        if (fishery->rows[row].distribution != MSE_FIXED &&
            fishery->rows[row].draws_column == MSE_NONE) {
            double normal;
            MSE_TRY(
                draw_rows(draw, lane, (mse_correlations){&row, 1, &uncorrelated}, &normal, errors));
        }
    }
    MSE_TRY(draw_rows(draw, lane, fishery->correlations, draw->normals, errors));
    if (posterior->samples > 0) {
        const double *sample = &posterior->values[choose_sample(draw, lane) * posterior->columns];
        for (size_t row = 0; row < fishery->row_count; row++) {
            if (fishery->rows[row].draws_column != MSE_NONE) {
                draw->values[row][lane] = sample[fishery->rows[row].draws_column];
            }
        }
    }
    return MSE_OK;
}

mse_status mse_draw_values(mse_draw *draw, mse_errors *errors)
{
    for (size_t row = 0; row < draw->fishery->row_count; row++) {
        draw->values[row] = mse_fill(draw->fishery->rows[row].value);
    }
    if (!draw->replicates.deterministic) {
        MSE_EACH_LANE (lane) {
            MSE_TRY(draw_lane(draw, lane, errors));
        }
    }
    return MSE_OK;
}

mse_lanes mse_draw_get(const mse_draw *draw, mse_parameter parameter, mse_where where)
{
    const size_t row = mse_fishery_row(draw->fishery, draw->scenario, parameter, where);
    return row == MSE_NONE ? mse_fill(mse_parameter_describe(parameter)->fallback)
                           : draw->values[row];
}

static const double RADIANS_PER_MONTH = 2 * M_PI / MSE_MONTHS;

double mse_wave(mse_calendar calendar, size_t step, double peak)
{
    return cos(RADIANS_PER_MONTH * (mse_calendar_place(calendar, step) - peak));
}

void mse_seasonal_factors(mse_calendar calendar, mse_lanes amplitude, mse_lanes peak,
                          mse_lanes *factors, size_t stride)
{
    /* The cosine of a difference, so that each lane needs one sine and cosine and not one a step.
     */
    const mse_lanes with_cosine = amplitude * mse_map(cos, RADIANS_PER_MONTH * peak);
    const mse_lanes with_sine = amplitude * mse_map(sin, RADIANS_PER_MONTH * peak);
    for (size_t step = 0; step < calendar.steps; step++) {
        const double angle = RADIANS_PER_MONTH * mse_calendar_place(calendar, step);
        factors[step * stride] = mse_exp(with_cosine * cos(angle) + with_sine * sin(angle));
    }
}
