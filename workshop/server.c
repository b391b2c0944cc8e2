#include "workshop/server.h"

#include <errno.h>
#include <ifaddrs.h>
#include <microhttpd.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/random.h>
#include <unistd.h>

#include "workshop/guards.h"
#include "workshop/routes.h"

enum {
    TOKEN_BYTES = 12,
    HEADER_ROOM = 128,
    MOST_CONNECTIONS = 512,
    IDLE_SECONDS = 120,
    WAIT_MILLISECONDS = 200
};

/* Only the page's own scripts run. The report and the charts carry their styles within them. */
static const char CONTENT_POLICY[] =
    "default-src 'none'; script-src 'self'; connect-src 'self'; style-src 'self' 'unsafe-inline'; "
    "img-src 'self' data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

struct mse_server {
    mse_address address;
    int socket; /* until the daemon takes it over, and then -1 */
    struct MHD_Daemon *daemon;
    char token[2 * TOKEN_BYTES + 1]; /* "" for none */
    char cookie_name[32];            /* with the port, since cookies do not tell ports apart */
    mse_session *session;
    bool (*goes_on)(void *context);
    void *context;
};

/* What is kept of a request while its body arrives. */
typedef struct {
    mse_text body;
    bool is_too_large;
} arrival;

static const char *header(struct MHD_Connection *connection, const char *name)
{
    return MHD_lookup_connection_value(connection, MHD_HEADER_KIND, name);
}

static const char *token_in_link(struct MHD_Connection *connection)
{
    return MHD_lookup_connection_value(connection, MHD_GET_ARGUMENT_KIND, "token");
}

static mse_verdict judge(const mse_server *server, struct MHD_Connection *connection,
                         const char *method)
{
    const union MHD_ConnectionInfo *info =
        MHD_get_connection_info(connection, MHD_CONNECTION_INFO_CONNECTION_FD);
    mse_address reached = server->address;
    socklen_t size = sizeof reached;
    if (info != NULL) {
        getsockname(info->connect_fd, &reached.any, &size);
    }
    mse_text host = {0};
    mse_address_write(&reached, &host);
    const char *token = token_in_link(connection);
    const mse_visit visit = {.method = method,
                             .host = header(connection, MHD_HTTP_HEADER_HOST),
                             .origin = header(connection, MHD_HTTP_HEADER_ORIGIN),
                             .content_type = header(connection, MHD_HTTP_HEADER_CONTENT_TYPE),
                             .content_length = header(connection, MHD_HTTP_HEADER_CONTENT_LENGTH),
                             .token = token != NULL
                                          ? token
                                          : MHD_lookup_connection_value(connection, MHD_COOKIE_KIND,
                                                                        server->cookie_name),
                             .reached = host.failed ? "localhost" : host.data};
    const mse_verdict verdict =
        mse_judge_visit(&visit, server->token[0] != '\0' ? server->token : NULL);
    mse_text_free(&host);
    return verdict;
}

/* Frees the answer. `cookie` may be NULL. */
static enum MHD_Result send_answer(struct MHD_Connection *connection, mse_answer answer,
                                   const char *cookie)
{
    struct MHD_Response *response =
        answer.body.failed ? NULL
                           : MHD_create_response_from_buffer(answer.body.length, answer.body.data,
                                                             MHD_RESPMEM_MUST_COPY);
    mse_text_free(&answer.body);
    if (response == NULL) {
        return MHD_NO;
    }
    char disposition[HEADER_ROOM] = "";
    if (answer.download != NULL) {
        snprintf(disposition, sizeof disposition, "attachment; filename=\"%s\"", answer.download);
    }
    const char *const headers[][2] = {
        {"Content-Type", answer.type},
        {"Content-Disposition", answer.download != NULL ? disposition : NULL},
        {"Allow", answer.allowed},
        {"Set-Cookie", cookie},
        {"Content-Security-Policy", CONTENT_POLICY},
        {"Cross-Origin-Resource-Policy", "same-origin"},
        {"X-Content-Type-Options", "nosniff"},
        {"Referrer-Policy", "same-origin"},
        {"Cache-Control", "no-store"},
    };
    for (size_t index = 0; index < MSE_COUNT(headers); index++) {
        if (headers[index][1] != NULL) {
            MHD_add_response_header(response, headers[index][0], headers[index][1]);
        }
    }
    const enum MHD_Result queued = MHD_queue_response(connection, answer.status, response);
    MHD_destroy_response(response);
    return queued;
}

