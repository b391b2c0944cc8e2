#include <stdio.h>
#include <unistd.h>

#include "cli/commands.h"
#include "cli/console.h"
#include "cli/field_data.h"
#include "cli/options.h"
#include "cli/outputs.h"
#include "conditioning/standardise/writing.h"
#include "report/numerals.h"

/* More zero catches than this share get a warning. */
static const double FEW_ZEROS = 0.05;

static const mse_option output_option = {.name = "output",
                                         .letter = 'o',
                                         .kind = MSE_OPTION_PATH,
                                         .value_name = "FILE",
                                         .fallback = "indices.csv",
                                         .help = "Where to write the index"};

static const mse_option gear_option = {
    .name = "gear",
    .kind = MSE_OPTION_LIST,
    .value_name = "TERM",
    .help = "A term that is part of fishing power: COLUMN, log(COLUMN) or factor(COLUMN)"};

static const mse_option term_option = {.name = "term",
                                       .kind = MSE_OPTION_LIST,
                                       .value_name = "TERM",
                                       .help = "Any other term, such as depth"};

static const mse_option lunar_option = {
    .name = "lunar", .help = "Add the moon's light on the night, and a week later"};

static const mse_option without_option = {.name = "without",
                                          .kind = MSE_OPTION_LIST,
                                          .value_name = "COLUMN",
                                          .help = "Do not use region, vessel, area or effort"};

static const mse_option proportional_option = {
    .name = "proportional", .help = "Take catch to be proportional to effort, with no exponent"};

static const mse_option year_starts_option = {.name = "year-starts",
                                              .kind = MSE_OPTION_TEXT,
                                              .value_name = "MONTH",
                                              .fallback = "Jan",
                                              .help = "The first month of the fishing year"};

static const mse_option yearly_option = {.name = "yearly",
                                         .help = "One index a year, with the month as a term"};

static const mse_option stock_option = {
    .name = "stock",
    .kind = MSE_OPTION_TEXT,
    .value_name = "NAME",
    .help = "The stock that the index is for; with a stock column, only its records are used"};

static const mse_option coefficients_option = {
    .name = "coefficients",
    .kind = MSE_OPTION_PATH,
    .value_name = "FILE",
    .help = "Write the terms' coefficients and standard errors"};

static mse_status read_choices(mse_call *call, mse_logbook_choices *choices)
{
    const char *month = mse_call_option(call, &year_starts_option).text;
    *choices = (mse_logbook_choices){.gear = mse_call_option(call, &gear_option).list,
                                     .others = mse_call_option(call, &term_option).list,
                                     .without = mse_call_option(call, &without_option).list,
                                     .headings = mse_call_option(call, &mse_column_option).list,
                                     .stock = mse_call_option(call, &stock_option).text,
                                     .first_month = mse_month_parse(month),
                                     .date_order = mse_chosen_date_order(call),
                                     .is_yearly = mse_call_option(call, &yearly_option).is_given,
                                     .has_lunar = mse_call_option(call, &lunar_option).is_given,
                                     .is_proportional =
                                         mse_call_option(call, &proportional_option).is_given};
    if (choices->first_month == MSE_NONE) {
        return mse_bad_input(&call->errors,
                             "--year-starts: expected a month such as Nov or 11, found \"%s\"",
                             month);
    }
    /* An indices.csv may hold surveys that were typed in, so it is not replaced unasked. */
    const mse_option_value output = mse_call_option(call, &output_option);
    if (!output.is_given && access(output.text, F_OK) == 0) {
        return mse_bad_input(&call->errors, "%s exists; give -o %s to replace it, or another name",
                             output.text, output.text);
    }
    MSE_TRY(mse_spare_input(call, &output_option));
    return mse_spare_input(call, &coefficients_option);
}

static mse_status add_terms_table(const mse_regression *fit, mse_text *text, mse_errors *errors)
{
    mse_grid grid = {0};
    mse_grid_add_column(&grid, NULL, "Term, in turn");
    mse_grid_add_column(&grid, NULL, "df");
    mse_grid_add_column(&grid, NULL, "F");
    mse_grid_add_column(&grid, NULL, "Coefficient");
    for (size_t index = 0; index < fit->logbook->term_count; index++) {
        const mse_term_columns *term = &fit->terms[index];
        const bool has_slope = fit->logbook->terms[index].values != NULL && term->rank > 0;
        mse_grid_add_text(&grid, fit->logbook->terms[index].name);
        mse_grid_add_count(&grid, term->rank);
        mse_grid_add_number(&grid, term->sum_of_squares / (double)term->rank / fit->variance);
        mse_grid_add_number(&grid, has_slope ? fit->coefficients[term->first] : NAN);
    }
    const mse_status status = mse_grid_write(&grid, MSE_FORMAT_TEXT, text, errors);
    mse_grid_free(&grid);
    return status;
}

