/* Length samples against what the model predicts. */
#include "report/fit/parts.h"

/* Observed, and then predicted. */
typedef struct {
    double *by_class[2], *means[2];
    double *lengths, *times, *effective_sizes;
    size_t samples;
} pooled;

bool mse_samples_match(const mse_length_sample *first, const mse_length_sample *second)
{
    return first->occasion.stock == second->occasion.stock &&
           first->occasion.fleets == second->occasion.fleets && first->sex == second->sex;
}

/* Spreads a share evenly over the classes that a bin covers, and gives its middle. */
static double spread(const mse_stock_description *stock, mse_length_bin bin, double share,
                     double *by_class)
{
    const double last = (double)stock->classes;
    const double from =
        fmin(fmax((bin.from - stock->first_length) / stock->length_step + 0.5, 0), last - 0.5);
    const double to =
        fmax(fmin((bin.to - stock->first_length) / stock->length_step + 0.5, last), from + 1e-9);
    for (size_t class = (size_t)from; (double)class < to; class ++) {
        by_class[class] +=
            share * (fmin(to, (double)class + 1) - fmax(from, (double)class)) / (to - from);
    }
    return stock->first_length + ((from + to) / 2 - 0.5) * stock->length_step;
}

static void add_sample(const mse_fit *fit, size_t at, pooled *pool)
{
    const mse_fishery *fishery = fit->problem.fishery;
    const mse_length_sample *sample = &fishery->evidence.samples[at];
    const mse_sample_fit *predicted = &fit->best->samples[at];
    for (size_t side = 0; side < 2; side++) {
        double total = MSE_TINY;
        for (size_t bin = 0; bin < sample->bin_count; bin++) {
            total += side == 0 ? sample->bins[bin].count : predicted->shares[bin][0];
        }
        for (size_t bin = 0; bin < sample->bin_count; bin++) {
            const double share =
                (side == 0 ? sample->bins[bin].count : predicted->shares[bin][0]) / total;
            pool->means[side][pool->samples] +=
                share * spread(&fishery->stocks[sample->occasion.stock], sample->bins[bin], share,
                               pool->by_class[side]);
        }
    }
    pool->effective_sizes[pool->samples] = predicted->effective_size[0];
    pool->times[pool->samples++] = mse_fit_time(&fishery->layout, &sample->occasion);
}

void mse_draw_fitted_lengths(const mse_fit *fit, size_t sample, mse_figure *figure)
{
    const mse_evidence *evidence = &fit->problem.fishery->evidence;
    const mse_length_sample *own = &evidence->samples[sample];
    const mse_stock_description *stock = &fit->problem.fishery->stocks[own->occasion.stock];
    mse_arena *arena = &figure->arena;
    const size_t most = evidence->sample_count;
    pooled pool = {{MSE_NEW(arena, double, stock->classes), MSE_NEW(arena, double, stock->classes)},
                   {MSE_NEW(arena, double, most), MSE_NEW(arena, double, most)},
                   MSE_NEW(arena, double, stock->classes),
                   MSE_NEW(arena, double, most),
                   MSE_NEW(arena, double, most),
                   0};
    for (size_t at = 0; at < most && !arena->failed; at++) {
        if (mse_samples_match(own, &evidence->samples[at])) {
            add_sample(fit, at, &pool);
        }
    }
    for (size_t class = 0; class < stock->classes && !arena->failed; class ++) {
        pool.lengths[class] = stock->first_length + (double)class * stock->length_step;
        pool.by_class[0][class] *= 100 / (double)pool.samples;
        pool.by_class[1][class] *= 100 / (double)pool.samples;
    }
    const mse_extent sizes = mse_extent_of(MSE_EMPTY_EXTENT, pool.effective_sizes, pool.samples);
    const char *sex = own->sex == MSE_ALL    ? "both sexes"
                      : own->sex == MSE_MALE ? "males"
                                             : "females";
    mse_figure_start(
        figure, MSE_FIT_WIDTH,
        mse_phrase(arena, "Lengths: %s, %s",
                   mse_fit_place(fit, own->occasion.stock, own->occasion.fleets, arena), sex),
        mse_phrase(arena, "%zu samples, with effective sizes from %.0f to %.0f", pool.samples,
                   sizes.low, sizes.high));
    if (arena->failed) {
        return;
    }
    mse_add_comparison_legend(figure);
    const mse_area band = mse_figure_take(figure, MSE_FIT_PANEL_HEIGHT);
    mse_draw_comparison(
        figure, mse_area_column(band, 0, 2, MSE_FIT_GAP),
        (mse_plane_plan){.x_title = "Length (mm)", .y_title = "Share of animals (%)"},
        (mse_series){pool.lengths, pool.by_class[0], stock->classes}, pool.by_class[1]);
    mse_draw_comparison(figure, mse_area_column(band, 1, 2, MSE_FIT_GAP),
                        (mse_plane_plan){.x_title = "Year",
                                         .y_title = "Mean length (mm)",
                                         .y = MSE_EMPTY_EXTENT,
                                         .x_is_years = true},
                        (mse_series){pool.times, pool.means[0], pool.samples}, pool.means[1]);
    mse_figure_add_paragraph(
        figure, MSE_NOTE_FONT,
        "How to read it: the left panel averages all samples, and the right has the mean of each. "
        "A size grade is spread evenly over its "
        "lengths. A sample that fits badly gets a small effective size, and so counts for less.");
}
