#include "management_procedures/cells.h"

#include "management_procedures/patterns.h"
#include "support/characters.h"

enum { LONGEST_INTERVAL = 1000 };

static mse_passage whole_cell(mse_cell cell, const mse_layout *layout, mse_arena *arena)
{
    const char *text = mse_cell_text(cell);
    return (mse_passage){cell,   text, text + strlen(text), mse_table_number_style(cell.table),
                         layout, arena};
}

/* Written as they are, the months 1,2 would pass for proof that a table has decimal commas. */
static void add_months(mse_text *plain, const char *text)
{
    const bool is_like_number = mse_number_decimal_mark(text) == ',';
    for (; *text != '\0'; text++) {
        if (!is_like_number || *text != ',') {
            mse_text_add_span(plain, text, 1);
        } else if (text[1] != '\0') {
            mse_text_add(plain, " ");
        }
    }
}

static void read_closures(mse_setting *setting, const mse_layout *layout, mse_arena *arena,
                          mse_text *plain)
{
    double *closed_share = MSE_NEW(arena, double, layout->calendar.steps * layout->fleets.count);
    mse_text why = {0};
    if (closed_share != NULL &&
        !mse_closures_parse(layout, mse_cell_text(setting->cell), closed_share, &why)) {
        mse_cell_error(setting->cell, "%s", mse_text_string(&why));
    }
    setting->closed_share = closed_share;
    add_months(plain, mse_cell_text(setting->cell));
    mse_text_free(&why);
}

static bool read_number(mse_cell cell, mse_procedure_cell which, double *number)
{
    int years = 0;
    switch (which) {
    case MSE_CELL_INTERVAL:
        if (mse_cell_integer(cell, 1, LONGEST_INTERVAL, &years)) {
            *number = years;
        }
        return years > 0;
    case MSE_CELL_VESSELS:
        return mse_cell_number(cell, MSE_POSITIVE, number);
    case MSE_CELL_UPTAKE:
        return mse_cell_number(cell, (mse_range){0, 2, false, false}, number);
    case MSE_CELL_X:
        return mse_cell_number(cell, MSE_ANY_NUMBER, number);
    default:
        return mse_cell_number(cell, MSE_SHARE, number);
    }
}

mse_setting mse_setting_read(mse_cell cell, mse_procedure_cell which, const mse_layout *layout,
                             mse_arena *arena)
{
    mse_setting setting = {
        .cell = cell, .is_given = !mse_cell_is_blank(cell), .plain = "", .number = NAN};
    if (!setting.is_given || mse_same_name(mse_cell_text(cell), "none")) {
        return setting;
    }
    const mse_passage passage = whole_cell(cell, layout, arena);
    mse_text plain = {0};
    switch (which) {
    case MSE_CELL_EFFORT:
    case MSE_CELL_TAC:
    case MSE_CELL_CATCH_CAP:
    case MSE_CELL_CLOSE_BELOW:
        mse_clauses_read(&setting.clauses, &passage, which, &plain);
        break;
    case MSE_CELL_CLOSURES:
        read_closures(&setting, layout, arena, &plain);
        break;
    case MSE_CELL_EFFORT_PATTERN:
        setting.pattern = mse_pattern_read(cell, layout, arena, &plain);
        break;
    case MSE_CELL_WATCH:
        mse_cell_steps(cell, layout->calendar, &setting.steps);
        add_months(&plain, mse_cell_text(cell));
        break;
    default:
        if (read_number(cell, which, &setting.number)) {
            mse_text_add_exact(&plain, setting.number);
        }
    }
    setting.plain = mse_arena_copy(arena, mse_text_string(&plain));
    arena->failed |= plain.failed;
    mse_text_free(&plain);
    return setting;
}

static double number_or(const mse_setting *setting, double fallback)
{
    return isnan(setting->number) ? fallback : setting->number;
}

static void gather_limits(mse_procedure *procedure, mse_rule *rule,
                          const mse_setting *const *settings, mse_arena *arena)
{
    size_t room = 0;
    for (mse_limit_kind kind = MSE_EFFORT_LIMIT; kind <= MSE_CATCH_CAP; kind++) {
        room += settings[mse_limit_cell(kind)]->clauses.count;
    }
    mse_limit *limits = MSE_NEW(arena, mse_limit, room);
    const mse_clause **clauses = MSE_NEW(arena, const mse_clause *, room);
    size_t count = 0;
    for (mse_limit_kind kind = MSE_EFFORT_LIMIT; kind <= MSE_CATCH_CAP && !arena->failed; kind++) {
        const mse_clauses written = settings[mse_limit_cell(kind)]->clauses;
        for (size_t index = 0; index < written.count; index++) {
            const mse_clause *clause = &written.items[index];
            limits[count] =
                (mse_limit){kind, clause->scope.stock, clause->scope.fleets, clause->steps};
            clauses[count++] = clause;
        }
    }
    procedure->regulations.limits = limits;
    procedure->regulations.limit_count = count;
    rule->limits = clauses;
}

