/* A procedure in sentences for fishers and managers. */
#include <string.h>

#include "management_procedures/clauses.h"

typedef struct {
    const mse_procedure *procedure;
    const mse_layout *layout;
    const char *effort_unit;
    const mse_reference *reference;
    mse_text *text;
    size_t start; /* of the explanation in the text */
} speech;

static void begin_sentence(const speech *say, const char *words)
{
    mse_text_printf(say->text, "%s%s", say->text->length > say->start ? " " : "", words);
}

/* With thousands marks, and no more digits than a reader wants. */
static void add_number(mse_text *text, double value)
{
    if (fabs(value) < 100 || fabs(value) >= 1e15) {
        mse_text_printf(text, "%.3g", value);
        return;
    }
    const long long whole = llround(value);
    long long group = 1;
    while (whole / group >= 1000) {
        group *= 1000;
    }
    mse_text_printf(text, "%lld", whole / group);
    for (group /= 1000; group > 0; group /= 1000) {
        mse_text_printf(text, ",%03lld", whole / group % 1000);
    }
}

static void add_quantity(const speech *say, double value, mse_procedure_cell cell)
{
    add_number(say->text, value);
    if (cell == MSE_CELL_EFFORT) {
        mse_text_printf(say->text, " %ss", say->effort_unit);
    } else if (cell == MSE_CELL_CLOSE_BELOW) {
        mse_text_printf(say->text, " kg per %s", say->effort_unit);
    } else {
        mse_text_add(say->text, " t");
    }
}

/* NAN unless the amount is the same in every year, step and replicate. */
static double fixed_value(const speech *say, const mse_formula *amount, mse_procedure_cell cell)
{
    const bool has_points = mse_formula_uses(amount, MSE_TERM_POINT);
    if (mse_formula_is_observed(amount) || mse_formula_uses(amount, MSE_TERM_YEAR) ||
        (has_points && (say->reference == NULL || cell == MSE_CELL_CLOSE_BELOW))) {
        return NAN;
    }
    const mse_situation situation = {.layout = say->layout,
                                     .reference = say->reference,
                                     .cell = MSE_NONE,
                                     .x = say->procedure->x};
    mse_evaluator *evaluator = mse_evaluator_create(amount, &situation);
    const double value = evaluator == NULL ? NAN : mse_evaluate(evaluator);
    mse_evaluator_free(evaluator);
    return value < 0 ? 0 : value;
}

/* What a rule goes by, as far as its first observation tells. */
static const char *evidence_of(const mse_formula *amount)
{
    static const char *const evidence[MSE_NAMED_TERMS] = {
        [MSE_TERM_LAST_SURVEY] = "the latest survey",
        [MSE_TERM_SURVEY] = "recent surveys",
        [MSE_TERM_SURVEY_SLOPE] = "the trend in surveys",
        [MSE_TERM_CATCH_RATE] = "recent catch rates",
        [MSE_TERM_CATCH_RATE_SLOPE] = "the trend in catch rates",
        [MSE_TERM_MEAN_LENGTH] = "the size of the animals caught",
        [MSE_TERM_STATUS] = "the assessed state of the stock",
    };
    for (size_t index = 0; index < amount->term_count; index++) {
        if (amount->terms[index].kind != MSE_TERM_POINT &&
            evidence[amount->terms[index].kind] != NULL) {
            return evidence[amount->terms[index].kind];
        }
    }
    return "a formula";
}

static void add_amount(const speech *say, const mse_formula *amount, mse_procedure_cell cell)
{
    static const char *const goals[MSE_GOALS] = {
        [MSE_MSY] = "the largest lasting catch",
        [MSE_MEY] = "the largest lasting profit",
        [MSE_MEYV] = "the largest lasting profit before fixed costs",
        [MSE_TARGET] = "the target level of spawning",
    };
    const double value = fixed_value(say, amount, cell);
    const bool is_point =
        strcmp(amount->program, "t0(0)") == 0 && amount->terms[0].kind == MSE_TERM_POINT;
    if (!isnan(value)) {
        add_quantity(say, value, cell);
    }
    if (is_point) {
        mse_text_printf(say->text, "%sthe level that goes with %s%s", isnan(value) ? "" : " (",
                        goals[amount->terms[0].goal], isnan(value) ? "" : ")");
    } else if (isnan(value)) {
        mse_text_printf(say->text, "an amount set from %s (%s)", evidence_of(amount),
                        amount->written);
    } else if (amount->term_count > 0) {
        mse_text_printf(say->text, " (%s)", amount->written);
    }
}

static void add_months(const speech *say, const char *before, mse_months months)
{
    if (months != MSE_EVERY_MONTH) {
        mse_text_add(say->text, before);
        mse_months_write(say->layout->calendar, months, say->text);
    }
}

static mse_months months_of(const speech *say, mse_steps steps)
{
    mse_months months = 0;
    for (size_t step = 0; step < say->layout->calendar.steps; step++) {
        months |= mse_has_step(steps, step) ? mse_calendar_months(say->layout->calendar, step) : 0;
    }
    return months;
}

