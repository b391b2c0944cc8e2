/* Cells that many tables have: names of the fishery's parts, months and years. */
#include <string.h>

#include "operating_model/tables/loader.h"

size_t *mse_new_indices(mse_arena *arena, size_t count)
{
    size_t *indices = MSE_NEW(arena, size_t, count);
    for (size_t index = 0; indices != NULL && index < count; index++) {
        indices[index] = MSE_NONE;
    }
    return indices;
}

void mse_report_unknown(mse_cell cell, const char *what, mse_names names)
{
    size_t unused = 0;
    mse_cell_choice(cell, what, names, &unused);
}

bool mse_means_all(mse_cell cell)
{
    return mse_cell_is_blank(cell) || mse_same_name(mse_cell_text(cell), "all");
}

bool mse_read_span(mse_cell cell, const char *what, mse_names names, bool in_doubt, mse_span *span)
{
    if (mse_means_all(cell)) {
        *span = (mse_span){0, names.count};
        return true;
    }
    const size_t index = mse_names_find(names, mse_cell_text(cell));
    if (index != MSE_NONE) {
        *span = (mse_span){index, index + 1};
    } else if (!in_doubt) {
        mse_report_unknown(cell, what, names);
    }
    return index != MSE_NONE;
}

bool mse_read_stock_span(const mse_loader *loader, mse_cell cell, mse_span *stocks)
{
    return mse_read_span(cell, "stock", loader->layout->stocks, loader->doubts.stocks, stocks);
}

bool mse_read_region_span(const mse_loader *loader, mse_cell cell, mse_span *regions)
{
    return mse_read_span(cell, "region", loader->layout->regions, loader->doubts.regions, regions);
}

static void report_unknown_fleet(const mse_layout *layout, mse_cell cell)
{
    const char *items[2 * MSE_MAX_FLEETS];
    mse_names names = {items, 0};
    for (size_t fleet = 0; fleet < layout->fleets.count; fleet++) {
        items[names.count++] = layout->fleets.items[fleet];
    }
    for (size_t group = 0; group < layout->groups.count; group++) {
        items[names.count++] = layout->groups.items[group];
    }
    mse_report_unknown(cell, layout->groups.count > 0 ? "fleet or group" : "fleet", names);
}

bool mse_read_fleet_choice(const mse_loader *loader, mse_cell cell, mse_fleet_choice *choice)
{
    const mse_layout *layout = loader->layout;
    const char *name = mse_cell_text(cell);
    if (mse_means_all(cell)) {
        const size_t count = layout->fleets.count;
        *choice = (mse_fleet_choice){count > 0 ? UINT64_MAX >> (MSE_MAX_FLEETS - count) : 0,
                                     MSE_EVERY_FLEET};
        return true;
    }
    const bool is_fleet = mse_names_find(layout->fleets, name) != MSE_NONE;
    if (is_fleet || mse_names_find(layout->groups, name) != MSE_NONE) {
        *choice = (mse_fleet_choice){mse_layout_fleets(layout, name),
                                     is_fleet ? MSE_ONE_FLEET : MSE_ONE_GROUP};
        return true;
    }
    if (!loader->doubts.fleets) {
        report_unknown_fleet(layout, cell);
    }
    return false;
}

bool mse_read_commercial_fleets(const mse_loader *loader, mse_cell cell, mse_fleet_choice *choice)
{
    if (!mse_read_fleet_choice(loader, cell, choice)) {
        return false;
    }
    choice->fleets &= loader->layout->commercial;
    if (choice->fleets == 0 && !loader->doubts.fleets) {
        mse_cell_error(cell, "expected a commercial fleet, but \"%s\" only surveys",
                       mse_cell_text(cell));
    }
    return choice->fleets != 0;
}

bool mse_read_amount(mse_cell cell, double *amount)
{
    static const double largest = 1e30;
    double value = 0;
    if (!mse_cell_number(cell, MSE_NOT_NEGATIVE, &value)) {
        return false;
    }
    if (value > largest) {
        mse_cell_error(cell, "expected a number of at most %g, found %g", largest, value);
        return false;
    }
    *amount = value;
    return true;
}

bool mse_read_history_year(const mse_loader *loader, mse_cell cell, size_t *year)
{
    int given = 0;
    if (!mse_cell_year(cell, &given) || loader->doubts.years) {
        return false;
    }
    const int first = loader->layout->first_year;
    const int last = first + (int)loader->layout->history_years - 1;
    if (given < first || given > last) {
        mse_cell_error(cell, "expected a year from %d to %d, as fishery.csv has them, found %d",
                       first, last, given);
        return false;
    }
    *year = (size_t)(given - first);
    return true;
}

static mse_steps steps_touching(mse_calendar calendar, size_t month)
{
    mse_steps steps = 0;
    for (size_t step = 0; step < calendar.steps; step++) {
        if (month == MSE_ALL || mse_has_month(mse_calendar_months(calendar, step), month)) {
            steps |= (mse_steps)1 << step;
        }
    }
    return steps;
}

bool mse_read_period(const mse_loader *loader, mse_cell month, mse_cell step, mse_steps *steps,
                     size_t *named_month)
{
    const mse_calendar calendar = loader->layout->calendar;
    *named_month = MSE_ALL;
    if ((!mse_means_all(month) && !mse_cell_month(month, named_month)) || loader->doubts.calendar) {
        return false;
    }
    *steps = steps_touching(calendar, *named_month);
    int number = 0;
    if (mse_means_all(step)) {
        return true;
    }
    if (!mse_cell_integer(step, 1, (int)calendar.steps, &number)) {
        return false;
    }
    *steps &= (mse_steps)1 << (number - 1);
    if (*steps == 0) {
        mse_cell_error(step, "step %d of a year that starts in %s is not in %s", number,
                       mse_month_name(calendar.first_month), mse_month_name(*named_month));
    }
    return *steps != 0;
}

/* Why a procedure's cell would misread the name, or NULL. */
static const char *name_fault(const char *name)
{
    if (mse_same_name(name, "all")) {
        return "which stands for all of them";
    }
    if (mse_month_parse(name) != MSE_NONE) {
        return "which reads as a month";
    }
    return strpbrk(name, ":;%,\t\n\r") != NULL ? "as a name may hold none of : ; % ," : NULL;
}

const char *mse_new_name(mse_loader *loader, mse_cell cell, const char *what, const char *name)
{
    const size_t length = strlen(name);
    if (length == 0 || length > MSE_MAX_NAME_BYTES) {
        mse_cell_error(cell, "expected the name of a %s, of 1 to %d characters", what,
                       MSE_MAX_NAME_BYTES);
        return NULL;
    }
    const char *fault = name_fault(name);
    if (fault != NULL) {
        mse_cell_error(cell, "a %s cannot be called \"%s\", %s", what, name, fault);
        return NULL;
    }
    char *copy = MSE_NEW(loader->arena, char, length + 1);
    for (size_t at = 0; copy != NULL && at < length; at++) {
        copy[at] = (char)(name[at] == ' ' ? '_' : name[at]);
    }
    return copy;
}
