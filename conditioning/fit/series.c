/* Sorts the indices into series, and finds the catchabilities that follow from a fit. */
#include "conditioning/fit/problem.h"
#include "operating_model/draw.h"

/* Without a cv, a series that deviations could fit exactly is taken to be no better than this. */
static const double LEAST_SD = 0.05;

static double weigh(const mse_layout *layout, const mse_occasion *occasion, mse_blend blend)
{
    double total = 0;
    for (size_t step = 0; step < layout->calendar.steps; step++) {
        MSE_EACH_FLEET (fleet, mse_has_step(occasion->steps, step) ? blend.fleets : 0) {
            total += blend.by_cell != NULL ? blend.by_cell[step * layout->fleets.count + fleet] : 1;
        }
    }
    return total;
}

mse_blend mse_blend_of(const mse_fit_problem *problem, const mse_occasion *occasion)
{
    const mse_fishery *fishery = problem->fishery;
    const size_t cells = fishery->layout.calendar.steps * fishery->layout.fleets.count;
    const double *const choices[] = {&fishery->history.standard_effort[occasion->year * cells],
                                     fishery->usual_pattern, NULL};
    mse_blend blend = {.fleets = occasion->fleets & problem->reach.seen_by[occasion->stock]};
    for (size_t choice = 0; choice < MSE_COUNT(choices) && blend.total == 0; choice++) {
        blend.by_cell = choices[choice];
        blend.total = weigh(&fishery->layout, occasion, blend);
    }
    return blend;
}

static mse_status check_seen(const mse_fit_problem *problem, const mse_occasion *occasion,
                             const char *table, mse_errors *errors)
{
    const mse_layout *layout = &problem->fishery->layout;
    if ((occasion->fleets & problem->reach.seen_by[occasion->stock]) != 0) {
        return MSE_OK;
    }
    return mse_bad_input(
        errors,
        "%s, column fleet: expected a fleet that catches %s, but %s has no catch of it in "
        "history.csv and no catchability for it in parameters.csv",
        table, layout->stocks.items[occasion->stock],
        layout->fleets.items[mse_next_fleet(occasion->fleets, 0)]);
}

static size_t find_series(mse_fit_problem *problem, const mse_occasion *occasion)
{
    for (size_t at = 0; at < problem->series_count; at++) {
        if (problem->series[at].stock == occasion->stock &&
            problem->series[at].fleets == occasion->fleets) {
            return at;
        }
    }
    problem->series[problem->series_count] =
        (mse_index_series){.stock = occasion->stock, .fleets = occasion->fleets};
    return problem->series_count++;
}

static double steps_covered(const mse_fit_problem *problem, mse_occasion occasion)
{
    const mse_layout *layout = &problem->fishery->layout;
    const mse_blend blend = mse_blend_of(problem, &occasion);
    const mse_steps steps = occasion.steps;
    double squares = 0;
    for (size_t step = 0; step < layout->calendar.steps; step++) {
        occasion.steps = steps & (mse_steps)1 << step;
        squares += pow(weigh(layout, &occasion, blend) / blend.total, 2);
    }
    return 1 / squares;
}

static void weigh_series(mse_fit_problem *problem, size_t at)
{
    const mse_evidence *evidence = &problem->fishery->evidence;
    mse_index_series *series = &problem->series[at];
    double log_sum = 0;
    double stated = 0;
    for (size_t index = 0; index < evidence->index_count; index++) {
        if (problem->series_of[index] == at && !isnan(evidence->indices[index].cv)) {
            log_sum += log(problem->relative_sd[index]);
            stated++;
        }
    }
    const double usual = stated > 0 ? exp(log_sum / stated) : LEAST_SD;
    for (size_t index = 0; index < evidence->index_count; index++) {
        if (problem->series_of[index] == at) {
            problem->relative_sd[index] =
                isnan(problem->relative_sd[index]) ? 1 : problem->relative_sd[index] / usual;
            series->steps +=
                steps_covered(problem, evidence->indices[index].occasion) / (double)series->count;
        }
    }
    series->least_sd = problem->deviations[series->stock].count > 0 ? usual : 0;
}

