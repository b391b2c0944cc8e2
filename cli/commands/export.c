#include "report/export.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "cli/commands.h"
#include "cli/console.h"
#include "cli/options.h"
#include "cli/outputs.h"
#include "cli/progress.h"
#include "cli/results.h"
#include "report/letters.h"
#include "report/numerals.h"
#include "support/files.h"

enum { EXCEL_ROWS = 1048576 };

static const mse_option output_option = {.name = "output",
                                         .letter = 'o',
                                         .kind = MSE_OPTION_PATH,
                                         .value_name = "DIR",
                                         .help = "The folder to write in; made if it is missing",
                                         .is_required = true};

static const mse_option table_option = {
    .name = "table",
    .kind = MSE_OPTION_LIST,
    .value_name = "NAME",
    .help = "Write only this file, such as summary or flr_performance"};

typedef struct {
    const mse_export_table *table;
    const char *path;
} planned_file;

typedef struct {
    const char *folder;
    planned_file *files;
    size_t count, done;
    mse_progress_bar bar;
} export_plan;

/* An earlier export's file may be replaced. An input table that has the same name may not. */
static mse_status spare_input(planned_file file, mse_errors *errors)
{
    FILE *stream = file.table->first_column != NULL ? fopen(file.path, "rb") : NULL;
    if (stream == NULL) {
        return MSE_OK;
    }
    char start[32] = {0};
    const bool is_empty = fread(start, 1, sizeof start - 1, stream) == 0;
    fclose(stream);
    const char *heading = start + strspn(start, "\xef\xbb\xbf\"");
    if (is_empty ||
        strncmp(heading, file.table->first_column, strlen(file.table->first_column)) == 0) {
        return MSE_OK;
    }
    return mse_bad_input(errors, "%s is not from an export, and would be lost; name another folder",
                         file.path);
}

static mse_status choose_files(export_plan *plan, mse_call *call)
{
    const char **names = MSE_NEW(&call->arena, const char *, mse_export_count());
    plan->files = MSE_NEW(&call->arena, planned_file, mse_export_count());
    if (call->arena.failed) {
        return mse_out_of_memory(&call->errors);
    }
    const mse_names chosen = mse_call_option(call, &table_option).list;
    const size_t length = strlen(plan->folder);
    const char *slash = length > 0 && plan->folder[length - 1] == '/' ? "" : "/";
    for (size_t index = 0; index < mse_export_count(); index++) {
        const mse_export_table *table = mse_export_at(index);
        names[index] = table->name;
        if (chosen.count == 0 || mse_names_find(chosen, table->name) != MSE_NONE) {
            plan->files[plan->count++] = (planned_file){
                table, mse_phrase(&call->arena, "%s%s%s.csv", plan->folder, slash, table->name)};
        }
    }
    const mse_names known = {names, mse_export_count()};
    for (size_t index = 0; index < chosen.count; index++) {
        if (mse_names_find(known, chosen.items[index]) == MSE_NONE) {
            return mse_call_unknown(call, "table", chosen.items[index], known);
        }
    }
    return call->arena.failed ? mse_out_of_memory(&call->errors) : MSE_OK;
}

static mse_status check_places(const export_plan *plan, mse_call *call)
{
    if (access(mse_phrase(&call->arena, "%s/fishery.csv", plan->folder), F_OK) == 0) {
        return mse_bad_input(&call->errors, "%s holds a fishery's tables; name another folder",
                             plan->folder);
    }
    for (size_t index = 0; index < plan->count; index++) {
        MSE_TRY(mse_spare_database(call->argument, plan->files[index].path, &call->errors));
        MSE_TRY(spare_input(plan->files[index], &call->errors));
    }
    return MSE_OK;
}

static bool may_go_on(void *context)
{
    export_plan *plan = context;
    return mse_progress_report(&plan->bar, plan->done, plan->count);
}

static mse_status write_files(export_plan *plan, const mse_selection *selection, mse_grid *listing,
                              mse_errors *errors)
{
    mse_grid_add_column(listing, "file", "File");
    mse_grid_add_column(listing, "rows", "Rows");
    mse_grid_add_column(listing, "content", "Content");
    for (; plan->done < plan->count; plan->done++) {
        const planned_file file = plan->files[plan->done];
        size_t rows = 0;
        MSE_TRY(mse_export_write(file.table, selection, file.path,
                                 (mse_export_watch){may_go_on, plan}, &rows, errors));
        mse_grid_add_text(listing, file.path);
        mse_grid_add_count(listing, rows);
        mse_grid_add_text(listing, file.table->content);
        if (rows >= EXCEL_ROWS) {
            mse_warn(errors,
                     "%s has %s rows, and Excel would cut it off at %s; read it in R, or export "
                     "less with --scenario, --procedure or --measure",
                     file.path, mse_rounded((double)rows, 0).text, mse_rounded(EXCEL_ROWS, 0).text);
        }
    }
    return MSE_OK;
}

static mse_status carry_out(export_plan *plan, const mse_selection *selection, mse_call *call)
{
    MSE_TRY(mse_folder_make(plan->folder, &call->errors));
    mse_grid listing = {0};
    mse_progress_begin(&plan->bar, mse_call_option(call, &mse_quiet_option).is_given);
    plan->bar.things = "files";
    mse_status status = write_files(plan, selection, &listing, &call->errors);
    mse_progress_end(&plan->bar);
    mse_text text = {0};
    if (status == MSE_OK) {
        status = mse_grid_write(&listing, mse_chosen_format(call), &text, &call->errors);
    }
    if (status == MSE_OK) {
        status = mse_print(&text, &call->errors);
    }
    mse_text_free(&text);
    mse_grid_free(&listing);
    return status;
}

static mse_status export_run(mse_call *call)
{
    export_plan plan = {.folder = mse_call_option(call, &output_option).text};
    MSE_TRY(choose_files(&plan, call));
    MSE_TRY(check_places(&plan, call));
    mse_database *database = NULL;
    MSE_TRY(mse_database_open(&database, call->argument, MSE_READ, &call->errors));
    mse_selection *selection = NULL;
    mse_status status =
        mse_selection_create(&selection, database, mse_chosen_results(call), &call->errors);
    if (status == MSE_OK) {
        status = carry_out(&plan, selection, call);
    }
    mse_selection_free(selection);
    mse_database_close(database);
    return status;
}

const mse_command mse_export_command = {
    .name = "export",
    .group = MSE_READING,
    .summary = "Write a stored run as CSV files for Excel and R",
    .description = "Writes the summaries, every replicate's measures and years, the reference "
                   "points, and FLR's performance table, and lists the files. Each appears whole "
                   "or not at all, and replaces that of an earlier export.",
    .argument = {"DB", MSE_DATABASE_HELP},
    .options = MSE_OPTIONS(&output_option, &table_option, MSE_SELECTION_OPTIONS, &mse_quiet_option,
                           &mse_format_option),
    .examples = MSE_EXAMPLES(
        {"results.sqlite -o tables", "Everything in the latest run."},
        {"results.sqlite -o tables --table measures --measure profit", "Each replicate's profit."}),
    .perform = export_run};
