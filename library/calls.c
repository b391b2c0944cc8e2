/* What surrounds each public call: the host's settings are put aside, and messages are kept. */
#include <gsl/gsl_errno.h>
#include <pthread.h>

#include "library/study.h"

_Static_assert((int)MSE_FAILED == TRAWLMSE_FAILED && (int)MSE_BAD_INPUT == TRAWLMSE_BAD_INPUT,
               "a status is handed to the caller as it is");

/* GSL has one error handler for the whole process, and the default one aborts. It is off while any
 * study is in a call. */
static pthread_mutex_t handler_lock = PTHREAD_MUTEX_INITIALIZER;
static size_t calls_under_way;
static gsl_error_handler_t *hosts_handler;

void mse_call_begin(trawlmse_study *study)
{
    pthread_mutex_lock(&handler_lock);
    if (calls_under_way++ == 0) {
        hosts_handler = gsl_set_error_handler_off();
    }
    pthread_mutex_unlock(&handler_lock);
    /* Numbers are written into formulas, where a host's decimal comma would change them. */
    study->callers_locale = uselocale(study->plain_locale);
}

static void keep_messages(trawlmse_study *study)
{
    mse_text_free(&study->messages);
    for (size_t index = 0; index < study->errors.message_count; index++) {
        const mse_message *message = &study->errors.messages[index];
        mse_text_printf(&study->messages, "%s: %s\n", message->is_warning ? "warning" : "error",
                        message->text);
    }
    if (study->errors.omitted > 0) {
        mse_text_printf(&study->messages, "and %zu more\n", study->errors.omitted);
    }
    mse_errors_free(&study->errors);
}

int mse_call_end(trawlmse_study *study, mse_status status)
{
    keep_messages(study);
    uselocale(study->callers_locale);
    pthread_mutex_lock(&handler_lock);
    if (--calls_under_way == 0) {
        gsl_set_error_handler(hosts_handler);
    }
    pthread_mutex_unlock(&handler_lock);
    return (int)status;
}

const char *trawlmse_messages(const trawlmse_study *study)
{
    return study == NULL || study->messages.failed ? "error: out of memory\n"
                                                   : mse_text_string(&study->messages);
}

mse_status mse_choose_name(size_t *index, const char *what, const char *name, mse_names known,
                           mse_errors *errors)
{
    const char *given = name == NULL ? "" : name;
    *index = mse_names_find(known, given);
    if (*index != MSE_NONE) {
        return MSE_OK;
    }
    mse_text message = {0};
    mse_text_add_quoted(&message, given);
    mse_text_add(&message, known.count > 0 ? "; " : "; there are none");
    if (known.count > 0) {
        mse_names_hint(known, given, &message);
    }
    mse_bad_input(errors, "unknown %s %s", what, mse_text_string(&message));
    mse_text_free(&message);
    return MSE_BAD_INPUT;
}