static enum MHD_Result refuse(struct MHD_Connection *connection, mse_verdict verdict)
{
    return send_answer(connection, mse_refusal(verdict.status, verdict.reason), NULL);
}

static enum MHD_Result note_argument(void *next, enum MHD_ValueKind kind, const char *name,
                                     const char *value)
{
    (void)kind;
    *(*(mse_query_argument **)next)++ = (mse_query_argument){name, value != NULL ? value : ""};
    return MHD_YES;
}

static enum MHD_Result answer_whole(const mse_server *server, struct MHD_Connection *connection,
                                    mse_question question)
{
    question.argument_count =
        (size_t)MHD_get_connection_values(connection, MHD_GET_ARGUMENT_KIND, NULL, NULL);
    mse_query_argument *arguments = calloc(question.argument_count + 1, sizeof *arguments);
    if (arguments == NULL) {
        return MHD_NO;
    }
    mse_query_argument *next = arguments;
    MHD_get_connection_values(connection, MHD_GET_ARGUMENT_KIND, note_argument, &next);
    question.arguments = arguments;
    const mse_answer answer = mse_answer_question(server->session, &question);
    free(arguments);
    /* The token in the link lets in the page, and the cookie then lets in what the page asks for.
     */
    char cookie[HEADER_ROOM];
    snprintf(cookie, sizeof cookie, "%s=%s; Path=/; HttpOnly; SameSite=Strict", server->cookie_name,
             server->token);
    const bool has_token = server->token[0] != '\0' && token_in_link(connection) != NULL;
    return send_answer(connection, answer, has_token ? cookie : NULL);
}

/* Called once with the headers, once for each piece of the body, and once at the end. */
static enum MHD_Result receive(void *context, struct MHD_Connection *connection, const char *path,
                               const char *method, const char *version, const char *piece,
                               size_t *piece_size, void **kept)
{
    (void)version;
    arrival *so_far = *kept;
    if (so_far == NULL) {
        const mse_verdict verdict = judge(context, connection, method);
        if (verdict.status != 0) {
            return refuse(connection, verdict);
        }
        *kept = calloc(1, sizeof(arrival));
        return *kept != NULL ? MHD_YES : MHD_NO;
    }
    if (*piece_size > 0) {
        /* A body in chunks does not say its length. It can be refused only once it has ended. */
        so_far->is_too_large |= so_far->body.length + *piece_size > MSE_MAX_BODY_BYTES;
        if (!so_far->is_too_large) {
            mse_text_add_span(&so_far->body, piece, *piece_size);
        }
        *piece_size = 0;
        return so_far->body.failed ? MHD_NO : MHD_YES;
    }
    if (so_far->is_too_large) {
        return refuse(connection, mse_too_large);
    }
    return answer_whole(context, connection,
                        (mse_question){.method = method,
                                       .path = path,
                                       .body = so_far->body.data,
                                       .body_size = so_far->body.length});
}

static void forget(void *context, struct MHD_Connection *connection, void **kept,
                   enum MHD_RequestTerminationCode ending)
{
    (void)context;
    (void)connection;
    (void)ending;
    arrival *so_far = *kept;
    if (so_far != NULL) {
        mse_text_free(&so_far->body);
        free(so_far);
    }
}

static mse_status make_token(mse_server *server, mse_errors *errors)
{
    unsigned char bytes[TOKEN_BYTES];
    if (getrandom(bytes, sizeof bytes, 0) != (ssize_t)sizeof bytes) {
        return mse_fail(errors, "cannot make a token: %s", strerror(errno));
    }
    for (size_t at = 0; at < TOKEN_BYTES; at++) {
        snprintf(&server->token[2 * at], 3, "%02x", bytes[at]);
    }
    return MSE_OK;
}

