#include "conditioning/standardise/plan.h"

#include "support/characters.h"
#include "support/table/columns.h"

static const char *const STANDARD[MSE_LOG_COLUMNS] = {
    "date",   "year",   "calendar_year", "catch_kg", "catch_t", "stock",
    "region", "vessel", "area",          "effort",   "month"};

typedef struct {
    mse_column columns[MSE_LOG_COLUMNS + MSE_MAX_CHOSEN_TERMS];
    size_t count;
    mse_planned_term terms[MSE_MAX_CHOSEN_TERMS];
    size_t term_count;
} wishes;

/* Parts "log(hp)" into its kind and its column. */
static void wish_for_term(wishes *wanted, const char *text, bool is_power, mse_arena *arena)
{
    mse_planned_term term = {.name = text, .kind = MSE_TERM_AS_FOUND, .is_power = is_power};
    const char *heading = text;
    if (text[0] != '\0' && text[strlen(text) - 1] == ')') {
        term.kind = mse_skip(&heading, "log(")      ? MSE_TERM_LOG
                    : mse_skip(&heading, "factor(") ? MSE_TERM_FACTOR
                                                    : MSE_TERM_AS_FOUND;
    }
    if (term.kind != MSE_TERM_AS_FOUND) {
        heading = mse_arena_copy_span(arena, heading, strlen(heading) - 1);
    }
    while (term.column < wanted->count &&
           !mse_heading_is(heading, wanted->columns[term.column].name)) {
        term.column++;
    }
    if (term.column == wanted->count) {
        wanted->columns[wanted->count++].name = heading;
    }
    wanted->columns[term.column].required = true;
    wanted->terms[wanted->term_count++] = term;
}

static mse_status gather_wishes(wishes *wanted, const mse_logbook_choices *choices,
                                mse_arena *arena, mse_errors *errors)
{
    if (choices->gear.count + choices->others.count > MSE_MAX_CHOSEN_TERMS) {
        return mse_bad_input(errors, "expected at most %d of --gear and --term together",
                             MSE_MAX_CHOSEN_TERMS);
    }
    for (wanted->count = 0; wanted->count < MSE_LOG_COLUMNS; wanted->count++) {
        wanted->columns[wanted->count].name = STANDARD[wanted->count];
    }
    MSE_TRY(mse_columns_rename(wanted->columns, wanted->count, choices->headings, errors));
    for (size_t index = 0; index < choices->gear.count; index++) {
        wish_for_term(wanted, choices->gear.items[index], true, arena);
    }
    for (size_t index = 0; index < choices->others.count; index++) {
        wish_for_term(wanted, choices->others.items[index], false, arena);
    }
    return arena->failed ? mse_out_of_memory(errors) : MSE_OK;
}

static mse_status leave_out(mse_logbook_plan *plan, const mse_logbook_choices *choices,
                            mse_errors *errors)
{
    const mse_names without = choices->without;
    const mse_names optional = {STANDARD + MSE_LOG_REGION, MSE_LOG_MONTH - MSE_LOG_REGION};
    for (size_t index = 0; index < without.count; index++) {
        const size_t found = mse_names_find(optional, without.items[index]);
        if (found == MSE_NONE) {
            return mse_bad_input(errors,
                                 "--without: expected region, vessel, area or effort, not \"%s\"",
                                 without.items[index]);
        }
        plan->uses[MSE_LOG_REGION + found] = false;
    }
    return MSE_OK;
}

static mse_status check_columns(mse_logbook_plan *plan, const mse_logbook_choices *choices,
                                mse_errors *errors)
{
    const char *path = mse_table_path(plan->table);
    const bool *uses = plan->uses;
    const size_t errors_before = errors->error_count;
    if (uses[MSE_LOG_CATCH_KG] == uses[MSE_LOG_CATCH_T]) {
        mse_bad_input(errors,
                      "%s: expected one column of catch, catch_kg or catch_t; name it with "
                      "--column catch_kg=HEADING",
                      path);
    }
    const bool has_year = uses[MSE_LOG_YEAR] || uses[MSE_LOG_CALENDAR_YEAR];
    if (!uses[MSE_LOG_DATE] && !has_year) {
        mse_bad_input(errors,
                      "%s: expected a column date, or year and month; name it with --column "
                      "date=HEADING",
                      path);
    } else if (!uses[MSE_LOG_DATE] && choices->has_lunar) {
        mse_bad_input(errors, "%s: --lunar needs a column date", path);
    } else if (!uses[MSE_LOG_DATE] && choices->first_month != 0) {
        if (uses[MSE_LOG_CALENDAR_YEAR] && !uses[MSE_LOG_MONTH]) {
            mse_bad_input(errors, "%s: --year-starts needs a month beside calendar_year", path);
        } else if (!uses[MSE_LOG_CALENDAR_YEAR]) {
            mse_warn(errors,
                     "%s: year is read as the fishing year, as in history.csv; if it is the "
                     "calendar year, give --column calendar_year=year",
                     path);
        }
    }
    if (choices->is_proportional && !uses[MSE_LOG_EFFORT]) {
        mse_bad_input(errors, "%s: --proportional needs a column effort", path);
    }
    plan->catch_column = uses[MSE_LOG_CATCH_KG] ? MSE_LOG_CATCH_KG : MSE_LOG_CATCH_T;
    return errors->error_count == errors_before ? MSE_OK : MSE_BAD_INPUT;
}

