#include "support/layout.h"

#include <stdlib.h>

#include "support/characters.h"
#include "support/numbers.h"

enum { MOST_WORDS_IN_NAME = 8 };

/* What one clause of a list of closures shuts. */
typedef struct {
    mse_fleets fleets; /* 0 until some are named */
    double share;      /* NAN until one is given */
} closure;

static mse_fleets fleets_in(const mse_layout *layout, const size_t *by_fleet, size_t wanted)
{
    mse_fleets fleets = 0;
    for (size_t fleet = 0; wanted != MSE_NONE && fleet < layout->fleets.count; fleet++) {
        fleets |= (mse_fleets)(by_fleet[fleet] == wanted) << fleet;
    }
    return fleets;
}

mse_fleets mse_layout_fleets(const mse_layout *layout, const char *name)
{
    const size_t fleet = mse_names_find(layout->fleets, name);
    if (fleet != MSE_NONE) {
        return (mse_fleets)1 << fleet;
    }
    const size_t group = mse_names_find(layout->groups, name);
    if (group != MSE_NONE) {
        return fleets_in(layout, layout->fleet_group, group);
    }
    return fleets_in(layout, layout->fleet_region, mse_names_find(layout->regions, name));
}

void mse_layout_hint(const mse_layout *layout, const char *name, bool with_stocks, mse_text *hint)
{
    const mse_names kinds[] = {layout->fleets, layout->groups, layout->regions,
                               with_stocks ? layout->stocks : (mse_names){0}};
    const char *items[2 * MSE_MAX_FLEETS + MSE_MAX_REGIONS + MSE_MAX_STOCKS] = {0};
    mse_names known = {items, 0};
    for (size_t kind = 0; kind < MSE_COUNT(kinds); kind++) {
        for (size_t index = 0; index < kinds[kind].count; index++) {
            const char *item = kinds[kind].items[index];
            if (known.count < MSE_COUNT(items) && mse_names_find(known, item) == MSE_NONE) {
                items[known.count++] = item;
            }
        }
    }
    mse_names_hint(known, name, hint);
}

/* Where the word ends. A comma parts words, unless it is the decimal comma of 12,5%. */
static char *word_end(char *word)
{
    char *end = word + strspn(word, "0123456789");
    if (end > word && end[0] == ',' && mse_is_digit(end[1])) {
        end++;
    }
    end += strcspn(end, " \t\n,");
    return end[0] == ' ' && end[1] == '%' ? end + 2 : end;
}

/* A name may be typed with spaces, so the longest run of words that is a name wins. */
static char *take_name(const mse_layout *layout, char *words, mse_fleets *fleets)
{
    char *name_end = NULL;
    char *end = word_end(words);
    for (size_t count = 0; count < MOST_WORDS_IN_NAME; count++) {
        const char after = *end;
        *end = '\0';
        const mse_fleets named = mse_layout_fleets(layout, words);
        *end = after;
        if (named != 0) {
            *fleets = named;
            name_end = end;
        }
        if (after != ' ') {
            break;
        }
        end = word_end(end + 1);
    }
    return name_end;
}

static bool read_share(const mse_layout *layout, const char *word, closure *shut, mse_text *why)
{
    const mse_number_style style = {MSE_MARK_DECIMAL, MSE_MARK_DECIMAL};
    double share = 0;
    if (mse_number_parse(word, style, &share) != MSE_NUMBER_READ) {
        mse_text_add(why, "unknown fleet, group or region ");
        mse_text_add_quoted(why, word);
        mse_text_add(why, "; ");
        mse_layout_hint(layout, word, false, why);
        return false;
    }
    if (!mse_range_holds(MSE_SHARE, share)) {
        mse_text_add(why, "expected a share of the stock from 0% to 100%, found ");
        mse_text_add_quoted(why, word);
        return false;
    }
    if (!isnan(shut->share)) {
        mse_text_add(why, "a closure takes one share of the stock; part closures with \";\"");
        return false;
    }
    shut->share = share;
    return true;
}

static bool read_prefix(const mse_layout *layout, char *words, closure *shut, mse_text *why)
{
    while (*(words += strspn(words, " \t\n,")) != '\0') {
        mse_fleets named = 0;
        char *end = take_name(layout, words, &named);
        if (end != NULL && (named & layout->commercial) == 0) {
            *end = '\0';
            mse_text_add_quoted(why, words);
            mse_text_add(why, " has no commercial fishing to close");
            return false;
        }
        if (end == NULL) {
            end = word_end(words);
            const char after = *end;
            *end = '\0';
            if (!read_share(layout, words, shut, why)) {
                return false;
            }
            *end = after;
        }
        shut->fleets |= named;
        words = end;
    }
    return true;
}

static bool read_closed_steps(const mse_layout *layout, const char *list, mse_steps *steps,
                              mse_text *why)
{
    if (*mse_skip_spaces(list) == '\0') {
        mse_text_add(why, "expected months after the colon; the whole year is Jan-Dec");
        return false;
    }
    mse_months months = 0;
    return mse_months_parse(list, &months, why) &&
           mse_calendar_steps(layout->calendar, months, steps, why);
}

static bool read_clause(const mse_layout *layout, char *clause, double *closed_share, mse_text *why)
{
    closure shut = {.share = NAN};
    char *colon = strchr(clause, ':');
    if (colon != NULL) {
        *colon = '\0';
    }
    mse_steps steps = 0;
    if ((colon != NULL && !read_prefix(layout, clause, &shut, why)) ||
        !read_closed_steps(layout, colon != NULL ? colon + 1 : clause, &steps, why)) {
        return false;
    }
    const mse_fleets fleets = layout->commercial & (shut.fleets != 0 ? shut.fleets : UINT64_MAX);
    for (size_t step = 0; step < layout->calendar.steps; step++) {
        for (size_t fleet = 0; fleet < layout->fleets.count; fleet++) {
            if (mse_has_step(steps, step) && mse_has_fleet(fleets, fleet)) {
                double *share = &closed_share[step * layout->fleets.count + fleet];
                *share = fmax(*share, isnan(shut.share) ? 1 : shut.share);
            }
        }
    }
    return true;
}

bool mse_closures_parse(const mse_layout *layout, const char *closures, double *closed_share,
                        mse_text *why)
{
    if (mse_same_name(closures, "none")) {
        return true;
    }
    char *copy = strdup(closures);
    if (copy == NULL) {
        mse_text_add(why, "out of memory");
        return false;
    }
    bool sound = true;
    char *rest = NULL;
    for (char *clause = strtok_r(copy, ";", &rest); sound && clause != NULL;
         clause = strtok_r(NULL, ";", &rest)) {
        sound = *mse_skip_spaces(clause) == '\0' || read_clause(layout, clause, closed_share, why);
    }
    free(copy);
    return sound;
}
