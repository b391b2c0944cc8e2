/* Months, and lists of them, as people write them. */
#include "support/calendar.h"

#include <stdlib.h>

#include "support/characters.h"
#include "support/names.h"

enum { WORD_BYTES = 32, SEPTEMBER = 8 };

static const char *const short_names[MSE_MONTHS] = {"Jan", "Feb", "Mar", "Apr", "May", "Jun",
                                                    "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"};
static const char *const long_names[MSE_MONTHS] = {"January",   "February", "March",    "April",
                                                   "May",       "June",     "July",     "August",
                                                   "September", "October",  "November", "December"};
static const char list_separators[] = " \t\n,;&";

const char *mse_month_name(size_t month)
{
    return short_names[month % MSE_MONTHS];
}

size_t mse_month_parse(const char *word)
{
    if (mse_is_digit(word[0])) {
        char *rest = NULL;
        const unsigned long number = strtoul(word, &rest, 10);
        const bool whole = *rest == '\0' || strcmp(rest, ".0") == 0;
        return whole && number >= 1 && number <= MSE_MONTHS ? number - 1 : MSE_NONE;
    }
    char name[WORD_BYTES] = {0};
    const size_t length = strcspn(word, ".");
    if (length >= sizeof name || strlen(word + length) > 1) {
        return MSE_NONE;
    }
    memcpy(name, word, length);
    for (size_t month = 0; month < MSE_MONTHS; month++) {
        if (mse_same_name(name, short_names[month]) || mse_same_name(name, long_names[month])) {
            return month;
        }
    }
    return mse_same_name(name, "Sept") ? SEPTEMBER : MSE_NONE;
}

mse_months mse_month_range(size_t first, size_t last)
{
    mse_months months = mse_only_month(last);
    for (size_t month = first; month != last; month = (month + 1) % MSE_MONTHS) {
        months |= mse_only_month(month);
    }
    return months;
}

/* Copies the text up to the next dash or one of `stops`, cut short if it is too long. */
static void take_word(const char **text, const char *stops, char word[WORD_BYTES])
{
    size_t length = 0;
    for (const char *next = *text; strchr(stops, *next) == NULL && !mse_skip_dash(&next);) {
        if (length + 1 < WORD_BYTES) {
            word[length++] = *next;
        }
        *text = ++next;
    }
    word[length] = '\0';
}

bool mse_looks_like_date(const char *text)
{
    size_t numbers = 0;
    size_t names = 0;
    do {
        char word[WORD_BYTES];
        take_word(&text, " /.", word);
        if (word[0] != '\0' && word[strspn(word, "0123456789")] == '\0') {
            numbers++;
        } else if (mse_month_parse(word) != MSE_NONE) {
            names++;
        } else {
            return false;
        }
    } while (mse_skip(&text, "-") || mse_skip(&text, "/") || mse_skip(&text, "."));
    const bool ends = *text == '\0' || strchr(text, ':') != NULL; /* a time of day may follow */
    return ends && (names == 1 ? numbers == 1 || numbers == 2 : names == 0 && numbers == 3);
}

static bool take_month(const char **list, size_t *month, mse_text *why)
{
    char word[WORD_BYTES];
    take_word(list, list_separators, word);
    *month = mse_month_parse(word);
    if (*month != MSE_NONE) {
        return true;
    }
    if (word[0] == '\0') {
        mse_text_add(why, "a range needs a month at each end, as in Nov-Feb");
        return false;
    }
    mse_text_add_quoted(why, word);
    size_t nearest = mse_names_nearest((mse_names){short_names, MSE_MONTHS}, word);
    if (nearest == MSE_NONE) {
        nearest = mse_names_nearest((mse_names){long_names, MSE_MONTHS}, word);
    }
    if (nearest != MSE_NONE) {
        mse_text_printf(why, " is not a month; did you mean \"%s\"?", short_names[nearest]);
    } else {
        mse_text_add(why, " is not a month; expected months such as Nov-Dec Mar");
    }
    return false;
}

static bool take_range(const char **list, mse_months *months, mse_text *why)
{
    size_t first = 0;
    if (!take_month(list, &first, why)) {
        return false;
    }
    size_t last = first;
    *list = mse_skip_spaces(*list);
    if (mse_skip_dash(list) || mse_skip(list, "to ")) {
        *list = mse_skip_spaces(*list);
        if (!take_month(list, &last, why)) {
            return false;
        }
    }
    *months |= mse_month_range(first, last);
    return true;
}

bool mse_months_parse(const char *list, mse_months *months, mse_text *why)
{
    list = mse_skip_spaces(list);
    if (*list == '\0' || mse_same_name(list, "all")) {
        *months = MSE_EVERY_MONTH;
        return true;
    }
    if (mse_looks_like_date(list)) {
        mse_text_add_quoted(why, list);
        mse_text_add(why, " looks like a date, which is what Excel makes of a range such as 1-3; "
                          "write the months by name, as in Jan-Mar");
        return false;
    }
    mse_months found = 0;
    do {
        if (!take_range(&list, &found, why)) {
            return false;
        }
        list += strspn(list, list_separators);
        mse_skip(&list, "and ");
    } while (*list != '\0');
    *months = found;
    return true;
}

void mse_months_write(mse_calendar calendar, mse_months months, mse_text *text)
{
    const char *gap = "";
    const size_t end = calendar.first_month + MSE_MONTHS;
    for (size_t first = calendar.first_month; first < end; first++) {
        const bool starts_run = months == MSE_EVERY_MONTH
                                    ? first == calendar.first_month
                                    : !mse_has_month(months, (first + MSE_MONTHS - 1) % MSE_MONTHS);
        if (!starts_run || !mse_has_month(months, first % MSE_MONTHS)) {
            continue;
        }
        size_t last = first;
        while (last + 1 < first + MSE_MONTHS && mse_has_month(months, (last + 1) % MSE_MONTHS)) {
            last++;
        }
        mse_text_printf(text, "%s%s", gap, mse_month_name(first));
        if (last > first) {
            mse_text_printf(text, "-%s", mse_month_name(last));
        }
        gap = " ";
    }
}
