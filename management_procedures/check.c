/* What can be judged of a procedure only once the fishery and its reference points are known. */
#include "management_procedures/clauses.h"

static size_t clause_count(const mse_procedure *procedure)
{
    return procedure->regulations.limit_count + procedure->rule->triggers.count;
}

/* The limits, and then the triggers. */
static const mse_clause *clause_at(const mse_procedure *procedure, size_t index,
                                   mse_procedure_cell *cell)
{
    const size_t limits = procedure->regulations.limit_count;
    *cell = index < limits ? mse_limit_cell(procedure->regulations.limits[index].kind)
                           : MSE_CELL_CLOSE_BELOW;
    return index < limits ? procedure->rule->limits[index]
                          : &procedure->rule->triggers.items[index - limits];
}

bool mse_procedure_uses_x(const mse_procedure *procedure)
{
    bool uses = false;
    for (size_t index = 0; index < clause_count(procedure); index++) {
        mse_procedure_cell cell;
        uses |= mse_formula_uses(&clause_at(procedure, index, &cell)->amount, MSE_TERM_X);
    }
    return uses;
}

static const char *why_missing(const mse_term *term, const mse_situation *situation)
{
    const mse_term its_catch = {MSE_TERM_POINT, term->scope, term->goal, MSE_POINT_CATCH};
    if (!isnan(mse_term_value(&its_catch, situation))) {
        return "it needs a catchability for every fleet";
    }
    return term->goal == MSE_TARGET ? "no effort brings the stock down to target_spawning_ratio"
                                    : "it needs prices.csv, and a catchability for every fleet";
}

mse_status mse_procedure_check(const mse_procedure *procedure, const mse_layout *layout,
                               const mse_reference *reference, mse_errors *errors)
{
    const mse_situation situation = {.layout = layout, .reference = reference, .cell = MSE_NONE};
    for (size_t index = 0; index < clause_count(procedure); index++) {
        mse_procedure_cell cell;
        const mse_formula *amount = &clause_at(procedure, index, &cell)->amount;
        if (mse_formula_uses(amount, MSE_TERM_X) && isnan(procedure->x)) {
            return mse_bad_input(errors,
                                 "%s: x has no value in procedure \"%s\"; give one in a column x, "
                                 "or find one with \"trawlmse tune\"",
                                 procedure->places[cell], procedure->name);
        }
        for (size_t at = 0; at < amount->term_count; at++) {
            const mse_term *term = &amount->terms[at];
            if (term->kind == MSE_TERM_POINT && isnan(mse_term_value(term, &situation))) {
                return mse_bad_input(
                    errors, "%s: this fishery has no %s; %s", procedure->places[cell],
                    mse_point_name(term->goal, term->aspect), why_missing(term, &situation));
            }
        }
    }
    return MSE_OK;
}

static const char *why_unseen(const mse_term *term, const mse_layout *layout,
                              const mse_blind_spots *blind)
{
    bool has_lengths = false;
    for (size_t stock = 0; stock < layout->stocks.count; stock++) {
        has_lengths |= blind->has_lengths[stock] && mse_scope_has_stock(term->scope, stock);
    }
    if (term->kind == MSE_TERM_MEAN_LENGTH && !has_lengths) {
        return "a stock whose model in stocks.csv is length";
    }
    const bool is_unmeasured = (term->scope.fleets & blind->unmeasured) != 0;
    return term->kind == MSE_TERM_LAST_EFFORT && is_unmeasured
               ? "a catchability in parameters.csv, or effort in history.csv, for each of its "
                 "fleets"
               : NULL;
}

mse_status mse_procedure_check_observations(const mse_procedure *procedure,
                                            const mse_layout *layout, const mse_blind_spots *blind,
                                            mse_errors *errors)
{
    for (size_t index = 0; index < clause_count(procedure); index++) {
        mse_procedure_cell cell;
        const mse_clause *clause = clause_at(procedure, index, &cell);
        mse_fleets watched = cell == MSE_CELL_CLOSE_BELOW ? clause->scope.fleets : 0;
        for (size_t at = 0; at < clause->amount.term_count; at++) {
            const mse_term *term = &clause->amount.terms[at];
            const char *needed = why_unseen(term, layout, blind);
            if (needed != NULL) {
                return mse_bad_input(errors, "%s: %s needs %s", procedure->places[cell],
                                     mse_term_name(term->kind), needed);
            }
            if (term->kind == MSE_TERM_CATCH_RATE || term->kind == MSE_TERM_CATCH_RATE_SLOPE) {
                watched |= term->scope.fleets;
            }
        }
        if ((watched & blind->unmeasured) != 0) {
            mse_warn(errors,
                     "%s: fleet %s has no catchability and no recorded effort, so its catch rate "
                     "is only a rough index of biomass, and is not in kg per unit of effort",
                     procedure->places[cell],
                     layout->fleets.items[mse_next_fleet(watched & blind->unmeasured, 0)]);
        }
    }
    return MSE_OK;
}
