#include "support/dates.h"

#include "support/characters.h"

enum {
    FIELDS = 3,
    WORD_BYTES = 16,
    FIRST_YEAR = 1900,
    LAST_YEAR = 2099,
    CENTURY_PIVOT = 50,         /* 49 is 2049, and 50 is 1950 */
    FIRST_EXCEL_NUMBER = 21916, /* 1960. A smaller one is likelier R's, which counts from 1970 */
    EXCEL_1970 = 25569,         /* Excel's number for 1 January 1970 */
    DAYS_TO_1970 = 719468,      /* from 1 March of the year 0 */
    MARCH = 2
};

const char *const mse_date_order_names[] = {
    [MSE_DMY] = "dmy", [MSE_MDY] = "mdy", [MSE_YMD] = "ymd"};

typedef struct {
    int value;
    size_t digits; /* 0 for a month's name */
} field;

/* A date taken apart, with its fields in the order written. */
typedef struct {
    field fields[FIELDS];
    mse_date_order order; /* that the spelling proves */
} spelling;

mse_day mse_day_of(mse_date date)
{
    /* In a year that starts in March the leap day comes last, and month lengths follow a line. */
    const int year = date.year - (date.month < MARCH);
    const int month = (int)((date.month + MSE_MONTHS - MARCH) % MSE_MONTHS);
    return 365 * year + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5 + date.day - 1 -
           DAYS_TO_1970;
}

int mse_fishing_year(int calendar_year, size_t month, size_t first_month)
{
    return calendar_year + (first_month > 0 && month >= first_month);
}

static int days_in(int year, size_t month)
{
    const mse_date next = {year + (month + 1 == MSE_MONTHS), (month + 1) % MSE_MONTHS, 1};
    return mse_day_of(next) - mse_day_of((mse_date){year, month, 1});
}

static spelling spell_in_full(int year, int month, int day)
{
    return (spelling){{{year, 4}, {month, 2}, {day, 2}}, MSE_YMD};
}

static spelling spell_excel_number(int number)
{
    const mse_day day = number - EXCEL_1970;
    mse_date date = {FIRST_YEAR + number / 366, 0, 1};
    while (mse_day_of((mse_date){date.year + 1, 0, 1}) <= day) {
        date.year++;
    }
    while (mse_day_of(date) + days_in(date.year, date.month) <= day) {
        date.month++;
    }
    return spell_in_full(date.year, (int)date.month + 1, 1 + day - mse_day_of(date));
}

static field take_number(const char **text)
{
    field number = {0};
    for (; mse_is_digit(**text) && number.digits < 8; ++*text, number.digits++) {
        number.value = 10 * number.value + (**text - '0');
    }
    return number;
}

/* Gives the letters in lower case, cut short if there are too many. */
static void take_letters(const char **text, char word[WORD_BYTES])
{
    size_t length = 0;
    for (; mse_lower(**text) >= 'a' && mse_lower(**text) <= 'z'; ++*text) {
        if (length + 1 < WORD_BYTES) {
            word[length++] = mse_lower(**text);
        }
    }
    word[length] = '\0';
}

/* A weekday, or the small words of "3rd of April". */
static bool is_filler(const char *word)
{
    static const char *const words[] = {
        "st",     "nd",      "rd",       "th",       "of",   "mon",   "monday", "tue",
        "tues",   "tuesday", "wed",      "thu",      "thur", "thurs", "fri",    "wednesday",
        "friday", "sat",     "thursday", "saturday", "sun",  "sunday"};
    return mse_names_find((mse_names){words, MSE_COUNT(words)}, word) != MSE_NONE;
}

static bool skip_separator(const char **text)
{
    if (**text != '\0' && strchr("/.,- '", **text) != NULL) {
        ++*text;
        return true;
    }
    return !mse_is_ascii(**text) && mse_skip_dash(text);
}

static bool take_field(const char **text, field *taken)
{
    for (;;) {
        while (skip_separator(text)) {
        }
        if (mse_is_digit(**text)) {
            *taken = take_number(text);
            return true;
        }
        char word[WORD_BYTES];
        take_letters(text, word);
        const size_t month = mse_month_parse(word);
        if (month != MSE_NONE) {
            *taken = (field){(int)month + 1, 0};
            return true;
        }
        if (!is_filler(word)) {
            return false;
        }
    }
}

