/* Numeric network addresses. No name is ever looked up. */
#ifndef MSE_ADDRESS_H
#define MSE_ADDRESS_H

#include <netinet/in.h>

#include "support/text.h"

typedef union {
    struct sockaddr any;
    struct sockaddr_in v4;
    struct sockaddr_in6 v6;
} mse_address;

/* "192.168.1.5", "::1", or "localhost" for 127.0.0.1. False for anything else. */
MSE_CHECKED bool mse_address_parse(mse_address *address, const char *text, uint16_t port);

socklen_t mse_address_size(const mse_address *address);
uint16_t mse_address_port(const mse_address *address);
bool mse_address_is_loopback(const mse_address *address);

/* Whether it is 0.0.0.0 or ::, which stand for every address of the machine. */
bool mse_address_is_any(const mse_address *address);

/* Adds it as it stands in a URL, without the port. */
void mse_address_write(const mse_address *address, mse_text *text);

#endif
