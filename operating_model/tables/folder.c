/* Which of a folder's files are tables, and opening them. */
#include <stdarg.h>
#include <string.h>
#include <strings.h>

#include "operating_model/tables/loader.h"

/* The last is read elsewhere, but a slip in its name deserves the same hint. */
static const char *const FILE_NAMES[MSE_TABLES + 1] = {
    [MSE_FISHERY_CSV] = "fishery.csv",
    [MSE_STOCKS_CSV] = "stocks.csv",
    [MSE_FLEETS_CSV] = "fleets.csv",
    [MSE_PARAMETERS_CSV] = "parameters.csv",
    [MSE_HISTORY_CSV] = "history.csv",
    [MSE_EFFORT_PATTERN_CSV] = "effort_pattern.csv",
    [MSE_SPAWNING_PATTERN_CSV] = "spawning_pattern.csv",
    [MSE_RECRUITMENT_CSV] = "recruitment.csv",
    [MSE_MOVEMENT_CSV] = "movement.csv",
    [MSE_REALLOCATION_CSV] = "reallocation.csv",
    [MSE_PRICES_CSV] = "prices.csv",
    [MSE_FLEET_SIZE_CSV] = "fleet_size.csv",
    [MSE_TRENDS_CSV] = "trends.csv",
    [MSE_SCENARIOS_CSV] = "scenarios.csv",
    [MSE_CORRELATIONS_CSV] = "correlations.csv",
    [MSE_DRAWS_CSV] = "draws.csv",
    [MSE_INDICES_CSV] = "indices.csv",
    [MSE_LENGTHS_CSV] = "lengths.csv",
    [MSE_TABLES] = "procedures.csv",
};

const char *mse_table_file_name(mse_table_kind kind)
{
    return FILE_NAMES[kind];
}

bool mse_has_table(const mse_loader *loader, mse_table_kind kind)
{
    return mse_folder_find(loader->folder, FILE_NAMES[kind]) != NULL;
}

mse_cell mse_open_table(mse_loader *loader, mse_table_kind kind, mse_table_form form)
{
    const mse_file *file = mse_folder_find(loader->folder, FILE_NAMES[kind]);
    const bool is_read =
        file != NULL && mse_table_read(&loader->tables[kind], file, form, loader->errors) == MSE_OK;
    return (mse_cell){.table = is_read ? loader->tables[kind] : NULL, .errors = loader->errors};
}

void mse_table_error(mse_loader *loader, mse_table_kind kind, const char *format, ...)
{
    const mse_file *file = mse_folder_find(loader->folder, FILE_NAMES[kind]);
    mse_text text = {0};
    va_list arguments;
    va_start(arguments, format);
    mse_text_vprintf(&text, format, arguments);
    va_end(arguments);
    mse_bad_input(loader->errors, "%s: %s", file != NULL ? file->path : loader->folder->path,
                  mse_text_string(&text));
    mse_text_free(&text);
}

bool mse_has_memory(const mse_loader *loader)
{
    return !loader->arena->failed && !loader->scratch.failed;
}

void mse_loader_free(mse_loader *loader)
{
    for (size_t kind = 0; kind < MSE_TABLES; kind++) {
        mse_table_free(loader->tables[kind]);
    }
    mse_arena_free(&loader->scratch);
}

bool mse_is_table_name(const char *name)
{
    return mse_names_find((mse_names){FILE_NAMES, MSE_COUNT(FILE_NAMES)}, name) != MSE_NONE;
}

static bool holds_procedures(const char *name)
{
    static const char word[] = "procedure";
    while (*name != '\0' && strncasecmp(name, word, sizeof word - 1) != 0) {
        name++;
    }
    return *name != '\0';
}

static bool is_from_fit(const char *name)
{
    return strncmp(name, "fit_", strlen("fit_")) == 0;
}

/* Without the extension, which would make any two short names look alike. */
static const char *stem(mse_loader *loader, const char *name)
{
    const char *dot = strrchr(name, '.');
    return mse_arena_copy_span(&loader->scratch, name, dot ? (size_t)(dot - name) : strlen(name));
}

static size_t nearest_table(mse_loader *loader, const char *name)
{
    const char *stems[MSE_COUNT(FILE_NAMES)];
    for (size_t kind = 0; kind < MSE_COUNT(stems); kind++) {
        stems[kind] = stem(loader, FILE_NAMES[kind]);
    }
    return mse_names_nearest((mse_names){stems, MSE_COUNT(stems)}, stem(loader, name));
}

/* A stray file that looks like a missing required table is noted in `misnamed`, not warned of. */
static void notice_stray(mse_loader *loader, const mse_file *file, const char **misnamed)
{
    const size_t nearest = nearest_table(loader, file->name);
    if (nearest == MSE_NONE) {
        mse_warn(loader->errors, "%s: not one of a fishery's tables, so it is not read",
                 file->path);
    } else if (nearest < MSE_REQUIRED_TABLES && misnamed[nearest] == NULL &&
               !mse_has_table(loader, (mse_table_kind)nearest)) {
        misnamed[nearest] = file->name;
    } else {
        mse_warn(loader->errors,
                 "%s: not one of a fishery's tables, so it is not read; did you mean \"%s\"?",
                 file->path, FILE_NAMES[nearest]);
    }
}

static void report_missing(mse_loader *loader, mse_table_kind kind, const char *misnamed)
{
    if (misnamed != NULL) {
        mse_table_error(loader, kind, "there is no %s; did you mean \"%s\" to be that table?",
                        FILE_NAMES[kind], misnamed);
    } else {
        mse_table_error(loader, kind, "there is no %s, which every fishery needs",
                        FILE_NAMES[kind]);
    }
}

static mse_file copy_file(const mse_file *file, mse_arena *arena)
{
    char *bytes = MSE_NEW(arena, char, file->size + 1);
    if (bytes != NULL) {
        memcpy(bytes, file->bytes, file->size);
    }
    return (mse_file){mse_arena_copy(arena, file->name), mse_arena_copy(arena, file->path), bytes,
                      file->size};
}

void mse_read_folder(mse_loader *loader)
{
    const mse_folder *folder = loader->folder;
    mse_folder *kept = &loader->fishery->folder;
    mse_file *files = MSE_NEW(loader->arena, mse_file, folder->count);
    *kept = (mse_folder){.path = mse_arena_copy(loader->arena, folder->path), .files = files};
    const char *misnamed[MSE_REQUIRED_TABLES] = {0};
    for (size_t index = 0; index < folder->count && mse_has_memory(loader); index++) {
        const mse_file *file = &folder->files[index];
        if (mse_names_find((mse_names){FILE_NAMES, MSE_TABLES}, file->name) != MSE_NONE) {
            files[kept->count++] = copy_file(file, loader->arena);
        } else if (!holds_procedures(file->name) && !is_from_fit(file->name)) {
            notice_stray(loader, file, misnamed);
        }
    }
    for (mse_table_kind kind = 0; kind < MSE_REQUIRED_TABLES; kind++) {
        if (!mse_has_table(loader, kind)) {
            report_missing(loader, kind, misnamed[kind]);
        }
    }
}
