/* The fitted parameters.csv: the given rows in their order, and then those in closed form. */
#include <string.h>

#include "conditioning/fit/folders.h"
#include "conditioning/fit/stages.h"
#include "operating_model/draw.h"

enum {
    PARAMETER,
    STOCK,
    REGION,
    SEX,
    FLEET,
    NAMES,
    DISTRIBUTION = NAMES,
    ID,
    SOURCE,
    DESCRIPTION,
    NOTES
};
static const mse_column COLUMNS[] = {
    {"parameter", true},    {"stock", false},        {"region", false}, {"sex", false},
    {"fleet", false},       {"distribution", false}, {"id", false},     {"source", false},
    {"description", false}, {"notes", false}};
static const char *const HEADER = "parameter,stock,region,sex,fleet,value,sd,lower,upper,"
                                  "distribution,id,source,description,notes\n";

static const char *const SOURCES[] = {
    [MSE_WELL_ESTIMATED] = "estimated by fit",
    [MSE_PRIOR_ONLY] = "assumed: the data add nothing to its prior",
    [MSE_UNINFORMED] = "assumed: the data cannot inform it",
    [MSE_AT_BOUND] = "assumed: the fit ended at this bound",
};

typedef struct {
    const char *cells[MSE_COUNT(COLUMNS)]; /* NULL is blank */
    mse_parameter_row numbers;
} line;

static void add_line(const line *written, mse_text *csv)
{
    for (size_t column = 0; column < MSE_COUNT(COLUMNS); column++) {
        if (column == NAMES) {
            const mse_parameter_row *row = &written->numbers;
            const mse_range bounds = {row->lower, row->upper, false, false};
            mse_add_cell_number(
                csv, row->value,
                row->value == row->lower || row->value == row->upper ? (mse_range){0} : bounds);
            mse_add_cell_number(csv, row->sd > 0 ? row->sd : NAN, MSE_ANY_NUMBER);
            mse_add_cell_number(csv, row->lower, (mse_range){0});
            mse_add_cell_number(csv, row->upper, (mse_range){0});
        }
        mse_text_add(csv, column > 0 ? "," : "");
        mse_text_add_csv(csv, written->cells[column] != NULL ? written->cells[column] : "");
    }
    mse_text_add(csv, "\n");
}

static bool is_taken(const mse_fit *fit, const char *id)
{
    bool taken = false;
    for (size_t row = 0; row < fit->problem.fishery->row_count; row++) {
        taken |=
            mse_same_name(fit->problem.fishery->rows[row].id, id) && mse_fit_keeps_row(fit, row);
    }
    for (size_t index = 0; index < fit->count; index++) {
        taken |= fit->fitted[index].id != NULL && mse_same_name(fit->fitted[index].id, id);
    }
    return taken;
}

static const char *make_id(mse_fit *fit, const line *written)
{
    const bool has_one_stock = fit->problem.fishery->layout.stocks.count == 1;
    mse_text id = {0};
    for (size_t column = 0; column < NAMES; column++) {
        const char *name = written->cells[column];
        const bool is_implied =
            (column == STOCK && has_one_stock) ||
            (column == REGION && written->cells[FLEET] != NULL && written->cells[FLEET][0] != '\0');
        if (name != NULL && name[0] != '\0' && !is_implied) {
            mse_text_printf(&id, "%s%s", column > 0 ? "_" : "", name);
        }
    }
    while (!id.failed && is_taken(fit, mse_text_string(&id))) {
        mse_text_add(&id, "_2");
    }
    return mse_text_keep(&id, &fit->arena);
}

static void fill_in(mse_fit *fit, mse_fitted *fitted, line *written)
{
    if (fitted->id == NULL) {
        fitted->id = make_id(fit, written);
    }
    written->numbers.value = fitted->value;
    written->numbers.sd = fitted->sd;
    written->cells[DISTRIBUTION] = isnan(fitted->sd) ? "" : fitted->is_log ? "lognormal" : "normal";
    written->cells[ID] = fitted->id;
    written->cells[SOURCE] = SOURCES[fitted->verdict];
}

static bool is_open_to_fit(const mse_fishery *fishery, mse_parameter parameter, mse_where where)
{
    const size_t row = mse_fishery_row(fishery, 0, parameter, where);
    return row == MSE_NONE || fishery->rows[row].estimate;
}

/* Whether the fit writes a row of its own for that place. */
static bool is_replaced(const mse_fit *fit, mse_parameter parameter, mse_where where)
{
    const mse_fishery *fishery = fit->problem.fishery;
    if (parameter == mse_spread_parameter(&fishery->stocks[where.stock])) {
        return fit->problem.deviations[where.stock].count > 0 &&
               is_open_to_fit(fishery, parameter, where);
    }
    for (const mse_derived *derived = fit->problem.derived;
         derived < fit->problem.derived + fit->problem.derived_count; derived++) {
        if (derived->stock == where.stock && derived->fleet == where.fleet) {
            return parameter == MSE_CATCHABILITY ||
                   (parameter == MSE_CATCH_RATE_SD && derived->series != MSE_NONE &&
                    is_open_to_fit(fishery, parameter, where));
        }
    }
    return false;
}

