/* What the readers of a fishery's tables share. Private to operating_model.
 *
 * A reader records its table's mistakes and carries on. What a mistake leaves in doubt is noted
 * here, so that later readers stay silent about its consequences. */
#ifndef MSE_TABLES_LOADER_H
#define MSE_TABLES_LOADER_H

#include "operating_model/fishery.h"
#include "support/input_limits.h"

typedef enum {
    MSE_FISHERY_CSV,
    MSE_STOCKS_CSV,
    MSE_FLEETS_CSV,
    MSE_PARAMETERS_CSV,
    MSE_REQUIRED_TABLES,
    MSE_HISTORY_CSV = MSE_REQUIRED_TABLES,
    MSE_EFFORT_PATTERN_CSV,
    MSE_SPAWNING_PATTERN_CSV,
    MSE_RECRUITMENT_CSV,
    MSE_MOVEMENT_CSV,
    MSE_REALLOCATION_CSV,
    MSE_PRICES_CSV,
    MSE_FLEET_SIZE_CSV,
    MSE_TRENDS_CSV,
    MSE_SCENARIOS_CSV,
    MSE_CORRELATIONS_CSV,
    MSE_DRAWS_CSV,
    MSE_INDICES_CSV,
    MSE_LENGTHS_CSV,
    MSE_TABLES
} mse_table_kind;

/* The stocks, regions or sexes that a cell covers: from `first`, up to but not including `end`. */
typedef struct {
    size_t first, end;
} mse_span;

/* The fleets that a cell covers, and how closely it names them. */
typedef enum { MSE_EVERY_FLEET, MSE_ONE_GROUP, MSE_ONE_FLEET } mse_fleet_naming;
typedef struct {
    mse_fleets fleets;
    mse_fleet_naming naming;
} mse_fleet_choice;

/* Where a parameter row was written, and what it covers. */
typedef struct {
    mse_cell name, value, id;
    mse_span stocks, regions, sexes;
    mse_fleet_choice fleets;
    unsigned qualifier_count;
    bool has_distribution; /* even one that could not be read */
} mse_row_origin;

typedef struct {
    uint64_t hash;
    size_t row;
} mse_id_entry;

typedef struct {
    mse_fishery *fishery;
    mse_layout *layout;
    mse_arena *arena; /* the fishery's */
    mse_arena scratch;
    const mse_folder *folder;
    size_t horizon; /* stands in for projection_years, unless it is 0 */
    mse_errors *errors;
    mse_table *tables[MSE_TABLES];

    /* The fishery's arrays, while they may still be written. */
    mse_stock_description *stocks;
    mse_parameter_row *rows;
    mse_scenario *scenarios;
    const char **scenario_names;

    mse_row_origin *origins; /* by row */
    mse_id_entry *ids;       /* by rising hash */
    size_t id_count;
    mse_cell usual_closures;           /* its table is NULL if there are none */
    mse_fleets landed[MSE_MAX_STOCKS]; /* the fleets with a catch in the history */

    struct {
        bool calendar, years, regions, stocks, fleets, ids, every_parameter;
        bool parameter[MSE_PARAMETERS];
    } doubts;
} mse_loader;

bool mse_has_memory(const mse_loader *loader);
void mse_loader_free(mse_loader *loader);

/* The table's first cell. Its `table` is NULL, and so has no rows, if the file is absent or cannot
 * be read. */
mse_cell mse_open_table(mse_loader *loader, mse_table_kind kind, mse_table_form form);
#define MSE_FORM(known) ((mse_table_form){.columns = (known), .count = MSE_COUNT(known)})

const char *mse_table_file_name(mse_table_kind kind);
bool mse_has_table(const mse_loader *loader, mse_table_kind kind);

/* Records `FILE: ...`, for a mistake that is in no one row. */
void mse_table_error(mse_loader *loader, mse_table_kind kind, const char *format, ...)
    MSE_PRINTF(3, 4);

/* Once no more messages can be shown, looking for further mistakes only takes time. */
static inline bool mse_has_room(const mse_errors *errors)
{
    return errors->error_count <= MSE_MAX_MESSAGES;
}

static inline bool mse_has_row(mse_cell cell)
{
    return cell.row < mse_table_rows(cell.table) && mse_has_room(cell.errors);
}

