#include <inttypes.h>
#include <signal.h>
#include <stdio.h>

#include "cli/commands.h"
#include "cli/console.h"
#include "cli/options.h"
#include "cli/recording.h"
#include "cli/results.h"
#include "runner/ranks.h"

static const mse_option database_option = {.name = "db",
                                           .kind = MSE_OPTION_PATH,
                                           .value_name = "FILE",
                                           .fallback = "results.sqlite",
                                           .help = "The database to add the run to"};

static const mse_option no_trajectories_option = {
    .name = "no-trajectories", .help = "Store no yearly values, for a much smaller database"};

static const mse_option repeat_option = {
    .name = "repeat",
    .kind = MSE_OPTION_PATH,
    .value_name = "DB",
    .help = "Take the tables and settings from a stored run, in place of FISHERY"};

static mse_status read_request(mse_request *request, mse_call *call)
{
    const char *stored = mse_call_option(call, &repeat_option).text;
    if (stored == NULL) {
        if (mse_call_option(call, &mse_run_option).is_given) {
            return mse_bad_input(&call->errors, "--run needs --repeat DB");
        }
        MSE_TRY(mse_request_read(request, call));
        request->settings.keeps_trajectories = true;
    } else {
        if (call->argument != NULL) {
            return mse_bad_input(&call->errors, "a FISHERY cannot be used with --repeat");
        }
        MSE_TRY(MSE_REFUSE_TOGETHER(call, &repeat_option, &mse_procedures_option,
                                    &mse_study_scenario_option, &mse_replicates_option,
                                    &mse_seed_option, &mse_deterministic_option));
        MSE_TRY(mse_request_recall(request, stored, mse_chosen_results(call).run, call));
        request->settings.threads = mse_call_option(call, &mse_threads_option).number;
    }
    if (mse_call_option(call, &no_trajectories_option).is_given) {
        request->settings.keeps_trajectories = false;
    }
    return MSE_OK;
}

static void tell_outcome(mse_call *call, const mse_study *study, const mse_recorded *outcome)
{
    if (outcome->undefined_amounts > 0) {
        mse_warn(&call->errors,
                 "%zu amount%s not a number, and kept the last limit; the first procedure with any "
                 "is %s",
                 outcome->undefined_amounts, outcome->undefined_amounts == 1 ? " was" : "s were",
                 study->procedures[outcome->first_undefined].name);
        mse_show_messages(&call->errors);
    }
    if (mse_call_option(call, &mse_quiet_option).is_given) {
        return;
    }
    fprintf(stderr, "Stored run %" PRId64 " in %s.\n", outcome->run,
            mse_call_option(call, &database_option).text);
    if (outcome->reused_cases > 0) {
        fprintf(stderr, "Reused %zu of %zu case%s from earlier runs.\n", outcome->reused_cases,
                outcome->cases, mse_plural(outcome->cases));
    }
    fprintf(stderr, "%zu replicate%s had to be redrawn to supply the recorded catch.\n\n",
            outcome->redrawn, mse_plural(outcome->redrawn));
}

static mse_status store_and_compare(mse_call *call, const mse_inputs *inputs)
{
    const char *path = mse_call_option(call, &database_option).text;
    mse_database *database = NULL;
    MSE_TRY(mse_database_open(&database, path, MSE_WRITE, &call->errors));
    mse_run_outcome outcome = {0};
    mse_status status = mse_simulate(call, inputs, database, &outcome);
    if (status == MSE_OK) {
        tell_outcome(call, &inputs->study, &outcome.recorded);
        status = mse_print_table(call, database, (mse_choice){.run = outcome.recorded.run},
                                 mse_comparison_table);
    } else if (outcome.was_stopped) {
        mse_fail(&call->errors, "the work so far is kept in %s, and the same command resumes it",
                 path);
    }
    mse_database_close(database);
    return status;
}

static mse_status load(mse_call *call, const mse_relay *relay, mse_inputs *inputs)
{
    mse_request request = {0};
    MSE_TRY(read_request(&request, call));
    request.settings.relay = relay->count > 1 ? relay : NULL;
    return mse_inputs_load(inputs, &request, call);
}

/* A launcher signals every rank, and kills the rest once one has ended. So these ones carry on
 * until rank 0 has saved the work and ends them. */
static mse_status simulate_for_writer(mse_call *call, const mse_inputs *inputs)
{
    signal(SIGINT, SIG_IGN);
    signal(SIGTERM, SIG_IGN);
    return mse_runner_run(inputs->runner, (mse_sink){0}, &call->errors);
}

static mse_status run(mse_call *call)
{
    mse_relay relay;
    mse_inputs inputs = {0};
    MSE_TRY(mse_ranks_join(&relay, &call->errors));
    mse_status status = load(call, &relay, &inputs);
    status = mse_ranks_agree(&relay, status, &inputs.study, &call->errors);
    const bool has_started = status == MSE_OK;
    if (has_started) {
        status =
            relay.rank == 0 ? store_and_compare(call, &inputs) : simulate_for_writer(call, &inputs);
    }
    /* Rank 0 has heard of any other's failed batch, and ends the job once it has saved its work. */
    const bool must_end_job =
        has_started && status != MSE_OK && (relay.rank == 0 || call->errors.error_count > 0);
    mse_show_messages(&call->errors);
    fflush(stdout);
    mse_inputs_free(&inputs);
    mse_ranks_leave(&relay, status, must_end_job);
    return status;
}

const mse_command mse_run_command = {
    .name = "run",
    .group = MSE_SIMULATING,
    .summary = "Simulate every procedure in every scenario, and compare them",
    .description = "Simulates every scenario under every procedure, adds the results to a "
                   "database, and prints a comparison. Earlier runs are kept. What the database "
                   "already holds for the same inputs is reused, so after Ctrl-C the same command "
                   "resumes.",
    .argument = {"FISHERY", MSE_FISHERY_HELP "; needed except with --repeat", .is_optional = true},
    .options = MSE_OPTIONS(&mse_procedures_option, MSE_STUDY_OPTIONS, &no_trajectories_option,
                           &database_option, &repeat_option, &mse_run_option, &mse_format_option),
    .examples = MSE_EXAMPLES({"eastern_king_prawn", "Run a bundled example into results.sqlite."},
                             {"my_fishery --procedures ideas.csv --replicates 200",
                              "A quick look at some new procedures."},
                             {"--repeat results.sqlite --run 1 --db again.sqlite",
                              "Compute a stored run afresh, from the database alone."}),
    .perform = run};
