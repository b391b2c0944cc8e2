#include "report/fit/parts.h"
#include "report/tables/page.h"

static const char *const VERDICTS[] = {[MSE_WELL_ESTIMATED] = "",
                                       [MSE_PRIOR_ONLY] = "prior only",
                                       [MSE_UNINFORMED] = "not informed",
                                       [MSE_AT_BOUND] = "at its bound"};

static const char *const COSTS[MSE_COSTS] = {"nll_indices",       "nll_lengths",
                                             "nll_deviations",    "nll_priors",
                                             "nll_catch_penalty", "nll_harvest_penalty"};

static void add_number(mse_grid *grid, double value)
{
    if (fabs(value) >= 1000 && fabs(value) < 1e7) {
        mse_grid_add_number(grid, value);
    } else {
        mse_grid_add_shown(grid, value,
                           isnan(value) ? "" : mse_phrase(&grid->arena, "%.4g", value));
    }
}

static void add_row(mse_grid *grid, const char *name, const mse_fitted *row, bool is_cost)
{
    mse_grid_add_text(grid, name);
    if (is_cost) {
        mse_grid_add_shown(grid, row->value, mse_phrase(&grid->arena, "%.5f", row->value));
    } else {
        add_number(grid, row->value);
    }
    add_number(grid, row->sd * (row->is_log ? row->value : 1));
    add_number(grid, row->lower);
    add_number(grid, row->upper);
    add_number(grid, row->mixing.r_hat);
    add_number(grid, round(row->mixing.effective_size));
    mse_grid_add_text(grid, VERDICTS[row->verdict]);
}

static mse_fitted bare(double value)
{
    return (mse_fitted){
        .value = value, .sd = NAN, .lower = NAN, .upper = NAN, .mixing = {NAN, NAN}};
}

static void add_bare(mse_grid *grid, const char *name, const char *place, double value)
{
    const mse_fitted row = bare(value);
    add_row(grid, place == NULL ? name : mse_phrase(&grid->arena, "%s (%s)", name, place), &row,
            place == NULL);
}

static void add_series(const mse_fit *fit, mse_grid *grid)
{
    for (size_t at = 0; at < fit->problem.series_count; at++) {
        const mse_index_series *series = &fit->problem.series[at];
        const char *place = mse_fit_place(fit, series->stock, series->fleets, &grid->arena);
        if (at == 0) {
            mse_grid_add_section(grid,
                                 "Indices: the residual spread on the log scale, and index per kg");
        }
        add_bare(grid, "residual_sd", place, fit->best->series[at].residual_sd[0]);
        add_bare(grid, "index_catchability", place, exp(fit->best->series[at].log_catchability[0]));
    }
}

static void add_stocks(const mse_fit *fit, mse_grid *grid)
{
    const mse_layout *layout = &fit->problem.fishery->layout;
    const size_t last = layout->history_years - 1;
    mse_grid_add_section(grid,
                         mse_phrase(&grid->arena, "Status in %d", layout->first_year + (int)last));
    for (size_t stock = 0; stock < layout->stocks.count; stock++) {
        mse_fitted row = bare(mse_batch_outcome(&fit->best->batch, last, mse_slot_of(layout, stock))
                                  ->spawning_ratio[0]);
        if (fit->histories != NULL) {
            row.lower = fit->histories[stock].spawning_ratio[MSE_LOWER][last];
            row.upper = fit->histories[stock].spawning_ratio[MSE_UPPER][last];
        }
        add_row(grid, mse_phrase(&grid->arena, "spawning_ratio (%s)", layout->stocks.items[stock]),
                &row, false);
        if (fit->problem.deviations[stock].count > 0) {
            add_bare(grid, "deviation_sd", layout->stocks.items[stock],
                     fit->best->deviation_sd[stock][0]);
        }
    }
}

void mse_fit_fill_grid(const mse_fit *fit, bool with_deviations, mse_grid *grid)
{
    const bool has_chains = fit->chains.kept != NULL;
    const char *const columns[][2] = {{"name", "Name"},
                                      {"value", "Best fit"},
                                      {"se", "Standard\nerror"},
                                      {"lower", "2.5%"},
                                      {"upper", "97.5%"},
                                      {"r_hat", has_chains ? "R-hat" : NULL},
                                      {"effective_size", has_chains ? "Effective\ndraws" : NULL},
                                      {"problem", "Problem"}};
    mse_page_add_columns(grid, columns, MSE_COUNT(columns));
    mse_grid_add_section(grid, "Parameters");
    for (size_t index = 0; index < fit->count; index++) {
        if (with_deviations || index >= fit->problem.count ||
            fit->problem.variables[index].stock == MSE_NONE) {
            add_row(grid, fit->fitted[index].id, &fit->fitted[index], false);
        }
    }
    add_series(fit, grid);
    add_stocks(fit, grid);
    mse_grid_add_section(grid, "Negative log-likelihood");
    for (size_t cost = 0; cost < MSE_COSTS; cost++) {
        if (fit->best->costs[cost][0] != 0) {
            add_bare(grid, COSTS[cost], NULL, fit->best->costs[cost][0]);
        }
    }
    add_bare(grid, "nll_total", NULL, fit->mode.cost);
}

mse_status mse_fit_table(const mse_fit *fit, mse_format format, mse_text *output,
                         mse_errors *errors)
{
    mse_grid grid = {0};
    mse_fit_fill_grid(fit, format == MSE_FORMAT_CSV, &grid);
    const mse_captions captions = {
        fit->problem.fishery->name,
        fit->has_converged ? "The best fit" : "Where the search ended: this is not a fit", NULL};
    return mse_page_finish(&grid, captions, format, output, errors);
}

mse_status mse_fit_residuals(const mse_fit *fit, mse_text *csv, mse_errors *errors)
{
    static const char *const columns[][2] = {
        {"year"}, {"step"}, {"stock"}, {"fleet"}, {"observed"}, {"predicted"}, {"log_residual"}};
    const mse_fishery *fishery = fit->problem.fishery;
    const mse_layout *layout = &fishery->layout;
    mse_grid grid = {0};
    mse_page_add_columns(&grid, columns, MSE_COUNT(columns));
    for (size_t at = 0; at < fishery->evidence.index_count; at++) {
        const mse_index *index = &fishery->evidence.indices[at];
        const mse_steps steps = index->occasion.steps;
        const bool is_whole_year = (size_t)__builtin_popcountll(steps) == layout->calendar.steps;
        mse_grid_add_number(&grid, layout->first_year + (double)index->occasion.year);
        mse_grid_add_number(&grid, is_whole_year ? NAN : 1.0 + __builtin_ctzll(steps));
        mse_grid_add_text(&grid, layout->stocks.items[index->occasion.stock]);
        mse_grid_add_text(&grid, mse_fit_place(fit, MSE_ALL, index->occasion.fleets, &grid.arena));
        mse_grid_add_number(&grid, index->value);
        mse_grid_add_number(&grid, mse_fit_prediction(fit, at));
        mse_grid_add_number(&grid, log(index->value / mse_fit_prediction(fit, at)));
    }
    return mse_page_finish(&grid, (mse_captions){0}, MSE_FORMAT_CSV, csv, errors);
}
