#include "conditioning/standardise/logbook.h"

#include <string.h>

#include "conditioning/standardise/moon.h"
#include "conditioning/standardise/plan.h"
#include "support/input_limits.h"

enum {
    MOST_REGIONS = 64,
    EARLIEST_YEAR = 1800,
    LATEST_YEAR = EARLIEST_YEAR + MSE_LOGBOOK_YEARS - 2, /* its fishing year may be the next */
    KG_PER_TONNE = 1000
};

/* A night's fishing is dated by its evening. Its middle, in eastern Australia, is at 14:00 UT. */
static const double MIDNIGHT = 14.0 / 24;
static const double QUARTER_PHASE_DAYS = 7;

typedef struct {
    mse_logbook *logbook;
    const mse_logbook_plan *plan;
    const mse_logbook_choices *choices;
    mse_date_order date_order;
    mse_errors *errors;
    size_t row;
    size_t first_incomplete_row;
    size_t blanks[MSE_LOG_COLUMNS + MSE_MAX_CHOSEN_TERMS]; /* records lost to each column */
} reader;

static mse_cell cell_in(const reader *from, size_t column)
{
    return (mse_cell){from->plan->table, from->row, column, from->errors};
}

/* Counts the record as lost to this column, and gives false. */
static bool lose(reader *from, size_t column)
{
    if (from->logbook->incomplete_count++ == 0) {
        from->first_incomplete_row = mse_table_row_number(from->plan->table, from->row);
    }
    from->blanks[column]++;
    return false;
}

static bool is_filled(reader *from, size_t column)
{
    return !mse_cell_is_blank(cell_in(from, column)) || lose(from, column);
}

static bool read_year_and_month(reader *from, mse_date *date, bool *is_fishing_year)
{
    const bool *uses = from->plan->uses;
    *is_fishing_year = !uses[MSE_LOG_CALENDAR_YEAR];
    const mse_cell year = cell_in(from, *is_fishing_year ? MSE_LOG_YEAR : MSE_LOG_CALENDAR_YEAR);
    if (!is_filled(from, year.column) || !mse_cell_year(year, &date->year)) {
        return false;
    }
    if (date->year < EARLIEST_YEAR || date->year > LATEST_YEAR) {
        mse_cell_error(year, "expected a year from %d to %d, found %d", EARLIEST_YEAR, LATEST_YEAR,
                       date->year);
        return false;
    }
    return !uses[MSE_LOG_MONTH] || (is_filled(from, MSE_LOG_MONTH) &&
                                    mse_cell_month(cell_in(from, MSE_LOG_MONTH), &date->month));
}

static bool read_time(reader *from, mse_period *period, mse_date *date)
{
    bool is_fishing_year = false;
    const bool sound = from->plan->uses[MSE_LOG_DATE]
                           ? is_filled(from, MSE_LOG_DATE) &&
                                 mse_cell_date(cell_in(from, MSE_LOG_DATE), from->date_order, date)
                           : read_year_and_month(from, date, &is_fishing_year);
    const size_t first = from->logbook->first_month;
    period->year =
        (int16_t)(is_fishing_year ? date->year : mse_fishing_year(date->year, date->month, first));
    if (!from->logbook->is_yearly) {
        period->step = (uint8_t)((date->month + MSE_MONTHS - first) % MSE_MONTHS);
    }
    return sound;
}

static bool read_region(reader *from, mse_period *period)
{
    mse_logbook *logbook = from->logbook;
    const mse_cell cell = cell_in(from, MSE_LOG_REGION);
    const bool is_used = from->plan->uses[MSE_LOG_REGION];
    if (is_used && !is_filled(from, MSE_LOG_REGION)) {
        return false;
    }
    const size_t known = logbook->regions.count;
    const size_t region =
        mse_level_of(&logbook->regions, is_used ? mse_cell_text(cell) : "", &logbook->arena);
    if (region == MOST_REGIONS && known == MOST_REGIONS) {
        mse_cell_error(cell, "expected at most %d regions; finer places go in a column area",
                       MOST_REGIONS);
    }
    period->region = (uint8_t)region;
    return region < MOST_REGIONS;
}

