/* stocks.csv and fleets.csv: the parts that every other table names. */
#include "operating_model/tables/loader.h"

enum { STOCK, MODEL, RECRUITMENT };
static const mse_column STOCK_COLUMNS[] = {
    {"stock", true}, {"model", false}, {"recruitment", false}};
static const char *const MODELS[MSE_STOCK_KINDS] = {[MSE_LENGTH_STOCK] = "length",
                                                    [MSE_DELAY_DIFFERENCE_STOCK] =
                                                        "delay_difference",
                                                    [MSE_PRODUCTION_STOCK] = "production"};
static const char *const CURVES[] = {
    [MSE_BEVERTON_HOLT] = "beverton_holt", [MSE_RICKER] = "ricker"};

enum { FLEET, REGION, GROUP, KIND };
static const mse_column FLEET_COLUMNS[] = {
    {"fleet", true}, {"region", false}, {"group", false}, {"kind", false}};
enum { COMMERCIAL, SURVEY };
static const char *const KINDS[] = {[COMMERCIAL] = "commercial", [SURVEY] = "survey"};

static const char *const UNNAMED_REGION[] = {"whole_area"};

/* One of the layout's lists of names, while it grows. */
typedef struct {
    const char *what;
    mse_names *names;
    const char **items;
    size_t limit;
    bool *in_doubt;
} name_list;

static name_list start_list(mse_loader *loader, const char *what, mse_names *names, size_t limit,
                            bool *in_doubt)
{
    const char **items = MSE_NEW(loader->arena, const char *, limit);
    *names = (mse_names){items, 0};
    return (name_list){what, names, items, limit, in_doubt};
}

/* The index of the cell's name, which is added if it is new; MSE_NONE after a mistake. */
static size_t enlist(mse_loader *loader, name_list list, mse_cell cell)
{
    const size_t known = mse_names_find(*list.names, mse_cell_text(cell));
    if (known != MSE_NONE) {
        return known;
    }
    const char *name = mse_new_name(loader, cell, list.what, mse_cell_text(cell));
    if (name == NULL) {
        *list.in_doubt = true;
        return MSE_NONE;
    }
    list.items[list.names->count] = name;
    return list.names->count++;
}

static size_t enlist_once(mse_loader *loader, name_list list, mse_cell cell)
{
    if (mse_names_find(*list.names, mse_cell_text(cell)) != MSE_NONE) {
        mse_cell_error(cell, "the %s \"%s\" is listed twice", list.what, mse_cell_text(cell));
        *list.in_doubt = true;
        return MSE_NONE;
    }
    return enlist(loader, list, cell);
}

/* Each row adds at most one name to a list, so this check keeps every list within its limit. */
static bool has_fitting_rows(mse_loader *loader, mse_table_kind kind, name_list list)
{
    const size_t rows = mse_table_rows(loader->tables[kind]);
    const bool fits = rows >= 1 && rows <= list.limit;
    if (!fits && loader->tables[kind] != NULL) {
        mse_table_error(loader, kind, "expected from 1 to the limit of %zu %ss, found %zu",
                        list.limit, list.what, rows);
    }
    *list.in_doubt |= !fits;
    return fits && mse_has_memory(loader);
}

/* A blank cell is the first of the names. */
static bool read_option(mse_cell cell, const char *what, mse_names names, size_t *index)
{
    *index = 0;
    return mse_cell_is_blank(cell) || mse_cell_choice(cell, what, names, index);
}

void mse_read_stocks(mse_loader *loader)
{
    mse_cell row = mse_open_table(loader, MSE_STOCKS_CSV, MSE_FORM(STOCK_COLUMNS));
    const name_list stocks = start_list(loader, "stock", &loader->layout->stocks, MSE_MAX_STOCKS,
                                        &loader->doubts.stocks);
    loader->fishery->stocks = loader->stocks =
        MSE_NEW(loader->arena, mse_stock_description, MSE_MAX_STOCKS);
    if (!has_fitting_rows(loader, MSE_STOCKS_CSV, stocks)) {
        return;
    }
    for (; mse_has_row(row); row.row++) {
        const size_t stock = enlist_once(loader, stocks, mse_in_column(row, STOCK));
        size_t kind = 0;
        size_t curve = 0;
        loader->doubts.every_parameter |= !read_option(
            mse_in_column(row, MODEL), "model", (mse_names){MODELS, MSE_COUNT(MODELS)}, &kind);
        if (!read_option(mse_in_column(row, RECRUITMENT), "recruitment curve",
                         (mse_names){CURVES, MSE_COUNT(CURVES)}, &curve)) {
            curve = MSE_RICKER; /* which finds fault with the fewest steepnesses */
        }
        if (stock != MSE_NONE) {
            loader->stocks[stock] = (mse_stock_description){
                .kind = (mse_stock_kind)kind, .curve = (mse_recruitment_curve)curve, .classes = 1};
        }
    }
}

