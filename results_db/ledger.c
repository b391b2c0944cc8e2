#include "results_db/ledger.h"

#include <inttypes.h>

#include "operating_model/tables/loader.h"

/* Quantities that the views derive are placed apart, so that stored ones can be added later. */
enum { FIRST_DERIVED = 100 };
static const mse_measure_info DERIVED[] = {
    {"catch_rate", "Catch rate", "kg per {effort}", "The year's catch over its effort.",
     MSE_MORE_IS_BETTER},
    {"spawning_vs_msy", "Spawning", "share of the MSY level",
     "The year's spawning over the replicate's S_MSY.", MSE_MORE_IS_BETTER},
    {"fishing_vs_msy", "Fishing pressure", "share of the MSY level",
     "The year's harvest rate over the replicate's H_MSY.", MSE_LESS_IS_BETTER},
};

static void describe(mse_database *database, const char *kind, size_t position,
                     const mse_measure_info *info)
{
    mse_sql_run(database, "add_description",
                MSE_VALUES(MSE_TEXT(kind), MSE_INT(position), MSE_TEXT(info->name),
                           MSE_TEXT(info->label), MSE_TEXT(info->unit), MSE_TEXT(info->meaning),
                           MSE_INT(info->preference)));
}

static void add_descriptions(mse_database *database)
{
    for (mse_measure measure = 0; measure < MSE_MEASURES; measure++) {
        describe(database, "measure", measure, mse_measure_describe(measure));
    }
    for (mse_quantity quantity = 0; quantity < MSE_QUANTITIES; quantity++) {
        describe(database, "quantity", quantity, mse_quantity_describe(quantity));
    }
    for (size_t index = 0; index < MSE_COUNT(DERIVED); index++) {
        describe(database, "quantity", FIRST_DERIVED + index, &DERIVED[index]);
    }
}

/* The first stored fishery that has the very same files, leaving aside any that is named `ignored`.
 * 0 if there is none. */
static int64_t find_fishery(mse_database *database, const mse_fishery *fishery, const char *ignored)
{
    const mse_folder *folder = &fishery->folder;
    const mse_file *aside = mse_folder_find(folder, ignored);
    int64_t found = 0;
    sqlite3_stmt *rows = mse_sql_rows(database, "fisheries_like",
                                      MSE_VALUES(MSE_TEXT(fishery->name),
                                                 MSE_INT(folder->count - (aside != NULL ? 1 : 0)),
                                                 MSE_TEXT(ignored)));
    while (mse_sql_next(database, rows)) {
        const int64_t id = sqlite3_column_int64(rows, 0);
        bool is_same = found == 0;
        for (const mse_file *file = folder->files; is_same && file < folder->files + folder->count;
             file++) {
            is_same =
                file == aside || mse_sql_run(database, "has_file",
                                             MSE_VALUES(MSE_INT(id), MSE_TEXT(file->name),
                                                        MSE_BLOB(file->bytes, file->size))) > 0;
        }
        found = is_same ? id : found;
    }
    return found;
}

static void add_layout(mse_database *database, int64_t id, const mse_layout *layout)
{
    for (size_t slot = 0; slot < mse_slot_count(layout); slot++) {
        mse_sql_run(database, "add_slot",
                    MSE_VALUES(MSE_INT(id), MSE_INT(slot),
                               MSE_TEXT(slot == 0 ? "all" : layout->stocks.items[slot - 1])));
    }
    for (size_t fleet = 0; fleet < layout->fleets.count; fleet++) {
        const size_t group = layout->fleet_group[fleet];
        mse_sql_run(database, "add_fleet",
                    MSE_VALUES(MSE_INT(id), MSE_INT(fleet), MSE_TEXT(layout->fleets.items[fleet]),
                               MSE_TEXT(layout->regions.items[layout->fleet_region[fleet]]),
                               MSE_TEXT(group == MSE_NONE ? NULL : layout->groups.items[group]),
                               MSE_TEXT(mse_has_fleet(layout->commercial, fleet) ? "commercial"
                                                                                 : "survey")));
    }
    for (size_t step = 0; step < layout->calendar.steps; step++) {
        const char *month = mse_month_name(mse_calendar_month(layout->calendar, step));
        mse_sql_run(database, "add_step", MSE_VALUES(MSE_INT(id), MSE_INT(step), MSE_TEXT(month)));
    }
}