static bool is_of_stock(reader *from)
{
    if (!from->plan->uses[MSE_LOG_STOCK]) {
        return true;
    }
    mse_logbook *logbook = from->logbook;
    const mse_cell cell = cell_in(from, MSE_LOG_STOCK);
    if (!is_filled(from, MSE_LOG_STOCK)) {
        return false;
    }
    if (logbook->stock == NULL) {
        logbook->stock = mse_arena_copy(&logbook->arena, mse_cell_text(cell));
    }
    const bool matches = mse_same_name(logbook->stock, mse_cell_text(cell));
    if (!matches && from->choices->stock == NULL && from->errors->error_count == 0) {
        mse_cell_error(cell, "the logbook has both %.40s and %.40s; choose one with --stock",
                       logbook->stock, mse_cell_text(cell));
    }
    return matches;
}

static bool read_covariate(const reader *from, const mse_planned_term *term, mse_date date,
                           double *value)
{
    const mse_cell cell = cell_in(from, term->column);
    if (term->kind == MSE_TERM_NUMBER) {
        return mse_cell_number(cell, MSE_ANY_NUMBER, value);
    }
    if (term->kind == MSE_TERM_LOG) {
        const bool sound = mse_cell_number(cell, MSE_POSITIVE, value);
        *value = log(*value);
        return sound;
    }
    const double ahead = term->kind == MSE_TERM_MOON_AHEAD ? QUARTER_PHASE_DAYS : 0;
    *value = mse_moon_luminance(mse_day_of(date) + MIDNIGHT + ahead);
    return true;
}

static bool read_terms(reader *from, mse_date date)
{
    mse_logbook *logbook = from->logbook;
    const mse_logbook_plan *plan = from->plan;
    /* Blanks come first, so that a record that is left out adds no level to a factor. */
    for (size_t index = 0; index < plan->term_count; index++) {
        if (!is_filled(from, plan->terms[index].column)) {
            return false;
        }
    }
    bool sound = true;
    for (size_t index = 0; index < plan->term_count; index++) {
        mse_model_term *term = &logbook->terms[index];
        if (term->values != NULL) {
            sound &= read_covariate(from, &plan->terms[index], date, &term->values[logbook->count]);
        } else {
            const char *name = plan->terms[index].kind == MSE_TERM_MONTH
                                   ? mse_month_name(date.month)
                                   : mse_cell_text(cell_in(from, plan->terms[index].column));
            term->levels[logbook->count] =
                (uint32_t)mse_level_of(&term->names, name, &logbook->arena);
        }
    }
    return sound;
}

static bool read_amount(reader *from, size_t column, double *amount)
{
    return is_filled(from, column) &&
           mse_cell_number(cell_in(from, column), MSE_NOT_NEGATIVE, amount);
}

static void read_record(reader *from)
{
    mse_logbook *logbook = from->logbook;
    const size_t catch_column = from->plan->catch_column;
    mse_period period = {0};
    mse_date date = {0};
    double caught = 0;
    double effort = 1;
    if (!is_of_stock(from) || !read_time(from, &period, &date) || !read_region(from, &period) ||
        !read_amount(from, catch_column, &caught) ||
        (logbook->has_effort && !read_amount(from, MSE_LOG_EFFORT, &effort))) {
        return;
    }
    if (effort == 0) {
        lose(from, MSE_LOG_EFFORT);
    } else if (caught == 0) {
        logbook->zero_periods[logbook->zero_count++] = period;
    } else if (read_terms(from, date)) {
        logbook->periods[logbook->count] = period;
        logbook->log_catch[logbook->count++] =
            log(caught) + (catch_column == MSE_LOG_CATCH_T ? log(KG_PER_TONNE) : 0) -
            (from->choices->is_proportional ? log(effort) : 0);
    }
}

static void make_room(mse_logbook *logbook, const mse_logbook_plan *plan)
{
    mse_arena *arena = &logbook->arena;
    const size_t rows = mse_table_rows(plan->table);
    logbook->periods = MSE_NEW(arena, mse_period, rows);
    logbook->zero_periods = MSE_NEW(arena, mse_period, rows);
    logbook->log_catch = MSE_NEW(arena, double, rows);
    for (; logbook->term_count < plan->term_count; logbook->term_count++) {
        const mse_planned_term *planned = &plan->terms[logbook->term_count];
        mse_model_term *term = &logbook->terms[logbook->term_count];
        term->name = mse_arena_copy(arena, planned->name);
        term->is_power = planned->is_power;
        if (planned->kind == MSE_TERM_FACTOR || planned->kind == MSE_TERM_MONTH) {
            term->levels = MSE_NEW(arena, uint32_t, rows);
        } else {
            term->values = MSE_NEW(arena, double, rows);
        }
        if (planned->kind == MSE_TERM_LOG && planned->column == MSE_LOG_EFFORT &&
            logbook->log_effort == NULL) {
            logbook->log_effort = term->values;
        }
    }
}

