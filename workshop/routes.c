#include "workshop/routes.h"

#include <microhttpd.h>
#include <stdlib.h>
#include <string.h>

#include "report/charts.h"
#include "report/html/page.h"
#include "report/html_report.h"
#include "workshop/state.h"

#define JSON_TYPE "application/json"
#define HTML_TYPE "text/html; charset=utf-8"
#define CSS_TYPE "text/css; charset=utf-8"
#define CSV_TYPE "text/csv; charset=utf-8"

extern const mse_folder mse_page_files;

/* One question on its way to an answer. */
typedef struct {
    mse_session *session;
    const mse_question *question;
    json_t *posted;
    json_t *reply; /* the answer of a JSON route, to which its messages are added */
    mse_text *body;
    mse_arena arena;
    mse_errors errors;
} exchange;

static mse_names arguments_named(exchange *now, const char *name)
{
    const mse_question *question = now->question;
    const char **values = MSE_NEW(&now->arena, const char *, question->argument_count);
    mse_names found = {values, 0};
    for (size_t index = 0; values != NULL && index < question->argument_count; index++) {
        if (strcmp(question->arguments[index].name, name) == 0) {
            values[found.count++] = question->arguments[index].value;
        }
    }
    return found;
}

static const char *argument_named(exchange *now, const char *name)
{
    const mse_names values = arguments_named(now, name);
    return values.count > 0 ? values.items[0] : NULL;
}

static mse_status select_results(exchange *now, mse_selection **selection)
{
    const char *against = argument_named(now, "against_baseline");
    const mse_choice choice = {.run = now->session->latest.run,
                               .scenarios = arguments_named(now, "scenario"),
                               .procedures = arguments_named(now, "procedure"),
                               .measures = arguments_named(now, "measure"),
                               .stock = argument_named(now, "stock"),
                               .against_baseline = against != NULL && strcmp(against, "0") != 0};
    return mse_selection_create(selection, now->session->database, choice, &now->errors);
}

static mse_status give_state(exchange *now)
{
    mse_selection *selection = NULL;
    MSE_TRY(mse_selection_create(&selection, now->session->database,
                                 (mse_choice){.run = now->session->latest.run}, &now->errors));
    const int failed = json_object_update_new(now->reply, mse_state_json(now->session, selection));
    mse_selection_free(selection);
    return failed != 0 ? mse_out_of_memory(&now->errors) : MSE_OK;
}

static mse_status give_chart(exchange *now)
{
    mse_selection *selection = NULL;
    MSE_TRY(select_results(now, &selection));
    const mse_status status =
        mse_chart_draw(argument_named(now, "name"), selection, now->body, &now->errors);
    mse_selection_free(selection);
    return status;
}

static mse_status give_html(exchange *now,
                            mse_status (*write)(const mse_selection *, mse_text *, mse_errors *))
{
    mse_selection *selection = NULL;
    MSE_TRY(select_results(now, &selection));
    const mse_status status = write(selection, now->body, &now->errors);
    mse_selection_free(selection);
    return status;
}

static mse_status give_table(exchange *now)
{
    return give_html(now, mse_html_decision_table);
}

static mse_status give_report(exchange *now)
{
    return give_html(now, mse_html_report);
}

static mse_status give_table_style(exchange *now)
{
    mse_text_add(now->body, mse_html_table_style());
    return MSE_OK;
}

static mse_status give_procedures(exchange *now)
{
    mse_text_add(now->body, now->session->shown->file.bytes);
    return MSE_OK;
}

static mse_status give_scenarios(exchange *now)
{
    return mse_lineup_write_scenarios(now->session->study.fishery,
                                      now->session->entries[MSE_SCENARIO_REQUEST], now->body,
                                      &now->errors);
}

/* Takes a field out of what was posted. NULL if it is not there. */
static const char *take_field(exchange *now, const char *name)
{
    const json_t *value = json_object_get(now->posted, name);
    mse_text text = {0};
    if (json_is_string(value)) {
        mse_text_add(&text, json_string_value(value));
    } else if (json_is_number(value)) {
        mse_text_add_exact(&text, json_number_value(value));
    } else if (value != NULL) {
        mse_field_error(&now->errors, name, "expected text or a number");
    }
    const char *field = value == NULL ? NULL : mse_arena_copy(&now->arena, mse_text_string(&text));
    now->arena.failed |= text.failed;
    mse_text_free(&text);
    json_object_del(now->posted, name);
    return field;
}

