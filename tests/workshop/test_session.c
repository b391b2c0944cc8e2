/* Requests and their answers, without a socket. */
#include <string.h>

#include "tests/workshop/venue.h"

#define ACCEPT(place, path, json) ASSERT_CONTAINS(post(place, path, json).body, "\"errors\":[]")

static size_t computed(const venue *place)
{
    return place->session->latest.cases - place->session->latest.reused_cases;
}

static const char *summary_of(const char *database)
{
    const program_result result = RUN_PROGRAM("summary", database, "--format", "csv");
    CU_ASSERT_EQUAL(result.exit_code, 0);
    return result.output;
}

static void assert_same_as_run(mse_folder folder)
{
    venue *place = open_venue(folder);
    ACCEPT(place, "/api/procedures", "{'name':'early','like':'rest','vessels':1,'tac':'0.8*MSY'}");
    ACCEPT(place, "/api/scenarios",
           "{'name':'lean','price_change':-20,'cost_change':'15%','recruitment_change':'-30'}");
    CU_ASSERT(mse_session_warm(place->session, NULL, NULL));
    ACCEPT(place, "/api/procedures", "{'name':'=1+1','like':'steady','close_below':420}");
    folder =
        test_folder_with(folder, "procedures.csv", get(place, "/procedures.csv", NULL, NULL).body);
    folder =
        test_folder_with(folder, "scenarios.csv", get(place, "/scenarios.csv", NULL, NULL).body);
    close_venue(place);
    const char *replicates = test_format("%d", VENUE_REPLICATES);
    const program_result run = RUN_PROGRAM("run", test_save_folder(folder, "downloaded"),
                                           "--replicates", replicates, "--threads", "1");
    CU_ASSERT_EQUAL(run.exit_code, 0);
    ASSERT_CONTAINS(summary_of("results.sqlite"), "lean,'=1+1,all,profit,20,");
    ASSERT_TEXT(summary_of("workshop.sqlite"), summary_of("results.sqlite"));
}

static void requests_give_the_numbers_of_run(void)
{
    /* The deviation's row comes after the scenarios' rows, so each new scenario moves it. */
    assert_same_as_run(
        test_folder_with(bay(), "recruitment.csv", "year,deviation,sd\n2002,0.1,0.2\n"));
}

static void so_they_do_beside_a_scenario_with_its_own_past(void)
{
    assert_same_as_run(test_folder_with(bay(), "scenarios.csv",
                                        "value;Scenario;parameter;distribution;sd;notes\n"
                                        "0,45;slow;growth_r;lognormal;0,125;\"a; b, c\"\n"));
}

static void a_request_computes_only_its_own_cases(void)
{
    venue *place = open_venue(bay());
    CU_ASSERT_EQUAL(computed(place), 4);
    ACCEPT(place, "/api/procedures", "{'name':'half','like':'steady','effort':150}");
    CU_ASSERT_EQUAL(computed(place), 2);
    ASSERT_CLOSE(mean_of(place, "base", "half", "effort"),
                 mean_of(place, "base", "steady", "effort") / 2, 1e-9);
    ACCEPT(place, "/api/scenarios", "{'name':'cheap','price_change':-25}");
    CU_ASSERT_EQUAL(computed(place), 3);
    ACCEPT(place, "/api/hide", "{'scenario':'cheap'}");
    CU_ASSERT_EQUAL(computed(place), 0);
    ACCEPT(place, "/api/show", "{'scenario':'cheap'}");
    CU_ASSERT_EQUAL(computed(place), 0);
    close_venue(place);
}

static void each_change_scales_what_it_names(void)
{
    const char *parameters = mse_folder_find((mse_folder[]){bay()}, "parameters.csv")->bytes;
    venue *place = open_venue(test_folder_with(
        bay(), "parameters.csv", test_format("%sprice_multiplier,2,,,,\n", parameters)));
    ACCEPT(place, "/api/scenarios", "{'name':'cheap','price_change':-25}");
    ACCEPT(place, "/api/scenarios", "{'name':'dear','cost_change':100}");
    ACCEPT(place, "/api/scenarios", "{'name':'poor','recruitment_change':-50}");
    const double caught = mean_of(place, "base", "steady", "catch_t");
    ASSERT_CLOSE(mean_of(place, "cheap", "steady", "revenue"), 1000 * caught * 15 * 2 * 0.75, 1e-9);
    ASSERT_CLOSE(mean_of(place, "dear", "steady", "profit"),
                 mean_of(place, "dear_fuel", "steady", "profit"), 1e-12);
    CU_ASSERT(mean_of(place, "poor", "steady", "catch_t") < 0.99 * caught);
    close_venue(place);
}