static int64_t add_fishery(mse_database *database, const mse_fishery *fishery)
{
    const mse_layout *layout = &fishery->layout;
    const int64_t id =
        mse_sql_run(database, "add_fishery",
                    MSE_VALUES(MSE_TEXT(fishery->name), MSE_TEXT(fishery->effort_unit),
                               MSE_TEXT(fishery->currency), MSE_INT(layout->first_year),
                               MSE_INT(layout->history_years), MSE_INT(layout->projection_years),
                               MSE_INT(mse_slot_count(layout))));
    for (size_t index = 0; index < fishery->folder.count; index++) {
        const mse_file *file = &fishery->folder.files[index];
        mse_sql_run(
            database, "add_file",
            MSE_VALUES(MSE_INT(id), MSE_TEXT(file->name), MSE_BLOB(file->bytes, file->size)));
    }
    add_layout(database, id, layout);
    add_descriptions(database);
    return id;
}

static int64_t find_settings(const mse_ledger *ledger, int64_t fishery)
{
    const mse_study *study = ledger->study;
    return mse_sql_run(ledger->database, "add_settings",
                       MSE_VALUES(MSE_INT(fishery), MSE_INT(study->seed),
                                  MSE_INT(study->replicates), MSE_INT(study->deterministic),
                                  MSE_INT(study->keeps_trajectories), MSE_TEXT(MSE_VERSION),
                                  MSE_TEXT(mse_runner_instructions())));
}

static void add_row(mse_text *text, const mse_parameter_row *row)
{
    mse_text_printf(text, "%s %d %a %a %a %a %" PRIx64 "\n",
                    mse_parameter_describe(row->parameter)->name, (int)row->distribution,
                    row->value, row->sd, row->lower, row->upper, row->stream);
}

static void add_scenario_rows(mse_text *text, const mse_fishery *fishery, size_t scenario)
{
    mse_text_printf(text, "[%s]\n", fishery->scenario_names.items[scenario]);
    for (mse_parameter parameter = 0; parameter < MSE_PARAMETERS; parameter++) {
        for (size_t place = 0; place < mse_place_count(&fishery->layout, parameter); place++) {
            const size_t row = fishery->scenarios[scenario].rows[parameter][place];
            if (row != MSE_NONE && fishery->rows[row].scenario != MSE_ALL) {
                mse_text_printf(text, "%zu ", place);
                add_row(text, &fishery->rows[row]);
            }
        }
    }
}

/* All of scenarios.csv that can reach one scenario's results: its own rows; base's, whose reference
 * points the managers know; and rows with an id, which correlations can tie to any other. */
static const char *define_scenario(const mse_fishery *fishery, size_t scenario, mse_arena *arena)
{
    mse_text text = {0};
    for (const mse_parameter_row *row = fishery->rows; row < fishery->rows + fishery->row_count;
         row++) {
        if (row->scenario != MSE_ALL && row->id[0] != '\0') {
            add_row(&text, row);
        }
    }
    add_scenario_rows(&text, fishery, 0);
    if (scenario != 0) {
        add_scenario_rows(&text, fishery, scenario);
    }
    return mse_text_keep(&text, arena);
}

/* A line for each cell that is filled: all that decides what an ordinary procedure does. */
static const char *define_procedure(const mse_procedure *procedure, mse_arena *arena)
{
    mse_text text = {0};
    for (mse_procedure_cell cell = 0; cell < MSE_CELL_X; cell++) {
        if (procedure->cells[cell][0] != '\0') {
            mse_text_printf(&text, "%s = %s\n", mse_procedure_cell_name(cell),
                            procedure->cells[cell]);
        }
    }
    if (!isnan(procedure->x)) {
        mse_text_add(&text, "x = ");
        mse_text_add_exact(&text, procedure->x);
        mse_text_add(&text, "\n");
    }
    return mse_text_keep(&text, arena);
}

/* A NULL definition equals no other, so its series is always new and is never found again. */
static mse_series find_series(const mse_ledger *ledger, int64_t settings, const char *kind,
                              const char *scenario, const char *definition)
{
    mse_series series = {0};
    sqlite3_stmt *row = mse_sql_rows(
        ledger->database, "add_series",
        MSE_VALUES(MSE_INT(settings), MSE_TEXT(kind), MSE_TEXT(scenario), MSE_TEXT(definition)));
    while (mse_sql_next(ledger->database, row)) {
        series = (mse_series){sqlite3_column_int64(row, 0), mse_sql_size(row, 1)};
    }
    return series;
}