/* A misspelt field would otherwise give the results of some other request. */
static mse_status finish_taking(exchange *now)
{
    const char *left = json_object_iter_key(json_object_iter(now->posted));
    if (left != NULL) {
        mse_bad_input(&now->errors, "there is no field \"%s\"", left);
    }
    return now->arena.failed ? mse_out_of_memory(&now->errors) : now->errors.status;
}

static mse_status take_procedure(exchange *now, mse_procedure_form *form)
{
    form->name = take_field(now, "name");
    form->like = take_field(now, "like");
    form->description = take_field(now, "description");
    for (mse_procedure_cell cell = 0; cell < MSE_PROCEDURE_CELLS; cell++) {
        form->cells[cell] = take_field(now, mse_procedure_cell_name(cell));
    }
    return finish_taking(now);
}

/* The grid follows the closures that were typed, whatever is wrong with the other fields. */
static void add_grid(exchange *now, const char *closures)
{
    const mse_layout *layout = &now->session->study.fishery->layout;
    double *shares = MSE_NEW(&now->arena, double, layout->calendar.steps * layout->fleets.count);
    mse_text why = {0};
    if (closures != NULL && shares != NULL && mse_closures_parse(layout, closures, shares, &why)) {
        json_object_set_new(now->reply, "closed", mse_closures_json(layout, shares));
    }
    mse_text_free(&why);
}

static mse_status check_procedure(exchange *now)
{
    mse_procedure_form form = {0};
    MSE_TRY(take_procedure(now, &form));
    add_grid(now, form.cells[MSE_CELL_CLOSURES]);
    mse_procedures *checked = NULL;
    MSE_TRY(mse_session_check(now->session, &form, &checked, &now->errors));
    mse_text explanation = {0};
    mse_session_explain(now->session, checked->items, &explanation);
    json_object_set_new(now->reply, "explanation", json_string(mse_text_string(&explanation)));
    mse_text_free(&explanation);
    mse_procedures_free(checked);
    return MSE_OK;
}

static mse_status add_procedure(exchange *now)
{
    mse_procedure_form form = {0};
    MSE_TRY(take_procedure(now, &form));
    const size_t undefined = now->session->latest.undefined_amounts;
    MSE_TRY(mse_session_add_procedure(now->session, &form, &now->errors));
    if (now->session->latest.undefined_amounts > undefined) {
        mse_warn(&now->errors, "a formula gave no number %zu times, and the last limit was kept",
                 now->session->latest.undefined_amounts - undefined);
    }
    return give_state(now);
}

static mse_status add_scenario(exchange *now)
{
    mse_scenario_form form = {.name = take_field(now, "name")};
    for (mse_change change = 0; change < MSE_CHANGES; change++) {
        form.changes[change] = take_field(now, mse_change_name(change));
    }
    MSE_TRY(finish_taking(now));
    MSE_TRY(mse_session_add_scenario(now->session, &form, &now->errors));
    return give_state(now);
}

static mse_status set_hidden(exchange *now, bool is_hidden)
{
    const char *procedure = take_field(now, mse_request_kind_name(MSE_PROCEDURE_REQUEST));
    const char *scenario = take_field(now, mse_request_kind_name(MSE_SCENARIO_REQUEST));
    MSE_TRY(finish_taking(now));
    if ((procedure == NULL) == (scenario == NULL)) {
        return mse_bad_input(&now->errors, "expected the name of one procedure or one scenario");
    }
    MSE_TRY(mse_session_hide(now->session,
                             procedure != NULL ? MSE_PROCEDURE_REQUEST : MSE_SCENARIO_REQUEST,
                             procedure != NULL ? procedure : scenario, is_hidden, &now->errors));
    return give_state(now);
}

static mse_status hide(exchange *now)
{
    return set_hidden(now, true);
}

static mse_status show(exchange *now)
{
    return set_hidden(now, false);
}

typedef struct {
    const char *method, *path, *type;
    mse_status (*perform)(exchange *now);
    bool is_download;
} route;

static const route ROUTES[] = {
    {"GET", "/api/state", JSON_TYPE, give_state, false},
    {"POST", "/api/check", JSON_TYPE, check_procedure, false},
    {"POST", "/api/procedures", JSON_TYPE, add_procedure, false},
    {"POST", "/api/scenarios", JSON_TYPE, add_scenario, false},
    {"POST", "/api/hide", JSON_TYPE, hide, false},
    {"POST", "/api/show", JSON_TYPE, show, false},
    {"GET", "/chart.svg", "image/svg+xml", give_chart, false},
    {"GET", "/table.html", HTML_TYPE, give_table, false},
    {"GET", "/table.css", CSS_TYPE, give_table_style, false},
    {"GET", "/report.html", HTML_TYPE, give_report, false},
    {"GET", "/procedures.csv", CSV_TYPE, give_procedures, true},
    {"GET", "/scenarios.csv", CSV_TYPE, give_scenarios, true},
};

