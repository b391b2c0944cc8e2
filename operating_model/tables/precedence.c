/* Which row sets each parameter in each place and scenario. */
#include <string.h>

#include "operating_model/tables/loader.h"

/* The winning row by parameter and place. A scenario has NULL for what it leaves alone. */
typedef struct {
    size_t *rows[MSE_PARAMETERS];
} winners;

static bool holds(mse_span span, size_t index)
{
    return index >= span.first && index < span.end;
}

/* A qualifier that the parameter does not take is blank in the row and 0 in the place. */
static bool covers(const mse_loader *loader, size_t row, mse_where where)
{
    const mse_row_origin *origin = &loader->origins[row];
    const unsigned by = mse_parameter_describe(loader->rows[row].parameter)->qualifiers;
    return holds(origin->stocks, where.stock) && holds(origin->sexes, where.sex) &&
           ((by & MSE_BY_FLEET) != 0 ? mse_has_fleet(origin->fleets.fleets, where.fleet)
                                     : holds(origin->regions, where.region));
}

static bool outranks(const mse_loader *loader, size_t row, size_t other)
{
    if (other == MSE_NONE || loader->rows[row].scenario != loader->rows[other].scenario) {
        return true; /* only a scenario's rows meet those of another table */
    }
    const mse_row_origin *own = &loader->origins[row];
    const mse_row_origin *rival = &loader->origins[other];
    if (own->qualifier_count != rival->qualifier_count) {
        return own->qualifier_count > rival->qualifier_count;
    }
    return own->fleets.naming == MSE_ONE_FLEET && rival->fleets.naming == MSE_ONE_GROUP;
}

/* Each stock's places lie together, so a row need not look at those of the others. */
static mse_span places_of_stocks(const mse_loader *loader, size_t row)
{
    const mse_parameter parameter = loader->rows[row].parameter;
    const mse_span stocks = loader->origins[row].stocks;
    const size_t places = mse_place_count(loader->layout, parameter);
    if (stocks.end - stocks.first != 1) {
        return (mse_span){0, places};
    }
    const size_t for_each = places / loader->layout->stocks.count;
    return (mse_span){stocks.first * for_each, stocks.end * for_each};
}

static void claim_places(const mse_loader *loader, size_t row, size_t *held)
{
    const mse_parameter parameter = loader->rows[row].parameter;
    const mse_span places = places_of_stocks(loader, row);
    for (size_t place = places.first; place < places.end; place++) {
        if (covers(loader, row, mse_place_at(loader->layout, parameter, place)) &&
            outranks(loader, row, held[place])) {
            held[place] = row;
        }
    }
}

/* Ties are sought once every row has had its turn, since a third row may outrank both. */
static void report_tie(mse_loader *loader, size_t row, const size_t *held)
{
    const mse_parameter parameter = loader->rows[row].parameter;
    const mse_span places = places_of_stocks(loader, row);
    for (size_t place = places.first; place < places.end; place++) {
        const mse_where where = mse_place_at(loader->layout, parameter, place);
        if (held[place] == row || !covers(loader, row, where) ||
            outranks(loader, held[place], row)) {
            continue;
        }
        const mse_cell name = loader->origins[row].name;
        mse_text whose = {0};
        mse_place_write(loader->layout, mse_parameter_describe(parameter)->qualifiers, where,
                        &whose);
        mse_cell_error(name,
                       "this row and row %zu both set %s%s, and neither has more qualifiers; "
                       "remove one, or add a row that outranks both",
                       mse_shown_row(name, loader->origins[held[place]].name.row),
                       mse_parameter_describe(parameter)->name, mse_text_string(&whose));
        mse_text_free(&whose);
        loader->doubts.parameter[parameter] = true;
        return;
    }
}

/* The array that a row competes in. A scenario's starts as a copy of the common one, which is
 * complete by then, because the rows of parameters.csv come first. */
static size_t *contest_of(mse_loader *loader, size_t row, const winners *common, winners *own)
{
    const mse_parameter parameter = loader->rows[row].parameter;
    if (loader->rows[row].scenario == MSE_ALL) {
        return common->rows[parameter];
    }
    size_t **held = &own[loader->rows[row].scenario].rows[parameter];
    if (*held == NULL) {
        const size_t places = mse_place_count(loader->layout, parameter);
        *held = MSE_NEW(loader->arena, size_t, places);
        if (*held != NULL) {
            memcpy(*held, common->rows[parameter], places * sizeof **held);
        }
    }
    return *held;
}

static bool changes_past(const winners *own)
{
    for (mse_parameter parameter = 0; parameter < MSE_PARAMETERS; parameter++) {
        if (own->rows[parameter] != NULL && !mse_parameter_describe(parameter)->is_future) {
            return true;
        }
    }
    return false;
}

void mse_choose_rows(mse_loader *loader)
{
    const size_t scenarios = loader->fishery->scenario_names.count;
    winners *own = MSE_NEW(&loader->scratch, winners, scenarios);
    winners common = {0};
    for (mse_parameter parameter = 0; parameter < MSE_PARAMETERS; parameter++) {
        common.rows[parameter] =
            mse_new_indices(loader->arena, mse_place_count(loader->layout, parameter));
    }
    size_t count = 0; /* the recruitment deviations come last, and have no part in this */
    for (; count < loader->fishery->row_count && mse_has_memory(loader) &&
           loader->rows[count].parameter != MSE_RECRUITMENT_DEVIATION;
         count++) {
        size_t *held = contest_of(loader, count, &common, own);
        if (held != NULL) {
            claim_places(loader, count, held);
        }
    }
    if (!mse_has_memory(loader)) {
        return;
    }
    for (size_t row = 0; row < count && mse_has_room(loader->errors); row++) {
        if (!loader->doubts.fleets && !loader->doubts.regions) {
            report_tie(loader, row, contest_of(loader, row, &common, own));
        }
    }
    for (size_t index = 0; index < scenarios; index++) {
        mse_scenario *scenario = &loader->scenarios[index];
        scenario->keeps_past = index == 0 || (!changes_past(&own[index]) && !changes_past(&own[0]));
        for (size_t parameter = 0; parameter < MSE_PARAMETERS; parameter++) {
            const size_t *changed = own[index].rows[parameter];
            scenario->rows[parameter] = changed != NULL ? changed : common.rows[parameter];
        }
    }
}
