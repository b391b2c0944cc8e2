/* Every chart that has something to show, for each stock and scenario. */
#include "report/charts.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "report/html/sections.h"
#include "report/letters.h"

/* The height over the width of a chart that still prints at nearly the width of the page. */
static const double TALLEST_FOR_PAPER = 1.45;

static mse_subset part_of(mse_subset subset, size_t first, size_t count)
{
    return (mse_subset){
        subset.all, {&subset.shown.items[first], count}, &subset.index[first], true};
}

static double attribute(const mse_text *svg, const char *start)
{
    const char *found = strstr(mse_text_string(svg), start);
    return found != NULL ? strtod(found + strlen(start), NULL) : NAN;
}

static double tallness(const mse_text *svg)
{
    return attribute(svg, " height=\"") / attribute(svg, " width=\"");
}

/* A chart's scenarios or procedures in two parts; `count` is 0 if neither makes it shorter. */
typedef struct {
    mse_selection views[2];
    mse_text svgs[2];
    size_t count;
} halves;

static void free_halves(halves *parts)
{
    mse_text_free(&parts->svgs[0]);
    mse_text_free(&parts->svgs[1]);
    parts->count = 0;
}

static mse_status halve(halves *parts, const mse_chart *chart, const mse_selection *view,
                        const mse_text *svg, mse_errors *errors)
{
    /* Which procedures a trade-off marks as beaten depends on which are there. */
    const size_t ways = strcmp(chart->name, "tradeoff") == 0 ? 1 : 2;
    for (size_t way = 0; way < ways && tallness(svg) > TALLEST_FOR_PAPER; way++) {
        const mse_subset whole = way == 0 ? view->scenarios : view->procedures;
        const size_t ends[] = {0, (whole.shown.count + 1) / 2, whole.shown.count};
        for (size_t half = 0; half < 2 && whole.shown.count > 1; half++) {
            mse_selection *part = &parts->views[parts->count];
            *part = *view;
            *(way == 0 ? &part->scenarios : &part->procedures) =
                part_of(whole, ends[half], ends[half + 1] - ends[half]);
            if (mse_chart_applies(chart->name, part)) {
                MSE_TRY(mse_chart_draw(chart->name, part, &parts->svgs[parts->count++], errors));
            }
        }
        if (parts->count == 2 && tallness(&parts->svgs[0]) < 0.8 * tallness(svg)) {
            return MSE_OK;
        }
        free_halves(parts);
    }
    return MSE_OK;
}

/* A chart too tall for a page would print too small to read, so paper gets it in parts. */
static mse_status add_in_parts(mse_html_page *page, const mse_chart *chart,
                               const mse_selection *view, const mse_text *svg, bool is_whole,
                               mse_errors *errors)
{
    halves parts = {0};
    mse_status status = halve(&parts, chart, view, svg, errors);
    if (parts.count == 0) {
        mse_html_figure(page, svg,
                        is_whole ? NULL : "One of several parts, whose scales may differ.");
    } else if (is_whole) {
        mse_text_add(&page->body, "<div class=\"on-screen\">");
        mse_html_figure(page, svg, NULL);
        mse_text_add(&page->body, "</div><div class=\"on-paper\">");
    }
    for (size_t half = 0; status == MSE_OK && half < parts.count; half++) {
        status = add_in_parts(page, chart, &parts.views[half], &parts.svgs[half], false, errors);
    }
    mse_text_add(&page->body, is_whole && parts.count > 0 ? "</div>\n" : "");
    free_halves(&parts);
    return status;
}

/* One already goes stock by stock, and the other is about fleets. */
static bool covers_every_stock(const mse_chart *chart)
{
    return strcmp(chart->name, "kobe") == 0 || strcmp(chart->name, "closures") == 0;
}

typedef struct {
    mse_html_page *page;
    const mse_chart *chart;
    size_t figures;
    const char *obstacle;
} gallery;

static mse_status add_figure(gallery *shown, const mse_selection *view, const char *stock,
                             bool is_folded, mse_errors *errors)
{
    mse_html_page *page = shown->page;
    if (!mse_chart_applies(shown->chart->name, view)) {
        shown->obstacle = shown->obstacle != NULL ? shown->obstacle : shown->chart->obstacle(view);
        return MSE_OK;
    }
    mse_text svg = {0};
    mse_status status = mse_chart_draw(shown->chart->name, view, &svg, errors);
    if (shown->figures++ == 0) {
        mse_html_section(page, shown->chart->title);
        is_folded = false;
    }
    if (stock != NULL) {
        mse_html_heading(page, mse_phrase(&page->arena, "Stock: %s", stock));
    }
    if (is_folded) {
        mse_html_open_fold(page, mse_phrase(&page->arena, "Show this chart for the scenario %s",
                                            view->scenarios.shown.items[0]));
        mse_html_figure(page, &svg, NULL);
        mse_html_close_fold(page);
    } else if (status == MSE_OK) {
        status = add_in_parts(page, shown->chart, view, &svg, true, errors);
    }
    mse_text_free(&svg);
    return status;
}

/* Where a chart takes one scenario, those after the first are folded away unless asked for. */
static mse_status add_chart(gallery *shown, const mse_selection *selection, mse_errors *errors)
{
    const mse_chart *chart = shown->chart;
    const size_t stocks = covers_every_stock(chart) ? 1 : selection->stocks.shown.count;
    const size_t scenarios = chart->shows_one_scenario ? selection->scenarios.shown.count : 1;
    for (size_t stock = 0; stock < stocks; stock++) {
        for (size_t scenario = 0; scenario < scenarios; scenario++) {
            /* A copy that borrows the selection's memory. */
            mse_selection view = *selection;
            view.is_captioned = true;
            view.stocks = part_of(selection->stocks, stock, 1);
            if (chart->shows_one_scenario) {
                view.scenarios = part_of(selection->scenarios, scenario, 1);
            }
            const char *name = stocks > 1 && scenario == 0 ? view.stocks.shown.items[0] : NULL;
            const bool is_folded = scenario > 0 && !selection->scenarios.was_chosen;
            MSE_TRY(add_figure(shown, &view, name, is_folded, errors));
        }
    }
    return MSE_OK;
}

mse_status mse_html_add_charts(mse_html_page *page, const mse_selection *selection,
                               mse_errors *errors)
{
    const char **notes = MSE_NEW(&page->arena, const char *, mse_chart_count());
    size_t missing = 0;
    for (size_t index = 0; notes != NULL && index < mse_chart_count(); index++) {
        gallery shown = {.page = page, .chart = mse_chart_at(index)};
        MSE_TRY(add_chart(&shown, selection, errors));
        if (shown.figures == 0 && shown.obstacle != NULL) {
            notes[missing++] = mse_phrase(&page->arena, "\u201c%s\u201d is not drawn, because %s.",
                                          shown.chart->title, shown.obstacle);
        }
    }
    for (size_t index = 0; index < missing; index++) {
        if (index == 0) {
            mse_html_heading(page, "Charts left out");
        }
        mse_html_note(page, notes[index]);
    }
    return MSE_OK;
}