static size_t variable_of(const mse_fit *fit, size_t row)
{
    for (size_t index = 0; index < fit->problem.count; index++) {
        if (fit->problem.variables[index].row == row) {
            return index;
        }
    }
    return MSE_NONE;
}

bool mse_fit_keeps_row(const mse_fit *fit, size_t row)
{
    const mse_fishery *fishery = fit->problem.fishery;
    const mse_layout *layout = &fishery->layout;
    const mse_parameter parameter = fishery->rows[row].parameter;
    if (parameter == MSE_RECRUITMENT_DEVIATION || variable_of(fit, row) != MSE_NONE) {
        return false;
    }
    bool is_needed = false;
    bool is_outranked = false;
    for (size_t pair = 0; pair < layout->stocks.count * layout->fleets.count; pair++) {
        const mse_where where =
            mse_where_fleet(layout, pair / layout->fleets.count, pair % layout->fleets.count);
        if (mse_fishery_row(fishery, 0, parameter, where) == row) {
            *(is_replaced(fit, parameter, where) ? &is_outranked : &is_needed) = true;
        }
    }
    return is_needed || !is_outranked;
}

static void add_given_rows(mse_fit *fit, mse_cell cell, mse_text *csv)
{
    for (; cell.row < mse_table_rows(cell.table); cell.row++) {
        line written = {.numbers = fit->problem.fishery->rows[cell.row]};
        for (cell.column = 0; cell.column < MSE_COUNT(COLUMNS); cell.column++) {
            written.cells[cell.column] = mse_cell_text(cell);
        }
        const size_t variable = variable_of(fit, cell.row);
        if (variable != MSE_NONE) {
            fill_in(fit, &fit->fitted[variable], &written);
        }
        if (variable != MSE_NONE || mse_fit_keeps_row(fit, cell.row)) {
            add_line(&written, csv);
        }
    }
}

/* With every qualifier that could matter, so that it outranks the given rows. */
static line line_for(const mse_fit *fit, mse_parameter parameter, size_t stock, size_t fleet,
                     double value)
{
    const mse_layout *layout = &fit->problem.fishery->layout;
    line written = {{mse_parameter_describe(parameter)->name,
                     layout->stocks.items[stock], [SOURCE] = SOURCES[MSE_WELL_ESTIMATED]},
                    {.value = value, .lower = -INFINITY, .upper = INFINITY}};
    if (fleet != MSE_NONE) {
        written.cells[FLEET] = layout->fleets.items[fleet];
        written.cells[REGION] =
            layout->regions.count > 1 ? layout->regions.items[layout->fleet_region[fleet]] : NULL;
    }
    return written;
}

static void add_closed_forms(mse_fit *fit, mse_text *csv)
{
    const mse_fit_problem *problem = &fit->problem;
    const mse_layout *layout = &problem->fishery->layout;
    for (size_t at = 0; at < problem->derived_count; at++) {
        const mse_derived *derived = &problem->derived[at];
        line written = line_for(fit, MSE_CATCHABILITY, derived->stock, derived->fleet, NAN);
        fill_in(fit, &fit->fitted[problem->count + at], &written);
        add_line(&written, csv);
        if (is_replaced(fit, MSE_CATCH_RATE_SD,
                        mse_where_fleet(layout, derived->stock, derived->fleet))) {
            /* One step's error, such that the mean over an index's steps has the index's. */
            const double sd = fit->best->series[derived->series].sd[0] *
                              sqrt(problem->series[derived->series].steps);
            written = line_for(fit, MSE_CATCH_RATE_SD, derived->stock, derived->fleet, sd);
            add_line(&written, csv);
        }
    }
    for (size_t stock = 0; stock < layout->stocks.count; stock++) {
        const mse_parameter spread = mse_spread_parameter(&problem->fishery->stocks[stock]);
        if (is_replaced(fit, spread, (mse_where){.stock = stock})) {
            const line written =
                line_for(fit, spread, stock, MSE_NONE, fit->best->deviation_sd[stock][0]);
            add_line(&written, csv);
        }
    }
}

mse_status mse_fit_write_parameters(mse_fit *fit, mse_text *csv, mse_errors *errors)
{
    const mse_fishery *fishery = fit->problem.fishery;
    for (size_t index = 0; index < fit->problem.count; index++) {
        const char *id = fishery->rows[fit->problem.variables[index].row].id;
        fit->fitted[index].id = id[0] != '\0' ? id : NULL;
    }
    mse_table *table = NULL;
    mse_errors heard_before = {0};
    const mse_table_form form = {COLUMNS, MSE_COUNT(COLUMNS), .keeps_others = true};
    const mse_status status = mse_table_read(
        &table, mse_folder_find(&fishery->folder, "parameters.csv"), form, &heard_before);
    if (status == MSE_OK) {
        mse_text_add(csv, HEADER);
        add_given_rows(fit, (mse_cell){.table = table, .errors = &heard_before}, csv);
        add_closed_forms(fit, csv);
    }
    mse_table_free(table);
    mse_errors_free(&heard_before);
    return status != MSE_OK || csv->failed ? mse_out_of_memory(errors) : MSE_OK;
}