/* By the majority, so that one slip among numbers is reported and does not make a factor. */
static mse_term_kind kind_found(const mse_table *table, size_t column)
{
    const mse_number_style style = mse_table_number_style(table);
    size_t filled = 0;
    size_t numbers = 0;
    for (size_t row = 0; row < mse_table_rows(table); row++) {
        const char *text = mse_cell_text((mse_cell){table, row, column, NULL});
        double value = 0;
        filled += text[0] != '\0';
        numbers += mse_number_parse(text, style, &value) != MSE_NOT_A_NUMBER;
    }
    return 2 * numbers > filled ? MSE_TERM_NUMBER : MSE_TERM_FACTOR;
}

static void list_terms(mse_logbook_plan *plan, const wishes *wanted,
                       const mse_logbook_choices *choices)
{
    const struct {
        bool is_used;
        mse_planned_term term;
    } usual[] = {
        {choices->is_yearly && (plan->uses[MSE_LOG_DATE] || plan->uses[MSE_LOG_MONTH]),
         {"month", MSE_TERM_MONTH, plan->uses[MSE_LOG_DATE] ? MSE_LOG_DATE : MSE_LOG_MONTH, false}},
        {plan->uses[MSE_LOG_VESSEL], {"vessel", MSE_TERM_FACTOR, MSE_LOG_VESSEL, true}},
        {plan->uses[MSE_LOG_AREA], {"area", MSE_TERM_FACTOR, MSE_LOG_AREA, false}},
        {plan->uses[MSE_LOG_EFFORT] && !choices->is_proportional,
         {"log(effort)", MSE_TERM_LOG, MSE_LOG_EFFORT, false}},
        {choices->has_lunar, {"lunar", MSE_TERM_MOON, MSE_LOG_DATE, false}},
        {choices->has_lunar, {"lunar_advanced", MSE_TERM_MOON_AHEAD, MSE_LOG_DATE, false}},
    };
    for (size_t index = 0; index < MSE_COUNT(usual); index++) {
        if (usual[index].is_used) {
            plan->terms[plan->term_count++] = usual[index].term;
        }
    }
    for (size_t index = 0; index < wanted->term_count; index++) {
        mse_planned_term term = wanted->terms[index];
        if (term.kind == MSE_TERM_AS_FOUND) {
            term.kind = kind_found(plan->table, term.column);
        }
        plan->terms[plan->term_count++] = term;
    }
}

mse_status mse_logbook_open(mse_logbook_plan *plan, const mse_file *file,
                            const mse_logbook_choices *choices, mse_arena *arena,
                            mse_errors *errors)
{
    *plan = (mse_logbook_plan){0};
    wishes wanted = {0};
    MSE_TRY(gather_wishes(&wanted, choices, arena, errors));
    const mse_table_form form = {.columns = wanted.columns, .count = wanted.count};
    MSE_TRY(mse_table_read(&plan->table, file, form, errors));
    for (size_t column = 0; column < MSE_LOG_COLUMNS; column++) {
        plan->uses[column] = mse_table_has(plan->table, column);
    }
    /* A catch that the user named beats one that the file happens to have. */
    plan->uses[MSE_LOG_CATCH_KG] &= !wanted.columns[MSE_LOG_CATCH_T].required;
    plan->uses[MSE_LOG_CATCH_T] &= !wanted.columns[MSE_LOG_CATCH_KG].required;
    MSE_TRY(leave_out(plan, choices, errors));
    MSE_TRY(check_columns(plan, choices, errors));
    list_terms(plan, &wanted, choices);
    return MSE_OK;
}
