#include "workshop/scenario_table.h"

#include <stdlib.h>
#include <string.h>

#include "operating_model/tables/loader.h"
#include "workshop/forms.h"

static const char FILE_NAME[] = "scenarios.csv";

static const mse_parameter MULTIPLIERS[MSE_CHANGES] = {
    [MSE_PRICE_CHANGE] = MSE_PRICE_MULTIPLIER,
    [MSE_COST_CHANGE] = MSE_COST_MULTIPLIER,
    [MSE_RECRUITMENT_CHANGE] = MSE_RECRUITMENT_MULTIPLIER,
};

/* The file's other columns follow these. */
enum { SCENARIO, PARAMETER, VALUE, SD, LOWER, UPPER, SOURCE, KNOWN_COLUMNS };
static const mse_column COLUMNS[KNOWN_COLUMNS] = {
    {"scenario", true}, {"parameter", true}, {"value", true},   {"sd", false},
    {"lower", false},   {"upper", false},    {"source", false},
};

/* Base's multiplier, if it is the same in every place and replicate; otherwise NAN. */
static double usual_multiplier(const mse_fishery *fishery, mse_parameter parameter)
{
    double usual = NAN;
    for (size_t place = 0; place < mse_place_count(&fishery->layout, parameter); place++) {
        const mse_where where = mse_place_at(&fishery->layout, parameter, place);
        const size_t row = mse_fishery_row(fishery, 0, parameter, where);
        const double value = mse_fishery_central(fishery, 0, parameter, where);
        const bool is_drawn = row != MSE_NONE && (fishery->rows[row].distribution != MSE_FIXED ||
                                                  fishery->rows[row].draws_column != MSE_NONE);
        if (is_drawn || (place > 0 && value != usual)) {
            return NAN;
        }
        usual = value;
    }
    return usual;
}

mse_status mse_scenario_check(const mse_fishery *fishery, const mse_saved_request *scenario,
                              mse_errors *errors)
{
    mse_status status = MSE_OK;
    for (mse_change change = 0; change < MSE_CHANGES; change++) {
        const mse_parameter parameter = MULTIPLIERS[change];
        if (scenario->changes[change] == 0) {
            continue;
        }
        if (change != MSE_RECRUITMENT_CHANGE && !fishery->has_prices) {
            status = mse_field_error(errors, mse_change_name(change),
                                     "this fishery has no prices, so it has no profit to change");
        } else if (isnan(usual_multiplier(fishery, parameter))) {
            status = mse_field_error(errors, mse_change_name(change),
                                     "this fishery's %s already varies, so write this scenario in "
                                     "scenarios.csv",
                                     mse_parameter_describe(parameter)->name);
        }
    }
    return status;
}

static bool is_written(const mse_table *table, size_t column)
{
    return column <= VALUE || column == SOURCE || (table != NULL && mse_table_has(table, column));
}

/* Numbers are spelt afresh, since the file may have had decimal commas. */
static void add_cell(mse_text *csv, mse_cell cell)
{
    double number = 0;
    if (cell.column >= VALUE && cell.column <= UPPER && !mse_cell_is_blank(cell) &&
        mse_cell_number(cell, MSE_ANY_NUMBER, &number)) {
        mse_text_add_exact(csv, number);
    } else {
        mse_text_add_csv(csv, mse_cell_text(cell));
    }
}

static void add_own_rows(mse_text *csv, const mse_table *table, size_t columns, mse_errors *errors)
{
    for (size_t column = 0; column < columns; column++) {
        if (is_written(table, column)) {
            mse_text_add(csv, column > 0 ? "," : "");
            mse_text_add_csv(csv, column < KNOWN_COLUMNS ? COLUMNS[column].name
                                                         : mse_table_column_name(table, column));
        }
    }
    mse_text_add(csv, "\n");
    for (size_t row = 0; row < mse_table_rows(table); row++) {
        for (size_t column = 0; column < columns; column++) {
            if (is_written(table, column)) {
                mse_text_add(csv, column > 0 ? "," : "");
                add_cell(csv, (mse_cell){table, row, column, errors});
            }
        }
        mse_text_add(csv, "\n");
    }
}

static void add_request(mse_text *csv, const mse_table *table, size_t columns,
                        const mse_fishery *fishery, const mse_saved_request *scenario)
{
    for (mse_change change = 0; change < MSE_CHANGES; change++) {
        if (scenario->changes[change] == 0) {
            continue;
        }
        const double usual = usual_multiplier(fishery, MULTIPLIERS[change]);
        mse_text_add_csv(csv, scenario->name);
        mse_text_printf(csv, ",%s,", mse_parameter_describe(MULTIPLIERS[change])->name);
        mse_text_add_exact(csv, usual * (100 + scenario->changes[change]) / 100);
        for (size_t column = VALUE + 1; column < columns; column++) {
            if (is_written(table, column)) {
                mse_text_add(csv, column == SOURCE ? ",assumed: a workshop request" : ",");
            }
        }
        mse_text_add(csv, "\n");
    }
}

mse_status mse_scenario_table_write(const mse_fishery *fishery, const mse_saved_request *scenarios,
                                    size_t count, mse_text *csv, mse_errors *errors)
{
    const mse_file *own = mse_folder_find(&fishery->folder, FILE_NAME);
    mse_table *table = NULL;
    if (own != NULL) {
        MSE_TRY(
            mse_table_read(&table, own, (mse_table_form){COLUMNS, KNOWN_COLUMNS, true}, errors));
    }
    const size_t columns = table == NULL ? KNOWN_COLUMNS : mse_table_columns(table);
    add_own_rows(csv, table, columns, errors);
    for (size_t index = 0; index < count; index++) {
        add_request(csv, table, columns, fishery, &scenarios[index]);
    }
    mse_table_free(table);
    return csv->failed ? mse_out_of_memory(errors) : MSE_OK;
}

static int by_name(const void *first, const void *second)
{
    return strcmp(((const mse_file *)first)->name, ((const mse_file *)second)->name);
}

static mse_status load_with(mse_fishery **amended, mse_folder folder, const mse_text *csv,
                            mse_errors *errors)
{
    mse_file *files = calloc(folder.count + 1, sizeof *files);
    if (files == NULL) {
        return mse_out_of_memory(errors);
    }
    size_t count = 0;
    files[count++] = (mse_file){FILE_NAME, FILE_NAME, csv->data, csv->length};
    for (size_t index = 0; index < folder.count; index++) {
        if (!mse_same_name(folder.files[index].name, FILE_NAME)) {
            files[count++] = folder.files[index];
        }
    }
    qsort(files, count, sizeof *files, by_name);
    const mse_status status =
        mse_fishery_load(amended, &(mse_folder){folder.path, files, count}, errors);
    free(files);
    return status;
}

mse_status mse_fishery_with_scenarios(mse_fishery **amended, const mse_fishery *fishery,
                                      const mse_saved_request *scenarios, size_t count,
                                      mse_errors *errors)
{
    if (count == 0) {
        return mse_fishery_load(amended, &fishery->folder, errors);
    }
    mse_text csv = {0};
    mse_status status = mse_scenario_table_write(fishery, scenarios, count, &csv, errors);
    if (status == MSE_OK) {
        status = load_with(amended, fishery->folder, &csv, errors);
    }
    mse_text_free(&csv);
    return status;
}
