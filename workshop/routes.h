/* What the server answers at each address, apart from sockets. docs/workshop.md lists the routes.
 */
#ifndef MSE_ROUTES_H
#define MSE_ROUTES_H

#include "workshop/session.h"

typedef struct {
    const char *name, *value;
} mse_query_argument;

typedef struct {
    const char *method, *path;
    const mse_query_argument *arguments;
    size_t argument_count;
    const char *body; /* NULL for none */
    size_t body_size;
} mse_question;

/* The caller frees the body, and checks that it has not failed. */
typedef struct {
    unsigned status;
    const char *type;
    const char *download; /* the name to save it under; NULL to show it */
    const char *allowed;  /* the method that the route takes, if another was used */
    mse_text body;
} mse_answer;

mse_answer mse_answer_question(mse_session *session, const mse_question *question);

/* An error in the form that the routes use. */
mse_answer mse_refusal(unsigned status, const char *reason);

#endif