static void explain_limit(const speech *say, const mse_clause *clause, mse_limit_kind kind)
{
    static const char *const subjects[] = {[MSE_EFFORT_LIMIT] = "Yearly effort",
                                           [MSE_TAC] = "The yearly catch",
                                           [MSE_CATCH_CAP] = "The catch"};
    begin_sentence(say, subjects[kind]);
    if (*clause->who != '\0') {
        mse_text_printf(say->text, " of %s", clause->who);
    }
    add_months(say, " in ", clause->months);
    mse_text_add(say->text, " is capped at ");
    if (say->procedure->custom != NULL && say->procedure->custom->kind == kind) {
        mse_text_add(say->text, "an amount set by a rule written in C");
    } else {
        add_amount(say, &clause->amount, mse_limit_cell(kind));
    }
    mse_text_add(say->text, ".");
}

static mse_steps steps_closed(const speech *say, size_t fleet, double share)
{
    mse_steps steps = 0;
    for (size_t step = 0; step < say->layout->calendar.steps; step++) {
        const double closed =
            say->procedure->regulations.closed_share[step * say->layout->fleets.count + fleet];
        steps |= (mse_steps)(closed == share) << step;
    }
    return steps;
}

/* One sentence for each share and set of months, at the first fleet and step that have them. */
static void explain_closure(const speech *say, size_t fleet, size_t step)
{
    const mse_layout *layout = say->layout;
    const double share =
        say->procedure->regulations.closed_share[step * layout->fleets.count + fleet];
    const mse_steps steps = steps_closed(say, fleet, share);
    mse_fleets alike = 0;
    MSE_EACH_FLEET (other, layout->commercial) {
        alike |= steps_closed(say, other, share) == steps ? mse_fleet_bit(other) : 0;
    }
    if (share == 0 || (size_t)__builtin_ctzll(steps) != step || mse_next_fleet(alike, 0) != fleet) {
        return;
    }
    begin_sentence(say, share < 1 ? "" : "Fishing is closed");
    if (share < 1) {
        mse_text_printf(say->text, "Grounds with %.3g%% of the stock are closed", 100 * share);
    }
    MSE_EACH_FLEET (other, alike == layout->commercial ? 0 : alike) {
        const bool is_last = mse_next_fleet(alike, other + 1) == MSE_MAX_FLEETS;
        mse_text_printf(say->text, "%s%s", other == fleet ? " for " : (is_last ? " and " : ", "),
                        layout->fleets.items[other]);
    }
    add_months(say, " in ", months_of(say, steps));
    mse_text_add(say->text, months_of(say, steps) == MSE_EVERY_MONTH ? " all year." : ".");
}

static void explain_trigger(const speech *say, const mse_clause *clause)
{
    const mse_steps watched = clause->steps & say->procedure->regulations.watched;
    if (watched == 0) {
        return;
    }
    begin_sentence(say, "A fleet");
    if (*clause->who != '\0') {
        mse_text_printf(say->text, " of %s", clause->who);
    }
    mse_text_add(say->text, " stops for the rest of the year if its catch rate");
    add_months(say, " in ", months_of(say, watched));
    mse_text_add(say->text, " falls under ");
    add_amount(say, &clause->amount, MSE_CELL_CLOSE_BELOW);
    mse_text_add(say->text, ".");
}

static void explain_terms(const speech *say)
{
    const mse_procedure *procedure = say->procedure;
    if (procedure->rule->interval > 1) {
        begin_sentence(say, "");
        mse_text_printf(say->text, "Limits are decided every %zu years.",
                        procedure->rule->interval);
    }
    if (isfinite(procedure->rule->max_change)) {
        begin_sentence(say, "");
        mse_text_printf(say->text, "A limit changes by at most %.3g%% at a time.",
                        100 * procedure->rule->max_change);
    }
    if (procedure->rule->pattern != NULL) {
        begin_sentence(say, "Effort is spread over the months by a pattern of its own.");
    }
    if (procedure->regulations.uptake != 1) {
        begin_sentence(say, procedure->regulations.uptake_sd > 0 ? "On average " : "");
        mse_text_printf(say->text, "%.3g%% of the limit is used.",
                        100 * procedure->regulations.uptake);
    }
    if (!isnan(procedure->x) && mse_procedure_uses_x(procedure)) {
        begin_sentence(say, "Here x is ");
        mse_text_add_exact(say->text, procedure->x);
        mse_text_add(say->text, ".");
    }
}

void mse_procedure_explain(const mse_procedure *procedure, const mse_layout *layout,
                           const char *effort_unit, const mse_reference *reference, mse_text *text)
{
    const speech say = {procedure, layout, effort_unit, reference, text, text->length};
    const mse_regulations *regulations = &procedure->regulations;
    if (!isnan(regulations->vessels)) {
        mse_text_printf(text, "The fishery has %g vessel%s.", regulations->vessels,
                        regulations->vessels == 1 ? "" : "s");
    }
    if (regulations->limit_count == 0) {
        begin_sentence(&say, "Neither effort nor catch is capped.");
    }
    for (size_t index = 0; index < regulations->limit_count; index++) {
        explain_limit(&say, procedure->rule->limits[index], regulations->limits[index].kind);
    }
    MSE_EACH_FLEET (fleet, layout->commercial) {
        for (size_t step = 0; step < layout->calendar.steps; step++) {
            explain_closure(&say, fleet, step);
        }
    }
    for (size_t index = 0; index < procedure->rule->triggers.count; index++) {
        explain_trigger(&say, &procedure->rule->triggers.items[index]);
    }
    explain_terms(&say);
}
