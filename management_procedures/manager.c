#include "management_procedures/manager.h"

#include <stdlib.h>

#include "management_procedures/clauses.h"

/* Keeps sums of effort and costs finite. */
static const double LARGEST_AMOUNT = 1e30;

struct mse_manager {
    const mse_procedure *procedure;
    mse_arena arena;
    mse_situation situation;
    mse_evaluator **evaluators; /* by limit, and then by trigger */
    size_t evaluator_count;
    size_t *trigger_in; /* by step and fleet: the last trigger that covers it, or MSE_NONE */
    mse_advice advice;
    mse_lanes undefined;
};

static void place_triggers(const mse_manager *manager)
{
    const mse_layout *layout = manager->situation.layout;
    const mse_clauses triggers = manager->procedure->rule->triggers;
    for (size_t cell = 0; cell < layout->calendar.steps * layout->fleets.count; cell++) {
        manager->trigger_in[cell] = MSE_NONE;
        for (size_t index = 0; index < triggers.count; index++) {
            const mse_steps steps =
                triggers.items[index].steps & manager->procedure->regulations.watched;
            if (mse_has_step(steps, cell / layout->fleets.count) &&
                mse_has_fleet(triggers.items[index].scope.fleets, cell % layout->fleets.count)) {
                manager->trigger_in[cell] = index;
            }
        }
    }
}

static bool equip(mse_manager *manager)
{
    const mse_layout *layout = manager->situation.layout;
    const mse_rule *rule = manager->procedure->rule;
    const size_t limits = manager->procedure->regulations.limit_count;
    const size_t cells = layout->calendar.steps * layout->fleets.count;
    manager->evaluators = MSE_NEW(&manager->arena, mse_evaluator *, limits + rule->triggers.count);
    manager->trigger_in = MSE_NEW(&manager->arena, size_t, cells);
    manager->advice.amounts = MSE_NEW(&manager->arena, mse_lanes, limits);
    manager->advice.close_below = MSE_NEW(&manager->arena, mse_lanes, cells);
    if (rule->pattern != NULL) {
        manager->advice.effort_weights = MSE_NEW(&manager->arena, mse_lanes, cells);
    }
    if (manager->arena.failed) {
        return false;
    }
    for (size_t cell = 0; cell < cells && rule->pattern != NULL; cell++) {
        manager->advice.effort_weights[cell] = mse_fill(rule->pattern[cell]);
    }
    place_triggers(manager);
    for (size_t index = 0; index < limits + rule->triggers.count; index++) {
        const mse_clause *clause =
            index < limits ? rule->limits[index] : &rule->triggers.items[index - limits];
        manager->evaluators[index] = mse_evaluator_create(&clause->amount, &manager->situation);
        if (manager->evaluators[manager->evaluator_count++] == NULL) {
            return false;
        }
    }
    return true;
}

mse_status mse_manager_create(mse_manager **manager, const mse_procedure *procedure,
                              const mse_layout *layout, const mse_reference *reference,
                              mse_errors *errors)
{
    *manager = aligned_alloc(MSE_ALIGNMENT, sizeof **manager);
    if (*manager != NULL) {
        **manager = (mse_manager){
            .procedure = procedure,
            .situation = {.layout = layout, .reference = reference, .x = procedure->x},
        };
        if (equip(*manager)) {
            return MSE_OK;
        }
    }
    mse_manager_free(*manager);
    *manager = NULL;
    return mse_out_of_memory(errors);
}

void mse_manager_free(mse_manager *manager)
{
    if (manager != NULL) {
        for (size_t index = 0; index < manager->evaluator_count; index++) {
            mse_evaluator_free(manager->evaluators[index]);
        }
        mse_arena_free(&manager->arena);
        free(manager);
    }
}

/* A negative amount is 0, and one that is not a number keeps the last. `limit` is NULL for a
 * trigger. */