static void gather_regions(mse_loader *loader, mse_cell cell)
{
    mse_names *names = &loader->layout->regions;
    const name_list regions =
        start_list(loader, "region", names, MSE_MAX_REGIONS, &loader->doubts.regions);
    for (; mse_has_row(cell); cell.row++) {
        if (!mse_means_all(cell) && mse_has_memory(loader)) {
            enlist(loader, regions, cell);
        }
    }
    if (names->count == 0) {
        *names = (mse_names){UNNAMED_REGION, 1};
    }
}

static size_t read_fleet_region(mse_loader *loader, mse_cell cell)
{
    mse_span regions = {0};
    if (!mse_read_region_span(loader, cell, &regions)) {
        loader->doubts.fleets = true;
    } else if (regions.end - regions.first > 1) {
        mse_cell_error(cell, "expected the one region in which this fleet works");
        loader->doubts.fleets = true;
    }
    return regions.first;
}

static void check_group_names(mse_loader *loader, mse_cell cell)
{
    for (; mse_has_row(cell); cell.row++) {
        if (mse_names_find(loader->layout->fleets, mse_cell_text(cell)) != MSE_NONE) {
            mse_cell_error(cell, "a group cannot be called \"%s\", which is the name of a fleet",
                           mse_cell_text(cell));
            loader->doubts.fleets = true;
        }
    }
}

void mse_read_fleets(mse_loader *loader)
{
    _Static_assert((int)MSE_MAX_FLEETS <= (int)MSE_MAX_REGIONS, "each fleet may add a region");
    mse_layout *layout = loader->layout;
    bool *in_doubt = &loader->doubts.fleets;
    mse_cell row = mse_open_table(loader, MSE_FLEETS_CSV, MSE_FORM(FLEET_COLUMNS));
    const name_list fleets = start_list(loader, "fleet", &layout->fleets, MSE_MAX_FLEETS, in_doubt);
    const name_list groups = start_list(loader, "group", &layout->groups, MSE_MAX_FLEETS, in_doubt);
    size_t *fleet_region = MSE_NEW(loader->arena, size_t, MSE_MAX_FLEETS);
    size_t *fleet_group = MSE_NEW(loader->arena, size_t, MSE_MAX_FLEETS);
    layout->fleet_region = fleet_region;
    layout->fleet_group = fleet_group;
    if (!has_fitting_rows(loader, MSE_FLEETS_CSV, fleets)) {
        loader->doubts.regions |= layout->regions.count == 0;
        return;
    }
    if (layout->regions.count == 0) {
        gather_regions(loader, mse_in_column(row, REGION));
    }
    for (; mse_has_row(row); row.row++) {
        const size_t fleet = enlist_once(loader, fleets, mse_in_column(row, FLEET));
        const size_t region = read_fleet_region(loader, mse_in_column(row, REGION));
        const mse_cell group_name = mse_in_column(row, GROUP);
        const size_t group =
            mse_cell_is_blank(group_name) ? MSE_NONE : enlist(loader, groups, group_name);
        size_t kind = COMMERCIAL;
        *in_doubt |= !read_option(mse_in_column(row, KIND), "kind of fleet",
                                  (mse_names){KINDS, MSE_COUNT(KINDS)}, &kind);
        if (fleet != MSE_NONE) {
            fleet_region[fleet] = region;
            fleet_group[fleet] = group;
            layout->commercial |= (mse_fleets)(kind == COMMERCIAL) << fleet;
        }
    }
    check_group_names(loader, (mse_cell){row.table, 0, GROUP, row.errors});
    if (layout->commercial == 0 && !*in_doubt) {
        mse_table_error(loader, MSE_FLEETS_CSV, "expected at least one commercial fleet");
        *in_doubt = true;
    }
}
