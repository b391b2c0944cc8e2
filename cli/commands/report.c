#include <string.h>
#include <strings.h>

#include "cli/commands.h"
#include "cli/options.h"
#include "cli/outputs.h"
#include "cli/results.h"
#include "report/html_report.h"
#include "support/files.h"

static const mse_option output_option = {.name = "output",
                                         .letter = 'o',
                                         .kind = MSE_OPTION_PATH,
                                         .value_name = "FILE",
                                         .help = "The HTML file to write",
                                         .is_required = true};

static mse_status check_extension(const char *path, mse_errors *errors)
{
    const char *dot = strrchr(path, '.');
    if (dot == NULL || strchr(dot, '/') != NULL || strcasecmp(dot, ".html") == 0 ||
        strcasecmp(dot, ".htm") == 0) {
        return MSE_OK;
    }
    return mse_bad_input(errors,
                         "%s: a report is a web page, so its name should end in .html; a browser "
                         "can print it to PDF",
                         path);
}

static mse_status report(mse_call *call)
{
    const char *path = mse_call_option(call, &output_option).text;
    MSE_TRY(mse_spare_database(call->argument, path, &call->errors));
    MSE_TRY(check_extension(path, &call->errors));
    mse_database *database = NULL;
    MSE_TRY(mse_database_open(&database, call->argument, MSE_READ, &call->errors));
    mse_selection *selection = NULL;
    mse_text html = {0};
    mse_status status =
        mse_selection_create(&selection, database, mse_chosen_results(call), &call->errors);
    if (status == MSE_OK) {
        status = mse_html_report(selection, &html, &call->errors);
    }
    if (status == MSE_OK) {
        status = mse_file_write(path, html.data, html.length, &call->errors);
    }
    mse_text_free(&html);
    mse_selection_free(selection);
    mse_database_close(database);
    return status;
}

const mse_command mse_report_command = {
    .name = "report",
    .group = MSE_READING,
    .summary = "Write a stored run up as a web page",
    .description = "Writes one HTML file for fishers and managers, which works offline and prints "
                   "well: the procedures in plain words, a decision table, the charts, the "
                   "reference points, and which inputs were assumed or calibrated.",
    .argument = {"DB", MSE_DATABASE_HELP},
    .options = MSE_OPTIONS(&output_option, MSE_SELECTION_OPTIONS),
    .examples = MSE_EXAMPLES({"results.sqlite -o report.html", "The latest run."},
                             {"results.sqlite -o base.html --scenario base", "One scenario."}),
    .perform = report};
