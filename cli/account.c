#include "cli/account.h"

#include "cli/console.h"

enum { ITEM_INDENT = 2, DETAIL_INDENT = 6 };

/* Sentences gather in `pending` until they are wrapped into `text`. */
typedef struct {
    const mse_fishery *fishery;
    const mse_layout *layout;
    mse_text *text;
    mse_text pending;
} account;

static void end_paragraph(account *page, size_t indent)
{
    mse_add_wrapped(page->text, indent, mse_text_string(&page->pending));
    page->text->failed |= page->pending.failed;
    mse_text_clear(&page->pending);
}

static void add_heading(account *page, const char *title, size_t count)
{
    mse_text_printf(page->text, "\n%s (%zu)\n", title, count);
}

static void describe_calendar(account *page)
{
    const mse_layout *layout = page->layout;
    const int first_projected = layout->first_year + (int)layout->history_years;
    mse_text_printf(page->text, "%s\n\nCalendar\n", page->fishery->name);
    mse_text_printf(&page->pending,
                    "A year starts in %s, has %zu step%s, and is named for the calendar year in "
                    "which it ends. ",
                    mse_month_name(layout->calendar.first_month), layout->calendar.steps,
                    mse_plural(layout->calendar.steps));
    if (layout->history_years > 0) {
        mse_text_printf(&page->pending, "The history runs from %d to %d. ", layout->first_year,
                        first_projected - 1);
    }
    mse_text_printf(&page->pending, "The projection runs from %d to %d.", first_projected,
                    first_projected + (int)layout->projection_years - 1);
    end_paragraph(page, ITEM_INDENT);
}

static void describe_stocks(account *page)
{
    add_heading(page, "Stocks", page->layout->stocks.count);
    for (size_t index = 0; index < page->layout->stocks.count; index++) {
        const mse_stock_description *stock = &page->fishery->stocks[index];
        mse_text_printf(&page->pending, "%s: ", page->layout->stocks.items[index]);
        if (stock->kind == MSE_LENGTH_STOCK) {
            mse_text_printf(&page->pending, "two sexes in %zu length classes from %g to %g, with ",
                            stock->classes, stock->first_length,
                            stock->first_length +
                                stock->length_step * (double)(stock->classes - 1));
        }
        if (stock->kind == MSE_PRODUCTION_STOCK) {
            mse_text_add(&page->pending, "a production model, of biomass alone.");
        } else {
            mse_text_printf(&page->pending, "%s%s recruitment.",
                            stock->kind == MSE_LENGTH_STOCK ? ""
                                                            : "a delay-difference model, with ",
                            stock->curve == MSE_RICKER ? "Ricker" : "Beverton-Holt");
        }
        end_paragraph(page, ITEM_INDENT);
    }
}

static void describe_regions(account *page)
{
    const mse_names regions = page->layout->regions;
    add_heading(page, "Regions", regions.count);
    for (size_t region = 0; region < regions.count; region++) {
        mse_text_printf(&page->pending, "%s%s", region > 0 ? ", " : "", regions.items[region]);
    }
    end_paragraph(page, ITEM_INDENT);
}

static void describe_vessels(account *page, size_t fleet)
{
    static const struct {
        mse_parameter parameter;
        const char *period;
    } limits[] = {{MSE_MAX_DAYS_PER_VESSEL, "year"}, {MSE_MAX_DAYS_PER_STEP, "step"}};
    const mse_where where = {.region = page->layout->fleet_region[fleet], .fleet = fleet};
    const double vessels = mse_fishery_central(page->fishery, 0, MSE_VESSELS, where);
    if (vessels > 0) {
        mse_text_printf(&page->pending, "; %g vessel%s", vessels, vessels == 1 ? "" : "s");
    }
    for (size_t index = 0; index < MSE_COUNT(limits); index++) {
        const double most = mse_fishery_central(page->fishery, 0, limits[index].parameter, where);
        if (isfinite(most)) {
            mse_text_printf(&page->pending, "; a vessel's effort is at most %g a %s", most,
                            limits[index].period);
        }
    }
}