/* So that the order of the results does not depend on the order of the records. */
static void sort_regions(mse_logbook *logbook)
{
    const mse_levels found = logbook->regions;
    uint8_t ranks[MOST_REGIONS] = {0};
    const char *sorted[MOST_REGIONS];
    for (size_t region = 0; region < found.count; region++) {
        for (size_t other = 0; other < found.count; other++) {
            if (strcmp(found.names[other], found.names[region]) < 0) {
                ranks[region]++;
            }
        }
        sorted[ranks[region]] = found.names[region];
    }
    logbook->regions = (mse_levels){0};
    for (size_t region = 0; region < found.count; region++) {
        mse_level_of(&logbook->regions, sorted[region], &logbook->arena);
    }
    for (size_t record = 0; record < logbook->count; record++) {
        logbook->periods[record].region = ranks[logbook->periods[record].region];
    }
    for (size_t zero = 0; zero < logbook->zero_count; zero++) {
        logbook->zero_periods[zero].region = ranks[logbook->zero_periods[zero].region];
    }
}

static void report_losses(const reader *from)
{
    mse_text causes = {0};
    for (size_t column = 0; column < MSE_COUNT(from->blanks); column++) {
        if (from->blanks[column] > 0) {
            mse_text_printf(&causes, "%s%zu with no %s", causes.length > 0 ? ", " : "",
                            from->blanks[column], mse_table_column_name(from->plan->table, column));
        }
    }
    if (causes.length > 0) {
        mse_warn(from->errors, "%s: incomplete records are left out, the first in row %zu: %s",
                 from->logbook->path, from->first_incomplete_row, mse_text_string(&causes));
    }
    mse_text_free(&causes);
}

static mse_status read_records(reader *from)
{
    mse_logbook *logbook = from->logbook;
    const mse_table *table = from->plan->table;
    const bool *uses = from->plan->uses;
    mse_errors *errors = from->errors;
    const size_t date_column = MSE_LOG_DATE;
    MSE_TRY(mse_dates_settle(table, &date_column, 1, &from->date_order, errors));
    logbook->is_yearly = from->choices->is_yearly || !(uses[MSE_LOG_DATE] || uses[MSE_LOG_MONTH]);
    logbook->has_effort = uses[MSE_LOG_EFFORT];
    make_room(logbook, from->plan);
    const size_t errors_before = errors->error_count;
    for (; from->row < mse_table_rows(table) && !logbook->arena.failed &&
           errors->error_count - errors_before <= MSE_MAX_MESSAGES;
         from->row++) {
        read_record(from);
    }
    if (logbook->arena.failed) {
        return mse_out_of_memory(errors);
    }
    if (errors->error_count > errors_before) {
        return MSE_BAD_INPUT;
    }
    report_losses(from);
    if (logbook->count == 0) {
        const bool is_chosen = uses[MSE_LOG_STOCK] && from->choices->stock != NULL;
        return mse_bad_input(errors, "%s: there is no complete record with a catch above 0%s%s",
                             logbook->path, is_chosen ? " of the stock " : "",
                             is_chosen ? logbook->stock : "");
    }
    sort_regions(logbook);
    return logbook->arena.failed ? mse_out_of_memory(errors) : MSE_OK;
}

mse_status mse_logbook_read(mse_logbook *logbook, const mse_file *file,
                            const mse_logbook_choices *choices, mse_errors *errors)
{
    *logbook = (mse_logbook){.stock = choices->stock, .first_month = choices->first_month};
    logbook->path = mse_arena_copy(&logbook->arena, file->path);
    mse_logbook_plan plan;
    mse_status status = mse_logbook_open(&plan, file, choices, &logbook->arena, errors);
    if (status == MSE_OK) {
        status = read_records(&(reader){.logbook = logbook,
                                        .plan = &plan,
                                        .choices = choices,
                                        .date_order = choices->date_order,
                                        .errors = errors});
    }
    mse_table_free(plan.table);
    return status;
}

void mse_logbook_free(mse_logbook *logbook)
{
    mse_arena_free(&logbook->arena);
}
