#include <stdatomic.h>
#include <time.h>

#include "runner/conveyor.h"
#include "tests/harness.h"

enum { MOST_THREADS = 7, ITEMS = 300 };

typedef struct {
    size_t trays[MSE_TRAYS_PER_THREAD * MOST_THREADS];
    size_t order[ITEMS];
    size_t delivered, failing;
    atomic_size_t made;
} belt;

static void pause_for(size_t microseconds)
{
    nanosleep(&(struct timespec){.tv_nsec = 1000 * (long)microseconds}, NULL);
}

/* Some items take far longer than others, so they finish out of turn. */
static void make(void *context, size_t item, size_t tray, size_t thread)
{
    belt *self = context;
    self->trays[tray] = item;
    pause_for(item % 11 == 0 ? 900 : thread);
    self->made++;
}

static mse_status deliver(void *context, size_t tray)
{
    belt *self = context;
    pause_for(self->delivered % 17 == 0 ? 900 : 0);
    self->order[self->delivered++] = self->trays[tray];
    return self->trays[tray] == self->failing ? MSE_FAILED : MSE_OK;
}

static mse_status convey(belt *self, size_t items, size_t threads)
{
    mse_errors errors = {0};
    return mse_conveyor_run((mse_conveyor){items, threads, self, make, deliver}, &errors);
}

static void every_item_arrives_once_and_in_order(void)
{
    static const size_t counts[] = {0, 1, 3, ITEMS};
    for (size_t threads = 1; threads <= MOST_THREADS; threads += 2) {
        for (size_t index = 0; index < MSE_COUNT(counts); index++) {
            belt self = {.failing = ITEMS};
            CU_ASSERT_EQUAL(convey(&self, counts[index], threads), MSE_OK);
            CU_ASSERT_EQUAL(self.delivered, counts[index]);
            for (size_t item = 0; item < self.delivered; item++) {
                CU_ASSERT_EQUAL(self.order[item], item);
            }
        }
    }
}

static void a_failed_delivery_stops_the_rest(void)
{
    for (size_t threads = 1; threads <= MOST_THREADS; threads += 2) {
        belt self = {.failing = 34};
        CU_ASSERT_EQUAL(convey(&self, ITEMS, threads), MSE_FAILED);
        CU_ASSERT_EQUAL(self.delivered, self.failing + 1);
        CU_ASSERT(self.made <= self.failing + MSE_TRAYS_PER_THREAD * threads);
    }
}

int main(void)
{
    return RUN_TESTS(TEST(every_item_arrives_once_and_in_order),
                     TEST(a_failed_delivery_stops_the_rest));
}
