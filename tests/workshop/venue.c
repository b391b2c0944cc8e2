#include "tests/workshop/venue.h"

#include <string.h>

#include "results_db/queries.h"

mse_folder bay(void)
{
    return test_example("../tests/workshop/bay");
}

venue *load_venue(mse_folder folder)
{
    static const size_t in_order[] = {0, 1, 2, 3};
    venue *place = MSE_NEW(test_arena(), venue, 1);
    mse_errors *errors = &place->messages;
    REQUIRE_OK(mse_fishery_load(&place->fishery, &folder, errors), errors);
    REQUIRE_OK(mse_procedures_load(&place->procedures, mse_folder_find(&folder, "procedures.csv"),
                                   &place->fishery->layout, errors),
               errors);
    REQUIRE_OK(mse_database_open(&place->database, test_path("workshop.sqlite"), MSE_WRITE, errors),
               errors);
    CU_ASSERT_FATAL(place->fishery->scenario_names.count <= MSE_COUNT(in_order));
    place->study = (mse_study){.fishery = place->fishery,
                               .procedures = place->procedures->items,
                               .procedure_count = place->procedures->count,
                               .scenarios = in_order,
                               .scenario_count = place->fishery->scenario_names.count,
                               .seed = 1,
                               .replicates = VENUE_REPLICATES,
                               .threads = 1};
    return place;
}

venue *open_venue(mse_folder folder)
{
    venue *place = load_venue(folder);
    REQUIRE_OK(mse_session_open(&place->session, &place->study, place->database, (mse_recording){0},
                                &place->messages),
               &place->messages);
    return place;
}

void close_venue(venue *place)
{
    mse_session_close(place->session);
    mse_database_close(place->database);
    mse_procedures_free(place->procedures);
    mse_fishery_free(place->fishery);
    mse_errors_free(&place->messages);
}

static heard hear(const venue *place, mse_question question)
{
    mse_answer answer = mse_answer_question(place->session, &question);
    const heard result = {answer.status, test_format("%s", mse_text_string(&answer.body))};
    mse_text_free(&answer.body);
    return result;
}

heard get(const venue *place, const char *path, const char *argument, const char *value)
{
    const mse_query_argument query = {argument, value};
    return hear(place, (mse_question){"GET", path, &query, argument != NULL ? 1 : 0, NULL, 0});
}

static const char *double_quoted(const char *json)
{
    char *copy = MSE_NEW(test_arena(), char, strlen(json) + 1);
    for (size_t at = 0; json[at] != '\0'; at++) {
        copy[at] = (char)(json[at] == '\'' ? '"' : json[at]);
    }
    return copy;
}

heard post(const venue *place, const char *path, const char *json)
{
    return hear(place, (mse_question){"POST", path, NULL, 0, double_quoted(json), strlen(json)});
}

double mean_of(const venue *place, const char *scenario, const char *procedure, const char *measure)
{
    const mse_summary_row *rows = NULL;
    size_t count = 0;
    mse_errors errors = {0};
    REQUIRE_OK(mse_query_summary(place->database, place->session->latest.run, &rows, &count,
                                 test_arena(), &errors),
               &errors);
    for (const mse_summary_row *row = rows; row < rows + count; row++) {
        if (strcmp(row->scenario, scenario) == 0 && strcmp(row->procedure, procedure) == 0 &&
            strcmp(row->measure, measure) == 0) {
            return row->mean;
        }
    }
    return NAN;
}
