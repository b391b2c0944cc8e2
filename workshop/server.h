/* A session behind HTTP. One thread does all the answering, so requests wait their turn. */
#ifndef MSE_SERVER_H
#define MSE_SERVER_H

#include "workshop/address.h"
#include "workshop/session.h"

typedef struct mse_server mse_server;

/* Takes the address, and answers nobody until it is run. Port 0 is any free one. A token is always
 * required beyond loopback, and `wants_token` asks for one there too. On failure *server is NULL.
 */
MSE_CHECKED mse_status mse_server_open(mse_server **server, const mse_address *address,
                                       bool wants_token, mse_errors *errors);
void mse_server_close(mse_server *server);

/* Adds a line for each URL at which the page can be opened, token included. */
void mse_server_write_links(const mse_server *server, mse_text *text);

/* Answers until `goes_on` gives false. It is asked several times a second, from any thread. */
MSE_CHECKED mse_status mse_server_run(mse_server *server, mse_session *session,
                                      bool (*goes_on)(void *context), void *context,
                                      mse_errors *errors);

#endif
