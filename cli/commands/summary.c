#include "cli/commands.h"
#include "cli/console.h"
#include "cli/options.h"
#include "report/tables.h"

typedef enum { MEASURES, RISKS, COMPARISON, STOPS, RUNS } table_kind;

static const char *const tables[] = {[MEASURES] = "measures",
                                     [RISKS] = "risks",
                                     [COMPARISON] = "comparison",
                                     [STOPS] = "stops",
                                     [RUNS] = "runs"};

static const mse_option table_option = {.name = "table",
                                        .kind = MSE_OPTION_CHOICE,
                                        .value_name = "TABLE",
                                        .fallback = "measures",
                                        .help = "What to print",
                                        .choices = {tables, MSE_COUNT(tables)}};

static const mse_option baseline_option = {
    .name = "baseline",
    .kind = MSE_OPTION_TEXT,
    .value_name = "NAME",
    .help = "Print the comparison with this procedure, in place of the first"};

static const mse_option *const *const unused_options[] = {
    [MEASURES] = (const mse_option *const[]){&baseline_option, NULL},
    [RISKS] = (const mse_option *const[]){&baseline_option, &mse_measure_option, NULL},
    [COMPARISON] = (const mse_option *const[]){NULL},
    [STOPS] =
        (const mse_option *const[]){&baseline_option, &mse_measure_option, &mse_stock_option, NULL},
    [RUNS] = (const mse_option *const[]){&baseline_option, MSE_SELECTION_OPTIONS, NULL}};

static mse_status choose_table(mse_call *call, table_kind *kind)
{
    const mse_option_value table = mse_call_option(call, &table_option);
    const bool is_implied = !table.is_given && mse_call_option(call, &baseline_option).is_given;
    *kind = is_implied ? COMPARISON : (table_kind)table.number;
    mse_status status = MSE_OK;
    for (const mse_option *const *unused = unused_options[*kind]; *unused != NULL; unused++) {
        if (mse_call_option(call, *unused).is_given) {
            status = mse_bad_input(&call->errors, "--%s cannot be used with --table %s",
                                   (*unused)->name, tables[*kind]);
        }
    }
    return status;
}

static mse_status write_results(mse_call *call, const mse_selection *selection, table_kind kind,
                                mse_text *table)
{
    const mse_format format = mse_chosen_format(call);
    switch (kind) {
    case RISKS:
        return mse_risks_table(selection, format, table, &call->errors);
    case COMPARISON:
        return mse_differences_table(selection, mse_call_option(call, &baseline_option).text,
                                     format, table, &call->errors);
    case STOPS:
        return mse_stops_table(selection, format, table, &call->errors);
    default:
        return mse_summary_table(selection, format, table, &call->errors);
    }
}

static mse_status write_table(mse_call *call, mse_database *database, table_kind kind,
                              mse_text *table)
{
    if (kind == RUNS) {
        return mse_runs_table(database, mse_chosen_format(call), table, &call->errors);
    }
    mse_selection *selection = NULL;
    MSE_TRY(mse_selection_create(&selection, database, mse_chosen_results(call), &call->errors));
    const mse_status status = write_results(call, selection, kind, table);
    mse_selection_free(selection);
    return status;
}

static mse_status summary(mse_call *call)
{
    table_kind kind = MEASURES;
    MSE_TRY(choose_table(call, &kind));
    mse_database *database = NULL;
    MSE_TRY(mse_database_open(&database, call->argument, MSE_READ, &call->errors));
    mse_text table = {0};
    mse_status status = write_table(call, database, kind, &table);
    mse_database_close(database);
    if (status == MSE_OK) {
        status = mse_print(&table, &call->errors);
    }
    mse_text_free(&table);
    return status;
}

const mse_command mse_summary_command = {
    .name = "summary",
    .group = MSE_READING,
    .summary = "Print the measures, risks and comparisons of a stored run",
    .description = "Prints a table of a stored run, with Monte Carlo standard errors: the mean and "
                   "quantiles of each performance measure; the risks; the comparison of each "
                   "procedure with a baseline, replicate by replicate; or what stops the fishing "
                   "in each year. It also lists the runs.",
    .argument = {"DB", MSE_DATABASE_HELP},
    .options =
        MSE_OPTIONS(&table_option, &baseline_option, MSE_SELECTION_OPTIONS, &mse_format_option),
    .examples = MSE_EXAMPLES(
        {"results.sqlite --measure catch_t --measure profit", "Two measures of the latest run."},
        {"results.sqlite --table risks", "The chances of falling under the limit."},
        {"results.sqlite --baseline qld_january --procedure all_january",
         "Can these two be told apart?"},
        {"results.sqlite --table runs", "See which runs the database holds."},
        {"results.sqlite --run 1 --format csv > first.csv", "The first run, for Excel or R."}),
    .perform = summary};