static void requests_survive_a_restart(void)
{
    venue *place = open_venue(bay());
    ACCEPT(place, "/api/procedures", "{'name':'kept','effort':100,'description':'For Monday'}");
    ACCEPT(place, "/api/procedures", "{'name':'spare','like':'kept','closures':'deep: Jan'}");
    ACCEPT(place, "/api/scenarios", "{'name':'cheap','price_change':-12.5}");
    ACCEPT(place, "/api/hide", "{'procedure':'spare'}");
    ACCEPT(place, "/api/hide", "{'procedure':'rest'}");
    const char *before = strstr(get(place, "/api/state", NULL, NULL).body, "\"replicates\"");
    close_venue(place);

    place = open_venue(bay());
    CU_ASSERT_EQUAL(computed(place), 0);
    ASSERT_TEXT(strstr(get(place, "/api/state", NULL, NULL).body, "\"replicates\""), before);
    ASSERT_CONTAINS(get(place, "/procedures.csv", NULL, NULL).body, "For Monday");
    CU_ASSERT_PTR_NULL(strstr(get(place, "/procedures.csv", NULL, NULL).body, "spare"));
    CU_ASSERT(isnan(mean_of(place, "base", "rest", "catch_t")));
    ACCEPT(place, "/api/show", "{'procedure':'spare'}");
    CU_ASSERT(mean_of(place, "cheap", "spare", "catch_t") > 0);
    close_venue(place);
}

static void changed_tables_run_the_requests_again_or_leave_them_out(void)
{
    venue *place = open_venue(bay());
    ACCEPT(place, "/api/procedures", "{'name':'kept','effort':100}");
    ACCEPT(place, "/api/procedures", "{'name':'lost','effort':100,'closures':'inshore: Jan'}");
    const double revenue = mean_of(place, "base", "kept", "revenue");
    close_venue(place);

    mse_folder folder = test_folder_with(bay(), "prices.csv", "from_length,price\n0,30\n");
    place = open_venue(
        test_folder_with(folder, "fleets.csv", "fleet,region\nnorth,bay\nsouth,bay\ndeep,bay\n"));
    ASSERT_REPORTED(&place->messages, "the saved procedure \"lost\" is left out: unknown fleet");
    CU_ASSERT_EQUAL(place->session->latest.reused_cases, 0);
    ASSERT_CLOSE(mean_of(place, "base", "kept", "revenue"), 2 * revenue, 1e-12);
    close_venue(place);
}

static void each_mistake_names_its_field(void)
{
    static const char *const cases[][4] = {
        {"procedures", "{}", "name", "expected a name"},
        {"procedures", "{'name':'STEADY','effort':1}", "name", "there is already a procedure"},
        {"procedures", "{'name':'a','like':'nobody'}", "like", "there is no procedure"},
        {"procedures", "{'name':'a','vessels':-1}", "vessels", "expected a number above 0"},
        {"procedures", "{'name':'a','tac':'1\\n+'}", "tac", ""},
        {"procedures", "{'name':'a','effort':'2*x'}", "effort", "x has no value"},
        {"procedures", "{'name':'a','closures':'east: Jan'}", "closures", "unknown fleet"},
        {"procedures", "{'name':'a','effort':[1]}", "effort", "expected text or a number"},
        {"procedures", "{'name':'a','efort':1}", "", "there is no field"},
        {"procedures", "[]", "", "expected a JSON object"},
        {"procedures", "{'name':", "", "expected a JSON object"},
        {"scenarios", "{'name':'a'}", "price_change", "expected a change in price"},
        {"scenarios", "{'name':'a','cost_change':-100}", "cost_change", "expected a change in per"},
        {"scenarios", "{'name':'base','cost_change':1}", "name", "there is already a scenario"},
        {"scenarios", "{'name':'All','cost_change':1}", "name", "expected a name"},
        {"scenarios", "{'name':'NA'}", "name", "expected a name"},
        {"hide", "{'procedure':'steady'}", "name", "the others are compared with"},
        {"hide", "{'scenario':'nothing'}", "name", "there is no scenario"},
        {"show", "{}", "", "expected the name of one"},
    };
    venue *place = open_venue(bay());
    const char *before = get(place, "/api/state", NULL, NULL).body;
    for (size_t index = 0; index < MSE_COUNT(cases); index++) {
        const heard reply = post(place, test_format("/api/%s", cases[index][0]), cases[index][1]);
        CU_ASSERT_EQUAL(reply.status, 400);
        ASSERT_CONTAINS(reply.body, test_format("\"errors\":[{\"field\":\"%s\",\"text\":\"%s",
                                                cases[index][2], cases[index][3]));
    }
    ASSERT_CONTAINS(post(place, "/api/procedures", test_format("{'name':'%065d'}", 1)).body,
                    "expected a shorter name");
    ASSERT_TEXT(get(place, "/api/state", NULL, NULL).body, before);
    close_venue(place);
}

