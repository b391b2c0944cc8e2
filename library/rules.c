/* Procedures written in C, and what they may observe. */
#include "library/study.h"
#include "management_procedures/clauses.h"
#include "management_procedures/vocabulary.h"

/* Stands for the rule in the stored procedures. It is no formula, so a run that is repeated from
 * the database alone is refused, and cannot follow some other rule in silence. */
static const char STORED_AMOUNT[] = "a_rule_written_in_C";

typedef struct {
    mse_custom_rule custom;
    trawlmse_study *study;
    const char *name;
    trawlmse_rule *rule;
    void *context;
} registered_rule;

struct trawlmse_observations {
    const registered_rule *observer;
    const mse_situation *situation;
};

static double decide(const void *context, const mse_situation *situation, const mse_limit *limit)
{
    (void)limit;
    const registered_rule *registered = context;
    const trawlmse_observations observations = {registered, situation};
    const double amount = registered->rule(&observations, registered->context);
    return isfinite(amount) ? amount : NAN;
}

static mse_status copy_procedure(mse_procedure *copy, trawlmse_study *study, const char *name)
{
    const char *names[MSE_MAX_PROCEDURES];
    for (size_t index = 0; index < study->procedure_count; index++) {
        names[index] = study->procedures[index].name;
    }
    size_t found = 0;
    MSE_TRY(mse_choose_name(&found, "procedure", name, (mse_names){names, study->procedure_count},
                            &study->errors));
    *copy = study->procedures[found];
    return copy->custom == NULL
               ? MSE_OK
               : mse_bad_input(&study->errors,
                               "\"%s\" is a rule written in C; expected a procedure from a file to "
                               "be like",
                               copy->name);
}

/* Goes through the table reader, so that a rule's row is checked as any other is. */
static mse_status add_row(trawlmse_study *study, const mse_procedure *row)
{
    static const char source[] = "trawlmse_add_rule";
    mse_text csv = {0};
    mse_procedures_write(row, 1, &csv);
    const mse_file file = {source, source, mse_text_string(&csv), csv.length};
    const mse_status status =
        csv.failed ? mse_out_of_memory(&study->errors) : mse_add_procedure_table(study, &file);
    mse_text_free(&csv);
    return status;
}

static mse_status add_rule(registered_rule asked, const char *like, const char *limit)
{
    static const char *const limits[] = {[MSE_EFFORT_LIMIT] = "effort", [MSE_TAC] = "tac"};
    trawlmse_study *study = asked.study;
    MSE_TRY(mse_need_fishery(study));
    if (asked.name == NULL || asked.rule == NULL) {
        return mse_bad_input(&study->errors, "expected a name and a rule, found NULL");
    }
    size_t kind = 0;
    MSE_TRY(mse_choose_name(&kind, "limit", limit, (mse_names){limits, MSE_COUNT(limits)},
                            &study->errors));
    const mse_procedure_cell cell = mse_limit_cell((mse_limit_kind)kind);

    mse_procedure row = {.x = NAN};
    for (mse_procedure_cell which = 0; which < MSE_PROCEDURE_CELLS; which++) {
        row.cells[which] = "";
    }
    if (like != NULL) {
        MSE_TRY(copy_procedure(&row, study, like));
    }
    row.name = asked.name;
    row.description = "";
    row.cells[cell] = mse_term_name(MSE_TERM_LAST_LIMIT);
    registered_rule *registered = MSE_NEW(&study->arena, registered_rule, 1);
    if (registered == NULL) {
        return mse_out_of_memory(&study->errors);
    }
    MSE_TRY(add_row(study, &row));

    mse_procedure *added = &study->procedures[study->procedure_count - 1];
    *registered = asked;
    registered->name = added->name;
    registered->custom =
        (mse_custom_rule){.decide = decide, .context = registered, .kind = (mse_limit_kind)kind};
    added->custom = &registered->custom;
    added->cells[cell] = STORED_AMOUNT;
    return MSE_OK;
}

int trawlmse_add_rule(trawlmse_study *study, const char *name, const char *like, const char *limit,
                      trawlmse_rule *rule, void *context)
{
    const registered_rule asked = {.study = study, .name = name, .rule = rule, .context = context};
    return MSE_SERVE(study, add_rule(asked, like, limit));
}

static bool find_term(mse_term *term, const char *name)
{
    for (term->kind = MSE_TERM_YEAR; term->kind < MSE_NAMED_TERMS; term->kind++) {
        if (mse_same_name(name, mse_term_name(term->kind))) {
            return true;
        }
    }
    term->kind = MSE_TERM_POINT;
    for (term->goal = 0; term->goal < MSE_GOALS; term->goal++) {
        for (term->aspect = 0; term->aspect < MSE_POINT_ASPECTS; term->aspect++) {
            if (mse_same_name(name, mse_point_name(term->goal, term->aspect))) {
                return true;
            }
        }
    }
    return false;
}

static double refuse(const registered_rule *observer, const char *name, const char *expected)
{
    if (!atomic_exchange(&observer->study->has_rule_mistake, true)) {
        mse_bad_input(&observer->study->rule_mistake,
                      "the rule of procedure \"%s\" asked to observe \"%s\"; expected %s",
                      observer->name, name, expected);
    }
    return NAN;
}

double trawlmse_observe(const trawlmse_observations *observations, const char *name,
                        const char *part, int years, int skipped)
{
    if (observations == NULL) {
        return NAN;
    }
    const registered_rule *observer = observations->observer;
    const mse_layout *layout = observations->situation->layout;
    mse_term term = {.scope = {MSE_ALL, layout->commercial}};
    if (name == NULL || !find_term(&term, name)) {
        return refuse(observer, name == NULL ? "" : name,
                      "a reference point such as E_MSY, or an observation such as catch_rate");
    }
    if (part != NULL && !mse_scope_narrow(&term.scope, layout, part)) {
        return refuse(observer, part, "a stock, fleet, group or region of the fishery");
    }
    const int fewest_years = mse_term_fewest_years(term.kind);
    if (fewest_years == 0) {
        return mse_term_value(&term, observations->situation);
    }
    if (years < fewest_years || skipped < 0) {
        return refuse(observer, name,
                      "at least 1 year of it, or 2 of a slope, with 0 or more skipped");
    }
    return mse_term_over_years(&term, observations->situation, years, skipped);
}