static void describe_fleet(account *page, size_t fleet)
{
    const mse_layout *layout = page->layout;
    double share = 0;
    mse_months months = 0;
    for (size_t step = 0; step < layout->calendar.steps; step++) {
        const double weight = page->fishery->usual_pattern[step * layout->fleets.count + fleet];
        share += weight;
        if (weight > 0) {
            months |= mse_calendar_months(layout->calendar, step);
        }
    }
    const bool is_commercial = mse_has_fleet(layout->commercial, fleet);
    mse_text_printf(&page->pending, "%s: %s in %s", layout->fleets.items[fleet],
                    is_commercial ? "fishes" : "surveys",
                    layout->regions.items[layout->fleet_region[fleet]]);
    if (months == MSE_EVERY_MONTH) {
        mse_text_add(&page->pending, " all year");
    } else if (months != 0) {
        mse_text_add(&page->pending, " in ");
        mse_months_write(layout->calendar, months, &page->pending);
    }
    if (is_commercial) {
        mse_text_printf(&page->pending, "; %.3g%% of the effort", 100 * share);
        describe_vessels(page, fleet);
    }
    if (layout->fleet_group[fleet] != MSE_NONE) {
        mse_text_printf(&page->pending, "; group %s",
                        layout->groups.items[layout->fleet_group[fleet]]);
    }
    mse_text_add(&page->pending, ".");
    end_paragraph(page, ITEM_INDENT);
}

typedef struct {
    double total, largest, last;
    int year_of_largest;
    size_t years_with_any;
} yearly_totals;

static yearly_totals sum_history(const mse_layout *layout, const double *values, size_t per_year)
{
    yearly_totals totals = {0};
    for (size_t year = 0; year < layout->history_years; year++) {
        totals.last = 0;
        for (size_t index = 0; index < per_year; index++) {
            totals.last += values[year * per_year + index];
        }
        totals.total += totals.last;
        totals.years_with_any += totals.last > 0;
        if (totals.last > totals.largest) {
            totals.largest = totals.last;
            totals.year_of_largest = layout->first_year + (int)year;
        }
    }
    return totals;
}

static void describe_history(account *page)
{
    const mse_layout *layout = page->layout;
    const mse_history *history = &page->fishery->history;
    const size_t cells = layout->calendar.steps * layout->fleets.count;
    const yearly_totals kg = sum_history(layout, history->catch_kg, cells * layout->stocks.count);
    const yearly_totals effort = sum_history(layout, history->effort, cells);
    mse_text_add(page->text, "\nHistory\n");
    if (kg.years_with_any == 0) {
        mse_text_add(&page->pending, "No catch is recorded, so the projection starts unfished. ");
    } else {
        mse_text_printf(&page->pending,
                        "%.0f t were caught in %zu year%s: most in %d (%.0f t), and %.0f t in the "
                        "last year. ",
                        kg.total / 1000, kg.years_with_any, mse_plural(kg.years_with_any),
                        kg.year_of_largest, kg.largest / 1000, kg.last / 1000);
    }
    if (effort.years_with_any == 0) {
        mse_text_add(&page->pending, "No effort is recorded.");
    } else {
        mse_text_printf(&page->pending, "Effort (%s) is recorded in %zu year%s, and averages %.0f.",
                        page->fishery->effort_unit, effort.years_with_any,
                        mse_plural(effort.years_with_any),
                        effort.total / (double)effort.years_with_any);
    }
    end_paragraph(page, ITEM_INDENT);
}

static bool is_uncertain(const mse_parameter_row *row)
{
    return row->distribution != MSE_FIXED || row->draws_column != MSE_NONE;
}

static void describe_row(account *page, const mse_parameter_row *row, size_t indent)
{
    static const char *const spreads[] = {[MSE_NORMAL] = "normal, sd",
                                          [MSE_LOGNORMAL] = "lognormal, log sd",
                                          [MSE_LOGITNORMAL] = "logitnormal, logit sd"};
    mse_text_printf(&page->pending, "%s = %g", mse_parameter_describe(row->parameter)->name,
                    row->value);
    if (row->draws_column != MSE_NONE) {
        mse_text_add(&page->pending, ", drawn from draws.csv");
    } else if (row->distribution == MSE_UNIFORM) {
        mse_text_printf(&page->pending, ", uniform from %g to %g", row->lower, row->upper);
    } else if (row->distribution != MSE_FIXED) {
        mse_text_printf(&page->pending, ", %s %g", spreads[row->distribution], row->sd);
    }
    mse_text_printf(&page->pending, " (%s)", row->place);
    end_paragraph(page, indent);
}