static mse_scenario_series find_scenario(mse_ledger *ledger, int64_t settings, size_t index)
{
    const mse_study *study = ledger->study;
    const mse_fishery *fishery = study->fishery;
    mse_arena *arena = &ledger->arena;
    const char *scenario = define_scenario(fishery, index, arena);
    const char *past =
        fishery->scenarios[index].keeps_past ? define_scenario(fishery, 0, arena) : scenario;
    mse_scenario_series series = {.cases = MSE_NEW(arena, mse_series, study->procedure_count)};
    series.points = find_series(ledger, settings, "points", scenario, "");
    series.history = find_series(ledger, settings, "history", past, "");
    for (size_t procedure = 0; procedure < study->procedure_count && !arena->failed; procedure++) {
        /* What a C function does cannot be written down, so it cannot be known to be the same. */
        const bool is_custom = study->procedures[procedure].custom != NULL;
        series.cases[procedure] = find_series(ledger, settings, "case", scenario,
                                              is_custom ? NULL : ledger->definitions[procedure]);
    }
    return series;
}

void mse_ledger_open(mse_ledger *ledger)
{
    const mse_study *study = ledger->study;
    mse_database *database = ledger->database;
    mse_arena *arena = &ledger->arena;
    const int64_t found = find_fishery(database, study->fishery, "");
    const int64_t fishery = found > 0 ? found : add_fishery(database, study->fishery);
    ledger->settings = find_settings(ledger, fishery);
    /* Fisheries that differ only in scenarios.csv keep their series under the first of them, so a
     * new or changed scenario leaves the others' results in use. */
    const int64_t first = find_fishery(database, study->fishery, "scenarios.csv");
    const int64_t shared = find_settings(ledger, first > 0 ? first : fishery);
    ledger->scenarios = MSE_NEW(arena, mse_scenario_series, study->scenario_count);
    ledger->definitions = MSE_NEW(arena, const char *, study->procedure_count);
    ledger->tallies = MSE_NEW(arena, double, mse_ledger_tally_places(ledger->layout).count);
    for (size_t index = 0; index < study->procedure_count && !arena->failed; index++) {
        ledger->definitions[index] = define_procedure(&study->procedures[index], arena);
    }
    for (size_t index = 0; index < study->scenario_count && !arena->failed; index++) {
        ledger->scenarios[index] = find_scenario(ledger, shared, study->scenarios[index]);
    }
}

int64_t mse_ledger_add_run(const mse_ledger *ledger, const mse_file *procedures,
                           mse_text *workspace)
{
    const mse_study *study = ledger->study;
    mse_database *database = ledger->database;
    const mse_file file = procedures == NULL ? (mse_file){0} : *procedures;
    const int64_t run = mse_sql_run(database, "add_run",
                                    MSE_VALUES(MSE_INT(ledger->settings), MSE_TEXT(file.name),
                                               MSE_BLOB(file.bytes, file.size)));
    for (size_t index = 0; index < study->procedure_count; index++) {
        const mse_procedure *procedure = &study->procedures[index];
        mse_text_clear(workspace);
        mse_procedure_explain(procedure, ledger->layout, study->fishery->effort_unit,
                              &mse_runner_central(ledger->runner, 0)->reference, workspace);
        mse_sql_run(database, "add_run_procedure",
                    MSE_VALUES(MSE_INT(run), MSE_INT(index), MSE_TEXT(procedure->name),
                               MSE_TEXT(procedure->description),
                               MSE_TEXT(mse_text_string(workspace)),
                               MSE_TEXT(ledger->definitions[index])));
    }
    for (size_t index = 0; index < study->scenario_count; index++) {
        const mse_scenario_series *series = &ledger->scenarios[index];
        const mse_central *central = mse_runner_central(ledger->runner, study->scenarios[index]);
        mse_sql_run(
            database, "add_run_scenario",
            MSE_VALUES(MSE_INT(run), MSE_INT(index),
                       MSE_TEXT(study->fishery->scenario_names.items[study->scenarios[index]]),
                       MSE_INT(series->points.id), MSE_INT(series->history.id),
                       MSE_REAL(central->limit_spawning_ratio),
                       MSE_REAL(central->target_spawning_ratio)));
        for (size_t procedure = 0; procedure < study->procedure_count; procedure++) {
            mse_sql_run(database, "add_run_case",
                        MSE_VALUES(MSE_INT(run), MSE_INT(index), MSE_INT(procedure),
                                   MSE_INT(series->cases[procedure].id),
                                   MSE_INT(series->cases[0].id)));
        }
    }
    return run;
}