static inline mse_cell mse_in_column(mse_cell row, size_t column)
{
    row.column = column;
    return row;
}

/* The number that a spreadsheet shows for another row of the cell's table. */
static inline size_t mse_shown_row(mse_cell cell, size_t row)
{
    return mse_table_row_number(cell.table, row);
}

/* For qsort: -1, 0 or 1. */
#define MSE_ORDER(first, second) (((first) > (second)) - ((first) < (second)))

/* An array of row indices, all MSE_NONE. */
size_t *mse_new_indices(mse_arena *arena, size_t count);

/* Records that the cell names none of `names`, with a hint. */
void mse_report_unknown(mse_cell cell, const char *what, mse_names names);

/* Whether the cell is blank or says "all". */
bool mse_means_all(mse_cell cell);

/* Each gives true, or leaves the reason on record. */
bool mse_read_span(mse_cell cell, const char *what, mse_names names, bool in_doubt, mse_span *span);
bool mse_read_stock_span(const mse_loader *loader, mse_cell cell, mse_span *stocks);
bool mse_read_region_span(const mse_loader *loader, mse_cell cell, mse_span *regions);
bool mse_read_fleet_choice(const mse_loader *loader, mse_cell cell, mse_fleet_choice *choice);
bool mse_read_commercial_fleets(const mse_loader *loader, mse_cell cell, mse_fleet_choice *choice);
bool mse_read_amount(mse_cell cell, double *amount); /* not negative, and small enough to sum */
bool mse_read_history_year(const mse_loader *loader, mse_cell cell, size_t *year); /* from 0 */

/* The steps that a month and a step cell leave, and the month, or MSE_ALL if none is named. */
bool mse_read_period(const mse_loader *loader, mse_cell month, mse_cell step, mse_steps *steps,
                     size_t *named_month);

/* The fishery's own copy of a new name, or NULL if a procedure could not use it. */
const char *mse_new_name(mse_loader *loader, mse_cell cell, const char *what, const char *name);

/* The scenario that the cell names, added if it is new; MSE_NONE after a mistake. */
size_t mse_read_scenario_name(mse_loader *loader, mse_cell cell);

/* Makes room for the table's rows in `rows` and `origins`; mse_add_row then cannot fail. */
bool mse_reserve_rows(mse_loader *loader, mse_table_kind kind);
size_t mse_add_row(mse_loader *loader, mse_parameter_row row, mse_row_origin origin);

/* The row with that id, or else MSE_NONE, and a complaint in `why` unless the ids are in doubt. */
size_t mse_find_id(mse_loader *loader, const char *id, mse_text *why);

/* A parameter has one place for each combination of the qualifiers that it takes. */
size_t mse_place_count(const mse_layout *layout, mse_parameter parameter);
size_t mse_place_index(const mse_layout *layout, mse_parameter parameter, mse_where where);
mse_where mse_place_at(const mse_layout *layout, mse_parameter parameter, size_t index);

/* Adds " for stock x, sex male", for those MSE_BY_... qualifiers that the fishery has several of.
 */
void mse_place_write(const mse_layout *layout, unsigned qualifiers, mse_where where,
                     mse_text *text);
mse_names mse_sex_names(void);

void mse_read_folder(mse_loader *loader);
void mse_read_settings(mse_loader *loader);
void mse_read_stocks(mse_loader *loader);
void mse_read_fleets(mse_loader *loader);
void mse_read_effort_pattern(mse_loader *loader);
void mse_read_spawning_pattern(mse_loader *loader);
void mse_read_history(mse_loader *loader);
void mse_read_movement(mse_loader *loader);
void mse_read_reallocation(mse_loader *loader);
void mse_read_fleet_sizes(mse_loader *loader);
void mse_read_parameters(mse_loader *loader);
void mse_read_scenarios(mse_loader *loader);
void mse_read_deviations(mse_loader *loader);
void mse_read_trends(mse_loader *loader);
void mse_index_ids(mse_loader *loader);
void mse_read_draws(mse_loader *loader);
void mse_read_correlations(mse_loader *loader);
void mse_choose_rows(mse_loader *loader);
void mse_check_parameters(mse_loader *loader);
void mse_set_length_classes(mse_loader *loader);
void mse_read_prices(mse_loader *loader);
void mse_read_indices(mse_loader *loader);
void mse_read_lengths(mse_loader *loader);

#endif