/* Nothing, or a time such as " 9:30 PM" or "T21:30:00+10:00". */
static bool ends_date(const char *text)
{
    if (*text == '\0' || strcmp(text, ".") == 0) {
        return true;
    }
    const size_t gap = strspn(text, " T,:");
    const size_t hour = strspn(text + gap, "0123456789");
    const char *rest = text + gap + hour;
    return gap > 0 && (hour == 1 || hour == 2) && (*rest == ':' || *rest == '.') &&
           mse_is_digit(rest[1]) && strchr(rest, '/') == NULL;
}

/* 20200403, or Excel's 43924 with or without a part of a day. */
static bool take_one_number(const char *text, spelling *date)
{
    const field number = take_number(&text);
    if (number.digits == 8 && ends_date(text)) {
        *date = spell_in_full(number.value / 10000, number.value / 100 % 100, number.value % 100);
        return true;
    }
    if (*text == '.' || *text == ',') {
        text += 1 + strspn(text + 1, "0123456789");
    }
    if (number.digits != 5 || number.value < FIRST_EXCEL_NUMBER || *text != '\0') {
        return false;
    }
    *date = spell_excel_number(number.value);
    return true;
}

static bool take_apart(const char *text, spelling *date)
{
    if (take_one_number(text, date)) {
        return true;
    }
    field *fields = date->fields;
    for (size_t index = 0; index < FIELDS; index++) {
        if (!take_field(&text, &fields[index])) {
            return false;
        }
    }
    date->order = MSE_ORDER_UNSETTLED;
    if (fields[0].digits == 4) {
        date->order = MSE_YMD;
    } else if (fields[0].digits == 0) {
        date->order = MSE_MDY;
    } else if (fields[1].digits == 0 && fields[2].digits == 4) {
        date->order = MSE_DMY;
    }
    return ends_date(text);
}

static bool read_as(const spelling *spelt, mse_date_order order, mse_date *date)
{
    static const struct {
        size_t year, month, day;
    } places[] = {[MSE_DMY] = {2, 1, 0}, [MSE_MDY] = {2, 0, 1}, [MSE_YMD] = {0, 1, 2}};
    if (spelt->order != MSE_ORDER_UNSETTLED) {
        order = spelt->order;
    } else if (order == MSE_MDY && spelt->fields[1].digits == 0) {
        order = MSE_DMY; /* Excel writes 3-Apr-20 wherever it is sold */
    } else if (order == MSE_ORDER_UNSETTLED) {
        return false;
    }
    field year = spelt->fields[places[order].year];
    const field month = spelt->fields[places[order].month];
    const field day = spelt->fields[places[order].day];
    if (year.digits == 2) {
        year.value += year.value < CENTURY_PIVOT ? 2000 : 1900;
    }
    if (year.value < FIRST_YEAR || year.value > LAST_YEAR || month.digits > 2 || month.value < 1 ||
        month.value > MSE_MONTHS || day.digits == 0 || day.digits > 2 || day.value < 1 ||
        day.value > days_in(year.value, (size_t)month.value - 1)) {
        return false;
    }
    *date = (mse_date){year.value, (size_t)month.value - 1, day.value};
    return true;
}

bool mse_date_parse(const char *text, mse_date_order order, mse_date *date)
{
    spelling spelt;
    return take_apart(text, &spelt) && read_as(&spelt, order, date);
}

/* What the dates so far say of one order. */
typedef struct {
    mse_cell against; /* the first date that it cannot read; the table is NULL if there is none */
    mse_cell differs; /* the first that it reads otherwise than dmy does */
    mse_day earliest, latest;
} evidence;

static void weigh_date(mse_cell cell, evidence orders[MSE_ORDER_UNSETTLED])
{
    spelling spelt;
    if (!take_apart(mse_cell_text(cell), &spelt)) {
        return;
    }
    mse_day days[MSE_ORDER_UNSETTLED] = {0};
    bool reads[MSE_ORDER_UNSETTLED];
    for (mse_date_order order = MSE_DMY; order < MSE_ORDER_UNSETTLED; order++) {
        mse_date date;
        reads[order] = read_as(&spelt, order, &date);
        days[order] = reads[order] ? mse_day_of(date) : 0;
    }
    /* A date that no order reads is a mistake of its own, and proves nothing. */
    const bool is_date = reads[MSE_DMY] || reads[MSE_MDY] || reads[MSE_YMD];
    for (mse_date_order order = MSE_DMY; is_date && order < MSE_ORDER_UNSETTLED; order++) {
        evidence *seen = &orders[order];
        if (!reads[order]) {
            seen->against = seen->against.table == NULL ? cell : seen->against;
            continue;
        }
        if (seen->differs.table == NULL && days[order] != days[MSE_DMY]) {
            seen->differs = cell;
        }
        seen->earliest = days[order] < seen->earliest ? days[order] : seen->earliest;
        seen->latest = days[order] > seen->latest ? days[order] : seen->latest;
    }
}

