#include "cli/progress.h"

#include <math.h>
#include <stdatomic.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "support/clock.h"

enum { BAR_WIDTH = 24, LONGEST_LINE = 128, USUAL_COLUMNS = 80 };

static const double seconds_between_drawings = 0.1;

/* A signal handler can reach nothing but a global. */
static atomic_bool stop_requested;

static void request_stop(int number)
{
    (void)number;
    atomic_store(&stop_requested, true);
}

/* A line that wrapped could not be drawn over. */
static int usable_columns(void)
{
    struct winsize size = {0};
    const bool is_known = ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0;
    return (is_known ? size.ws_col : USUAL_COLUMNS) - 1;
}

static void draw_line(const char *line)
{
    fprintf(stderr, "\r%-*.*s\r", usable_columns(), usable_columns(), line);
}

static void write_time_left(double seconds, char *words, size_t size)
{
    if (seconds < 100) {
        snprintf(words, size, ", %.0f s left", ceil(seconds));
    } else if (seconds < 100 * 60) {
        snprintf(words, size, ", %.0f min left", seconds / 60);
    } else {
        snprintf(words, size, ", %.1f h left", seconds / 3600);
    }
}

static void draw(const mse_progress_bar *bar, size_t done, size_t total)
{
    char filled[BAR_WIDTH + 1] = "";
    for (size_t place = 0; place < BAR_WIDTH; place++) {
        filled[place] = place < done * BAR_WIDTH / total ? '#' : '-';
    }
    char time_left[LONGEST_LINE / 4] = "";
    if (done > bar->first_done) {
        const double seconds_each =
            (bar->drawn_seconds - bar->first_seconds) / (double)(done - bar->first_done);
        write_time_left(seconds_each * (double)(total - done), time_left, sizeof time_left);
    }
    char line[LONGEST_LINE];
    snprintf(line, sizeof line, "[%s] %zu of %zu %s%s", filled, done, total, bar->things,
             time_left);
    draw_line(line);
}

void mse_progress_begin(mse_progress_bar *bar, bool is_quiet)
{
    *bar =
        (mse_progress_bar){.things = "replicates", .is_shown = !is_quiet && isatty(STDERR_FILENO)};
    /* The handler serves once, so a second Ctrl-C ends the program at once. */
    struct sigaction action = {.sa_handler = request_stop,
                               .sa_flags = (int)(SA_RESETHAND | SA_RESTART)};
    sigemptyset(&action.sa_mask);
    sigaction(SIGINT, &action, &bar->old_interrupt);
    sigaction(SIGTERM, &action, &bar->old_terminate);
}

bool mse_progress_report(void *bar, size_t done, size_t total)
{
    mse_progress_bar *progress = bar;
    const double now = mse_seconds_now();
    if (!progress->has_report) {
        progress->has_report = true;
        progress->first_done = done;
        progress->first_seconds = now;
    }
    if (progress->is_shown && total > 0 &&
        now - progress->drawn_seconds >= seconds_between_drawings) {
        progress->drawn_seconds = now;
        draw(progress, done, total);
    }
    return !atomic_load(&stop_requested);
}

bool mse_progress_end(mse_progress_bar *bar)
{
    sigaction(SIGINT, &bar->old_interrupt, NULL);
    sigaction(SIGTERM, &bar->old_terminate, NULL);
    if (bar->is_shown) {
        draw_line("");
    }
    return atomic_load(&stop_requested);
}