mse_status mse_problem_list_series(mse_fit_problem *problem, mse_errors *errors)
{
    const mse_evidence *evidence = &problem->fishery->evidence;
    const mse_layout *layout = &problem->fishery->layout;
    problem->series = MSE_NEW(&problem->arena, mse_index_series, evidence->index_count);
    problem->series_of = MSE_NEW(&problem->arena, size_t, evidence->index_count);
    problem->relative_sd = MSE_NEW(&problem->arena, double, evidence->index_count);
    if (problem->arena.failed) {
        return mse_out_of_memory(errors);
    }
    for (size_t at = 0; at < evidence->sample_count; at++) {
        MSE_TRY(check_seen(problem, &evidence->samples[at].occasion, "lengths.csv", errors));
    }
    for (size_t at = 0; at < evidence->index_count; at++) {
        const mse_index *index = &evidence->indices[at];
        MSE_TRY(check_seen(problem, &index->occasion, "indices.csv", errors));
        problem->series_of[at] = find_series(problem, &index->occasion);
        problem->series[problem->series_of[at]].count++;
        problem->relative_sd[at] = sqrt(log1p(index->cv * index->cv)) + 1e-12;
    }
    for (size_t at = 0; at < problem->series_count; at++) {
        const mse_index_series *series = &problem->series[at];
        if (series->count < 3) {
            return mse_bad_input(
                errors,
                "indices.csv: expected at least 3 values of stock %s and fleet %s, found %zu; "
                "a series has its own catchability and spread to pay for",
                layout->stocks.items[series->stock],
                layout->fleets.items[mse_next_fleet(series->fleets, 0)], series->count);
        }
        weigh_series(problem, at);
    }
    return MSE_OK;
}

/* The series that names the fleet most closely. */
static size_t series_for(const mse_fit_problem *problem, size_t stock, size_t fleet)
{
    size_t best = MSE_NONE;
    for (size_t at = 0; at < problem->series_count; at++) {
        const mse_index_series *series = &problem->series[at];
        if (series->stock == stock &&
            mse_has_fleet(series->fleets & problem->reach.seen_by[stock], fleet) &&
            (best == MSE_NONE || __builtin_popcountll(series->fleets) <
                                     __builtin_popcountll(problem->series[best].fleets))) {
            best = at;
        }
    }
    return best;
}

static bool has_effort(const mse_fishery *fishery, size_t stock, size_t fleet)
{
    bool has = false;
    for (size_t year = 0; year < fishery->layout.history_years; year++) {
        has |= mse_recorded_catch(fishery, year, stock, fleet) > 0 &&
               mse_recorded_effort(fishery, fishery->history.standard_effort, year, fleet) > 0;
    }
    return has;
}

/* An index may give a fleet its unit of effort only if no stock that it catches is left without. */
static bool can_take_unit(const mse_fit_problem *problem, size_t fleet)
{
    bool can = true;
    for (size_t stock = 0; stock < problem->fishery->layout.stocks.count; stock++) {
        can &= !mse_has_fleet(problem->reach.caught_by[stock], fleet) ||
               (series_for(problem, stock, fleet) != MSE_NONE &&
                !has_effort(problem->fishery, stock, fleet));
    }
    return can;
}

void mse_problem_list_derived(mse_fit_problem *problem, mse_errors *errors)
{
    const mse_fishery *fishery = problem->fishery;
    const mse_layout *layout = &fishery->layout;
    problem->derived =
        MSE_NEW(&problem->arena, mse_derived, layout->stocks.count * layout->fleets.count);
    for (size_t stock = 0; stock < layout->stocks.count && problem->derived != NULL; stock++) {
        MSE_EACH_FLEET (fleet, problem->reach.seen_by[stock]) {
            const size_t row = mse_fishery_row(fishery, 0, MSE_CATCHABILITY,
                                               mse_where_fleet(layout, stock, fleet));
            const bool is_asked = row != MSE_NONE && fishery->rows[row].estimate;
            const mse_derived derived = {stock, fleet, series_for(problem, stock, fleet),
                                         has_effort(fishery, stock, fleet),
                                         is_asked ? &fishery->rows[row] : NULL};
            if (derived.series != MSE_NONE ? derived.is_from_effort || can_take_unit(problem, fleet)
                                           : is_asked && derived.is_from_effort) {
                problem->derived[problem->derived_count++] = derived;
            } else if (is_asked) {
                mse_warn(errors,
                         "%s: the catchability of fleet %s for %s stays as given, for want of its "
                         "recorded effort, "
                         "or an index of each stock that it catches",
                         fishery->rows[row].place, layout->fleets.items[fleet],
                         layout->stocks.items[stock]);
            }
        }
    }
}
