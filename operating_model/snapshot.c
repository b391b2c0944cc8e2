#include "operating_model/snapshot.h"

#include <string.h>

/* One list of fields serves to measure, to save and to load, so the three cannot disagree. */
typedef struct {
    enum { MEASURING, SAVING, LOADING } task;
    char *memory;
    size_t size;
} copier;

static void copy_bytes(copier *copy, void *live, size_t size)
{
    if (copy->task == SAVING) {
        memcpy(&copy->memory[copy->size], live, size);
    } else if (copy->task == LOADING) {
        memcpy(live, &copy->memory[copy->size], size);
    }
    copy->size += size;
}

#define COPY(copy, array, count) copy_bytes(copy, array, (count) * sizeof *(array))

static size_t copy_mark(mse_batch *batch, copier copy)
{
    const size_t stocks = batch->layout->stocks.count;
    COPY(&copy, &batch->observer.record.years, 1);
    COPY(&copy, batch->observer.last_survey, stocks * batch->layout->fleets.count);
    for (mse_stock *stock = batch->stocks; stock < batch->stocks + stocks; stock++) {
        COPY(&copy, stock->state, stock->state_size);
        COPY(&copy, &stock->precision, 1);
        COPY(&copy, &stock->spawning_ratio, 1);
    }
    return copy.size;
}

size_t mse_batch_mark_size(mse_batch *batch)
{
    return copy_mark(batch, (copier){.task = MEASURING});
}

void mse_batch_mark(mse_batch *batch)
{
    copy_mark(batch, (copier){.task = SAVING, .memory = batch->end_of_history});
}

void mse_batch_rewind(mse_batch *batch)
{
    copy_mark(batch, (copier){.task = LOADING, .memory = batch->end_of_history});
}

/* Fixed rows are left out, so a past also serves a fishery that only has more of them. */
static void copy_values(mse_batch *batch, copier *copy)
{
    for (size_t index = 0; index < batch->fishery->row_count; index++) {
        const mse_parameter_row *row = &batch->fishery->rows[index];
        if (row->distribution != MSE_FIXED || row->draws_column != MSE_NONE) {
            COPY(copy, &batch->draw.values[index], 1);
        } else if (copy->task == LOADING) {
            batch->draw.values[index] = mse_fill(row->value);
        }
    }
}

static size_t copy_past(mse_batch *batch, copier copy)
{
    const mse_layout *layout = batch->layout;
    const size_t years = layout->history_years;
    const size_t stocks = layout->stocks.count;
    const size_t fleets = layout->fleets.count;
    const mse_observer *observer = &batch->observer;
    copy_bytes(&copy, batch->end_of_history, mse_batch_mark_size(batch));
    COPY(&copy, batch->draw.attempts, MSE_LANES);
    copy_values(batch, &copy);
    COPY(&copy, batch->outcomes, years * mse_slot_count(layout));
    COPY(&copy, observer->catches, years * stocks * fleets);
    COPY(&copy, observer->efforts, years * fleets);
    COPY(&copy, observer->status, years * stocks);
    COPY(&copy, observer->assessment_errors, stocks * (years + layout->projection_years));
    for (mse_stock *stock = batch->stocks; stock < batch->stocks + stocks; stock++) {
        COPY(&copy, stock->catchability, fleets);
        COPY(&copy, &stock->unfished_spawning, 1);
        COPY(&copy, &stock->unfished_biomass, 1);
    }
    return copy.size;
}

size_t mse_batch_past_size(mse_batch *batch)
{
    return copy_past(batch, (copier){.task = MEASURING});
}

void mse_batch_save_past(mse_batch *batch, void *memory)
{
    copy_past(batch, (copier){.task = SAVING, .memory = memory});
}

void mse_batch_load_past(mse_batch *batch, void *memory)
{
    copy_past(batch, (copier){.task = LOADING, .memory = memory});
}
