#include "runner/conveyor.h"

#include <omp.h>
#include <pthread.h>
#include <stdlib.h>

/* All that changes is guarded by `lock`. */
typedef struct {
    mse_conveyor conveyor;
    size_t trays;
    pthread_mutex_t lock;
    pthread_cond_t tray_emptied;
    size_t started, delivered;
    bool *is_waiting; /* by tray: made, and not yet picked up */
    mse_status status;
} progress;

/* `delivered` moves on only afterwards, so no other thread finds an item to pick up meanwhile. */
static void deliver_next(progress *self)
{
    const size_t tray = self->delivered % self->trays;
    self->is_waiting[tray] = false;
    pthread_mutex_unlock(&self->lock);
    const mse_status status = self->conveyor.deliver(self->conveyor.context, tray);
    pthread_mutex_lock(&self->lock);
    self->status = status;
    self->delivered++;
    pthread_cond_broadcast(&self->tray_emptied);
}

static void make_next(progress *self, size_t thread)
{
    const size_t item = self->started++;
    pthread_mutex_unlock(&self->lock);
    self->conveyor.make(self->conveyor.context, item, item % self->trays, thread);
    pthread_mutex_lock(&self->lock);
    self->is_waiting[item % self->trays] = true;
}

/* A thread may leave once all is started: whichever finishes last delivers the rest. */
static void work(progress *self, size_t thread)
{
    pthread_mutex_lock(&self->lock);
    while (self->status == MSE_OK) {
        if (self->is_waiting[self->delivered % self->trays]) {
            deliver_next(self);
        } else if (self->started == self->conveyor.items) {
            break;
        } else if (self->started - self->delivered < self->trays) {
            make_next(self, thread);
        } else {
            pthread_cond_wait(&self->tray_emptied, &self->lock);
        }
    }
    pthread_mutex_unlock(&self->lock);
}

mse_status mse_conveyor_run(mse_conveyor conveyor, mse_errors *errors)
{
    progress self = {
        .conveyor = conveyor,
        .trays = MSE_TRAYS_PER_THREAD * conveyor.threads,
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .tray_emptied = PTHREAD_COND_INITIALIZER,
    };
    self.is_waiting = calloc(self.trays, sizeof *self.is_waiting);
    if (self.is_waiting == NULL) {
        return mse_out_of_memory(errors);
    }
#pragma omp parallel num_threads((int)conveyor.threads)
    work(&self, (size_t)omp_get_thread_num());
    free(self.is_waiting);
    pthread_cond_destroy(&self.tray_emptied);
    pthread_mutex_destroy(&self.lock);
    return self.status;
}
