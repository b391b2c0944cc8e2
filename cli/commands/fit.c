#include <stdio.h>

#include "cli/commands.h"
#include "cli/console.h"
#include "cli/inputs.h"
#include "cli/options.h"
#include "cli/progress.h"
#include "conditioning/fit/folders.h"
#include "report/fit_report.h"
#include "support/new_folder.h"

static const mse_option folder_option = {.name = "output",
                                         .letter = 'o',
                                         .kind = MSE_OPTION_PATH,
                                         .value_name = "DIR",
                                         .help =
                                             "A new folder for the fitted fishery and its report",
                                         .is_required = true};

static const mse_option mcmc_option = {.name = "mcmc",
                                       .help = "Also sample the posterior, into draws.csv"};

static const mse_option chains_option = {.name = "chains",
                                         .kind = MSE_OPTION_WHOLE_NUMBER,
                                         .value_name = "N",
                                         .fallback = "32",
                                         .help = "Chains for --mcmc; 16 cost little more than one",
                                         .lowest = 2,
                                         .highest = MSE_MAX_CHAINS};

static const mse_option iterations_option = {
    .name = "iterations",
    .kind = MSE_OPTION_WHOLE_NUMBER,
    .value_name = "N",
    .help = "Iterations of each chain after its warm-up, in place of a number that suits the model",
    .lowest = 1,
    .highest = 100000000};

static const mse_option starts_option = {
    .name = "starts",
    .kind = MSE_OPTION_WHOLE_NUMBER,
    .value_name = "N",
    .fallback = "4",
    .help = "Searches, from the given values and from others round them",
    .lowest = 1,
    .highest = 1000};

static const mse_option no_deviations_option = {
    .name = "no-deviations", .help = "Leave the yearly recruitment deviations as they are"};

static const mse_option harvest_option = {
    .name = "least-harvest",
    .kind = MSE_OPTION_NUMBER,
    .value_name = "SHARE",
    .fallback = "0.05",
    .help = "Suppose that some year's catch was at least this share of the biomass"};

static bool report_progress(void *context, const char *things, size_t done, size_t total)
{
    mse_progress_bar *bar = context;
    if (bar->things != things) {
        bar->things = things;
        bar->has_report = false;
    }
    return mse_progress_report(bar, done, total);
}

static mse_status read_options(mse_call *call, mse_fit_options *options)
{
    const bool has_chains = mse_call_option(call, &mcmc_option).is_given;
    *options = (mse_fit_options){
        .has_deviations = !mse_call_option(call, &no_deviations_option).is_given,
        .least_harvest = mse_call_option(call, &harvest_option).real,
        .starts = mse_call_option(call, &starts_option).number,
        .seed = mse_call_option(call, &mse_seed_option).number,
        .threads = mse_call_option(call, &mse_threads_option).number,
        .chains = has_chains ? mse_call_option(call, &chains_option).number : 0,
        .iterations = mse_call_option(call, &iterations_option).number,
    };
    if (!has_chains &&
        (options->iterations > 0 || mse_call_option(call, &chains_option).is_given)) {
        return mse_bad_input(&call->errors, "--chains and --iterations need --mcmc");
    }
    if (!mse_range_holds(MSE_SHARE, options->least_harvest)) {
        return mse_bad_input(&call->errors, "--least-harvest: expected a share from 0 to 1");
    }
    return mse_new_folder_check(mse_call_option(call, &folder_option).text, &call->errors);
}

static mse_status estimates_as_csv(const mse_fit *fit, mse_text *csv, mse_errors *errors)
{
    return mse_fit_table(fit, MSE_FORMAT_CSV, csv, errors);
}