static void a_check_explains_and_runs_nothing(void)
{
    venue *place = open_venue(bay());
    const int64_t run = place->session->latest.run;
    const heard sound =
        post(place, "/api/check", "{'name':'a','like':'rest','closures':'south 25%: Dec'}");
    ASSERT_CONTAINS(sound.body, "300 nights");
    ASSERT_CONTAINS(sound.body, "0.0],[0.0,0.25,0.0,");
    ASSERT_CONTAINS(post(place, "/api/check", "{'name':'a','like':'rest','effort':''}").body,
                    "\"warnings\":[{\"field\":\"effort\"");
    CU_ASSERT_EQUAL(place->session->latest.run, run);
    close_venue(place);
}

static bool refuse(void *context, size_t done, size_t total)
{
    (void)context;
    return done == total;
}

static bool once(void *calls)
{
    return ++*(int *)calls > 1;
}

static void a_stopped_request_changes_nothing(void)
{
    venue *place = open_venue(bay());
    const char *before = get(place, "/api/state", NULL, NULL).body;
    place->session->progress.report = refuse;
    CU_ASSERT_EQUAL(post(place, "/api/procedures", "{'name':'a','effort':1}").status, 500);
    CU_ASSERT_EQUAL(post(place, "/api/scenarios", "{'name':'a','cost_change':1}").status, 500);
    ASSERT_TEXT(get(place, "/api/state", NULL, NULL).body, before);
    place->session->progress.report = NULL;
    ACCEPT(place, "/api/procedures", "{'name':'a','effort':1}");
    close_venue(place);
}

static void warming_resumes_where_it_stopped(void)
{
    close_venue(open_venue(bay()));
    venue *place = open_venue(bay());
    int calls = 0;
    CU_ASSERT_FALSE(mse_session_warm(place->session, once, &calls));
    CU_ASSERT(mse_session_warm(place->session, once, &calls));
    CU_ASSERT(mse_session_warm(place->session, once, &calls));
    CU_ASSERT_EQUAL(calls, 2);
    close_venue(place);
}

static void names_stay_text(void)
{
    static const char *const markup[] = {"/chart.svg", "/table.html", "/report.html"};
    venue *place = open_venue(bay());
    ACCEPT(place, "/api/procedures", "{'name':'<script>','effort':1,'description':'=2+2'}");
    ACCEPT(place, "/api/scenarios", "{'name':'=1+1','cost_change':1}");
    for (size_t index = 0; index < MSE_COUNT(markup); index++) {
        const char *body = get(place, markup[index], NULL, NULL).body;
        ASSERT_CONTAINS(body, "&lt;script&gt;");
        CU_ASSERT_PTR_NULL(strstr(body, "<script"));
    }
    ASSERT_CONTAINS(get(place, "/procedures.csv", NULL, NULL).body, "'=2+2");
    ASSERT_CONTAINS(get(place, "/scenarios.csv", NULL, NULL).body, "'=1+1");
    close_venue(place);
}

static void only_the_routes_and_a_whole_page_are_served(void)
{
    venue *place = open_venue(bay());
    ASSERT_CONTAINS(get(place, "/", NULL, NULL).body, "<!DOCTYPE html>");
    for (mse_procedure_cell cell = 0; cell < MSE_PROCEDURE_CELLS; cell++) {
        ASSERT_CONTAINS(get(place, "/", NULL, NULL).body,
                        test_format("name=\"%s\"", mse_procedure_cell_name(cell)));
    }
    CU_ASSERT_EQUAL(get(place, "/main.js", NULL, NULL).status, 200);
    CU_ASSERT_EQUAL(get(place, "/../main.js", NULL, NULL).status, 404);
    CU_ASSERT_EQUAL(get(place, test_path("workshop.sqlite"), NULL, NULL).status, 404);
    CU_ASSERT_EQUAL(get(place, "", NULL, NULL).status, 404);
    CU_ASSERT_EQUAL(get(place, "/api/procedures", NULL, NULL).status, 405);
    CU_ASSERT_EQUAL(post(place, "/", "{}").status, 405);
    ASSERT_CONTAINS(get(place, "/chart.svg", "name", "boxs").body, "did you mean");
    ASSERT_CONTAINS(get(place, "/chart.svg", "scenario", "\xff").body, "\"errors\":[{");
    CU_ASSERT_PTR_NULL(strstr(get(place, "/table.html", "scenario", "base").body, "dear_fuel"));
    close_venue(place);
}

int main(void)
{
    return RUN_TESTS(TEST(requests_give_the_numbers_of_run),
                     TEST(so_they_do_beside_a_scenario_with_its_own_past),
                     TEST(a_request_computes_only_its_own_cases),
                     TEST(each_change_scales_what_it_names), TEST(requests_survive_a_restart),
                     TEST(changed_tables_run_the_requests_again_or_leave_them_out),
                     TEST(each_mistake_names_its_field), TEST(a_check_explains_and_runs_nothing),
                     TEST(a_stopped_request_changes_nothing),
                     TEST(warming_resumes_where_it_stopped), TEST(names_stay_text),
                     TEST(only_the_routes_and_a_whole_page_are_served));
}