static mse_status tell(mse_call *call, const mse_regression *fit, const mse_standardised *result)
{
    const mse_logbook *logbook = fit->logbook;
    mse_text text = {0};
    mse_write_model(logbook, &text);
    mse_text_printf(&text, "\nRecords: %s used, %s zero catches left out, %s incomplete.\n",
                    mse_rounded((double)logbook->count, 0).text,
                    mse_rounded((double)logbook->zero_count, 0).text,
                    mse_rounded((double)logbook->incomplete_count, 0).text);
    mse_text_printf(&text, "Residual SD %s on %s degrees of freedom; R squared %s.\n",
                    mse_readable(sqrt(fit->variance)).text,
                    mse_rounded((double)fit->residual_df, 0).text,
                    mse_rounded(1 - fit->residual_squares / fit->total_squares, 3).text);
    mse_text_printf(&text, "Wrote %zu value%s to %s, in kg per %s.\n\n", result->rate_count,
                    mse_plural(result->rate_count), mse_call_option(call, &output_option).text,
                    logbook->has_effort ? "unit of effort" : "record");
    mse_status status = MSE_OK;
    if (logbook->term_count > 0) {
        status = add_terms_table(fit, &text, &call->errors);
        mse_text_add(&text, "\n");
    }
    fputs(mse_text_string(&text), stderr);
    mse_text_free(&text);
    return status;
}

static mse_status print_power(mse_call *call, const mse_logbook *logbook,
                              const mse_standardised *result)
{
    mse_grid grid = {0};
    mse_grid_add_column(&grid, "year", "Year");
    mse_grid_add_column(&grid, "fleet", logbook->regions.names[0][0] != '\0' ? "Region" : NULL);
    mse_grid_add_column(&grid, "fishing_power", "Fishing power");
    mse_grid_add_column(&grid, "cv", "CV");
    mse_grid_add_column(&grid, "records", "Records");
    mse_grid_add_column(&grid, "zero_catches", "Zero catches");
    for (size_t index = 0; index < result->year_count; index++) {
        const mse_power_year *row = &result->years[index];
        char year[8];
        snprintf(year, sizeof year, "%d", row->period.year);
        mse_grid_add_text(&grid, year);
        mse_grid_add_text(&grid, logbook->regions.names[row->period.region]);
        mse_grid_add_shown(&grid, row->power, mse_rounded(row->power, 3).text);
        mse_grid_add_shown(&grid, row->cv, mse_rounded(row->cv, 3).text);
        mse_grid_add_count(&grid, row->records);
        mse_grid_add_count(&grid, row->zero_catches);
    }
    mse_text text = {0};
    mse_status status = mse_grid_write(&grid, mse_chosen_format(call), &text, &call->errors);
    if (status == MSE_OK) {
        status = mse_print(&text, &call->errors);
    }
    mse_text_free(&text);
    mse_grid_free(&grid);
    return status;
}

static mse_status save_and_print(mse_call *call, const mse_regression *fit,
                                 const mse_standardised *result)
{
    const mse_logbook *logbook = fit->logbook;
    const double zeros =
        (double)logbook->zero_count / (double)(logbook->zero_count + logbook->count);
    if (zeros > FEW_ZEROS) {
        mse_warn(&call->errors,
                 "%s: %.0f%% of the catches are 0 and are left out, so the index is too high, and "
                 "misses any trend in them",
                 logbook->path, 100 * zeros);
    }
    mse_text text = {0};
    if (mse_call_option(call, &coefficients_option).is_given) {
        mse_write_coefficients(fit, &text);
        MSE_TRY(mse_save_as(call, &coefficients_option, &text));
    }
    mse_write_indices(result, logbook, &text);
    MSE_TRY(mse_save_as(call, &output_option, &text));
    mse_show_messages(&call->errors);
    if (!mse_call_option(call, &mse_quiet_option).is_given) {
        MSE_TRY(tell(call, fit, result));
    }
    return print_power(call, logbook, result);
}

static mse_status standardise(mse_call *call)
{
    mse_logbook_choices choices;
    mse_file file;
    MSE_TRY(read_choices(call, &choices));
    MSE_TRY(mse_file_read(&file, call->argument, &call->arena, &call->errors));
    mse_logbook logbook;
    mse_regression fit = {0};
    mse_standardised result = {0};
    mse_status status = mse_logbook_read(&logbook, &file, &choices, &call->errors);
    if (status == MSE_OK) {
        status = mse_regress(&fit, &logbook, &call->errors);
    }
    if (status == MSE_OK) {
        status = mse_standardise(&result, &fit, &call->errors);
    }
    if (status == MSE_OK) {
        status = save_and_print(call, &fit, &result);
    }
    mse_standardised_free(&result);
    mse_regression_free(&fit);
    mse_logbook_free(&logbook);
    return status;
}

const mse_command mse_standardise_command = {
    .name = "standardise",
    .group = MSE_PREPARING,
    .summary = "Turn a logbook into an index of abundance and fishing power",
    .description = "Fits a linear model of log catch, with an effect for each year-month in each "
                   "region, and terms for vessel, area and log effort where the logbook has them. "
                   "Writes the index with its CVs, and prints the yearly fishing power. Zero "
                   "catches are counted and left out.",
    .argument = {"LOGBOOK", "A CSV table of date (or year and month) and catch_kg or catch_t; it "
                            "may have effort, vessel, area, region, stock and other columns"},
    .options = MSE_OPTIONS(&output_option, &gear_option, &term_option, &lunar_option,
                           &without_option, &proportional_option, &year_starts_option,
                           &yearly_option, &stock_option, &coefficients_option, &mse_column_option,
                           &mse_dates_option, &mse_format_option, &mse_quiet_option),
    .examples = MSE_EXAMPLES(
        {"logbook.csv --year-starts Nov --lunar --gear \"log(hp)\" --gear net",
         "With the moon, engine power and the type of net."},
        {"logbook.csv --column vessel=Boat --column effort=Hours --format csv > power.csv",
         "A logbook with headings of its own, and its fishing power for Excel or R."}),
    .perform = standardise};
