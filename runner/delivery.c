#include "runner/delivery.h"

#include "runner/conveyor.h"
#include "runner/relay.h"

/* A batch between its worker and the sink. */
typedef struct {
    mse_parcel parcel;
    mse_status filled;
    mse_errors errors;
} batch_tray;

typedef struct {
    mse_crew crew;
    mse_sink sink;
    mse_errors *errors;
    size_t first, stride; /* of this process's batches */
    size_t *held;
    double *redrawn; /* by the study's scenario */
    batch_tray *trays;
} delivery;

/* Fills `held` as mse_parcel_address takes it. Gives the first batch of which anything is missing.
 */
static size_t ask_what_is_held(const mse_study *study, mse_sink sink, size_t *held)
{
    const size_t columns = study->procedure_count + 1;
    const size_t count = study->scenario_count * columns;
    for (size_t at = 0; at < count && sink.held != NULL; at++) {
        held[at] =
            sink.held(sink.context, at / columns, at % columns == 0 ? MSE_NONE : at % columns - 1);
    }
    if (study->relay != NULL) {
        study->relay->broadcast(held, count);
    }
    size_t least = study->replicates;
    for (size_t at = 0; at < count; at++) {
        least = held[at] < least ? held[at] : least;
    }
    return (least + MSE_LANES - 1) / MSE_LANES;
}

mse_status mse_check_redrawn(const mse_study *study, size_t scenario, double redrawn,
                             mse_errors *errors)
{
    /* One or two are no evidence. */
    if (redrawn > (double)study->replicates / 2 && redrawn > 2) {
        return mse_bad_input(
            errors,
            "history.csv: in scenario %s most replicates cannot supply the recorded "
            "catch as first drawn. Check the unit of the catch, and the size of the "
            "stock and its spread in parameters.csv",
            study->fishery->scenario_names.items[study->scenarios[scenario]]);
    }
    return MSE_OK;
}

static mse_status sink_results(const delivery *self, const mse_results *results)
{
    const mse_study *study = self->crew.study;
    for (size_t index = 0; index < study->scenario_count; index++) {
        if (results->scenarios[index].is_present) {
            self->redrawn[index] += *results->scenarios[index].redrawn;
            MSE_TRY(mse_check_redrawn(study, index, self->redrawn[index], self->errors));
        }
    }
    const mse_sink sink = self->sink;
    return sink.take == NULL ? MSE_OK : sink.take(sink.context, results, self->errors);
}

/* Takes a batch, and those of the other processes that follow it. Its parcel serves them all. */
static mse_status gather(const delivery *self, mse_parcel *parcel)
{
    const mse_study *study = self->crew.study;
    const mse_relay *relay = study->relay;
    const size_t batch = parcel->results.first_replicate / MSE_LANES;
    MSE_TRY(sink_results(self, &parcel->results));
    for (size_t rank = 1;
         relay != NULL && rank < relay->count && batch + rank < mse_batch_count(study); rank++) {
        mse_parcel_address(parcel, study, self->held, batch + rank);
        MSE_TRY(relay->receive(rank, parcel, self->sink, self->errors));
        MSE_TRY(sink_results(self, &parcel->results));
    }
    return MSE_OK;
}

static mse_status hand_in(void *context, size_t tray)
{
    const delivery *self = context;
    const mse_relay *relay = self->crew.study->relay;
    batch_tray *made = &self->trays[tray];
    if (relay != NULL && relay->rank > 0) {
        relay->send(&made->parcel, made->filled, &made->errors);
        return made->filled;
    }
    mse_errors_take(self->errors, &made->errors);
    return made->filled == MSE_OK ? gather(self, &made->parcel) : made->filled;
}

static void simulate(void *context, size_t item, size_t tray, size_t thread)
{
    const delivery *self = context;
    const mse_crew crew = self->crew;
    const size_t batch = self->first + item * self->stride;
    batch_tray *made = &self->trays[tray];
    mse_memory *memories =
        batch < crew.remembered ? &crew.memories[batch * crew.study->scenario_count] : NULL;
    mse_parcel_address(&made->parcel, crew.study, self->held, batch);
    made->filled = mse_worker_fill(&crew.workers[thread], &made->parcel, memories);
    mse_errors_take(&made->errors, &crew.workers[thread].errors);
}

static mse_status convey(delivery *self)
{
    const mse_study *study = self->crew.study;
    const size_t end = mse_batch_count(study);
    self->first = ask_what_is_held(study, self->sink, self->held) +
                  (study->relay != NULL ? study->relay->rank : 0);
    self->stride = study->relay != NULL ? study->relay->count : 1;
    const size_t items = self->first < end ? (end - self->first - 1) / self->stride + 1 : 0;
    return mse_conveyor_run((mse_conveyor){items, self->crew.worker_count, self, simulate, hand_in},
                            self->errors);
}

mse_status mse_deliver_study(mse_crew crew, mse_sink sink, mse_errors *errors)
{
    const size_t scenarios = crew.study->scenario_count;
    const size_t trays = MSE_TRAYS_PER_THREAD * crew.worker_count;
    mse_arena arena = {0};
    delivery self = {
        .crew = crew,
        .sink = sink,
        .errors = errors,
        .held = MSE_NEW(&arena, size_t, (crew.study->procedure_count + 1) * scenarios),
        .redrawn = MSE_NEW(&arena, double, scenarios),
        .trays = MSE_NEW(&arena, batch_tray, trays),
    };
    for (size_t tray = 0; tray < trays && !arena.failed; tray++) {
        mse_parcel_init(&self.trays[tray].parcel, crew.study, &arena);
    }
    const mse_status status = arena.failed ? mse_out_of_memory(errors) : convey(&self);
    for (size_t tray = 0; tray < trays && self.trays != NULL; tray++) {
        mse_errors_free(&self.trays[tray].errors);
    }
    mse_arena_free(&arena);
    return status;
}
