/* fishery.csv: the name, the regions and the calendar. */
#include <string.h>

#include "operating_model/tables/loader.h"

enum { SETTING, VALUE };
static const mse_column COLUMNS[] = {{"setting", true}, {"value", true}};

enum {
    FIRST_YEAR,
    LAST_YEAR,
    PROJECTION_YEARS,
    REQUIRED_SETTINGS,
    NAME = REQUIRED_SETTINGS,
    REGIONS,
    YEAR_STARTS,
    STEPS_PER_YEAR,
    USUAL_CLOSURES,
    EFFORT_UNIT,
    CURRENCY,
    SETTINGS
};
static const char *const SETTING_NAMES[SETTINGS] = {
    "first_year",  "last_year",      "projection_years", "name",        "regions",
    "year_starts", "steps_per_year", "usual_closures",   "effort_unit", "currency",
};

typedef struct {
    mse_cell values[SETTINGS];
    bool is_misspelt[SETTINGS];
} settings;

static bool is_given(const settings *found, size_t setting)
{
    return found->values[setting].table != NULL && !mse_cell_is_blank(found->values[setting]);
}

static void find_settings(mse_loader *loader, mse_cell row, settings *found)
{
    const mse_names names = {SETTING_NAMES, SETTINGS};
    for (; mse_has_row(row); row.row++) {
        const mse_cell name = mse_in_column(row, SETTING);
        size_t setting = 0;
        if (!mse_cell_choice(name, "setting", names, &setting)) {
            setting = mse_names_nearest(names, mse_cell_text(name));
            if (setting != MSE_NONE) {
                found->is_misspelt[setting] = true;
            }
        } else if (found->values[setting].table != NULL) {
            mse_cell_error(name, "%s is already set in row %zu", SETTING_NAMES[setting],
                           mse_shown_row(row, found->values[setting].row));
        } else {
            found->values[setting] = mse_in_column(row, VALUE);
        }
    }
    for (size_t setting = 0; setting < REQUIRED_SETTINGS && row.table != NULL; setting++) {
        if (found->values[setting].table == NULL && !found->is_misspelt[setting]) {
            mse_table_error(loader, MSE_FISHERY_CSV, "expected a row for the setting %s",
                            SETTING_NAMES[setting]);
        }
    }
}

static void read_calendar(mse_loader *loader, const settings *found)
{
    mse_calendar *calendar = &loader->layout->calendar;
    *calendar = (mse_calendar){.steps = MSE_MONTHS};
    bool sound = !found->is_misspelt[YEAR_STARTS] && !found->is_misspelt[STEPS_PER_YEAR];
    if (is_given(found, YEAR_STARTS)) {
        sound &= mse_cell_month(found->values[YEAR_STARTS], &calendar->first_month);
    }
    double steps = MSE_MONTHS;
    if (is_given(found, STEPS_PER_YEAR)) {
        sound &= mse_cell_number(found->values[STEPS_PER_YEAR], MSE_ANY_NUMBER, &steps);
    }
    if (steps == MSE_MAX_STEPS ||
        (steps >= 1 && steps == floor(steps) && fmod(MSE_MONTHS, steps) == 0)) {
        calendar->steps = (size_t)steps;
    } else {
        mse_cell_error(found->values[STEPS_PER_YEAR],
                       "expected 1, 2, 3, 4, 6, 12 or 52 steps in a year, found %g", steps);
        sound = false;
    }
    loader->doubts.calendar |= !sound;
    if (!sound) {
        calendar->steps = MSE_MONTHS; /* which no list of months can split */
    }
}

static bool read_year(mse_cell cell, int *year)
{
    return cell.table != NULL && mse_cell_year(cell, year);
}

static void read_years(mse_loader *loader, const settings *found)
{
    mse_layout *layout = loader->layout;
    int projected = 0;
    if (found->values[PROJECTION_YEARS].table != NULL) {
        mse_cell_integer(found->values[PROJECTION_YEARS], 1, MSE_MAX_PROJECTION_YEARS, &projected);
    }
    layout->projection_years = loader->horizon > 0 ? loader->horizon : (size_t)projected;
    int last = 0;
    bool sound = read_year(found->values[FIRST_YEAR], &layout->first_year);
    sound &= read_year(found->values[LAST_YEAR], &last);
    const int latest = layout->first_year + MSE_MAX_HISTORY_YEARS - 1;
    if (sound && (last < layout->first_year || last > latest)) {
        mse_cell_error(found->values[LAST_YEAR],
                       "expected a last_year from %d to %d (the limit is %d years), found %d",
                       layout->first_year, latest, MSE_MAX_HISTORY_YEARS, last);
        sound = false;
    }
    layout->history_years = sound ? (size_t)(last - layout->first_year) + 1 : 0;
    loader->doubts.years = !sound;
}

/* Names are parted by spaces, or by commas or semicolons if the list has any. */
static void read_regions(mse_loader *loader, mse_cell cell)
{
    mse_names *regions = &loader->layout->regions;
    const char **items = MSE_NEW(loader->arena, const char *, MSE_MAX_REGIONS);
    regions->items = items;
    const char *list = mse_cell_text(cell);
    const char *separators = strpbrk(list, ",;") != NULL ? ",;" : " \t\r\n";
    while (*(list += strspn(list, ",; \t\r\n")) != '\0' && mse_has_memory(loader)) {
        size_t length = strcspn(list, separators);
        while (list[length - 1] == ' ') {
            length--;
        }
        const char *word = mse_arena_copy_span(&loader->scratch, list, length);
        const char *name = mse_new_name(loader, cell, "region", word);
        list += length;
        if (name == NULL) {
            loader->doubts.regions = true;
        } else if (mse_names_find(*regions, name) != MSE_NONE) {
            mse_cell_error(cell, "the region \"%s\" is listed twice", name);
        } else if (regions->count == MSE_MAX_REGIONS) {
            mse_cell_error(cell, "there are more than the limit of %d regions", MSE_MAX_REGIONS);
            loader->doubts.regions = true;
            return;
        } else {
            items[regions->count++] = name;
        }
    }
}

static const char *text_or(mse_loader *loader, const settings *found, size_t setting,
                           const char *otherwise)
{
    return is_given(found, setting)
               ? mse_arena_copy(loader->arena, mse_cell_text(found->values[setting]))
               : otherwise;
}

void mse_read_settings(mse_loader *loader)
{
    const mse_cell row = mse_open_table(loader, MSE_FISHERY_CSV, MSE_FORM(COLUMNS));
    settings found = {0};
    find_settings(loader, row, &found);
    loader->doubts.calendar = row.table == NULL;
    loader->doubts.regions = row.table == NULL || found.is_misspelt[REGIONS];
    read_calendar(loader, &found);
    read_years(loader, &found);
    if (is_given(&found, REGIONS)) {
        read_regions(loader, found.values[REGIONS]);
    }
    loader->usual_closures = found.values[USUAL_CLOSURES];
    loader->fishery->name = text_or(loader, &found, NAME, "Unnamed fishery");
    loader->fishery->effort_unit = text_or(loader, &found, EFFORT_UNIT, "boat-day");
    loader->fishery->currency = text_or(loader, &found, CURRENCY, "$");
}