static mse_lanes decide_amount(mse_manager *manager, const mse_limit *limit,
                               const mse_clause *clause, mse_evaluator *evaluator, mse_lanes last)
{
    mse_situation *situation = &manager->situation;
    const mse_custom_rule *custom = manager->procedure->custom;
    const bool is_custom = custom != NULL && limit != NULL && limit->kind == custom->kind;
    const bool differs_by_lane = is_custom || mse_formula_is_observed(&clause->amount);
    mse_lanes amounts = last;
    double amount = NAN;
    MSE_EACH_LANE (lane) {
        if (differs_by_lane || lane == 0) {
            situation->lane = lane;
            situation->last_limit = last[lane];
            amount = is_custom ? custom->decide(custom->context, situation, limit)
                               : mse_evaluate(evaluator);
        }
        manager->undefined[lane] += isnan(amount) ? 1 : 0;
        amounts[lane] =
            isnan(amount) ? last[lane] : (amount > 0 ? fmin(amount, LARGEST_AMOUNT) : 0);
    }
    return amounts;
}

/* What stands for the last limit before there has been one: the last history year's effort or
 * catch. */
static mse_lanes last_in_history(mse_manager *manager, const mse_limit *limit)
{
    const mse_term term = {.kind = limit->kind == MSE_EFFORT_LIMIT ? MSE_TERM_LAST_EFFORT
                                                                   : MSE_TERM_LAST_CATCH,
                           .scope = {limit->stock, limit->fleets}};
    mse_lanes last = {0};
    MSE_EACH_LANE (lane) {
        manager->situation.lane = lane;
        last[lane] = fmax(0, mse_term_value(&term, &manager->situation));
    }
    return last;
}

static void decide_limit(mse_manager *manager, size_t index, size_t year)
{
    const mse_limit *limit = &manager->procedure->regulations.limits[index];
    const mse_rule *rule = manager->procedure->rule;
    const bool is_yearly = limit->kind != MSE_CATCH_CAP;
    if (is_yearly && year % rule->interval != 0) {
        return;
    }
    const mse_lanes last =
        year == 0 ? last_in_history(manager, limit) : manager->advice.amounts[index];
    manager->situation.cell = MSE_NONE;
    mse_lanes amount =
        decide_amount(manager, limit, rule->limits[index], manager->evaluators[index], last);
    if (is_yearly && year > 0 && isfinite(rule->max_change)) {
        const mse_lanes held =
            mse_min(mse_max(amount, last * (1 - rule->max_change)), last * (1 + rule->max_change));
        amount = mse_choose(last, held, amount);
    }
    manager->advice.amounts[index] = amount;
}

static void decide_triggers(mse_manager *manager, size_t year)
{
    const mse_layout *layout = manager->situation.layout;
    const mse_clauses triggers = manager->procedure->rule->triggers;
    mse_evaluator *const *evaluators =
        &manager->evaluators[manager->procedure->regulations.limit_count];
    for (size_t cell = 0;
         triggers.count > 0 && cell < layout->calendar.steps * layout->fleets.count; cell++) {
        const size_t index = manager->trigger_in[cell];
        if (index == MSE_NONE) {
            continue;
        }
        const mse_formula *amount = &triggers.items[index].amount;
        if (year == 0 || mse_formula_is_observed(amount) ||
            mse_formula_uses(amount, MSE_TERM_YEAR)) {
            mse_lanes *trigger = &manager->advice.close_below[cell];
            manager->situation.cell = cell;
            *trigger = decide_amount(manager, NULL, &triggers.items[index], evaluators[index],
                                     year == 0 ? mse_fill(0) : *trigger);
        }
    }
}

const mse_advice *mse_manager_decide(mse_manager *manager, const mse_observations *observations,
                                     size_t year, size_t step)
{
    const mse_regulations *regulations = &manager->procedure->regulations;
    manager->situation.observations = observations;
    manager->situation.year = year;
    if (year == 0 && step == 0) {
        manager->undefined = mse_fill(0);
    }
    for (size_t index = 0; index < regulations->limit_count; index++) {
        if (mse_limit_starts(&regulations->limits[index], step)) {
            decide_limit(manager, index, year);
        }
    }
    if (step == 0) {
        decide_triggers(manager, year);
    }
    return &manager->advice;
}

mse_lanes mse_manager_undefined_amounts(const mse_manager *manager)
{
    return manager->undefined;
}
