/* A stock's fitted past, and the chains' traces. */
#include "report/fit/parts.h"

enum { TRACES_ACROSS = 3, TRACE_HEIGHT = 230, TRACED_CHAINS = 4, MOST_TRACES = 24 };

typedef struct {
    const char *title;
    double factor;
    double *const *edges; /* NULL for no band */
    const double *best;
} past_panel;

static mse_plane draw_past(mse_figure *figure, mse_area area, mse_series years, past_panel panel)
{
    double *scaled = MSE_NEW(&figure->arena, double, 3 * years.count);
    const size_t count = scaled != NULL ? years.count : 0;
    for (size_t year = 0; year < count; year++) {
        scaled[year] = panel.factor * panel.best[year];
        scaled[count + year] =
            panel.edges != NULL ? panel.factor * panel.edges[MSE_LOWER][year] : NAN;
        scaled[2 * count + year] =
            panel.edges != NULL ? panel.factor * panel.edges[MSE_UPPER][year] : NAN;
    }
    const mse_plane plane =
        mse_plane_start(figure, area,
                        (mse_plane_plan){.y_title = panel.title,
                                         .x = mse_extent_of(MSE_EMPTY_EXTENT, years.x, count),
                                         .y = mse_extent_of((mse_extent){0, 0}, scaled, 3 * count),
                                         .x_is_years = true});
    if (scaled != NULL) {
        mse_plane_band(&plane, (mse_series){years.x, &scaled[count], count}, &scaled[2 * count],
                       mse_series_colour(0).fill, 0.6);
        mse_plane_line(&plane, (mse_series){years.x, scaled, count},
                       (mse_stroke){.colour = mse_series_colour(0).line, .width = 2.5});
    }
    return plane;
}

void mse_draw_fitted_history(const mse_fit *fit, size_t stock, mse_figure *figure)
{
    enum { YEAR, SPAWNING, BIOMASS, CATCH, DEVIATION, LOWER, UPPER, ROWS };
    const mse_fishery *fishery = fit->problem.fishery;
    const mse_layout *layout = &fishery->layout;
    const size_t count = layout->history_years;
    double rows[ROWS][MSE_MAX_HISTORY_YEARS];
    for (size_t year = 0; year < count; year++) {
        const mse_outcome *outcome =
            mse_batch_outcome(&fit->best->batch, year, mse_slot_of(layout, stock));
        rows[YEAR][year] = layout->first_year + (double)year;
        rows[SPAWNING][year] = outcome->spawning_ratio[0];
        rows[BIOMASS][year] = outcome->biomass[0] / 1000;
        rows[CATCH][year] = outcome->caught.kg[0] / 1000;
        rows[DEVIATION][year] = rows[LOWER][year] = rows[UPPER][year] = NAN;
    }
    for (size_t index = 0; index < fit->problem.count; index++) {
        const size_t year = fit->problem.variables[index].year;
        if (fit->problem.variables[index].stock == stock) {
            rows[DEVIATION][year] = fit->fitted[index].value;
            rows[LOWER][year] = fit->fitted[index].lower;
            rows[UPPER][year] = fit->fitted[index].upper;
        }
    }
    mse_figure_start(figure, MSE_FIT_WIDTH,
                     mse_phrase(&figure->arena, "The history of %s", layout->stocks.items[stock]),
                     fishery->name);
    const mse_legend_entry legend[] = {{mse_mark_line, mse_series_colour(0), "The best fit"},
                                       {mse_mark_band, mse_series_colour(0), "95% interval"}};
    mse_figure_add_legend(figure, legend, MSE_COUNT(legend));
    const mse_fitted_history *history = fit->histories != NULL ? &fit->histories[stock] : NULL;
    double *const deviations[MSE_BAND_EDGES] = {
        [MSE_LOWER] = rows[LOWER], [MSE_UPPER] = rows[UPPER]};
    const past_panel panels[] = {
        {"Spawning (% of unfished)", 100, history != NULL ? history->spawning_ratio : NULL,
         rows[SPAWNING]},
        {"Exploitable biomass (t)", 1, history != NULL ? history->biomass_t : NULL, rows[BIOMASS]},
        {"Catch (t)", 1, NULL, rows[CATCH]},
        {"Deviation (log scale)", 1, deviations, rows[DEVIATION]}};
    mse_area band = {0};
    for (size_t index = 0; index < MSE_COUNT(panels) - (fit->problem.deviations[stock].count == 0);
         index++) {
        band = index % 2 == 0 ? mse_figure_take(figure, MSE_FIT_PANEL_HEIGHT) : band;
        const mse_plane plane = draw_past(figure, mse_area_column(band, index % 2, 2, MSE_FIT_GAP),
                                          (mse_series){rows[YEAR], NULL, count}, panels[index]);
        if (index == 0) {
            mse_plane_level(&plane,
                            100 * mse_fishery_central(fishery, 0, MSE_LIMIT_SPAWNING_RATIO,
                                                      (mse_where){.stock = stock}),
                            "Limit", 0);
        }
    }
    mse_figure_add_paragraph(figure, MSE_NOTE_FONT,
                             "How to read it: the band holds 95% of the replicates that a run of "
                             "the fitted fishery starts from. A deviation of 0.1 is a year "
                             "about 10% stronger than the spawning before it would suggest.");
}

