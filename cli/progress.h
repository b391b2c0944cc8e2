/* A progress bar on a terminal, and a clean stop on Ctrl-C. */
#ifndef MSE_PROGRESS_H
#define MSE_PROGRESS_H

#include <signal.h>
#include <stdbool.h>
#include <stddef.h>

typedef struct {
    const char *things; /* what is counted; replicates, unless it is changed */
    bool is_shown;
    bool has_report;
    size_t first_done; /* in the first report; a resumed run does not start at 0 */
    double first_seconds, drawn_seconds;
    struct sigaction old_interrupt, old_terminate;
} mse_progress_bar;

/* From here to mse_progress_end, the first SIGINT or SIGTERM only asks the work to stop. */
void mse_progress_begin(mse_progress_bar *bar, bool is_quiet);

/* `bar` is an mse_progress_bar. False once the work has been asked to stop. */
bool mse_progress_report(void *bar, size_t done, size_t total);

/* Clears the bar, and tells whether the work was asked to stop. */
bool mse_progress_end(mse_progress_bar *bar);

#endif
