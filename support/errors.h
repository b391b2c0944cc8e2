/* Problems are collected as text and handed up: only the command line prints them. */
#ifndef MSE_ERRORS_H
#define MSE_ERRORS_H

#include <stdbool.h>
#include <stddef.h>

#define MSE_CHECKED __attribute__((warn_unused_result))
#define MSE_PRINTF(text, arguments) __attribute__((format(printf, text, arguments)))
#define MSE_COUNT(array) (sizeof(array) / sizeof((array)[0]))

/* For functions with nothing to clean up: hands a failure to the caller. */
#define MSE_TRY(call)                                                                              \
    do {                                                                                           \
        const mse_status tried = (call);                                                           \
        if (tried != MSE_OK) {                                                                     \
            return tried;                                                                          \
        }                                                                                          \
    } while (0)

/* The values are the program's exit codes. */
typedef enum { MSE_OK = 0, MSE_FAILED = 1, MSE_BAD_INPUT = 2 } mse_status;

typedef struct {
    bool is_warning;
    char *text;
} mse_message;

/* Starts as {0}. Not for two threads at once. */
typedef struct {
    mse_status status; /* of the first error; warnings leave it MSE_OK */
    size_t error_count;
    mse_message *messages;
    size_t message_count;
    size_t omitted; /* messages past the limit, or that there was no memory for */
} mse_errors;

/* Each records a message and returns its status, so `return mse_bad_input(...)` reads well. */
mse_status mse_bad_input(mse_errors *errors, const char *format, ...) MSE_PRINTF(2, 3);
mse_status mse_fail(mse_errors *errors, const char *format, ...) MSE_PRINTF(2, 3);
mse_status mse_out_of_memory(mse_errors *errors);
void mse_warn(mse_errors *errors, const char *format, ...) MSE_PRINTF(2, 3);

/* Moves the messages of `from` to the end of `errors`, and leaves `from` empty. */
void mse_errors_take(mse_errors *errors, mse_errors *from);
void mse_errors_free(mse_errors *errors);

#endif