static mse_status write_folder(mse_call *call, const mse_fit *fit)
{
    static const struct {
        const char *name;
        mse_status (*write)(const mse_fit *fit, mse_text *text, mse_errors *errors);
    } extras[] = {{"fit_report.html", mse_fit_report},
                  {"fit_estimates.csv", estimates_as_csv},
                  {"fit_residuals.csv", mse_fit_residuals}};
    mse_folder folder = fit->folder;
    for (size_t index = 0; index < (fit->has_converged ? MSE_COUNT(extras) : 1); index++) {
        mse_text text = {0};
        const mse_status status = extras[index].write(fit, &text, &call->errors);
        mse_folder_put(&folder, extras[index].name, &text, &call->arena);
        MSE_TRY(status);
    }
    return call->arena.failed ? mse_out_of_memory(&call->errors)
                              : mse_new_folder_write(mse_call_option(call, &folder_option).text,
                                                     &folder, &call->errors);
}

static mse_status tell(mse_call *call, const mse_fit *fit)
{
    const char *path = mse_call_option(call, &folder_option).text;
    mse_text table = {0};
    mse_status status = mse_fit_table(fit, mse_chosen_format(call), &table, &call->errors);
    if (status == MSE_OK) {
        status = mse_print(&table, &call->errors);
    }
    mse_text_free(&table);
    fflush(stdout);
    for (size_t index = 0; index < fit->finding_count; index++) {
        mse_warn(&call->errors, "%s", fit->findings[index]);
    }
    if (fit->failure != NULL) {
        return mse_fail(&call->errors, "%s See %s/fit_report.html.", fit->failure, path);
    }
    mse_show_messages(&call->errors);
    if (!mse_call_option(call, &mse_quiet_option).is_given) {
        fprintf(
            stderr,
            "Wrote the fitted fishery to %s. Look through %s/fit_report.html before you run it.\n",
            path, path);
    }
    return status;
}

static mse_status fit_and_write(mse_call *call, const mse_fishery *fishery,
                                const mse_folder *tables, mse_fit_options options)
{
    mse_fit fit = {0};
    mse_progress_bar bar;
    options.watcher = (mse_fit_watcher){report_progress, &bar};
    mse_show_messages(&call->errors);
    mse_progress_begin(&bar, mse_call_option(call, &mse_quiet_option).is_given);
    mse_status status = mse_fit_fishery(&fit, fishery, tables, options, &call->errors);
    mse_progress_end(&bar);
    if (status == MSE_OK) {
        status = write_folder(call, &fit);
    }
    if (status == MSE_OK) {
        status = tell(call, &fit);
    }
    mse_fit_free(&fit);
    return status;
}

static mse_status fit(mse_call *call)
{
    mse_fit_options options;
    mse_request request = {0};
    mse_fishery *fishery = NULL;
    MSE_TRY(mse_request_read(&request, call));
    MSE_TRY(read_options(call, &options));
    MSE_TRY(mse_fishery_load(&fishery, &request.folder, &call->errors));
    const mse_status status = fit_and_write(call, fishery, &request.folder, options);
    mse_fishery_free(fishery);
    return status;
}

const mse_command mse_fit_command = {
    .name = "fit",
    .group = MSE_PREPARING,
    .summary = "Fit a fishery's model to its indices and lengths",
    .description =
        "Estimates the rows of parameters.csv that say yes in a column estimate, the yearly "
        "recruitment deviations and catchability, "
        "from indices.csv and lengths.csv. A row's distribution is its prior. It writes a complete "
        "fishery that run takes as it "
        "is, with the fit's uncertainty, and a report. It exits 1 if the fit does not converge.",
    .argument = {"FISHERY", MSE_FISHERY_HELP},
    .options = MSE_OPTIONS(&folder_option, &mcmc_option, &chains_option, &iterations_option,
                           &starts_option, &no_deviations_option, &harvest_option, &mse_seed_option,
                           &mse_threads_option, &mse_quiet_option, &mse_format_option),
    .examples = MSE_EXAMPLES(
        {"my_fishery -o fitted", "The best fit, with standard errors and correlations."},
        {"my_fishery -o fitted --mcmc", "With draws from the posterior as well."}),
    .perform = fit};