static bool stands(const evidence *order)
{
    return order->against.table == NULL;
}

static mse_status report_mixture(mse_cell first, mse_cell second)
{
    const mse_cell later = first.row > second.row ? first : second;
    const mse_cell earlier = first.row > second.row ? second : first;
    return mse_cell_error(later,
                          "\"%.40s\" has its day and month in another order than \"%.40s\" in row "
                          "%zu; Excel may have swapped others too, so go back to the original, or "
                          "write every date as 2020-04-03",
                          mse_cell_text(later), mse_cell_text(earlier),
                          mse_table_row_number(earlier.table, earlier.row));
}

static mse_status choose_order(const evidence orders[MSE_ORDER_UNSETTLED], mse_date_order *order)
{
    const evidence *dmy = &orders[MSE_DMY];
    const evidence *mdy = &orders[MSE_MDY];
    const evidence *ymd = &orders[MSE_YMD];
    if (!stands(dmy) && !stands(mdy)) {
        *order = MSE_YMD;
        return stands(ymd) ? MSE_OK : report_mixture(dmy->against, mdy->against);
    }
    if (stands(dmy) && stands(mdy) && mdy->differs.table != NULL) {
        return mse_cell_error(mdy->differs,
                              "\"%.40s\" is ambiguous: the day or the month may come first, and no "
                              "date in the file has a day above 12 to settle which; give --dates "
                              "dmy or --dates mdy",
                              mse_cell_text(mdy->differs));
    }
    *order = stands(dmy) ? MSE_DMY : MSE_MDY;
    /* Nearly any short date can be read year first. Days taken for years scatter the dates over
     * three decades, so that reading is a rival only where it brings them closer together. */
    const evidence *chosen = &orders[*order];
    if (stands(ymd) && ymd->differs.table != NULL &&
        ymd->latest - ymd->earliest < chosen->latest - chosen->earliest) {
        return mse_cell_error(ymd->differs,
                              "\"%.40s\" is ambiguous: its two-digit year may come first or last; "
                              "give --dates ymd or --dates %s",
                              mse_cell_text(ymd->differs), mse_date_order_names[*order]);
    }
    return MSE_OK;
}

mse_status mse_dates_settle(const mse_table *table, const size_t *columns, size_t count,
                            mse_date_order *order, mse_errors *errors)
{
    if (*order != MSE_ORDER_UNSETTLED) {
        return MSE_OK;
    }
    evidence orders[MSE_ORDER_UNSETTLED];
    for (size_t index = 0; index < MSE_COUNT(orders); index++) {
        orders[index] = (evidence){.earliest = INT32_MAX, .latest = INT32_MIN};
    }
    for (size_t row = 0; row < mse_table_rows(table); row++) {
        for (size_t index = 0; index < count; index++) {
            weigh_date((mse_cell){table, row, columns[index], errors}, orders);
        }
    }
    return choose_order(orders, order);
}

bool mse_cell_date(mse_cell cell, mse_date_order order, mse_date *date)
{
    const char *text = mse_cell_text(cell);
    if (mse_date_parse(text, order, date)) {
        return true;
    }
    mse_text found = {0};
    mse_text_add_quoted(&found, text);
    spelling spelt;
    if (text[0] == '#') {
        mse_text_add(&found, "; Excel shows that for a failed formula or a column too narrow");
    } else if (take_apart(text, &spelt)) {
        mse_text_printf(&found, ", which is no day from %d to %d", FIRST_YEAR, LAST_YEAR);
        if (spelt.order == MSE_ORDER_UNSETTLED && order != MSE_ORDER_UNSETTLED) {
            mse_text_printf(&found, " in the order %s", mse_date_order_names[order]);
        }
    } else if (strspn(text, "0123456789") == 5 && strlen(text) == 5) {
        mse_text_add(&found,
                     "; R and Excel count days from different years, so write it as a date");
    }
    mse_cell_error(cell, "expected a date such as 2020-04-03 or 3 Apr 2020, found %s",
                   text[0] != '\0' ? mse_text_string(&found) : "a blank cell");
    mse_text_free(&found);
    return false;
}
