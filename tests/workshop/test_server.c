/* The guards and the queue, against a server of the test's own on loopback. */
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "tests/workshop/venue.h"
#include "workshop/guards.h"
#include "workshop/server.h"

#define OWN_HOST "Host: localhost\r\n"
#define AS_JSON OWN_HOST "Content-Type: application/json\r\n"

typedef struct {
    venue *place;
    mse_server *server;
    const char *link;
    uint16_t port;
    pthread_t thread;
    atomic_bool goes_on;
    mse_status status;
} host;

static bool goes_on(void *running)
{
    return atomic_load(&((host *)running)->goes_on);
}

static void *answer(void *context)
{
    host *running = context;
    running->status = mse_server_run(running->server, running->place->session, goes_on, running,
                                     &running->place->messages);
    return NULL;
}

static host *start(bool wants_token)
{
    host *running = MSE_NEW(test_arena(), host, 1);
    running->place = open_venue(bay());
    mse_errors *errors = &running->place->messages;
    mse_address address;
    CU_ASSERT_FATAL(mse_address_parse(&address, "localhost", 0));
    REQUIRE_OK(mse_server_open(&running->server, &address, wants_token, errors), errors);
    mse_text link = {0};
    mse_server_write_links(running->server, &link);
    running->link = test_format("%s", link.data);
    running->port = (uint16_t)strtoul(strrchr(link.data, ':') + 1, NULL, 10);
    mse_text_free(&link);
    atomic_store(&running->goes_on, true);
    CU_ASSERT_EQUAL_FATAL(pthread_create(&running->thread, NULL, answer, running), 0);
    return running;
}

static void stop(host *running)
{
    atomic_store(&running->goes_on, false);
    pthread_join(running->thread, NULL);
    CU_ASSERT_EQUAL(running->status, MSE_OK);
    mse_server_close(running->server);
    close_venue(running->place);
}

/* Gives the connection, without waiting for the answer. */
static int call(const host *running, const char *line, const char *headers, const char *body)
{
    const char *request =
        test_format("%s HTTP/1.1\r\nConnection: close\r\n%s\r\n%s", line, headers, body);
    mse_address address;
    const int connection = socket(AF_INET, SOCK_STREAM, 0);
    CU_ASSERT_FATAL(mse_address_parse(&address, "127.0.0.1", running->port));
    CU_ASSERT_EQUAL_FATAL(connect(connection, &address.any, mse_address_size(&address)), 0);
    CU_ASSERT_EQUAL(write(connection, request, strlen(request)), (ssize_t)strlen(request));
    return connection;
}

static const char *await(int connection)
{
    const char *reply = "";
    char piece[BUFSIZ];
    for (ssize_t size = 0; (size = read(connection, piece, sizeof piece)) > 0;) {
        reply = test_format("%s%.*s", reply, (int)size, piece);
    }
    close(connection);
    return reply;
}

#define ASSERT_STATUS(running, line, headers, status)                                              \
    ASSERT_CONTAINS(await(call(running, line, headers, "")), "HTTP/1.1 " status)

static void foreign_hosts_and_origins_are_refused(void)
{
    host *running = start(false);
    ASSERT_TEXT(running->link, test_format("http://127.0.0.1:%d/\n", running->port));
    const char *page = await(call(running, "GET /", "Host: 127.0.0.1:9\r\n", ""));
    ASSERT_CONTAINS(page, "HTTP/1.1 200");
    ASSERT_CONTAINS(page, "Content-Security-Policy: default-src 'none'; script-src 'self';");
    ASSERT_STATUS(running, "GET /", OWN_HOST "Origin: http://localhost\r\n", "200");
    ASSERT_STATUS(running, "GET /", "Host: other.invalid\r\n", "403");
    ASSERT_STATUS(running, "GET /", "Host: localhost.invalid:80\r\n", "403");
    ASSERT_STATUS(running, "GET /", "", "403");
    ASSERT_STATUS(running, "GET /", OWN_HOST "Origin: http://other.invalid\r\n", "403");
    ASSERT_STATUS(running, "GET /", OWN_HOST "Origin: http://localhost:9\r\n", "403");
    ASSERT_STATUS(running, "POST /api/hide", AS_JSON "Origin: null\r\n", "403");
    ASSERT_STATUS(running, "POST /api/hide", OWN_HOST "Content-Type: text/plain\r\n", "415");
    ASSERT_STATUS(running, "GET /%2e%2e/workshop.sqlite", OWN_HOST, "404");
    stop(running);
}

