/* Who is answered. Another web site can make a visitor's browser call this server, or can point a
 * name of its own at it; the first shows in Origin, and the second in Host. */
#ifndef MSE_GUARDS_H
#define MSE_GUARDS_H

#include <stdbool.h>
#include <stddef.h>

enum { MSE_MAX_BODY_BYTES = 65536 };

/* Each is NULL if it was not sent. */
typedef struct {
    const char *method;
    const char *host, *origin, *content_type, *content_length;
    const char *token;
    const char *reached; /* the server's address on this connection, as it stands in a URL */
} mse_visit;

/* A status of 0 lets the visit in. */
typedef struct {
    unsigned status;
    const char *reason;
} mse_verdict;

extern const mse_verdict mse_too_large;

/* `token` is the one that is required, or NULL. */
mse_verdict mse_judge_visit(const mse_visit *visit, const char *token);

#endif