static void write_json(mse_answer *answer, json_t *reply, const mse_errors *errors)
{
    const bool is_whole =
        json_object_set_new(reply, "errors", mse_messages_json(errors, false)) == 0 &&
        json_object_set_new(reply, "warnings", mse_messages_json(errors, true)) == 0;
    char *text = is_whole ? json_dumps(reply, JSON_COMPACT | JSON_REAL_PRECISION(15)) : NULL;
    answer->type = JSON_TYPE;
    mse_text_clear(&answer->body);
    mse_text_add(&answer->body, text != NULL ? text : "");
    answer->body.failed |= text == NULL;
    free(text);
}

mse_answer mse_refusal(unsigned status, const char *reason)
{
    mse_answer answer = {.status = status};
    mse_errors errors = {0};
    json_t *reply = json_object();
    mse_bad_input(&errors, "%s", reason);
    write_json(&answer, reply, &errors);
    json_decref(reply);
    mse_errors_free(&errors);
    return answer;
}

static mse_status perform(const route *chosen, exchange *now)
{
    if (strcmp(chosen->method, "POST") == 0) {
        const mse_question *question = now->question;
        json_error_t problem = {.text = "a list"};
        now->posted = json_loadb(question->body != NULL ? question->body : "", question->body_size,
                                 JSON_REJECT_DUPLICATES, &problem);
        if (!json_is_object(now->posted)) {
            return mse_bad_input(&now->errors, "expected a JSON object%s%s",
                                 now->posted == NULL ? ": " : "", problem.text);
        }
    }
    return chosen->perform(now);
}

static mse_answer follow(const route *chosen, mse_session *session, const mse_question *question)
{
    mse_answer answer = {.status = MHD_HTTP_OK, .type = chosen->type};
    exchange now = {
        .session = session, .question = question, .reply = json_object(), .body = &answer.body};
    const mse_status status = perform(chosen, &now);
    if (status != MSE_OK) {
        answer.status =
            status == MSE_BAD_INPUT ? MHD_HTTP_BAD_REQUEST : MHD_HTTP_INTERNAL_SERVER_ERROR;
    } else if (chosen->is_download) {
        answer.download = chosen->path + 1;
    }
    if (status != MSE_OK || strcmp(chosen->type, JSON_TYPE) == 0) {
        write_json(&answer, now.reply, &now.errors);
    }
    json_decref(now.posted);
    json_decref(now.reply);
    mse_arena_free(&now.arena);
    mse_errors_free(&now.errors);
    return answer;
}

/* The page is part of the program: no address leads to the disk. */
static const mse_file *page_file(const char *path)
{
    const char *name = strcmp(path, "/") == 0 ? "/index.html" : path;
    for (size_t index = 0; name[0] == '/' && index < mse_page_files.count; index++) {
        if (strcmp(mse_page_files.files[index].name, name + 1) == 0) {
            return &mse_page_files.files[index];
        }
    }
    return NULL;
}

static mse_answer give_page_file(const mse_file *file)
{
    const char *extension = strrchr(file->name, '.');
    mse_answer answer = {.status = MHD_HTTP_OK, .type = "text/javascript; charset=utf-8"};
    if (strcmp(extension, ".js") != 0) {
        answer.type = strcmp(extension, ".css") == 0 ? CSS_TYPE : HTML_TYPE;
    }
    mse_text_add_span(&answer.body, file->bytes, file->size);
    return answer;
}

mse_answer mse_answer_question(mse_session *session, const mse_question *question)
{
    const route *chosen = NULL;
    for (size_t index = 0; index < MSE_COUNT(ROUTES); index++) {
        chosen = strcmp(ROUTES[index].path, question->path) == 0 ? &ROUTES[index] : chosen;
    }
    const mse_file *file = page_file(question->path);
    if (chosen == NULL && file == NULL) {
        return mse_refusal(MHD_HTTP_NOT_FOUND, "there is nothing at this address");
    }
    const char *allowed = chosen != NULL ? chosen->method : "GET";
    if (strcmp(strcmp(question->method, "HEAD") == 0 ? "GET" : question->method, allowed) != 0) {
        mse_answer answer =
            mse_refusal(MHD_HTTP_METHOD_NOT_ALLOWED, "this address takes another method");
        answer.allowed = allowed;
        return answer;
    }
    return chosen != NULL ? follow(chosen, session, question) : give_page_file(file);
}
