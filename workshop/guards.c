#include "workshop/guards.h"

#include <microhttpd.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

const mse_verdict mse_too_large = {MHD_HTTP_CONTENT_TOO_LARGE, "expected a body of up to 64 KiB"};

/* What follows `start` in the text, whatever the letter case; NULL if it starts otherwise. */
static const char *after(const char *text, const char *start)
{
    const size_t length = strlen(start);
    return text != NULL && strncasecmp(text, start, length) == 0 ? text + length : NULL;
}

/* Any port will do, since an SSH tunnel changes it. */
static bool names_host(const char *header, const char *host)
{
    const char *rest = after(header, host);
    return rest != NULL && (rest[0] == '\0' ||
                            (rest[0] == ':' && rest[1 + strspn(rest + 1, "0123456789")] == '\0'));
}

static bool is_own_origin(const mse_visit *visit)
{
    const char *rest = after(visit->origin, "http://");
    return visit->origin == NULL || (rest != NULL && strcasecmp(rest, visit->host) == 0);
}

/* The time that it takes says nothing of how much was right. */
static bool is_token(const char *offered, const char *token)
{
    const size_t length = strlen(token);
    if (offered == NULL || strlen(offered) != length) {
        return false;
    }
    unsigned difference = 0;
    for (size_t at = 0; at < length; at++) {
        difference |= (unsigned)(offered[at] ^ token[at]);
    }
    return difference == 0;
}

/* A form on another site cannot send this type. */
static bool is_json(const char *content_type)
{
    const char *rest = after(content_type, "application/json");
    return rest != NULL && (rest[0] == '\0' || rest[0] == ';');
}

mse_verdict mse_judge_visit(const mse_visit *visit, const char *token)
{
    if (!names_host(visit->host, visit->reached) && !names_host(visit->host, "localhost") &&
        !names_host(visit->host, "127.0.0.1")) {
        return (mse_verdict){MHD_HTTP_FORBIDDEN,
                             "the Host is not this server; use the address that it printed"};
    }
    if (!is_own_origin(visit)) {
        return (mse_verdict){MHD_HTTP_FORBIDDEN, "the Origin is another site"};
    }
    if (token != NULL && !is_token(visit->token, token)) {
        return (mse_verdict){MHD_HTTP_UNAUTHORIZED,
                             "open the whole address that trawlmse printed, with its token"};
    }
    if (visit->content_length != NULL &&
        strtoull(visit->content_length, NULL, 10) > MSE_MAX_BODY_BYTES) {
        return mse_too_large;
    }
    if (strcmp(visit->method, "POST") == 0 && !is_json(visit->content_type)) {
        return (mse_verdict){MHD_HTTP_UNSUPPORTED_MEDIA_TYPE, "expected application/json"};
    }
    return (mse_verdict){0};
}