static mse_status listen_at(mse_server *server, mse_errors *errors)
{
    const int yes = 1;
    mse_address *address = &server->address;
    socklen_t size = mse_address_size(address);
    const int fd = socket(address->any.sa_family, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
    server->socket = fd;
    if (fd >= 0 && setsockopt(fd, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes) == 0 &&
        (address->any.sa_family != AF_INET6 ||
         setsockopt(fd, IPPROTO_IPV6, IPV6_V6ONLY, &yes, sizeof yes) == 0) &&
        bind(fd, &address->any, size) == 0 && listen(fd, SOMAXCONN) == 0 &&
        getsockname(fd, &address->any, &size) == 0) {
        return MSE_OK;
    }
    const int cause = errno;
    mse_text host = {0};
    mse_address_write(address, &host);
    mse_fail(errors, "cannot listen on %s:%d: %s%s", mse_text_string(&host),
             mse_address_port(address), strerror(cause),
             cause == EADDRINUSE ? "; choose another --port, or 0 for any free one" : "");
    mse_text_free(&host);
    return MSE_FAILED;
}

mse_status mse_server_open(mse_server **server, const mse_address *address, bool wants_token,
                           mse_errors *errors)
{
    *server = NULL;
    mse_server *opened = calloc(1, sizeof *opened);
    if (opened == NULL) {
        return mse_out_of_memory(errors);
    }
    opened->address = *address;
    mse_status status = listen_at(opened, errors);
    if (status == MSE_OK && (wants_token || !mse_address_is_loopback(address))) {
        status = make_token(opened, errors);
    }
    if (status != MSE_OK) {
        mse_server_close(opened);
        return status;
    }
    snprintf(opened->cookie_name, sizeof opened->cookie_name, "trawlmse_%d",
             mse_address_port(&opened->address));
    *server = opened;
    return MSE_OK;
}

void mse_server_close(mse_server *server)
{
    if (server != NULL) {
        if (server->daemon != NULL) {
            MHD_stop_daemon(server->daemon);
        }
        if (server->socket >= 0) {
            close(server->socket);
        }
        free(server);
    }
}

static void write_link(const mse_server *server, const mse_address *host, mse_text *text)
{
    mse_text_add(text, "http://");
    mse_address_write(host, text);
    mse_text_printf(text, ":%d/%s%s\n", mse_address_port(&server->address),
                    server->token[0] != '\0' ? "?token=" : "", server->token);
}

void mse_server_write_links(const mse_server *server, mse_text *text)
{
    struct ifaddrs *interfaces = NULL;
    if (!mse_address_is_any(&server->address) || getifaddrs(&interfaces) != 0) {
        write_link(server, &server->address, text);
        return;
    }
    for (const struct ifaddrs *each = interfaces; each != NULL; each = each->ifa_next) {
        if (each->ifa_addr != NULL && each->ifa_addr->sa_family == server->address.any.sa_family) {
            mse_address host = {0};
            memcpy(&host, each->ifa_addr, mse_address_size(&server->address));
            write_link(server, &host, text);
        }
    }
    freeifaddrs(interfaces);
}

static bool is_idle(void *context)
{
    const mse_server *server = context;
    const union MHD_DaemonInfo *info =
        MHD_get_daemon_info(server->daemon, MHD_DAEMON_INFO_EPOLL_FD);
    struct pollfd events = {.fd = info->epoll_fd, .events = POLLIN};
    return server->goes_on(server->context) && poll(&events, 1, 0) == 0;
}

mse_status mse_server_run(mse_server *server, mse_session *session, bool (*goes_on)(void *context),
                          void *context, mse_errors *errors)
{
    server->session = session;
    server->goes_on = goes_on;
    server->context = context;
    if (server->daemon == NULL) {
        server->daemon =
            MHD_start_daemon(MHD_USE_EPOLL, 0, NULL, NULL, receive, server,
                             MHD_OPTION_LISTEN_SOCKET, server->socket, MHD_OPTION_NOTIFY_COMPLETED,
                             forget, NULL, MHD_OPTION_CONNECTION_LIMIT, (unsigned)MOST_CONNECTIONS,
                             MHD_OPTION_CONNECTION_TIMEOUT, (unsigned)IDLE_SECONDS, MHD_OPTION_END);
        if (server->daemon == NULL) {
            return mse_fail(errors, "cannot start the web server");
        }
        server->socket = -1;
    }
    while (goes_on(context)) {
        /* The pauses between requests go to the histories that the next one will need. */
        MHD_UNSIGNED_LONG_LONG due = 0;
        const bool has_work = MHD_get_timeout(server->daemon, &due) == MHD_YES && due == 0;
        const bool is_warm =
            has_work || !is_idle(server) || mse_session_warm(session, is_idle, server);
        if (MHD_run_wait(server->daemon, is_warm ? WAIT_MILLISECONDS : 0) != MHD_YES) {
            return mse_fail(errors, "the web server has failed");
        }
    }
    return MSE_OK;
}