static void bodies_have_a_limit(void)
{
    host *running = start(false);
    const char *fits = test_format("%-*s", MSE_MAX_BODY_BYTES, "{\"procedure\":\"rest\"}");
    const char *chunked = AS_JSON "Transfer-Encoding: chunked\r\n";
    const char *chunks = test_format("%x\r\n%s\r\n1\r\n \r\n0\r\n\r\n", MSE_MAX_BODY_BYTES, fits);
    ASSERT_STATUS(running, "POST /api/hide", AS_JSON "Content-Length: 65537\r\n", "413");
    ASSERT_CONTAINS(await(call(running, "POST /api/hide", chunked, chunks)), "HTTP/1.1 413");
    ASSERT_CONTAINS(
        await(call(running, "POST /api/hide", AS_JSON "Content-Length: 65536\r\n", fits)),
        "HTTP/1.1 200");
    stop(running);
}

static void a_token_is_required_once_there_is_one(void)
{
    host *running = start(true);
    const char *token = test_format("%.24s", strstr(running->link, "?token=") + strlen("?token="));
    const char *cookie = test_format("trawlmse_%d=%s", running->port, token);
    ASSERT_STATUS(running, "GET /", OWN_HOST, "401");
    ASSERT_STATUS(running, "GET /procedures.csv?token=", OWN_HOST, "401");
    ASSERT_STATUS(running, test_format("GET /?token=%.23sx", token), OWN_HOST, "401");
    ASSERT_CONTAINS(await(call(running, test_format("GET /?token=%s", token), OWN_HOST, "")),
                    test_format("Set-Cookie: %s;", cookie));
    ASSERT_STATUS(running, "GET /api/state", test_format(OWN_HOST "Cookie: %s\r\n", cookie), "200");
    stop(running);

    running = start(true);
    CU_ASSERT_PTR_NULL(strstr(running->link, token));
    stop(running);
}

/* These are only read: nothing listens on them, and nothing is sent to them. */
static void only_loopback_goes_without_a_token(void)
{
    static const struct {
        const char *text;
        bool is_loopback, is_any;
    } cases[] = {{"127.0.0.1", true, false}, {"127.9.9.9", true, false},
                 {"::1", true, false},       {"0.0.0.0", false, true},
                 {"::", false, true},        {"192.0.2.127", false, false}};
    mse_address address;
    for (size_t index = 0; index < MSE_COUNT(cases); index++) {
        CU_ASSERT_FATAL(mse_address_parse(&address, cases[index].text, 0));
        CU_ASSERT_EQUAL(mse_address_is_loopback(&address), cases[index].is_loopback);
        CU_ASSERT_EQUAL(mse_address_is_any(&address), cases[index].is_any);
    }
    mse_visit visit = {.method = "GET", .host = "192.0.2.1:8080", .reached = "192.0.2.1"};
    CU_ASSERT_EQUAL(mse_judge_visit(&visit, NULL).status, 0);
    visit.host = "192.0.2.11:8080";
    CU_ASSERT_EQUAL(mse_judge_visit(&visit, NULL).status, 403);
}

static void simultaneous_requests_wait_their_turn(void)
{
    enum { CALLERS = 6 };
    host *running = start(false);
    int connections[CALLERS];
    for (int caller = 0; caller < CALLERS; caller++) {
        const char *body = test_format("{\"name\":\"n%d\",\"effort\":%d}", caller, 10 + caller);
        connections[caller] =
            call(running, "POST /api/procedures",
                 test_format(AS_JSON "Content-Length: %zu\r\n", strlen(body)), body);
    }
    for (int caller = 0; caller < CALLERS; caller++) {
        ASSERT_CONTAINS(await(connections[caller]), "HTTP/1.1 200");
    }
    stop(running);
    venue *place = open_venue(bay());
    for (int caller = 0; caller < CALLERS; caller++) {
        ASSERT_CLOSE(mean_of(place, "base", test_format("n%d", caller), "effort"), 10 + caller,
                     1e-9);
    }
    close_venue(place);
}

static void the_program_says_why_it_cannot_listen(void)
{
    host *running = start(false);
    const char *folder = test_save_folder(bay(), "bay");
    const program_result taken =
        RUN_PROGRAM("serve", folder, "--port", test_format("%d", running->port));
    CU_ASSERT_EQUAL(taken.exit_code, MSE_FAILED);
    ASSERT_CONTAINS(taken.messages, "choose another --port");
    const program_result named = RUN_PROGRAM("serve", folder, "--listen", "everywhere");
    CU_ASSERT_EQUAL(named.exit_code, MSE_BAD_INPUT);
    ASSERT_CONTAINS(named.messages, "expected a numeric address");
    stop(running);
}

int main(void)
{
    return RUN_TESTS(
        TEST(foreign_hosts_and_origins_are_refused), TEST(bodies_have_a_limit),
        TEST(a_token_is_required_once_there_is_one), TEST(only_loopback_goes_without_a_token),
        TEST(simultaneous_requests_wait_their_turn), TEST(the_program_says_why_it_cannot_listen));
}
