#include "conditioning/tagging/tags.h"

#include <string.h>

enum {
    RELEASE_DATE,
    RECAPTURE_DATE,
    RELEASE_LENGTH,
    RECAPTURE_LENGTH,
    SEX,
    RELEASE_LATITUDE,
    RECAPTURE_LATITUDE,
    TAG,
    COLUMN_COUNT
};
static const mse_column COLUMNS[COLUMN_COUNT] = {{"release_date", true},
                                                 {"recapture_date", true},
                                                 {"release_length", true},
                                                 {"recapture_length", true},
                                                 {"sex", false},
                                                 {"release_latitude", false},
                                                 {"recapture_latitude", false},
                                                 {"tag", false}};

enum { MALE, FEMALE, UNSEXED };

typedef struct {
    mse_tags *tags;
    mse_tag_choices choices;
    mse_cell row;
} reader;

double mse_years_at(mse_day day)
{
    return (day + 0.5) / 365.2425;
}

static mse_cell cell_in(const reader *from, size_t column)
{
    mse_cell cell = from->row;
    cell.column = column;
    return cell;
}

static bool read_sex(mse_cell cell, size_t *sex)
{
    static const char *const names[] = {"male", "female", "unknown", "m", "f", "u"};
    *sex = mse_table_has(cell.table, SEX) ? UNSEXED : 0;
    if (mse_cell_is_blank(cell)) {
        return true;
    }
    const bool sound = mse_cell_choice(cell, "sex", (mse_names){names, MSE_COUNT(names)}, sex);
    *sex %= UNSEXED + 1;
    return sound;
}

/* South may be written with or without its minus sign. */
static bool read_latitude(const reader *from, double *latitude)
{
    const mse_range degrees = {-90, 90, false, false};
    double first = 0;
    bool sound = mse_cell_number(cell_in(from, RELEASE_LATITUDE), degrees, &first);
    double last = first;
    sound &= mse_cell_optional_number(cell_in(from, RECAPTURE_LATITUDE), degrees, &last);
    *latitude = (fabs(first) + fabs(last)) / 2;
    return sound;
}

static bool is_complete(const reader *from)
{
    for (size_t column = RELEASE_DATE; column <= RECAPTURE_LENGTH; column++) {
        if (mse_cell_is_blank(cell_in(from, column))) {
            return false;
        }
    }
    return !from->choices.needs_latitude || !mse_cell_is_blank(cell_in(from, RELEASE_LATITUDE));
}

static void read_recapture(reader *from)
{
    size_t sex = UNSEXED;
    bool sound = read_sex(cell_in(from, SEX), &sex);
    if (!is_complete(from) || (sound && sex == UNSEXED)) {
        from->tags->incomplete++;
        return;
    }
    mse_recapture animal = {.row = mse_table_row_number(from->row.table, from->row.row)};
    mse_date first = {0};
    mse_date last = {0};
    sound &= mse_cell_date(cell_in(from, RELEASE_DATE), from->choices.date_order, &first);
    sound &= mse_cell_date(cell_in(from, RECAPTURE_DATE), from->choices.date_order, &last);
    sound &= mse_cell_number(cell_in(from, RELEASE_LENGTH), MSE_POSITIVE, &animal.release_length);
    sound &=
        mse_cell_number(cell_in(from, RECAPTURE_LENGTH), MSE_POSITIVE, &animal.recapture_length);
    sound &= !from->choices.needs_latitude || read_latitude(from, &animal.latitude);
    if (!sound) {
        return;
    }
    const int days = mse_day_of(last) - mse_day_of(first);
    if (days < 0) {
        mse_cell_error(
            cell_in(from, RECAPTURE_DATE),
            "expected a date after the release, found %d %s %d for a release on %d %s %d", last.day,
            mse_month_name(last.month), last.year, first.day, mse_month_name(first.month),
            first.year);
    } else if (days == 0 || days < from->choices.least_days) {
        from->tags->too_soon++;
    } else {
        animal.released = mse_years_at(mse_day_of(first));
        animal.recaptured = mse_years_at(mse_day_of(last));
        mse_recaptures *list = &from->tags->sexes[sex];
        list->items[list->count++] = animal;
    }
}

static mse_status read_rows(reader *from, mse_arena *arena)
{
    const mse_table *table = from->row.table;
    mse_errors *errors = from->row.errors;
    mse_tags *tags = from->tags;
    static const size_t dates[] = {RELEASE_DATE, RECAPTURE_DATE};
    MSE_TRY(mse_dates_settle(table, dates, MSE_COUNT(dates), &from->choices.date_order, errors));
    const size_t rows = mse_table_rows(table);
    tags->sexes[MALE] = (mse_recaptures){mse_table_has(table, SEX) ? "male" : "",
                                         MSE_NEW(arena, mse_recapture, rows), 0};
    tags->sexes[FEMALE] = (mse_recaptures){"female", MSE_NEW(arena, mse_recapture, rows), 0};
    if (arena->failed) {
        return mse_out_of_memory(errors);
    }
    const size_t errors_before = errors->error_count;
    for (; from->row.row < rows; from->row.row++) {
        read_recapture(from);
    }
    if (errors->error_count > errors_before) {
        return MSE_BAD_INPUT;
    }
    for (size_t sex = 0; sex < MSE_COUNT(tags->sexes); sex++) {
        if (tags->sexes[sex].count > 0) {
            tags->sexes[tags->sex_count++] = tags->sexes[sex];
        }
    }
    if (tags->sex_count == 0) {
        return mse_bad_input(errors,
                             "%s: there is no recapture to fit (incomplete rows: %zu; under %d "
                             "days at liberty: %zu)",
                             mse_table_path(table), tags->incomplete, from->choices.least_days,
                             tags->too_soon);
    }
    return MSE_OK;
}

mse_status mse_tags_read(mse_tags *tags, const mse_file *file, const mse_tag_choices *choices,
                         mse_arena *arena, mse_errors *errors)
{
    *tags = (mse_tags){0};
    mse_column columns[COLUMN_COUNT];
    memcpy(columns, COLUMNS, sizeof columns);
    MSE_TRY(mse_columns_rename(columns, COLUMN_COUNT, choices->headings, errors));
    columns[RELEASE_LATITUDE].required |= choices->needs_latitude;
    mse_table *table = NULL;
    MSE_TRY(mse_table_read(&table, file, (mse_table_form){columns, COLUMN_COUNT, false}, errors));
    const mse_status status =
        read_rows(&(reader){tags, *choices, {.table = table, .errors = errors}}, arena);
    mse_table_free(table);
    return status;
}
