#include "report/charts/fan_values.h"

#include <string.h>

#include "support/statistics.h"

static const double probabilities[MSE_QUANTILES] = {0.025, 0.25, 0.5, 0.75, 0.975};

/* MSE_QUANTITIES if none has the measure's name. */
static mse_quantity quantity_of(mse_measure measure)
{
    mse_quantity quantity = 0;
    while (quantity < MSE_QUANTITIES && strcmp(mse_quantity_describe(quantity)->name,
                                               mse_measure_describe(measure)->name) != 0) {
        quantity++;
    }
    return quantity;
}

size_t mse_fan_measures(const mse_selection *selection, mse_measure shown[MSE_MEASURES])
{
    const mse_measure usual[] = {MSE_MEASURE_SPAWNING_RATIO, MSE_MEASURE_CATCH,
                                 mse_selection_has(selection, MSE_MEASURE_PROFIT)
                                     ? MSE_MEASURE_PROFIT
                                     : MSE_MEASURE_CATCH_RATE};
    const size_t wanted = mse_selection_measures(selection, usual, MSE_COUNT(usual), shown);
    size_t count = 0;
    for (size_t index = 0; index < wanted; index++) {
        if (shown[index] == MSE_MEASURE_CATCH_RATE || quantity_of(shown[index]) < MSE_QUANTITIES) {
            shown[count++] = shown[index];
        }
    }
    return count;
}

const mse_measure_info *mse_fan_describe(mse_measure measure)
{
    return measure == MSE_MEASURE_CATCH_RATE ? mse_measure_describe(measure)
                                             : mse_quantity_describe(quantity_of(measure));
}

static mse_yearly_values wanted_for(const mse_fans *fans)
{
    mse_yearly_values yearly = {0};
    for (const mse_measure *measure = fans->measures; measure < fans->measures + fans->count;
         measure++) {
        if (*measure == MSE_MEASURE_CATCH_RATE) {
            yearly.is_wanted[MSE_YEARLY_CATCH] = yearly.is_wanted[MSE_YEARLY_EFFORT] = true;
        } else {
            yearly.is_wanted[quantity_of(*measure)] = true;
        }
    }
    return yearly;
}

static double value_of(const mse_yearly_values *yearly, mse_quantity quantity, size_t at)
{
    if (quantity < MSE_QUANTITIES) {
        return yearly->values[quantity][at];
    }
    const double effort = yearly->values[MSE_YEARLY_EFFORT][at];
    return effort > 0 ? 1000 * yearly->values[MSE_YEARLY_CATCH][at] / effort : NAN;
}

typedef struct {
    const mse_fans *fans;
    mse_sheet *sheet;
    const mse_yearly_values *baseline; /* NULL for absolute values */
    double *scratch;                   /* by replicate */
} fan_reader;

static void summarise(const fan_reader *reader, const mse_yearly_values *yearly,
                      mse_quantity quantity, mse_fan *fan, size_t first_year)
{
    double *values = reader->scratch;
    for (size_t year = 0; year < yearly->years; year++) {
        for (size_t replicate = 0; replicate < yearly->replicates; replicate++) {
            const size_t at = year * yearly->replicates + replicate;
            values[replicate] = value_of(yearly, quantity, at) -
                                (reader->baseline ? value_of(reader->baseline, quantity, at) : 0);
        }
        for (size_t single = 0; single < MSE_SINGLES; single++) {
            fan->lines[MSE_QUANTILES + single][first_year + year] =
                single < yearly->replicates ? values[single] : NAN;
        }
        const size_t defined = mse_sort_defined(values, yearly->replicates);
        for (size_t quantile = 0; quantile < MSE_QUANTILES; quantile++) {
            fan->lines[quantile][first_year + year] =
                mse_quantile(values, defined, probabilities[quantile]);
        }
    }
}

/* Fills the key's part of the timeline, in a fan for each measure. */
static mse_status read_case(const fan_reader *reader, mse_case_key key, mse_fan *row)
{
    const mse_fans *fans = reader->fans;
    mse_arena arena = {0};
    mse_yearly_values yearly = wanted_for(fans);
    const mse_status status =
        mse_timeline_values(&fans->timeline, reader->sheet, key, &yearly, &arena);
    for (size_t index = 0; status == MSE_OK && index < fans->count; index++) {
        summarise(reader, &yearly, quantity_of(fans->measures[index]), &row[index],
                  key.procedure == NULL ? 0 : fans->timeline.past);
    }
    mse_arena_free(&arena);
    return status;
}

static mse_status read_scenario(fan_reader reader, size_t scenario, mse_arena *arena)
{
    const mse_fans *fans = reader.fans;
    const mse_selection *selection = reader.sheet->selection;
    const size_t procedures = selection->procedures.shown.count;
    mse_fan *first = &fans->fans[scenario * procedures * fans->count];
    mse_yearly_values baseline = wanted_for(fans);
    mse_case_key key = mse_case_shown(selection, scenario, MSE_NONE);
    if (selection->against_baseline) {
        key.procedure = selection->procedures.all.items[0];
        MSE_TRY(mse_timeline_values(&fans->timeline, reader.sheet, key, &baseline, arena));
        reader.baseline = &baseline;
    } else {
        MSE_TRY(read_case(&reader, key, first));
    }
    for (size_t index = fans->count; index < procedures * fans->count; index++) {
        for (size_t line = 0; line < MSE_FAN_LINES; line++) {
            memcpy(first[index].lines[line], first[index % fans->count].lines[line],
                   fans->timeline.past * sizeof(double));
        }
    }
    for (size_t procedure = 0; procedure < procedures; procedure++) {
        MSE_TRY(read_case(&reader, mse_case_shown(selection, scenario, procedure),
                          &first[procedure * fans->count]));
    }
    return MSE_OK;
}

mse_status mse_fans_read(mse_fans *fans, mse_sheet *sheet)
{
    const mse_selection *selection = sheet->selection;
    mse_timeline *timeline = &fans->timeline;
    MSE_TRY(mse_timeline_read(timeline, sheet));
    if (selection->against_baseline) {
        *timeline = (mse_timeline){0, timeline->ahead, timeline->years + timeline->past};
    }
    fans->count = mse_fan_measures(selection, fans->measures);
    const size_t years = timeline->past + timeline->ahead;
    const size_t count =
        selection->scenarios.shown.count * selection->procedures.shown.count * fans->count;
    mse_arena *arena = &sheet->figure.arena;
    fans->fans = MSE_NEW(arena, mse_fan, count);
    double *lines = MSE_NEW(arena, double, (count * MSE_FAN_LINES * years));
    const fan_reader reader = {fans, sheet, NULL, MSE_NEW(arena, double, sheet->replicates)};
    if (arena->failed) {
        return mse_out_of_memory(sheet->errors);
    }
    for (size_t line = 0; line < count * MSE_FAN_LINES; line++) {
        fans->fans[line / MSE_FAN_LINES].lines[line % MSE_FAN_LINES] = &lines[line * years];
    }
    for (size_t scenario = 0; scenario < selection->scenarios.shown.count; scenario++) {
        mse_arena of_baseline = {0};
        const mse_status status = read_scenario(reader, scenario, &of_baseline);
        mse_arena_free(&of_baseline);
        MSE_TRY(status);
    }
    return MSE_OK;
}