static void describe_uncertainty(account *page)
{
    const mse_fishery *fishery = page->fishery;
    size_t parameters = 0;
    size_t deviations = 0;
    mse_text_add(page->text, "\nUncertain parameters, drawn for each replicate\n");
    for (size_t index = 0; index < fishery->row_count; index++) {
        const mse_parameter_row *row = &fishery->rows[index];
        if (row->scenario != MSE_ALL || !is_uncertain(row)) {
            continue;
        }
        if (row->parameter == MSE_RECRUITMENT_DEVIATION) {
            deviations++;
        } else {
            parameters++;
            describe_row(page, row, ITEM_INDENT);
        }
    }
    if (deviations > 0) {
        mse_text_printf(page->text, "  %zu recruitment deviation%s of the history\n", deviations,
                        mse_plural(deviations));
    }
    if (parameters + deviations == 0) {
        mse_text_add(page->text, "  None.\n");
    }
    if (fishery->correlations.count > 0) {
        mse_text_printf(page->text, "  %zu of these are correlated.\n",
                        fishery->correlations.count);
    }
    if (fishery->posterior.samples > 0) {
        mse_text_printf(page->text, "  draws.csv holds %zu sample%s.\n", fishery->posterior.samples,
                        mse_plural(fishery->posterior.samples));
    }
}

static void describe_scenarios(account *page)
{
    const mse_fishery *fishery = page->fishery;
    add_heading(page, "Scenarios", fishery->scenario_names.count);
    for (size_t scenario = 0; scenario < fishery->scenario_names.count; scenario++) {
        mse_text_printf(page->text, "  %s\n", fishery->scenario_names.items[scenario]);
        for (size_t index = 0; index < fishery->row_count; index++) {
            if (fishery->rows[index].scenario == scenario) {
                describe_row(page, &fishery->rows[index], DETAIL_INDENT);
            }
        }
    }
}

static void describe_economics(account *page)
{
    mse_text_add(page->text, "\nEconomics\n");
    if (page->fishery->has_prices) {
        mse_text_printf(page->text, "  Prices and costs are in %s.\n", page->fishery->currency);
    } else {
        mse_text_add(page->text, "  There are no prices, and so no economic measures.\n");
    }
}

static void describe_procedures(account *page, const mse_runner *runner)
{
    const mse_study *study = mse_runner_study(runner);
    add_heading(page, "Procedures", study->procedure_count);
    for (size_t index = 0; index < study->procedure_count; index++) {
        const mse_procedure *procedure = &study->procedures[index];
        mse_text_printf(page->text, "  %s%s\n", procedure->name,
                        index == 0 ? " (the baseline of comparisons)" : "");
        mse_procedure_explain(procedure, page->layout, page->fishery->effort_unit,
                              &mse_runner_central(runner, 0)->reference, &page->pending);
        end_paragraph(page, DETAIL_INDENT);
    }
}

static void describe_evidence(account *page)
{
    const mse_evidence *evidence = &page->fishery->evidence;
    size_t estimated = 0;
    for (size_t row = 0; row < page->fishery->row_count; row++) {
        estimated += page->fishery->rows[row].estimate;
    }
    if (evidence->index_count + evidence->sample_count + estimated > 0) {
        mse_text_add(page->text, "\nFor fit\n");
        mse_text_printf(
            &page->pending, "%zu index value%s, %zu length sample%s, and %zu row%s to estimate.",
            evidence->index_count, mse_plural(evidence->index_count), evidence->sample_count,
            mse_plural(evidence->sample_count), estimated, mse_plural(estimated));
        end_paragraph(page, ITEM_INDENT);
    }
}

void mse_account_write(const mse_runner *runner, mse_text *text)
{
    const mse_fishery *fishery = mse_runner_study(runner)->fishery;
    account page = {.fishery = fishery, .layout = &fishery->layout, .text = text};
    describe_calendar(&page);
    describe_stocks(&page);
    describe_regions(&page);
    add_heading(&page, "Fleets, in a usual year", fishery->layout.fleets.count);
    for (size_t fleet = 0; fleet < fishery->layout.fleets.count; fleet++) {
        describe_fleet(&page, fleet);
    }
    describe_history(&page);
    describe_evidence(&page);
    describe_economics(&page);
    describe_uncertainty(&page);
    describe_scenarios(&page);
    describe_procedures(&page, runner);
    mse_text_free(&page.pending);
}