static void check_uptake(const mse_procedure *procedure, const mse_setting *spread)
{
    const double mean = procedure->regulations.uptake;
    const double sd = procedure->regulations.uptake_sd;
    if (sd > 0 && (mean >= 1 || mean <= 0)) {
        mse_cell_error(
            spread->cell,
            "procedure \"%s\" needs an uptake above 0 and under 1 for it to vary, and has %g",
            procedure->name, mean);
    } else if (sd > 0 && sd * sd >= mean * (1 - mean)) {
        mse_cell_error(spread->cell,
                       "expected a number under %.3g, the most that the uptake of %g in procedure "
                       "\"%s\" can vary",
                       sqrt(mean * (1 - mean)), mean, procedure->name);
    }
}

/* A cell that can have no effect is likely to be a slip, unless it came through `like`. */
static void warn_of_idle_cells(const mse_procedure *procedure, const mse_setting *const *settings,
                               size_t row)
{
    const mse_setting *watch = settings[MSE_CELL_WATCH];
    const mse_clauses triggers = procedure->rule->triggers;
    if (watch->cell.row == row && watch->steps != 0 &&
        *procedure->cells[MSE_CELL_CLOSE_BELOW] == '\0') {
        mse_cell_warn(watch->cell, "watch does nothing without close_below");
    }
    const mse_setting *pattern = settings[MSE_CELL_EFFORT_PATTERN];
    if (pattern->cell.row == row && pattern->pattern != NULL &&
        *procedure->cells[MSE_CELL_EFFORT] == '\0') {
        mse_cell_warn(pattern->cell, "effort_pattern does nothing without an effort limit");
    }
    const mse_cell rule = settings[MSE_CELL_CLOSE_BELOW]->cell;
    for (size_t index = 0; index < triggers.count; index++) {
        if ((triggers.items[index].steps & procedure->regulations.watched) == 0) {
            mse_cell_warn(
                rule,
                "clause %zu does nothing in procedure \"%s\", which watches none of its months",
                index + 1, procedure->name);
        }
    }
}

void mse_procedure_assemble(mse_procedure *procedure,
                            const mse_setting *const settings[MSE_PROCEDURE_CELLS], size_t row,
                            const mse_layout *layout, mse_arena *arena)
{
    mse_text place = {0};
    for (mse_procedure_cell which = 0; which < MSE_PROCEDURE_CELLS; which++) {
        const mse_cell cell = settings[which]->cell;
        mse_text_clear(&place);
        mse_text_printf(&place, "%s, row %zu, column %s", mse_table_path(cell.table),
                        mse_table_row_number(cell.table, cell.row), mse_procedure_cell_name(which));
        procedure->places[which] = mse_arena_copy(arena, mse_text_string(&place));
        procedure->cells[which] = settings[which]->plain;
    }
    mse_text_free(&place);
    mse_rule *rule = MSE_NEW(arena, mse_rule, 1);
    if (rule == NULL) {
        return;
    }
    *rule = (mse_rule){
        .triggers = settings[MSE_CELL_CLOSE_BELOW]->clauses,
        .max_change = number_or(settings[MSE_CELL_MAX_CHANGE], INFINITY),
        .interval = (size_t)number_or(settings[MSE_CELL_INTERVAL], 1),
        .pattern = settings[MSE_CELL_EFFORT_PATTERN]->pattern,
    };
    const double *closed_share = settings[MSE_CELL_CLOSURES]->closed_share;
    const mse_steps every_step = ((mse_steps)1 << layout->calendar.steps) - 1;
    const mse_steps watched = settings[MSE_CELL_WATCH]->steps;
    procedure->rule = rule;
    procedure->x = settings[MSE_CELL_X]->number;
    procedure->regulations = (mse_regulations){
        .closed_share = closed_share != NULL
                            ? closed_share
                            : MSE_NEW(arena, double, layout->calendar.steps * layout->fleets.count),
        .watched = rule->triggers.count == 0 ? 0 : (watched != 0 ? watched : every_step),
        .vessels = settings[MSE_CELL_VESSELS]->number,
        .uptake = number_or(settings[MSE_CELL_UPTAKE], 1),
        .uptake_sd = number_or(settings[MSE_CELL_UPTAKE_SD], 0),
    };
    gather_limits(procedure, rule, settings, arena);
    check_uptake(procedure, settings[MSE_CELL_UPTAKE_SD]);
    warn_of_idle_cells(procedure, settings, row);
}
