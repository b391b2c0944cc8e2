#include <stdio.h>

#include "cli/commands.h"
#include "cli/console.h"
#include "cli/inputs.h"
#include "cli/options.h"
#include "cli/progress.h"
#include "workshop/server.h"

static const mse_option database_option = {.name = "db",
                                           .kind = MSE_OPTION_PATH,
                                           .value_name = "FILE",
                                           .fallback = "results.sqlite",
                                           .help = "The database that keeps results and requests"};

static const mse_option port_option = {.name = "port",
                                       .kind = MSE_OPTION_WHOLE_NUMBER,
                                       .value_name = "N",
                                       .fallback = "8080",
                                       .help = "The port to listen on; 0 picks a free one",
                                       .highest = UINT16_MAX};

static const mse_option listen_option = {
    .name = "listen",
    .kind = MSE_OPTION_TEXT,
    .value_name = "ADDRESS",
    .fallback = "127.0.0.1",
    .help = "The address to listen on; any that other computers can reach requires a token"};

static bool goes_on(void *bar)
{
    return mse_progress_report(bar, 0, 0);
}

static mse_status announce(mse_call *call, const mse_server *server)
{
    if (!mse_call_option(call, &mse_quiet_option).is_given) {
        fprintf(stderr,
                "Requests are saved in %s. Ctrl-C stops the workshop.\nOpen this in a browser:\n",
                mse_call_option(call, &database_option).text);
    }
    mse_text links = {0};
    mse_server_write_links(server, &links);
    MSE_TRY(mse_print(&links, &call->errors));
    fflush(stdout);
    return MSE_OK;
}

static mse_status hold_workshop(mse_call *call, const mse_study *study, mse_database *database,
                                mse_server *server)
{
    mse_progress_bar bar;
    const mse_recording progress = {.report = mse_progress_report, .context = &bar};
    mse_session *session = NULL;
    mse_show_messages(&call->errors);
    mse_progress_begin(&bar, mse_call_option(call, &mse_quiet_option).is_given);
    mse_status status = mse_session_open(&session, study, database, progress, &call->errors);
    mse_progress_end(&bar);
    if (status == MSE_OK) {
        mse_show_messages(&call->errors);
        mse_progress_begin(&bar, true);
        status = announce(call, server);
        if (status == MSE_OK) {
            status = mse_server_run(server, session, goes_on, &bar, &call->errors);
        }
        mse_progress_end(&bar);
    }
    mse_session_close(session);
    return status;
}

static mse_status serve(mse_call *call)
{
    const char *host = mse_call_option(call, &listen_option).text;
    mse_address address;
    if (!mse_address_parse(&address, host, (uint16_t)mse_call_option(call, &port_option).number)) {
        return mse_bad_input(&call->errors,
                             "--listen: expected a numeric address of this computer, or 0.0.0.0 "
                             "for all of them, found \"%s\"",
                             host);
    }
    mse_request request = {0};
    MSE_TRY(mse_request_read(&request, call));
    mse_inputs inputs = {0};
    mse_server *server = NULL;
    mse_database *database = NULL;
    mse_status status = mse_inputs_load(&inputs, &request, call);
    /* A port that is taken is reported before the wait for the study. */
    if (status == MSE_OK) {
        status = mse_server_open(&server, &address, false, &call->errors);
    }
    if (status == MSE_OK) {
        status = mse_database_open(&database, mse_call_option(call, &database_option).text,
                                   MSE_WRITE, &call->errors);
    }
    if (status == MSE_OK) {
        status = hold_workshop(call, &inputs.study, database, server);
    }
    mse_server_close(server);
    mse_database_close(database);
    mse_inputs_free(&inputs);
    return status;
}

const mse_command mse_serve_command = {
    .name = "serve",
    .group = MSE_SIMULATING,
    .summary = "Answer what-if questions on a live page, for workshops",
    .description = "Runs the study, and prints the address of a page on which to try other rules, "
                   "prices, costs and recruitment. Each request meets the same luck as the other "
                   "procedures, and is saved in the database for the next start.",
    .argument = {"FISHERY", MSE_FISHERY_HELP},
    .options = MSE_OPTIONS(&port_option, &listen_option, &database_option, &mse_procedures_option,
                           MSE_STUDY_OPTIONS),
    .examples = MSE_EXAMPLES({"spencer_gulf", "For the browser on this computer."},
                             {"my_fishery --listen 0.0.0.0 --db workshop.sqlite",
                              "For phones on the same network too, with a token."}),
    .perform = serve};