static void draw_trace(const mse_fit *fit, size_t index, mse_figure *figure, mse_area area)
{
    const size_t chains = fit->chains.count < TRACED_CHAINS ? fit->chains.count : TRACED_CHAINS;
    double iterations[MSE_KEPT_PER_CHAIN];
    double values[TRACED_CHAINS * MSE_KEPT_PER_CHAIN];
    for (size_t draw = 0; draw < chains * MSE_KEPT_PER_CHAIN; draw++) {
        iterations[draw % MSE_KEPT_PER_CHAIN] = (double)(draw % MSE_KEPT_PER_CHAIN + 1) *
                                                (double)fit->chains.iterations / MSE_KEPT_PER_CHAIN;
        values[draw] = mse_fit_draw(fit, index, draw);
    }
    const mse_plane plane =
        mse_plane_start(figure, area,
                        (mse_plane_plan){.heading = fit->fitted[index].id,
                                         .x_title = "Iteration",
                                         .x = {0, (double)fit->chains.iterations},
                                         .y = mse_extent_of(MSE_EMPTY_EXTENT, values,
                                                            chains * MSE_KEPT_PER_CHAIN)});
    for (size_t chain = 0; chain < chains; chain++) {
        mse_plane_line(
            &plane,
            (mse_series){iterations, &values[chain * MSE_KEPT_PER_CHAIN], MSE_KEPT_PER_CHAIN},
            (mse_stroke){.colour = mse_series_colour(chain).line, .width = 0.8});
    }
}

void mse_draw_traces(const mse_fit *fit, mse_figure *figure)
{
    mse_figure_start(
        figure, MSE_FIT_WIDTH, "Traces",
        mse_phrase(
            &figure->arena,
            "The first few of %zu chains, after their warm-up; %.0f%% of proposals were accepted",
            fit->chains.count, 100 * fit->chains.acceptance));
    mse_area band = {0};
    for (size_t index = 0, drawn = 0; index < fit->count && drawn < MOST_TRACES; index++) {
        if (index >= fit->problem.count || fit->problem.variables[index].stock == MSE_NONE) {
            band = drawn % TRACES_ACROSS == 0 ? mse_figure_take(figure, TRACE_HEIGHT) : band;
            draw_trace(fit, index, figure,
                       mse_area_column(band, drawn++ % TRACES_ACROSS, TRACES_ACROSS, MSE_FIT_GAP));
        }
    }
    mse_figure_add_paragraph(figure, MSE_NOTE_FONT,
                             "How to read it: each colour is a chain. They should overlap in one "
                             "level band. A drift, or a chain that keeps apart, means that "
                             "they need more iterations.");
}
