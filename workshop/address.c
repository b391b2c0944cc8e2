#include "workshop/address.h"

#include <arpa/inet.h>
#include <string.h>

static bool is_v4(const mse_address *address)
{
    return address->any.sa_family == AF_INET;
}

bool mse_address_parse(mse_address *address, const char *text, uint16_t port)
{
    memset(address, 0, sizeof *address);
    const char *numeric = strcmp(text, "localhost") == 0 ? "127.0.0.1" : text;
    if (inet_pton(AF_INET, numeric, &address->v4.sin_addr) == 1) {
        address->v4.sin_family = AF_INET;
        address->v4.sin_port = htons(port);
        return true;
    }
    address->v6.sin6_family = AF_INET6;
    address->v6.sin6_port = htons(port);
    return inet_pton(AF_INET6, numeric, &address->v6.sin6_addr) == 1;
}

socklen_t mse_address_size(const mse_address *address)
{
    return is_v4(address) ? sizeof address->v4 : sizeof address->v6;
}

uint16_t mse_address_port(const mse_address *address)
{
    return ntohs(is_v4(address) ? address->v4.sin_port : address->v6.sin6_port);
}

bool mse_address_is_loopback(const mse_address *address)
{
    return is_v4(address) ? ntohl(address->v4.sin_addr.s_addr) >> 24 == INADDR_LOOPBACK >> 24
                          : IN6_IS_ADDR_LOOPBACK(&address->v6.sin6_addr);
}

bool mse_address_is_any(const mse_address *address)
{
    return is_v4(address) ? address->v4.sin_addr.s_addr == htonl(INADDR_ANY)
                          : IN6_IS_ADDR_UNSPECIFIED(&address->v6.sin6_addr);
}

void mse_address_write(const mse_address *address, mse_text *text)
{
    char numeric[INET6_ADDRSTRLEN] = "";
    if (is_v4(address)) {
        inet_ntop(AF_INET, &address->v4.sin_addr, numeric, sizeof numeric);
        mse_text_add(text, numeric);
    } else {
        inet_ntop(AF_INET6, &address->v6.sin6_addr, numeric, sizeof numeric);
        mse_text_printf(text, "[%s]", numeric);
    }
}
