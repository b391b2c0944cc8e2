#include "report/fit/parts.h"

static void add_figure(mse_html_page *page, mse_figure *figure)
{
    mse_text svg = {0};
    mse_errors unheard = {0};
    page->arena.failed |= mse_figure_finish(figure, &svg, &unheard) != MSE_OK;
    mse_html_figure(page, &svg, NULL);
    mse_errors_free(&unheard);
    mse_text_free(&svg);
    *figure = (mse_figure){0};
}

static void add_verdict(mse_html_page *page, const mse_fit *fit)
{
    mse_html_section(page, "Can this fit be used?");
    mse_html_notice(page, fit->failure);
    for (size_t index = 0; index < fit->finding_count; index++) {
        mse_html_notice(page, fit->findings[index]);
    }
    if (fit->failure == NULL) {
        mse_html_paragraph(
            page,
            fit->finding_count > 0
                ? "The search converged, with the reservations above."
                : "The search converged, no parameter is at a bound, and the data inform each of "
                  "them. The charts below show whether the model describes the data.");
    }
    mse_text ends = {0};
    for (size_t start = 0; start < fit->options.starts; start++) {
        mse_text_printf(&ends, "%s%.3f",
                        start == 0 ? "The starts ended at negative log-likelihoods of " : ", ",
                        fit->mode.start_costs[start]);
    }
    mse_text_add(&ends, ". Lower is better.");
    mse_html_note(page, mse_text_keep(&ends, &page->arena));
}

static void add_data(mse_html_page *page, const mse_fit *fit)
{
    const mse_evidence *evidence = &fit->problem.fishery->evidence;
    mse_figure figure = {0};
    mse_html_section(page, "Observed against predicted");
    for (size_t series = 0; series < fit->problem.series_count; series++) {
        mse_draw_fitted_series(fit, series, &figure);
        add_figure(page, &figure);
    }
    for (size_t sample = 0; sample < evidence->sample_count; sample++) {
        size_t first = 0;
        while (!mse_samples_match(&evidence->samples[first], &evidence->samples[sample])) {
            first++;
        }
        if (first == sample) {
            mse_draw_fitted_lengths(fit, sample, &figure);
            add_figure(page, &figure);
        }
    }
}

mse_status mse_fit_report(const mse_fit *fit, mse_text *html, mse_errors *errors)
{
    const mse_fishery *fishery = fit->problem.fishery;
    mse_html_page page = {0};
    mse_figure figure = {0};
    mse_grid grid = {0};
    add_verdict(&page, fit);
    mse_html_section(&page, fit->has_converged ? "Estimates" : "Where the search ended");
    mse_fit_fill_grid(fit, false, &grid);
    mse_html_grid(&page, &grid, NULL);
    mse_html_note(
        &page,
        fit->chains.kept != NULL
            ? "Intervals are from the chains. R-hat should be under 1.05, and effective draws over "
              "400."
            : "Errors and intervals are from the curvature of the likelihood at the best fit.");
    add_data(&page, fit);
    mse_html_section(&page, "The stock's history");
    for (size_t stock = 0; stock < fishery->layout.stocks.count; stock++) {
        mse_draw_fitted_history(fit, stock, &figure);
        add_figure(&page, &figure);
    }
    if (fit->chains.kept != NULL) {
        mse_html_section(&page, "The chains");
        mse_draw_traces(fit, &figure);
        add_figure(&page, &figure);
    }
    const char *subtitle = mse_phrase(
        &page.arena,
        "%s to %zu index values and %zu length samples (trawlmse " MSE_VERSION ", seed %llu)",
        fit->has_converged ? "A fit" : "A failed fit", fishery->evidence.index_count,
        fishery->evidence.sample_count, (unsigned long long)fit->options.seed);
    const mse_status status = mse_html_write(&page, fishery->name, subtitle, html, errors);
    mse_html_free(&page);
    return status;
}
