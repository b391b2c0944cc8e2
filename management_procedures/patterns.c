#include "management_procedures/patterns.h"

#include "support/characters.h"

static const double LARGEST_WEIGHT = 1e30;

/* The next word before `end`, or NULL. */
static const char *take_word(const char **at, const char *end, mse_arena *arena)
{
    const char *start = mse_skip_spaces(*at);
    for (*at = start; *at < end && !mse_is_space(**at);) {
        (*at)++;
    }
    return start < end ? mse_arena_copy_span(arena, start, (size_t)(*at - start)) : NULL;
}

static mse_fleets read_fleets(mse_cell cell, const mse_layout *layout, const char *at,
                              const char *colon, mse_arena *arena, mse_text *plain)
{
    mse_fleets fleets = 0;
    for (const char *name; (name = take_word(&at, colon, arena)) != NULL;) {
        const mse_fleets named = mse_layout_fleets(layout, name) & layout->commercial;
        if (named == 0) {
            mse_text why = {0};
            mse_text_add_quoted(&why, name);
            mse_text_add(&why, " is no commercial fleet, group or region; ");
            mse_layout_hint(layout, name, false, &why);
            mse_cell_error(cell, "%s", mse_text_keep(&why, arena));
            return 0;
        }
        mse_text_printf(plain, "%s%s", fleets != 0 ? " " : "", name);
        fleets |= named;
    }
    mse_text_add(plain, fleets != 0 ? ": " : "");
    return fleets != 0 ? fleets : layout->commercial;
}

static bool read_weights(mse_cell cell, const char *at, const char *end, mse_arena *arena,
                         double weights[MSE_MONTHS])
{
    size_t count = 0;
    double total = 0;
    bool sound = true;
    for (const char *word; sound && (word = take_word(&at, end, arena)) != NULL; count++) {
        sound = count < MSE_MONTHS &&
                mse_number_parse(word, mse_table_number_style(cell.table), &weights[count]) ==
                    MSE_NUMBER_READ &&
                weights[count] >= 0 && weights[count] <= LARGEST_WEIGHT;
        total += sound ? weights[count] : 0;
    }
    if (!sound || count != MSE_MONTHS || total == 0) {
        mse_cell_error(cell, "expected twelve weights from January to December, parted by spaces; "
                             "none may be negative, and not all 0");
        return false;
    }
    return true;
}

const double *mse_pattern_read(mse_cell cell, const mse_layout *layout, mse_arena *arena,
                               mse_text *plain)
{
    double *pattern = MSE_NEW(arena, double, layout->calendar.steps * layout->fleets.count);
    for (const char *at = mse_cell_text(cell); *at != '\0' && pattern != NULL;) {
        const char *end = at + strcspn(at, ";");
        const char *colon = memchr(at, ':', (size_t)(end - at));
        mse_text_add(plain, plain->length > 0 ? "; " : "");
        const mse_fleets fleets =
            read_fleets(cell, layout, at, colon != NULL ? colon : at, arena, plain);
        double by_month[MSE_MONTHS];
        double by_step[MSE_MAX_STEPS];
        if (fleets == 0 ||
            !read_weights(cell, colon != NULL ? colon + 1 : at, end, arena, by_month)) {
            return NULL;
        }
        for (size_t month = 0; month < MSE_MONTHS; month++) {
            mse_text_add(plain, month > 0 ? " " : "");
            mse_text_add_exact(plain, by_month[month]);
        }
        mse_calendar_spread(layout->calendar, by_month, by_step);
        for (size_t step = 0; step < layout->calendar.steps; step++) {
            MSE_EACH_FLEET (fleet, fleets) {
                pattern[step * layout->fleets.count + fleet] = by_step[step];
            }
        }
        at = mse_skip_spaces(end + (*end == ';'));
    }
    return pattern;
}
